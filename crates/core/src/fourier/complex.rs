//! The complex functions that `num-complex` has only for the standard floats.

use num_complex::Complex;

use crate::scalar::{Real, weighted_norm};

/// |z|, as a double.
pub(crate) fn size<T: Real>(z: Complex<T>) -> f64 {
    libm::hypot(z.re.to_f64(), z.im.to_f64())
}

/// e^{i angle}.
pub(crate) fn turn<T: Real>(angle: T) -> Complex<T> {
    let (sin, cos) = angle.sin_cos();
    Complex::new(cos, sin)
}

/// e^{i angle} − 1, accurate when the angle is small.
pub(crate) fn turn_less_one<T: Real>(angle: T) -> Complex<T> {
    let half = turn(angle.half());
    half * Complex::new(T::zero(), half.im + half.im)
}

/// The root mean square of the polynomial with these Legendre coefficients.
pub(crate) fn rms<T: Real>(coefficients: &[Complex<T>]) -> f64 {
    let parts = coefficients.iter().enumerate().flat_map(|(k, c)| [(k, c.re), (k, c.im)]);
    weighted_norm(parts.map(|(k, part)| (1.0 / (2 * k + 1) as f64, part.to_f64())))
}

/// (−1)^k.
pub(super) fn sign<T: Real>(k: usize) -> T {
    if k.is_multiple_of(2) { T::one() } else { -T::one() }
}

pub(super) fn exp<T: Real>(z: Complex<T>) -> Complex<T> {
    turn(z.im) * z.re.exp()
}

/// ln(1 + z), accurate when z is small.
pub(super) fn ln_1p<T: Real>(z: Complex<T>) -> Complex<T> {
    let square_less_one = z.re + z.re + z.norm_sqr();
    let floored = if square_less_one < -T::one() { -T::one() } else { square_less_one };
    Complex::new(floored.ln_1p().half(), z.im.atan2(T::one() + z.re))
}

/// Σ a_k z^k and its derivative, for real or complex a_k.
pub(super) fn horner<T: Real, A>(coefficients: &[A], z: Complex<T>) -> (Complex<T>, Complex<T>)
where
    A: Copy + Into<Complex<T>>,
{
    let zero = Complex::from(T::zero());
    coefficients
        .iter()
        .rfold((zero, zero), |(value, slope), &a| (value * z + a.into(), slope * z + value))
}
