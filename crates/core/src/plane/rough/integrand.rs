//! What is integrated over a cell, and its integrals along one line.

use alloc::{vec, vec::Vec};

use super::Rectangle;
use super::line::{Elements, Line, Piece};
use crate::basis::legendre::{basis, evaluate, norm};
use crate::basis::nodes::chebyshev_grid;
use crate::mesh::Cell;
use crate::scalar::{dot, peak, sqrt};

/// What is integrated. u is the function, and ε = U − u is the error of a polynomial U.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Quantity {
    /// u times each product of Legendre polynomials whose mean square is 1, with the degree in x running fastest.
    Moments,
    /// ε and ε².
    Error,
    /// |ε|, with the error that is allowed in its mean. It has corners where ε = 0.
    Size(f64),
}

/// Some integrals in the reference coordinates, each with an estimate of its error.
#[derive(Clone, Debug)]
pub(super) struct Integrals {
    pub(super) values: Vec<f64>,
    pub(super) errors: Vec<f64>,
    /// The largest |ε| that was seen, and the most that the function's interpolant may have changed that by.
    pub(super) peak: f64,
    pub(super) misfit: f64,
}

impl Integrals {
    pub(super) fn add(&mut self, weight: f64, other: &Self) {
        self.values.iter_mut().zip(&other.values).for_each(|(sum, it)| *sum += weight * it);
        self.errors.iter_mut().zip(&other.errors).for_each(|(sum, it)| *sum += weight * it);
        (self.peak, self.misfit) = (self.peak.max(other.peak), self.misfit.max(other.misfit));
    }
}

/// The integrand on one cell.
#[derive(Debug)]
pub(super) struct Integrand {
    pub(super) quantity: Quantity,
    pub(super) modes: usize,
    /// All values are divided by this, so that no square overflows or vanishes.
    pub(super) scale: f64,
    /// U's Legendre coefficients, with the degree in x running fastest. The moments need none.
    pub(super) coefficients: Vec<f64>,
}

impl Integrand {
    pub(super) fn zero(&self) -> Integrals {
        let count = match self.quantity {
            Quantity::Moments => self.modes * self.modes,
            Quantity::Error => 2,
            Quantity::Size(_) => 1,
        };
        Integrals { values: vec![0.0; count], errors: vec![0.0; count], peak: 0.0, misfit: 0.0 }
    }

    /// The integrals along a line of the `cell`. A piece that is shorter than `sliver` does not count for the peak.
    pub(super) fn along(
        &self,
        elements: &Elements,
        cell: Rectangle,
        line: &Line,
        sliver: f64,
    ) -> Integrals {
        let (modes, span, mut sums) = (self.modes, cell[line.direction], self.zero());
        let across = Vec::from_iter(basis(cell[1 - line.direction].xi(line.at)).take(modes));
        let place = |k: usize, l: usize| [k + modes * l, l + modes * k][line.direction];
        if self.quantity == Quantity::Moments {
            let (coefficients, error) = self.project(elements, span, line);
            for (k, l) in (0..modes * modes).map(|at| (at % modes, at / modes)) {
                let scale = sqrt(((2 * k + 1) * (2 * l + 1)) as f64) / norm::<f64>(k);
                sums.values[place(k, l)] = scale * coefficients[k] * across[l];
            }
            // By Bessel's inequality the misfit bounds the errors' root sum of squares.
            sums.errors.fill(error / modes as f64);
            return sums;
        }
        let coefficient =
            |k| (0..modes).map(|l| self.coefficients[place(k, l)] * across[l]).sum::<f64>();
        let polynomial = Vec::from_iter((0..modes).map(coefficient));
        for Piece { span: part, element, values, misfit } in &line.pieces {
            let (element, length) = (&elements.gauss[*element], 2.0 * part.width / span.width);
            let error = |(&s, u)| (evaluate(&polynomial, span.xi(part.x(s))) - u) / self.scale;
            let errors = Vec::from_iter(element.points.iter().zip(values).map(error));
            let [mean, worst] = misfit.map(|it| it / self.scale);
            sums.errors[0] += length * mean;
            let peak = if self.quantity == Quantity::Error {
                let square: f64 = element.weights.iter().zip(&errors).map(|(w, e)| w * e * e).sum();
                sums.values[0] += length / 2.0 * dot(&element.weights, &errors);
                sums.values[1] += length / 2.0 * square;
                sums.errors[1] += length * mean * (2.0 * sqrt(square / 2.0) + mean);
                peak(errors)
            } else {
                let grid = Vec::from_iter(chebyshev_grid(2 * errors.len()));
                let outline = element.project(&errors).outline(&grid);
                sums.values[0] += length / 2.0 * outline.area;
                outline.high.max(-outline.low)
            };
            if part.width > sliver {
                (sums.peak, sums.misfit) = (sums.peak.max(peak), sums.misfit.max(worst));
            }
        }
        sums
    }

    /// The Legendre coefficients of u's L² projection along a line, and the integral of the misfit.
    /// `span` is the cell's interval along the line.
    pub(super) fn project(
        &self,
        elements: &Elements,
        span: Cell<f64>,
        line: &Line,
    ) -> (Vec<f64>, f64) {
        let (mut coefficients, mut error) = (vec![0.0; self.modes], 0.0);
        for Piece { span: part, element, values, misfit } in &line.pieces {
            let width = 2.0 * part.width / span.width;
            let piece = Cell { left: span.xi(part.left), right: span.xi(part.right), width };
            elements.gauss[*element].add_projection(piece, values, &mut coefficients);
            error += width * misfit[0] / self.scale;
        }
        coefficients.iter_mut().for_each(|c| *c /= self.scale);
        (coefficients, error)
    }
}
