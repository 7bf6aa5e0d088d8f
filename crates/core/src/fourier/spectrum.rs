//! The frequencies on any mesh: for the upwind flux, the N(p+1) roots of
//! Π g(z h_j/h) − Π f(z h_j/h, 1).
//!
//! The operator is far from normal, so its matrix gives poor eigenvalues. This product does not.

use alloc::{vec, vec::Vec};

use num_complex::Complex;
use num_traits::{One, Zero};

use super::aberth;
use super::complex::{horner, size};
use super::symbol::Symbol;
use crate::flux::NumericalFlux;
use crate::mesh::Mesh;
use crate::scalar::Real;

const MAX_SWEEPS: usize = 1000;

/// A search for the frequencies z = ωh, one root at a time. A sweep costs O(N²p²).
#[derive(Clone, Debug)]
pub struct Spectrum<T> {
    symbol: Symbol<T>,
    /// Each cell's width over the mean width, h_j/h.
    widths: Vec<T>,
    roots: Vec<Complex<T>>,
    found: Vec<bool>,
    /// How many roots have had a turn, over all sweeps.
    turns: usize,
}

impl<T: Real> Spectrum<T> {
    /// Begins the search. With a flux that is not upwind, the error of a decay rate is relative to the
    /// size of its root, however small the rate is.
    pub fn new(mesh: &Mesh<T>, degree: usize, flux: NumericalFlux) -> Self {
        let mut widths: Vec<T> =
            mesh.cells().iter().map(|cell| cell.width / mesh.mean_width()).collect();
        if flux.is_leftward() {
            widths.reverse();
        }
        // The guesses are the frequencies that each cell would have on a uniform mesh of its own width.
        let (symbol, mut roots) = (Symbol::new(degree, flux), Vec::new());
        for (k, &width) in widths.iter().enumerate() {
            // Off the mirror symmetry, which the iteration could not break, and off each other.
            let tilt = Complex::new(T::one(), T::from_f64(0.01 + 0.001 * libm::sin(k as f64)));
            let wave = symbol.frequencies(Self::theta(k, widths.len()), &[]).into_iter();
            roots.extend(wave.enumerate().map(|(m, z)| if m == 0 { z } else { z / width } * tilt));
        }
        let mut found = vec![false; roots.len()];
        found[0] = true; // The constant, with z = 0.
        if flux.is_central() && (degree % 2 == 1 || widths.len().is_multiple_of(2)) {
            // The central flux does not see a P_p in each cell whose values cancel on every face.
            let still = (1..roots.len()).min_by(|&a, &b| size(roots[a]).total_cmp(&size(roots[b])));
            let still = still.expect("there are two unknowns or more");
            (roots[still], found[still]) = (Complex::zero(), true);
        }
        Self { symbol, widths, roots, found, turns: 0 }
    }

    /// 2πk/N in the order 0, +, −, +, −, ….
    fn theta(k: usize, cells: usize) -> T {
        let theta = T::pi() * T::whole(2 * k.div_ceil(2)) / T::whole(cells);
        if k.is_multiple_of(2) { -theta } else { theta }
    }

    /// Improves one root. False if the search is over.
    pub fn advance(&mut self) -> bool {
        let count = self.roots.len();
        let open = (self.turns..self.turns + count).find(|turn| !self.found[turn % count]);
        let Some(turn) = open.filter(|turn| *turn < MAX_SWEEPS * count) else { return false };
        let (i, z) = (turn % count, self.roots[turn % count]);
        let newton = match self.symbol.flux.is_upwind() {
            true => self.upwind_newton(z),
            false => self.symbol.newton(z, &self.widths),
        };
        // Newton's step is 0/0 on a root that rounding cannot tell from a pole.
        self.found[i] = !size(newton).is_finite() || aberth::improve(&mut self.roots, i, newton);
        self.turns = turn + 1;
        true
    }

    /// The share of the roots that are found.
    pub fn progress(&self) -> f64 {
        self.found.iter().filter(|&&found| found).count() as f64 / self.found.len() as f64
    }

    /// F/F′ for F = G (1 − Q), where G = Π g and Q = Π f/g.
    fn upwind_newton(&self, z: Complex<T>) -> Complex<T> {
        let pade = self.symbol.pade();
        const LARGE: f64 = (1u64 << 32) as f64;
        // The logarithmic derivatives of Π f and Π g, and Q as a number times LARGE^scale.
        let (mut of_f, mut of_g) = (Complex::<T>::zero(), Complex::<T>::zero());
        let (mut q, mut scale) = (Complex::<T>::one(), 0.0);
        for &width in &self.widths {
            let ((f, df), (g, dg)) = (horner(pade.f(), z * width), horner(pade.g(), z * width));
            let over_g = g.inv();
            of_f += df / f * width;
            of_g += dg * over_g * width;
            q *= f * over_g;
            let square = q.norm_sqr().to_f64();
            let shift =
                f64::from(square > LARGE * LARGE) - f64::from(square < 1.0 / (LARGE * LARGE));
            if shift != 0.0 {
                (q, scale) = (q * T::from_f64(libm::pow(LARGE, -shift)), scale + shift);
            }
        }
        let q = q * T::from_f64(libm::pow(LARGE, scale.clamp(-6.0, 6.0)));
        (Complex::<T>::one() - q) / (of_g - q * of_f)
    }

    /// A root whose decay is as accurate as can be had, and never below 0.
    fn sharpened(&self, z: Complex<T>) -> Complex<T> {
        match self.symbol.flux {
            flux if flux.is_upwind() => self.symbol.pade().sharpened(z, &self.widths),
            flux if flux.is_central() || z.re < T::zero() => Complex::new(T::zero(), z.im),
            _ => z,
        }
    }

    /// Each frequency, and whether it is physical; `None` if the search failed.
    ///
    /// Only a uniform mesh ties a mode to a θ. Here each θ in turn, the smallest first, takes the
    /// root closest to iθ as its physical one.
    pub fn finish(mut self) -> Option<Vec<(Complex<T>, bool)>> {
        while self.advance() {}
        let sharp = self.roots.iter().map(|&z| (self.sharpened(z), false));
        let mut roots: Vec<_> = sharp.collect();
        for k in 0..self.widths.len() {
            let exact = Complex::new(T::zero(), Self::theta(k, self.widths.len()));
            let free = roots.iter_mut().filter(|root| !root.1);
            free.min_by(|a, b| size(a.0 - exact).total_cmp(&size(b.0 - exact)))?.1 = true;
        }
        (self.progress() == 1.0).then_some(roots)
    }
}
