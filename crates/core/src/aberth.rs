//! All the roots of a polynomial at once, by Aberth's iteration (Math. Comp. 27, 1973).

use alloc::vec::Vec;
use core::f64::consts::TAU;

use num_complex::Complex;
use num_traits::Zero;

use crate::real::Real;

/// The roots of Σ a_k z^k. They have to be simple, and the first and last a_k not zero.
pub(crate) fn roots<T: Real>(coefficients: &[Complex<T>]) -> Vec<Complex<T>> {
    let mut roots = first_guesses(coefficients);
    for _ in 0..200 {
        let mut change = 0.0_f64;
        for i in 0..roots.len() {
            let z = roots[i];
            let (value, slope) = horner(coefficients, z);
            let others = roots.iter().enumerate().filter(|&(k, _)| k != i);
            let repulsion = others.fold(Complex::zero(), |sum, (_, other)| sum + (z - other).inv());
            let step = value / (slope - value * repulsion);
            roots[i] -= step;
            change = change.max((step.norm_sqr() / z.norm_sqr()).to_f64());
        }
        // Convergence is cubic: after a relative step of √ε, only rounding is left.
        if change < T::EPSILON {
            break;
        }
    }
    roots
}

/// Points on the circle of the roots' geometric mean, turned off the real axis.
fn first_guesses<T: Real>(coefficients: &[Complex<T>]) -> Vec<Complex<T>> {
    let degree = coefficients.len() - 1;
    let ratio = (coefficients[0] / coefficients[degree]).norm_sqr().to_f64();
    let radius = libm::pow(ratio, 0.5 / degree as f64);
    let guess = |k| {
        let (sin, cos) = libm::sincos(TAU * k as f64 / degree as f64 + 0.4);
        Complex::new(T::from_f64(radius * cos), T::from_f64(radius * sin))
    };
    (0..degree).map(guess).collect()
}

/// The polynomial and its derivative at z.
fn horner<T: Real>(coefficients: &[Complex<T>], z: Complex<T>) -> (Complex<T>, Complex<T>) {
    let start = (Complex::zero(), Complex::zero());
    coefficients.iter().rfold(start, |(value, slope), a| (value * z + a, slope * z + value))
}
