//! The frequencies of a run's mesh: from its modes if it is uniform, and else from a search.

use downwind_core::{Complex, Spectrum};

use super::source::{Fourier, Source};
use crate::settings::{MOST_UNKNOWNS, Problem};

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

pub(super) struct Search {
    spectrum: Option<Spectrum<f64>>,
    pub(super) result: Option<Result<Vec<Root>, Missing>>,
}

impl Search {
    pub(super) fn new(problem: &Problem) -> Self {
        let is_too_large =
            !problem.is_uniform && problem.cells() * (problem.degree + 1) > MOST_UNKNOWNS;
        Self { spectrum: None, result: is_too_large.then_some(Err(Missing::TooLarge)) }
    }

    pub(super) fn work(&mut self, source: &mut Source) {
        const ROOTS_PER_SLICE: usize = 48;
        if source.problem.is_uniform {
            source.prepare();
            self.result =
                source.fourier().map(|fourier| Ok(roots_of(fourier, source.problem.cells())));
            return;
        }
        let Problem { mesh, degree, .. } = &*source.problem;
        let mut spectrum = self.spectrum.take().unwrap_or_else(|| Spectrum::new(mesh, *degree));
        if (0..ROOTS_PER_SLICE).all(|_| spectrum.advance()) {
            self.spectrum = Some(spectrum);
            return;
        }
        let root = |(z, is_physical)| Root { z, is_physical, theta: None };
        let roots = spectrum.finish().map(|roots| roots.into_iter().map(root).collect());
        self.result = Some(roots.ok_or(Missing::NotFound));
    }

    pub(super) fn progress(&self) -> f64 {
        self.spectrum.as_ref().map_or(0.0, Spectrum::progress)
    }
}

fn roots_of(Fourier { modes, .. }: &Fourier, cells: usize) -> Vec<Root> {
    let mut roots = Vec::new();
    for (k, wave) in modes.waves().iter().enumerate() {
        for sign in [1.0, -1.0].into_iter().take(modes.multiplicity(k)) {
            let theta = Some(sign * std::f64::consts::TAU * k as f64 / cells as f64);
            roots.extend(wave.iter().enumerate().map(|(m, mode)| Root {
                z: Complex::new(mode.z.re, sign * mode.z.im),
                is_physical: m == 0,
                theta,
            }));
        }
    }
    roots
}
