//! Special points of the reference cell, in ascending order.

use alloc::{vec, vec::Vec};
use core::f64::consts::PI;

use crate::basis::legendre::Series;
use crate::scalar::{Real, peak};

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

/// The roots in [−1, 1] of such a polynomial, including those that lie close to an end or on it.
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

#[cfg(test)]
mod tests {
    use super::*;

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
