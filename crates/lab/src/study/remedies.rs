//! The changes to a study that are worth a try. None is offered before it has been run.

use super::time;
use super::verdict::Verdict;
use crate::catalog::Key;
use crate::model::{Digits, Measure, Obstacle, Problem, predicted_errors};
use crate::settings::Settings;
use crate::text::typable;

/// New text for some keys, in the order of a link.
pub(super) type Changes = Vec<(Key, String)>;

/// The error on a study's finest mesh is aimed at this many times the rounding.
const CLEARANCE: f64 = 300.0;

/// `changes`, with one more or with one of them replaced.
pub(super) fn with(changes: &Changes, key: Key, text: impl Into<String>) -> Changes {
    let others = changes.iter().filter(|change| change.0 != key).cloned();
    let mut all: Changes = others.chain([(key, text.into())]).collect();
    all.sort_by_cached_key(|change| change.0 as i64);
    all
}

/// Puts right, all at once, each setting that is known to be able to spoil an order. The changes
/// are for the user's own mesh, or with `is_uniform` for a uniform one.
pub(super) fn to_method(settings: &Settings, verdicts: &[Verdict], is_uniform: bool) -> Changes {
    let (problem, study) = (&*settings.problem, &settings.viewing.study);
    let text = |key| settings.form.field(key).in_force.as_str();
    // A run with no time error is refused on a large uneven mesh.
    let is_stepper_weak = |verdict: &Verdict| {
        verdict.is_unstable
            || verdict
                .problem
                .theory()
                .stepper_order
                .map_or(verdict.has_failed, |order| order < verdict.best)
    };
    let is_poor_projection =
        verdicts.iter().any(|it| it.problem.theory().projection_order < it.target);
    let outruns_doubles = verdicts.iter().any(|verdict| verdict.outruns_doubles.is_some());
    let default = |key: Key, is_suspect| (key, key.default_text(), is_suspect);
    let suspects = [
        match !is_uniform && can_be_corrected(settings) && verdicts.iter().any(Verdict::is_short) {
            true => (Key::Projection, "corrected", true),
            false => (Key::Projection, "l2", is_poor_projection),
        },
        (Key::Mesh, "uniform", is_uniform && !problem.layout.is_uniform()),
        default(Key::Stepper, verdicts.iter().any(is_stepper_weak)),
        (Key::Bias, "0.75", is_nearly_central(problem)),
        (Key::Diffusion, "sipg", verdicts.iter().any(|it| it.problem.theory().lacks_penalty())),
        default(Key::Space, problem.theory().lacks_mixed_terms()),
        default(Key::Quadrature, is_poor_projection),
        default(Key::Riemann, problem.theory().speed_varies),
        default(Key::Volume, problem.theory().obstacle == Some(Obstacle::Underintegration)),
        default(Key::Limiter, problem.theory().obstacle != Some(Obstacle::Bounds)),
        default(Key::BoundaryFault, true),
        default(Key::Cfl, true),
        default(Key::TimeStep, true),
        default(Key::Sample, verdicts[0].measure != Measure::DOWNWIND),
        match is_uniform && problem.theory().is_modal {
            true => default(Key::Digits, text(Key::Digits) == "16"),
            false => (Key::Digits, "32", outruns_doubles),
        },
        default(Key::Meshes, study.meshes.len() < 2),
        default(Key::At, true),
    ];
    let needed =
        suspects.into_iter().filter(|&(key, new, is_suspect)| is_suspect && text(key) != new);
    needed.map(|(key, new, _)| (key, new.into())).collect()
}

/// Whether the flux damps so little that it acts like the central one on all but very fine meshes.
pub(super) fn is_nearly_central(problem: &Problem) -> bool {
    !problem.flux.is_central() && problem.flux.damping() < 0.09
}

fn can_be_corrected(settings: &Settings) -> bool {
    let problem = &settings.problem;
    problem.flux.is_upwind()
        && problem.flux.is_galerkin()
        && problem.initial.is_smooth
        && problem.equation.departure().is_none()
}

/// Lists of three meshes that hold whole repeats of a pattern of widths, and whose errors should stand
/// clear of rounding. The finest list is first.
pub(super) fn whole_repeats(problem: &Problem) -> Vec<String> {
    let period = problem.layout.period();
    let widest =
        problem.mesh.cells().iter().fold(0.0, |most, cell| cell.width.max(most)) / problem.h();
    let is_clear = |cells: &[usize; 3]| {
        predicted_errors(problem.degree, widest * phase(problem, cells[2]))[1]
            > CLEARANCE * Digits::ThirtyTwo.epsilon()
    };
    let lists =
        [[8, 12, 16], [4, 6, 8], [3, 4, 5]].map(|repeats| repeats.map(|count| count * period));
    lists
        .into_iter()
        .filter(|cells| period > 1 && is_clear(cells))
        .map(|cells| listed(cells.into_iter()))
        .collect()
}

/// Lists of meshes that end ever finer than `meshes`, up to the finest that is allowed.
pub(super) fn finer_meshes(settings: &Settings) -> Vec<String> {
    let (meshes, most) = (&settings.viewing.study.meshes, settings.problem.max_cells());
    let last = meshes[meshes.len() - 1];
    let mut ends = [2, 4, 16, most].map(|by| (by * last).clamp(16, most)).to_vec();
    ends.dedup();
    let halvings = if meshes.len() > 3 { 3 } else { 2 };
    let list = |end: usize| listed((0..=halvings).rev().map(|k| end >> k));
    ends.into_iter().filter(|&end| end > last).map(list).collect()
}

/// The first three of `meshes`, which on an uneven mesh cost far less to run than all of them.
pub(super) fn fewer_meshes(meshes: &[usize]) -> Option<String> {
    (meshes.len() > 3).then(|| listed(meshes[..3].iter().copied()))
}

/// Whether finer meshes would only sink deeper into rounding. A mesh that is too coarse for the
/// initial condition can have no error either, when it has a node on each zero of the wave.
pub(super) fn is_at_rounding(settings: &Settings, verdict: &Verdict) -> bool {
    let meshes = &settings.viewing.study.meshes;
    verdict.is_hidden && phase(&settings.problem, meshes[meshes.len() - 1]) < time::COARSEST
}

/// Lists of three close meshes that end just before rounding hides the error.
pub(super) fn meshes_above_rounding(settings: &Settings, verdict: &Verdict) -> Vec<String> {
    let is_clear = |&cells: &usize| match verdict.clearest {
        Some(seen) => {
            let gain = libm::pow(seen.cells as f64 / cells as f64, verdict.best as f64);
            gain * seen.error > CLEARANCE * seen.rounding
        }
        None => {
            predicted_errors(verdict.problem.degree, phase(&settings.problem, cells))[1]
                > CLEARANCE * Digits::ThirtyTwo.epsilon()
        }
    };
    let finest = (3..=settings.problem.max_cells()).take_while(is_clear).last().unwrap_or(3);
    let list = |end: usize| listed((0..3).rev().map(|k| end - k * (end / 6).max(1)));
    vec![list(finest), list((finest * 3 / 4).max(3))]
}

/// Times at which a slower transient than the automatic time allows for would be over.
pub(super) fn later_times(problem: &Problem, verdict: &Verdict) -> Vec<String> {
    let later = |factor: f64| typable(factor * verdict.time.max(problem.period()), 12);
    let may_linger = (verdict.is_transient || !problem.theory().is_proven)
        && !problem.flux.is_central()
        && problem.theory().is_modal;
    [10.0, 100.0].into_iter().filter(|_| may_linger).map(later).collect()
}

/// Times at which a wave that is damped away within a period would still be there.
pub(super) fn earlier_times(problem: &Problem, verdict: &Verdict) -> Vec<String> {
    let earlier = |share: f64| typable(problem.period() / share, 17);
    [16.0, 256.0].into_iter().filter(|_| is_damped_away(problem, verdict)).map(earlier).collect()
}

/// Whether even the finest mesh has an error near the size of the wave, which then cannot grow in
/// proportion to the time.
pub(super) fn is_damped_away(problem: &Problem, verdict: &Verdict) -> bool {
    verdict.clearest.is_some_and(|seen| seen.error > 0.01 * problem.scales(verdict.time).size)
}

/// The phase that the initial condition's wave has across one of so many cells.
fn phase(problem: &Problem, cells: usize) -> f64 {
    problem.initial.wavenumber() * problem.mesh.domain().length() / cells as f64
}

fn listed(meshes: impl Iterator<Item = usize>) -> String {
    meshes.map(|cells| cells.to_string()).collect::<Vec<_>>().join(",")
}
