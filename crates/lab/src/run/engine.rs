//! All of a run that depends on its scalar. What comes out is in doubles.

use downwind_core::{Real, Spectrum};

use super::frame::{Camera, Lap};
use super::history::Recorder;
use super::source::Source;
use super::spectrum::Search;
use super::{Results, Task};
use crate::IS_WHOLE;

pub(super) trait Engine {
    /// Does one slice of a task for the frame at `time`.
    fn work(&mut self, task: Task, time: f64, results: &mut Results);

    /// How far a task has come, from 0 to 1.
    fn progress(&self, task: Task, time: f64, results: &Results) -> f64;
}

struct Workers<T: Real> {
    source: Source<T>,
    present: Camera<T>,
    start: Camera<T>,
    lap: Lap<T>,
    recorder: Recorder<T>,
    search: Search<T>,
}

pub(super) fn engine<T: Real>(source: Source<T>) -> Box<dyn Engine> {
    let (present, start) = (Camera::new(), Camera::new());
    Box::new(Workers {
        source,
        present,
        start,
        lap: Lap::new(),
        recorder: Recorder::new(),
        search: Search(None),
    })
}

impl<T: Real> Engine for Workers<T> {
    fn work(&mut self, task: Task, time: f64, results: &mut Results) {
        let source = &mut self.source;
        match task {
            Task::Present => {
                results.latest = self.present.work(source, time).or(results.latest.take());
            }
            Task::Start => results.start = self.start.work(source, 0.0),
            Task::Period | Task::Spectrum if !IS_WHOLE => {}
            Task::Period => results.period = self.lap.work(source, time),
            Task::History => self.recorder.work(source, &mut results.history),
            Task::Spectrum => results.frequencies = self.search.work(source),
        }
    }

    fn progress(&self, task: Task, time: f64, results: &Results) -> f64 {
        match task {
            Task::Present => self.present.progress(&self.source.problem, time),
            Task::Start => self.start.progress(&self.source.problem, 0.0),
            Task::Period => self.lap.progress(&self.source.problem, time),
            Task::History => results.history.progress(),
            Task::Spectrum => self.search.0.as_ref().map_or(0.0, Spectrum::progress),
        }
    }
}
