//! Special points of the reference cell, in ascending order, and the Gauss rule.

use alloc::{vec, vec::Vec};
use core::f64::consts::PI;

use crate::basis::legendre::{Series, basis};
use crate::scalar::{Real, dot, peak, sum};

/// Points from −1 to 1 that crowd toward the ends, as the roots of polynomials do.
pub(crate) fn chebyshev_grid(intervals: usize) -> impl Iterator<Item = f64> {
    (0..=intervals).map(move |i| -libm::cos(PI * i as f64 / intervals as f64))
}

/// The roots inside (−1, 1) of a polynomial whose roots are spread like Legendre's.
fn inner_roots<T: Real>(series: &Series<T>) -> Vec<T> {
    let intervals = 4 * series.0.len() + 1;
    let grid = chebyshev_grid(intervals).skip(1).take(intervals - 1);
    series.roots(&series.sample(grid.map(T::from_f64)), T::from_f64(T::EPSILON / 4.0))
}

/// The same, with those that lie close to an end or on it.
pub(crate) fn roots_in_cell<T: Real>(series: &Series<T>) -> Vec<T> {
    let mut samples = series.sample(chebyshev_grid(4 * series.0.len() + 1).map(T::from_f64));
    // The coefficients have been through doubles, so a root on an end misses it by their rounding.
    let nothing = 64.0 * f64::EPSILON * peak(samples.iter().map(|sample| sample.1));
    let is_root = |sample: &(T, T)| sample.1.to_f64().abs() < nothing;
    let right = samples.pop_if(|last| is_root(last));
    let left = is_root(&samples[0]).then(|| samples.remove(0));
    let inner = series.roots(&samples, T::from_f64(T::EPSILON / 4.0));
    left.map(|end| end.0).into_iter().chain(inner).chain(right.map(|end| end.0)).collect()
}

/// The roots of P_count.
pub(crate) fn gauss_points<T: Real>(count: usize) -> Vec<T> {
    inner_roots(&Series::legendre(count))
}

/// The p+1 roots of the right-Radau polynomial, ascending. The last is the downwind point ξ = 1.
pub fn radau_points<T: Real>(degree: usize) -> Vec<T> {
    let mut points = inner_roots(&Series::radau(degree));
    points.push(T::one());
    points
}

/// The ends and the roots of P′_p; the midpoint for p = 0.
pub(crate) fn lobatto_points<T: Real>(degree: usize) -> Vec<T> {
    if degree == 0 {
        return vec![T::zero()];
    }
    let inner = inner_roots(&Series::legendre(degree).derivative());
    [-T::one()].into_iter().chain(inner).chain([T::one()]).collect()
}

/// p+1 evenly spaced points, ends included; the midpoint for p = 0.
pub(crate) fn equispaced_points<T: Real>(degree: usize) -> Vec<T> {
    let point = |i| (T::whole(2 * i) - T::whole(degree)) / T::whole(degree.max(1));
    (0..=degree).map(point).collect()
}

/// A Gauss–Legendre rule on [−1, 1].
#[derive(Clone, Debug)]
pub(crate) struct Rule<T> {
    pub(crate) points: Vec<T>,
    pub(crate) weights: Vec<T>,
    /// Row k takes values at the points to the coefficient of P_k in their interpolant.
    pub(crate) transform: Vec<Vec<T>>,
}

impl<T: Real> Rule<T> {
    /// The rule for one piece of a profile, beside a polynomial of the given degree. It has more
    /// points for more digits, and pieces are cut until that is enough.
    pub(crate) fn for_pieces(degree: usize) -> Self {
        let digits = libm::ceil(-libm::log10(T::EPSILON)) as usize;
        Self::new((8 + digits / 2).max(degree + 1))
    }

    pub(crate) fn new(count: usize) -> Self {
        let points = gauss_points::<T>(count);
        let mut transform = vec![Vec::with_capacity(count); count];
        let mut weights = Vec::with_capacity(count);
        for &xi in &points {
            // Christoffel's sum has no cancellation, unlike the usual formula in P′.
            let scaled = || basis(xi).take(count).enumerate().map(|(k, p)| (norm::<T>(k), p));
            let weight = T::one() / scaled().fold(T::zero(), |sum, (n, p)| sum + n * p * p);
            transform.iter_mut().zip(scaled()).for_each(|(row, (n, p))| row.push(n * weight * p));
            weights.push(weight);
        }
        Self { points, weights, transform }
    }

    pub(crate) fn rounded(&self) -> Rule<f64> {
        let rounded = |row: &Vec<T>| row.iter().map(|value| value.to_f64()).collect();
        Rule {
            points: rounded(&self.points),
            weights: rounded(&self.weights),
            transform: self.transform.iter().map(rounded).collect(),
        }
    }

    /// The coefficient of P_k in the polynomial through `values` at the points.
    pub(crate) fn coefficient(&self, k: usize, values: &[T]) -> T {
        dot(&self.transform[k], values)
    }

    /// The integral of a function over a stretch.
    pub(crate) fn integral(&self, left: T, right: T, f: &dyn Fn(T) -> T) -> T {
        let (middle, radius) = ((left + right).half(), (right - left).half());
        let terms =
            self.points.iter().zip(&self.weights).map(|(&s, &w)| w * f(middle + radius * s));
        radius * sum(terms)
    }

    /// The polynomial through `values` at the points.
    pub(crate) fn interpolant(&self, values: &[T]) -> Series<T> {
        Series(self.transform.iter().map(|row| dot(row, values)).collect())
    }
}

/// 1 / ∫P_k² dξ = (2k+1)/2.
pub(crate) fn norm<T: Real>(k: usize) -> T {
    T::whole(2 * k + 1).half()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gauss_rule_is_exact_to_degree_2n_minus_1() {
        for count in 1..=32 {
            let rule = Rule::<f64>::new(count);
            assert_eq!(rule.points.len(), count);
            for power in 0..2 * count {
                let term = |(&xi, w): (&f64, &f64)| w * libm::pow(xi, power as f64);
                let got: f64 = rule.points.iter().zip(&rule.weights).map(term).sum();
                let want = if power % 2 == 0 { 2.0 / (power + 1) as f64 } else { 0.0 };
                assert!((got - want).abs() < 2e-15, "{count} points, ξ^{power}: {got}");
            }
        }
    }

    #[test]
    fn every_family_has_p_plus_1_ascending_points() {
        for p in 0..=12 {
            for points in [radau_points::<f64>(p), lobatto_points(p), equispaced_points(p)] {
                assert_eq!(points.len(), p + 1);
                assert!(points.windows(2).all(|pair| pair[0] < pair[1]));
            }
        }
    }

    #[test]
    fn radau_points_of_degree_2_have_their_closed_form() {
        let root = libm::sqrt(6.0);
        let want = [(-1.0 - root) / 5.0, (-1.0 + root) / 5.0, 1.0];
        for (got, want) in radau_points::<f64>(2).into_iter().zip(want) {
            assert!((got - want).abs() < 3e-16);
        }
    }
}
