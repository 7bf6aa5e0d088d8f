//! Linear acoustics, P_t + a v_x = 0 and v_t + a P_x = 0, with the pressure P and the velocity v.
//!
//! A solution has 2N rows: the pressure's N cells, and then the velocity's.

mod exact;
mod operator;

pub use exact::{Field, Superposition};
pub use operator::{Acoustics, WaveFlux};
