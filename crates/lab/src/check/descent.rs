//! Finds several of a code's choices together.
//!
//! Each choice changes the solution a little, so their effects nearly add up. One run for each way to choose
//! gives its effect, and the sum of effects that comes nearest to the file is then found with no more runs. That
//! guess is run, and the search starts again from there, with the large differences gone.

use downwind_core::{Stability, ordinal};

use super::choices::{self, Stepper};
use super::fit::{Knob, Slope, fitted};
use super::guess::{Choice, Guess, OF_STEPS};
use super::habits::{Effect, FROZEN_BOUNDARY, FROZEN_SOURCE};
use super::sweep::sweep;
use super::trials::{Trial, Trials};
use super::vector::{Span, Vector};
use crate::catalog::Key;
use crate::settings::Settings;

const MAX_ROUNDS: usize = 5;
/// So many partial sums of effects are followed, and so many of the resulting guesses are run.
const BEAM: usize = 6;
const FINALISTS: usize = 6;

/// What a descent may change beyond the usual choices.
#[derive(Default)]
pub(super) struct Scope {
    /// Whether it tries the rarer steppers too.
    pub(super) is_thorough: bool,
    /// Mistakes, of which it takes one at most.
    pub(super) mistakes: Vec<Guess>,
    /// Numbers other than the step, of which it fits one at most.
    pub(super) knobs: Vec<Knob>,
}

/// A choice, with each way to make it and its effect. The first is to leave it as it is.
struct Effects(Choice, Vec<(Option<Guess>, Vector)>);

/// The descent's best trial from a `start`.
pub(super) async fn descend(start: Trial, scope: &Scope, trials: Trials<'_>) -> Trial {
    let mut best = start;
    for _ in 0..MAX_ROUNDS {
        let before = best.size;
        if !best.is_exact() {
            best = round(best, scope, trials).await;
        }
        if best.is_exact() || best.size > 0.7 * before {
            break;
        }
    }
    best
}

async fn round(base: Trial, scope: &Scope, trials: Trials<'_>) -> Trial {
    let (mut best, mut effects) = (base.clone(), Vec::new());
    let mistakes = Choice(
        scope.mistakes.iter().filter(|it| base.guess.and(it) != base.guess).cloned().collect(),
    );
    for (place, choice) in [mistakes]
        .into_iter()
        .chain(choices::allowed(&base.settings, scope.is_thorough))
        .enumerate()
    {
        let mut ways = vec![(None, base.left.times(0.0))];
        for way in &choice.0 {
            let guess =
                if place == 0 { base.guess.and(way) } else { choice.made(&base.guess, way) }
                    .beyond(&trials.case.settings);
            let Some(trial) = (if guess == base.guess { None } else { trials.run(guess).await })
            else {
                continue;
            };
            if trial.is_exact() {
                return trial;
            }
            let effect = trial.left.plus(-1.0, &base.left);
            // A way that acts like an earlier one is no other way, and one that is far too strong is not the code's.
            let is_new =
                ways.iter().all(|known| effect.plus(-1.0, &known.1).size() > base.floor / 10.0);
            if is_new && trial.size < 30.0 * base.size.max(trials.case.lab_error()) {
                ways.push((Some(way.clone()), effect));
                best = best.or_better(Some(trial));
            }
        }
        effects.push(Effects(if place == 0 { Choice(Vec::new()) } else { choice }, ways));
    }

    let mut knobs = Vec::new();
    for knob in scope.knobs.iter().copied().chain(Knob::penalty_of(&base.settings)) {
        knobs.extend(Slope::at(&base, knob, None, trials).await.map(|slope| (knob, slope)));
    }
    let mut steppers = vec![(base.clone(), None)];
    // Near a step that has been fitted, its slope is truer than that from a usual one.
    if let Some(own) = base
        .settings
        .problem
        .stepper
        .order()
        .filter(|_| base.guess.has(Key::Stepper))
        .map(Knob::Step)
    {
        steppers.extend(
            Slope::at(&base, own, None, trials)
                .await
                .map(|slope| (base.clone(), Some((own, slope)))),
        );
    }
    for stepper in choices::steppers(&base.settings, scope.is_thorough) {
        steppers.extend(
            stepped(&base, &stepper, trials)
                .await
                .map(|(trial, slope)| (trial, Some((stepper.1, slope)))),
        );
    }
    let mut guesses = Vec::new();
    for (trial, step) in &steppers {
        for knob in [None].into_iter().chain(knobs.iter().map(Some)) {
            let slopes = Vec::from_iter(step.iter().chain(knob));
            let (guess, size) = nearest_sum(trial, &slopes, &effects);
            // One more number to fit has to earn its place.
            guesses.push((
                size * if knob.is_some() { 3.0 } else { 1.0 },
                guess,
                Vec::from_iter(slopes.iter().map(|it| it.0)),
            ));
        }
    }
    let least = guesses.iter().map(|it| it.0).fold(base.size, f64::min).max(base.floor);
    // Those that come about as near keep their order, in which the commoner are first.
    guesses.sort_by_cached_key(|it| ordinal(it.0.max(1.5 * least)));
    let (is_rough, mut starts) = (is_rough(&base.settings), Vec::new());
    let is_promising = |size: f64| size < 100.0 * least && (is_rough || size < 0.9 * base.size);
    for (_, guess, knobs) in guesses.into_iter().take(FINALISTS).filter(|it| is_promising(it.0)) {
        let Some(trial) = trials.run(guess).await else { continue };
        let trial = fitted(trial, &knobs, None, trials).await;
        if trial.is_exact() {
            return trial;
        }
        starts.extend(
            knobs
                .first()
                .filter(|it| matches!(it, Knob::Step(_)))
                .map(|&knob| (trial.clone(), knob)),
        );
        best = best.or_better(Some(trial));
    }
    if !is_rough || best.size < base.size / 30.0 {
        return best;
    }
    // A limiter hides which stepper a code has, and SSP RK3 is nearly always the one.
    if base.settings.kind.law().is_some_and(|law| law.limiter.is_some()) {
        starts = Vec::new();
        for (name, order) in [("rk3", 3), ("rk2", 2), ("lsrk54", 4)]
            .into_iter()
            .take(2 + usize::from(scope.is_thorough))
        {
            starts.extend(
                stepped(&best, &(Guess::of(Key::Stepper, name), Knob::Step(order)), trials)
                    .await
                    .map(|it| (it.0, Knob::Step(order))),
            );
        }
    }
    best.or_better(sweep(&starts, trials).await)
}

/// Whether the solution depends roughly on the time step.
pub(super) fn is_rough(settings: &Settings) -> bool {
    let has_limiter = settings.kind.law().is_some_and(|law| law.limiter.is_some());
    // The steps of diffusion are so short that their error hardly shows.
    let has_time_in_it = settings.has_solution() || choices::has_ends(settings);
    has_limiter || has_time_in_it && settings.kind.diffusion().is_none()
}

/// The base with another stepper at a step that codes might take, and the slope toward shorter steps.
async fn stepped(
    base: &Trial,
    (stepper, knob): &Stepper,
    trials: Trials<'_>,
) -> Option<(Trial, Slope)> {
    let is_of_stepper = |habit: &super::habits::Habit| {
        matches!(habit.effect, Effect::Tableau(..))
            || [&FROZEN_BOUNDARY, &FROZEN_SOURCE].contains(&habit)
    };
    let guess = base
        .guess
        .keeping(|key| !OF_STEPS.contains(&key), |habit| !is_of_stepper(habit))
        .and(stepper);
    let trial = trials.run(guess.and(&usual_step(&guess, trials)?)).await?;
    let by = -knob.value(&trial.settings) / 2.0;
    let slope = Slope::at(&trial, *knob, Some(by), trials).await?;
    Some((trial, slope))
}

/// Equal steps that are safe for the stepper of a guess.
pub(super) fn usual_step(guess: &Guess, trials: Trials) -> Option<Guess> {
    let settings = trials.settings(guess)?;
    let (problem, stepper) = (&settings.problem, settings.problem.stepper);
    let cfl = match stepper.stability? {
        Stability::UpTo(limit) => 0.45 * limit,
        Stability::Weak => {
            (if stepper.order() == Some(1) { 0.08 } else { 0.4 }) / (2 * problem.degree + 1) as f64
        }
    };
    let time = settings.viewing.time;
    Some(Knob::Step(1).at(time / (time * stepper.cfl / (stepper.dt * cfl)).ceil().max(2.0)))
}

/// The guess whose effects, with the best turn of each knob, leave the least of a trial's difference; and how
/// much that should be.
fn nearest_sum(trial: &Trial, slopes: &[&(Knob, Slope)], effects: &[Effects]) -> (Guess, f64) {
    let span = Span::of(slopes.iter().map(|it| &it.1.change));
    let across = Vec::from_iter(
        effects.iter().map(|it| Vec::from_iter(it.1.iter().map(|way| span.rest(&way.1)))),
    );
    // Each change has to gain a tenth, so that none is made for nothing.
    let cost = |(ways, rest): &(Vec<usize>, Vector)| {
        rest.size().max(trial.floor / 10.0)
            * 1.1_f64.powi(ways.iter().filter(|&&way| way > 0).count() as i32)
    };
    let mut beam = vec![(vec![0; effects.len()], span.rest(&trial.left))];
    for (choice, ways) in
        across.iter().enumerate().chain(across.iter().enumerate()).filter(|it| it.1.len() > 1)
    {
        for (made, rest) in beam.clone() {
            for way in 0..ways.len() {
                let mut other = made.clone();
                other[choice] = way;
                if beam.iter().all(|known| known.0 != other) {
                    beam.push((other, rest.plus(-1.0, &ways[made[choice]]).plus(1.0, &ways[way])));
                }
            }
        }
        beam.sort_by_cached_key(|it| ordinal(cost(it)));
        beam.truncate(BEAM);
    }
    let (mut guess, mut left) = (trial.guess.clone(), trial.left.clone());
    for (Effects(choice, ways), &way) in effects.iter().zip(&beam[0].0).rev() {
        if let (Some(way), effect) = &ways[way] {
            (guess, left) = (choice.made(&guess, way), left.plus(1.0, effect));
        }
    }
    for ((_, slope), factor) in slopes.iter().zip(span.cancelling(&left)) {
        let (turned, factor) = slope.turned(factor, &trial.settings);
        (guess, left) = (guess.and(&turned), left.plus(factor, &slope.change));
    }
    (guess, left.size())
}
