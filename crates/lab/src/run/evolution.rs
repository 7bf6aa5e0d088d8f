//! The solution at any time. The data is projected, and is then either taken apart into its modes or
//! stepped, as the problem's [`Method`] says.

use std::ops::Range;
use std::rc::Rc;

use downwind_core::{
    Analysis, ErrorField, Mesh, Meter, Modes, Profile, Projector, Real, Solution, Timing,
};

use super::state::{State, cost};
use super::trajectory::{StepCursor, Trajectory};
use crate::model::{Method, Problem};

/// A solution has blown up when it is this many times the size of its data.
const BLOW_UP: f64 = 1e6;

pub(super) struct Fourier<T> {
    pub(super) modes: Modes<T>,
    /// u₀ at the downwind points.
    pub(super) u0_downwind: Vec<T>,
    /// When the solution blows up, if it does.
    stop: Option<T>,
}

enum Phase<T: Real> {
    /// With the number of cells that are done.
    Projecting(Projector<T>, usize),
    /// With whether the non-physical modes have yet to be removed.
    Analysing(Analysis<T>, bool),
    Modal(Fourier<T>),
    Stepping(Trajectory<T>),
}

pub(super) struct Evolution<T: Real> {
    pub(super) problem: Rc<Problem>,
    pub(super) mesh: Mesh<T>,
    profile: Rc<Profile<T>>,
    meter: Meter<T>,
    initial: Solution<T>,
    /// Empty only within `prepare`.
    phase: Option<Phase<T>>,
}

impl<T: Real> Evolution<T> {
    pub(super) fn new(problem: &Rc<Problem>, mesh: Mesh<T>, profile: Rc<Profile<T>>) -> Self {
        Self {
            problem: Rc::clone(problem),
            mesh,
            profile,
            meter: Meter::new(problem.degree),
            initial: Solution::zero(problem.degree, problem.cells()),
            phase: Some(Phase::Projecting(
                Projector::new(problem.start.projection, problem.degree),
                0,
            )),
        }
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

    pub(super) fn error<'a>(&'a self, state: &'a State<T>) -> ErrorField<'a, T> {
        self.meter.error(
            &self.mesh,
            &state.solution,
            self.profile.shifted(self.speed() * state.time),
        )
    }

    /// The cells, from `first` on, that one slice can project or measure.
    pub(super) fn cell_slice(&self, first: usize) -> Range<usize> {
        const SLICE: usize = 6000;
        let problem = &self.problem;
        let pieces = 1 + self.profile.pieces() / problem.cells();
        let cost = cost::<T>() * pieces * problem.operations_per_piece();
        first..problem.cells().min(first + SLICE.div_ceil(cost))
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
            projector.cell(&self.profile, &self.mesh.cells()[j], self.initial.cell_mut(j));
        }
        match problem.method {
            _ if cells.end < problem.cells() => Phase::Projecting(projector, cells.end),
            Method::Fourier => Phase::Analysing(self.analysis(), problem.start.is_physical),
            Method::Steps { .. } => {
                let initial = self.initial.clone();
                Phase::Stepping(Trajectory::new(problem, &self.mesh, initial, self.bound()))
            }
        }
    }

    fn analysis(&self) -> Analysis<T> {
        let (order, dt) = (self.problem.order, T::from_f64(self.problem.dt));
        Analysis::new(
            &self.initial,
            Timing { order, dt, crossing: self.mesh.mean_width() / self.speed() },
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
        let u0 = self.profile.shifted(T::zero());
        let u0_downwind = self.mesh.cells().iter().map(|cell| u0.at(cell, T::one())).collect();
        Phase::Modal(Fourier { stop: modes.blow_up(self.bound()), modes, u0_downwind })
    }

    fn bound(&self) -> f64 {
        BLOW_UP * self.profile.amplitude()
    }
}
