//! How many digits a run needs, and how large its rounding is.

use serde::{Deserialize, Serialize};

use super::data::typical_position;
use super::problem::Problem;
use super::starts::Finish;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Digits {
    Sixteen,
    ThirtyTwo,
}

/// An error should stand this far above the rounding.
const MARGIN: f64 = 1e3;
/// Data that costs more than this, in pieces times operations, is too slow to widen unasked.
const MAX_WORK: usize = 10_000;

impl Digits {
    pub(crate) fn count(self) -> u32 {
        if self == Self::Sixteen { 16 } else { 32 }
    }

    pub(crate) fn epsilon(self) -> f64 {
        if self == Self::Sixteen { f64::EPSILON } else { f64::EPSILON * f64::EPSILON }
    }

    /// 32 where doubles would blur the pictures of the error, or with `is_paused` the downwind error.
    ///
    /// It depends on the settings alone, not on the time, so that it does not flip along the timeline.
    pub(crate) fn automatic(problem: &Problem, is_paused: bool) -> Self {
        let data = &problem.data;
        // A law is too slow in 32 digits to be run in them unasked, and so is stepping in the plane.
        if problem.theory.blow_up_time.is_some()
            || problem.is_law()
            || problem.plane.is_some()
                && problem.method.is_stepped()
                && problem.start.finish != Finish::Correction
            || !data.is_smooth()
            || problem.data.wavenumber() == 0.0
            || data.profile.pieces() * data.cost > MAX_WORK
        {
            return Self::Sixteen;
        }
        let [shape, downwind] = errors_of(problem);
        let has_modes = !problem.method.is_stepped();
        let late =
            problem.theory.settling_time.filter(|_| has_modes).map_or(0.0, |time| 3.0 * time);
        let is_blurred =
            |error: f64, digits, time| error < MARGIN * Rounding::of(problem, digits, time).0;
        // Stepping is too slow in 32 digits to do for the last measure's sake.
        // The corrected start needs no long run, and that measure is what it is for.
        let is_affordable = has_modes || problem.start.finish == Finish::Correction;
        let wants_downwind = is_paused && is_affordable && is_blurred(downwind, Self::Sixteen, 0.0);
        let would_help = shape > Rounding::of(problem, Self::ThirtyTwo, 0.0).0;
        match would_help && (wants_downwind || is_blurred(shape, Self::Sixteen, late)) {
            true => Self::ThirtyTwo,
            false => Self::Sixteen,
        }
    }
}

/// The [`predicted_errors`] of a problem's data.
fn errors_of(problem: &Problem) -> [f64; 2] {
    let (low, high) = problem.data.profile.range();
    predicted_errors(problem.degree, problem.data.wavenumber() * problem.h())
        .map(|error| error * (high - low) / 2.0)
}

/// For a wave of height 1 and phase θ a cell: about its largest error, and its settled downwind error.
pub(crate) fn predicted_errors(p: usize, theta: f64) -> [f64; 2] {
    // θ^{p+1} p!/(2p+1)!
    let shape: f64 = (p + 1..=2 * p + 1).map(|k| theta / k as f64).product();
    [shape, shape * shape / (2.0 * theta)]
}

/// An estimate of the rounding in an error.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Rounding(pub(crate) f64);

impl Rounding {
    /// Stepping adds to it like a random walk, the rounding of x − a t moves the whole wave, and the
    /// formulas may lose digits of their own. An unstable mode amplifies the start's rounding.
    pub(crate) fn of(problem: &Problem, digits: Digits, time: f64) -> Self {
        let (profile, domain) = (&problem.data.profile, problem.mesh.domain());
        let walk = 1.0 + problem.method.steps_to(time).sqrt() / 8.0;
        let (scales, precision) =
            (problem.equation.scales(time), usize::from(digits == Digits::ThirtyTwo));
        // An error in the flux acts like one in U of that size over the speed.
        let of_flux = if problem.is_law() && time > 0.0 {
            scales.flux_noise[precision] / scales.speed
        } else {
            0.0
        };
        let own = scales.size.max(of_flux)
            * (2.0 + problem.degree as f64 / 2.0)
            * walk
            * match problem.plane {
                // This start takes the data's derivatives from its values, in 32 digits if it can.
                Some(_)
                    if problem.start.finish == Finish::Correction
                        && (digits == Digits::ThirtyTwo
                            || problem.data.wide_domain().is_none()) =>
                {
                    4.0 * libm::pow(6.0, problem.degree as f64)
                }
                Some(_) => 2.0,
                None if problem.is_law() => 4.0,
                None => 1.0,
            };
        let position = typical_position(domain) + problem.speed * time;
        let e_foldings = problem.theory.growth_rate.map_or(0.0, |rate| (rate * time).min(100.0));
        let amplified = profile.amplitude() / 4.0 * libm::expm1(e_foldings);
        Self(
            digits.epsilon() * own
                + digits.epsilon() * profile.variation() * (position / domain.length())
                + digits.epsilon()
                    * problem.data.cancellation[precision]
                        .max(2.0 * scales.solution_noise[precision])
                + digits.epsilon() * amplified,
        )
    }
}
