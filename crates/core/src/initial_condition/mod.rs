//! The initial condition u₀, and what the solver has to know of it to integrate it exactly.

mod error;
mod partition;
mod profile;

pub use error::ProfileError;
pub use profile::{Jump, Profile};
