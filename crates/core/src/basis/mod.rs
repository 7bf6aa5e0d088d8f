//! Polynomials on the reference cell [−1, 1]: the Legendre basis, its special points, the reference
//! element, and the small linear systems that interpolation leads to.

pub(crate) mod element;
pub(crate) mod legendre;
pub(crate) mod lu;
pub(crate) mod nodes;
