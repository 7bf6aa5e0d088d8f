//! One problem being solved. All the work comes in slices of about a millisecond, so that whoever
//! holds the clock can stop between any two.

mod frame;
mod history;
mod trajectory;

use std::ops::Range;
use std::rc::Rc;

use downwind_core::{ErrorField, Meter};

use frame::Camera;
pub(crate) use frame::Frame;
pub(crate) use history::{History, Sample};
use trajectory::{State, Trajectory};

use crate::settings::{Curves, Problem};

pub(crate) struct Run {
    pub(crate) problem: Rc<Problem>,
    pub(crate) history: History,
    /// The largest error in any frame so far.
    pub(crate) tallest: f64,
    time: f64,
    slices: u64,
    meter: Meter<f64>,
    trajectory: Trajectory,
    present: Camera,
    start: Camera,
}

impl Run {
    pub(crate) fn new(problem: &Rc<Problem>) -> Self {
        Self {
            problem: Rc::clone(problem),
            history: History::new(0.0, Curves::default()),
            tallest: 0.0,
            time: 0.0,
            slices: 0,
            meter: Meter::new(problem.degree),
            trajectory: Trajectory::new(Rc::clone(problem)),
            present: Camera::new(),
            start: Camera::new(),
        }
    }

    /// Says what is wanted: the frame at `time`, and the history up to `end`.
    pub(crate) fn aim(&mut self, time: f64, end: f64, curves: Curves) {
        self.time = time;
        self.history.aim(end, curves);
    }

    /// Does one slice of the most urgent work. False if there is none.
    pub(crate) fn work(&mut self) -> bool {
        let (problem, meter, trajectory) = (&*self.problem, &self.meter, &mut self.trajectory);
        // While time runs there is always a frame to make, and the history must not starve.
        self.slices += 1;
        if self.slices.is_multiple_of(4) && self.start.frame.is_some() && !self.history.is_done() {
            self.history.work(problem, meter, trajectory);
        } else if self.present.frame_at(self.time).is_none() {
            self.present.work(problem, meter, trajectory, self.time);
            self.tallest = self.latest().map_or(0.0, |f| f.measures.max).max(self.tallest);
        } else if self.start.frame.is_none() {
            self.start.work(problem, meter, trajectory, 0.0);
        } else if !self.history.is_done() {
            self.history.work(problem, meter, trajectory);
        } else {
            return false;
        }
        true
    }

    /// The frame at the wanted time, once it is done.
    pub(crate) fn present(&self) -> Option<&Frame> {
        self.present.frame_at(self.time)
    }

    /// The last frame that was finished, at whatever time.
    pub(crate) fn latest(&self) -> Option<&Frame> {
        self.present.frame.as_ref()
    }

    /// The frame at t = 0.
    pub(crate) fn start(&self) -> Option<&Frame> {
        self.start.frame.as_ref()
    }

    /// How far the most urgent work has come, from 0 to 1. None if all is done.
    pub(crate) fn progress(&self) -> Option<f64> {
        match self.present() {
            None => Some(self.present.progress(&self.problem, self.time)),
            Some(_) => (!self.history.is_done()).then(|| self.history.progress()),
        }
    }
}

impl State {
    fn error<'a>(&'a self, problem: &'a Problem, meter: &'a Meter<f64>) -> ErrorField<'a, f64> {
        let exact = problem.data.profile.shifted(problem.speed * self.time);
        meter.error(&problem.mesh, &self.solution, exact)
    }
}

/// The cells, from `first` on, that one slice can project or measure.
fn cell_slice(problem: &Problem, first: usize) -> Range<usize> {
    const SLICE: usize = 6000;
    let pieces = 1 + problem.data.profile.pieces() / problem.cells();
    let cost = pieces * (problem.data.cost + 4 * problem.degree + 20);
    first..problem.cells().min(first + SLICE.div_ceil(cost))
}
