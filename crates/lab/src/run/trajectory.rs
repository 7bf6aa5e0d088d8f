//! The solution at any time by stepping, reached a slice at a time from the nearest saved step.

use downwind_core::{Real, Solution, whole_steps};

use super::state::{State, cost};
use super::stepping::Stepping;
use super::watch::Watch;
use crate::formula::Scalar;
use crate::model::{Outgrowth, Problem};

/// With no more saved steps than this, memory does not grow with time.
const MAX_SAVED: usize = 32;
/// Nor do they take more than about this many bytes, which matters in the plane.
const MAX_BYTES: usize = 48 << 20;
/// The coefficient updates in one slice of stepping.
const SLICE: usize = 3_000_000;

/// A place on the trajectory. Several can share the saved steps.
pub(super) struct StepCursor<T> {
    step: u64,
    /// The solution after `step` whole steps; none until it is first needed.
    now: Option<Solution<T>>,
    /// The first step that was too long for its speed, on the way to the state that was last reached.
    pub(super) outgrowth: Option<Outgrowth>,
}

impl<T: Real> StepCursor<T> {
    pub(super) fn new() -> Self {
        Self { step: 0, now: None, outgrowth: None }
    }

    pub(super) fn step(&self) -> u64 {
        self.step
    }
}

pub(super) struct Trajectory<T: Real> {
    stepping: Stepping<T>,
    dt: T,
    watch: Watch,
    steps_per_slice: u64,
    /// The solution after 0, `stride`, 2 `stride`, … whole steps.
    saved: Vec<Solution<T>>,
    stride: u64,
    max_saved: usize,
}

impl<T: Scalar> Trajectory<T> {
    /// It takes the stepping with its time step, and the size at which the solution has blown up.
    pub(super) fn new(
        problem: &Problem,
        (stepping, dt): (Stepping<T>, T),
        start: Solution<T>,
        bound: f64,
    ) -> Self {
        let slice = problem.method.time_for((SLICE / cost::<T>()) as f64);
        Self {
            stepping,
            dt,
            watch: Watch::new(problem, dt.to_f64(), bound),
            // A call costs about as much as a step or two, to lay the solution out.
            steps_per_slice: (problem.method.steps_to(slice).ceil() as u64)
                .max(problem.plane.map_or(1, |_| 4)),
            saved: vec![start],
            stride: 16,
            max_saved: (MAX_BYTES / (problem.size() * size_of::<T>())).clamp(2, MAX_SAVED),
        }
    }

    /// Moves `cursor` one slice toward `time`, and gives the state there once it has arrived.
    ///
    /// That state is ⌊t/Δt⌋ whole steps and then a shorter one on a copy, so it does not depend on
    /// where the cursor has been.
    pub(super) fn advance_toward(
        &mut self,
        cursor: &mut StepCursor<T>,
        time: T,
    ) -> Option<State<T>> {
        let (dt, (target, rest)) = (self.dt, whole_steps(time, self.dt));
        let target = target.to_f64() as u64;
        let mut now = self.resume(cursor, target);
        let next_saved = self.saved.len() as u64 * self.stride;
        let count = (target.min(next_saved) - cursor.step).min(self.steps_per_slice);
        let taken = self.stepping.steps(&mut now, (cursor.step, [dt; 2]), count, &mut self.watch);
        cursor.step += taken;
        self.save(cursor.step, &now);
        let state = (taken < count || cursor.step == target).then(|| {
            let mut solution = now.clone();
            // The watch keeps what it saw of the whole steps, and forgets the last, shorter one.
            let seen = self.watch.outgrowth;
            self.watch.outgrowth.take_if(|it| it.time > (cursor.step as f64 + 0.5) * dt.to_f64());
            let blew_up = taken < count
                || self.stepping.steps(&mut solution, (target, [dt, rest]), 1, &mut self.watch)
                    == 0;
            cursor.outgrowth = std::mem::replace(&mut self.watch.outgrowth, seen);
            let time = if blew_up { T::from_f64(cursor.step as f64) * dt } else { time };
            State { time, solution, blew_up }
        });
        cursor.now = Some(now);
        state
    }

    /// The latest known solution that is not past `target`: the cursor's own, or a saved one.
    fn resume(&self, cursor: &mut StepCursor<T>, target: u64) -> Solution<T> {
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
