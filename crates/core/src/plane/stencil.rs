//! Linear maps that act on a grid one direction at a time. Evaluating, projecting and interpolating in
//! 2D are each one such map along the rows, and one across them.

use alloc::{vec, vec::Vec};

use crate::basis::element::Element;
use crate::scalar::Real;

/// A weighted sum of some neighbours in a list.
#[derive(Clone, Debug)]
pub(super) struct Stencil<T> {
    pub(super) first: usize,
    pub(super) weights: Vec<T>,
}

impl<T: Real> Stencil<T> {
    /// The weighted sum of the first entries of a list.
    pub(super) fn of(weights: Vec<T>) -> Self {
        Self { first: 0, weights }
    }

    /// The stencils that give the Legendre coefficients on the piece with this number, from a list of
    /// the values at the element's points on each piece.
    pub(super) fn coefficients(element: &Element<T>, piece: usize) -> Vec<Self> {
        let first = piece * element.points.len();
        element.projection.iter().map(|row| Self { first, weights: row.clone() }).collect()
    }
}

/// Applies the stencils in x and those in y to a grid that is `width` wide.
pub(super) fn product<T: Real>(
    [in_x, in_y]: [&[Stencil<T>]; 2],
    grid: &[T],
    width: usize,
) -> Vec<T> {
    along(in_x, &across(in_y, grid, width), width)
}

/// Applies the stencils along each row of a grid that is `width` wide.
pub(super) fn along<T: Real>(stencils: &[Stencil<T>], grid: &[T], width: usize) -> Vec<T> {
    let height = grid.len() / width;
    let (mut columns, mut rows) =
        (vec![T::zero(); grid.len()], vec![T::zero(); height * stencils.len()]);
    if !rows.is_empty() {
        T::transpose(grid, width, &mut columns);
        T::transpose(&across(stencils, &columns, height), height, &mut rows);
    }
    rows
}

/// Makes one row with each stencil, from the rows of a grid that is `width` wide.
pub(super) fn across<T: Real>(stencils: &[Stencil<T>], grid: &[T], width: usize) -> Vec<T> {
    let mut rows = vec![T::zero(); width * stencils.len()];
    for (stencil, row) in stencils.iter().zip(rows.chunks_exact_mut(width)) {
        T::combine(&stencil.weights, &grid[stencil.first * width..], row);
    }
    rows
}

/// The columns of a grid that is `width` wide, as rows.
pub(super) fn transposed<T: Real>(grid: &[T], width: usize) -> Vec<T> {
    let mut columns = grid.to_vec();
    T::transpose(grid, width, &mut columns);
    columns
}
