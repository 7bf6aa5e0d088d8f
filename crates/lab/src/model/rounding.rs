//! How large the rounding of a problem is, and so how many digits it needs.

use super::initial::typical_position;
use super::precision::{Digits, Rounding};
use super::problem::Problem;
use super::projections::Finish;

/// An error should stand this far above the rounding.
const MARGIN: f64 = 1e3;
/// An initial condition that costs more than this, in pieces times operations, is too slow to widen unasked.
const MAX_WORK: usize = 10_000;
/// A stepped run takes 32 digits unasked if that costs fewer [seconds](super::Costs) than this.
const QUICK: f64 = 0.5;

impl Rounding {
    /// Stepping adds to the rounding like a random walk, the rounding of x − a t moves the whole wave, and
    /// the formulas may lose digits of their own. An unstable mode amplifies the rounding of t = 0.
    pub(crate) fn of(problem: &Problem, digits: Digits, time: f64) -> Self {
        let (profile, domain) = (&problem.initial.profile, problem.mesh.domain());
        let (scales, walk) =
            (problem.scales(time), 1.0 + problem.method().steps_to(time).sqrt() / 8.0);
        // An error in the flux acts like one in U of that size over the speed.
        let of_flux = if time > 0.0 { digits.pick(scales.flux_noise) / scales.speed } else { 0.0 };
        let own = scales.size.max(of_flux)
            * (2.0 + problem.degree as f64 / 2.0)
            * walk
            * problem.equation.rounding_gain(problem, digits)
            * problem.equation.amplification(problem, time);
        let position = typical_position(domain) + problem.speed() * time;
        let noise =
            digits.pick(problem.initial.cancellation).max(2.0 * digits.pick(scales.solution_noise));
        let e_foldings = problem.theory().growth_rate.map_or(0.0, |rate| (rate * time).min(100.0));
        let amplified = profile.amplitude() / 4.0 * libm::expm1(e_foldings);
        let shifted = profile.variation() * (position / domain.length());
        Self(digits.epsilon() * (own + shifted + noise + amplified))
    }
}

impl Digits {
    /// 32 where doubles would blur the pictures of the error, or with `is_paused` the downwind error.
    ///
    /// The `time` counts only where it is far off and has to be stepped to, so the choice does not flip along
    /// the usual timeline.
    pub(crate) fn automatic(problem: &Problem, time: f64, is_paused: bool) -> Self {
        let (initial, theory) = (&problem.initial, problem.theory());
        let until = time.max(theory.study_time.unwrap_or(problem.period()));
        let is_quick = is_paused && problem.seconds_to_reach(until, Self::ThirtyTwo) < QUICK;
        if theory.blow_up_time.is_some()
            || problem.equation.is_slow_in_32_digits(problem) && !is_quick
            || !initial.is_smooth
            || initial.wavenumber() == 0.0
            || initial.profile.pieces() * initial.cost > MAX_WORK
        {
            return Self::Sixteen;
        }
        let (low, high) = initial.profile.range();
        let [shape, downwind] =
            predicted_errors(problem.degree, initial.wavenumber() * problem.h())
                .map(|error| error * (high - low) / 2.0);
        let jumps = !problem.method().is_stepped();
        let late = theory.settling_time.filter(|_| jumps).map_or(0.0, |time| 3.0 * time);
        let is_blurred =
            |error: f64, time| error < MARGIN * Rounding::of(problem, Self::Sixteen, time).0;
        // A long stepped run is too slow in 32 digits to do for the downwind error alone, but the corrected
        // projection needs no long run, and that error is what it is for.
        let is_affordable = is_quick || problem.projection.finish == Finish::Correction;
        let wants_downwind = is_paused && is_affordable && is_blurred(downwind, 0.0);
        let would_help = shape > Rounding::of(problem, Self::ThirtyTwo, 0.0).0;
        match would_help && (wants_downwind || is_blurred(shape, late)) {
            true => Self::ThirtyTwo,
            false => Self::Sixteen,
        }
    }
}

/// For a wave of height 1 and phase θ a cell: about its largest error, and its settled downwind error.
pub(crate) fn predicted_errors(p: usize, theta: f64) -> [f64; 2] {
    // θ^{p+1} p!/(2p+1)!
    let shape: f64 = (p + 1..=2 * p + 1).map(|k| theta / k as f64).product();
    [shape, shape * shape / (2.0 * theta)]
}
