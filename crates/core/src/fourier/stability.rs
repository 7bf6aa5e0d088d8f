//! The largest stable CFL number of a Runge–Kutta method, over all θ.

use alloc::vec::Vec;
use core::f64::consts::PI;

use num_complex::Complex;

use super::symbol::Symbol;
use super::timing::Timing;
use crate::flux::NumericalFlux;
use crate::time::Integrator;

/// Whether, and how far, a Runge–Kutta method is stable on a uniform mesh.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stability {
    /// No mode grows at a CFL number up to this one.
    UpTo(f64),
    /// At every CFL number, the longest waves grow slowly.
    Weak,
}

type Frequencies<'a> = &'a dyn Fn(f64, &[Complex<f64>]) -> Vec<Complex<f64>>;

impl Stability {
    /// The stability of a `method`, or of the plain one of an order, on polynomials of this `degree`.
    ///
    /// ```
    /// use downwind_core::{NumericalFlux, Stability};
    ///
    /// let [euler, heun] = [1, 2].map(|order| Stability::of(1, order, NumericalFlux::UPWIND));
    /// assert!(matches!(heun, Stability::UpTo(cfl) if (cfl - 1.0 / 3.0).abs() < 1e-8));
    /// assert_eq!(euler, Stability::Weak);
    /// ```
    pub fn of(degree: usize, method: impl Into<Integrator>, flux: NumericalFlux) -> Self {
        let method = method.into();
        let order = method.order();
        // For these orders a step amplifies a long wave by θ^{2⌊s/2⌋+2}, and DG damps it by θ^{2p+2},
        // or with the central flux not at all.
        if matches!(order % 4, 1 | 2) && (order / 2 < degree || flux.is_central()) {
            return Self::Weak;
        }
        let symbol = Symbol::new(degree, flux);
        Self::UpTo(Self::limit(method, method.degree() as f64 + 2.0, &|theta, near| {
            symbol.frequencies(theta, near)
        }))
    }

    /// The longest step, up to `limit`, at which a method amplifies no mode. `frequencies` gives those of a phase
    /// θ, and gets those of a nearby one.
    pub fn limit(method: Integrator, mut limit: f64, frequencies: Frequencies) -> f64 {
        // Each pass looks more closely around the θ that set the limit in the last.
        let (mut centre, mut reach) = (PI / 2.0, PI / 2.0);
        for points in [48, 6, 6, 6, 6] {
            let (mut roots, around) = (Vec::new(), centre);
            for i in -points..=points {
                let theta = (around + reach * f64::from(i) / f64::from(points)).clamp(0.0, PI);
                roots = frequencies(theta, &roots);
                for &z in &roots {
                    if let Some(lower) = first_exit(method, z, limit) {
                        (limit, centre) = (lower, theta);
                    }
                }
            }
            reach /= f64::from(points);
        }
        limit
    }
}

/// The CFL number at which z first leaves the stability region, if that is below `limit`.
fn first_exit(method: Integrator, z: Complex<f64>, limit: f64) -> Option<f64> {
    const LOOKS: u32 = 4;
    let grows =
        |cfl: f64| Timing { method: Some(method), dt: cfl, crossing: 1.0 }.growth(z).re > 0.0;
    let mut high =
        (1..=LOOKS).map(|i| limit * f64::from(i) / f64::from(LOOKS)).find(|&cfl| grows(cfl))?;
    let mut low = high - limit / f64::from(LOOKS);
    while high - low > 1e-10 * limit {
        let middle = (low + high) / 2.0;
        *(if grows(middle) { &mut high } else { &mut low }) = middle;
    }
    Some(low)
}
