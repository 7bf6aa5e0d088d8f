//! Moving in time. Each move writes the time as text and reads it back, so that every frame has a
//! link that gives the very same numbers.

use super::{Session, unit};
use crate::settings::{Key, Viewing};
use crate::text::{typable, typable_to};
use crate::timeline;

/// A longer gap between two ticks is a tab that was hidden, and must not be a jump.
const LONGEST_TICK: f64 = 0.1;

impl Session {
    pub(super) fn tick(&mut self, seconds: f64) {
        // Time waits for a frame that is slow to compute, so that work never piles up.
        if !self.is_playing() || !self.is_ready() {
            return;
        }
        let (rate, stop) = (timeline::rate(&self.settings), timeline::stop(&self.settings));
        let clock = self.clock + rate * LONGEST_TICK * unit(seconds / LONGEST_TICK);
        if self.clock >= stop {
            self.set(&[(Key::Play, "0")]);
        } else if clock >= stop {
            self.pause_at(stop, 0.0);
        } else if clock > self.clock {
            self.set(&[(Key::Time, &typable_to(clock, rate / 1000.0))]);
            self.clock = clock;
        }
    }

    /// From the start again, if there is nothing ahead.
    pub(super) fn play(&mut self) {
        if self.has_blown_up() || self.clock >= timeline::stop(&self.settings) {
            self.reset();
        }
        self.set(&[(Key::Play, "1")]);
    }

    pub(super) fn reset(&mut self) {
        self.set_anew(&[(Key::Time, "0")]);
    }

    /// To a whole number of steps. A time between two steps goes first to its neighbour.
    pub(super) fn step(&mut self, count: i32) {
        let dt = self.settings.problem.dt;
        let steps = self.run.present().map_or(self.clock, |frame| frame.state.time) / dt;
        let from = if count > 0 { (steps + 1e-4).floor() } else { (steps - 1e-4).ceil() };
        let time =
            ((from + f64::from(count)) * dt).clamp(0.0, Viewing::latest(&self.settings.problem));
        self.pause_at(time, dt * 1e-8);
    }

    pub(super) fn scrub(&mut self, fraction: f64) {
        self.pause_at(unit(fraction) * self.end, self.end * 1e-4);
    }

    /// Rounds to `resolution`, but never across the end of the timeline, which would lengthen it.
    fn pause_at(&mut self, time: f64, resolution: f64) {
        let is_near_end = (time - self.end).abs() <= resolution;
        let text = if is_near_end { typable(self.end, 17) } else { typable_to(time, resolution) };
        self.set(&[(Key::Time, &text), (Key::Play, "0")]);
    }
}
