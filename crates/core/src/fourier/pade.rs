//! The polynomials f and g, which give a mode's shape across a cell and its frequency, for the upwind
//! flux.

use alloc::{vec, vec::Vec};

use num_complex::Complex;
use num_traits::Zero;

use super::aberth;
use super::complex::{exp, horner, sign};
use crate::basis::legendre::Series;
use crate::flux::NumericalFlux;
use crate::scalar::{Real, sum};

/// A mode of frequency z that enters a cell with the value 1 is f(z, ξ)/g(z) across it, where
///
/// f(z, ξ) = ((−1)^{p+1}/2) Σ_{k=1}^{p+1} 2^k z^{p+1−k} R⁽ᵏ⁾(ξ) and g(z) = z^{p+1} + f(z, −1).
///
/// At ξ = 1 that is the [p/(p+1)] Padé approximant of e^z (Corollary 1). With a correction η other than 1, R
/// is the corrected polynomial, and f/g matches one term fewer of e^z.
#[derive(Clone, Debug)]
pub struct Pade<T> {
    pub(super) degree: usize,
    /// The upwind flux, with the correction.
    flux: NumericalFlux,
    /// Entry k is the coefficient of z^k in f(z, ξ): a polynomial in ξ.
    pub(super) terms: Vec<Series<T>>,
    f: Vec<T>,
    g: Vec<T>,
}

impl<T: Real> Pade<T> {
    /// Builds f and g from the right-Radau polynomial.
    pub fn new(degree: usize) -> Self {
        Self::with_correction(degree, 1.0)
    }

    /// The same for a scheme with this correction η.
    pub(super) fn with_correction(degree: usize, correction: f64) -> Self {
        let flux = NumericalFlux::UPWIND.with_correction(correction);
        let mut term = flux.error_shape::<T>(degree);
        term.0.iter_mut().for_each(|c| *c *= sign::<T>(degree + 1).half());
        let mut terms = Vec::new();
        for _ in 0..=degree {
            term = term.derivative();
            term.0.iter_mut().for_each(|c| *c += *c);
            terms.insert(0, term.clone());
        }
        let at = |xi: T| terms.iter().map(move |term| term.at(xi));
        let (f, g): (Vec<T>, Vec<T>) =
            (at(T::one()).collect(), at(-T::one()).chain([T::one()]).collect());
        Self { degree, flux, terms, f, g }
    }

    /// The coefficients of g(z) − f(z, 1).
    pub(super) fn difference(&self) -> impl Iterator<Item = T> {
        self.g.iter().zip(self.f.iter().copied().chain([T::zero()])).map(|(&g, f)| g - f)
    }

    /// The coefficients of z⁰…z^p in f(z, 1), which are whole numbers.
    pub fn f(&self) -> &[T] {
        &self.f
    }

    /// The coefficients of z⁰…z^{p+1} in g(z), which are whole numbers.
    pub fn g(&self) -> &[T] {
        &self.g
    }

    /// The zeros of the approximant, which are the roots of its numerator f(z, 1).
    pub fn zeros(&self) -> Vec<Complex<T>> {
        aberth::roots(&self.f)
    }

    /// The poles of the approximant, which are the roots of its denominator g.
    pub fn poles(&self) -> Vec<Complex<T>> {
        aberth::roots(&self.g)
    }

    /// f(z, 1)/g(z): what a mode gains across one cell.
    pub fn gain(&self, z: Complex<T>) -> Complex<T> {
        horner(&self.f, z).0 / horner(&self.g, z).0
    }

    /// The Legendre coefficients of f(z, ξ)/g(z).
    pub fn shape(&self, z: Complex<T>) -> Vec<Complex<T>> {
        let scale = horner(&self.g, z).0.inv();
        self.numerator(z).into_iter().map(|c| c * scale).collect()
    }

    /// The Legendre coefficients of f(z, ξ).
    pub(super) fn numerator(&self, z: Complex<T>) -> Vec<Complex<T>> {
        let mut shape = vec![Complex::zero(); self.degree + 1];
        for term in self.terms.iter().rev() {
            shape.iter_mut().for_each(|c| *c *= z);
            shape.iter_mut().zip(&term.0).for_each(|(c, &a)| c.re += a);
        }
        shape
    }

    /// The square of a shape's size, in the norm in which the scheme is stable.
    pub(super) fn squared_norm(&self, shape: &[Complex<T>]) -> T {
        sum(shape
            .iter()
            .enumerate()
            .map(|(k, c)| c.norm_sqr() / self.flux.inverse_mass(k, self.degree)))
    }

    /// A frequency on cells of these widths over h, with its decay to full relative accuracy.
    ///
    /// A root finder leaves an error of ε|z| in Re z, which may be all of it. But energy leaves
    /// only through the jumps, and a mode's jump is −z^{p+1}/g: that gives Re z with no cancellation.
    pub(super) fn sharpened(&self, z: Complex<T>, widths: &[T]) -> Complex<T> {
        if z.re.to_f64() > 1e-3 {
            return z;
        }
        let (mut inflow, mut loss, mut energy) = (T::one(), T::zero(), T::zero());
        for &width in widths {
            let z = z * width;
            let weight = inflow / horner(&self.g, z).0.norm_sqr();
            energy += weight * width * self.squared_norm(&self.numerator(z));
            loss += weight * z.powu(self.degree as u32 + 1).norm_sqr();
            inflow = weight * horner(&self.f, z).0.norm_sqr();
        }
        Complex::new((loss / energy).half(), z.im)
    }

    /// f(z, ξ)/g(z) − e^{z(ξ+1)/2} as a function of z, accurate however small it is.
    ///
    /// Corollary 1 gives it as −((−1)^{p+1} z^{p+1}/2g) Σ_{k≥0} (z/2)^k R⁽⁻ᵏ⁾(ξ).
    pub fn error(&self, xi: T) -> impl Fn(Complex<T>) -> Complex<T> {
        let (p, mut integral) = (self.degree, self.flux.error_shape::<T>(self.degree));
        let vanishing = p - usize::from(!self.flux.is_galerkin());
        let mut series = Vec::new();
        for k in 0..2 * p + 40 {
            // The terms that vanish, and give the higher orders, must vanish exactly.
            let is_root = k == 0 && integral.at(xi).to_f64().abs() < 4096.0 * T::EPSILON;
            series.push(if is_root || (xi.is_one() && k <= vanishing) {
                T::zero()
            } else {
                integral.at(xi)
            });
            integral = integral.integral();
        }
        let f: Vec<T> = self.terms.iter().map(|term| term.at(xi)).collect();
        move |z: Complex<T>| {
            let g = horner(&self.g, z).0;
            if z.norm_sqr() > T::whole((p + 1) * (p + 1)) {
                return horner(&f, z).0 / g - exp(z * (xi + T::one()).half());
            }
            let factor = z.powu(p as u32 + 1) * sign::<T>(p).half() / g;
            factor * horner(&series, z * T::one().half()).0
        }
    }
}
