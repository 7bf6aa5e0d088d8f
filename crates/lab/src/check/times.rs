//! Looks for the time that a file is of, and judges whether a small shift in time is a missed step.

use downwind_core::ordinal;

use super::fit::{Knob, fitted};
use super::guess::Guess;
use super::sweep::plain_steps;
use super::trials::{Trial, Trials};
use crate::catalog::Key;
use crate::model::Problem;
use crate::settings::{Settings, Viewing};
use crate::text::{decimal, typable};

/// The trial at the time that fits best, of all up to some periods past the stated one.
pub(super) async fn scan(base: &Trial, trials: Trials<'_>) -> Option<Trial> {
    let (problem, stated) = (&base.settings.problem, base.settings.viewing.time);
    let end =
        (4.0 * stated).max(stated + 2.5 * problem.period()).min(0.9 * Viewing::latest(problem));
    let seconds = problem.seconds_to_reach(end, base.settings.viewing.digits);
    trials.pacer.can_afford(4.0 * seconds).then(|| trials.pacer.spend(seconds))?;
    let count =
        (8.0 * end * problem.initial.wavenumber() * problem.speed()).clamp(64.0, 400.0) as u32;
    let times = Vec::from_iter((0..=count).map(|i| end * f64::from(i) / f64::from(count)));
    let solutions = trials.pacer.solutions(&base.settings, &times).await;
    let size = |solution| {
        trials
            .judged(base.guess.clone(), base.settings.clone(), solution)
            .map_or(f64::MAX, |it| it.size)
    };
    let sizes = Vec::from_iter(solutions.iter().map(size));
    let is_dip = |&i: &usize| {
        sizes[i] <= sizes[i.saturating_sub(1)]
            && sizes.get(i + 1).is_none_or(|&next| sizes[i] < next)
    };
    let mut dips =
        Vec::from_iter((0..sizes.len()).filter(is_dip).filter(|&i| sizes[i] < base.size / 2.0));
    dips.sort_by_cached_key(|&i| ordinal(sizes[i]));
    let mut best: Option<Trial> = None;
    // A wave comes round again, and only its damping tells one period from another.
    for i in dips.into_iter().take(4) {
        let Some(trial) = trials.run(base.guess.and(&Knob::Time.at(times[i]))).await else {
            continue;
        };
        best = Some(fitted(trial, &[Knob::Time], None, trials).await.or_better(best));
    }
    best
}

/// The times near that of a `fitted` trial at which a code ends that takes only whole steps of a plain length.
pub(super) fn of_whole_steps(fitted: &Trial, trials: Trials) -> Vec<Guess> {
    let (case, time) = (trials.case, fitted.settings.viewing.time);
    let reach = 3.0 * fitted.size / (case.scale.slope * fitted.settings.problem.speed());
    let ends = plain_steps(fitted).into_iter().flat_map(|(dt, _)| {
        let whole = (case.settings.viewing.time / dt + 1e-9).floor();
        [whole * dt, (whole + 1.0) * dt]
    });
    let is_near = |end: &f64| {
        (end - time).abs() < reach.min((time - case.settings.viewing.time).abs() / 10.0)
    };
    let mut ends =
        Vec::from_iter(ends.filter(is_near).map(|end| Guess::of(Key::Time, typable(end, 14))));
    ends.dedup();
    ends.truncate(3);
    ends
}

/// Whether the initial condition is one sine wave, which has only a height and a phase to tell causes by.
fn is_one_wave(problem: &Problem) -> bool {
    let (domain, k) = (problem.mesh.domain(), problem.initial.wavenumber());
    [0.13, 0.41, 0.77].into_iter().all(|share| {
        let slopes: Vec<f64> =
            problem.initial.formula.derivatives(domain.left + share * domain.length(), 3);
        (slopes[2] / (k * k) + slopes[0]).abs() <= 1e-3 * k * problem.initial.profile.amplitude()
    })
}

/// Whether a number has at most so many digits, within a relative `tolerance`.
pub(super) fn is_plain(value: f64, digits: usize, tolerance: f64) -> bool {
    decimal(&typable(value, digits))
        .is_some_and(|plain| (plain - value).abs() <= tolerance * value.abs())
}

/// Whether a file that fits the lab's solution at another time is really of that time.
///
/// A stepper's error can shift a single sine wave just as another time does. So a small shift counts only if the
/// time is a plain number, or a whole number of steps of a plain length.
pub(super) fn is_credible(trial: &Trial, trials: Trials) -> bool {
    let (case, found) = (trials.case, &trial.settings);
    let (stated, time, problem) = (case.settings.viewing.time, found.viewing.time, &found.problem);
    let shift = (time - stated).abs();
    let tolerance = 1e-12
        + 10.0 * trial.size.max(trial.floor / 30.0) / (case.scale.slope * problem.speed() * time);
    if shift < 1e-5 * stated {
        return false;
    } else if shift > problem.period() / 16.0
        || time == 0.0
        || problem.theory().speed_varies
        || trial.is_exact() && !is_one_wave(problem)
    {
        return true;
    }
    let most = (1.001 * time / shift).min(1e5) as u32;
    // So few digits are allowed that a match by chance is unlikely.
    let digits = (libm::log10(0.005 / (f64::from(most) * tolerance)).floor().min(3.0)) as usize;
    let per_cfl = problem.stepper.dt / problem.stepper.cfl;
    let units = [per_cfl, per_cfl / (2 * problem.degree + 1) as f64, 1.0];
    let is_step = |count: u32| {
        units.iter().any(|unit| is_plain(time / f64::from(count) / unit, digits, tolerance))
    };
    is_plain(time, 3, tolerance.min(1e-6))
        || is_one_step_off(found, stated, tolerance)
        || digits > 0 && (1..=most).any(is_step)
}

/// Whether the time of the `found` settings is one of some equal steps away from the `stated` time.
pub(super) fn is_one_step_off(found: &Settings, stated: f64, tolerance: f64) -> bool {
    let count = stated / (found.viewing.time - stated).abs();
    let slack = tolerance * count * count;
    // The stepper's own error in the phase has gone into the time, and does not show in the tolerance.
    count > 3.5 && slack < 0.01 && (count - count.round()).abs() <= slack.max(1e-4)
}
