//! Does the runs of a check a slice at a time, counts what they cost, and knows how far the check has come.

use std::cell::Cell;

use downwind_core::{DoubleDouble, Solution};

use crate::model::{Curves, Task};
use crate::run::{Goal, Run};
use crate::settings::Settings;
use crate::slices::pause;

/// The runs of one check may take about this many [seconds](crate::model::Costs) in all.
const BUDGET: f64 = 30.0;

#[derive(Default)]
pub(super) struct Pacer {
    /// The estimated [seconds](crate::model::Costs) of the runs so far.
    seconds: Cell<f64>,
    stage: Cell<Stage>,
    /// The estimated seconds that the present run still takes.
    left_in_run: Cell<f64>,
    /// Whether some run was left out because it would take too long.
    pub(super) has_skipped: Cell<bool>,
}

/// A part of a check whose size is known when it begins. Whether another follows is not.
#[derive(Clone, Copy, Default)]
struct Stage {
    /// The progress of the whole check at its start, and what it adds to that.
    start: f64,
    length: f64,
    steps: usize,
    done: usize,
    /// The share of it that is done. It never falls.
    share: f64,
    seconds: f64,
}

/// A run that does these tasks for the time of the settings.
pub(super) fn run(settings: &Settings, tasks: &'static [Task]) -> Run {
    let (time, timeline) = (settings.viewing.time, settings.timeline());
    let goal = Goal { tasks, time, timeline, curves: Curves::DERIVATIVE.with(Curves::SIAC) };
    Run::new(&settings.problem, settings.viewing.digits, goal)
}

impl Pacer {
    /// Does all the work of a run, and ends the slice after each of the run's own.
    pub(super) async fn finish(&self, mut run: Run) -> Run {
        let whole = run.seconds_left(false);
        self.spend(whole);
        while run.work() {
            self.left_in_run.set(run.seconds_left(false));
            // A step has one run or several, so the first counts for a half of it.
            self.reach(0.5 * (1.0 - self.left_in_run.get() / whole));
            pause().await;
        }
        run
    }

    /// The solution of a run whose task is that, unless it blows up.
    pub(super) async fn solution(&self, run: Run) -> Option<Solution<DoubleDouble>> {
        let state = self.finish(run).await.results.solution?;
        (!state.blew_up).then_some(state.solution)
    }

    pub(super) fn spend(&self, seconds: f64) {
        self.seconds.set(self.seconds.get() + seconds);
    }

    /// Whether there is time left for a run of so many seconds. If not, that is noted.
    pub(super) fn can_afford(&self, seconds: f64) -> bool {
        let is_too_long = self.seconds.get() + seconds > BUDGET;
        self.has_skipped.set(self.has_skipped.get() || is_too_long);
        !is_too_long
    }

    /// The solutions at some ascending `times`, from one run, as far as it gets.
    pub(super) async fn solutions(
        &self,
        settings: &Settings,
        times: &[f64],
    ) -> Vec<Solution<DoubleDouble>> {
        let (mut run, mut all) = (run(settings, &[Task::Solution]), Vec::new());
        for &time in times {
            run.aim(Goal {
                tasks: &[Task::Solution],
                time,
                timeline: settings.timeline(),
                curves: Curves::NONE,
            });
            while run.work() {
                pause().await;
            }
            let Some(state) = run.results.solution.take().filter(|it| !it.blew_up) else { break };
            all.push(state.solution);
        }
        all
    }

    /// Begins a stage of so many `steps` and estimated `seconds`, which takes this `share` of the progress
    /// that is left.
    pub(super) fn begin(&self, share: f64, steps: usize, seconds: f64) {
        let start = self.stage.get().start + self.stage.get().length;
        self.stage.set(Stage {
            start,
            length: share * (1.0 - start),
            steps,
            seconds: seconds.min(BUDGET - self.seconds.get()).max(0.0),
            ..Stage::default()
        });
    }

    /// Counts so many steps of the stage as done.
    pub(super) fn advance(&self, steps: usize) {
        let stage = self.stage.get();
        self.stage.set(Stage { done: stage.done + steps, ..stage });
        self.reach(0.0);
    }

    /// Moves the stage on to this `part` of its present step.
    fn reach(&self, part: f64) {
        let stage = self.stage.get();
        let share = (stage.done as f64 + part) / stage.steps.max(1) as f64;
        self.stage.set(Stage { share: stage.share.max(share).min(1.0), ..stage });
    }

    /// How far the check has come, from 0 to 1. It may end early, when it finds a cause.
    pub(super) fn progress(&self) -> f64 {
        let stage = self.stage.get();
        stage.start + stage.length * stage.share
    }

    /// The estimated seconds that the present stage still takes.
    pub(super) fn seconds_left(&self) -> f64 {
        let stage = self.stage.get();
        (stage.seconds * (1.0 - stage.share)).max(self.left_in_run.get())
    }
}
