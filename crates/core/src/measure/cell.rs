//! The error on one cell.

use alloc::vec::Vec;

use crate::basis::legendre::Series;
use crate::basis::nodes::Rule;
use crate::flux::Flux;
use crate::mesh::Cell;
use crate::scalar::{peak, sum, weighted_norm};

/// The error on a stretch of a cell where the exact solution is smooth.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Piece {
    /// The stretch, in the cell's coordinate ξ.
    pub span: Cell<f64>,
    /// ε, with [−1, 1] laid over the stretch.
    pub error: Series<f64>,
}

/// All that is measured or drawn of one cell's error.
#[derive(Clone, Debug)]
pub struct CellError {
    /// The flux as this cell sees it, which says which way the wave moves here.
    pub flux: Flux,
    /// ε at the flux's [marks](crate::Flux::marks). With the paper's flux they are the p+1 roots of R⁻,
    /// and the downwind point is last.
    pub at_radau: Vec<f64>,
    /// ε at the end by which the wave leaves the cell.
    pub downwind: f64,
    /// Û − u on the face at that end.
    pub trace: f64,
    /// The error ε across the cell, as a polynomial on each piece.
    pub pieces: Vec<Piece>,
    /// The least value of the error ε in the cell, with its sign.
    pub low: f64,
    /// The greatest value of the error ε in the cell, with its sign.
    pub high: f64,
    pub(super) sizes: Sizes,
    /// What a sampled meter sees of those sizes.
    pub(super) sampled: Option<Sizes>,
    /// ∫ ε P_m dξ for m = 0…p.
    pub(crate) moments: Vec<f64>,
}

impl CellError {
    /// The error at the point ξ of the cell.
    pub fn at(&self, xi: f64) -> f64 {
        let before = self.pieces.partition_point(|piece| piece.span.right < xi);
        let piece = &self.pieces[before.min(self.pieces.len() - 1)];
        piece.error.at(piece.span.xi(xi))
    }

    /// The root mean square of ε plus a function that is a polynomial between the `cuts`. That function
    /// is given a stretch of ξ, and adds its values at the points of `rule` on it.
    pub(crate) fn rms_with(
        &self,
        mut cuts: Vec<f64>,
        rule: &Rule<f64>,
        add: impl Fn(&Cell<f64>, &mut [f64]),
    ) -> f64 {
        cuts.extend(self.pieces.iter().flat_map(|piece| [piece.span.left, piece.span.right]));
        cuts.sort_by(f64::total_cmp);
        // Cuts that are meant to be one differ by rounding.
        cuts.dedup_by(|next, kept| *next - *kept < 1e-12);
        let mut terms = Vec::new();
        for ends in cuts.windows(2) {
            let span = Cell::between(ends[0], ends[1]);
            let mut values = Vec::from_iter(rule.points.iter().map(|&s| self.at(span.x(s))));
            add(&span, &mut values);
            terms.extend(rule.weights.iter().map(|weight| weight * span.width / 4.0).zip(values));
        }
        weighted_norm(terms.into_iter())
    }
}

/// How large an error is over one cell.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sizes {
    pub(crate) mean: f64,
    pub(crate) rms: f64,
    pub(crate) max: f64,
}

impl Sizes {
    /// As a Gauss rule sees them, from the `errors` at its points.
    pub(crate) fn sampled(rule: &Rule<f64>, errors: &[f64]) -> Self {
        let terms = rule.weights.iter().zip(errors).map(|(weight, &error)| (weight / 2.0, error));
        Self {
            mean: sum(terms.clone().map(|(weight, error)| weight * error.abs())),
            rms: weighted_norm(terms),
            max: peak(errors.iter().copied()),
        }
    }
}
