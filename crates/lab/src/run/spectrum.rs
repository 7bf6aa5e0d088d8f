//! The frequencies of a run's mesh: from its modes if the method has them, and else from a search.

use downwind_core::{Complex, Mode, Spectrum};

use super::evolution::{Evolution, Fourier};
use super::state::cost;
use crate::formula::Scalar;
use crate::model::{MAX_UNKNOWNS, Problem};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Root {
    pub(crate) z: Complex<f64>,
    pub(crate) is_physical: bool,
    /// The phase from cell to cell, on a uniform mesh.
    pub(crate) theta: Option<f64>,
}

/// Why there is no spectrum.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Missing {
    TooLarge,
    NotFound,
}

pub(crate) struct Frequencies {
    pub(crate) roots: Result<Vec<Root>, Missing>,
    /// On a uniform mesh, what the start puts in each θ from 0 to π.
    pub(crate) content: Vec<Wave>,
}

pub(crate) struct Wave {
    /// The frequency and the size of each mode, the physical one first.
    pub(crate) modes: Vec<(Complex<f64>, f64)>,
    /// The size of the start's error in the physical mode.
    pub(crate) error: f64,
}

impl Frequencies {
    /// The answer, if no search is needed for it.
    pub(super) fn refused(problem: &Problem) -> Option<Self> {
        let is_too_large =
            !problem.method.has_modes() && problem.cells() * (problem.degree + 1) > MAX_UNKNOWNS;
        is_too_large.then_some(Self { roots: Err(Missing::TooLarge), content: Vec::new() })
    }

    fn of<T: Scalar>(Fourier { modes, u0_downwind, .. }: &Fourier<T>) -> Self {
        let wave = |(wave, error): (&Vec<Mode<T>>, f64)| Wave {
            modes: wave.iter().map(|m| (rounded(m.z), m.size())).collect(),
            error,
        };
        let content: Vec<Wave> =
            modes.waves().iter().zip(modes.physical_errors(u0_downwind)).map(wave).collect();
        let mut roots = Vec::new();
        for (k, wave) in content.iter().enumerate() {
            for sign in [1.0, -1.0].into_iter().take(modes.multiplicity(k)) {
                let theta =
                    Some(sign * std::f64::consts::TAU * k as f64 / u0_downwind.len() as f64);
                let root = |(m, &(z, _)): (usize, &(Complex<f64>, f64))| Root {
                    z: Complex::new(z.re, sign * z.im),
                    is_physical: m == 0,
                    theta,
                };
                roots.extend(wave.modes.iter().enumerate().map(root));
            }
        }
        Self { roots: Ok(roots), content }
    }
}

fn rounded<T: Scalar>(z: Complex<T>) -> Complex<f64> {
    Complex::new(z.re.to_f64(), z.im.to_f64())
}

pub(super) struct SpectrumSearch<T>(pub(super) Option<Spectrum<T>>);

impl<T: Scalar> SpectrumSearch<T> {
    /// One slice of the work, and the result once it is done.
    pub(super) fn work(&mut self, evolution: &mut Evolution<T>) -> Option<Frequencies> {
        const ROOTS_PER_SLICE: usize = 48;
        if evolution.problem.method.has_modes() {
            evolution.prepare();
            return evolution.fourier().map(Frequencies::of);
        }
        let mut spectrum = self.0.take().unwrap_or_else(|| {
            Spectrum::with_flux(&evolution.mesh, evolution.problem.degree, evolution.problem.flux)
        });
        if (0..ROOTS_PER_SLICE / cost::<T>()).all(|_| spectrum.advance()) {
            self.0 = Some(spectrum);
            return None;
        }
        let root = |(z, is_physical)| Root { z: rounded(z), is_physical, theta: None };
        let roots = spectrum.finish().map(|roots| roots.into_iter().map(root).collect());
        Some(Frequencies { roots: roots.ok_or(Missing::NotFound), content: Vec::new() })
    }
}
