//! What the 1D and the 2D kernel of advection share. Each takes a step by Horner's rule, as
//! c + Δt M (c + Δt/2 M (c + Δt/3 M (…))), where a stage is v ← c + τ M u.

use alloc::vec::Vec;
use core::cell::Cell;
use core::hint::black_box;
use core::mem::swap;

use wide::{CmpLe, f64x2};

use super::integrator::Integrator;
use crate::flux::NumericalFlux;
use crate::scalar::{Pair, Real};

/// Coefficients in vectors, which a stage may both read and write.
pub(crate) type Coefficients<'a, P> = &'a [Cell<P>];

/// The constants of a step.
pub(crate) struct Horner<T: Real> {
    /// The τ of each stage, which for a plain method are Δt/s, …, Δt/2, Δt.
    pub(crate) taus: Vec<T::Pair>,
    /// The number ½. If it were a constant, a browser would build it anew for every cell.
    pub(crate) half: f64x2,
    /// The weight 1 − β of a face's downwind side, and the correction η, unless this is the upwind flux of DG.
    pub(crate) weights: Option<[T::Pair; 2]>,
}

impl<T: Real> Horner<T> {
    pub(crate) fn new(method: Integrator, dt: T, flux: NumericalFlux) -> Self {
        let weights = [T::one() - T::from_f64(flux.bias()), T::from_f64(flux.correction())];
        Self {
            taus: method.horner_factors(dt).map(|tau| T::Pair::of([tau; 2])).collect(),
            half: black_box(0.5).into(),
            weights: (!(flux.is_upwind() && flux.is_galerkin()))
                .then(|| weights.map(|it| T::Pair::of([it; 2]))),
        }
    }
}

/// Takes up to `count` steps of the `state`, and gives their number. `step` writes the next state from
/// the present one, and says whether to accept it. The first step that is not accepted ends the run.
pub(crate) fn repeat<P: Copy>(
    state: &mut Vec<P>,
    count: u64,
    mut step: impl FnMut(Coefficients<P>, Coefficients<P>) -> bool,
) -> u64 {
    // A processor confuses addresses that are equal modulo 4 kB, so the two copies are set apart.
    let (length, page) = (state.len(), 4096 / size_of::<P>());
    let apart = length.next_multiple_of(page) + page / 2;
    state.resize(apart, state[0]);
    // A step leaves alone the coefficients that its space lacks, so both copies have to hold them.
    state.extend_from_within(..length);
    let both = Cell::from_mut(&mut state[..]).as_slice_of_cells();
    let (mut now, mut next, mut taken) = (&both[..length], &both[apart..], 0);
    while taken < count && step(now, next) {
        swap(&mut now, &mut next);
        taken += 1;
    }
    state.drain(if taken % 2 == 0 { length..apart + length } else { 0..apart });
    taken
}

/// Whether every lane of the `values` is a number of at most this size.
pub(crate) fn is_within<T, P: Pair<T>>(values: impl Iterator<Item = P>, bound: f64) -> bool {
    let bound = f64x2::splat(bound);
    values.fold(bound.cmp_le(bound), |all, value| all & value.rounded().abs().cmp_le(bound)).all()
}
