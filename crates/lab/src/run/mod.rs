//! One problem being solved, whatever its equation. All the work comes in [slices](crate::slices).

// Each module imports only from those above it.
mod stepping;

mod trajectory;

mod leaping;

mod evolution;

mod driver;

mod history;

use std::rc::Rc;

use downwind_core::{DoubleDouble, Solution};
pub(crate) use driver::{Discretisation, solver};
pub(crate) use evolution::Evolution;
use history::History;
pub(crate) use leaping::Leaping;
pub(crate) use stepping::{Stepping, is_within, method_and_step, relative_cost};

use crate::model::{
    Curves, Digits, Frame, Frequencies, Horizon, MAX_UNKNOWNS, Measure, Missing, Pace, Problem,
    Product, Request, Rounding, Solver, State, Task, Timeline,
};
use crate::slices::{Lazy, Pending, Work};

/// What a run works toward.
#[derive(Clone, Copy)]
pub(crate) struct Goal {
    /// The most urgent first.
    pub(crate) tasks: &'static [Task],
    pub(crate) time: f64,
    pub(crate) timeline: Timeline,
    pub(crate) curves: Curves,
}

pub(crate) struct Results {
    /// The last frame that was finished, at whatever time.
    pub(crate) latest: Option<Frame>,
    /// Whether the change over a period has been looked for.
    has_period: bool,
    pub(crate) solution: Option<State<DoubleDouble>>,
    pub(crate) initial: Option<Frame>,
    pub(crate) history: History,
    pub(crate) frequencies: Option<Frequencies>,
}

pub(crate) struct Run {
    pub(crate) problem: Rc<Problem>,
    /// The digits that it was asked to have.
    asked: Digits,
    /// The digits that it has. They are 16 if the initial condition turns out not to be finite in 32.
    pub(crate) digits: Digits,
    pub(crate) results: Results,
    /// The largest error in any frame so far. An axis that holds it need never shrink back.
    pub(crate) largest_error: f64,
    goal: Goal,
    slices: u64,
    given: Option<Solution<DoubleDouble>>,
    /// The solver is made when it is first needed, because the run of a study itself never needs one.
    solver: Option<Lazy<Rc<dyn Solver>>>,
    /// For each task, its pace, and its work if that is under way.
    tasks: [(Rc<Pace>, Option<Work<Product>>); Task::COUNT],
}

impl Run {
    pub(crate) fn new(problem: &Rc<Problem>, digits: Digits, goal: Goal) -> Self {
        let intervals = problem.equation.costs(problem, digits).intervals;
        let history = History::new(goal.timeline, goal.curves.in_time(), intervals);
        // Without modes, the frequencies have to be searched for.
        let unknowns = problem.equation.rows(problem) * (problem.degree + 1);
        let is_too_large = problem.method().is_stepped() && unknowns > MAX_UNKNOWNS;
        let frequencies = is_too_large
            .then_some(Frequencies { roots: Err(Missing::TooLarge), content: Vec::new() });
        let (latest, has_period, solution, initial) = Default::default();
        Self {
            problem: Rc::clone(problem),
            asked: digits,
            digits,
            results: Results { latest, has_period, solution, initial, history, frequencies },
            largest_error: 0.0,
            goal,
            slices: 0,
            given: None,
            solver: None,
            tasks: Default::default(),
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
        if self.results.history.aim(goal.timeline, goal.curves.in_time()) {
            self.tasks[Task::History as usize].1 = None;
        }
    }

    /// Drops a frame of another time than `time`, which a run that was set aside would otherwise show.
    pub(crate) fn resume_at(&mut self, time: f64) {
        self.results.latest.take_if(|frame| frame.asked != time);
    }

    fn is_done(&self, task: Task) -> bool {
        let (results, curves) = (&self.results, self.goal.curves);
        match task {
            Task::Present => self.present().is_some(),
            Task::Postprocess => match self.present() {
                Some(frame) => frame.pending(curves).is_none(),
                None => !curves.has(Curves::SIAC) && !curves.has(Curves::DERIVATIVE),
            },
            Task::Period => results.has_period,
            Task::Solution => results.solution.is_some(),
            Task::Initial => results.initial.is_some(),
            Task::History => results.history.is_done(),
            Task::Spectrum => results.frequencies.is_some(),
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
        let task = if is_spare { self.open_tasks().last() } else { self.open_tasks().next() };
        match (task, self.present().and_then(|frame| frame.pending(self.goal.curves))) {
            (None, _) => return false,
            (Some(Task::Postprocess), Some(part)) => part.advance(),
            (Some(Task::Postprocess), None) => self.work_on(Task::Present),
            (Some(task), _) => self.work_on(task),
        }
        let known = self.present().filter(|frame| frame.has_exact);
        self.largest_error = known.map_or(0.0, |frame| frame.measures.max).max(self.largest_error);
        true
    }

    fn work_on(&mut self, task: Task) {
        let solver = self.solver.get_or_insert_with(|| {
            let (problem, given) = (Rc::clone(&self.problem), self.given.take());
            let request = Request { problem, digits: self.asked, given };
            let (digits, work) = self.problem.equation.solver(request);
            self.digits = digits;
            work.into()
        });
        if !solver.is_done() {
            return solver.advance();
        }
        let (results, (pace, work)) = (&mut self.results, &mut self.tasks[task as usize]);
        pace.wanted.set(match task {
            Task::Initial => 0.0,
            Task::History => results.history.next_time(),
            _ => self.goal.time,
        });
        let begin =
            || Rc::clone(solver.get()).perform(task, results.history.curves, Rc::clone(pace));
        let Some(product) = work.get_or_insert_with(begin).advance() else { return };
        *work = None;
        pace.share.set(0.0);
        match product {
            Product::Frame(frame) if task == Task::Initial => results.initial = Some(*frame),
            Product::Frame(frame) => results.latest = Some(*frame),
            Product::Solution(state) => results.solution = Some(state),
            Product::ChangeOverPeriod(change) => {
                results.latest.iter_mut().for_each(|frame| frame.change_over_period = change);
                results.has_period = true;
            }
            Product::Sample(sample, blew_up) => results.history.push(sample, blew_up),
            Product::Frequencies(frequencies) => results.frequencies = Some(frequencies),
        }
    }

    /// How far the most urgent work has come, from 0 to 1. None if all is done.
    pub(crate) fn progress(&self) -> Option<f64> {
        self.open_tasks().next().map(|task| self.progress_of(task))
    }

    fn progress_of(&self, task: Task) -> f64 {
        let (pace, time) = (&self.tasks[task as usize].0, self.goal.time);
        let is_stepped = self.problem.method().is_stepped() && time > 0.0;
        match task {
            Task::History => self.results.history.progress(),
            Task::Period => ((pace.reached.get() - time) / self.problem.period()).clamp(0.0, 1.0),
            Task::Present | Task::Solution if is_stepped => (pace.reached.get() / time).min(1.0),
            _ => pace.share.get(),
        }
    }

    /// About how many [seconds](crate::model::Costs) of work are left, with the history or without it.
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
        let costs = self.problem.equation.costs(&self.problem, self.digits);
        let stepping = |time| self.problem.seconds_to_reach(time, self.digits);
        match task {
            Task::Present | Task::Solution => costs.frame + stepping(self.goal.time),
            Task::Postprocess => costs.postprocessing,
            Task::Initial | Task::Spectrum => costs.frame,
            Task::Period => stepping(self.problem.period()),
            Task::History => costs.samples + stepping(self.results.history.timeline.end),
        }
    }

    /// The frame at the wanted time, once it is done.
    pub(crate) fn present(&self) -> Option<&Frame> {
        self.results.latest.as_ref().filter(|frame| frame.asked == self.goal.time)
    }

    /// One measure of a frame, if the run has it, and its rounding.
    pub(crate) fn measure(&self, measure: Measure, frame: &Frame) -> (Option<f64>, Rounding) {
        let time = frame.state.time + measure.periods_ahead * self.problem.period();
        measure.of(frame, self.rounding(time))
    }

    /// The end of the exact solution, if that comes before this time.
    pub(crate) fn horizon_before(&self, time: f64) -> Option<Horizon> {
        self.problem.equation.horizon_before(time, self.digits)
    }

    /// The rounding in an error at `time`, with what the integrals of the latest frame have left.
    pub(crate) fn rounding(&self, time: f64) -> Rounding {
        let uncertainty = self.results.latest.as_ref().map_or(0.0, |frame| frame.uncertainty);
        Rounding(Rounding::of(&self.problem, self.digits, time).0 + uncertainty)
    }
}
