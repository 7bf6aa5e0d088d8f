//! What all the equations in 1D share: the initial projection and the errors, cell by cell.

mod postprocessing;

use std::ops::Range;
use std::rc::Rc;

use downwind_core::{
    CellError, Corrector, ExactSolution, Measures, Mesh, Meter, Norm, Profile, Projector,
    SiacFilter, Solution,
};
pub(crate) use postprocessing::siac_cells;
pub(super) use postprocessing::slopes_of_cells;

use crate::formula::Scalar;
use crate::model::{
    CellErrors, Costs, Curves, Digits, ErrorField, Estimators, Finish, Frame, Pace, Problem,
    Sample, State,
};
use crate::run::relative_cost;
use crate::slices::{Lazy, pause};

/// The operations on doubles in one slice of projecting or measuring.
const SLICE: usize = 6000;

/// The costs of a run in 1D, where one value of the exact solution takes so many `operations`.
pub(super) fn costs(problem: &Problem, digits: Digits, operations: usize) -> Costs {
    /// The hundreds of samples of a timeline are each far cheaper than a frame.
    const FRAMES: f64 = 17.0;
    let pieces = problem.cells() + problem.initial.profile.pieces();
    let frame = digits.pick([0.25e-6, 2.2e-6]) * (pieces * per_value(problem, operations)) as f64;
    let siac = 1e-9 * (problem.cells() * postprocessing::siac_operations(problem)) as f64;
    Costs {
        update: digits.pick([0.6e-9, 7e-9]),
        frame,
        postprocessing: frame + siac,
        samples: FRAMES * frame,
        intervals: 512,
    }
}

/// About how many operations one value of the error takes: the exact solution's, and the polynomial's.
fn per_value(problem: &Problem, operations: usize) -> usize {
    operations + 4 * problem.degree + 20
}

/// A problem's mesh and its initial condition in some scalar, with the tools that measure on them.
pub(super) struct Line<T> {
    pub(super) problem: Rc<Problem>,
    pub(super) mesh: Mesh<T>,
    pub(super) profile: Rc<Profile<T>>,
    meter: Meter<T>,
    estimators: Rc<Estimators>,
    filter: Rc<Lazy<SiacFilter>>,
    cells_per_slice: usize,
}

impl<T: Scalar> Line<T> {
    /// One value of the exact solution takes so many `operations`.
    pub(super) fn new(
        problem: &Rc<Problem>,
        mesh: Mesh<T>,
        profile: Rc<Profile<T>>,
        operations: usize,
    ) -> Self {
        let (degree, flux) = (problem.degree, problem.flux);
        let pieces = 1 + problem.initial.profile.pieces() / problem.cells();
        Self {
            problem: Rc::clone(problem),
            mesh,
            profile,
            meter: problem
                .sampling
                .points
                .into_iter()
                .fold(Meter::new(degree).with_flux(flux), Meter::sampled),
            estimators: Rc::new(Estimators::new(degree, flux)),
            filter: Rc::new(Lazy::new(async move { SiacFilter::new(degree) })),
            cells_per_slice: SLICE
                .div_ceil(relative_cost::<T>() * pieces * per_value(problem, operations)),
        }
    }

    /// Visits these cells in order, and ends a slice after each so many.
    pub(super) async fn each_cell(&self, cells: Range<usize>, mut visit: impl FnMut(usize)) {
        for (done, j) in cells.enumerate() {
            if done > 0 && done % self.cells_per_slice == 0 {
                pause().await;
            }
            visit(j);
        }
    }

    /// U at t = 0.
    pub(super) async fn project(&self) -> Solution<T> {
        let Problem { degree, flux, projection, quadrature, ref initial, .. } = *self.problem;
        let projector = Projector::new(projection.for_flux(flux), degree);
        let projector = quadrature.into_iter().fold(projector, Projector::sampled);
        let corrector =
            (projection.finish == Finish::Correction).then(|| Corrector::new(degree, flux));
        let mut solution = Solution::zero(degree, self.problem.cells());
        let project = |j: usize| {
            let (cell, coefficients) = (&self.mesh.cells()[j], solution.cell_mut(j));
            projector.cell(&self.profile, cell, coefficients);
            if let Some(corrector) = &corrector {
                corrector.cell(
                    &self.profile,
                    |x| initial.formula.derivatives(x, degree),
                    cell,
                    coefficients,
                );
            }
        };
        self.each_cell(0..self.problem.cells(), project).await;
        pause().await;
        solution
    }

    /// The same line, whose meter has the mirror images of the points.
    pub(super) fn mirrored(&self) -> Self {
        let (problem, mesh) = (&self.problem, self.mesh.clone());
        let line = Self::new(problem, mesh, Rc::clone(&self.profile), 0);
        Self {
            meter: line.meter.with_flux(problem.flux.mirrored()),
            cells_per_slice: self.cells_per_slice,
            ..line
        }
    }

    /// The error of a state on each cell. The `traces` are its values on the faces, unless its flux gives them.
    pub(super) async fn cell_errors(
        &self,
        state: &State<T>,
        exact: impl ExactSolution<T>,
        traces: Option<&[T]>,
        pace: &Pace,
    ) -> Rc<[CellError]> {
        let (error, count) = (
            self.meter.error(&self.mesh, &state.solution, exact).with_traces(traces),
            self.problem.cells(),
        );
        let mut cells = Vec::with_capacity(count);
        let measure = |j: usize| {
            cells.push(error.cell(j));
            pace.share.set(cells.len() as f64 / count as f64);
        };
        self.each_cell(0..count, measure).await;
        pause().await;
        cells.into()
    }

    /// The energy of the measured cells, which is ½⟨Σ c_k² / ((2k+1) η_k)⟩.
    pub(super) fn energy(&self, state: &State<T>) -> f64 {
        let Problem { degree, flux, ref sampling, .. } = *self.problem;
        let mut energy = T::zero();
        for k in 0..=degree {
            let square = |j: usize| {
                T::from_f64(sampling.share(j))
                    * state.solution.cell(j)[k]
                    * state.solution.cell(j)[k]
            };
            energy += sampling.cells.clone().map(square).fold(T::zero(), |sum, it| sum + it)
                / flux.inverse_mass(k, degree);
        }
        energy.half().to_f64()
    }

    /// The frame of a state with these errors.
    pub(super) fn frame(&self, state: &State<T>, errors: CellErrors) -> Frame {
        let sampling = &self.problem.sampling;
        let (window, cells) =
            (self.mesh.part(sampling.cells.clone()), &errors.cells[sampling.cells.clone()]);
        let measures = Measures::of(&window, cells);
        let gathered = match sampling.norm == Norm::Mean && sampling.points.is_none() {
            true => measures.clone(),
            false => Measures::gathered(&window, cells, sampling.norm),
        };
        let sizes = [
            state.solution.mass(&self.mesh).to_f64(),
            state.solution.norm(&self.mesh),
            self.energy(state),
        ];
        Frame::new(state, sizes, ErrorField::Curves(Box::new(errors)), [measures, gathered])
    }

    /// A sample of the history. The `parts` are Û of the non-physical modes, Û of the initial error's physical
    /// part, and u₀, each at the downwind faces.
    pub(super) async fn sample(
        &self,
        state: &State<T>,
        exact: impl ExactSolution<T>,
        traces: Option<&[T]>,
        curves: Curves,
        parts: Option<[Vec<T>; 3]>,
    ) -> Sample {
        let (sampling, error) = (
            &self.problem.sampling,
            self.meter.error(&self.mesh, &state.solution, exact).with_traces(traces),
        );
        let energy = if curves.has(Curves::ENERGY) { self.energy(state) } else { 0.0 };
        let mut sample = Sample { time: state.time.to_f64(), energy, ..Sample::default() };
        let add_cell = |j: usize| {
            let end = error.flux(j).downwind_end::<T>();
            let (share, downwind) = (sampling.share(j), error.at(j, end));
            let add =
                |total: &mut f64, errors: &[f64]| *total = sampling.norm.add(*total, share, errors);
            add(&mut sample.downwind, &[downwind]);
            add(
                &mut sample.trace,
                &[if self.problem.flux.is_upwind() && traces.is_none() {
                    downwind
                } else {
                    error.trace(j)
                }],
            );
            sample.peak = sample.peak.max(downwind.abs()).max(error.at(j, -end).abs());
            if curves.has(Curves::RADAU) {
                add(&mut sample.radau, &error.at_radau(j));
            }
            if curves.has(Curves::L2) {
                sample.l2 = libm::hypot(sample.l2, share.sqrt() * error.rms(j));
            }
            if let Some([nonphysical, lasting, u0]) = &parts {
                let exact = state.solution.at(j, end) - T::from_f64(downwind);
                for (sum, part) in
                    sample.parts.iter_mut().zip([nonphysical[j], lasting[j], u0[j] - exact])
                {
                    add(sum, &[part.to_f64()]);
                }
            }
        };
        pause().await;
        self.each_cell(sampling.cells.clone(), add_cell).await;
        sample
    }
}
