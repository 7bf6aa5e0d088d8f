//! Runge–Kutta steps of advection, dc/dt = M c, by the fast kernel.

use alloc::vec::Vec;

use super::horner::Horner;
use super::integrator::Integrator;
use super::kernel::{Step, fold};
use crate::flux::NumericalFlux;
use crate::mesh::Mesh;
use crate::operator::{Advection, Operator};
use crate::scalar::Real;
use crate::solution::Solution;

/// Splits a time into ⌊t/Δt⌋ whole steps and the shorter step that remains.
pub fn whole_steps<T: Real>(time: T, dt: T) -> (T, T) {
    let steps = (time / dt).floor();
    (steps, time - steps * dt)
}

/// Steps advection in time, by an explicit Runge–Kutta method with as many stages as its order.
///
/// The DG operator M is linear and constant, so all such methods of order s take the
/// same step, Σ_{k≤s} (Δt M)^k / k!. That defines the step for any order, and it costs O(s p) a cell.
/// The [crate's example](crate) uses one.
#[derive(Clone, Debug)]
pub struct Stepper<T: Real> {
    operator: Advection<T>,
    method: Integrator,
    /// The sizes of the operator's speeds in the order in which the wave meets them, two to a vector.
    folded_speeds: Vec<T::Pair>,
}

impl<T: Real> Stepper<T> {
    /// The method of the given order, with the upwind flux.
    ///
    /// # Panics
    /// If the order or the speed is 0.
    pub fn new(mesh: &Mesh<T>, degree: usize, speed: T, order: usize) -> Self {
        assert!(order > 0, "the order is positive");
        let operator = Advection::new(mesh, degree, speed, NumericalFlux::UPWIND);
        let mut speeds: Vec<T> = operator.speeds.iter().map(|speed| speed.abs()).collect();
        if operator.flux.is_leftward() {
            speeds.reverse();
        }
        Self { method: order.into(), folded_speeds: fold(&speeds, 1), operator }
    }

    /// Takes another numerical flux and another Runge–Kutta method.
    #[doc(hidden)]
    pub fn with_scheme(mut self, flux: NumericalFlux, method: Integrator) -> Self {
        self.operator.flux = flux.for_speed(self.operator.flux.downwind_end());
        Self { method, ..self }
    }

    /// The rate of change ∂U/∂t = M c of a solution.
    #[doc(hidden)]
    pub fn rate(&self, solution: &Solution<T>) -> Solution<T> {
        let mut rate = solution.clone();
        self.operator.clone().rate(T::zero(), solution, &mut rate);
        rate
    }

    /// Takes `count` steps of `dt` in place, but stops before one in which the solution would outgrow
    /// about `bound`. Gives the number of steps that it took. A call allocates, and a step does not.
    ///
    /// # Panics
    /// If the solution is not of this degree and mesh.
    pub fn steps(&self, solution: &mut Solution<T>, dt: T, count: u64, bound: f64) -> u64 {
        let (degree, cells) = (self.operator.degree, self.operator.speeds.len());
        solution.assert_in(degree, cells);
        let flux = self.operator.flux;
        let horner = Horner::new(self.method, dt, flux);
        let step = Step {
            modes: degree + 1,
            cells,
            rates: &self.folded_speeds,
            is_upwind: flux.is_upwind() && degree > 0,
            horner,
        };
        // The kernel knows only a wave that moves to the right.
        if flux.is_leftward() {
            solution.mirror();
        }
        let taken = step.repeat(&mut solution.coefficients, count, bound);
        if flux.is_leftward() {
            solution.mirror();
        }
        taken
    }

    /// An order and a step at which the method has no time error beyond rounding. A flux that damps
    /// more than the upwind one needs the step of a speed that is so many times higher.
    #[doc(hidden)]
    pub fn exact_order_and_step(mesh: &Mesh<T>, degree: usize, speed: T) -> (usize, T) {
        // ‖Δt M‖ is then under 2, so the first term that is left out is under 2^k/k!.
        let step = mesh.min_width() / (speed.abs() * T::whole((degree + 1) * (degree + 1)));
        let (mut order, mut left_out) = (0, 2.0);
        while left_out > T::EPSILON / 16.0 {
            order += 1;
            left_out *= 2.0 / (order + 1) as f64;
        }
        (order, step)
    }

    /// The solution `time` after `initial`: whole steps of `dt`, and then one shorter step. A run that
    /// overflows gives NaN.
    ///
    /// # Panics
    /// If the solution is not of this degree and mesh, `dt` is not positive, or `time` is negative.
    pub fn advance(&self, initial: &Solution<T>, dt: T, time: T) -> Solution<T> {
        assert!(dt > T::zero() && time >= T::zero(), "time runs forward");
        let ((whole, rest), mut solution) = (whole_steps(time, dt), initial.clone());
        for (dt, count) in [(dt, whole.to_f64() as u64), (rest, 1)] {
            if self.steps(&mut solution, dt, count, f64::INFINITY) < count {
                solution.coefficients.fill(T::from_f64(f64::NAN));
            }
        }
        solution
    }
}
