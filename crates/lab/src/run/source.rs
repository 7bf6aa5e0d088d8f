//! Where solutions come from: the start is projected, and is then either taken apart into its
//! modes, on a uniform mesh, or stepped.

use std::rc::Rc;

use downwind_core::{Analysis, ErrorField, Meter, Modes, Projector, Solution};

use super::cell_slice;
use super::trajectory::{Trajectory, Walker};
use crate::settings::Problem;

/// A solution has blown up when it is this many times the size of its data.
const BLOW_UP: f64 = 1e6;

pub(crate) struct State {
    /// The time that was asked for, or that of the last step before a blow-up.
    pub(crate) time: f64,
    pub(crate) solution: Solution<f64>,
    pub(crate) blew_up: bool,
}

impl State {
    pub(super) fn error<'a>(
        &'a self,
        problem: &'a Problem,
        meter: &'a Meter<f64>,
    ) -> ErrorField<'a, f64> {
        let exact = problem.data.profile.shifted(problem.speed * self.time);
        meter.error(&problem.mesh, &self.solution, exact)
    }
}

pub(crate) struct Fourier {
    pub(crate) modes: Modes<f64>,
    /// u₀ at the downwind points.
    pub(crate) ideal: Vec<f64>,
    /// When the solution blows up, if it does.
    stop: Option<f64>,
}

enum Stage {
    /// With the number of cells that are done.
    Projecting(Projector<f64>, usize),
    /// With whether the non-physical modes have yet to be removed.
    Analysing(Analysis<f64>, bool),
    Jumping(Fourier),
    Stepping(Trajectory),
}

pub(super) struct Source {
    pub(super) problem: Rc<Problem>,
    pub(super) meter: Meter<f64>,
    start: Solution<f64>,
    /// Empty only within `prepare`.
    stage: Option<Stage>,
}

impl Source {
    pub(super) fn new(problem: &Rc<Problem>) -> Self {
        Self {
            problem: Rc::clone(problem),
            meter: Meter::new(problem.degree),
            start: Solution::zero(problem.degree, problem.cells()),
            stage: Some(Stage::Projecting(Projector::new(problem.projection, problem.degree), 0)),
        }
    }

    /// The modes, on a uniform mesh, once they are found.
    pub(super) fn fourier(&self) -> Option<&Fourier> {
        match &self.stage {
            Some(Stage::Jumping(fourier)) => Some(fourier),
            _ => None,
        }
    }

    /// Does one slice of the work for the state at `time`, and gives that state once it is done.
    pub(super) fn approach(&mut self, walker: &mut Walker, time: f64) -> Option<State> {
        match &mut self.stage {
            Some(Stage::Stepping(trajectory)) => trajectory.approach(walker, time),
            Some(Stage::Jumping(Fourier { modes, stop, .. })) => {
                let stop = stop.filter(|&stop| stop < time);
                let time = stop.unwrap_or(time);
                let solution = if time == 0.0 { self.start.clone() } else { modes.at(time) };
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
            Stage::Analysing(analysis, is_impure) => self.analyse(analysis, is_impure),
            ready => ready,
        });
    }

    fn project(&mut self, projector: Projector<f64>, done: usize) -> Stage {
        let (problem, cells) = (&*self.problem, cell_slice(&self.problem, done));
        for j in cells.clone() {
            projector.cell(&problem.data.profile, &problem.mesh.cells()[j], self.start.cell_mut(j));
        }
        if cells.end < problem.cells() {
            Stage::Projecting(projector, cells.end)
        } else if problem.is_uniform {
            Stage::Analysing(Analysis::new(&self.start, problem.timing()), problem.is_physical)
        } else {
            Stage::Stepping(Trajectory::new(problem, self.start.clone(), self.bound()))
        }
    }

    fn analyse(&mut self, mut analysis: Analysis<f64>, is_impure: bool) -> Stage {
        const WAVES_PER_SLICE: usize = 24;
        if (0..WAVES_PER_SLICE).all(|_| analysis.advance()) {
            return Stage::Analysing(analysis, is_impure);
        }
        let (problem, modes) = (&*self.problem, analysis.finish());
        if is_impure {
            self.start = modes.physical(0.0);
            return Stage::Analysing(Analysis::new(&self.start, problem.timing()), false);
        }
        let u0 = problem.data.profile.shifted(0.0);
        let ideal = problem.mesh.cells().iter().map(|cell| u0.at(cell, 1.0)).collect();
        Stage::Jumping(Fourier { stop: modes.blow_up(self.bound()), modes, ideal })
    }

    fn bound(&self) -> f64 {
        BLOW_UP * self.problem.data.profile.amplitude()
    }
}
