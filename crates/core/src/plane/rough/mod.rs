//! Adaptive integration of rough initial conditions: those that jump or have a corner along a curve, and those
//! with detail that a fixed grid of Gauss points would miss.
//!
//! A [`Tiling`] cuts the square once into tiles, guided by interval arithmetic, so that no feature lies hidden
//! inside a tile. At any time a cell is then the union of parts of shifted tiles. A part on which the function
//! is smooth takes a product of Gauss rules. A part that a curve crosses takes an iterated rule, whose lines
//! are split where they meet the curve, as in Saye's method (SIAM J. Sci. Comput. 37, 2015). Every rule
//! estimates its own error. All of this works in doubles.

mod cubature;
mod error;
mod integrand;
mod line;
mod projection;
mod sweep;
mod tiling;

use alloc::vec::Vec;

pub(super) use error::{RoughError, RoughExtent};
pub(super) use projection::RoughProjection;
pub(super) use sweep::Placement;
pub use tiling::Tiling;

use crate::mesh::Cell;

/// A rectangle: its stretch of x, and its stretch of y.
type Rectangle = [Cell<f64>; 2];

/// A function of x and y that is made of smooth branches, as a formula with `abs` or `<` in it is.
pub trait Piecewise {
    /// The value at a point.
    fn at(&self, point: [f64; 2]) -> f64;

    /// A row of values for each of the `ys`.
    fn on_grid(&self, xs: &[f64], ys: &[f64]) -> Vec<f64>;

    /// A number that is the same for two points only if the function takes the same branch at both.
    fn branch(&self, point: [f64; 2]) -> u64;

    /// What can be said of the function on a rectangle, which is given by its least and its greatest x, and
    /// then by the same of y.
    fn enclose(&self, rectangle: [[f64; 2]; 2]) -> Enclosure;
}

/// What interval arithmetic shows of a [`Piecewise`] function on a rectangle.
///
/// The *slope* of lines against a family of curves is the least ratio of two derivatives of the quantity that
/// is constant on the curves: that along the lines over that across them. It is 0 where a line may touch a
/// curve or meet it twice, and infinite where there are no curves, or only some that are parallel to an axis.
#[derive(Clone, Copy, Debug)]
pub struct Enclosure {
    /// A lower and an upper bound of the values.
    pub range: [f64; 2],
    /// Whether the function may change its branch, or come close to a singularity.
    pub may_break: bool,
    /// The slope of lines along x, and of lines along y, against the curves on which it does so.
    pub across_breaks: [f64; 2],
    /// The greatest height of any bump or front that is narrow enough to hide between Gauss points.
    pub hidden: f64,
    /// The slopes against the level curves of such bumps and fronts.
    pub across_fronts: [f64; 2],
}

/// The point that lies `along` a line in this direction, whose other coordinate is `at`.
fn point<T>(direction: usize, along: T, at: T) -> [T; 2] {
    if direction == 0 { [along, at] } else { [at, along] }
}

/// The part that two stretches share. Its width is negative if there is none.
pub(super) fn overlap(first: Cell<f64>, second: Cell<f64>) -> Cell<f64> {
    Cell::between(first.left.max(second.left), first.right.min(second.right))
}
