//! The errors at times that are evenly spaced along the timeline.

use crate::model::{Curves, Sample, Timeline};

pub(crate) struct History {
    pub(crate) timeline: Timeline,
    pub(crate) curves: Curves,
    pub(crate) samples: Vec<Sample>,
    intervals: usize,
    /// Whether the solution has blown up, or the exact one is known no further.
    has_ended: bool,
}

impl History {
    pub(super) fn new(timeline: Timeline, curves: Curves, intervals: usize) -> Self {
        Self { timeline, curves, samples: Vec::new(), intervals, has_ended: false }
    }

    /// The time of the next sample.
    pub(super) fn next_time(&self) -> f64 {
        self.timeline.time_at(self.samples.len() as f64 / self.intervals as f64)
    }

    /// Takes the next sample. The history ends if there is none, or if the solution has blown up.
    pub(super) fn push(&mut self, sample: Option<Sample>, blew_up: bool) {
        self.samples.extend(sample);
        self.has_ended = blew_up || sample.is_none();
    }

    /// Follows the timeline and the curves, and keeps the samples that still serve. False if nothing changes.
    pub(super) fn aim(&mut self, timeline: Timeline, curves: Curves) -> bool {
        let has_changed = (timeline, curves) != (self.timeline, self.curves);
        if curves == self.curves && timeline.is_double_of(self.timeline) {
            self.samples = self.samples.iter().copied().step_by(2).collect();
            (self.timeline, self.has_ended) = (timeline, false);
        } else if has_changed {
            *self = Self::new(timeline, curves, self.intervals);
        }
        has_changed
    }

    pub(crate) fn is_done(&self) -> bool {
        self.has_ended || self.samples.len() > self.intervals
    }

    pub(super) fn progress(&self) -> f64 {
        self.samples.len() as f64 / (self.intervals + 1) as f64
    }
}
