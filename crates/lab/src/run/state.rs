//! A solution with its time, and the cost of computing with its scalar.

use downwind_core::{Real, Solution};

use crate::model::Problem;

pub(crate) struct State<T> {
    /// The time that was asked for, or that of the last step before a blow-up.
    pub(crate) time: T,
    pub(crate) solution: Solution<T>,
    pub(crate) blew_up: bool,
}

/// About how many operations on doubles one on this scalar costs.
pub(super) fn cost<T: Real>() -> usize {
    if T::EPSILON < f64::EPSILON { 16 } else { 1 }
}

/// How many cells one slice can project or measure.
pub(super) fn cells_per_slice<T: Real>(problem: &Problem) -> usize {
    const SLICE: usize = 6000;
    let pieces = 1 + problem.data.profile.pieces() / problem.cells();
    SLICE.div_ceil(cost::<T>() * pieces * problem.operations_per_piece())
}
