//! The matrix M(θ) of a linear operator, and its frequencies.

use alloc::{boxed::Box, vec, vec::Vec};

use num_complex::Complex;
use num_traits::Zero;

use super::eigenvalues::Eigenvalues;
use crate::basis::element::{Element, Rule};
use crate::basis::lu::Lu;
use crate::fourier::{rms, size, turn, turn_less_one};
use crate::mesh::{Domain, Mesh};
use crate::operator::Operator;
use crate::scalar::{Real, sum};
use crate::solution::Solution;

/// An operator couples cells that are at most so far apart.
const REACH: usize = 2;

/// The symbol of an operator that conserves the averages, and leaves constants alone.
#[derive(Clone)]
pub struct BlockSymbol<T> {
    pub(super) modes: usize,
    /// A cell's unknowns are the p+1 coefficients of each field in turn.
    pub(super) unknowns: usize,
    /// For each neighbour from left to right, how its unknowns enter the rates of a cell's, row by row.
    blocks: Vec<Vec<T>>,
}

/// Makes a linear operator for any mesh.
pub type Maker<'a, T> = &'a dyn Fn(&Mesh<T>) -> Box<dyn Operator<T>>;

impl<T: Real> BlockSymbol<T> {
    /// Probes an operator on cells of this `width`. Its solutions have so many `fields`, one under the other.
    pub fn of(operator: Maker<T>, degree: usize, fields: usize, width: T) -> Self {
        let (cells, modes) = (2 * REACH + 1, degree + 1);
        let mut operator = operator(&Mesh::uniform(
            Domain { left: T::zero(), right: T::whole(cells) * width },
            cells,
        ));
        let (unknowns, zero) = (fields * modes, Solution::zero(degree, fields * cells));
        let mut blocks = vec![vec![T::zero(); unknowns * unknowns]; cells];
        for column in 0..unknowns {
            let (mut unit, mut rate) = (zero.clone(), zero.clone());
            unit.cell_mut(column / modes * cells + REACH)[column % modes] = T::one();
            operator.rate(T::zero(), &unit, &mut rate);
            for (j, block) in blocks.iter_mut().rev().enumerate() {
                (0..unknowns).for_each(|row| {
                    block[row * unknowns + column] =
                        rate.cell(row / modes * cells + j)[row % modes];
                });
            }
        }
        Self { modes, unknowns, blocks }
    }

    /// The rows of M(θ). Those entries that vanish with θ keep all their digits, and so do the slow modes.
    pub(super) fn at(&self, theta: T) -> Vec<Vec<Complex<T>>> {
        let turns = Vec::from_iter(
            (0..=2 * REACH).map(|i| turn_less_one(theta * (T::whole(i) - T::whole(REACH)))),
        );
        let entry = |row: usize, column: usize| {
            let terms = || self.blocks.iter().map(|block| block[row * self.unknowns + column]);
            let is_of_average = row.is_multiple_of(self.modes) || column.is_multiple_of(self.modes);
            sum(terms().zip(&turns).map(|(term, turn)| turn * term))
                + if is_of_average { T::zero() } else { sum(terms()) }
        };
        (0..self.unknowns)
            .map(|row| (0..self.unknowns).map(|column| entry(row, column)).collect())
            .collect()
    }
}

impl BlockSymbol<f64> {
    /// The same with time in this `unit`.
    pub fn in_unit(mut self, unit: f64) -> Self {
        self.blocks.iter_mut().flatten().for_each(|entry| *entry *= unit);
        self
    }

    /// The frequencies z of the phase θ, which are minus the eigenvalues. A mode goes like e^{−zt}.
    pub fn frequencies(&self, theta: f64) -> Vec<Complex<f64>> {
        Eigenvalues::new(self.at(theta))
            .finish()
            .unwrap_or_default()
            .into_iter()
            .map(|it| -it)
            .collect()
    }

    /// The frequency of the mode that holds the most of the wave e^{ikx} in each field, where kh is the `wavenumber`.
    pub fn carrier(&self, wavenumber: f64) -> Complex<f64> {
        let (element, matrix) = (
            Element::<f64>::new(self.modes - 1, Rule::Gauss(2 * self.modes + 8)),
            self.at(wavenumber),
        );
        let coefficient = |i: usize| {
            sum(element.projection[i % self.modes]
                .iter()
                .zip(&element.points)
                .map(|(w, xi)| turn(wavenumber * xi / 2.0) * w))
        };
        let (wave, roots) =
            (Vec::from_iter((0..self.unknowns).map(coefficient)), self.frequencies(wavenumber));
        let gap = 1e-12 * roots.iter().fold(1.0, |most, &z| size(z).max(most));
        // Just beside an eigenvalue, the inverse magnifies that mode's part of the wave alone.
        let share = |z: Complex<f64>| {
            let (mut shifted, mut part) = (matrix.clone(), wave.clone());
            shifted.iter_mut().enumerate().for_each(|(i, row)| row[i] += z + gap);
            Lu::new(shifted).solve(&mut part);
            part.chunks(self.modes).map(rms).sum::<f64>()
        };
        let shares = roots.iter().map(|&z| (share(z), z));
        shares
            .reduce(|best, it| if it.0 > best.0 { it } else { best })
            .map_or(Complex::zero(), |it| it.1)
    }
}
