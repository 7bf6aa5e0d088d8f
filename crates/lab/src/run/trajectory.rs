//! The solution at any time by stepping, reached a slice at a time from the nearest saved step.

use downwind_core::{Solution, whole_steps};

use super::stepping::{Notes, Stepping, Steps, relative_cost};
use crate::formula::Scalar;
use crate::model::{Method, State};

/// With no more saved steps than this, memory does not grow with time.
const MAX_SAVED: usize = 32;
/// Nor do they take more than about this many bytes, which matters in 2D.
const MAX_BYTES: usize = 48 << 20;
/// The coefficient updates in one slice of stepping.
const SLICE: usize = 3_000_000;

/// A place on the trajectory. Several can share the saved steps.
pub(super) struct Cursor<T> {
    step: u64,
    /// The time after `step` whole steps, and the solution then once it has been needed.
    pub(super) time: f64,
    now: Option<Solution<T>>,
}

impl<T> Default for Cursor<T> {
    fn default() -> Self {
        Self { step: 0, time: 0.0, now: None }
    }
}

pub(crate) struct Trajectory<T> {
    stepping: Stepping<T>,
    steps_per_slice: u64,
    /// What was seen in the whole steps.
    notes: Notes,
    /// The solution after 0, `stride`, 2 `stride`, … whole steps.
    saved: Vec<Solution<T>>,
    stride: u64,
    max_saved: usize,
}

impl<T: Scalar> Trajectory<T> {
    pub(super) fn new(initial: Solution<T>, stepping: Stepping<T>, method: Method) -> Self {
        let slice = method.time_for((SLICE / relative_cost::<T>()) as f64);
        let bytes = initial.cells() * (initial.degree() + 1) * size_of::<T>();
        Self {
            steps_per_slice: (method.steps_to(slice).ceil() as u64).max(stepping.least_steps),
            stepping,
            notes: Notes::default(),
            saved: vec![initial],
            stride: 16,
            max_saved: (MAX_BYTES / bytes).clamp(2, MAX_SAVED),
        }
    }

    /// Moves `cursor` one slice toward `time`, and gives the state there once it has arrived.
    ///
    /// That state is ⌊t/Δt⌋ whole steps and then a shorter one on a copy, so it does not depend on
    /// where the cursor has been.
    pub(super) fn advance_toward(&mut self, cursor: &mut Cursor<T>, time: T) -> Option<State<T>> {
        let dt = self.stepping.dt;
        let (target, rest) = whole_steps(time, dt);
        // A last step of next to no length is only the rounding of t/Δt, and would hide the true last step.
        let (target, rest) = match target.to_f64() as u64 {
            whole @ 1.. if rest.to_f64() < 1e-9 * dt.to_f64() => (whole - 1, rest + dt),
            whole => (whole, rest),
        };
        let mut now = self.resume(cursor, target);
        let next_saved = self.saved.len() as u64 * self.stride;
        let count = (target.min(next_saved) - cursor.step).min(self.steps_per_slice);
        let whole = Steps { first: cursor.step, length: dt, count };
        let taken =
            if count > 0 { (self.stepping.take)(&mut now, whole, &mut self.notes) } else { 0 };
        cursor.step += taken;
        cursor.time = cursor.step as f64 * dt.to_f64();
        self.save(cursor.step, &now);
        let state = (taken < count || cursor.step == target).then(|| {
            let (mut solution, last) =
                (now.clone(), Steps { first: target, length: rest, count: 1 });
            let outgrowth =
                self.notes.outgrowth.filter(|it| it.time <= cursor.time + dt.to_f64() / 2.0);
            let mut notes = Notes { outgrowth, troubled: Vec::new() };
            let blew_up = taken < count
                || !rest.is_zero() && (self.stepping.take)(&mut solution, last, &mut notes) == 0;
            let time = if blew_up { T::from_f64(cursor.step as f64) * dt } else { time };
            State { time, solution, blew_up, outgrowth: notes.outgrowth, troubled: notes.troubled }
        });
        cursor.now = Some(now);
        state
    }

    /// The latest known solution that is not past `target`: the cursor's own, or a saved one.
    fn resume(&self, cursor: &mut Cursor<T>, target: u64) -> Solution<T> {
        let nearest = (target / self.stride).min(self.saved.len() as u64 - 1);
        match cursor.now.take() {
            Some(now) if (nearest * self.stride..=target).contains(&cursor.step) => now,
            _ => {
                cursor.step = nearest * self.stride;
                self.saved[nearest as usize].clone()
            }
        }
    }

    fn save(&mut self, step: u64, solution: &Solution<T>) {
        if step != self.saved.len() as u64 * self.stride {
            return;
        }
        self.saved.push(solution.clone());
        if self.saved.len() > self.max_saved {
            self.saved = std::mem::take(&mut self.saved).into_iter().step_by(2).collect();
            self.stride *= 2;
        }
    }
}
