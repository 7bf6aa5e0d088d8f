//! The numbers that the solver computes with: `f64`, and [`DoubleDouble`] for 32 digits.

pub(crate) mod arrays;
mod double;
mod double_double;
mod pair;
mod real;
mod root;
mod sums;

pub use arrays::Arithmetic;
pub(crate) use arrays::Arrays;
pub(crate) use double::sqrt;
pub use double_double::DoubleDouble;
pub(crate) use pair::Pair;
pub use real::Real;
pub(crate) use root::{differ_in_sign, root};
pub use sums::ordinal;
pub(crate) use sums::{dot, norm_of_table, norm_of_terms, peak, sum, weighted_norm};
