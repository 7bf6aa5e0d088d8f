//! Runge–Kutta steps of advection, dc/dt = M c, by the fast kernel.

use alloc::vec::Vec;
use core::any::Any;

use super::kernel::{Step, fold};
use crate::mesh::Mesh;
use crate::operator::{Advection, Operator};
use crate::scalar::{DoubleDouble, Real};
use crate::solution::Solution;

/// Splits a time into ⌊t/Δt⌋ whole steps and the shorter step that remains.
pub fn whole_steps<T: Real>(time: T, dt: T) -> (T, T) {
    let steps = (time / dt).floor();
    (steps, time - steps * dt)
}

/// Steps advection in time, by an explicit Runge–Kutta method with as many stages as its order.
///
/// The operator M of [`Advection`] is linear and constant, so all such methods of order s take the
/// same step, Σ_{k≤s} (Δt M)^k / k!. That defines the step for any order, and it costs O(s p) a cell.
/// It is the step of [`RungeKutta`](crate::RungeKutta), to rounding. The
/// [crate's example](crate) uses one.
#[derive(Clone, Debug)]
pub struct Stepper<T: Real> {
    operator: Advection<T>,
    order: usize,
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
        let operator = Advection::new(mesh, degree, speed);
        let mut speeds: Vec<T> = operator.speeds.iter().map(|speed| speed.abs()).collect();
        if operator.flux.is_leftward() {
            speeds.reverse();
        }
        Self { order, folded_speeds: fold(&speeds, 1), operator }
    }

    /// The same, with the [`Flux`](crate::Flux) of this bias.
    pub fn with_bias(self, bias: f64) -> Self {
        Self { operator: self.operator.with_bias(bias), ..self }
    }

    /// The rate of change ∂U/∂t = M c of a solution.
    ///
    /// # Panics
    /// If the solution is not of this degree and mesh.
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
        // Generic code is compiled with its caller's settings, which may favour size. The two scalars
        // therefore go through functions that are not generic.
        let (stepper, solution): (&dyn Any, &mut dyn Any) = (self, solution);
        let length: &dyn Any = &dt;
        macro_rules! compiled_here {
            ($($scalar:ty),*) => {$(
                if let (Some(stepper), Some(solution), Some(&dt)) =
                    (stepper.downcast_ref(), solution.downcast_mut(), length.downcast_ref())
                {
                    #[inline(never)]
                    fn run(stepper: &Stepper<$scalar>, solution: &mut Solution<$scalar>, dt: $scalar, count: u64, bound: f64) -> u64 {
                        stepper.run_kernel(solution, dt, count, bound)
                    }
                    return run(stepper, solution, dt, count, bound);
                }
            )*};
        }
        compiled_here!(f64, DoubleDouble);
        unreachable!("there is no other scalar")
    }

    fn run_kernel(&self, solution: &mut Solution<T>, dt: T, count: u64, bound: f64) -> u64 {
        let (degree, cells) = (self.operator.degree, self.operator.speeds.len());
        solution.assert_in(degree, cells);
        let flux = self.operator.flux;
        let mut step = Step::<T>::new(degree + 1, cells, &self.folded_speeds, self.order, dt, flux);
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
