//! The initial projections, which turn an initial condition into a DG solution.

mod correction;
mod projector;

pub use correction::Corrector;
pub use projector::{Projection, Projector};
