//! One problem being solved. All the work comes in slices of about a millisecond, so that whoever
//! holds the clock can stop between any two.

mod engine;
mod frame;
mod history;
mod source;
mod spectrum;
mod trajectory;

use std::rc::Rc;

use engine::{Engine, engine};
pub(crate) use frame::Frame;
pub(crate) use history::{History, Sample};
use source::Source;
pub(crate) use spectrum::{Frequencies, Missing, Root, Wave};

use crate::precision::{Digits, Rounding};
use crate::settings::{Problem, Settings};
use crate::timeline::Timeline;
use crate::{IS_WHOLE, cost};

/// A piece of work that a view can ask for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Task {
    /// The frame at the present time.
    Present,
    /// The frame at t = 0.
    Start,
    /// The change from the present time over one period, for a run whose time stands still.
    Period,
    /// The errors along the timeline. A page does not wait for them.
    History,
    Spectrum,
}

pub(crate) struct Results {
    /// The last frame that was finished, at whatever time.
    pub(crate) latest: Option<Frame>,
    pub(crate) start: Option<Frame>,
    pub(crate) period: Option<f64>,
    pub(crate) history: History,
    pub(crate) frequencies: Option<Frequencies>,
}

pub(crate) struct Run {
    pub(crate) problem: Rc<Problem>,
    /// The digits that it was asked to have.
    pub(crate) asked: Digits,
    pub(crate) digits: Digits,
    pub(crate) results: Results,
    /// The largest error in any frame so far. An axis that holds it need never shrink back.
    pub(crate) tallest: f64,
    /// The most urgent first.
    pub(crate) tasks: &'static [Task],
    time: f64,
    slices: u64,
    /// Made when it is first needed: a study never needs its own run's.
    engine: Option<Box<dyn Engine>>,
}

impl Run {
    pub(crate) fn new(settings: &Settings) -> Self {
        Self::in_digits(settings, settings.viewing.digits)
    }

    pub(crate) fn in_digits(settings: &Settings, digits: Digits) -> Self {
        let Settings { problem, viewing, .. } = settings;
        let history = History::new(Timeline::of(settings), viewing.curves.in_time());
        Self {
            problem: Rc::clone(problem),
            asked: digits,
            digits,
            results: Results {
                latest: None,
                start: None,
                period: None,
                history,
                frequencies: Frequencies::refused(problem),
            },
            tallest: 0.0,
            tasks: viewing.view.tasks,
            time: viewing.time,
            slices: 0,
            engine: None,
        }
    }

    /// Whether this run can serve these settings.
    pub(crate) fn serves(&self, settings: &Settings) -> bool {
        Rc::ptr_eq(&self.problem, &settings.problem) && self.asked == settings.viewing.digits
    }

    /// Follows new settings that it serves.
    pub(crate) fn aim(&mut self, settings: &Settings) {
        (self.tasks, self.time) = (settings.viewing.view.tasks, settings.viewing.time);
        self.results.history.aim(Timeline::of(settings), settings.viewing.curves.in_time());
    }

    /// Drops a frame of another time, which a run that was set aside would otherwise show.
    pub(crate) fn resume(&mut self, settings: &Settings) {
        self.results.latest.take_if(|frame| frame.asked != settings.viewing.time);
    }

    fn is_done(&self, task: Task) -> bool {
        match task {
            Task::Present => self.present().is_some(),
            Task::Start => self.results.start.is_some(),
            Task::Period => self.results.period.is_some(),
            Task::History => self.results.history.is_done(),
            Task::Spectrum => self.results.frequencies.is_some(),
        }
    }

    fn open_tasks(&self) -> impl Iterator<Item = Task> {
        self.tasks.iter().copied().filter(|&task| !self.is_done(task))
    }

    /// Whether all that the page waits for is done.
    pub(crate) fn is_ready(&self) -> bool {
        self.open_tasks().all(|task| task == Task::History)
    }

    /// Does one slice of the most urgent work. False if there is none.
    pub(crate) fn work(&mut self) -> bool {
        // While time runs there is always a frame to make, and the history must not starve.
        self.slices += 1;
        let is_spare = self.slices.is_multiple_of(4) && self.results.start.is_some();
        let Some(task) =
            (if is_spare { self.open_tasks().last() } else { self.open_tasks().next() })
        else {
            return false;
        };
        match &mut self.engine {
            Some(engine) => engine.work(task, self.time, &mut self.results),
            None => self.start_engine(),
        }
        self.tallest = self.present().map_or(0.0, |frame| frame.measures.max).max(self.tallest);
        true
    }

    fn start_engine(&mut self) {
        let problem = &self.problem;
        self.engine = Some(
            match (IS_WHOLE && self.asked == Digits::ThirtyTwo).then(|| problem.widened()).flatten()
            {
                Some((mesh, profile)) if IS_WHOLE => engine(Source::new(problem, mesh, profile)),
                _ => {
                    self.digits = Digits::Sixteen;
                    engine(Source::new(
                        problem,
                        problem.mesh.clone(),
                        Rc::clone(&problem.data.profile),
                    ))
                }
            },
        );
    }

    /// How far the most urgent work has come, from 0 to 1. None if all is done.
    pub(crate) fn progress(&self) -> Option<f64> {
        self.open_tasks().next().map(|task| self.progress_of(task))
    }

    fn progress_of(&self, task: Task) -> f64 {
        self.engine.as_ref().map_or(0.0, |engine| engine.progress(task, self.time, &self.results))
    }

    /// About how many [seconds](crate::cost) of work are left, with the history or without it.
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
            Task::Present => cost::of_frame(problem, digits) + stepping(self.time),
            Task::Start | Task::Spectrum => cost::of_frame(problem, digits),
            Task::Period => stepping(problem.lap()),
            Task::History => cost::of_history(problem, digits, self.results.history.timeline.end),
        }
    }

    /// The frame at the wanted time, once it is done.
    pub(crate) fn present(&self) -> Option<&Frame> {
        self.results.latest.as_ref().filter(|frame| frame.asked == self.time)
    }

    pub(crate) fn rounding(&self, time: f64) -> Rounding {
        Rounding::of(&self.problem, self.digits, time)
    }
}
