//! The solution of a linear problem at any time, by a leap of each of its Fourier waves.

use std::cell::Cell;

use downwind_core::{Leaps, Solution};

use super::stepping::{is_within, relative_cost};
use crate::formula::Scalar;
use crate::model::State;
use crate::slices::pause;

/// The cube of a wave's unknowns, times the waves that leap in one slice.
const SLICE: usize = 8000;

pub(crate) struct Leaping<T> {
    initial: Solution<T>,
    leaps: Leaps<T>,
    dt: T,
    /// The size at which the solution has blown up.
    bound: f64,
    waves_per_slice: usize,
    /// The time of the last step before it blows up, once that has been found.
    blow_up: Cell<Option<T>>,
}

impl<T: Scalar> Leaping<T> {
    /// Each wave has so many `unknowns`, and takes steps of `dt`.
    pub(crate) fn new(
        initial: Solution<T>,
        leaps: Leaps<T>,
        unknowns: usize,
        dt: T,
        bound: f64,
    ) -> Self {
        let waves_per_slice = SLICE.div_ceil(relative_cost::<T>() * unknowns.max(4).pow(3));
        Self { initial, leaps, dt, bound, waves_per_slice, blow_up: Cell::new(None) }
    }

    pub(super) async fn state(&self, asked: T) -> State<T> {
        loop {
            let stop = self.blow_up.get().filter(|&stop| stop + self.dt <= asked);
            let time = stop.unwrap_or(asked);
            let solution = self.at(time).await;
            if self.blow_up.get().is_some() || is_within(&solution, self.bound) {
                return State {
                    time,
                    solution,
                    blew_up: stop.is_some(),
                    outgrowth: None,
                    troubled: Vec::new(),
                };
            }
            self.blow_up.set(Some(self.last_sound_time().await));
        }
    }

    async fn at(&self, time: T) -> Solution<T> {
        if time.is_zero() {
            return self.initial.clone();
        }
        let mut moved = Vec::new();
        for i in 0..self.leaps.count() {
            moved.push(self.leaps.moved(i, time));
            if (i + 1) % self.waves_per_slice == 0 {
                pause().await;
            }
        }
        self.leaps.solution(&moved)
    }

    /// Doubles the number of steps until the solution has blown up, and then closes in on the last sound one.
    async fn last_sound_time(&self) -> T {
        let (mut low, mut high) = (0.0, f64::INFINITY);
        while high - low > 1.0_f64.max(1e-9 * low) && low < 1e30 {
            let steps =
                if high.is_finite() { ((low + high) / 2.0).floor() } else { 2.0 * low + 1.0 };
            let is_sound = is_within(&self.at(T::from_f64(steps) * self.dt).await, self.bound);
            *(if is_sound { &mut low } else { &mut high }) = steps;
            pause().await;
        }
        T::from_f64(low) * self.dt
    }
}
