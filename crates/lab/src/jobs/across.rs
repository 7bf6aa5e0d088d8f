//! The mean size of the error at each point of the reference cell, from which a study gets the order there.

use downwind_core::{CellError, PlaneError, Projection};

use crate::model::Problem;
use crate::run::Frame;
use crate::sorting::SortOn;

/// The points (ξ, the mean of |ε(ξ)| over the cells). In the plane they lie on the marks' line that is nearest
/// the downwind side.
pub(super) fn mean_errors(problem: &Problem, frame: &Frame) -> Vec<(f64, f64)> {
    let marks = problem.flux.marks::<f64>(problem.degree);
    // At the start, the error of the L² projection is small at the Gauss points.
    let grid = (0..=128)
        .map(|i| f64::from(i) / 64.0 - 1.0)
        .chain(Projection::Gauss.points(problem.degree));
    let grid = Vec::from_iter(grid.filter(|xi| !marks.contains(xi)));
    let means = match &frame.plane {
        Some(plane) => in_plane(problem, &plane.error, &grid).unwrap_or_default(),
        None => on_line(problem, frame, &grid, marks.len()),
    };
    let mut across = Vec::from_iter(grid.into_iter().chain(marks).zip(means));
    across.sort_on(|point| point.0);
    across
}

/// The means at the points of `grid`, and then at so many `marks`.
fn on_line(problem: &Problem, frame: &Frame, grid: &[f64], marks: usize) -> Vec<f64> {
    // A cell in which the wave moves the other way counts as its mirror image.
    let mean = |error: &dyn Fn(&CellError, bool) -> f64| {
        let size = |j: usize| error(&frame.cells[j], frame.cells[j].flux != problem.flux).abs();
        problem.measured.clone().map(|j| problem.share(j) * size(j)).sum()
    };
    let on_grid = grid
        .iter()
        .map(|&xi| mean(&|cell, is_mirrored| cell.at(if is_mirrored { -xi } else { xi })));
    let at_mark =
        |k| mean(&|cell, is_mirrored| cell.at_radau[if is_mirrored { marks - 1 - k } else { k }]);
    on_grid.chain((0..marks).map(at_mark)).collect()
}

fn in_plane(problem: &Problem, error: &PlaneError, grid: &[f64]) -> Option<Vec<f64>> {
    let (flux, side) = (problem.in_plane()?.fluxes()[1], problem.cells());
    let marks = flux.marks::<f64>(problem.degree);
    let line = if flux.is_leftward() { 0 } else { marks.len().checked_sub(1)? };
    let ys = Vec::from_iter((0..side).filter_map(|j| Some((j, *marks.get(line)?))));
    let mut means = vec![0.0; grid.len() + marks.len()];
    let xs = Vec::from_iter((0..side).flat_map(|i| grid.iter().map(move |&xi| (i, xi))));
    for rows in ys.chunks(32) {
        for (cell, on_grid) in error.values([&xs, rows]).chunks(grid.len()).enumerate() {
            let (i, j) = (cell % side, rows[cell / side].0);
            let at_marks = (0..marks.len()).map(|mark| error.at_marks([i, j], [mark, line]));
            let share = problem.share(i) * problem.share(j);
            for (mean, error) in means.iter_mut().zip(on_grid.iter().copied().chain(at_marks)) {
                *mean += share * error.abs();
            }
        }
    }
    Some(means)
}
