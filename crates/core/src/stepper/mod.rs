//! The upwind DG operator M, and Runge–Kutta steps of dc/dt = M c.

mod kernel;
mod pair;

use alloc::vec::Vec;

use kernel::{Step, fold};
pub(crate) use pair::Pair;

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
/// Σ_{k≤s} (Δt M)^k / k!. A step costs O(s p) a cell.
#[derive(Clone, Debug)]
pub struct Stepper<T: Real> {
    degree: usize,
    order: usize,
    /// 2a/h_j.
    rates: Vec<T>,
    folded_rates: Vec<T::Pair>,
}

impl<T: Real> Stepper<T> {
    /// The method of the given order, for a wave of positive `speed`.
    ///
    /// # Panics
    /// If the order or the speed is not positive.
    pub fn new(mesh: &Mesh<T>, degree: usize, speed: T, order: usize) -> Self {
        assert!(order > 0 && speed > T::zero(), "the order and the speed are positive");
        let rates: Vec<T> = mesh.cells().iter().map(|cell| speed / cell.width.half()).collect();
        Self { degree, order, folded_rates: fold(&rates, 1), rates }
    }

    /// ∂U/∂t = M c, where
    ///
    /// (M c)_k = (2a/h_j) (2k+1) [ Σ_{m<k, k−m odd} c_m − U_j(1)/2 + (−1)^k U_{j−1}(1)/2 ].
    ///
    /// # Panics
    /// If the solution is not of this degree and mesh.
    pub fn rate(&self, solution: &Solution<T>) -> Solution<T> {
        solution.assert_in(self.degree, self.rates.len());
        let (cells, mut rate) = (self.rates.len(), solution.clone());
        for j in 0..cells {
            let [outflow, inflow] = [j, (j + cells - 1) % cells].map(|j| solution.at(j, T::one()));
            for k in 0..=self.degree {
                let volume = sum((0..k).rev().step_by(2).map(|m| solution.cell(j)[m]));
                let flux = if k % 2 == 0 { inflow - outflow } else { -inflow - outflow };
                rate.cell_mut(j)[k] = self.rates[j] * T::whole(2 * k + 1) * (volume + flux.half());
            }
        }
        rate
    }

    /// Takes `count` steps of `dt` in place, but stops before one in which the solution would outgrow
    /// about `bound`. Gives the number of steps that it took. A call allocates, and a step does not.
    ///
    /// # Panics
    /// If the solution is not of this degree and mesh.
    pub fn steps(&self, solution: &mut Solution<T>, dt: T, count: u64, bound: f64) -> u64 {
        solution.assert_in(self.degree, self.rates.len());
        let mut step =
            Step::<T>::new(self.degree + 1, self.rates.len(), &self.folded_rates, self.order, dt);
        step.repeat(&mut solution.coefficients, count, bound)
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

    /// The solution `time` after `start`: whole steps of `dt`, and then one shorter step. A run that
    /// overflows gives NaN.
    ///
    /// # Panics
    /// If the solution is not of this degree and mesh, `dt` is not positive, or `time` is negative.
    pub fn advance(&self, start: &Solution<T>, dt: T, time: T) -> Solution<T> {
        assert!(dt > T::zero() && time >= T::zero(), "time runs forward");
        let ((whole, rest), mut solution) = (whole_steps(time, dt), start.clone());
        for (dt, count) in [(dt, whole.to_f64() as u64), (rest, 1)] {
            if self.steps(&mut solution, dt, count, f64::INFINITY) < count {
                solution.coefficients.fill(T::from_f64(f64::NAN));
            }
        }
        solution
    }
}
