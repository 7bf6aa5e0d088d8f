//! Polynomials on the reference cell [−1, 1]: the Legendre basis, its nodes and quadrature rules, and
//! the small linear systems that interpolation in it leads to.

pub(crate) mod legendre;
pub(crate) mod lu;
pub(crate) mod nodes;
