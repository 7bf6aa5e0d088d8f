//! The equation, and what the solver knows of its true solution.

mod advected;
mod characteristics;
mod exact;
mod flow;
mod law;
mod paths;
mod pointwise;
mod shocks;

pub use advected::Exact;
pub use characteristics::Characteristics;
pub use exact::ExactSolution;
pub use flow::Flow;
pub use law::{Batch, Law};
pub use pointwise::{Pointwise, Resolver};
pub use shocks::Wave;
