//! All the roots of a polynomial at once, by Aberth's iteration (Math. Comp. 27, 1973).

use alloc::vec::Vec;
use core::f64::consts::TAU;

use num_complex::Complex;
use num_traits::Zero;

use super::complex::{horner, size, turn};
use crate::scalar::Real;

/// Moves root `i`, given Newton's step F/F′ there. True if the root has converged.
pub(super) fn improve<T: Real>(roots: &mut [Complex<T>], i: usize, newton: Complex<T>) -> bool {
    let z = roots[i];
    let others = roots.iter().filter(|&&other| other != z);
    let repulsion = others.fold(Complex::zero(), |sum: Complex<T>, other| sum + (z - other).inv());
    let step = newton / (Complex::from(T::one()) - newton * repulsion);
    roots[i] -= step;
    // Convergence is cubic: after a relative step of √ε, only rounding is left. The step is also
    // small when two guesses nearly meet, but Newton's is not.
    (step.norm_sqr() + newton.norm_sqr()).to_f64() <= T::EPSILON * z.norm_sqr().to_f64()
}

/// Turns distinct guesses into the roots of Σ a_k z^k, which have to be simple.
pub(super) fn refine<T: Real>(coefficients: &[Complex<T>], roots: &mut [Complex<T>]) {
    for _ in 0..200 {
        let mut converged = true;
        for i in 0..roots.len() {
            let (value, slope) = horner(coefficients, roots[i]);
            converged &= improve(roots, i, value / slope);
        }
        if converged {
            return;
        }
    }
}

/// The roots of a real polynomial whose first and last coefficients are not zero.
pub(super) fn roots<T: Real>(coefficients: &[T]) -> Vec<Complex<T>> {
    // The guesses lie on the circle of the roots' geometric mean, turned off the real axis.
    let coefficients: Vec<_> = coefficients.iter().map(Complex::from).collect();
    let degree = coefficients.len() - 1;
    let radius = libm::pow(size(coefficients[0] / coefficients[degree]), 1.0 / degree as f64);
    let guess = |k| turn(T::from_f64(TAU * k as f64 / degree as f64 + 0.4)) * T::from_f64(radius);
    let mut roots: Vec<_> = (0..degree).map(guess).collect();
    refine(&coefficients, &mut roots);
    roots
}
