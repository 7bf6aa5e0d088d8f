//! A solution with its time, and the cost of computing with its scalar.

use downwind_core::{Real, Solution};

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
