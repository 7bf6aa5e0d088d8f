//! One problem being solved. All the work comes in slices of about a millisecond, so that whoever
//! holds the clock can stop between any two.

mod frame;
mod history;
mod source;
mod spectrum;
mod trajectory;

use std::ops::Range;
use std::rc::Rc;

use frame::Camera;
pub(crate) use frame::Frame;
pub(crate) use history::{History, Sample};
pub(crate) use source::Fourier;
use source::Source;
use spectrum::Search;
pub(crate) use spectrum::{Missing, Root};

use crate::settings::{Problem, Settings};
use crate::timeline::Timeline;

/// A piece of work that a view can ask for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Task {
    /// The frame at the present time.
    Present,
    /// The frame at t = 0.
    Start,
    /// The errors along the timeline. A page does not wait for them.
    History,
    Spectrum,
}

pub(crate) struct Run {
    pub(crate) history: History,
    /// The largest error in any frame so far. An axis that holds it need never shrink back.
    pub(crate) tallest: f64,
    /// The most urgent first.
    tasks: &'static [Task],
    time: f64,
    slices: u64,
    source: Source,
    present: Camera,
    start: Camera,
    search: Search,
}

impl Run {
    pub(crate) fn new(settings: &Settings) -> Self {
        let Settings { problem, viewing, .. } = settings;
        Self {
            history: History::new(Timeline::of(settings), viewing.curves.in_time()),
            tallest: 0.0,
            tasks: viewing.view.tasks,
            time: viewing.time,
            slices: 0,
            source: Source::new(problem),
            present: Camera::new(),
            start: Camera::new(),
            search: Search::new(problem),
        }
    }

    /// Follows new settings of the same problem.
    pub(crate) fn aim(&mut self, settings: &Settings) {
        (self.tasks, self.time) = (settings.viewing.view.tasks, settings.viewing.time);
        self.history.aim(Timeline::of(settings), settings.viewing.curves.in_time());
    }

    pub(crate) fn problem(&self) -> &Rc<Problem> {
        &self.source.problem
    }

    fn is_done(&self, task: Task) -> bool {
        match task {
            Task::Present => self.present().is_some(),
            Task::Start => self.start().is_some(),
            Task::History => self.history.is_done(),
            Task::Spectrum => self.spectrum().is_some(),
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
        let is_spare = self.slices.is_multiple_of(4) && self.start().is_some();
        match if is_spare { self.open_tasks().last() } else { self.open_tasks().next() } {
            None => return false,
            Some(Task::Present) => self.present.work(&mut self.source, self.time),
            Some(Task::Start) => self.start.work(&mut self.source, 0.0),
            Some(Task::History) => self.history.work(&mut self.source),
            Some(Task::Spectrum) => self.search.work(&mut self.source),
        }
        self.tallest = self.present().map_or(0.0, |frame| frame.measures.max).max(self.tallest);
        true
    }

    /// How far the most urgent work has come, from 0 to 1. None if all is done.
    pub(crate) fn progress(&self) -> Option<f64> {
        self.open_tasks().next().map(|task| match task {
            Task::Present => self.present.progress(self.problem(), self.time),
            Task::Start => 1.0,
            Task::History => self.history.progress(),
            Task::Spectrum => self.search.progress(),
        })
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

    pub(crate) fn spectrum(&self) -> Option<Result<&[Root], Missing>> {
        self.search.result.as_ref().map(|result| result.as_deref().map_err(|missing| *missing))
    }

    /// The modes of the start, on a uniform mesh, once they are found.
    pub(crate) fn fourier(&self) -> Option<&Fourier> {
        self.source.fourier()
    }
}

/// The cells, from `first` on, that one slice can project or measure.
fn cell_slice(problem: &Problem, first: usize) -> Range<usize> {
    const SLICE: usize = 6000;
    let pieces = 1 + problem.data.profile.pieces() / problem.cells();
    let cost = pieces * (problem.data.cost + 4 * problem.degree + 20);
    first..problem.cells().min(first + SLICE.div_ceil(cost))
}
