//! Moving in time. Each move writes the time as text and reads it back, so that every frame has a
//! link that gives the very same numbers.

use super::{Session, clamp_fraction};
use crate::catalog::Key;
use crate::settings::{Pace, Settings, Viewing, pacing};
use crate::text::{typable, typable_to};

/// A longer gap between two ticks is a tab that was hidden, and must not be a jump.
const LONGEST_TICK: f64 = 0.1;
/// About how wide the timeline is on a screen.
const TIMELINE_PIXELS: u32 = 1000;

impl Session {
    pub(super) fn tick(&mut self, seconds: f64) {
        // Time waits for a frame that is slow to compute, so that work never piles up.
        if !self.is_playing() || !self.is_ready() {
            return;
        }
        let (rate, stop) = (pacing::rate(&self.settings), pacing::stop(&self.settings));
        let clock = self.clock + rate * LONGEST_TICK * clamp_fraction(seconds / LONGEST_TICK);
        if self.clock >= stop {
            self.set(&[(Key::Play, "0")]);
        } else if clock >= stop {
            self.pause_at(stop, 0.0);
        } else if clock > self.clock {
            let is_strobed = pacing::is_accelerated(&self.settings)
                && self.settings.viewing.pace != Pace::Travel;
            let (time, resolution) = self.snapped_to_period(clock, rate / 60.0, is_strobed);
            self.set(&[(Key::Time, &typable_to(time.min(stop), resolution))]);
            self.clock = clock;
        }
    }

    /// The time of the pictures, as markup, in a view that has one.
    pub(crate) fn moment(&self) -> Option<String> {
        let Settings { problem, viewing, .. } = &self.settings;
        let time = self.run.present().map_or(viewing.time, |frame| frame.state.time);
        self.has_time().then(|| format!("$t$ = {}", problem.shown_time(time, 3)))
    }

    /// From the start again, if there is nothing ahead.
    pub(super) fn play(&mut self) {
        if self.has_blown_up() || self.clock >= pacing::stop(&self.settings) {
            self.reset();
        }
        self.set(&[(Key::Play, "1")]);
    }

    pub(super) fn reset(&mut self) {
        self.run.largest_error = 0.0;
        self.set(&[(Key::Time, "0"), (Key::Reach, "0")]);
    }

    /// To a whole number of steps. A time between two steps goes first to its neighbour.
    pub(super) fn step(&mut self, count: i32) {
        let dt = self.settings.problem.stepper.dt;
        let steps = self.shown_time() / dt;
        let from = if count > 0 { (steps + 1e-4).floor() } else { (steps - 1e-4).ceil() };
        let Viewing { end, time: now, .. } = self.settings.viewing;
        let last = end.map_or_else(|| Viewing::latest(&self.settings.problem), |end| end.max(now));
        self.pause_at(((from + f64::from(count)) * dt).clamp(0.0, last), dt * 1e-8);
    }

    pub(super) fn scrub(&mut self, position: f64) {
        let (time, resolution) = self.stop_near(position);
        self.pause_at(time, resolution);
    }

    /// A long timeline stops only at whole periods, and a short move would be rounded back to its start.
    pub(super) fn nudge(&mut self, fraction: f64) {
        let now = self.shown_time();
        let wanted = clamp_fraction(self.settings.timeline().position(now) + fraction);
        let direction = fraction.signum();
        let (time, resolution) = (0..=TIMELINE_PIXELS)
            .map(|i| self.stop_near(wanted + direction * f64::from(i) / f64::from(TIMELINE_PIXELS)))
            .find(|(time, resolution)| (time - now) * direction > *resolution)
            .unwrap_or_else(|| self.stop_near(direction));
        self.pause_at(time, resolution);
    }

    /// The time of the pictures. After a blow-up it is earlier than the time that was asked for.
    fn shown_time(&self) -> f64 {
        self.run.present().map_or(self.clock, |frame| frame.state.time)
    }

    /// The time that a position on the timeline stands for, and how finely to write it.
    fn stop_near(&self, position: f64) -> (f64, f64) {
        let timeline = self.settings.timeline();
        let time = timeline.time_at(clamp_fraction(position));
        let stride =
            timeline.time_at(clamp_fraction(position) + 1.0 / f64::from(TIMELINE_PIXELS)) - time;
        let is_strobed = pacing::is_accelerated(&self.settings) && position < 1.0;
        let (time, resolution) = self.snapped_to_period(time, stride, is_strobed);
        (time.min(timeline.end), resolution)
    }

    /// A time near `time` for frames that are `stride` apart, and how finely to write it.
    fn snapped_to_period(&self, time: f64, stride: f64, is_strobed: bool) -> (f64, f64) {
        let problem = &self.settings.problem;
        match pacing::snapped_to_period(problem, time, stride) {
            steady if is_strobed && steady != time => (steady, problem.crossing() * 1e-6),
            _ => (time, stride / 16.0),
        }
    }

    /// Rounds to `resolution`. The timeline neither grows by that nor shrinks by going back.
    fn pause_at(&mut self, time: f64, resolution: f64) {
        let end = self.settings.timeline().end;
        let text = if (time - end).abs() <= resolution {
            typable(end, 17)
        } else {
            typable_to(time, resolution)
        };
        self.settings.set(&[(Key::Time, &text), (Key::Play, "0"), (Key::Reach, "0")]);
        let has_shrunk = self.settings.timeline().end < end;
        self.set(&[(Key::Reach, &typable(if has_shrunk { end } else { 0.0 }, 17))]);
    }
}
