//! The distance to the projection of the exact solution that the DG solution stays close to.

use alloc::vec::Vec;
use core::ops::Range;

use crate::basis::legendre::{evaluate, norm};

use crate::measure::CellError;
use crate::mesh::Mesh;
use crate::scalar::weighted_norm;

/// The root mean square of U − Πu, where Πu has the moments 0…p−1 of u, and Û = u on every face (Cheng
/// and Shu). For the upwind flux Πu is the Radau projection, and for the central flux there is none. Nor is
/// there one for a correction η other than 1.
///
/// The mean is over the cells in `window`. Unless the flux is upwind, the domain has to be periodic, and
/// there is no Πu where the wave moves both ways.
///
/// # Panics
/// If there is not one error for each cell.
pub fn distance_to_projection(
    mesh: &Mesh<f64>,
    errors: &[CellError],
    window: Range<usize>,
) -> Option<f64> {
    let (cells, degree) = (mesh.cells().len(), errors[0].moments.len() - 1);
    assert!(errors.len() == cells, "the errors of another mesh");
    let flux = errors[0].flux;
    if flux.is_central()
        || !flux.is_galerkin()
        || !flux.is_upwind() && errors.iter().any(|error| error.flux != flux)
    {
        return None;
    }
    // U − Πu shares its lower coefficients with ε, and its Û with the trace's error.
    let lower =
        |error: &CellError| Vec::from_iter((0..degree).map(|k| norm::<f64>(k) * error.moments[k]));
    let lower = Vec::from_iter(errors.iter().map(lower));
    let (bias, measured) = (flux.bias(), mesh.part(window.clone()));
    let in_wave_order =
        |i: usize| if flux.is_leftward() { cells - 1 - i % cells } else { i % cells };
    // So the highest term's value x at the downwind end solves x_i = known_i + share · x_{i+1}.
    let share = (1.0 - 1.0 / bias) * if degree % 2 == 0 { 1.0 } else { -1.0 };
    let known = |i: usize| {
        let (j, next) = (in_wave_order(i), in_wave_order(i + 1));
        let end = errors[j].flux.downwind_end::<f64>();
        let face = bias * evaluate(&lower[j], end) + (1.0 - bias) * evaluate(&lower[next], -end);
        (errors[j].trace - face) / bias
    };
    let known = Vec::from_iter((0..cells).map(known));
    let once_round = known.iter().rfold(0.0, |next, known| known + share * next);
    let mut highest = once_round / (1.0 - libm::pow(share, cells as f64));

    let mut terms = Vec::new();
    for (i, known) in known.into_iter().enumerate().rev() {
        let j = in_wave_order(i);
        highest = known + share * highest;
        let coefficients = lower[j].iter().copied().chain([highest]).enumerate();
        if window.contains(&j) {
            let share = measured.share(j - window.start);
            terms.extend(coefficients.map(|(k, c)| (share / (2 * k + 1) as f64, c)));
        }
    }
    Some(weighted_norm(terms.into_iter()))
}
