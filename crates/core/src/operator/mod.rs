//! The DG method in space: an operator turns a solution into its rate of change. How that rate is
//! followed in time is the business of the module `time`.

mod advection;
mod conservation;
mod limiter;
mod quirk;
mod riemann;
mod weak;

use alloc::{boxed::Box, vec::Vec};

pub use advection::Advection;
pub use conservation::Conservation;
pub use limiter::{Limiter, Limiting};
pub use quirk::Quirk;
pub use riemann::Riemann;
pub(crate) use riemann::Side;
pub(crate) use weak::{Sides, WeakDerivative};

use crate::scalar::Real;
use crate::solution::Solution;

/// The right-hand side of the ordinary differential equations that the DG method makes of a PDE.
pub trait Operator<T: Real> {
    /// Writes ∂U/∂t, for this `solution` at this `time`, over the whole of `rate`.
    ///
    /// # Panics
    /// It may, if `solution` or `rate` is not of the operator's degree and mesh.
    fn rate(&mut self, time: T, solution: &Solution<T>, rate: &mut Solution<T>);

    /// Whether its rate is known to be M c for a constant matrix M, so that a step is a polynomial in M.
    fn is_linear(&self) -> bool {
        false
    }

    /// Replaces c by c + τ_s M (… (c + τ₂ M (c + τ₁ M c))), `count` times over, where M c is its rate at any time.
    /// The `factors` are τ₁…τ_s. That takes fewer rates than the stages of a method of high order do.
    fn apply_polynomial(&mut self, factors: &[T], solution: &mut Solution<T>, count: u64) {
        let (mut stage, mut rate) = (solution.clone(), solution.clone());
        for _ in 0..count {
            for &tau in factors {
                self.rate(T::zero(), &stage, &mut rate);
                stage.set_to_sum(solution, tau, &rate);
            }
            solution.coefficients.copy_from_slice(&stage.coefficients);
        }
    }

    /// Tells it that a time step begins at this time.
    fn begin_step(&mut self, _time: T) {}

    /// Applies the operator's limiter, if it has one. A method that allows a limiter does so after each stage.
    fn limit(&mut self, _solution: &mut Solution<T>) {}

    /// The cells that its limiter has changed since the last step began.
    fn troubled(&self) -> Vec<usize> {
        Vec::new()
    }

    /// The greatest speed over width among the cells, in the solution whose rate was taken last. Times Δt, it
    /// is the CFL number that the solution really has. It is 0 for an operator whose speed never changes.
    fn crossing_rate(&self) -> f64 {
        0.0
    }
}

impl<T: Real> Operator<T> for Box<dyn Operator<T>> {
    fn rate(&mut self, time: T, solution: &Solution<T>, rate: &mut Solution<T>) {
        (**self).rate(time, solution, rate);
    }

    fn is_linear(&self) -> bool {
        (**self).is_linear()
    }

    fn apply_polynomial(&mut self, factors: &[T], solution: &mut Solution<T>, count: u64) {
        (**self).apply_polynomial(factors, solution, count);
    }

    fn begin_step(&mut self, time: T) {
        (**self).begin_step(time);
    }

    fn limit(&mut self, solution: &mut Solution<T>) {
        (**self).limit(solution);
    }

    fn troubled(&self) -> Vec<usize> {
        (**self).troubled()
    }

    fn crossing_rate(&self) -> f64 {
        (**self).crossing_rate()
    }
}
