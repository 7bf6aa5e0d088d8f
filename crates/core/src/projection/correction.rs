//! The corrected initial projection of Cao, Zhang and Zou (arXiv 1311.6938), which has no transient on any mesh.

use alloc::{vec, vec::Vec};
use core::iter::successors;

use crate::basis::element::Element;
use crate::basis::legendre::{Series, norm};

use crate::equation::ExactSolution;
use crate::flux::NumericalFlux;
use crate::initial_condition::Profile;
use crate::mesh::Cell;
use crate::scalar::Real;

/// Adds Σ_{i=1}^{p} (h_j/2)^i d(u₀⁽ⁱ⁾) F_i to the Radau projection that is exact at the downwind end.
///
/// Here d(v) is v less its L² projection, at that end. F₀ is P_p, and F_i is the integral of F_{i−1}
/// from the upwind end, with P_{p+1} replaced by P_p. The flux has to be upwind.
#[derive(Clone, Debug)]
pub struct Corrector<T> {
    /// The downwind end ξ = ±1. The polynomials below are in the coordinate that is 1 there.
    end: T,
    /// F₁…F_p.
    corrections: Vec<Series<T>>,
    /// The integral of v against this is the value of its L² projection at the downwind end.
    at_end: Series<T>,
    element: Element<T>,
}

impl<T: Real> Corrector<T> {
    /// The corrector for polynomials of this degree, and a wave that moves in the direction of `flux`.
    pub fn new(degree: usize, flux: NumericalFlux) -> Self {
        let next = |last: &Series<T>| {
            let mut integral = last.integral();
            let highest = integral.0.pop()?;
            integral.0[degree] += highest;
            Some(integral)
        };
        let all = successors(Some(Series::legendre(degree)), next);
        Self {
            end: flux.downwind_end(),
            corrections: all.skip(1).take(degree).collect(),
            at_end: Series((0..=degree).map(norm).collect()),
            element: Element::for_pieces(degree),
        }
    }

    /// Corrects the projected `coefficients` of one cell. `derivatives` gives u₀′ to u₀⁽ᵖ⁾ at a
    /// position. A derivative that is not finite somewhere in the cell adds nothing.
    pub fn cell(
        &self,
        profile: &Profile<T>,
        derivatives: impl Fn(T) -> Vec<T>,
        cell: &Cell<T>,
        coefficients: &mut [T],
    ) {
        let at_end = derivatives(cell.x(self.end));
        let mut defects = vec![T::zero(); self.corrections.len()];
        for piece in profile.shifted(T::zero()).pieces(cell) {
            for (xi, weight) in self.element.nodes(piece) {
                let weight = weight * self.at_end.at(self.end * xi);
                let differences = at_end.iter().zip(derivatives(cell.x(xi)));
                for (defect, (&end, here)) in defects.iter_mut().zip(differences) {
                    *defect += weight * (end - here);
                }
            }
        }
        self.add(defects, cell.width.half(), coefficients);
    }

    /// The whole projection as a linear map, for a u₀ that is the polynomial through its values at the points of
    /// an `element`: for each coefficient, the weight of each point.
    pub(crate) fn weights(&self, element: &Element<T>) -> Vec<Vec<T>> {
        let degree = self.corrections.len();
        let defect = |series: &Series<T>| {
            let mut tail = series.clone();
            tail.0.iter_mut().take(degree + 1).for_each(|c| *c = T::zero());
            tail.at(self.end)
        };
        let mut rows = vec![Vec::new(); degree + 1];
        for point in 0..element.points.len() {
            let lagrange = Series(element.projection.iter().map(|row| row[point]).collect());
            let mut coefficients = lagrange.0[..=degree].to_vec();
            coefficients[degree] += defect(&lagrange) * Series::legendre(degree).at(self.end);
            let derivatives = successors(Some(lagrange), |last| Some(last.derivative())).skip(1);
            let defects = derivatives.take(degree).map(|derivative| defect(&derivative));
            self.add(defects.collect(), T::one(), &mut coefficients);
            rows.iter_mut().zip(coefficients).for_each(|(row, weight)| row.push(weight));
        }
        rows
    }

    /// Adds the corrections for the `defects` d(u₀⁽ⁱ⁾), on a cell of twice this `radius`.
    fn add(&self, defects: Vec<T>, radius: T, coefficients: &mut [T]) {
        let mut scale = T::one();
        for (correction, defect) in self.corrections.iter().zip(defects) {
            scale *= self.end * radius;
            let mut term = if defect.to_f64().is_finite() { scale * defect } else { T::zero() };
            for (c, &f) in coefficients.iter_mut().zip(&correction.0) {
                *c += term * f;
                term *= self.end;
            }
        }
    }
}
