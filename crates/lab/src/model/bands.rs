//! The frequencies of an equation on equal cells round a periodic domain, for those that have no closed form.

use std::cell::OnceCell;
use std::f64::consts::PI;

use downwind_core::{BlockSymbol, Complex, Integrator, Stability, Timing};

/// The rounding in a frequency, as a share of the greatest.
const ROUNDING: f64 = 1e-13;

/// What an equation does to the wave e^{ikx}.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Motion {
    /// It diffuses, and moves at this cell Péclet number a h/ν. Time is counted in h²/ν.
    Diffusion { peclet: f64 },
    /// It moves both ways. Time is counted in h/a. A flux that damps nothing has its name here.
    Waves { undamped: Option<&'static str> },
}

/// The modes of one method. Each goes like exp(iθj − z t/`unit`) on cell j.
pub(crate) struct Bands {
    symbol: BlockSymbol<f64>,
    pub(crate) unit: f64,
    pub(crate) motion: Motion,
    /// Whether they are those of the equation itself. If not, a speed that varies is frozen at its greatest.
    pub(crate) are_exact: bool,
    /// How many frequencies may be 0 together, and have one mode between them.
    multiplicity: usize,
    samples: OnceCell<Vec<(f64, Vec<Complex<f64>>)>>,
}

impl Bands {
    pub(crate) fn new(
        symbol: BlockSymbol<f64>,
        unit: f64,
        motion: Motion,
        are_exact: bool,
    ) -> Self {
        Self {
            symbol: symbol.in_unit(unit),
            unit,
            motion,
            are_exact,
            multiplicity: 1,
            samples: OnceCell::new(),
        }
    }

    /// The same, where 0 is a root of this `multiplicity`.
    pub(crate) fn with_multiple_root(self, multiplicity: usize) -> Self {
        Self { multiplicity, ..self }
    }

    /// A frequency below this may be 0 but for rounding. A double root keeps only half its digits, and so on.
    fn nothing(&self) -> f64 {
        libm::pow(ROUNDING, 1.0 / self.multiplicity.max(2) as f64) * self.radius()
    }

    /// The rounding in each part of a frequency.
    pub(crate) fn rounding(&self, z: Complex<f64>, radius: f64) -> f64 {
        if self.multiplicity > 1 && z.l1_norm() < self.nothing() {
            self.nothing()
        } else {
            ROUNDING * radius
        }
    }

    /// The name of the numerical flux, if it damps nothing.
    pub(crate) fn undamped(&self) -> Option<&'static str> {
        if let Motion::Waves { undamped } = self.motion { undamped } else { None }
    }

    pub(crate) fn is_of_waves(&self) -> bool {
        matches!(self.motion, Motion::Waves { .. })
    }

    /// A frequency without the rounding in a part that the equation makes 0.
    pub(crate) fn cleaned(&self, z: Complex<f64>) -> Complex<f64> {
        if self.undamped().is_some() { Complex::new(0.0, z.im) } else { z }
    }

    /// The frequencies of the phase θ.
    pub(crate) fn frequencies(&self, theta: f64) -> Vec<Complex<f64>> {
        self.symbol.frequencies(theta).into_iter().map(|z| self.cleaned(z)).collect()
    }

    /// The frequency that the method gives the wave of this wavenumber kh. Of two, that wave is the rightward one.
    pub(crate) fn carrier(&self, wavenumber: f64) -> Complex<f64> {
        self.cleaned(self.symbol.carrier(wavenumber))
    }

    /// The frequency that this wave should have.
    pub(crate) fn exact(&self, wavenumber: f64) -> Complex<f64> {
        match self.motion {
            Motion::Diffusion { peclet } => Complex::new(wavenumber, peclet) * wavenumber,
            Motion::Waves { .. } => Complex::new(0.0, wavenumber),
        }
    }

    /// Some phases from 0 to π, each with its frequencies.
    pub(crate) fn samples(&self) -> &[(f64, Vec<Complex<f64>>)] {
        let phases = (0..=48).map(|i| PI * f64::from(i) / 48.0);
        self.samples.get_or_init(|| phases.map(|theta| (theta, self.frequencies(theta))).collect())
    }

    /// About the greatest |z|.
    pub(crate) fn radius(&self) -> f64 {
        let all = self.samples().iter().flat_map(|sample| &sample.1);
        all.fold(0.0, |most, z| libm::hypot(z.re, z.im).max(most))
    }

    /// Whether a mode grows even with no time error.
    pub(crate) fn grows(&self, z: Complex<f64>) -> bool {
        z.re < 0.0 && z.re < -self.nothing()
    }

    /// The rate in time at which the fastest mode grows, under a `method` with steps of `dt`.
    pub(crate) fn fastest_growth(&self, method: Option<Integrator>, dt: f64) -> f64 {
        let (timing, nothing) = (Timing { method, dt, crossing: self.unit }, self.nothing());
        let all = self.samples().iter().flat_map(|sample| &sample.1);
        let felt = all.filter(|z| z.l1_norm() > nothing);
        felt.fold(0.0, |most, &z| (timing.growth(z).re / dt).max(most))
    }

    /// The longest step at which a method amplifies none of the modes that `frequencies` gives for each phase.
    /// Those that grow by themselves are left out.
    pub(crate) fn longest_step(
        &self,
        method: Integrator,
        frequencies: &dyn Fn(f64) -> Vec<Complex<f64>>,
    ) -> f64 {
        let (radius, nothing) = (self.radius(), self.nothing());
        if radius == 0.0 {
            return f64::INFINITY;
        }
        let is_felt = |z: &Complex<f64>| z.re >= 0.0 && z.l1_norm() > nothing;
        let felt = |theta, _: &[_]| frequencies(theta).into_iter().filter(is_felt).collect();
        self.unit * Stability::limit(method, 2.0 * (method.degree() + 2) as f64 / radius, &felt)
    }

    /// The stability of a method, where the CFL number 1 makes this `step`.
    pub(crate) fn stability(&self, method: Integrator, step: f64) -> Stability {
        match self.undamped() {
            // These methods amplify every wave on the imaginary axis that is slow enough.
            Some(_) if matches!(method.order() % 4, 1 | 2) => Stability::Weak,
            _ => {
                Stability::UpTo(self.longest_step(method, &|theta| self.frequencies(theta)) / step)
            }
        }
    }
}
