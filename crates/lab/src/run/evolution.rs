//! The solution at any time. The data is projected, and is then either taken apart into its modes or
//! stepped, as the problem's [`Method`] says.

use std::ops::Range;
use std::rc::Rc;

use downwind_core::{
    Analysis, Corrector, DoubleDouble, ErrorField, Mesh, Meter, Modes, Projector, Solution, Timing,
};

use super::postprocessing::{Postprocessing, Tools};
use super::state::{State, cells_per_slice, cost};
use super::stepping::{Stepping, limiter};
use super::trajectory::{StepCursor, Trajectory};
use super::watch::BLOW_UP;
use crate::formula::Scalar;
use crate::model::{Exact, Finish, Method, Problem, Truth};

pub(super) struct Fourier<T> {
    pub(super) modes: Modes<T>,
    /// u₀ at the downwind points.
    pub(super) u0_downwind: Vec<T>,
    /// When the solution blows up, if it does.
    stop: Option<T>,
}

enum Phase<T: Scalar> {
    /// With the number of cells that are done.
    Projecting(Projector<T>, usize),
    /// With whether the non-physical modes have yet to be removed.
    Analysing(Analysis<T>, bool),
    Modal(Fourier<T>),
    Stepping(Trajectory<T>),
    /// Another code has worked the solution out, for the one time that is asked for.
    Given(Solution<T>),
}

pub(super) struct Evolution<T: Scalar> {
    pub(super) problem: Rc<Problem>,
    pub(super) mesh: Mesh<T>,
    pub(super) truth: Rc<Truth<T>>,
    meter: Meter<T>,
    corrector: Option<Corrector<T>>,
    tools: Rc<Tools<T>>,
    initial: Solution<T>,
    /// Empty only within `prepare`.
    phase: Option<Phase<T>>,
}

impl<T: Scalar> Evolution<T> {
    pub(super) fn new(problem: &Rc<Problem>, mesh: Mesh<T>, truth: Rc<Truth<T>>) -> Self {
        let (degree, flux) = (problem.degree, problem.flux);
        let is_corrected = problem.start.finish == Finish::Correction;
        let projector = Projector::new(problem.start.projection(flux), degree);
        let projector = problem.quadrature.into_iter().fold(projector, Projector::sampled);
        Self {
            problem: Rc::clone(problem),
            tools: Rc::new(Tools::new(problem, &mesh)),
            mesh,
            truth,
            meter: problem.sample.into_iter().fold(Meter::with_flux(degree, flux), Meter::sampled),
            corrector: is_corrected.then(|| Corrector::new(degree, flux)),
            initial: Solution::zero(problem.degree, problem.cells()),
            phase: Some(Phase::Projecting(projector, 0)),
        }
    }

    /// Takes this solution in place of its own, if there is one.
    pub(super) fn given(self, solution: Option<&Solution<DoubleDouble>>) -> Self {
        let given = solution.map(|solution| Phase::Given(solution.map(T::number)));
        Self { phase: given.or(self.phase), ..self }
    }

    /// The modes, on a uniform mesh, once they are found.
    pub(super) fn fourier(&self) -> Option<&Fourier<T>> {
        match &self.phase {
            Some(Phase::Modal(fourier)) => Some(fourier),
            _ => None,
        }
    }

    pub(super) fn speed(&self) -> T {
        T::from_f64(self.problem.speed)
    }

    /// Keeps a state for the measures that are taken only when they are asked for.
    pub(super) fn postprocessing(&self, state: State<T>) -> Postprocessing {
        Postprocessing::new(&self.tools, state.solution, state.time)
    }

    pub(super) fn error<'a>(&'a self, state: &'a State<T>) -> ErrorField<'a, T, Exact<'a, T>> {
        self.meter.error_against(&self.mesh, &state.solution, self.truth.at(state.time))
    }

    /// The cells, from `first` on, that one slice can project or measure.
    pub(super) fn cell_slice(&self, first: usize) -> Range<usize> {
        first..self.problem.cells().min(first + cells_per_slice::<T>(&self.problem))
    }

    /// Does one slice of the work for the state at `time`, and gives that state once it is done.
    pub(super) fn advance_toward(
        &mut self,
        cursor: &mut StepCursor<T>,
        time: T,
    ) -> Option<State<T>> {
        match &mut self.phase {
            Some(Phase::Stepping(trajectory)) => trajectory.advance_toward(cursor, time),
            Some(Phase::Modal(Fourier { modes, stop, .. })) => {
                let stop = stop.filter(|&stop| stop < time);
                let time = stop.unwrap_or(time);
                let solution = if time.is_zero() { self.initial.clone() } else { modes.at(time) };
                Some(State { time, solution, blew_up: stop.is_some() })
            }
            Some(Phase::Given(solution)) => {
                Some(State { time, solution: solution.clone(), blew_up: false })
            }
            _ => {
                self.prepare();
                None
            }
        }
    }

    /// One slice of what has to be done before any state can be given.
    pub(super) fn prepare(&mut self) {
        self.phase = self.phase.take().map(|phase| match phase {
            Phase::Projecting(projector, done) => self.project(projector, done),
            Phase::Analysing(analysis, removes_nonphysical) => {
                self.analyse(analysis, removes_nonphysical)
            }
            ready => ready,
        });
    }

    fn project(&mut self, projector: Projector<T>, done: usize) -> Phase<T> {
        let (problem, cells) = (&*self.problem, self.cell_slice(done));
        for j in cells.clone() {
            let (cell, coefficients) = (&self.mesh.cells()[j], self.initial.cell_mut(j));
            projector.cell(&self.truth.profile, cell, coefficients);
            if let Some(corrector) = &self.corrector {
                let derivatives = |x| problem.data.formula.derivatives(x, problem.degree);
                corrector.cell(&self.truth.profile, derivatives, cell, coefficients);
            }
        }
        match problem.method {
            _ if cells.end < problem.cells() => Phase::Projecting(projector, cells.end),
            Method::Fourier => {
                Phase::Analysing(self.analysis(), problem.start.finish == Finish::PhysicalPart)
            }
            Method::Steps { .. } | Method::Stages { .. } => {
                let mut initial = self.initial.clone();
                limiter(problem, &self.mesh).iter().for_each(|limiter| limiter.apply(&mut initial));
                let stepping = Stepping::new(problem, &self.mesh, &self.truth, &initial);
                Phase::Stepping(Trajectory::new(problem, stepping, initial, self.bound()))
            }
        }
    }

    fn analysis(&self) -> Analysis<T> {
        let (order, dt) = (self.problem.order, T::from_f64(self.problem.dt));
        Analysis::with_flux(
            &self.initial,
            Timing { order, dt, crossing: self.mesh.mean_width() / self.speed() },
            self.problem.flux,
        )
    }

    fn analyse(&mut self, mut analysis: Analysis<T>, removes_nonphysical: bool) -> Phase<T> {
        const WAVES_PER_SLICE: usize = 32;
        if (0..WAVES_PER_SLICE / cost::<T>()).all(|_| analysis.advance()) {
            return Phase::Analysing(analysis, removes_nonphysical);
        }
        let modes = analysis.finish();
        if removes_nonphysical {
            self.initial = modes.physical(T::zero());
            return Phase::Analysing(self.analysis(), false);
        }
        let (u0, end) = (self.truth.profile.shifted(T::zero()), self.problem.flux.downwind_end());
        let u0_downwind = self.mesh.cells().iter().map(|cell| u0.at(cell, end)).collect();
        Phase::Modal(Fourier { stop: modes.blow_up(self.bound()), modes, u0_downwind })
    }

    fn bound(&self) -> f64 {
        let amplitude = self.truth.profile.amplitude();
        // The watch follows the growth that a source or an inflow brings, but its samples can miss a narrow pulse.
        let is_fed =
            self.problem.equation.formulas.source.is_some() || !self.problem.data.is_periodic;
        BLOW_UP * if is_fed { BLOW_UP * amplitude.max(1.0) } else { amplitude }
    }
}
