//! The polynomials f and g that describe a Fourier mode of the method, and its decay.

use alloc::{vec, vec::Vec};

use num_complex::Complex;

use crate::aberth;
use crate::legendre::Series;
use crate::real::Real;

/// The coefficients of z⁰…z^p in f(z, ξ) = ((−1)^{p+1}/2) Σ_{k=1}^{p+1} 2^k z^{p+1−k} R⁽ᵏ⁾(ξ).
fn f<T: Real>(degree: usize, xi: T) -> Vec<T> {
    let mut coefficients = vec![T::zero(); degree + 1];
    let mut derivative = Series::radau(degree);
    let mut factor = if degree.is_multiple_of(2) { -T::one() } else { T::one() };
    for coefficient in coefficients.iter_mut().rev() {
        derivative = derivative.derivative();
        *coefficient = factor * derivative.at(xi);
        factor += factor;
    }
    coefficients
}

/// The coefficients of z⁰…z^{p+1} in g(z) = z^{p+1} + f(z, −1).
fn g<T: Real>(degree: usize) -> Vec<T> {
    let mut coefficients = f(degree, -T::one());
    coefficients.push(T::one());
    coefficients
}

/// μ_min: the slowest non-physical mode decays like exp(−a μ_min t/h).
///
/// It is the least real part among the non-zero roots of g(z) − f(z, 1). The method of degree 0
/// has no non-physical mode.
pub fn slowest_decay<T: Real>(degree: usize) -> Option<T> {
    let mut difference = g::<T>(degree);
    difference.iter_mut().zip(f(degree, T::one())).for_each(|(g, f)| *g -= f);
    let without_zero_root: Vec<_> = difference[1..].iter().map(Complex::from).collect();
    let rates = aberth::roots(&without_zero_root).into_iter().map(|mu| mu.re);
    rates.reduce(|least, rate| if rate < least { rate } else { least })
}
