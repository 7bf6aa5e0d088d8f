//! The frequencies of a mesh: from the solution's modes if the mesh is uniform, and else from a search.

use std::f64::consts::TAU;

use downwind_core::{Complex, Mode, Modes, Spectrum};

use crate::equations::line::Line;
use crate::formula::Scalar;
use crate::model::{Frequencies, Missing, Pace, Root, Wave};
use crate::run::relative_cost;
use crate::slices::pause;

const ROOTS_PER_SLICE: usize = 48;

/// `u0` holds the initial condition at the downwind points.
pub(super) fn of_modes<T: Scalar>(modes: &Modes<T>, u0: &[T]) -> Frequencies {
    let wave = |(wave, error): (&Vec<Mode<T>>, f64)| Wave {
        modes: wave.iter().map(|m| (rounded(m.z), m.size())).collect(),
        error,
    };
    let content = Vec::from_iter(modes.waves().iter().zip(modes.physical_errors(u0)).map(wave));
    let mut roots = Vec::new();
    for (k, wave) in content.iter().enumerate() {
        for sign in [1.0, -1.0].into_iter().take(modes.multiplicity(k)) {
            let theta = Some(sign * TAU * k as f64 / u0.len() as f64);
            for (m, (z, _)) in wave.modes.iter().enumerate() {
                roots.push(Root { z: Complex::new(z.re, sign * z.im), is_physical: m == 0, theta });
            }
        }
    }
    Frequencies { roots: Ok(roots), content }
}

pub(super) async fn searched<T: Scalar>(line: &Line<T>, pace: &Pace) -> Frequencies {
    let problem = &line.problem;
    let mut spectrum = Spectrum::new(&line.mesh, problem.degree, problem.flux);
    while (0..ROOTS_PER_SLICE / relative_cost::<T>()).all(|_| spectrum.advance()) {
        pace.share.set(spectrum.progress());
        pause().await;
    }
    let root = |(z, is_physical)| Root { z: rounded(z), is_physical, theta: None };
    let roots = spectrum.finish().map(|roots| roots.into_iter().map(root).collect());
    Frequencies { roots: roots.ok_or(Missing::NotFound), content: Vec::new() }
}

fn rounded<T: Scalar>(z: Complex<T>) -> Complex<f64> {
    Complex::new(z.re.to_f64(), z.im.to_f64())
}
