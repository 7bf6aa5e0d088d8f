//! The Fourier analysis of the method.
//!
//! A mode is U = Û e^{−aωt}, and z = ωh is its frequency: Re z is its decay, and Im z its turning,
//! while the wave crosses one cell. On a uniform mesh it gains the phase θ from cell to cell, and
//! the exact wave has z = iθ. A wave that moves to the left is analysed as its mirror image, so a is
//! positive here, and θ is the phase gained downwind.

mod aberth;
mod complex;
mod fft;
mod modes;
mod pade;
mod spectrum;
mod stability;
mod symbol;
mod timing;
mod uneven;
mod unfolding;

pub(crate) use complex::{rms, size, turn, turn_less_one};
pub(crate) use fft::Fft;
pub(crate) use modes::blow_up_time;
pub use modes::{Analysis, Mode, Modes};
pub use pade::Pade;
pub use spectrum::Spectrum;
pub use stability::Stability;
pub use symbol::Symbol;
pub use timing::Timing;
