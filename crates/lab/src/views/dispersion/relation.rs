//! One method's frequency as a function of the wavenumber Θ = kh, and the resolution that follows.

use std::cell::RefCell;
use std::f64::consts::{PI, TAU};

use downwind_core::{Complex, Integrator, NumericalFlux, Timing};

use crate::model::Problem;

/// The samples in each π of wavenumber.
const DETAIL: usize = 32;
/// The longest wave that the search for a resolution looks at.
const LEAST_WAVENUMBER: f64 = 1e-14;

/// A wavenumber, and its frequency: as the stepper leaves it, and with no time error.
#[derive(Clone, Copy)]
pub(super) struct Sample {
    pub(super) wavenumber: f64,
    pub(super) z: [Complex<f64>; 2],
    /// The frequency that it should have.
    pub(super) exact: Complex<f64>,
}

impl Sample {
    fn new(problem: &Problem, wavenumber: f64) -> Self {
        let (z, exact) = match problem.bands() {
            Some(bands) => (bands.carrier(wavenumber), bands.exact(wavenumber)),
            None => (problem.theory().symbol.unfolded(wavenumber), Complex::new(0.0, wavenumber)),
        };
        let timing = Timing { method: problem.stepper.method, dt: step(problem), crossing: 1.0 };
        Self { wavenumber, z: [-timing.growth(z) / timing.dt, z], exact }
    }

    /// The wave's errors as shares of its height, once it has travelled one wavelength, or has shrunk by a factor e
    /// if that comes first.
    pub(super) fn errors(self) -> [f64; 2] {
        self.z.map(|z| {
            let miss = (self.exact - z) * (TAU / self.exact.im.abs()).min(1.0 / self.exact.re);
            // This is |e^miss − 1|, in a form that does not cancel.
            let turned = 2.0 * libm::exp(miss.re / 2.0) * libm::sin(miss.im / 2.0);
            libm::hypot(libm::expm1(miss.re), turned)
        })
    }

    /// The unknowns in one wavelength.
    pub(super) fn points(self, degree: usize) -> f64 {
        TAU * (degree + 1) as f64 / self.wavenumber
    }
}

/// The time step on equal cells, in the unit of the frequencies.
fn step(problem: &Problem) -> f64 {
    let (h, cfl) = (problem.h(), problem.stepper.cfl);
    problem
        .bands()
        .map_or(cfl, |bands| cfl * h / problem.equation.step_speed(problem.degree, h) / bands.unit)
}

pub(super) struct Relation {
    method: Method,
    /// Evenly spaced from 0 to (p+1)π.
    pub(super) samples: Vec<Sample>,
    /// The same with those of ever longer waves before them, and without Θ = 0.
    pub(super) sweep: Vec<Sample>,
    /// The last tolerance that was asked about, and the answer.
    resolution: RefCell<Option<(f64, [Option<f64>; 2])>>,
}

impl Relation {
    pub(super) fn new(problem: &Problem) -> Self {
        let sample = |wavenumber| Sample::new(problem, wavenumber);
        let places = (0..=DETAIL * (problem.degree + 1)).map(|i| PI * i as f64 / DETAIL as f64);
        let samples = Vec::from_iter(places.map(sample));
        // Eigenvalues have rounding of their own, which swamps the frequency of a very long wave.
        let least = if problem.bands().is_some() { 1e-4 } else { LEAST_WAVENUMBER };
        let longer = std::iter::successors(Some(least), |last| Some(1.5 * last));
        let longer =
            longer.take_while(|&wavenumber| wavenumber < samples[1].wavenumber).map(sample);
        let noise = problem.bands().map_or(0.0, |bands| 4.0 * f64::EPSILON * bands.radius());
        let is_noise = |sample: &Sample| (sample.z[1] - sample.exact).l1_norm() < noise;
        let mut sweep = Vec::from_iter(longer.chain(samples[1..].iter().copied()));
        sweep.drain(..sweep.iter().take_while(|sample| is_noise(sample)).count().saturating_sub(1));
        Self { method: method(problem), samples, sweep, resolution: RefCell::default() }
    }

    pub(super) fn is_of(&self, problem: &Problem) -> bool {
        self.method == method(problem)
    }

    /// The fewest points per wavelength from which on the error after one wavelength stays within
    /// `tolerance`: with the stepper, and with no time error.
    pub(super) fn points_per_wavelength(
        &self,
        problem: &Problem,
        tolerance: f64,
    ) -> [Option<f64>; 2] {
        let mut known = self.resolution.borrow_mut();
        known.take_if(|known| known.0 != tolerance);
        known
            .get_or_insert_with(|| (tolerance, [0, 1].map(|i| self.search(problem, tolerance, i))))
            .1
    }

    fn search(&self, problem: &Problem, tolerance: f64, which: usize) -> Option<f64> {
        let is_good = |sample: &Sample| sample.errors()[which] <= tolerance;
        let good = self.sweep.iter().take_while(|sample| is_good(sample)).count();
        let mut low = self.sweep[good.checked_sub(1)?];
        let mut high = *self.sweep.get(good).unwrap_or(&low);
        while high.wavenumber - low.wavenumber > 1e-9 * low.wavenumber {
            let wavenumber = (low.wavenumber + high.wavenumber) / 2.0;
            let middle = Sample::new(problem, wavenumber);
            *(if is_good(&middle) { &mut low } else { &mut high }) = middle;
        }
        Some(low.points(problem.degree))
    }
}

/// All that a relation depends on.
type Method = (usize, NumericalFlux, Option<Integrator>, f64, Option<Vec<Complex<f64>>>);

fn method(problem: &Problem) -> Method {
    // The frequencies of one phase tell the bands of two equations apart.
    let bands = problem.bands().map(|bands| bands.frequencies(1.0));
    (problem.degree, problem.convective, problem.stepper.method, problem.stepper.cfl, bands)
}
