//! Advection in the plane.

mod numbers;
mod page;
mod rough;
mod settings;

const HILLS: &str = "dim=2&u0=sin(pi*x)*sin(pi*y)";
