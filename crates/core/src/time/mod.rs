//! The DG method in time. [`RungeKutta`] follows any operator, stage by stage. [`Stepper`] fuses the
//! stages with the operator of advection, and is many times as fast.

pub(crate) mod horner;
mod kernel;
mod runge_kutta;
mod stepper;

pub use runge_kutta::RungeKutta;
pub use stepper::{Stepper, whole_steps};
