//! Searches for the guess that explains one file, from the large differences to the small.

use super::case::Case;
use super::choices;
use super::conventions;
use super::descent::{Scope, descend, is_rough, usual_step};
use super::fit::{self, Knob, fitted};
use super::guess::{Guess, OF_FILE, OF_STEPS};
use super::pacer::run;
use super::sweep::sweep;
use super::times;
use super::trials::{Trial, Trials};
use super::words::mistakes_in_settings;
use crate::catalog::Key;
use crate::model::Task;

/// Constants in single precision, or nodes that are typed to six digits, change a solution by at most this share.
const SHORT_CONSTANTS: f64 = 2e-6;

/// What a search has found for one file.
#[derive(Clone)]
pub(super) struct Finding {
    pub(super) trial: Trial,
    pub(super) fit: Fit,
    /// Whether the file tells its stepper from the others of that order.
    pub(super) knows_stepper: bool,
}

/// How well a guess explains a file.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Fit {
    /// Only rounding is left.
    Exact,
    /// What is left is too small to matter.
    Close,
    /// What is left is as small as short constants make it.
    Blurred,
    /// The guess holds only what is certain, which is how the file is written.
    Unexplained,
}

/// The keys by which a code can solve another problem than the stated one.
pub(super) const OF_PROBLEM: [Key; 5] =
    [Key::Time, Key::Viscosity, Key::WaveSpeed, Key::Flux, Key::Domain];

pub(super) async fn explain(trials: Trials<'_>) -> Option<Finding> {
    let case = trials.case;
    let each = run(&case.settings, &[Task::Solution]).seconds_left(false);
    let stage = |share: f64, runs: usize| trials.pacer.begin(share, runs, each * runs as f64);
    stage(0.02, 4);
    let written = as_written(trials).await?;
    if written.is_exact() {
        return Some(Finding { trial: written, fit: Fit::Exact, knows_stepper: true });
    }
    let (base, mistakes) = (quickly_stepped(&written, trials).await, choices::mistakes(case));
    let base = with_foremost_choice(base, trials).await;
    let is_gross = written.size > (0.02 * case.scale.size).max(3.0 * case.lab_error());
    let mut starts = vec![base.clone()];
    if is_gross {
        stage(0.1, 80);
        let mut nearest =
            times::scan(&base, trials).await.filter(|it| times::is_credible(it, trials));
        for mistake in &mistakes {
            let trial = trials.run(base.guess.and(mistake)).await;
            // Of two that fit about as well, the one without a fitted number is likelier.
            nearest = trial
                .filter(|it| {
                    nearest.as_ref().is_none_or(|best| {
                        it.size < best.size * if best.guess.has(Key::Time) { 3.0 } else { 0.5 }
                    })
                })
                .or(nearest);
        }
        if let Some(nearest) = nearest.filter(|it| it.size < base.size / 5.0) {
            let is_of_time = nearest.guess.has(Key::Time);
            starts.insert(
                0,
                if is_of_time { with_foremost_choice(nearest, trials).await } else { nearest },
            );
        }
    }

    let mut findings: Vec<Finding> = Vec::new();
    let thorough = Scope {
        is_thorough: true,
        mistakes,
        knobs: vec![Knob::Time, Knob::Bias, Knob::Correction],
    };
    for start in starts.into_iter().filter(|it| it.size < 10.0 * case.scale.size) {
        stage(0.4, 150);
        let usual = Scope {
            knobs: Vec::from_iter(start.guess.has(Key::Time).then_some(Knob::Time)),
            ..Scope::default()
        };
        let first = descend(start.clone(), &usual, trials).await;
        findings.push(judged(first.clone(), &written, trials).await);
        if !first.is_exact() {
            stage(0.9, 150);
            // Choices that have gained little may only imitate a mistake.
            let second = descend(
                if first.size < start.size / 30.0 { first.clone() } else { start },
                &thorough,
                trials,
            )
            .await;
            if second.is_exact()
                || second.size < first.size / 3.0
                || findings[findings.len() - 1].fit == Fit::Unexplained
            {
                findings.push(judged(second, &written, trials).await);
            }
        }
        // A solution that has stood still is one of an earlier time too, so that cause is the last resort.
        if findings.iter().any(|it| {
            it.fit <= Fit::Close
                && (!it.trial.guess.has(Key::Time) || it.trial.settings.viewing.time > 0.0)
        }) {
            break;
        }
    }
    // On a single sine wave, some step and some time together fit anything. The time alone may still be credible.
    if findings.iter().all(|it| it.fit == Fit::Unexplained) {
        stage(0.95, 60);
        let trial = fitted(base.clone(), &[Knob::Time], None, trials).await;
        for end in times::of_whole_steps(&trial, trials) {
            let Some(start) = trials.run(base.guess.and(&end)).await else { continue };
            let found = descend(start, &Scope::default(), trials).await;
            if found.is_exact() {
                findings.push(judged(found, &written, trials).await);
                break;
            }
        }
        // The link's own stepper has no time error to blur the time that is found.
        let time = Knob::Time.at(trial.settings.viewing.time);
        let trial = match trials.run(written.guess.and(&time)).await {
            Some(start) => fitted(start, &[Knob::Time], None, trials).await.or_better(Some(trial)),
            None => trial,
        };
        findings.push(Finding {
            fit: fit_of(&trial, written.size, trials),
            trial,
            knows_stepper: true,
        });
    }
    let left = |it: &Finding| if it.trial.is_exact() { 0.0 } else { it.trial.size };
    let explained = findings
        .into_iter()
        .filter(|it| it.fit != Fit::Unexplained)
        .rev()
        .min_by(|a, b| left(a).total_cmp(&left(b)));
    explained.or(Some(Finding {
        fit: fit_of(&written, written.size, trials),
        trial: written,
        knows_stepper: true,
    }))
}

/// The link's own run, against the file in the convention that fits it.
pub(super) async fn as_written(trials: Trials<'_>) -> Option<Trial> {
    let case = trials.case;
    let has_diffused = case.settings.kind.diffusion().is_some() && case.settings.viewing.time > 0.0;
    let mut nearest = conventions::best(&case.file, &case.settings, &case.lab_solution().rounded());
    // The naive scheme leaves large jumps, which would pass for the sign of another basis.
    if has_diffused && !nearest.guess.changes.is_empty() {
        let naive = case.settings.changed(&[(Key::Diffusion, "naive".into())]);
        let solution = trials.pacer.solution(run(&naive, &[Task::Solution])).await;
        let fit = solution.map(|it| conventions::best(&case.file, &case.settings, &it.rounded()));
        nearest = fit.filter(|it| it.distance < nearest.distance / 10.0).unwrap_or(nearest);
    }
    let named = trials.run(nearest.guess).await?;
    // The mirror image of a symmetric wave is that wave moved the other way, which is the likelier mistake.
    let is_mirrored = named.guess.text(Key::Reversed) == Some("cells,xi");
    if is_mirrored
        && let Some(other_way) =
            choices::mistakes(case).into_iter().find(|it| it.has(Key::WaveSpeed))
    {
        let upright = named.guess.keeping(|key| key != Key::Reversed, |_| true);
        if trials
            .run(upright.and(&other_way))
            .await
            .is_some_and(|it| it.size <= 2.0 * named.size + it.floor)
        {
            return trials.run(upright).await;
        }
    }
    // Diffusion soon leaves one sine wave, which some factors fit whatever the code does.
    let scaled = match fit::factors(trials)
        .filter(|_| !has_diffused && named.size > 3.0 * case.lab_error() + named.floor)
    {
        Some(factors) => trials.run(factors).await,
        None => None,
    };
    Some(scaled.filter(|it| it.size < named.size / 10.0).unwrap_or(named))
}

/// The same guess with a stepper that costs little and takes any limiter. The link's is mostly a slow one that
/// has no time error.
async fn quickly_stepped(trial: &Trial, trials: Trials<'_>) -> Trial {
    let is_chosen =
        OF_STEPS.iter().any(|&key| trial.settings.form.field(key).in_force != key.default_text());
    let guess = trial.guess.and(&Guess::of(Key::Stepper, "lsrk54"));
    let quick = match usual_step(&guess, trials)
        .filter(|_| !is_chosen && trial.settings.viewing.time > 0.0)
    {
        Some(step) => trials.run(guess.and(&step)).await,
        None => None,
    };
    quick.unwrap_or_else(|| trial.clone())
}

/// The same guess with the method for diffusion, or the flux for waves, that fits best.
async fn with_foremost_choice(base: Trial, trials: Trials<'_>) -> Trial {
    let Some(choice) =
        choices::foremost(&base.settings).filter(|_| base.settings.viewing.time > 0.0)
    else {
        return base;
    };
    let (mut best, mut penalised) = (base.clone(), Vec::new());
    let time = Vec::from_iter(base.guess.has(Key::Time).then_some(Knob::Time));
    let gains = |best: &Trial, trial: &Trial| !best.is_exact() && trial.size < 0.7 * best.size;
    for way in &choice.0 {
        let Some(trial) = trials.run(choice.made(&base.guess, way)).await else { continue };
        let trial = fitted(trial, &time, None, trials).await;
        penalised.extend(Knob::penalty_of(&trial.settings).map(|knob| (trial.clone(), knob)));
        best = if gains(&best, &trial) { trial } else { best };
        if best.is_exact() {
            return best;
        }
    }
    // A fitted penalty can imitate another method, so it comes last.
    for (trial, knob) in penalised {
        let trial = fitted(trial, &[&time[..], &[knob]].concat(), None, trials).await;
        best = if gains(&best, &trial) { trial } else { best };
    }
    best
}

/// A trial without the parts of its guess that it does as well without, and how well it explains the file.
async fn judged(mut trial: Trial, written: &Trial, trials: Trials<'_>) -> Finding {
    let (mut knows_stepper, has_plain_step) =
        (true, trial.guess.text(Key::Cfl).is_some_and(|it| it.len() < 12));
    let without_steps =
        trial.guess.keeping(|key| !OF_STEPS.contains(&key), |habit| !habit.is_of_steps());
    let needs = |trial: &Trial, simpler: &Trial| {
        simpler.size > trial.floor.max(if trial.is_exact() { 0.0 } else { 2.0 * trial.size })
    };
    if let Some(simpler) = trials.run(without_steps).await {
        knows_stepper = trial.is_exact()
            && simpler.size > if has_plain_step { 30.0 } else { 1e3 } * trial.floor;
        trial = if needs(&trial, &simpler) { trial } else { simpler };
    }
    let Guess { changes, habits } = trial.guess.clone();
    let keys = changes
        .iter()
        .map(|change| change.0)
        .filter(|key| !OF_FILE.contains(key) && !OF_STEPS.contains(key));
    for (key, habit) in
        habits.into_iter().map(|it| (None, Some(it))).chain(keys.map(|it| (Some(it), None)))
    {
        let simpler =
            trials.run(trial.guess.keeping(|it| Some(it) != key, |it| Some(it) != habit)).await;
        trial = simpler.filter(|it| !needs(&trial, it)).unwrap_or(trial);
    }
    Finding { fit: fit_of(&trial, written.size, trials), trial, knows_stepper }
}

/// How well a trial explains a file that lies so far from the link's solution.
///
/// Any fitted number can imitate much that it is not, so a mistake, or a number that is not plain, has to leave
/// very little.
fn fit_of(trial: &Trial, distance: f64, trials: Trials) -> Fit {
    let (case, guess) = (trials.case, &trial.guess);
    let is_mistaken = OF_PROBLEM.iter().any(|&key| guess.has(key))
        || guess.habits.iter().any(|habit| habit.is_mistake)
        || mistakes_in_settings(&trial.settings).len() > mistakes_in_settings(&case.settings).len();
    let has_odd_number = [(Key::Bias, 6), (Key::Correction, 6), (Key::Diffusion, 11)]
        .iter()
        .any(|&(key, most)| guess.text(key).is_some_and(|it| it.len() > most));
    let is_bare =
        guess.changes.iter().all(|change| OF_FILE.contains(&change.0)) && guess.habits.is_empty();
    let allowed = match () {
        _ if is_bare => case.harmless(),
        _ if has_odd_number => 1e-5 * distance,
        _ if is_mistaken && distance > 0.02 * case.scale.size => {
            (0.01 * distance).max(case.lab_error().min(0.05 * distance))
        }
        _ if is_mistaken => (0.02 * distance).min(0.1 * case.lab_error()),
        _ if guess.has(Key::Limiter) => 0.03 * distance,
        _ => case.harmless().min(0.1 * distance),
    };
    match trial.size {
        _ if guess.has(Key::Time) && !times::is_credible(trial, trials) => Fit::Unexplained,
        _ if trial.is_exact() => Fit::Exact,
        size if size <= allowed => Fit::Close,
        size if size <= blur(case) && !has_odd_number && (is_bare || size < distance / 10.0) => {
            Fit::Blurred
        }
        _ => Fit::Unexplained,
    }
}

fn blur(case: &Case) -> f64 {
    SHORT_CONSTANTS * (case.scale.size + case.travel())
}

/// What a finding on one file comes to on another. Its step and its time may differ from mesh to mesh.
pub(super) async fn transfer(finding: &Finding, trials: Trials<'_>) -> Option<Finding> {
    let (known, case) = (&finding.trial, trials.case);
    let distance =
        trials.run(known.guess.keeping(|key| OF_FILE.contains(&key), |_| false)).await?.size;
    let mut best = trials.run(known.guess.clone()).await;
    let has_step = OF_STEPS.iter().any(|&key| known.guess.has(key));
    let is_frozen = known.guess.habits.iter().any(|habit| habit.is_mistake);
    let step = known
        .settings
        .problem
        .stepper
        .order()
        .filter(|_| has_step)
        .map(|order| Knob::Step(if is_frozen { 1 } else { order }));
    let has_missed_time = known.guess.has(Key::Time)
        && (known.settings.viewing.time - case.settings.viewing.time).abs()
            <= known.settings.problem.crossing();
    let knobs = Vec::from_iter(step.into_iter().chain(has_missed_time.then_some(Knob::Time)));
    if !best.as_ref().is_some_and(Trial::is_exact) && !knobs.is_empty() {
        let (ratio, dt) = (
            case.settings.problem.h() / known.settings.problem.h(),
            known.settings.problem.stepper.dt,
        );
        for power in [1.0, 0.0, 1.5, 2.0].into_iter().filter(|_| has_step) {
            let dt = dt * libm::pow(ratio, power);
            let whole = (case.settings.viewing.time / dt + 1e-9).floor();
            let ends = [0.0, 1.0, 2.0].map(|more| Knob::Time.at((whole + more) * dt));
            for end in if has_missed_time { Vec::from(ends) } else { vec![Guess::default()] } {
                if !best.as_ref().is_some_and(Trial::is_exact) {
                    let trial = trials.run(known.guess.and(&Knob::Step(1).at(dt)).and(&end)).await;
                    best = trial.map(|it| it.or_better(best.clone())).or(best);
                }
            }
        }
        best = Some(fitted(best?, &knobs, None, trials).await);
        if let Some((trial, knob)) =
            best.clone().zip(step).filter(|it| !it.0.is_exact() && is_rough(&it.0.settings))
        {
            best = sweep(&[(trial, knob)], trials).await;
        }
    }
    let trial = best?;
    // On a fine mesh a guess may gain little, since the link's solution is near already.
    let fit = match fit_of(&trial, distance, trials) {
        Fit::Unexplained | Fit::Blurred
            if trial.size <= case.harmless() && !trial.guess.has(Key::Time) =>
        {
            Fit::Close
        }
        Fit::Unexplained if finding.fit == Fit::Blurred && trial.size <= blur(case) => Fit::Blurred,
        fit => fit,
    };
    Some(Finding { trial, fit, knows_stepper: finding.knows_stepper })
        .filter(|_| fit != Fit::Unexplained)
}
