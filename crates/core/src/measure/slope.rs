//! The error of the slope, from the error itself, where the exact solution's slope is not known.

use alloc::vec::Vec;

use super::cell::CellError;
use super::meter::Meter;
use crate::basis::legendre::Series;
use crate::equation::ExactSolution;
use crate::mesh::{Cell, Mesh};
use crate::solution::Solution;

/// −ε_x on one cell, so that U = 0 has the error ε_x against it.
struct Slope<'a> {
    error: &'a CellError,
    /// The derivative of each of its pieces, in that piece's own coordinate.
    pieces: Vec<Series<f64>>,
}

impl ExactSolution<f64> for Slope<'_> {
    fn at(&self, cell: &Cell<f64>, xi: f64) -> f64 {
        let i = self.error.piece_at(xi);
        let span = self.error.pieces[i].span;
        -4.0 * self.pieces[i].at(span.xi(xi)) / (span.width * cell.width)
    }

    fn rounding(&self) -> f64 {
        0.0
    }

    fn pieces(&self, _: &Cell<f64>) -> Vec<Cell<f64>> {
        self.error.pieces.iter().map(|piece| piece.span).collect()
    }

    fn is_leftward(&self, _: &Cell<f64>) -> Option<bool> {
        Some(self.error.flux.is_leftward())
    }
}

impl Meter<f64> {
    /// The error ε_x of the slope on cell j, whose error is `error`. The meter is one
    /// [for slopes](Self::for_slopes).
    #[doc(hidden)]
    pub fn slope_of(&self, mesh: &Mesh<f64>, j: usize, error: &CellError) -> CellError {
        let pieces = error.pieces.iter().map(|piece| piece.error.derivative()).collect();
        let (cell, zero) = (mesh.part(j..j + 1), Solution::zero(error.moments.len() - 1, 1));
        self.error(&cell, &zero, Slope { error, pieces }).cell(0)
    }
}
