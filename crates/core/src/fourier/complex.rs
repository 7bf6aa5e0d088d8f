//! The complex functions that `num-complex` has only for the standard floats.

use num_complex::Complex;

use crate::scalar::Real;

/// |z|, as a double.
pub(super) fn size<T: Real>(z: Complex<T>) -> f64 {
    libm::hypot(z.re.to_f64(), z.im.to_f64())
}

/// e^{i angle}.
pub(super) fn turn<T: Real>(angle: T) -> Complex<T> {
    let (sin, cos) = angle.sin_cos();
    Complex::new(cos, sin)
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
