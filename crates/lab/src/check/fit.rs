//! Finds the numbers in a guess, such as the time step, that leave the least difference.

use downwind_core::{Stability, Viscous, ordinal};

use super::guess::Guess;
use super::trials::{Trial, Trials};
use super::vector::{Span, Vector};
use crate::catalog::Key;
use crate::equations::least_penalty;
use crate::settings::Settings;
use crate::text::{decimal, typable};

const MAX_ROUNDS: usize = 8;

/// A number of a code that can take any value.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Knob {
    /// The time step, whose effect goes like this power of it.
    Step(usize),
    Time,
    Bias,
    Correction,
    /// The penalty σ of the method that has this name.
    Penalty(&'static str),
}

impl Knob {
    /// The penalty of the method that some settings have for diffusion, if that has one.
    pub(super) fn penalty_of(settings: &Settings) -> Option<Self> {
        match settings.kind.diffusion()?.method() {
            Viscous::Sipg(_) => Some(Self::Penalty("sipg")),
            Viscous::Nipg(_) => Some(Self::Penalty("nipg")),
            _ => None,
        }
    }

    pub(super) fn value(self, settings: &Settings) -> f64 {
        match self {
            Self::Step(_) => settings.problem.stepper.dt,
            Self::Time => settings.viewing.time,
            Self::Bias => settings.problem.convective.bias(),
            Self::Penalty(_) => {
                settings.kind.diffusion().and_then(|it| it.method().penalty()).unwrap_or(0.0)
            }
            Self::Correction => settings.problem.flux.correction(),
        }
    }

    pub(super) fn key(self) -> Key {
        match self {
            Self::Step(_) => Key::TimeStep,
            Self::Time => Key::Time,
            Self::Bias => Key::Bias,
            Self::Correction => Key::Correction,
            Self::Penalty(_) => Key::Diffusion,
        }
    }

    pub(super) fn at(self, value: f64) -> Guess {
        Guess::of(self.key(), self.text(typable(value, 17)))
    }

    /// Its setting's text for a number.
    fn text(self, number: String) -> String {
        if let Self::Penalty(name) = self { format!("{name}:{number}") } else { number }
    }

    /// A first change of it, which is small enough to show its slope.
    fn nudge(self, settings: &Settings) -> f64 {
        match (self, self.value(settings)) {
            (Self::Step(_), dt) => -0.05 * dt,
            (Self::Penalty(_), penalty) => 0.02 * (penalty + 1.0),
            (Self::Time, _) => 1e-4 * settings.problem.crossing(),
            (_, value) => {
                if value > 1.9 {
                    -0.01
                } else {
                    0.01
                }
            }
        }
    }

    fn clamped(self, value: f64, settings: &Settings) -> f64 {
        let own = self.value(settings);
        match self {
            // A file that has not blown up was written with a step that is about stable.
            Self::Step(_) => {
                let stepper = settings.problem.stepper;
                let stable = match stepper.stability {
                    Some(Stability::UpTo(limit)) => (1.05 * limit / stepper.cfl).clamp(1.0, 4.0),
                    _ => 4.0,
                };
                value.clamp(own / 8.0, stable * own)
            }
            Self::Time => value.clamp(
                (own - settings.problem.period() / 8.0).max(0.0),
                own + settings.problem.period() / 8.0,
            ),
            Self::Penalty(name) => {
                let least = if name == "sipg" {
                    1.02 * least_penalty(settings.problem.degree)
                } else {
                    0.0
                };
                value.clamp(0.0, 30.0 * (own + 1.0)).max(least).min(1e6)
            }
            Self::Bias => value.clamp(0.5, 2.0),
            Self::Correction => value.clamp(0.01, 2.0),
        }
    }

    /// The number that the solution is about linear in.
    fn linear(self, value: f64) -> f64 {
        match self {
            Self::Step(power) => value.powi(power as i32),
            // A large penalty leaves jumps in proportion to its inverse.
            Self::Penalty(_) => 1.0 / (1.0 + value),
            _ => value,
        }
    }

    fn of_linear(self, linear: f64) -> f64 {
        match self {
            Self::Step(power) => libm::pow(linear.max(0.0), 1.0 / power as f64),
            Self::Penalty(_) => 1.0 / linear.max(1e-9) - 1.0,
            _ => linear,
        }
    }

    /// The values that a person would write, within `reach` of the present one, the plainest first.
    fn plain_values(self, settings: &Settings, reach: f64) -> Vec<Guess> {
        let (problem, value, time) =
            (&settings.problem, self.value(settings), settings.viewing.time);
        let per_cfl = problem.stepper.dt / problem.stepper.cfl;
        let units = match self {
            Self::Step(_) => vec![
                (Key::Cfl, per_cfl, ""),
                (Key::Cfl, per_cfl / (2 * problem.degree + 1) as f64, "/(2p+1)"),
                (Key::TimeStep, 1.0, ""),
                (Key::TimeStep, problem.h(), "*h"),
                (Key::TimeStep, problem.h() * problem.h(), "*h^2"),
            ],
            _ => vec![(self.key(), 1.0, "")],
        };
        // Each has its rank, its value and its text.
        let mut all: Vec<(f64, f64, Guess)> = Vec::new();
        for (place, (key, unit, suffix)) in units.into_iter().enumerate() {
            for digits in 1..=if place == 0 { 15 } else { 3 } {
                let last = libm::exp10(libm::log10(value / unit).floor() + 1.0 - digits as f64);
                for text in
                    [0.0, -1.0, 1.0, -2.0, 2.0].map(|by| typable(value / unit + by * last, digits))
                {
                    let number = decimal(&text).unwrap_or(0.0) * unit;
                    all.push((
                        digits as f64 + place as f64 / 5.0,
                        number,
                        Guess::of(key, self.text(text + suffix)),
                    ));
                }
            }
        }
        let counts = (-3..=3)
            .map(|by| (time / problem.stepper.dt).round() + f64::from(by))
            .filter(|&count| count > 0.0);
        all.extend(counts.filter_map(|count| match self {
            Self::Step(_) => Some((
                2.9,
                time / count,
                Guess::of(Key::TimeStep, format!("{}/{count}", typable(time, 17))),
            )),
            Self::Time => Some((
                3.5,
                count * problem.stepper.dt,
                Guess::of(Key::Time, typable(count * problem.stepper.dt, 14)),
            )),
            _ => None,
        }));
        all.retain(|it| (it.1 - value).abs() <= reach && (it.1 > 0.0 || self == Self::Time));
        all.sort_by_cached_key(|it| {
            ordinal(it.0 + 0.1 * (it.1 - value).abs() / reach.max(f64::MIN_POSITIVE))
        });
        let is_first =
            |i: &usize| all[..*i].iter().all(|other| (other.1 - all[*i].1).abs() > 1e-15 * value);
        (0..all.len()).filter(is_first).map(|i| all[i].2.clone()).collect()
    }
}

/// How the difference changes with a knob.
pub(super) struct Slope {
    knob: Knob,
    /// The change of the difference from one value of the knob to another.
    pub(super) change: Vector,
    values: [f64; 2],
}

impl Slope {
    /// The slope from a trial to one in which a knob is turned `by` so much.
    pub(super) async fn at(
        trial: &Trial,
        knob: Knob,
        by: Option<f64>,
        trials: Trials<'_>,
    ) -> Option<Self> {
        let own = knob.value(&trial.settings);
        let other = own + by.unwrap_or(knob.nudge(&trial.settings));
        let turned = trials.run(trial.guess.and(&knob.at(other))).await?;
        Some(Self { knob, change: turned.left.plus(-1.0, &trial.left), values: [own, other] })
    }

    /// The knob's value at which the difference has gained so many times the change, as far as the knob goes,
    /// and the factor that this comes to.
    pub(super) fn turned(&self, factor: f64, settings: &Settings) -> (Guess, f64) {
        let (knob, [from, to]) = (self.knob, self.values.map(|it| self.knob.linear(it)));
        let value = knob.clamped(knob.of_linear(from + factor * (to - from)), settings);
        (knob.at(value), (knob.linear(value) - from) / (to - from))
    }
}

/// A trial with the best values of some `knobs`, and with no more digits in them than the file decides. The
/// method is Gauss and Newton's. The first slopes are taken over this `nudge`, or else over a usual one.
pub(super) async fn fitted(
    mut best: Trial,
    knobs: &[Knob],
    nudge: Option<f64>,
    trials: Trials<'_>,
) -> Trial {
    let mut nudges = vec![nudge; knobs.len()];
    for round in 0..MAX_ROUNDS * usize::from(!knobs.is_empty()) {
        let mut slopes = Vec::new();
        for (&knob, &by) in knobs.iter().zip(&nudges) {
            let Some(slope) = Slope::at(&best, knob, by, trials).await else { return best };
            slopes.push(slope);
        }
        let factors = Span::of(slopes.iter().map(|it| &it.change)).cancelling(&best.left);
        let turned = slopes
            .iter()
            .zip(factors)
            .map(|(slope, factor)| slope.turned(factor, &best.settings).0);
        let (before, guess) =
            (best.size, turned.fold(best.guess.clone(), |guess, it| guess.and(&it)));
        if !best.is_exact() {
            best = best.or_better(trials.run(guess).await);
        }
        let is_last = best.is_exact() || best.size > 0.8 * before || round + 1 == MAX_ROUNDS;
        for (i, slope) in slopes.iter().enumerate() {
            let (moved, first) = (
                (slope.knob.value(&best.settings) - slope.values[0]).abs(),
                nudge.unwrap_or(slope.knob.nudge(&best.settings)),
            );
            nudges[i] = Some(first.signum() * (moved / 4.0).clamp(1e-5 * first.abs(), first.abs()));
            // What the other knobs can make up for tells nothing of this one.
            let others =
                Span::of(slopes.iter().filter(|it| it.knob != slope.knob).map(|it| &it.change));
            let steepness =
                others.rest(&slope.change).size() / (slope.values[1] - slope.values[0]).abs();
            best = plainest(best, slope.knob, steepness, is_last, trials).await;
        }
        if is_last {
            break;
        }
    }
    best
}

/// A trial with a plain value of a knob, if that leaves about as little. Unless the fit `is_last`, only an exact
/// one is taken.
async fn plainest(
    best: Trial,
    knob: Knob,
    steepness: f64,
    is_last: bool,
    trials: Trials<'_>,
) -> Trial {
    // Just short of equal steps, the solution hardly changes with the step.
    let least =
        if matches!(knob, Knob::Step(_)) { 0.002 * knob.value(&best.settings) } else { 0.0 };
    let reach = (3.0 * best.size.max(best.floor) / steepness).max(least);
    let (values, tries) = (
        knob.plain_values(&best.settings, reach),
        if best.is_exact() { 8 } else { 2 + usize::from(is_last) },
    );
    let mut plain: Option<Trial> = None;
    for value in values.iter().take(tries) {
        let Some(trial) = trials.run(best.guess.and(value)).await else { continue };
        if trial.is_exact() {
            return trial;
        }
        let bar = plain.as_ref().map_or(1.5 * best.size, |plain| plain.size / 2.0);
        plain = if is_last && !best.is_exact() && trial.size <= bar { Some(trial) } else { plain };
    }
    plain.unwrap_or(best)
}

/// The factor by which each of a file's columns is the lab's coefficients, by least squares, unless all are near 1.
pub(super) fn factors(trials: Trials) -> Option<Guess> {
    let (own, lab) = (trials.case.file.numbers.rounded(), &trials.case.frames()[1].state.solution);
    let factor = |k: usize| {
        let [own, lab] =
            [&own, lab].map(|it| Vector((0..it.cells()).map(|j| it.cell(j)[k]).collect()));
        let factor = -Span::of([&lab]).cancelling(&own)[0];
        let miss = own.plus(-factor, &lab).size() / lab.size() + 1e-15 * factor.abs();
        let mut rounded = (1..=17).filter_map(|digits| decimal(&typable(factor, digits)));
        rounded
            .find(|short| (short - factor).abs() <= miss)
            .filter(|it| it.is_normal() && miss < 0.2 * it.abs())
    };
    let factors: Vec<f64> = (0..=own.degree()).map(factor).collect::<Option<_>>()?;
    // One factor on all of them would only restate an error in the wave's height.
    let is_basis = trials.case.file.is_modal
        && factors.iter().any(|factor| (factor / factors[0] - 1.0).abs() > 0.05);
    is_basis.then(|| {
        Guess::of(Key::Basis, Vec::from_iter(factors.iter().map(|&it| typable(it, 17))).join(":"))
    })
}
