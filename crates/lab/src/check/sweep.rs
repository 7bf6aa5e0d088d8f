//! Finds the time step where the solution depends on it roughly, so that no slope leads there. A limiter does
//! that, and so do boundary values and sources, which leave a mark of the last, shorter step.

use downwind_core::ordinal;

use super::fit::{Knob, fitted};
use super::guess::Guess;
use super::pacer::run;
use super::trials::{Trial, Trials};
use crate::catalog::Key;
use crate::model::Task;
use crate::text::{decimal, typable};

/// The runs of one sweep take about so many [seconds](crate::model::Costs) at most.
const SECONDS: f64 = 0.6;

/// The best trial among the steps that people choose, for each of some `starts` that differ in their stepper.
/// Each start has the power of the step that its error goes like.
pub(super) async fn sweep(starts: &[(Trial, Knob)], trials: Trials<'_>) -> Option<Trial> {
    let each = run(&starts.first()?.0.settings, &[Task::Solution]).seconds_left(false);
    let most = (SECONDS / each / starts.len() as f64).clamp(8.0, 120.0) as usize;
    let mut bests = Vec::new();
    for (start, knob) in starts {
        let mut best = start.clone();
        for (_, step) in plain_steps(start).into_iter().take(most) {
            best = best.or_better(trials.run(start.guess.and(&step)).await);
            if best.is_exact() {
                return Some(best);
            }
        }
        bests.push((best, *knob));
    }
    bests.sort_by_cached_key(|it| ordinal(it.0.size));
    let mut found: Option<Trial> = None;
    for (best, knob) in bests.into_iter().take(2) {
        if !found.as_ref().is_some_and(Trial::is_exact) {
            found = Some(any_step(best, knob, trials).await.or_better(found));
        }
    }
    found
}

/// The steps with one or two digits in some unit, the plainest and the nearest to the trial's first.
pub(super) fn plain_steps(trial: &Trial) -> Vec<(f64, Guess)> {
    let (problem, stepper) = (&trial.settings.problem, trial.settings.problem.stepper);
    let per_cfl = stepper.dt / stepper.cfl;
    let units = [
        (Key::Cfl, per_cfl, ""),
        (Key::Cfl, per_cfl / (2 * problem.degree + 1) as f64, "/(2p+1)"),
        (Key::TimeStep, problem.h(), "*h"),
        (Key::TimeStep, 1.0, ""),
    ];
    let mut all: Vec<(f64, f64, Guess)> = Vec::new();
    for (place, (key, unit, suffix)) in units.into_iter().enumerate() {
        let decade = libm::log10(stepper.dt / unit).floor() as i32;
        for (mantissa, power) in
            (10..100).flat_map(|it| (decade - 2..=decade).map(move |power| (it, power)))
        {
            let text = typable(f64::from(mantissa) * libm::exp10(power.into()), 2);
            let dt = decimal(&text).unwrap_or(1.0) * unit;
            let plainness =
                [10, 5, 1].iter().position(|every| mantissa % every == 0).unwrap_or(0) as f64;
            let rank = 1.2 * plainness
                + 0.4 * place as f64
                + libm::log(dt / stepper.dt).abs() * (1.0 + plainness);
            if dt < per_cfl * 2.0 && all.iter().all(|known| (known.1 / dt - 1.0).abs() > 1e-12) {
                all.push((rank, dt, Guess::of(key, text + suffix)));
            }
        }
    }
    all.sort_by_cached_key(|it| ordinal(it.0));
    all.into_iter().map(|it| (it.1, it.2)).collect()
}

/// The best trial with a step of any length. Equal steps change the solution smoothly, so their number is found
/// first, and then the length of a last, shorter one.
async fn any_step(start: Trial, knob: Knob, trials: Trials<'_>) -> Trial {
    let time = start.settings.viewing.time;
    let count = |trial: &Trial| time / trial.settings.problem.stepper.dt;
    let equal = |count: f64| {
        start.guess.and(&Guess::of(Key::TimeStep, format!("{}/{count}", typable(time, 17))))
    };
    let Some(mut best) = trials.run(equal(count(&start).round().max(1.0))).await else {
        return start;
    };
    let mut stride = (count(&best) / 8.0).ceil();
    for _ in 0..24 {
        let (before, middle) = (best.size, count(&best).round());
        for other in [middle - stride, middle + stride] {
            best = best.or_better(trials.run(equal(other.max(1.0))).await);
        }
        match (best.size < before, stride) {
            _ if best.is_exact() => return best,
            (true, _) => {}
            (false, ..=1.0) => break,
            (false, _) => stride = (stride / 2.0).floor(),
        }
    }
    // A last step of another length looks like equal steps of another number, so the two are sought in turn.
    for whole in [false, true, false, true] {
        let middle = count(&best);
        for i in (-4..=4).filter(|&i| i != 0) {
            let other = middle + f64::from(i) * if whole { (middle / 60.0).ceil() } else { 0.111 };
            best =
                best.or_better(trials.run(start.guess.and(&knob.at(time / other.max(1.0)))).await);
        }
    }
    for _ in 0..3 {
        let (before, middle) = (best.size, count(&best));
        best = fitted(best, &[knob], Some(-0.02 * time / (middle * middle)), trials).await;
        for by in
            [-2.0, -1.0, 1.0, 2.0].into_iter().filter(|_| !best.is_exact()).collect::<Vec<_>>()
        {
            best = best.clone().or_better(
                trials.run(start.guess.and(&knob.at(time / (count(&best) + by).max(1.0)))).await,
            );
        }
        if best.is_exact() || best.size > 0.9 * before {
            break;
        }
    }
    start.or_better(Some(best))
}
