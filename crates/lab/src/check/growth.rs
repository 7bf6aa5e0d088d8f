//! Finds out what has made a file's solution grow, from the modes that it is made of.

use downwind_core::{Quirk, Solution};

use super::case::Case;
use super::habits::{REVERSED_DISSIPATION, REVERSED_PENALTY};
use super::vector::{Span, Vector};
use crate::catalog::Key;
use crate::settings::Settings;

pub(super) const UNSTABLE_STEP: &str = "a time step that is too long to be stable";

/// What has blown a solution up, as markup, if its modes tell.
///
/// A solution that has grown for long is made of the few modes that grow fastest. Those of the right operator can
/// grow only by an unstable step, and the wrong sign of the dissipation or of the penalty has modes of its own.
pub(super) fn cause(case: &Case) -> Option<&'static str> {
    let problem = &case.settings.problem;
    let mut own = case.frames()[0].whole().clone();
    own.add(-1.0, case.frames()[1].whole());
    let misfit = |settings: &Settings, quirks: &[Quirk]| {
        let mut operator = settings.problem.equation.operator(&settings.problem, quirks);
        // The operator is made linear about the lab's solution.
        let (mut at_rest, lab) = (own.clone(), case.frames()[1].whole());
        operator.rate(0.0, lab, &mut at_rest);
        let mut rate = |of: &Solution<f64>| {
            let (small, mut rate, mut moved) =
                (1e-5 * case.scale.size / of.norm(&problem.mesh), of.clone(), lab.clone());
            moved.add(small, of);
            operator.rate(0.0, &moved, &mut rate);
            rate.add(-1.0, &at_rest);
            rate
        };
        let first = rate(&own);
        let [u, first, second] =
            [own.clone(), first.clone(), rate(&first)].map(|it| Vector(it.coefficients().to_vec()));
        let u = u.times(1.0 / u.size());
        // A mode and its conjugate span a plane that the operator maps into itself.
        let along = Span::of([&u]).rest(&first).size() / first.size();
        along.min(Span::of([&u, &first]).rest(&second).size() / second.size())
    };
    // The code may have any method for diffusion.
    let names = ["ldg", "br1", "sipg", "nipg"]
        .into_iter()
        .filter(|_| case.settings.kind.diffusion().is_some());
    let others =
        Vec::from_iter(names.map(|name| case.settings.changed(&[(Key::Diffusion, name.into())])));
    let mut fits = Vec::new();
    for settings in others.iter().chain([&case.settings]) {
        let has_penalty =
            settings.kind.diffusion().is_some_and(|it| it.method().penalty().is_some());
        let suspects: [(&[Quirk], _, _); 3] = [
            (&[], UNSTABLE_STEP, true),
            (&[Quirk::ReversedDissipation], REVERSED_DISSIPATION.words, others.is_empty()),
            (&[Quirk::ReversedPenalty], REVERSED_PENALTY.words, has_penalty),
        ];
        fits.extend(
            suspects.into_iter().filter(|it| it.2).map(|it| (misfit(settings, it.0), it.1)),
        );
    }
    let stands_out = |own: &&(f64, &str)| {
        own.0 < 0.25 && fits.iter().all(|other| other.1 == own.1 || 2.0 * own.0 < other.0)
    };
    fits.iter().find(stands_out).map(|it| it.1)
}
