//! What the trials and the findings show of one series, in words. A change that a trial needed is a cause,
//! and nothing is named that neither has shown.

use super::plan;
use super::remedies::is_damped_away;
use super::search::{Search, Trial};
use super::time::is_compromise;
use super::verdict::{TOLERANCE, Verdict};
use crate::catalog::Key;
use crate::model::{Digits, InitialProjection, MAX_PECLET, Obstacle, Roughness};
use crate::text::{capitalised, decimal, short};

const NO_MIXED_TERMS: &str =
    "The space $P$ lacks the mixed terms, so the corner is an ordinary point.";
const POOR_PROJECTION: &str = "This projection breaks Theorem 2’s condition";
const SHRINKING_TIME: &str =
    "The time shrinks with $h$, so on fine enough meshes the order falls toward $p+1$.";

/// What tells a compared series from the study's own, as markup.
pub(super) fn name(verdict: &Verdict) -> Option<String> {
    verdict.compared.as_ref().map(|(key, text)| match key {
        Key::Degree => format!("$p = {text}$"),
        _ => format!("the {} projection", InitialProjection::label_of(text)),
    })
}

/// The same after "for", or nothing for the study's own series.
pub(super) fn whose(verdict: &Verdict) -> String {
    name(verdict).map(|name| format!(" for {name}")).unwrap_or_default()
}

/// Why a series needs the new `text` of a `key`. A change that it needs only along with another has no cause.
pub(super) fn of_change(search: &Search, now: &Verdict, key: Key, text: &str) -> Option<String> {
    let (problem, theory, best) = (&*now.problem, now.problem.theory(), now.best);
    let is_random = problem.layout.is_random();
    Some(match key {
        Key::Mesh if now.has_failed && !now.is_unstable => "These runs are beyond the limits of an uneven mesh.".into(),
        Key::Mesh if is_random => format!("No short run on this rough mesh showed a steady order {best}."),
        Key::Mesh => format!("No short run on this uneven mesh showed a steady order {best}."),
        Key::Projection if theory.projection_order < best => {
            format!("{POOR_PROJECTION}, and has order {}.", theory.projection_order)
        }
        Key::Projection if is_random => "On a rough mesh this projection’s error does not die out.".into(),
        Key::Projection => "On an uneven mesh this projection’s transient lasts very long.".into(),
        Key::Space => NO_MIXED_TERMS.into(),
        Key::Diffusion => "The penalty is too small, so some modes grow at any time step.".into(),
        Key::Quadrature => "The initial projection takes its integrals at too few points.".into(),
        Key::Volume => "The volume integrals are taken at too few points.".into(),
        Key::Riemann if now.has_expansion_shock() => format!("With Roe’s flux, {}.", now.roughness?.clause(problem)),
        Key::Riemann => "This numerical flux adds more dissipation than the upwind one.".into(),
        Key::Limiter if theory.obstacle == Some(Obstacle::Limiter) => {
            "The limiter takes each smooth crest for a shock, and clips it.".into()
        }
        Key::Limiter => "A limiter allows only steppers of low order.".into(),
        Key::BoundaryFault => "The ends of the domain are not joined as they should be.".into(),
        Key::Bias => format!("So near the central flux, order {best} takes far finer meshes."),
        Key::Sample => "The sampled points hide a part of the error.".into(),
        Key::Stepper => match theory.stepper_order {
            _ if problem.stepper.order() == Some(4) && !problem.initial.is_periodic && !now.is_unstable => {
                "The exact values at the ends do not fit the stepper’s stages, which cuts its order to 3.".into()
            }
            Some(order) if order < best && theory.diffusion().is_some() => format!("The time stepper’s error has order {order} in $h$ only."),
            Some(order) if order < best => format!("The time stepper has order {order} only."),
            Some(_) if now.is_unstable => "The time stepper is unstable.".into(),
            None if now.has_failed => "These uneven meshes are too large for a stepper with no time error.".into(),
            _ => return None,
        },
        Key::Cfl | Key::TimeStep if now.is_unstable => "The time stepper is unstable at this time step.".into(),
        Key::At => time(now, text),
        Key::Digits if now.outruns_doubles.is_some() => doubles(now)?,
        Key::Meshes if search.settings.viewing.study.meshes.len() < 2 => "An order takes two meshes or more.".into(),
        Key::Meshes if problem.dimensions() > 1 && now.has_failed && !now.is_unstable => "The finest meshes are beyond the limits of 2D.".into(),
        _ if now.has_jump() => return None,
        Key::Cfl | Key::TimeStep if now.has_failed => "At this time step the runs take too many steps.".into(),
        Key::Cfl | Key::TimeStep => "At this time step the stepper’s own error shows.".into(),
        Key::Digits => "Rounding: 16 digits are too few for meshes that show the order.".into(),
        _ => meshes(search, now, text)?,
    })
}

/// Why a series needs the time in `text`.
fn time(now: &Verdict, text: &str) -> String {
    let (problem, theory) = (&*now.problem, now.problem.theory());
    let is_later = decimal(text).is_some_and(|time| time > now.time);
    let sentence = match now.roughness {
        _ if problem.equation.horizon_before(now.time, Digits::Sixteen).is_some() => {
            "For this problem the lab has no exact solution at so late a time."
        }
        _ if now.has_failed && !now.is_unstable => "The runs do not reach this time.",
        _ if now.time == 0.0 && !now.has_failed => {
            "At $t = 0$ the error is the projection’s alone: the method has not acted yet."
        }
        Some(found @ Roughness::Jump { .. }) => {
            return format!("At this time {}.", found.clause(problem));
        }
        _ if now.is_shrinking() => SHRINKING_TIME,
        _ if now.clearest.is_none() && !now.has_failed => {
            "At this time the error is only rounding on every mesh."
        }
        _ if now.is_growing() => {
            "The time grows as $h$ shrinks, and the error grows in proportion to the time."
        }
        _ if problem.flux.is_central()
            && now.order.is_some_and(|order| order > now.best as f64) =>
        {
            "At this time a second mode has just rejoined the wave, so the order looks higher than it is."
        }
        _ if is_later && problem.layout.is_random() => {
            "On a rough mesh the projection leaves an error of lower order, which only a longer run outgrows."
        }
        _ if is_later && !problem.layout.is_uniform() => {
            "On an uneven mesh the transient lasts far longer."
        }
        _ if !is_later && theory.is_modal && is_damped_away(problem, now) => {
            "By this time the wave has been damped so much that the error has no room to grow."
        }
        _ if now.is_transient => "The transient is not over.",
        Some(found) if !theory.is_modal => {
            return format!("At this time {}.", found.clause(problem));
        }
        _ => "At this time the error does not show its order.",
    };
    sentence.into()
}

/// Why a series needs the list of meshes in `text`.
fn meshes(search: &Search, now: &Verdict, text: &str) -> Option<String> {
    let finest = text.rsplit(',').next().and_then(|cells| cells.parse::<usize>().ok());
    let is_finer = finest.as_ref() > search.settings.viewing.study.meshes.last();
    let sentence = if now.has_broken_pattern {
        "These meshes cut the pattern of widths short, each in another place."
    } else if let Some(sentence) =
        high_peclet(search, now).filter(|_| is_finer && now.measure.is_of_gradient())
    {
        return Some(sentence);
    } else if is_finer && suffers_from_sharing(search, now) {
        "All the curves share one time, and on these meshes no time suits every one of them."
    } else if is_finer {
        "The meshes are too coarse to show the order."
    } else if now.outruns_doubles.is_some() {
        return doubles(now);
    } else if search.trials.iter().any(|trial| trial.is_at_rounding(now))
        && now.problem.theory().is_proven
    {
        "Rounding: on the finer meshes the error is too small even for 32 digits."
    } else if now.problem.layout.is_uniform() && now.problem.dimensions() == 1 {
        "Between these meshes the order is not steady."
    } else {
        "Only the coarser of these meshes are quick to run to their order."
    };
    Some(sentence.into())
}

/// Says that the finest mesh's cell Péclet number is too large for the orders of the gradient, if it is.
fn high_peclet(search: &Search, verdict: &Verdict) -> Option<String> {
    let cells = *search.settings.viewing.study.meshes.last()?;
    let peclet = verdict.problem.theory().diffusion()?.peclet * verdict.problem.cells() as f64
        / cells as f64;
    let rule = "and $q$ shows its orders only once that is small";
    (peclet > MAX_PECLET).then(|| {
        format!("At $N = {cells}$ the cell Péclet number $|a|h/ν$ is {}, {rule}.", short(peclet, 2))
    })
}

/// Whether the series of this verdict runs to a time that suits only the others.
fn suffers_from_sharing(search: &Search, verdict: &Verdict) -> bool {
    let compared = search.settings.compared.iter().find(|other| {
        verdict.compared.as_ref().is_some_and(|it| it.0 == other.key && it.1 == other.text)
    });
    is_compromise(search.settings, compared, verdict.time)
}

fn doubles(verdict: &Verdict) -> Option<String> {
    verdict.outruns_doubles.map(|cells| format!("Rounding: 16 digits give out at $N = {cells}$."))
}

/// What to say of a series that no trial mends.
pub(super) fn unmended(search: &Search, verdict: &Verdict) -> (Key, String) {
    let (problem, theory, whose) = (&*verdict.problem, verdict.problem.theory(), whose(verdict));
    let is_tried = |is_so: &dyn Fn(&Trial) -> bool| search.trials.iter().any(is_so);
    let is_only_rounding = |it: &Verdict| it.clearest.is_none() && !it.has_failed;
    let (key, reason) = if theory.obstacle == Some(Obstacle::NoExactSolution) {
        return (
            Key::Solution,
            "Without an exact solution there are no errors, and so no orders.".into(),
        );
    } else if is_only_rounding(verdict) && verdict.compared.is_none() {
        let key =
            if search.settings.has_solution() { Key::Solution } else { Key::InitialCondition };
        let label = verdict.measure.label();
        return (
            key,
            format!("{label}: on every mesh this error is only rounding, so it has no order."),
        );
    } else if let Some(found) = verdict.roughness.filter(|_| verdict.has_expansion_shock()) {
        return (Key::Riemann, format!("With Roe’s flux, {}.", found.clause(problem)));
    } else if theory.lacks_mixed_terms() {
        (Key::Space, NO_MIXED_TERMS.into())
    } else if let Some(direction) = theory.still_direction {
        let (key, name) = [(Key::WaveSpeed, 'x'), (Key::SpeedInY, 'y')][direction];
        (key, format!("Nothing moves along ${name}$, so the initial error that way never settles."))
    } else if let Some(found) = verdict.roughness.filter(|_| verdict.has_jump()) {
        let has_window = problem.sampling.window.is_some();
        let key = if has_window || problem.initial.is_smooth {
            Key::Window
        } else {
            Key::InitialCondition
        };
        let hint = if has_window { "inside the window" } else { "so the solution is not smooth" };
        (key, format!("{}, {hint}.", capitalised(&found.clause(problem))))
    } else if verdict.compared.is_some()
        && verdict.clearest.is_none()
        && verdict.has_failed
        && !verdict.is_unstable
    {
        (Key::Compare, "Its runs have no result.".into())
    } else if !verdict.has_failed && suffers_from_sharing(search, verdict) {
        let time = short(verdict.time, 4);
        (
            Key::At,
            format!("All the curves share $t$ = {time}, and no time suits every one of them."),
        )
    } else if verdict.is_shrinking() && !verdict.is_short() {
        (Key::At, SHRINKING_TIME.into())
    } else if let Some(reason) = doubles(verdict).filter(|_| !verdict.is_short()) {
        return (
            Key::Digits,
            format!("{reason} The finer meshes{whose} are out of reach of short runs."),
        );
    } else if is_tried(&|trial| !verdict.among(&trial.verdicts).is_troubled())
        && search.verdicts.len() > 1
    {
        (Key::Compare, "The settings that suit one series of this comparison spoil another.".into())
    } else if !problem.initial.is_smooth && problem.sampling.window.is_none() {
        (
            Key::InitialCondition,
            "The initial condition is not smooth, or not periodic on the domain.".into(),
        )
    } else if let Some(sentence) = high_peclet(search, verdict) {
        (
            Key::Meshes,
            format!(
                "None of the other meshes and times that were tried showed the order. {sentence}"
            ),
        )
    } else if is_tried(&Trial::has_levelled_off) {
        let hint = "as it does where the initial condition is not smooth enough or not periodic";
        (Key::InitialCondition, format!("On fine meshes the order levels off, {hint}."))
    } else if is_tried(&|trial| trial.is_at_rounding(verdict)) {
        (Key::Meshes, "Rounding hides the error before the meshes are fine enough.".into())
    } else if !search.trials.is_empty()
        && theory.is_modal
        && !is_tried(&|trial| !is_damped_away(problem, verdict.among(&trial.verdicts)))
    {
        (
            Key::Meshes,
            "The wave is too fine for the meshes that were tried: they damp it away.".into(),
        )
    } else if !problem.layout.is_uniform() {
        (Key::Mesh, "No short run on this uneven mesh showed the order.".into())
    } else {
        (Key::Meshes, "None of the other meshes and times that were tried showed the order.".into())
    };
    (
        key,
        format!("{reason} A steady order {}{whose} is out of reach of short runs.", verdict.target),
    )
}

/// What is worth a remark on series that have nothing to mend.
pub(super) fn curiosities(search: &Search) -> Vec<(Key, String)> {
    let remark = |verdict: &Verdict| {
        let (problem, theory) = (&*verdict.problem, verdict.problem.theory());
        let (order, best, whose, allowed) =
            (verdict.order?, verdict.best, whose(verdict), theory.projection_order);
        let shows_gradient = plan::measures(search.settings).iter().any(|it| it.is_of_gradient());
        if let Some((key, caveat)) = theory.account.as_ref().and_then(|account| account.caveat) {
            let key = if problem.flux.is_central() { Key::Bias } else { Key::named(key)? };
            verdict.compared.is_none().then(|| (key, caveat.into()))
        } else if let Some(sentence) = high_peclet(search, verdict).filter(|_| shows_gradient) {
            verdict.compared.is_none().then_some((Key::Meshes, sentence))
        } else if theory.obstacle == Some(Obstacle::SonicPoint) {
            let reason = "The speed passes through 0. At such a sonic point the Radau points change sides, and no \
                theorem gives the higher orders.";
            let shows_higher =
                plan::measures(search.settings).iter().any(|&it| theory.judged_by(&[it]).is_none());
            (verdict.compared.is_none() && shows_higher).then(|| (Key::Flux, reason.into()))
        } else if let Some(obstacle @ (Obstacle::Aliasing | Obstacle::Bounds)) = theory.obstacle {
            let (key, reason) = match obstacle {
                Obstacle::Bounds => (
                    Key::Limiter,
                    "This limiter flattens each crest a little, and no theorem gives the higher orders.",
                ),
                _ => (
                    Key::Volume,
                    "This volume rule is not exact here. It aliases, and no theorem gives the higher orders.",
                ),
            };
            verdict.compared.is_none().then(|| (key, reason.into()))
        } else if order < best as f64 - TOLERANCE {
            Some((
                Key::Compare,
                format!(
                    "Order {best}{whose} is out of reach. {POOR_PROJECTION}, and has order {allowed}."
                ),
            ))
        } else if verdict.compared.is_none() && allowed < best {
            Some((
                Key::Projection,
                format!("{POOR_PROJECTION}, so on finer meshes the order falls to {allowed}."),
            ))
        } else if !theory.is_modal
            || problem.sampling.points.is_some()
            || problem.flux.is_central() && !theory.is_proven
        {
            // Sampled points have a notice of their own, and on an uneven mesh the order p is only a floor.
            None
        } else {
            let remark = format!(
                "Order {order:.2}{whose} is above {best}, which the theory gives for fine meshes."
            );
            (order > best as f64 + 0.5).then_some((Key::Meshes, remark))
        }
    };
    search.verdicts.iter().filter(|verdict| !verdict.is_troubled()).filter_map(remark).collect()
}
