//! The errors of all the cells, gathered into single numbers.

use alloc::vec::Vec;

use super::cell::{CellError, Sizes};
use crate::mesh::Mesh;
use crate::scalar::{Real, peak, sqrt, sum, weighted_norm};

/// How errors that are taken at some points of each cell, or once for a cell, become one number. A cell
/// counts by its width, and its points count alike.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Norm {
    /// The mean size.
    #[default]
    Mean,
    /// The root mean square.
    Rms,
    /// The largest size.
    Max,
}

impl Norm {
    /// The `total` of the cells so far, which starts at 0, with the `errors` of one more cell that covers
    /// this `share` of the domain. A cell with no points makes it NaN.
    pub fn add(self, total: f64, share: f64, errors: &[f64]) -> f64 {
        let count = errors.len() as f64;
        match self {
            _ if errors.is_empty() => f64::NAN,
            Self::Mean => total + share * (sum(errors.iter().map(|error| error.abs())) / count),
            Self::Rms => {
                let weight = sqrt(share / count);
                errors.iter().fold(total, |total, error| libm::hypot(total, weight * error))
            }
            Self::Max => total.max(peak(errors.iter().copied())),
        }
    }
}

/// Domain averages of the error.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Measures {
    /// The mean size of the error at the cells' downwind ends: for a > 0, (1/L) Σ h_j |ε_j(1)|.
    pub downwind: f64,
    /// The mean size of Û − u on the faces by which the wave leaves the cells. With the upwind flux it is
    /// `downwind`.
    pub trace: f64,
    /// The mean size of the error at the Radau points, or NaN if the numerical flux has none.
    pub radau: f64,
    /// The L¹ norm, as a mean: (1/L) ∫|ε| dx.
    pub l1: f64,
    /// The L² norm, as a root mean square: √((1/L) ∫ε² dx).
    pub l2: f64,
    /// The largest size of the error anywhere, also between the sampled points.
    pub max: f64,
    /// For m = 0…p, the mean size of the error's moment against P_m: (1/L) Σ h_j |∫ε_j P_m dξ|.
    pub moments: Vec<f64>,
}

impl Measures {
    /// Averages the errors of all the cells of a mesh, which needs one error for each cell.
    #[doc(hidden)]
    pub fn of<T: Real>(mesh: &Mesh<T>, cells: &[CellError]) -> Self {
        Self::from_sizes(mesh, cells, Norm::Mean, |cell| cell.sizes)
    }

    /// The measures, gathered by `norm` in place of each mean size, and with `l1`, `l2` and `max` from the
    /// points of a [sampled](crate::Meter::sampled) meter.
    #[doc(hidden)]
    pub fn gathered<T: Real>(mesh: &Mesh<T>, cells: &[CellError], norm: Norm) -> Self {
        Self::from_sizes(mesh, cells, norm, |cell| cell.sampled.unwrap_or(cell.sizes))
    }

    fn from_sizes<T: Real>(
        mesh: &Mesh<T>,
        cells: &[CellError],
        norm: Norm,
        sizes: fn(&CellError) -> Sizes,
    ) -> Self {
        assert!(cells.len() == mesh.cells().len(), "the errors of another mesh");
        let shares = Vec::from_iter((0..cells.len()).map(|j| mesh.share(j).to_f64()));
        Self::from_shares(&shares, cells, norm, sizes)
    }

    /// It is not generic, so it is compiled for speed whoever calls it.
    #[inline(never)]
    fn from_shares(
        shares: &[f64],
        cells: &[CellError],
        norm: Norm,
        sizes: fn(&CellError) -> Sizes,
    ) -> Self {
        let shares = || shares.iter().copied().zip(cells);
        let gather = |errors: &dyn Fn(&CellError) -> &[f64]| {
            shares().fold(0.0, |total, (share, cell)| norm.add(total, share, errors(cell)))
        };
        Self {
            downwind: gather(&|cell| core::slice::from_ref(&cell.downwind)),
            trace: gather(&|cell| core::slice::from_ref(&cell.trace)),
            radau: gather(&|cell| &cell.at_radau),
            l1: sum(shares().map(|(share, cell)| share * sizes(cell).mean)),
            l2: weighted_norm(shares().map(|(share, cell)| (share, sizes(cell).rms))),
            max: peak(cells.iter().map(|cell| sizes(cell).max)),
            moments: (0..cells[0].moments.len())
                .map(|m| gather(&|cell| &cell.moments[m..=m]))
                .collect(),
        }
    }
}
