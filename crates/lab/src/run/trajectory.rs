//! The solution at any time by stepping, reached a slice at a time from the nearest saved step.

use std::mem::swap;

use downwind_core::{Mesh, Real, Solution, Stepper, whole_steps};

use super::source::{State, cost};
use crate::settings::Problem;

/// With no more saved steps than this, memory does not grow with time.
const MOST_SAVED: usize = 32;
/// The coefficient updates in one slice of stepping.
const SLICE: usize = 200_000;

/// A place on the trajectory. Several can share the saved steps.
pub(super) struct Walker<T> {
    step: u64,
    /// The solution after `step` whole steps; none until it is first needed.
    now: Option<Solution<T>>,
}

impl<T: Real> Walker<T> {
    pub(super) fn new() -> Self {
        Self { step: 0, now: None }
    }

    pub(super) fn step(&self) -> u64 {
        self.step
    }
}

pub(super) struct Trajectory<T> {
    stepper: Stepper<T>,
    dt: T,
    /// The size at which the solution has blown up.
    bound: T,
    steps_per_slice: usize,
    /// The solution after 0, `stride`, 2 `stride`, … whole steps.
    saved: Vec<Solution<T>>,
    stride: u64,
    scratch: Solution<T>,
}

impl<T: Real> Trajectory<T> {
    pub(super) fn new(problem: &Problem, mesh: &Mesh<T>, start: Solution<T>, bound: f64) -> Self {
        let (speed, exact) = (T::from_f64(problem.speed), Stepper::exact_order_and_step);
        let (order, dt) = problem.order.map_or_else(
            || exact(mesh, problem.degree, speed),
            |order| (order, T::from_f64(problem.dt)),
        );
        Self {
            stepper: Stepper::new(mesh, problem.degree, speed, order),
            dt,
            bound: T::from_f64(bound),
            steps_per_slice: SLICE.div_ceil(cost::<T>() * problem.updates_per_step()),
            saved: vec![start.clone()],
            stride: 16,
            scratch: start,
        }
    }

    /// Moves `walker` one slice toward `time`, and gives the state there once it has arrived.
    ///
    /// That state is ⌊t/Δt⌋ whole steps and then a shorter one on a copy, so it does not depend on
    /// where the walker has been.
    pub(super) fn approach(&mut self, walker: &mut Walker<T>, time: T) -> Option<State<T>> {
        let (dt, (target, rest)) = (self.dt, whole_steps(time, self.dt));
        let target = target.to_f64() as u64;
        let mut now = self.resume(walker, target);
        for _ in 0..self.steps_per_slice {
            let has_arrived = walker.step == target;
            self.stepper.step(&now, if has_arrived { rest } else { dt }, &mut self.scratch);
            let blew_up = !self.scratch.is_within(self.bound);
            if has_arrived || blew_up {
                let (time, solution) = if blew_up {
                    (T::from_f64(walker.step as f64) * dt, &now)
                } else {
                    (time, &self.scratch)
                };
                let state = State { time, solution: solution.clone(), blew_up };
                walker.now = Some(now);
                return Some(state);
            }
            swap(&mut now, &mut self.scratch);
            walker.step += 1;
            self.save(walker.step, &now);
        }
        walker.now = Some(now);
        None
    }

    /// The latest known solution that is not past `target`: the walker's own, or a saved one.
    fn resume(&self, walker: &mut Walker<T>, target: u64) -> Solution<T> {
        let nearest = (target / self.stride).min(self.saved.len() as u64 - 1);
        match walker.now.take() {
            Some(now) if (nearest * self.stride..=target).contains(&walker.step) => now,
            _ => {
                walker.step = nearest * self.stride;
                self.saved[nearest as usize].clone()
            }
        }
    }

    fn save(&mut self, step: u64, solution: &Solution<T>) {
        if step != self.saved.len() as u64 * self.stride {
            return;
        }
        self.saved.push(solution.clone());
        if self.saved.len() > MOST_SAVED {
            self.saved = std::mem::take(&mut self.saved).into_iter().step_by(2).collect();
            self.stride *= 2;
        }
    }
}
