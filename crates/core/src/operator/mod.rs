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
