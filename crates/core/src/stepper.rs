//! The upwind DG operator M, and Runge–Kutta steps of dc/dt = M c.

use alloc::vec::Vec;
use core::mem::swap;

use crate::mesh::Mesh;
use crate::real::{Real, sum};
use crate::solution::Solution;

/// Splits a time into ⌊t/Δt⌋ whole steps and the shorter step that remains.
pub fn whole_steps<T: Real>(time: T, dt: T) -> (T, T) {
    let steps = (time / dt).floor();
    (steps, time - steps * dt)
}

/// An explicit Runge–Kutta method with as many stages as its order.
///
/// M is linear and constant, so all such methods of order s take the same step,
/// Σ_{k≤s} (Δt M)^k / k!. A step costs O(s p) a cell and allocates nothing.
#[derive(Clone, Debug)]
pub struct Stepper<T> {
    degree: usize,
    order: usize,
    /// a/h_j.
    rates: Vec<T>,
}

impl<T: Real> Stepper<T> {
    /// The method of the given order, for a wave of positive `speed`.
    pub fn new(mesh: &Mesh<T>, degree: usize, speed: T, order: usize) -> Self {
        let rates = mesh.cells().iter().map(|cell| speed / cell.width).collect();
        Self { degree, order, rates }
    }

    /// Writes into `to` the solution one step of `dt` after `from`.
    ///
    /// # Panics
    /// If either solution is not of this degree and mesh.
    pub fn step(&self, from: &Solution<T>, dt: T, to: &mut Solution<T>) {
        let (c, v) = (&from.coefficients[..], &mut to.coefficients[..]);
        assert_eq!(c.len(), self.rates.len() * (self.degree + 1), "a solution of another space");
        v.copy_from_slice(c);
        // Horner's form: c + Δt M (c + Δt/2 M (c + Δt/3 M (…))), from the inside out.
        for k in (1..=self.order).rev() {
            let tau = dt / T::whole(k);
            // A constant number of modes lets the compiler unroll the loops over a cell.
            macro_rules! unrolled {
                ($($modes:literal)*) => {
                    match self.degree + 1 {
                        $($modes => stage($modes, &self.rates, tau, c, v),)*
                        modes => stage(modes, &self.rates, tau, c, v),
                    }
                };
            }
            unrolled!(1 2 3 4 5 6 7 8 9 10 11);
        }
    }

    /// ∂U/∂t = M c.
    pub fn rate(&self, solution: &Solution<T>) -> Solution<T> {
        let (zero, mut rate) = (Solution::zero(self.degree, self.rates.len()), solution.clone());
        stage(self.degree + 1, &self.rates, T::one(), &zero.coefficients, &mut rate.coefficients);
        rate
    }

    /// An order and a step at which the method has no time error beyond rounding.
    pub fn exact_order_and_step(mesh: &Mesh<T>, degree: usize, speed: T) -> (usize, T) {
        // ‖Δt M‖ is then under 2, so the first term that is left out is under 2^k/k!.
        let step = mesh.min_width() / (speed * T::whole((degree + 1) * (degree + 1)));
        let (mut order, mut left_out) = (0, 2.0);
        while left_out > T::EPSILON / 16.0 {
            order += 1;
            left_out *= 2.0 / (order + 1) as f64;
        }
        (order, step)
    }

    /// The solution `time` after `start`: whole steps of `dt`, and then one shorter step.
    pub fn advance(&self, start: &Solution<T>, dt: T, time: T) -> Solution<T> {
        let (steps, rest) = whole_steps(time, dt);
        let (mut now, mut next) = (start.clone(), start.clone());
        for _ in 0..steps.to_f64() as u64 {
            self.step(&now, dt, &mut next);
            swap(&mut now, &mut next);
        }
        self.step(&now, rest, &mut next);
        next
    }
}

/// v ← c + τ M v, where
///
/// (M v)_k = (a/h_j) (2k+1) [ 2 Σ_{m<k, k−m odd} v_m − V_j(1) + (−1)^k V_{j−1}(1) ].
///
/// A cell needs one number from its upwind neighbour, so the sweep can work in place.
#[inline(always)]
fn stage<T: Real>(modes: usize, rates: &[T], tau: T, c: &[T], v: &mut [T]) {
    let mut inflow = sum(v[v.len() - modes..].iter().copied()); // V_{j−1}(1)
    for ((v, c), &rate) in v.chunks_exact_mut(modes).zip(c.chunks_exact(modes)).zip(rates) {
        let outflow = sum(v.iter().copied()); // V_j(1)
        // The bracket above, for the next even k and the next odd k.
        let mut bracket = [inflow - outflow, -inflow - outflow];
        for k in 0..modes {
            bracket[1 - k % 2] += v[k] + v[k];
            v[k] = c[k] + tau * rate * T::whole(2 * k + 1) * bracket[k % 2];
        }
        inflow = outflow;
    }
}
