//! One problem being solved. All the work comes in slices of about a millisecond, so that whoever
//! holds the clock can stop between any two.

mod evolution;
mod frame;
mod history;
mod plane;
mod postprocessing;
mod solver;
mod spectrum;
mod state;
mod stepping;
mod task;
mod trajectory;
mod watch;

use std::rc::Rc;

use downwind_core::{DoubleDouble, Solution};
use evolution::Evolution;
pub(crate) use frame::Frame;
use history::History;
pub(crate) use history::Sample;
use solver::{Solver, solver};
use spectrum::Frequencies;
pub(crate) use spectrum::{Missing, Root, Wave};
use task::Results;
pub(crate) use task::{Goal, Task};

use crate::model::{Curves, Digits, Horizon, Measure, Problem, Rounding, cost};

pub(crate) struct Run {
    pub(crate) problem: Rc<Problem>,
    /// The digits that it was asked to have.
    asked: Digits,
    /// The digits that it has. They are 16 if the data turns out not to be finite in 32.
    pub(crate) digits: Digits,
    pub(crate) results: Results,
    /// The largest error in any frame so far. An axis that holds it need never shrink back.
    pub(crate) largest_error: f64,
    goal: Goal,
    slices: u64,
    /// Another code's solution at the wanted time, if that is to be measured in place of the lab's.
    given: Option<Solution<DoubleDouble>>,
    /// It is made when it is first needed, because the run of a study itself never needs one.
    solver: Option<Box<dyn Solver>>,
}

impl Run {
    pub(crate) fn new(problem: &Rc<Problem>, digits: Digits, goal: Goal) -> Self {
        let results = Results {
            latest: None,
            solution: None,
            initial: None,
            change_over_lap: None,
            history: History::new(goal.timeline, goal.curves.in_time(), cost::intervals(problem)),
            frequencies: Frequencies::refused(problem),
        };
        let problem = Rc::clone(problem);
        Self {
            problem,
            asked: digits,
            digits,
            results,
            largest_error: 0.0,
            goal,
            slices: 0,
            given: None,
            solver: None,
        }
    }

    /// The same run, which measures this solution in place of its own.
    pub(crate) fn of_given(self, solution: Solution<DoubleDouble>) -> Self {
        Self { given: Some(solution), ..self }
    }

    /// Whether it is a run of this very problem, in these digits.
    pub(crate) fn is_of(&self, problem: &Rc<Problem>, digits: Digits) -> bool {
        Rc::ptr_eq(&self.problem, problem) && self.asked == digits
    }

    /// Works toward a new goal from now on, and keeps the results that still serve.
    pub(crate) fn aim(&mut self, goal: Goal) {
        self.goal = goal;
        self.results.history.aim(goal.timeline, goal.curves.in_time());
    }

    /// Drops a frame of another time than `time`, which a run that was set aside would otherwise show.
    pub(crate) fn resume_at(&mut self, time: f64) {
        self.results.latest.take_if(|frame| frame.asked != time);
    }

    fn is_done(&self, task: Task) -> bool {
        match task {
            Task::Present => self.present().is_some(),
            Task::Postprocess => match self.present() {
                Some(frame) => frame.unfinished(self.goal.curves).is_none(),
                None => ![Curves::FILTERED, Curves::DERIVATIVE]
                    .iter()
                    .any(|&it| self.goal.curves.has(it)),
            },
            Task::Solution => self.results.solution.is_some(),
            Task::Initial => self.results.initial.is_some(),
            Task::Period => self.results.change_over_lap.is_some(),
            Task::History => self.results.history.is_done(),
            Task::Spectrum => self.results.frequencies.is_some(),
        }
    }

    fn open_tasks(&self) -> impl Iterator<Item = Task> {
        self.goal.tasks.iter().copied().filter(|&task| !self.is_done(task))
    }

    /// Whether all that the page waits for is done.
    pub(crate) fn is_ready(&self) -> bool {
        self.open_tasks().all(|task| task == Task::History)
    }

    /// Does one slice of the most urgent work. False if there is none.
    pub(crate) fn work(&mut self) -> bool {
        // While time runs there is always a frame to make, so every fourth slice goes to the least
        // urgent task. The history would otherwise never be worked out.
        self.slices += 1;
        let is_spare = self.slices.is_multiple_of(4) && self.results.initial.is_some();
        let Some(task) =
            (if is_spare { self.open_tasks().last() } else { self.open_tasks().next() })
        else {
            return false;
        };
        if let Some(frame) = self.present().filter(|_| task == Task::Postprocess) {
            return frame.postprocess(self.goal.curves);
        }
        match &mut self.solver {
            Some(solver) => solver.work(task, self.goal.time, &mut self.results),
            None => self.start_solver(),
        }
        self.largest_error = self
            .present()
            .filter(|frame| frame.has_exact)
            .map_or(0.0, |frame| frame.measures.max)
            .max(self.largest_error);
        true
    }

    fn start_solver(&mut self) {
        let (problem, given) = (&self.problem, self.given.as_ref());
        if let Some(planar) = problem.plane {
            self.solver =
                Some(match problem.wide_mesh().filter(|_| self.asked == Digits::ThirtyTwo) {
                    Some(mesh) => plane::solver(problem, planar, mesh),
                    None => plane::solver(problem, planar, problem.mesh.clone()),
                });
            return;
        }
        let wide =
            (self.asked == Digits::ThirtyTwo).then(|| problem.truth_in_double_double()).flatten();
        self.solver = Some(match wide {
            Some((mesh, truth)) => solver(Evolution::new(problem, mesh, truth).given(given)),
            None => {
                self.digits = Digits::Sixteen;
                let (mesh, truth) = (problem.mesh.clone(), Rc::clone(&problem.equation.truth));
                solver(Evolution::new(problem, mesh, truth).given(given))
            }
        });
    }

    /// How far the most urgent work has come, from 0 to 1. None if all is done.
    pub(crate) fn progress(&self) -> Option<f64> {
        self.open_tasks().next().map(|task| self.progress_of(task))
    }

    fn progress_of(&self, task: Task) -> f64 {
        self.solver
            .as_ref()
            .map_or(0.0, |solver| solver.progress(task, self.goal.time, &self.results))
    }

    /// About how many [seconds](crate::model::cost) of work are left, with the history or without it.
    pub(crate) fn seconds_left(&self, with_history: bool) -> f64 {
        let wanted = self.open_tasks().filter(|&task| with_history || task != Task::History);
        wanted.map(|task| self.seconds_for(task) * (1.0 - self.progress_of(task))).sum()
    }

    /// Whether the errors along the timeline come so soon that other figures can depend on them.
    pub(crate) fn is_history_quick(&self) -> bool {
        const SECONDS: f64 = 1.0;
        self.seconds_for(Task::History) < SECONDS
    }

    /// About how many seconds the whole of a task takes.
    fn seconds_for(&self, task: Task) -> f64 {
        let (problem, digits) = (&*self.problem, self.digits);
        let stepping = |time| cost::of_stepping(problem, digits, time);
        match task {
            Task::Present | Task::Solution => {
                cost::of_frame(problem, digits) + stepping(self.goal.time)
            }
            Task::Postprocess => cost::of_postprocessing(problem, digits),
            Task::Initial | Task::Spectrum => cost::of_frame(problem, digits),
            Task::Period => stepping(problem.lap()),
            Task::History => cost::of_history(problem, digits, self.results.history.timeline.end),
        }
    }

    /// The frame at the wanted time, once it is done.
    pub(crate) fn present(&self) -> Option<&Frame> {
        self.results.latest.as_ref().filter(|frame| frame.asked == self.goal.time)
    }

    /// One measure of a frame, if the run has it, and its rounding.
    pub(crate) fn measure(&self, measure: Measure, frame: &Frame) -> (Option<f64>, Rounding) {
        let time = frame.state.time + measure.laps_ahead * self.problem.lap();
        measure.of(frame.errors(), self.rounding(time))
    }

    /// The end of the exact solution, if that comes before this time.
    pub(crate) fn horizon_before(&self, time: f64) -> Option<Horizon> {
        self.problem.equation.truth.horizon_in(self.digits.epsilon(), time)
    }

    /// The rounding in an error at `time`. In 2D it includes what the integrals of the latest frame have left.
    pub(crate) fn rounding(&self, time: f64) -> Rounding {
        let plane = self.results.latest.as_ref().and_then(|frame| frame.plane.as_ref());
        let uncertainty = plane.map_or(0.0, |plane| plane.uncertainty);
        Rounding(Rounding::of(&self.problem, self.digits, time).0 + uncertainty)
    }
}
