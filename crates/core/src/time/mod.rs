//! The DG method in time. [`RungeKutta`] follows any operator, stage by stage. [`Stepper`] fuses the
//! stages with the operator of advection, and is many times as fast. The module `fused` does the like for the other operators.

pub(crate) mod horner;
mod integrator;
mod kernel;
mod runge_kutta;
mod stepper;
mod tableaux;

pub use integrator::Integrator;
pub use runge_kutta::RungeKutta;
pub use stepper::{Stepper, whole_steps};
