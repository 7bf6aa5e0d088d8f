//! About how long work takes, in seconds on one core. `docs/performance.md` lists the constants.
//!
//! The estimates come from the settings alone, so whatever depends on them is the same everywhere.

use super::precision::Digits;
use super::problem::Problem;

/// The seconds that it takes to project the data, and to measure one frame.
pub(crate) fn of_frame(problem: &Problem, digits: Digits) -> f64 {
    if problem.plane.is_some() {
        let per_operation = if digits == Digits::Sixteen { 2e-9 } else { 25e-9 };
        return per_operation * points_in_plane(problem) * (problem.data.cost + 30) as f64;
    }
    let per_operation = if digits == Digits::Sixteen { 0.25e-6 } else { 2.2e-6 };
    let pieces = problem.cells() + problem.data.profile.pieces();
    per_operation * (pieces * problem.operations_per_piece()) as f64
}

/// The seconds that it takes to step to `time`. A jump through the modes takes none.
pub(crate) fn of_stepping(problem: &Problem, digits: Digits, time: f64) -> f64 {
    let per_update = if digits == Digits::Sixteen { 0.6e-9 } else { 7e-9 };
    let per_update = per_update * problem.plane.map_or(1.0, |_| 2.0);
    // The kernel works on two wide numbers at once, and stages do not.
    let per_update =
        if problem.is_law() && digits == Digits::ThirtyTwo { 2.0 * per_update } else { per_update };
    per_update * time / problem.method.time_for(1.0)
}

/// The seconds that it takes to measure the errors along a timeline that runs to `end`.
pub(crate) fn of_history(problem: &Problem, digits: Digits, end: f64) -> f64 {
    /// Its hundreds of samples are each far cheaper than a frame.
    const FRAMES: f64 = 17.0;
    let per_coefficient = if digits == Digits::Sixteen { 0.1e-6 } else { 1e-6 };
    let in_plane =
        problem.plane.map(|_| per_coefficient * (intervals(problem) * problem.size()) as f64);
    in_plane.unwrap_or(FRAMES * of_frame(problem, digits)) + of_stepping(problem, digits, end)
}

/// How many intervals the timeline is sampled in: about one a pixel, or in the plane as many as are affordable.
/// It is a power of two, to survive each doubling of the timeline.
pub(crate) fn intervals(problem: &Problem) -> usize {
    problem.plane.map_or(512, |_| (8_000_000 / problem.size()).next_power_of_two().clamp(64, 512))
}

/// About how many Gauss points the plane is measured at.
fn points_in_plane(problem: &Problem) -> f64 {
    let least = if problem.data.is_rough() { 800 } else { 100 };
    (problem.cells() * (problem.degree + 4)).max(least).pow(2) as f64
}

/// The seconds that it takes to measure the slope's error and the filtered error of one frame, or in
/// the plane its L¹ norm and its maximum.
pub(crate) fn of_postprocessing(problem: &Problem, digits: Digits) -> f64 {
    if problem.plane.is_some() {
        return 0.5e-6 * points_in_plane(problem);
    }
    of_frame(problem, digits) + 1e-9 * (problem.cells() * filter_operations(problem)) as f64
}

/// About how many operations on doubles the filtered error of one cell takes.
pub(crate) fn filter_operations(problem: &Problem) -> usize {
    let (modes, faces) = (problem.degree + 1, 3 * problem.degree + 2);
    let stretches = if problem.layout.is_uniform() { 2 } else { faces };
    stretches * faces * 2 * modes * (modes + 3 * (2 * modes).max(12))
}
