//! The error on one cell.

use alloc::vec::Vec;

use crate::basis::element::Element;
use crate::basis::legendre::Series;
use crate::flux::NumericalFlux;
use crate::mesh::{Cell, intervals};
use crate::scalar::{ordinal, peak, sum, weighted_norm};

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
    pub flux: NumericalFlux,
    /// ε at the flux's [Radau points](crate::NumericalFlux::radau_points). With the paper's flux they
    /// are the p+1 roots of R⁻, and the downwind point is last.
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
        let piece = &self.pieces[self.piece_at(xi)];
        piece.error.at(piece.span.xi(xi))
    }

    /// The root mean square of the error over the cell.
    pub fn rms(&self) -> f64 {
        self.sizes.rms
    }

    /// The number of the piece that holds ξ.
    pub(super) fn piece_at(&self, xi: f64) -> usize {
        self.pieces.partition_point(|piece| piece.span.right < xi).min(self.pieces.len() - 1)
    }

    /// The root mean square of ε plus a function that is a polynomial between the `cuts`. That function
    /// is given a stretch of ξ, and adds its values at the points of `element` on it.
    pub(crate) fn rms_with(
        &self,
        mut cuts: Vec<f64>,
        element: &Element<f64>,
        add: impl Fn(&Cell<f64>, &mut [f64]),
    ) -> f64 {
        cuts.extend(self.pieces.iter().flat_map(|piece| [piece.span.left, piece.span.right]));
        cuts.sort_by_cached_key(|&it| ordinal(it));
        // Cuts that are meant to be one differ by rounding.
        cuts.dedup_by(|next, kept| *next - *kept < 1e-12);
        let mut terms = Vec::with_capacity(cuts.len() * element.points.len());
        for span in intervals(&cuts) {
            let piece = &self.pieces[self.piece_at(span.x(0.0))];
            let mut values = element.sample(span, |xi| piece.span.xi(xi));
            piece.error.map_points(&mut values);
            add(&span, &mut values);
            terms
                .extend(element.weights.iter().map(|weight| weight * span.width / 4.0).zip(values));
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
    pub(crate) fn sampled(element: &Element<f64>, errors: &[f64]) -> Self {
        Self {
            mean: sum(element.weights.iter().zip(errors).map(|(w, error)| w / 2.0 * error.abs())),
            rms: element.rms(errors),
            max: peak(errors.iter().copied()),
        }
    }
}
