//! What superconvergence is good for: estimating the error, and filtering it away.

mod estimate;
mod filter;
mod superclose;

pub use estimate::Estimator;
pub use filter::{Filter, Filtered};
pub use superclose::distance_to_projection;
