//! Does the runs of a check a slice at a time, and counts what they cost.

use std::cell::Cell;
use std::future::poll_fn;
use std::task::Poll;

use downwind_core::{DoubleDouble, Solution};

use crate::model::Curves;
use crate::run::{Goal, Run, Task};
use crate::settings::Settings;

#[derive(Default)]
pub(super) struct Pacer {
    /// The estimated [seconds](crate::model::cost) of the runs so far, and their number.
    seconds: Cell<f64>,
    runs: Cell<u32>,
}

/// A run that does these tasks for the time of the settings.
pub(super) fn run(settings: &Settings, tasks: &'static [Task]) -> Run {
    let (time, timeline) = (settings.viewing.time, settings.timeline());
    let goal = Goal { tasks, time, timeline, curves: Curves::DERIVATIVE.with(Curves::FILTERED) };
    Run::new(&settings.problem, settings.viewing.digits, goal)
}

impl Pacer {
    /// Does all the work of a run, and ends the slice after each of the run's own.
    pub(super) async fn finish(&self, mut run: Run) -> Run {
        self.seconds.set(self.seconds() + run.seconds_left(false));
        self.runs.set(self.runs.get() + 1);
        poll_fn(|_| if run.work() { Poll::Pending } else { Poll::Ready(()) }).await;
        run
    }

    /// The solution of a run whose task is that, unless it blows up.
    pub(super) async fn solution(&self, run: Run) -> Option<Solution<DoubleDouble>> {
        let state = self.finish(run).await.results.solution?;
        (!state.blew_up).then_some(state.solution)
    }

    pub(super) fn seconds(&self) -> f64 {
        self.seconds.get()
    }

    /// The number of runs is not known ahead, so this only comes near 1.
    pub(super) fn progress(&self) -> f64 {
        const USUAL_RUNS: f64 = 40.0;
        1.0 - USUAL_RUNS / (USUAL_RUNS + f64::from(self.runs.get()))
    }
}
