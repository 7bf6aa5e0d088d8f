//! The reference element, which the operators, the projections and the measures share.

use alloc::{vec, vec::Vec};

use super::legendre::{Series, basis, norm};
use super::nodes::{gauss_points, lobatto_points};
use crate::mesh::Cell;
use crate::scalar::{Arrays, Real, dot, peak, sum, weighted_norm};

/// A quadrature rule on [−1, 1], with its number of points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// The roots of a Legendre polynomial.
    Gauss(usize),
    /// This rule has both ends among its points, so it needs at least two.
    Lobatto(usize),
}

impl Rule {
    /// Its number of points.
    pub fn count(self) -> usize {
        let (Self::Gauss(count) | Self::Lobatto(count)) = self;
        count
    }

    /// The name of its points.
    pub fn family(self) -> &'static str {
        if let Self::Gauss(_) = self { "Gauss" } else { "Lobatto" }
    }

    /// The highest degree of the polynomials that it integrates exactly.
    pub fn exactness(self) -> usize {
        2 * self.count() - if let Self::Gauss(_) = self { 1 } else { 3 }
    }

    /// Its points, ascending.
    pub fn points<T: Real>(self) -> Vec<T> {
        match self {
            Self::Gauss(count) => gauss_points(count),
            Self::Lobatto(count) => lobatto_points(count - 1),
        }
    }
}

/// The cell [−1, 1] with the Legendre basis P₀…P_p, and a quadrature rule of points ξ_q and weights w_q.
#[derive(Clone, Debug)]
pub(crate) struct Element<T> {
    pub(crate) points: Vec<T>,
    pub(crate) weights: Vec<T>,
    /// Row q holds each P_k(ξ_q). It takes coefficients to the value at that point.
    pub(crate) basis: Vec<Vec<T>>,
    /// Row k holds each (2k+1)/2 w_q P_k(ξ_q). It takes values to c_k of their L² projection.
    pub(crate) projection: Vec<Vec<T>>,
}

impl<T: Real> Element<T> {
    pub(crate) fn new(degree: usize, rule: Rule) -> Self {
        let points: Vec<T> = rule.points();
        let inverse_weight = |xi: T| match rule {
            // Christoffel's sum has no cancellation, unlike the usual formula in P′.
            Rule::Gauss(n) => sum((0..n).zip(basis(xi)).map(|(k, p)| norm::<T>(k) * p * p)),
            Rule::Lobatto(n) => {
                let p = Series::legendre(n - 1).at(xi);
                T::whole(n * (n - 1) / 2) * p * p
            }
        };
        let weights = Vec::from_iter(points.iter().map(|&xi| T::one() / inverse_weight(xi)));
        let basis: Vec<Vec<T>> =
            points.iter().map(|&xi| basis(xi).take(degree + 1).collect()).collect();
        let row = |k| weights.iter().zip(&basis).map(|(&w, p)| norm::<T>(k) * w * p[k]).collect();
        Self { projection: (0..=degree).map(row).collect(), points, weights, basis }
    }

    /// The element with `count` Gauss points and as many polynomials, whose projection interpolates.
    pub(crate) fn gauss(count: usize) -> Self {
        Self::new(count - 1, Rule::Gauss(count))
    }

    /// The interpolating element for a piece of a function, of at least this degree. It has more
    /// points for a scalar of more digits, and functions are cut into pieces until it resolves them.
    pub(crate) fn for_pieces(degree: usize) -> Self {
        let digits = libm::ceil(-libm::log10(T::EPSILON)) as usize;
        Self::gauss((8 + digits / 2).max(degree + 1))
    }

    pub(crate) fn rounded(&self) -> Element<f64> {
        let rounded = |row: &Vec<T>| row.iter().map(|value| value.to_f64()).collect();
        Element {
            points: rounded(&self.points),
            weights: rounded(&self.weights),
            basis: self.basis.iter().map(rounded).collect(),
            projection: self.projection.iter().map(rounded).collect(),
        }
    }

    /// Each P_k at the end ξ = −1, and each at the end ξ = 1.
    pub(crate) fn ends(&self) -> [Vec<T>; 2] {
        [-T::one(), T::one()].map(|xi| basis(xi).take(self.projection.len()).collect())
    }

    /// Each w_q P_k′(ξ_q). This row takes the values of a flux function f to ∫ f P_k′ dξ.
    pub(crate) fn stiffness(&self, k: usize) -> impl Iterator<Item = T> {
        let slope = Series::legendre(k).derivative();
        self.weights.iter().zip(&self.basis).map(move |(&w, basis)| w * dot(&slope.0, basis))
    }

    /// The points and the weights of the rule for an integral over `span`.
    pub(crate) fn nodes(&self, span: Cell<T>) -> impl Iterator<Item = (T, T)> + Clone {
        self.points
            .iter()
            .zip(&self.weights)
            .map(move |(&s, &w)| (span.x(s), w * span.width.half()))
    }

    /// The values of `f` at the points, which are laid over `span`.
    pub(crate) fn sample<U>(&self, span: Cell<T>, f: impl Fn(T) -> U) -> Vec<U> {
        self.points.iter().map(|&s| f(span.x(s))).collect()
    }

    /// The integral of `f` from `left` to `right`.
    pub(crate) fn integral(&self, left: T, right: T, f: &dyn Fn(T) -> T) -> T {
        sum(self.nodes(Cell::between(left, right)).map(|(x, weight)| weight * f(x)))
    }

    /// The projection of `values` at the points.
    pub(crate) fn project(&self, values: &[T]) -> Series<T> {
        Series(self.projection.iter().map(|row| dot(row, values)).collect())
    }

    /// Adds one piece's share of a cell's L² projection to the first `coefficients`. The piece is an
    /// interval of ξ, and the function has these `values` at the points that are laid over it.
    pub(crate) fn add_projection(&self, piece: Cell<T>, values: &[T], coefficients: &mut [T]) {
        if piece == Cell::reference() {
            coefficients
                .iter_mut()
                .zip(&self.projection)
                .for_each(|(c, row)| *c += dot(row, values));
            return;
        }
        for ((xi, weight), &value) in self.nodes(piece).zip(values) {
            for (k, (c, p)) in coefficients.iter_mut().zip(basis(xi)).enumerate() {
                *c += norm::<T>(k) * (weight * value) * p;
            }
        }
    }

    /// The sizes of the last two coefficients of the interpolant of `values`, which tell its error.
    pub(crate) fn tail(&self, values: &[T]) -> [f64; 2] {
        [2, 1].map(|back| peak([dot(&self.projection[values.len() - back], values)]))
    }
}

impl Element<f64> {
    /// The weights that take values at the points to their interpolant at ξ.
    pub(crate) fn lagrange(&self, xi: f64) -> Vec<f64> {
        let mut weights = vec![0.0; self.points.len()];
        self.projection
            .iter()
            .zip(basis(xi))
            .for_each(|(row, p)| f64::add_scaled(p, row, &mut weights));
        weights
    }

    /// The root mean square of a function that has these `values` at the points.
    pub(crate) fn rms(&self, values: &[f64]) -> f64 {
        weighted_norm(self.weights.iter().zip(values).map(|(weight, &value)| (weight / 2.0, value)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gauss_is_exact_to_degree_2n_minus_1_and_lobatto_to_2n_minus_3() {
        let gauss = (1..=32).map(|n| (Rule::Gauss(n), n, 2 * n - 1));
        for (rule, count, degree) in gauss.chain((2..=20).map(|n| (Rule::Lobatto(n), n, 2 * n - 3)))
        {
            let element = Element::<f64>::new(0, rule);
            assert_eq!(element.points.len(), count);
            for power in 0..=degree {
                let term = |(&xi, w): (&f64, &f64)| w * libm::pow(xi, power as f64);
                let got: f64 = element.points.iter().zip(&element.weights).map(term).sum();
                let want = if power % 2 == 0 { 2.0 / (power + 1) as f64 } else { 0.0 };
                assert!((got - want).abs() < 2e-15, "{rule:?}, ξ^{power}: {got}");
            }
        }
    }
}
