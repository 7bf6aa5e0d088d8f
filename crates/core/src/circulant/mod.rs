//! The Fourier analysis of any linear operator on a uniform periodic mesh.
//!
//! Such an operator is block circulant. On a wave that gains the phase θ from cell to cell, it acts as one small
//! matrix M(θ). The module `fourier` knows the modes of advection in closed form, and this one needs only an
//! operator to probe.

mod eigenvalues;
mod leaps;
mod symbol;

pub use eigenvalues::Eigenvalues;
pub use leaps::Leaps;
pub use symbol::{BlockSymbol, Maker};
