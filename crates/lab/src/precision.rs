//! How many digits a run needs, and how large its rounding is.

use std::f64::consts::TAU;

use downwind_core::{Domain, Profile};
use serde::{Deserialize, Serialize};

use crate::formula::Noise;
use crate::settings::Problem;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Digits {
    Sixteen,
    ThirtyTwo,
}

/// An error should stand this far above the rounding.
const MARGIN: f64 = 1e3;
/// And this far in a picture that stands in for a moment.
const DRAFT_MARGIN: f64 = 1e2;
/// Data that costs more than this, in pieces times operations, is too slow to widen unasked.
const MOST_WORK: usize = 10_000;

impl Digits {
    pub(crate) fn count(self) -> u32 {
        if self == Self::Sixteen { 16 } else { 32 }
    }

    pub(crate) fn epsilon(self) -> f64 {
        if self == Self::Sixteen { f64::EPSILON } else { f64::EPSILON * f64::EPSILON }
    }

    /// 32 where doubles would blur the pictures of the error, or with `is_still` the downwind error.
    ///
    /// It depends on the settings alone, not on the time, so that it does not flip along the timeline.
    pub(crate) fn automatic(problem: &Problem, is_still: bool) -> Self {
        let data = &problem.data;
        if problem.doom.is_some()
            || !data.profile.is_smooth()
            || wavenumber(problem) == 0.0
            || data.profile.pieces() * data.cost > MOST_WORK
        {
            return Self::Sixteen;
        }
        let [shape, downwind] = errors_of(problem);
        let late = if problem.is_uniform { 3.0 * problem.settling_time() } else { 0.0 };
        let is_blurred =
            |error: f64, digits, time| error < MARGIN * Rounding::of(problem, digits, time).0;
        // Stepping is too slow in 32 digits to do for the last measure's sake.
        let wants_downwind =
            is_still && problem.is_uniform && is_blurred(downwind, Self::Sixteen, 0.0);
        let would_help = shape > Rounding::of(problem, Self::ThirtyTwo, 0.0).0;
        match would_help && (wants_downwind || is_blurred(shape, Self::Sixteen, late)) {
            true => Self::ThirtyTwo,
            false => Self::Sixteen,
        }
    }

    /// Whether doubles give the pictures at `time` at once, and to about a pixel.
    pub(crate) fn can_draft(problem: &Problem, time: f64) -> bool {
        problem.is_uniform
            && errors_of(problem)[0] > DRAFT_MARGIN * Rounding::of(problem, Self::Sixteen, time).0
    }
}

/// The [`predicted_errors`] of a problem's data.
fn errors_of(problem: &Problem) -> [f64; 2] {
    let (low, high) = problem.data.profile.range();
    predicted_errors(problem.degree, wavenumber(problem) * problem.h())
        .map(|error| error * (high - low) / 2.0)
}

/// That of a sine that goes up and down as often as the data; 0 for constant data.
pub(crate) fn wavenumber(problem: &Problem) -> f64 {
    let (profile, length) = (&problem.data.profile, problem.mesh.domain().length());
    match profile.range() {
        (low, high) if high > low => {
            TAU * (profile.variation() / (2.0 * (high - low))).round().max(1.0) / length
        }
        _ => 0.0,
    }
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
    /// formula may lose digits of its own.
    pub(crate) fn of(problem: &Problem, digits: Digits, time: f64) -> Self {
        let (profile, domain) = (&problem.data.profile, problem.mesh.domain());
        let walk =
            if problem.is_uniform { 1.0 } else { 1.0 + (time / problem.steps().1).sqrt() / 8.0 };
        let own = profile.amplitude() * (2.0 + problem.degree as f64 / 2.0) * walk;
        let position = typical_position(domain) + problem.speed * time;
        Self(
            digits.epsilon() * own
                + digits.epsilon() * profile.variation() * (position / domain.length())
                + digits.epsilon() * problem.data.cancellation,
        )
    }
}

fn typical_position(domain: Domain<f64>) -> f64 {
    (domain.left.abs() + domain.right.abs()) / 2.0
}

/// What a formula's noise adds to the rounding, in units of ε. It is nothing unless the noise is
/// well above what [`Rounding::of`] allows any data for the rounding of its values and of x.
pub(crate) fn cancellation(noise: Noise, profile: &Profile<f64>, domain: Domain<f64>) -> f64 {
    let allowed = 2.0 * profile.amplitude()
        + profile.variation() * (typical_position(domain) / domain.length());
    // An error is the difference of two values with this noise: the computed and the exact one.
    if noise.mean > 2.0 * allowed { 2.0 * noise.largest } else { 0.0 }
}
