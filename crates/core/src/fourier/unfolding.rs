//! The dispersion relation as textbooks draw it: one frequency for each wavenumber up to (p+1)π.

use alloc::vec::Vec;
use core::f64::consts::{FRAC_1_SQRT_2, PI, TAU};

use num_complex::Complex;

use super::complex::{size, turn};
use super::symbol::{Symbol, jump_after};
use crate::basis::element::{Element, Rule};
use crate::scalar::{dot, ordinal, sum};

/// A mode resembles a wave if half of its energy lies along it.
const ALIKE: f64 = FRAC_1_SQRT_2;

impl Symbol<f64> {
    /// The frequency z of the wavenumber Θ = kh, from 0 to (p+1)π.
    ///
    /// The p+1 wavenumbers θ + 2πm in ±(p+1)π share the modes of the phase θ. A wave gets the mode whose
    /// shape is most like it. The shortest waves resemble no mode, so they get those that are left, in the
    /// order of their jumps.
    ///
    /// ```
    /// use downwind_core::{NumericalFlux, Symbol};
    ///
    /// // At p = 5, a wave that fills just one cell still has nearly the right speed.
    /// let z = Symbol::<f64>::new(5, NumericalFlux::UPWIND).unfolded(6.3);
    /// assert!((z.im - 6.3).abs() < 1e-2);
    /// ```
    pub fn unfolded(&self, wavenumber: f64) -> Complex<f64> {
        let (bands, theta) = (wavenumber / PI, wavenumber - TAU * libm::round(wavenumber / TAU));
        // A multiple of π counts with the band below it. There the modes come in conjugate pairs.
        let is_edge = bands > 0.5 && (bands - libm::round(bands)).abs() < 1e-12;
        let band = if is_edge { libm::round(bands) - 1.0 } else { bands } as usize;
        let theta = if is_edge && theta.abs() < 1.0 { 0.0 } else { theta };
        let roots = self.frequencies(theta, &[]).into_iter().enumerate();
        let mut modes = Vec::from_iter(roots.map(|(m, z)| (z, self.shape(theta, z, m == 0))));
        let jump = |mode: &(_, Vec<_>)| size(jump_after(theta, &mode.1));
        modes.sort_by_cached_key(|mode| ordinal(jump(mode)));

        let (count, mut place) = (modes.len(), 0);
        let (band, element) =
            (band.min(count - 1), Element::new(count - 1, Rule::Gauss(2 * count + 10)));
        // The waves pick their modes from the longest on. Each longer wave that finds none like it will
        // take one of those that are left, and so moves the wanted wave one place down that list.
        for other in 0..count {
            let wave = projected(&element, alias(theta, other));
            let likenesses = modes.iter().map(|mode| likeness(&mode.1, &wave)).enumerate();
            match likenesses.filter(|it| it.1 > ALIKE).max_by(|a, b| a.1.total_cmp(&b.1)) {
                Some((mode, _)) if other == band => {
                    place = mode;
                    break;
                }
                Some((mode, _)) => drop(modes.remove(mode)),
                None => place += usize::from(other < band),
            }
        }
        let z = modes[place].0;
        if is_edge { Complex::new(z.re, z.im.abs()) } else { z }
    }
}

/// The Legendre coefficients of the wave e^{iΘξ/2}.
fn projected(element: &Element<f64>, wavenumber: f64) -> Vec<Complex<f64>> {
    let values = element.points.iter().map(|xi| turn(wavenumber * xi / 2.0));
    let (re, im): (Vec<f64>, Vec<f64>) = values.map(|value| (value.re, value.im)).unzip();
    element.projection.iter().map(|row| Complex::new(dot(row, &re), dot(row, &im))).collect()
}

/// The cosine of the angle between a mode's shape and a wave, both of size 1.
fn likeness(shape: &[Complex<f64>], wave: &[Complex<f64>]) -> f64 {
    let terms = shape.iter().zip(wave).enumerate();
    size(sum(terms.map(|(k, (a, b))| a * b.conj() / (2 * k + 1) as f64)))
}

/// The wavenumber of phase θ whose size lies between `band` π and (`band` + 1) π.
fn alias(theta: f64, band: usize) -> f64 {
    let outward = TAU * band.div_ceil(2) as f64 * if theta < 0.0 { -1.0 } else { 1.0 };
    if band.is_multiple_of(2) { theta + outward } else { theta - outward }
}
