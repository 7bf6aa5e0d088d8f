//! Diffusion: the term ν u_xx in the DG method, and the exact solution of convection–diffusion.

mod heat;
mod operator;

pub use heat::{HeatFlow, Snapshot};
pub use operator::{Diffusion, Gradient, Viscous};
