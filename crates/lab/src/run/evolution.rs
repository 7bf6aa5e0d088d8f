//! The solution at any time. The start is projected, and is then either taken apart into its modes or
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
    pub(super) ideal: Vec<T>,
    /// When the solution blows up, if it does.
    stop: Option<T>,
}

enum Stage<T: Real> {
    /// With the number of cells that are done.
    Projecting(Projector<T>, usize),
    /// With whether the non-physical modes have yet to be removed.
    Analysing(Analysis<T>, bool),
    Jumping(Fourier<T>),
    Stepping(Trajectory<T>),
}

pub(super) struct Evolution<T: Real> {
    pub(super) problem: Rc<Problem>,
    pub(super) mesh: Mesh<T>,
    profile: Rc<Profile<T>>,
    meter: Meter<T>,
    start: Solution<T>,
    /// Empty only within `prepare`.
    stage: Option<Stage<T>>,
}

impl<T: Real> Evolution<T> {
    pub(super) fn new(problem: &Rc<Problem>, mesh: Mesh<T>, profile: Rc<Profile<T>>) -> Self {
        Self {
            problem: Rc::clone(problem),
            mesh,
            profile,
            meter: Meter::new(problem.degree),
            start: Solution::zero(problem.degree, problem.cells()),
            stage: Some(Stage::Projecting(
                Projector::new(problem.start.projection, problem.degree),
                0,
            )),
        }
    }

    /// The modes, on a uniform mesh, once they are found.
    pub(super) fn fourier(&self) -> Option<&Fourier<T>> {
        match &self.stage {
            Some(Stage::Jumping(fourier)) => Some(fourier),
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
        match &mut self.stage {
            Some(Stage::Stepping(trajectory)) => trajectory.advance_toward(cursor, time),
            Some(Stage::Jumping(Fourier { modes, stop, .. })) => {
                let stop = stop.filter(|&stop| stop < time);
                let time = stop.unwrap_or(time);
                let solution = if time.is_zero() { self.start.clone() } else { modes.at(time) };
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
        self.stage = self.stage.take().map(|stage| match stage {
            Stage::Projecting(projector, done) => self.project(projector, done),
            Stage::Analysing(analysis, removes_nonphysical) => {
                self.analyse(analysis, removes_nonphysical)
            }
            ready => ready,
        });
    }

    fn project(&mut self, projector: Projector<T>, done: usize) -> Stage<T> {
        let (problem, cells) = (&*self.problem, self.cell_slice(done));
        for j in cells.clone() {
            projector.cell(&self.profile, &self.mesh.cells()[j], self.start.cell_mut(j));
        }
        match problem.method {
            _ if cells.end < problem.cells() => Stage::Projecting(projector, cells.end),
            Method::Fourier => Stage::Analysing(self.analysis(), problem.start.is_physical),
            Method::Steps { .. } => {
                let start = self.start.clone();
                Stage::Stepping(Trajectory::new(problem, &self.mesh, start, self.bound()))
            }
        }
    }

    fn analysis(&self) -> Analysis<T> {
        let (order, dt) = (self.problem.order, T::from_f64(self.problem.dt));
        Analysis::new(
            &self.start,
            Timing { order, dt, crossing: self.mesh.mean_width() / self.speed() },
        )
    }

    fn analyse(&mut self, mut analysis: Analysis<T>, removes_nonphysical: bool) -> Stage<T> {
        const WAVES_PER_SLICE: usize = 32;
        if (0..WAVES_PER_SLICE / cost::<T>()).all(|_| analysis.advance()) {
            return Stage::Analysing(analysis, removes_nonphysical);
        }
        let modes = analysis.finish();
        if removes_nonphysical {
            self.start = modes.physical(T::zero());
            return Stage::Analysing(self.analysis(), false);
        }
        let u0 = self.profile.shifted(T::zero());
        let ideal = self.mesh.cells().iter().map(|cell| u0.at(cell, T::one())).collect();
        Stage::Jumping(Fourier { stop: modes.blow_up(self.bound()), modes, ideal })
    }

    fn bound(&self) -> f64 {
        BLOW_UP * self.profile.amplitude()
    }
}
