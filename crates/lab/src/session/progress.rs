//! What a session is still waiting for, and about how long that takes.

use super::{Pin, Session};
use crate::views::live;

#[doc(hidden)]
impl Session {
    /// How far the most urgent work has come, from 0 to 1. `None` if there is none.
    pub fn progress(&self) -> Option<f64> {
        let others = || self.queue.progress().or(self.pins.iter().find_map(Pin::progress));
        self.run.progress().or(self.check.progress()).or_else(others)
    }

    /// How far the check of files has come, from 0 to 1. `None` if none is under way.
    pub fn check_progress(&self) -> Option<f64> {
        self.check.progress()
    }

    /// Whether the pictures can show the present settings and time. Curves against time may still
    /// be growing.
    pub fn is_ready(&self) -> bool {
        self.run.is_ready() && self.queue.is_done() && self.check.progress().is_none()
    }

    /// Whether the named figure, or else the main one, is as it will stay.
    pub fn is_figure_ready(&self, name: Option<&str>) -> bool {
        self.is_ready()
            && self.pins.iter().all(|pin| pin.progress().is_none())
            && (self.run.progress().is_none() || !self.figure_needs_history(name))
    }

    /// Whether the named figure, or else the main one, depends on the errors along the timeline.
    pub fn figure_needs_history(&self, name: Option<&str>) -> bool {
        let name = name.or(self.settings.viewing.presentation.only.first().copied());
        let is_history = name.is_some_and(|name| name.eq_ignore_ascii_case(live::HISTORY));
        // Pins are worked out after the run's own history.
        is_history || self.run.is_history_quick() || !self.pins.is_empty()
    }

    /// About how many seconds the report still takes, on a machine like the benchmark's where so
    /// many threads share the jobs. `with_history` counts the curves against time and the pins too.
    pub fn seconds_left(&self, threads: usize, with_history: bool) -> f64 {
        let pins = self.pins.iter().filter(|_| with_history).map(Pin::seconds_left);
        self.run.seconds_left(with_history)
            + self.queue.seconds_left(&self.settings, threads)
            + self.check.seconds_left()
            + pins.sum::<f64>()
    }
}
