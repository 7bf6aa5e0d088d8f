//! What the solver knows of the equation's true solution.

mod advected;
mod exact;

pub use advected::Exact;
pub use exact::ExactSolution;
