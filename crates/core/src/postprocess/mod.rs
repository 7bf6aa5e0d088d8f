//! What superconvergence is good for: estimating the error, and filtering it away.

mod estimate;
mod siac;
mod superclose;

pub use estimate::Estimator;
pub use siac::{SiacFilter, SiacFiltered};
pub use superclose::distance_to_projection;
