//! The mean size of the error at each point of the reference cell, from which a study gets the order there.

use downwind_core::{CellError, Projection, ordinal};

use crate::model::{ErrorField, ErrorMap, Frame, Problem};

/// The points (ξ, the mean of |ε(ξ)| over the cells). In 2D they lie on the marks' line that is nearest
/// the downwind side.
pub(super) fn mean_errors(problem: &Problem, frame: &Frame) -> Vec<(f64, f64)> {
    let radau_points = problem.flux.radau_points::<f64>(problem.degree);
    // At the start, the error of the L² projection is small at the Gauss points.
    let grid = (0..=128)
        .map(|i| f64::from(i) / 64.0 - 1.0)
        .chain(Projection::Gauss.points(problem.degree));
    let grid = Vec::from_iter(grid.filter(|xi| !radau_points.contains(xi)));
    let means = match &frame.error {
        ErrorField::Map(map) => of_map(problem, map, &grid).unwrap_or_default(),
        ErrorField::Curves(errors) => of_curves(problem, &errors.cells, &grid, radau_points.len()),
    };
    let mut across = Vec::from_iter(grid.into_iter().chain(radau_points).zip(means));
    across.sort_by_cached_key(|it| ordinal(it.0));
    across
}

/// The means at the points of `grid`, and then at so many `marks`.
fn of_curves(
    problem: &Problem,
    cells: &[CellError],
    grid: &[f64],
    radau_points: usize,
) -> Vec<f64> {
    // A cell in which the wave moves the other way counts as its mirror image.
    let mean = |error: &dyn Fn(&CellError, bool) -> f64| {
        let size = |j: usize| error(&cells[j], cells[j].flux != problem.flux).abs();
        problem.sampling.cells.clone().map(|j| problem.sampling.share(j) * size(j)).sum()
    };
    let on_grid = grid
        .iter()
        .map(|&xi| mean(&|cell, is_mirrored| cell.at(if is_mirrored { -xi } else { xi })));
    let at_mark = |k| {
        mean(&|cell, is_mirrored| cell.at_radau[if is_mirrored { radau_points - 1 - k } else { k }])
    };
    on_grid.chain((0..radau_points).map(at_mark)).collect()
}

fn of_map(problem: &Problem, map: &ErrorMap, grid: &[f64]) -> Option<Vec<f64>> {
    let (error, flux, side) = (&map.values, map.fluxes[1], problem.cells());
    let radau_points = flux.radau_points::<f64>(problem.degree);
    let line = if flux.is_leftward() { 0 } else { radau_points.len().checked_sub(1)? };
    let ys = Vec::from_iter((0..side).filter_map(|j| Some((j, *radau_points.get(line)?))));
    let mut means = vec![0.0; grid.len() + radau_points.len()];
    let xs = Vec::from_iter((0..side).flat_map(|i| grid.iter().map(move |&xi| (i, xi))));
    for rows in ys.chunks(32) {
        for (cell, on_grid) in error.values([&xs, rows]).chunks(grid.len()).enumerate() {
            let (i, j) = (cell % side, rows[cell / side].0);
            let at_marks = (0..radau_points.len()).map(|mark| error.at_radau([i, j], [mark, line]));
            let share = problem.sampling.share(i) * problem.sampling.share(j);
            for (mean, error) in means.iter_mut().zip(on_grid.iter().copied().chain(at_marks)) {
                *mean += share * error.abs();
            }
        }
    }
    Some(means)
}
