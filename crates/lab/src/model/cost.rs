//! About how long work takes, in seconds on one core of the machine in `docs/performance.md`.
//!
//! The estimates come from the settings alone, so whatever depends on them is the same everywhere.

use super::precision::Digits;
use super::problem::Problem;

/// The seconds that it takes to project the data, and to measure one frame.
pub(crate) fn of_frame(problem: &Problem, digits: Digits) -> f64 {
    let per_operation = if digits == Digits::Sixteen { 0.25e-6 } else { 2.2e-6 };
    let pieces = problem.cells() + problem.data.profile.pieces();
    per_operation * (pieces * problem.operations_per_piece()) as f64
}

/// The seconds that it takes to step to `time`. A jump through the modes takes none.
pub(crate) fn of_stepping(problem: &Problem, digits: Digits, time: f64) -> f64 {
    let per_update = if digits == Digits::Sixteen { 0.6e-9 } else { 7e-9 };
    // The kernel works on two wide numbers at once, and stages do not.
    let per_update =
        if problem.is_law() && digits == Digits::ThirtyTwo { 2.0 * per_update } else { per_update };
    per_update * time / problem.method.time_for(1.0)
}

/// The seconds that it takes to measure the errors along a timeline that runs to `end`.
pub(crate) fn of_history(problem: &Problem, digits: Digits, end: f64) -> f64 {
    /// Its hundreds of samples are each far cheaper than a frame.
    const FRAMES: f64 = 17.0;
    FRAMES * of_frame(problem, digits) + of_stepping(problem, digits, end)
}

/// The seconds that it takes to measure the slope's error and the filtered error of one frame.
pub(crate) fn of_postprocessing(problem: &Problem, digits: Digits) -> f64 {
    of_frame(problem, digits) + 1e-9 * (problem.cells() * filter_operations(problem)) as f64
}

/// About how many operations on doubles the filtered error of one cell takes.
pub(crate) fn filter_operations(problem: &Problem) -> usize {
    let (modes, faces) = (problem.degree + 1, 3 * problem.degree + 2);
    let stretches = if problem.layout.is_uniform() { 2 } else { faces };
    stretches * faces * 2 * modes * (modes + 3 * (2 * modes).max(12))
}
