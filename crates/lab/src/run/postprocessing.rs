//! The measures of a frame that take further work: of the slope, the estimate and the filter.
//!
//! Nothing is computed until it is asked for, so a frame pays only for what is shown. The slow ones
//! can be worked out ahead, a slice at a time.

use std::cell::{OnceCell, Ref, RefCell};
use std::ops::Range;
use std::rc::Rc;

use downwind_core::{
    CellError, Estimator, Filter, Filtered, Measures, Mesh, Meter, Profile, Series, Solution,
    distance_to_projection,
};

use super::frame::Frame;
use super::state::cells_per_slice;
use crate::formula::Scalar;
use crate::model::{Curves, Postprocessed, Problem, cost};

/// The operations of the filter in one slice.
const SLICE: usize = 1_000_000;

/// What all the frames of a run share.
pub(super) struct Tools<T> {
    problem: Rc<Problem>,
    mesh: Mesh<T>,
    slope: OnceCell<Option<(Profile<T>, Meter<T>)>>,
    filter: OnceCell<Filter>,
    /// For a wave that moves as the problem's flux says, and for one that moves the other way.
    estimators: OnceCell<[Estimator; 2]>,
}

impl<T: Scalar> Tools<T> {
    pub(super) fn new(problem: &Rc<Problem>, mesh: &Mesh<T>) -> Self {
        let (slope, filter, estimators) = Default::default();
        Self { problem: Rc::clone(problem), mesh: mesh.clone(), slope, filter, estimators }
    }
}

/// Hides the scalar of a frame's solution.
trait Source {
    fn problem(&self) -> &Problem;
    fn estimator(&self, cell: &CellError) -> &Estimator;
    fn filter(&self) -> &Filter;
    fn filtered(&self) -> Filtered;
    /// The errors of the slope on a slice of the `cells` from `first` on, if the exact solution has a slope.
    fn slope_errors(&self, cells: &[CellError], first: usize) -> Option<Vec<CellError>>;
}

struct SourceIn<T> {
    tools: Rc<Tools<T>>,
    solution: Solution<T>,
    slope: OnceCell<Solution<T>>,
    time: T,
}

impl<T: Scalar> Source for SourceIn<T> {
    fn problem(&self) -> &Problem {
        &self.tools.problem
    }

    fn estimator(&self, cell: &CellError) -> &Estimator {
        let Problem { degree, flux, .. } = *self.problem();
        let both = self
            .tools
            .estimators
            .get_or_init(|| [flux, flux.mirrored()].map(|flux| Estimator::new(degree, flux)));
        &both[usize::from(cell.flux != flux)]
    }

    fn filter(&self) -> &Filter {
        self.tools.filter.get_or_init(|| Filter::new(self.problem().degree))
    }

    fn filtered(&self) -> Filtered {
        self.filter().apply(&self.tools.mesh, &self.solution)
    }

    fn slope_errors(&self, cells: &[CellError], first: usize) -> Option<Vec<CellError>> {
        let Tools { problem, mesh, slope, .. } = &*self.tools;
        let slice = slice(problem, first, cells_per_slice::<T>(problem));
        // Only smooth advection has an exact slope that is as easy to find as the solution.
        if problem.is_law() || problem.window.is_some() {
            let meter = Meter::for_slopes(problem.degree, problem.flux);
            let (truth, time) = (&problem.equation.truth, self.time.to_f64());
            if first == 0 && truth.jumps_in(problem.measured_mesh.domain(), time) {
                return None;
            }
            let size = problem.equation.scales(time).size;
            let slope = |j: usize| {
                let (slope, width) =
                    (meter.slope_of(&problem.mesh, j, &cells[j]), problem.mesh.cells()[j].width);
                (!problem.measured.contains(&j) || !is_unbounded(&slope, size / width))
                    .then_some(slope)
            };
            return slice.map(slope).collect();
        }
        let meter = || Meter::for_slopes(problem.degree, problem.flux);
        let made = slope.get_or_init(|| Some((problem.data.slope(mesh.domain())?, meter())));
        let ((profile, meter), slope) =
            (made.as_ref()?, self.slope.get_or_init(|| self.solution.slope(mesh)));
        let error =
            meter.error(mesh, slope, profile.shifted(T::from_f64(problem.velocity()) * self.time));
        Some(slice.map(|j| error.cell(j)).collect())
    }
}

/// Whether the halving of a cell has closed in on a point at which the slope is far above an `ordinary` one:
/// on a cusp, or on a jump that was not known.
fn is_unbounded(slope: &CellError, ordinary: f64) -> bool {
    let is_steep =
        |error: &Series<f64>| error.at(-1.0).abs().max(error.at(1.0).abs()) > 1e3 * ordinary;
    slope.pieces.iter().any(|piece| piece.span.width < 2e-8 && is_steep(&piece.error))
}

fn slice(problem: &Problem, first: usize, length: usize) -> Range<usize> {
    first..problem.cells().min(first + length)
}

/// What has been worked out of one frame so far.
pub(super) struct Postprocessing {
    source: Box<dyn Source>,
    /// The slope's errors on the first so many cells, or `None` once it is known that there are none.
    slopes: RefCell<Option<Vec<CellError>>>,
    filtered: OnceCell<Filtered>,
    /// The root mean square of the filtered error on the first so many cells.
    filtered_errors: RefCell<Vec<f64>>,
    recovered: OnceCell<f64>,
}

impl Postprocessing {
    pub(super) fn new<T: Scalar>(tools: &Rc<Tools<T>>, solution: Solution<T>, time: T) -> Self {
        let (slope, filtered, filtered_errors, recovered) = Default::default();
        let source = Box::new(SourceIn { tools: Rc::clone(tools), solution, slope, time });
        Self {
            source,
            slopes: RefCell::new(Some(Vec::new())),
            filtered,
            filtered_errors,
            recovered,
        }
    }
}

impl Frame {
    fn problem(&self) -> &Problem {
        self.postprocessing.source.problem()
    }

    /// The first of the `wanted` curves that slow work is left for.
    pub(super) fn unfinished(&self, wanted: Curves) -> Option<Curves> {
        if let Some(plane) = &self.plane {
            return (wanted.has(Curves::EXTENT) && plane.extent().is_none())
                .then_some(Curves::EXTENT);
        }
        let Postprocessing { slopes, filtered_errors, .. } = &self.postprocessing;
        let cells = self.cells.len();
        let is_open = [
            (Curves::DERIVATIVE, slopes.borrow().as_ref().is_some_and(|done| done.len() < cells)),
            (
                Curves::FILTERED,
                self.problem().can_be_filtered() && filtered_errors.borrow().len() < cells,
            ),
        ];
        is_open.into_iter().find(|&(curves, is_open)| is_open && wanted.has(curves)).map(|it| it.0)
    }

    /// Does one slice of that work. False if there is none.
    pub(super) fn postprocess(&self, wanted: Curves) -> bool {
        let Postprocessing { source, slopes, filtered_errors, .. } = &self.postprocessing;
        let Some(curves) = self.unfinished(wanted) else { return false };
        if let Some(plane) = &self.plane {
            plane.search();
        } else if curves == Curves::DERIVATIVE {
            let mut done = slopes.take().unwrap_or_default();
            slopes.replace(source.slope_errors(&self.cells, done.len()).map(|more| {
                done.extend(more);
                done
            }));
        } else if let Some(filtered) = self.filtered_solution() {
            let (problem, mut done) = (self.problem(), filtered_errors.borrow_mut());
            let cells =
                slice(problem, done.len(), SLICE.div_ceil(cost::filter_operations(problem)));
            match problem.sample {
                Some(points) => *done = filtered.sampled_rms(points, &self.cells),
                None => done.extend(cells.map(|j| filtered.rms(j, &self.cells[j]))),
            }
        }
        true
    }

    /// The error of the slope on each cell, if the exact solution has a bounded slope.
    pub(crate) fn slope_errors(&self) -> Option<Ref<'_, [CellError]>> {
        while self.postprocess(Curves::DERIVATIVE) {}
        Ref::filter_map(self.postprocessing.slopes.borrow(), Option::as_deref).ok()
    }

    /// Their true mean sizes, which the pictures and the sentences go by.
    pub(crate) fn mean_slope_errors(&self) -> Option<Measures> {
        let problem = self.problem();
        Some(Measures::of(&problem.measured_mesh, &self.slope_errors()?[problem.measured.clone()]))
    }

    pub(crate) fn filter(&self) -> &Filter {
        self.postprocessing.source.filter()
    }

    /// K∗U, if the mesh allows the filter.
    pub(crate) fn filtered_solution(&self) -> Option<&Filtered> {
        let Postprocessing { source, filtered, .. } = &self.postprocessing;
        self.problem().can_be_filtered().then(|| filtered.get_or_init(|| source.filtered()))
    }

    /// The estimate E at the point ξ of cell j.
    pub(crate) fn estimate_at(&self, j: usize, xi: f64) -> f64 {
        let (estimator, jump) = self.estimator(j);
        estimator.at(jump, xi)
    }

    /// The estimator of cell j, and the jump that sizes it.
    fn estimator(&self, j: usize) -> (&Estimator, f64) {
        let estimator = self.postprocessing.source.estimator(&self.cells[j]);
        (estimator, estimator.jump(&self.jumps, j))
    }

    /// The root mean square over some cells, from that over each.
    fn l2_norm(&self, cells: Range<usize>, rms: &dyn Fn(usize) -> f64) -> f64 {
        let mesh = self.problem().mesh.part(cells.clone());
        cells.enumerate().map(|(i, j)| mesh.share(i).sqrt() * rms(j)).fold(0.0, libm::hypot)
    }
}

impl Postprocessed for Frame {
    fn extent(&self) -> [[f64; 2]; 2] {
        while self.postprocess(Curves::EXTENT) {}
        let in_plane = self.plane.as_ref().and_then(|plane| plane.extent());
        in_plane.unwrap_or([[self.gathered.l1, 0.0], [self.gathered.max, 0.0]])
    }

    fn slope(&self) -> Option<Measures> {
        let problem = self.problem();
        Some(Measures::gathered(
            &problem.measured_mesh,
            &self.slope_errors()?[problem.measured.clone()],
            problem.norm,
        ))
    }

    fn slope_gain(&self) -> f64 {
        let problem = self.problem();
        (problem.degree + 1).pow(2) as f64 / problem.mesh.min_width() + problem.data.wavenumber()
    }

    fn superclose(&self) -> Option<f64> {
        let problem = self.problem();
        let exists = problem.data.is_periodic || problem.flux.is_upwind();
        exists
            .then(|| distance_to_projection(&problem.mesh, &self.cells, problem.measured.clone()))?
    }

    fn estimate(&self) -> f64 {
        // Without the exact solution, the lab does not know which way the wave moves in each cell.
        if !self.has_exact && self.problem().equation.has_sonic_points() {
            return f64::NAN;
        }
        self.l2_norm(self.problem().measured.clone(), &|j| {
            let (estimator, jump) = self.estimator(j);
            estimator.rms(jump)
        })
    }

    fn effectivity(&self) -> f64 {
        self.estimate() / self.measures.l2
    }

    fn recovered(&self) -> f64 {
        let rms = |j| {
            let (estimator, jump) = self.estimator(j);
            estimator.recovered_rms(jump, &self.cells[j])
        };
        *self
            .postprocessing
            .recovered
            .get_or_init(|| self.l2_norm(self.problem().measured.clone(), &rms))
    }

    fn filtered(&self) -> Option<(f64, f64)> {
        let rounding = self.filtered_solution()?.rounding();
        while self.postprocess(Curves::FILTERED) {}
        let errors = self.postprocessing.filtered_errors.borrow();
        Some((self.l2_norm(self.problem().filtered_cells(), &|j| errors[j]), rounding))
    }
}
