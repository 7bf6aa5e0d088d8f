//! Ways to turn initial data into a DG solution.

mod correction;
mod projection;

pub use correction::Corrector;
pub use projection::{Projection, Projector};
