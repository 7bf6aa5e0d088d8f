//! The error ε = U − u, and its measures.
//!
//! The difference and its moments are taken in the scalar. What is left is small and free of
//! cancellation, so doubles hold it to full relative accuracy.

mod cell;
mod measures;
mod meter;
mod slope;

pub use cell::CellError;
pub use measures::{Measures, Norm};
pub use meter::{ErrorField, Meter};
