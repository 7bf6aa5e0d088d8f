//! The dispersion relation as textbooks draw it: one frequency for each wavenumber up to (p+1)π.

use alloc::vec::Vec;
use core::f64::consts::{PI, TAU};

use num_complex::Complex;

use super::complex::{rms, size, turn};
use super::symbol::Symbol;
use crate::basis::nodes::Rule;
use crate::scalar::sum;

impl Symbol<f64> {
    /// The frequency z as a function of the wavenumber Θ = kh, from 0 to (p+1)π.
    ///
    /// The wavenumbers θ + 2πm in ±(p+1)π share the p+1 modes of the phase θ. The mode and the exact
    /// wave that are most alike are paired first, and so on, until each has one partner.
    ///
    /// ```
    /// use downwind_core::{Flux, Symbol};
    ///
    /// // At p = 5, a wave that fills just one cell still has nearly the right speed.
    /// let z = Symbol::<f64>::new(5, Flux::UPWIND).unfolded()(6.3);
    /// assert!((z.im - 6.3).abs() < 1e-2);
    /// ```
    pub fn unfolded(&self) -> impl Fn(f64) -> Complex<f64> {
        let modes = self.pade().degree + 1;
        let rule = Rule::<f64>::new(2 * modes + 10);
        let coefficients = move |wavenumber: f64| {
            let values = rule.points.iter().map(|xi| turn(wavenumber * xi / 2.0));
            let (re, im): (Vec<f64>, Vec<f64>) = values.map(|value| (value.re, value.im)).unzip();
            let coefficient = |k| Complex::new(rule.coefficient(k, &re), rule.coefficient(k, &im));
            Vec::from_iter((0..modes).map(coefficient))
        };
        move |wavenumber| {
            let theta = wavenumber - TAU * libm::round(wavenumber / TAU);
            let roots = self.frequencies(theta, &[]);
            if wavenumber < 1.0 {
                return roots[0];
            }
            // The wanted wave is first, and its aliases follow, wrapped into the range.
            let reach = PI * modes as f64;
            let alias = |m: usize| match wavenumber - TAU * m as f64 {
                below if below <= -reach => below + 2.0 * reach,
                inside => inside,
            };
            let waves = Vec::from_iter((0..modes).map(|m| coefficients(alias(m))));
            let mut pairs = Vec::new();
            for (m, &z) in roots.iter().enumerate() {
                let shape = self.shape(theta, z, m == 0);
                pairs.extend(
                    waves.iter().enumerate().map(|(i, wave)| (likeness(&shape, wave), m, i)),
                );
            }
            pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
            while let Some((_, mode, wave)) = pairs.pop() {
                if wave == 0 {
                    return roots[mode];
                }
                pairs.retain(|pair| pair.1 != mode && pair.2 != wave);
            }
            unreachable!("there are as many modes as waves")
        }
    }
}

/// The cosine of the angle between a mode's shape, whose size is 1, and a projected wave.
fn likeness(shape: &[Complex<f64>], wave: &[Complex<f64>]) -> f64 {
    let terms = shape.iter().zip(wave).enumerate();
    size(sum(terms.map(|(k, (a, b))| a * b.conj() / (2 * k + 1) as f64))) / rms(wave)
}
