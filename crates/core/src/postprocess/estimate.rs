//! The error estimate from the jumps alone (Adjerid, Devine, Flaherty and Krivodonova).

use alloc::vec::Vec;

use crate::basis::element::Element;
use crate::basis::legendre::Series;
use crate::flux::NumericalFlux;
use crate::measure::CellError;
use crate::scalar::weighted_norm;

/// Estimates a cell's error as E = ⟦U⟧ R / (R(−1) − R(1)), which needs no exact solution. The jump is
/// that on the face by which the wave enters, and R is the flux's [shape](NumericalFlux::error_shape).
///
/// ```
/// use downwind_core::{Estimator, NumericalFlux};
///
/// // With the upwind flux, all of a jump is the error of the cell that the wave enters.
/// let estimator = Estimator::new(2, NumericalFlux::UPWIND);
/// let jump = estimator.jump(&[0.5, 0.25], 1);
/// assert_eq!([-1.0, 1.0].map(|xi| estimator.at(jump, xi)), [0.25, 0.0]);
/// ```
#[derive(Clone, Debug)]
pub struct Estimator {
    flux: NumericalFlux,
    /// E for a jump of 1.
    shape: Series<f64>,
    element: Element<f64>,
}

impl Estimator {
    /// The estimator for solutions of this degree and flux.
    pub fn new(degree: usize, flux: NumericalFlux) -> Self {
        let mut shape = flux.error_shape::<f64>(degree);
        let jump = shape.at(-1.0) - shape.at(1.0);
        shape.0.iter_mut().for_each(|c| *c /= jump);
        Self { flux, shape, element: Element::for_pieces(degree + 1) }
    }

    /// The jump that sizes the estimate on cell j, among the [jumps](crate::Solution::jump) of all cells.
    pub fn jump(&self, jumps: &[f64], j: usize) -> f64 {
        jumps[(j + usize::from(self.flux.is_leftward())) % jumps.len()]
    }

    /// E at the point ξ of a cell with this jump.
    pub fn at(&self, jump: f64, xi: f64) -> f64 {
        jump * self.shape.at(xi)
    }

    /// The root mean square of E over such a cell.
    pub fn rms(&self, jump: f64) -> f64 {
        let terms = self.shape.0.iter().enumerate();
        weighted_norm(terms.map(|(k, c)| (1.0 / (2 * k + 1) as f64, jump * c)))
    }

    /// The root mean square of ε − E, which is the error of the recovered solution U − E.
    pub fn recovered_rms(&self, jump: f64, error: &CellError) -> f64 {
        error.rms_with(Vec::new(), &self.element, |span, values| {
            let mut shape = self.element.sample(*span, |xi| xi);
            self.shape.map_points(&mut shape);
            values.iter_mut().zip(shape).for_each(|(value, shape)| *value -= jump * shape);
        })
    }
}
