//! A solution on a uniform mesh as a sum of modes, and so at any time without stepping.

use alloc::{vec, vec::Vec};

use num_complex::Complex;
use num_traits::Zero;

use super::complex::{rms, size};
use super::fft::Fft;
use super::symbol::Symbol;
use super::timing::Timing;
use crate::basis::lu::Lu;
use crate::flux::NumericalFlux;
use crate::scalar::{Real, peak, sqrt, sum, weighted_norm};
use crate::solution::Solution;

/// One mode, and how much of it a solution has at t = 0.
#[derive(Clone, Debug)]
pub struct Mode<T> {
    /// Its frequency z = ωh: the mode goes like e^{−z a t/h}.
    pub z: Complex<T>,
    /// The Legendre coefficients on cell 0, with a root mean square of 1.
    shape: Vec<Complex<T>>,
    /// The numerical flux Û where the wave leaves cell 0.
    outflow: Complex<T>,
    amplitude: Complex<T>,
    growth: Complex<T>,
}

impl<T: Real> Mode<T> {
    /// The root mean square of this mode in the solution.
    pub fn size(&self) -> f64 {
        size(self.amplitude)
    }
}

/// Finds the modes of a solution one wavenumber at a time, so that a caller can do other things
/// in between.
///
/// ```
/// use downwind_core::{Analysis, NumericalFlux, Solution, Timing};
///
/// let mut initial = Solution::zero(1, 8);
/// initial.cell_mut(0)[0] = 8.0_f64;
/// let timing = Timing { method: None, dt: 0.01, crossing: 0.25 };
/// let modes = Analysis::new(&initial, timing, NumericalFlux::UPWIND).finish();
/// // Any time costs the same. In the end only the mean is left.
/// assert!((modes.at(1e9).at(5, 0.0) - 1.0).abs() < 1e-12);
/// ```
#[derive(Clone, Debug)]
pub struct Analysis<T> {
    symbol: Symbol<T>,
    /// The Fourier transform, over the cells, of each Legendre coefficient.
    transforms: Vec<Vec<Complex<T>>>,
    /// Waves of at most this size are rounding, all together too.
    noise: f64,
    modes: Modes<T>,
}

impl<T: Real> Analysis<T> {
    /// Begins to analyse `initial`, which has to be on a uniform mesh. `timing` says how it moves on in
    /// time, and its crossing time is positive whichever way the wave moves.
    pub fn new(initial: &Solution<T>, timing: Timing<T>, flux: NumericalFlux) -> Self {
        let (mut initial, is_mirrored) = (initial.clone(), flux.is_leftward());
        if is_mirrored {
            initial.mirror();
        }
        let (degree, cells) = (initial.degree, initial.cells());
        let fft = Fft::new(cells);
        let transforms =
            (0..=degree).map(|k| fft.analyse((0..cells).map(|j| initial.cell(j)[k]))).collect();
        let size = peak((0..cells).map(|j| initial.cell(j)[0]));
        Self {
            symbol: Symbol::new(degree, flux),
            transforms,
            noise: T::EPSILON * size / sqrt(cells as f64),
            modes: Modes {
                cells,
                timing,
                fft,
                is_mirrored,
                waves: Vec::new(),
                present: Vec::new(),
            },
        }
    }

    /// Does one more wavenumber. False if none was left.
    pub fn advance(&mut self) -> bool {
        let Modes { cells, timing, waves, present, .. } = &mut self.modes;
        let k = waves.len();
        if 2 * k > *cells {
            return false;
        }
        let near: Vec<_> = waves.last().into_iter().flatten().map(|mode| mode.z).collect();
        let (symbol, theta) = (&self.symbol, T::pi() * T::whole(2 * k) / T::whole(*cells));
        let roots = symbol.frequencies(theta, &near);
        let shapes: Vec<_> =
            roots.iter().enumerate().map(|(m, &z)| symbol.shape(theta, z, m == 0)).collect();

        let mut amplitudes: Vec<_> = self.transforms.iter().map(|transform| transform[k]).collect();
        let growths: Vec<_> = roots.iter().map(|&z| timing.growth(z)).collect();
        // Most waves of a smooth u₀ hold only rounding. Unless it grows, it is left out, and costs nothing.
        if rms(&amplitudes) <= self.noise && growths.iter().all(|growth| growth.re <= T::zero()) {
            amplitudes.fill(Complex::zero());
        } else {
            let rows = (0..roots.len()).map(|i| shapes.iter().map(|shape| shape[i]).collect());
            Lu::new(rows.collect()).solve(&mut amplitudes);
            present.push(k);
        }
        let mode = |(((z, shape), amplitude), growth): (((_, Vec<_>), _), _)| Mode {
            z,
            outflow: symbol.outflow(theta, &shape),
            shape,
            amplitude,
            growth,
        };
        waves.push(roots.into_iter().zip(shapes).zip(amplitudes).zip(growths).map(mode).collect());
        true
    }

    /// Analyses the wavenumbers that are left, and gives the modes.
    pub fn finish(mut self) -> Modes<T> {
        while self.advance() {}
        self.modes
    }
}

/// A real solution on a uniform mesh, as its modes.
///
/// At θ = π two conjugate modes are equally close to iθ. The physical part there is the real part
/// of one of them.
#[derive(Clone, Debug)]
pub struct Modes<T> {
    cells: usize,
    timing: Timing<T>,
    fft: Fft<T>,
    /// Whether the wave moves to the left, so that the modes are those of the solution's mirror image.
    is_mirrored: bool,
    waves: Vec<Vec<Mode<T>>>,
    /// Each k whose wave holds more than rounding. A smooth u₀ has few.
    present: Vec<usize>,
}

impl<T: Real> Modes<T> {
    /// For each θ = 2πk/N up to π, its p+1 modes, the physical one first. Those of −θ are their
    /// conjugates.
    pub fn waves(&self) -> &[Vec<Mode<T>>] {
        &self.waves
    }

    /// How many waves the one with this k stands for: itself, and −k if that is another.
    pub fn multiplicity(&self, k: usize) -> usize {
        if k == 0 || 2 * k == self.cells { 1 } else { 2 }
    }

    /// The solution at `time`, as stepping would give it, at a cost that does not depend on time.
    pub fn at(&self, time: T) -> Solution<T> {
        self.assemble(self.waves[0].len(), time)
    }

    /// The part of the solution at `time` that is in the physical modes.
    pub fn physical(&self, time: T) -> Solution<T> {
        self.assemble(1, time)
    }

    /// The L² norm of the part of the solution at `time` that is in the other modes.
    pub fn nonphysical_norm(&self, time: T) -> f64 {
        let terms = self.present.iter().map(|&k| {
            let mut part = self.sum_of(&self.waves[k][1..], time);
            if self.multiplicity(k) == 1 {
                part.iter_mut().for_each(|c| c.im = T::zero());
            }
            (self.multiplicity(k) as f64, rms(&part))
        });
        weighted_norm(terms.collect::<Vec<_>>().into_iter())
    }

    /// The last whole step's time before an unstable mode is larger than `bound`, if one ever is.
    pub fn blow_up(&self, bound: f64) -> Option<T> {
        let modes = self.waves.iter().flatten();
        blow_up_time(&mut modes.map(|mode| (mode.growth, mode.amplitude)), bound, self.timing.dt)
    }

    /// The amplitudes that the physical modes would need to take the values `ideal` on the
    /// downwind faces, as in the proof of Theorem 2. A mode that the flux does not see keeps its own.
    fn ideal_amplitudes(&self, ideal: &[T]) -> impl Iterator<Item = (&Mode<T>, Complex<T>)> {
        const UNSEEN: f64 = 1e-8;
        let transform = self.fft.analyse(self.in_order(ideal.to_vec()).into_iter());
        self.waves.iter().map(|wave| &wave[0]).zip(transform).map(|(mode, value)| {
            (mode, if size(mode.outflow) < UNSEEN { mode.amplitude } else { value / mode.outflow })
        })
    }

    /// Turns one value for each cell from the mesh's order into the wave's, or back.
    fn in_order(&self, mut values: Vec<T>) -> Vec<T> {
        if self.is_mirrored {
            values.reverse();
        }
        values
    }

    /// For each wave, by how much its physical mode misses u₀, whose values at the downwind points
    /// are `ideal`. Nothing damps this part of the error.
    pub fn physical_errors(&self, ideal: &[T]) -> Vec<f64> {
        self.ideal_amplitudes(ideal).map(|(mode, ideal)| size(mode.amplitude - ideal)).collect()
    }

    /// Û on the downwind faces as the sum of three parts: the non-physical modes; the initial projection's
    /// error in the physical modes; and the physical modes that start from the values `ideal`.
    pub fn downwind_parts(&self, ideal: &[T], time: T) -> [Vec<T>; 3] {
        let moved = |mode: &Mode<T>, amplitude| self.moved(mode, amplitude, time) * mode.outflow;
        let others = self.waves.iter().map(|w| sum(w[1..].iter().map(|m| moved(m, m.amplitude))));
        let ideal: Vec<_> = self.ideal_amplitudes(ideal).collect();
        [
            self.fft.synthesise(others),
            self.fft.synthesise(ideal.iter().map(|&(m, ideal)| moved(m, m.amplitude - ideal))),
            self.fft.synthesise(ideal.iter().map(|&(m, ideal)| moved(m, ideal))),
        ]
        .map(|part| self.in_order(part))
    }

    fn moved(&self, mode: &Mode<T>, amplitude: Complex<T>, time: T) -> Complex<T> {
        self.timing.moved([amplitude, mode.z, mode.growth], time)
    }

    fn sum_of(&self, modes: &[Mode<T>], time: T) -> Vec<Complex<T>> {
        let mut coefficients = vec![Complex::zero(); self.waves[0].len()];
        for mode in modes.iter().filter(|mode| !mode.amplitude.is_zero()) {
            let amplitude = self.moved(mode, mode.amplitude, time);
            coefficients.iter_mut().zip(&mode.shape).for_each(|(c, v)| *c += amplitude * v);
        }
        coefficients
    }

    /// The solution that the first `count` modes of each wave make at a `time`.
    fn assemble(&self, count: usize, time: T) -> Solution<T> {
        let (modes, sums) = (
            self.waves[0].len(),
            Vec::from_iter(
                self.present.iter().map(|&k| self.sum_of(&self.waves[k][..count], time)),
            ),
        );
        let (mut amplitudes, mut rows) =
            (vec![Complex::zero(); self.waves.len()], Vec::with_capacity(modes * self.cells));
        for m in 0..modes {
            self.present.iter().zip(&sums).for_each(|(&k, sum)| amplitudes[k] = sum[m]);
            rows.extend_from_slice(&self.fft.synthesise(amplitudes.iter().copied()));
        }
        let mut solution = Solution::zero(modes - 1, self.cells);
        T::transpose(&rows, self.cells, &mut solution.coefficients);
        if self.is_mirrored {
            solution.mirror();
        }
        solution
    }
}

/// The time of the last step of `dt` before one of some `modes` is larger than `bound`, if one ever is. Each
/// is given by its growth and its amplitude.
pub(crate) fn blow_up_time<T: Real>(
    modes: &mut dyn Iterator<Item = (Complex<T>, Complex<T>)>,
    bound: f64,
    dt: T,
) -> Option<T> {
    // A step so long that its factor overflows has a growth that is not a number.
    let rated = modes.map(|(growth, amplitude)| (growth.re.to_f64().min(f64::MAX), amplitude));
    let unstable = rated.filter(|(rate, amplitude)| *rate > 0.0 && size(*amplitude) > 0.0);
    let steps =
        unstable.map(|(rate, amplitude)| (libm::log(bound) - libm::log(size(amplitude))) / rate);
    let first = steps.filter(|steps| steps.is_finite()).reduce(f64::min)?;
    Some(T::from_f64(libm::floor(first.max(0.0))) * dt)
}
