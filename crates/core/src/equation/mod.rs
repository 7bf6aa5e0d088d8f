//! The equation, and what the solver knows of its exact solution.

mod advected;
mod characteristics;
mod conservation_law;
mod exact;
mod flow;
mod paths;
mod pointwise;
mod shocks;

pub use advected::Exact;
pub use characteristics::Characteristics;
pub use conservation_law::{Batch, ConservationLaw, FluxForm, Linear};
pub use exact::ExactSolution;
pub use flow::Flow;
pub use pointwise::{Pointwise, Resolver};
pub use shocks::Wave;
