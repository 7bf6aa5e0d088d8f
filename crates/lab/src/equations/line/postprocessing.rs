//! The measures in 1D that take further work: the slope, the error estimate and the SIAC filter.
//! None of them is computed until it is asked for.

use std::ops::Range;
use std::rc::Rc;

use downwind_core::{
    CellError, Estimator, Measures, Meter, Series, Solution, distance_to_projection,
};

use super::Line;
use crate::formula::Scalar;
use crate::model::{CellErrors, Problem, SiacError, SlopeErrors, State};
use crate::slices::{Lazy, pause};

/// The operations of the SIAC filter in one slice.
const SLICE: usize = 1_000_000;

impl<T: Scalar> Line<T> {
    /// All that follows from the errors on the `cells`. `slopes` works out those of the slope.
    pub(in crate::equations) fn postprocessed(
        self: &Rc<Self>,
        state: &State<T>,
        cells: Rc<[CellError]>,
        slopes: impl Future<Output = Option<Vec<CellError>>> + 'static,
    ) -> CellErrors {
        let (problem, line) = (Rc::clone(&self.problem), Rc::clone(self));
        let mut jumps = Vec::from_iter((0..cells.len()).map(|j| state.solution.jump(j).to_f64()));
        if !problem.initial.is_periodic {
            jumps[0] = cells[0].at(-1.0);
            jumps.push(-cells[cells.len() - 1].at(1.0));
        }
        let jumps = Rc::<[f64]>::from(jumps);
        let norm_of = |rms: fn(&Estimator, f64, &CellError) -> f64| {
            let (line, cells, jumps) = (Rc::clone(self), Rc::clone(&cells), Rc::clone(&jumps));
            Lazy::new(async move {
                l2_norm(&line.problem, line.problem.sampling.cells.clone(), |j| {
                    let estimator = line.estimators.of(&cells[j]);
                    rms(estimator, estimator.jump(&jumps, j), &cells[j])
                })
            })
        };
        CellErrors {
            estimate: norm_of(|estimator, jump, _| estimator.rms(jump)),
            recovered: norm_of(Estimator::recovered_rms),
            superclose: Lazy::new(superclose(Rc::clone(&problem), Rc::clone(&cells))),
            siac: Lazy::new(Rc::clone(self).siac(state.solution.clone(), Rc::clone(&cells))),
            slope_gain: (problem.degree + 1).pow(2) as f64 / problem.mesh.min_width()
                + problem.initial.wavenumber(),
            slopes: Lazy::new(async move { Some(line.slope_errors(slopes.await?)) }),
            gradient: None,
            estimators: Rc::clone(&self.estimators),
            exact_jumps: Vec::new(),
            sonic_points: Vec::new(),
            troubled: Vec::new(),
            expansion_shock: None,
            cells,
            jumps,
        }
    }

    /// The measures of a slope that has these errors on the `cells`.
    pub(in crate::equations) fn slope_errors(&self, cells: Vec<CellError>) -> SlopeErrors {
        let sampling = &self.problem.sampling;
        let measured = &cells[sampling.cells.clone()];
        let (measures, gathered) = (
            Measures::of(&sampling.mesh, measured),
            Measures::gathered(&sampling.mesh, measured, sampling.norm),
        );
        SlopeErrors { cells, measures, gathered }
    }

    async fn siac(
        self: Rc<Self>,
        solution: Solution<T>,
        cells: Rc<[CellError]>,
    ) -> Option<SiacError> {
        let problem = &*self.problem;
        // Across far narrower cells the filter's terms cancel.
        if 16.0 * problem.mesh.min_width() < problem.h() || siac_cells(problem).is_empty() {
            return None;
        }
        let solution = self.filter.get().apply(&self.mesh, &solution);
        let mut errors = problem
            .sampling
            .points
            .map_or(Vec::new(), |points| solution.sampled_rms(points, &cells));
        while errors.len() < cells.len() {
            pause().await;
            let slice = (errors.len()..cells.len()).take(SLICE.div_ceil(siac_operations(problem)));
            errors.extend(slice.map(|j| solution.rms(j, &cells[j])));
        }
        Some(SiacError { l2: l2_norm(problem, siac_cells(problem), |j| errors[j]), solution })
    }
}

async fn superclose(problem: Rc<Problem>, cells: Rc<[CellError]>) -> Option<f64> {
    let exists = problem.initial.is_periodic || problem.flux.is_upwind();
    exists.then(|| distance_to_projection(&problem.mesh, &cells, problem.sampling.cells.clone()))?
}

/// The errors of the slope, from those of the values. There are none if one of the exact solution's `jumps`
/// lies in the measured cells, or if its slope there is unbounded.
pub(in crate::equations) async fn slopes_of_cells<T: Scalar>(
    line: &Line<T>,
    cells: &[CellError],
    jumps: Vec<f64>,
    time: f64,
) -> Option<Vec<CellError>> {
    let problem = &*line.problem;
    let (window, length) = (problem.sampling.mesh.domain(), problem.mesh.domain().length());
    let is_in_window = |x: f64| {
        let offset = x - (window.left - 1e-9 * length);
        let offset = if problem.initial.is_periodic { offset.rem_euclid(length) } else { offset };
        (0.0..=window.length() + 2e-9 * length).contains(&offset)
    };
    if jumps.into_iter().any(is_in_window) {
        return None;
    }
    let (meter, size) =
        (Meter::for_slopes(problem.degree, problem.flux), problem.scales(time).size);
    let mut slopes = Vec::new();
    line.each_cell(0..cells.len(), |j| slopes.push(meter.slope_of(&problem.mesh, j, &cells[j])))
        .await;
    let is_bounded = |j: usize| !is_unbounded(&slopes[j], size / problem.mesh.cells()[j].width);
    problem.sampling.cells.clone().all(is_bounded).then_some(slopes)
}

/// Whether the halving of a cell has closed in on a point at which the slope is far above an `ordinary` one:
/// on a cusp, or on a jump that was not known.
fn is_unbounded(slope: &CellError, ordinary: f64) -> bool {
    let is_steep =
        |error: &Series<f64>| error.at(-1.0).abs().max(error.at(1.0).abs()) > 1e3 * ordinary;
    slope.pieces.iter().any(|piece| piece.span.width < 2e-8 && is_steep(&piece.error))
}

/// The root mean square over some cells, from that over each.
fn l2_norm(problem: &Problem, cells: Range<usize>, rms: impl Fn(usize) -> f64) -> f64 {
    let mesh = problem.mesh.part(cells.clone());
    cells.enumerate().map(|(i, j)| mesh.share(i).sqrt() * rms(j)).fold(0.0, libm::hypot)
}

/// The measured cells from which the SIAC filter does not reach past an end that is not joined.
pub(crate) fn siac_cells(problem: &Problem) -> Range<usize> {
    let (domain, cells, measured) =
        (problem.mesh.domain(), problem.mesh.cells(), &problem.sampling.cells);
    let reach = ((3 * problem.degree + 1) as f64 / 2.0 - 1e-9) * problem.h();
    let reach = if problem.initial.is_periodic { 0.0 } else { reach };
    let first = cells.partition_point(|cell| cell.left < domain.left + reach);
    let end = cells.partition_point(|cell| cell.right <= domain.right - reach);
    first.max(measured.start)..end.min(measured.end)
}

/// About how many operations on doubles the SIAC filter's error takes on one cell.
pub(super) fn siac_operations(problem: &Problem) -> usize {
    let (modes, faces) = (problem.degree + 1, 3 * problem.degree + 2);
    let stretches = if problem.layout.is_uniform() { 2 } else { faces };
    stretches * faces * 2 * modes * (modes + 3 * (2 * modes).max(12))
}
