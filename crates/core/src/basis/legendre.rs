//! Polynomials on the reference cell [−1, 1], in the Legendre basis.

use alloc::{vec, vec::Vec};

use wide::f64x4;

use super::lu::Lu;
use crate::scalar::{Real, differ_in_sign, root, sum};

/// P₀(ξ), P₁(ξ), …, by Bonnet's recurrence.
pub(crate) fn basis<T: Real>(xi: T) -> impl Iterator<Item = T> {
    let (mut before, mut current) = (T::zero(), T::one());
    (0..).map(move |k| {
        // In this form the recurrence is exact at ξ = ±1, and no step waits for a division.
        let (value, leading) = (current, xi * current);
        current = leading + T::almost_one(k) * (leading - before);
        before = value;
        value
    })
}

/// 1 / ∫P_k² dξ = (2k+1)/2.
pub(crate) fn norm<T: Real>(k: usize) -> T {
    T::whole(2 * k + 1).half()
}

/// The value Σ c_k P_k(ξ) of the polynomial with these coefficients.
pub(crate) fn evaluate<T: Real>(coefficients: &[T], xi: T) -> T {
    // This is `basis` written out, since a build for size would call it for each term.
    let (mut total, mut before, mut current) = (T::zero(), T::zero(), T::one());
    for (k, &c) in coefficients.iter().enumerate() {
        total += c * current;
        let leading = xi * current;
        (before, current) = (current, leading + T::almost_one(k) * (leading - before));
    }
    total
}

/// The polynomial Σ c_k P_k(ξ), held as its coefficients c_k.
#[derive(Clone, Debug, PartialEq)]
pub struct Series<T>(pub(crate) Vec<T>);

impl<T: Real> Series<T> {
    /// The polynomial with these coefficients of P₀, P₁, ….
    pub fn new(coefficients: Vec<T>) -> Self {
        Self(coefficients)
    }

    /// The polynomial of least degree that has these `values` at as many distinct `points`.
    pub fn through(points: &[T], values: &[T]) -> Self {
        let rows = points.iter().map(|&xi| basis(xi).take(points.len()).collect());
        let mut coefficients = values.to_vec();
        Lu::new(rows.collect()).solve(&mut coefficients);
        Self(coefficients)
    }

    /// Its coefficients of P₀, P₁, ….
    pub fn coefficients(&self) -> &[T] {
        &self.0
    }

    /// The Legendre polynomial P_k.
    pub fn legendre(k: usize) -> Self {
        let mut coefficients = vec![T::zero(); k + 1];
        coefficients[k] = T::one();
        Self(coefficients)
    }

    /// The right-Radau polynomial R⁻ = P_{p+1} − P_p of a method of degree p.
    pub fn radau(degree: usize) -> Self {
        let mut series = Self::legendre(degree + 1);
        series.0[degree] = -T::one();
        series
    }

    /// The value at ξ.
    pub fn at(&self, xi: T) -> T {
        evaluate(&self.0, xi)
    }

    /// The derivative in ξ, from P′_k = Σ (2m+1) P_m over m < k with k − m odd.
    pub fn derivative(&self) -> Self {
        let mut slope = vec![T::zero(); self.0.len().saturating_sub(1)];
        let mut above = [T::zero(); 2];
        for (m, coefficient) in slope.iter_mut().enumerate().rev() {
            above[m % 2] += self.0[m + 1];
            *coefficient = T::whole(2 * m + 1) * above[m % 2];
        }
        Self(slope)
    }

    /// The integral from −1, by (2k+1) P_k = P′_{k+1} − P′_{k−1}.
    pub(crate) fn integral(&self) -> Self {
        let mut area = vec![T::zero(); self.0.len() + 1];
        for (k, &c) in self.0.iter().enumerate() {
            let share = c / T::whole(2 * k + 1);
            area[k + 1] += share;
            match k {
                0 => area[0] += share,
                _ => area[k - 1] -= share,
            }
        }
        Self(area)
    }

    /// A root, to within `tolerance`, between each two of the ascending `samples` (ξ, value)
    /// that differ in sign.
    pub(crate) fn roots(&self, samples: &[(T, T)], tolerance: T) -> Vec<T> {
        let mut roots = Vec::with_capacity(self.0.len());
        for pair in samples.windows(2) {
            if differ_in_sign(pair[0].1, pair[1].1) {
                roots.push(root(&|xi| self.at(xi), pair[0], pair[1], tolerance));
            }
        }
        roots
    }

    /// The points (ξ, value) at each ξ of `grid`.
    pub(crate) fn sample(&self, grid: impl IntoIterator<Item = T>) -> Vec<(T, T)> {
        grid.into_iter().map(|xi| (xi, self.at(xi))).collect()
    }
}

/// The extremes and the area of a polynomial. A quadrature rule cannot give them, since an absolute
/// value has corners and a peak lies between the points.
pub(crate) struct Outline {
    pub(crate) low: f64,
    pub(crate) high: f64,
    /// The integral of the polynomial's absolute value over the reference cell.
    pub(crate) area: f64,
}

impl Series<f64> {
    /// Replaces each ξ by the value there, to the same bits as [`Self::at`] gives. Four points go at a time,
    /// so that the recurrence of one does not wait for that of another.
    pub(crate) fn map_points(&self, points: &mut [f64]) {
        let (blocks, rest) = points.as_chunks_mut::<4>();
        for block in blocks {
            let xi = f64x4::from(*block);
            let (mut total, mut before, mut current) = (f64x4::ZERO, f64x4::ZERO, f64x4::ONE);
            for (k, &c) in self.0.iter().enumerate() {
                total += f64x4::splat(c) * current;
                let leading = xi * current;
                (before, current) =
                    (current, leading + f64x4::splat(f64::almost_one(k)) * (leading - before));
            }
            *block = total.to_array();
        }
        rest.iter_mut().for_each(|xi| *xi = self.at(*xi));
    }

    /// The points (ξ, value) at each ξ of a `grid`.
    fn sample_all(&self, grid: &[f64]) -> Vec<(f64, f64)> {
        let mut values = grid.to_vec();
        self.map_points(&mut values);
        grid.iter().copied().zip(values).collect()
    }

    /// The extremes and the area. `grid` has to separate the turning points.
    pub(crate) fn outline(&self, grid: &[f64]) -> Outline {
        // An error δ in a turning point or in a root changes the result by O(δ²).
        const TOLERANCE: f64 = 1e-7;
        let with_ends = |inner: Vec<f64>| [&[-1.0], &inner[..], &[1.0]].concat();

        let slope = self.derivative();
        let turns = slope.roots(&slope.sample_all(grid), TOLERANCE);
        let extremes = self.sample_all(&with_ends(turns));
        let areas = self.integral().sample_all(&with_ends(self.roots(&extremes, TOLERANCE)));
        Outline {
            low: extremes.iter().fold(f64::INFINITY, |low, point| low.min(point.1)),
            high: extremes.iter().fold(f64::NEG_INFINITY, |high, point| high.max(point.1)),
            area: sum(areas.windows(2).map(|pair| (pair[1].1 - pair[0].1).abs())),
        }
    }
}
