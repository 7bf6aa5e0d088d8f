//! A DG solution: one polynomial on each cell.

use alloc::{vec, vec::Vec};

use crate::basis::element::Element;
use crate::basis::legendre::{Series, evaluate};
use crate::mesh::Mesh;
use crate::scalar::{Real, dot, norm_of_table, sum};

/// A DG solution: on each cell j a polynomial U_j = Σ c_k P_k(ξ), held as its Legendre coefficients
/// c₀…c_p. The coordinate ξ runs from −1 to 1 across the cell.
///
/// ```
/// let mut solution = downwind_core::Solution::zero(1, 2);
/// solution.cell_mut(0).copy_from_slice(&[3.0, 1.0]);
/// assert_eq!((solution.at(0, 1.0), solution.jump(1)), (4.0, -4.0));
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Solution<T> {
    pub(crate) degree: usize,
    /// The p+1 coefficients of cell 0, then those of cell 1, and so on.
    pub(crate) coefficients: Vec<T>,
}

impl<T: Real> Solution<T> {
    /// The solution U = 0, of this degree on so many cells.
    pub fn zero(degree: usize, cells: usize) -> Self {
        Self { degree, coefficients: vec![T::zero(); cells * (degree + 1)] }
    }

    /// The coefficients c₀…c_p of cell j.
    #[inline(always)]
    pub fn cell(&self, j: usize) -> &[T] {
        &self.coefficients[j * (self.degree + 1)..][..self.degree + 1]
    }

    /// The coefficients c₀…c_p of cell j, to change.
    #[inline(always)]
    pub fn cell_mut(&mut self, j: usize) -> &mut [T] {
        &mut self.coefficients[j * (self.degree + 1)..][..self.degree + 1]
    }

    /// The coefficients of cell 0, then those of cell 1, and so on.
    pub fn coefficients(&self) -> &[T] {
        &self.coefficients
    }

    /// The same, to change.
    pub fn coefficients_mut(&mut self) -> &mut [T] {
        &mut self.coefficients
    }

    /// The solution whose rows are these, and then those of an `other`. That is how a system holds its fields.
    #[doc(hidden)]
    pub fn stacked(&self, other: &Self) -> Self {
        Self {
            degree: self.degree,
            coefficients: [&self.coefficients[..], &other.coefficients].concat(),
        }
    }

    /// Its fields, each of which has so many `cells`.
    #[doc(hidden)]
    pub fn fields(&self, cells: usize) -> Vec<Self> {
        self.coefficients
            .chunks(cells * (self.degree + 1))
            .map(|it| Self { degree: self.degree, coefficients: it.into() })
            .collect()
    }

    /// The value at the point ξ of cell j.
    pub fn at(&self, j: usize, xi: T) -> T {
        evaluate(self.cell(j), xi)
    }

    /// The degree p of its polynomials.
    pub fn degree(&self) -> usize {
        self.degree
    }

    pub(crate) fn assert_in(&self, degree: usize, cells: usize) {
        assert!(
            (self.degree, self.cells()) == (degree, cells),
            "a solution of another degree or mesh"
        );
    }

    /// The number N of its cells.
    pub fn cells(&self) -> usize {
        self.coefficients.len() / (self.degree + 1)
    }

    /// The jump at the left end of cell j: ⟦U_j⟧ = U_j(−1) − U_{j−1}(1).
    pub fn jump(&self, j: usize) -> T {
        self.at(j, -T::one()) - self.at((j + self.cells() - 1) % self.cells(), T::one())
    }

    /// The mean of U over the domain, which the method conserves.
    pub fn mass(&self, mesh: &Mesh<T>) -> T {
        sum((0..mesh.cells().len()).map(|j| mesh.share(j) * self.cell(j)[0]))
    }

    /// The root mean square √((1/L) ∫U² dx), which the method never increases.
    pub fn norm(&self, mesh: &Mesh<T>) -> f64 {
        let shares =
            Vec::from_iter((0..self.cells()).map(|j| mesh.share(j % mesh.cells().len()).to_f64()));
        let masses = Vec::from_iter((0..=self.degree).map(|k| 1.0 / (2 * k + 1) as f64));
        norm_of_table(&shares, &masses, &self.rounded().coefficients)
    }

    /// The distance (1/L) Σ h_j ∫|U_j − V_j| dξ to another solution V,
    /// by the (p+1)-point Gauss rule as in the paper's Tables 4 and 5.
    pub fn change_to(&self, other: &Self, mesh: &Mesh<T>) -> T {
        let element = Element::<T>::gauss(self.degree + 1);
        let cell = |j| {
            let change: Vec<T> =
                self.cell(j).iter().zip(other.cell(j)).map(|(&a, &b)| a - b).collect();
            sum(element
                .basis
                .iter()
                .zip(&element.weights)
                .map(|(basis, &w)| w * dot(&change, basis).abs()))
        };
        sum((0..self.cells()).map(|j| mesh.share(j) * cell(j)))
    }

    /// The slope U_x, cell by cell. It keeps the degree p, with 0 as its highest coefficient.
    pub fn slope(&self, mesh: &Mesh<T>) -> Self {
        let mut slope = Self::zero(self.degree, self.cells());
        for (j, cell) in mesh.cells().iter().enumerate() {
            let in_xi = Series(self.cell(j).to_vec()).derivative().0;
            slope.cell_mut(j).iter_mut().zip(in_xi).for_each(|(c, d)| *c = d / cell.width.half());
        }
        slope
    }

    pub(crate) fn scale(&mut self, factor: T) {
        self.coefficients.iter_mut().for_each(|c| *c *= factor);
    }

    /// Adds `factor` times another solution.
    #[doc(hidden)]
    pub fn add(&mut self, factor: T, other: &Self) {
        T::add_scaled(factor, &other.coefficients, &mut self.coefficients);
    }

    /// Becomes `base` plus `factor` times `other`.
    pub(crate) fn set_to_sum(&mut self, base: &Self, factor: T, other: &Self) {
        T::set_to_sum(&base.coefficients, factor, &other.coefficients, &mut self.coefficients);
    }

    /// Whether no cell's highest coefficient is beyond a `bound`. A mode that blows up is large there.
    #[doc(hidden)]
    pub fn is_within(&self, bound: f64) -> bool {
        T::are_within(&self.coefficients, self.degree + 1, bound)
    }

    /// Turns it into its mirror image, in which a wave that moves to the left moves to the right.
    pub(crate) fn mirror(&mut self) {
        self.coefficients.reverse();
        for cell in self.coefficients.chunks_exact_mut(self.degree + 1) {
            cell.reverse();
            cell.iter_mut().skip(1).step_by(2).for_each(|c| *c = -*c);
        }
    }

    /// This solution with its coefficients rounded to doubles.
    pub fn rounded(&self) -> Solution<f64> {
        self.map(T::to_f64)
    }

    /// This solution with a function applied to each coefficient, such as a change of scalar.
    pub fn map<U>(&self, function: impl Fn(T) -> U) -> Solution<U> {
        let coefficients = self.coefficients.iter().copied().map(function).collect();
        Solution { degree: self.degree, coefficients }
    }
}
