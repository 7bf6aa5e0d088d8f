//! The exact solution at one time, as the measures of the error need it.

use alloc::{vec, vec::Vec};

use crate::mesh::Cell;
use crate::scalar::Real;

/// The exact solution u at one time, cell by cell. A [`Meter`](crate::Meter) measures against it.
///
/// For advection, [`Profile::shifted`](crate::Profile::shifted) gives one. Any other that is smooth
/// within each cell needs only its values and their rounding:
///
/// ```
/// use downwind_core::{Cell, Domain, ExactSolution, Mesh, Meter, Solution};
///
/// struct Ramp;
///
/// impl ExactSolution<f64> for Ramp {
///     fn at(&self, cell: &Cell<f64>, xi: f64) -> f64 {
///         cell.x(xi)
///     }
///
///     fn rounding(&self) -> f64 {
///         f64::EPSILON
///     }
/// }
///
/// let (mesh, zero) = (Mesh::uniform(Domain { left: 0.0, right: 1.0 }, 4), Solution::zero(1, 4));
/// let error = Meter::new(1).error(&mesh, &zero, Ramp).measures();
/// assert!((error.l1 - 0.5).abs() < 1e-15);
/// ```
pub trait ExactSolution<T: Real> {
    /// The value of u at the point ξ of a cell. Where u jumps at an end of the cell, this is the limit
    /// from inside.
    fn at(&self, cell: &Cell<T>, xi: T) -> T;

    /// About how large the rounding error in one value is.
    fn rounding(&self) -> f64;

    /// The stretches of ξ that fill a cell, on each of which u is a polynomial of degree 15 to
    /// rounding. Integrals are split between them. By default a cell is one piece.
    fn pieces(&self, _cell: &Cell<T>) -> Vec<Cell<T>> {
        vec![Cell::reference()]
    }

    /// The value of u at the point `s` ∈ [−1, 1] of one of a cell's pieces. Where u jumps at an end
    /// of the piece, this is the limit from inside.
    fn in_piece(&self, cell: &Cell<T>, piece: &Cell<T>, s: T) -> T {
        self.at(cell, piece.x(s))
    }

    /// Whether the wave moves to the left in a cell, if that differs from cell to cell. Its downwind end and
    /// its Radau points follow this. By default they follow the meter's flux.
    fn is_leftward(&self, _cell: &Cell<T>) -> Option<bool> {
        None
    }

    /// Whether the domain is periodic, as by default it is.
    fn is_periodic(&self) -> bool {
        true
    }
}

/// One type stands for many kinds of exact solution, so that a meter is compiled once for them all.
impl<T: Real> ExactSolution<T> for &dyn ExactSolution<T> {
    fn at(&self, cell: &Cell<T>, xi: T) -> T {
        (**self).at(cell, xi)
    }

    fn rounding(&self) -> f64 {
        (**self).rounding()
    }

    fn pieces(&self, cell: &Cell<T>) -> Vec<Cell<T>> {
        (**self).pieces(cell)
    }

    fn in_piece(&self, cell: &Cell<T>, piece: &Cell<T>, s: T) -> T {
        (**self).in_piece(cell, piece, s)
    }

    fn is_leftward(&self, cell: &Cell<T>) -> Option<bool> {
        (**self).is_leftward(cell)
    }

    fn is_periodic(&self) -> bool {
        (**self).is_periodic()
    }
}
