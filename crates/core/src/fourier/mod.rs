//! The Fourier analysis of the method.
//!
//! A mode is U = Û e^{−aωt}, and z = ωh is its frequency: Re z is its decay, and Im z its turning,
//! while the wave crosses one cell. On a uniform mesh it gains the phase θ from cell to cell, and
//! the exact wave has z = iθ.

mod aberth;
mod complex;
mod fft;
mod modes;
mod pade;
mod spectrum;
mod stability;
mod timing;

pub use modes::{Analysis, Mode, Modes};
pub use pade::Pade;
pub use spectrum::Spectrum;
pub use stability::Stability;
pub use timing::Timing;
