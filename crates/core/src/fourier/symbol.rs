//! The modes of a uniform mesh, for a flux of any bias and any correction.
//!
//! A cell is pushed by the jumps J on both its faces. With b = (−1)^p (1−β), a mode's shape is
//!
//! U_j = −[β J_j f(z, ξ) + b J_{j+1} f(−z, −ξ)] / z^{p+1},
//!
//! and with λ = e^{iθ} its frequency solves β (λ g(z) − f(z)) = b λ (g(−z) − λ f(−z)).

use alloc::{vec, vec::Vec};

use num_complex::Complex;
use num_traits::{One, Zero};

use super::aberth;
use super::complex::{exp, horner, ln_1p, rms, sign, size, turn, turn_less_one};
use super::pade::Pade;
use crate::basis::lu::Lu;
use crate::flux::NumericalFlux;
use crate::scalar::{Real, sum};

/// The (p+1)×(p+1) matrix that the DG operator is for waves of one phase θ, with its eigenvalues z and
/// its eigenvectors. For the upwind flux, [`Pade`] has them in closed form.
///
/// ```
/// use downwind_core::{NumericalFlux, Symbol};
///
/// let decay = |bias| Symbol::<f64>::new(1, NumericalFlux::new(1.0, bias)).slowest_decay().unwrap();
/// assert!((decay(0.75) - 3.0).abs() < 1e-12 && decay(0.5) == 0.0);
/// ```
#[derive(Clone, Debug)]
pub struct Symbol<T> {
    pade: Pade<T>,
    pub(super) flux: NumericalFlux,
    mu: Vec<Complex<T>>,
}

impl<T: Real> Symbol<T> {
    /// The symbol of the method of this degree and flux.
    pub fn new(degree: usize, flux: NumericalFlux) -> Self {
        let mut symbol =
            Self { pade: Pade::with_correction(degree, flux.correction()), flux, mu: Vec::new() };
        let at_rest = symbol.characteristic(Complex::zero());
        // The constant is one root at 0. At odd p the central flux has P_p as another.
        let zeros = at_rest.iter().take_while(|c| c.is_zero()).count();
        let others = aberth::roots(&Vec::from_iter(at_rest[zeros..].iter().map(|c| c.re)));
        let others = others.into_iter().map(|z| symbol.sharpened(T::zero(), z, false));
        symbol.mu = others.chain(vec![Complex::zero(); zeros - 1]).collect();
        symbol
    }

    /// The upwind flux's polynomials for this correction, of which those of every flux are made.
    pub fn pade(&self) -> &Pade<T> {
        &self.pade
    }

    /// The μ_m: the frequencies of the p non-physical modes at θ = 0.
    pub fn mu(&self) -> &[Complex<T>] {
        &self.mu
    }

    /// μ_min, the least real part of the μ_m. It is 0 for the central flux, and degree 0 has none.
    pub fn slowest_decay(&self) -> Option<T> {
        self.mu.iter().map(|mu| mu.re).reduce(|least, rate| if rate < least { rate } else { least })
    }

    /// β, and b = (−1)^p (1−β).
    pub(super) fn weights(&self) -> (T, T) {
        let bias = T::from_f64(self.flux.bias());
        (bias, sign::<T>(self.pade.degree) * (T::one() - bias))
    }

    /// The coefficients of the polynomial whose roots are the frequencies, for λ = 1 + `delta`.
    /// Written in δ, they do not cancel for long waves.
    fn characteristic(&self, delta: Complex<T>) -> Vec<Complex<T>> {
        let (bias, b) = self.weights();
        let coefficient = |(k, (d, &g)): (usize, (T, &T))| {
            let (f, b) = (g - d, b * sign(k));
            delta * (delta * (b * f) + (bias * g + b * (f - d))) + (bias - b) * d
        };
        self.pade.difference().zip(self.pade.g()).enumerate().map(coefficient).collect()
    }

    /// The p+1 frequencies for a phase θ in [−π, π], with the physical one first. `near` may hold
    /// those of a nearby θ, which shortens the search and keeps their order.
    pub fn frequencies(&self, theta: T, near: &[Complex<T>]) -> Vec<Complex<T>> {
        let at_rest = [&[Complex::zero()], &self.mu[..]].concat();
        if theta.is_zero() {
            return at_rest;
        }
        let guesses = if near.is_empty() { &at_rest } else { near };
        // Guesses on an axis of symmetry could never leave it. The upwind flux has only the real axis.
        let nudge = match self.flux.is_upwind() {
            true => Complex::new(T::zero(), theta - guesses[0].im),
            false => Complex::new(theta, theta),
        };
        let mut roots = Vec::from_iter(guesses.iter().map(|z| z + nudge * T::from_f64(1e-3)));
        let exact = Complex::new(T::zero(), theta);
        roots[0] = exact;
        aberth::refine(&self.characteristic(turn_less_one(theta)), &mut roots);
        let distance = |i: &usize| (roots[*i] - exact).norm_sqr().to_f64();
        let physical = (0..roots.len()).min_by(|a, b| distance(a).total_cmp(&distance(b)));
        roots.swap(0, physical.unwrap_or(0));
        roots.into_iter().enumerate().map(|(m, z)| self.sharpened(theta, z, m == 0)).collect()
    }

    /// The Legendre coefficients of the mode z of phase θ, with a root mean square of 1. At θ = 0 two
    /// modes can share z = 0, and `is_physical` tells them apart.
    pub fn shape(&self, theta: T, z: Complex<T>, is_physical: bool) -> Vec<Complex<T>> {
        let shape = if self.flux.is_upwind() {
            self.pade.numerator(z)
        } else if is_physical && theta.is_zero() {
            (0..=self.pade.degree).map(|k| T::whole(usize::from(k == 0)).into()).collect()
        } else {
            self.eigenvector(theta, z)
        };
        let scale = T::from_f64(1.0 / rms(&shape));
        shape.into_iter().map(|c| c * scale).collect()
    }

    /// Û on the face after a cell that has this `shape`, in a wave of phase θ.
    pub(super) fn outflow(&self, theta: T, shape: &[Complex<T>]) -> Complex<T> {
        sum(shape.iter().copied()) + jump_after(theta, shape) * (T::one() - self.weights().0)
    }

    /// By inverse iteration. The closed form cancels for the slow mode of a nearly central flux.
    fn eigenvector(&self, theta: T, z: Complex<T>) -> Vec<Complex<T>> {
        let (modes, delta) = (self.pade.degree + 1, turn_less_one(theta));
        let bias = self.weights().0;
        let offset = T::from_f64(libm::pow(T::EPSILON, 0.75) * (1.0 + size(z)));
        let entry = |k: usize, m: usize| {
            // What P_m adds to Û, and how Û enters row k: each at θ = 0, and its change from there.
            let other = (T::one() - bias) * sign(m);
            let (trace, trace_change) = (bias + other, delta * other);
            let (lift, lift_change) = (T::one() - sign(k), -delta.conj() * sign::<T>(k));
            let volume = T::whole(2 * usize::from(m < k && (k - m) % 2 == 1));
            let change = trace_change * lift + lift_change * (trace_change + trace);
            let entry =
                (change + (lift * trace - volume)) * self.flux.inverse_mass::<T>(k, modes - 1);
            if k == m { entry - z - Complex::new(offset, offset) } else { entry }
        };
        let matrix =
            Lu::new((0..modes).map(|k| (0..modes).map(|m| entry(k, m)).collect()).collect());
        let mut vector = Vec::from_iter((0..modes).map(|k| turn(T::whole(k * k))));
        if theta.is_zero() {
            // Only the constant has a mean.
            vector[0] = Complex::zero();
        }
        (0..3).for_each(|_| matrix.solve(&mut vector));
        vector
    }

    /// A frequency with its decay to full relative accuracy. Energy leaves only through the jumps, so
    /// Re z = (2β−1) |J|² / (2 ‖U‖²).
    fn sharpened(&self, theta: T, z: Complex<T>, is_physical: bool) -> Complex<T> {
        let energy = |shape: &[Complex<T>]| self.pade.squared_norm(shape);
        let loss = if self.flux.is_upwind() {
            return self.pade.sharpened(z, &[T::one()]);
        } else if self.flux.is_central() {
            T::zero()
        } else if z.re.to_f64() > 1e-3 {
            return z;
        } else if is_physical {
            // This mode's jump is far below the rounding of its coefficients.
            let shape = self.shape_for_jumps(z, Complex::one(), turn_less_one(theta));
            z.powu(self.pade.degree as u32 + 1).norm_sqr() / energy(&shape)
        } else {
            let shape = self.shape(theta, z, false);
            jump_after(theta, &shape).norm_sqr() / energy(&shape)
        };
        Complex::new(loss.half() * T::from_f64(self.flux.damping()), z.im)
    }

    /// The Legendre coefficients of −z^{p+1} U, for the `jump` before the cell and one that is larger
    /// by `change` after it.
    pub(super) fn shape_for_jumps(
        &self,
        z: Complex<T>,
        jump: Complex<T>,
        change: Complex<T>,
    ) -> Vec<Complex<T>> {
        let (bias, b) = self.weights();
        let mut shape = vec![Complex::zero(); self.pade.degree + 1];
        for (k, term) in self.pade.terms.iter().enumerate().rev() {
            shape.iter_mut().for_each(|c| *c *= z);
            for (m, (c, &a)) in shape.iter_mut().zip(&term.0).enumerate() {
                let b = b * sign(k + m);
                *c += (jump * (bias + b) + change * b) * a;
            }
        }
        shape
    }

    /// z − iθ for the physical mode z of phase θ, accurate however small it is. Its real part is the
    /// dissipation, and its imaginary part the error of dispersion.
    pub fn drift(&self) -> impl Fn(T, Complex<T>) -> Complex<T> {
        let (error, (bias, b)) = (self.pade.error(T::one()), self.weights());
        move |theta: T, z: Complex<T>| match z - Complex::new(T::zero(), theta) {
            plain if self.flux.is_upwind() && size(plain) > 0.01 => plain,
            // e^{iθ} = f/g = e^z + error.
            _ if self.flux.is_upwind() => Complex::new(z.re, -ln_1p(error(z) * exp(-z)).im),
            plain if size(plain) > 1e-8 * size(z) => plain,
            // The equation of the frequencies, with f/g = e^z + error, to first order in z − iθ.
            _ => {
                let g = |z| horner(self.pade.g(), z).0;
                let (ahead, behind, lambda) = (g(z) * bias, g(-z) * b, turn(theta));
                let miss = behind * lambda * error(-z) - ahead * error(z) / lambda;
                Complex::new(z.re, (miss / (ahead + behind)).im)
            }
        }
    }
}

/// The jump on the face after a cell that has this `shape`, in a wave of phase θ.
pub(super) fn jump_after<T: Real>(theta: T, shape: &[Complex<T>]) -> Complex<T> {
    let left: Complex<T> = sum(shape.iter().enumerate().map(|(k, &c)| c * sign::<T>(k)));
    turn(theta) * left - sum(shape.iter().copied())
}
