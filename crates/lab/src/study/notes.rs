//! What a search has found, in words.

use super::remedies::{Changes, is_damped_away};
use super::search::{Search, Trial};
use super::time::is_compromise;
use super::verdict::{TOLERANCE, Verdict};
use crate::catalog::Key;
use crate::link;
use crate::model::{Digits, InitialProjection, Obstacle};
use crate::notice::Notice;
use crate::text::{decimal, enumeration, plain, short};

const NO_MIXED_TERMS: &str =
    "The space $P$ lacks the mixed terms, so the corner is an ordinary point.";

/// What there is to say about the downwind order of a study.
#[derive(Clone, Default)]
pub(crate) struct Advice {
    /// The troubles that the remedy is for: a key, and a sentence of markup about it.
    pub(crate) causes: Vec<(Key, String)>,
    /// The changes that were seen to help. There are none without causes.
    pub(crate) remedy: Changes,
    /// What the remedy was seen to do, as markup that goes on from "which" or from a button.
    pub(crate) effect: String,
    /// What no remedy mends, in the same form as the causes.
    pub(crate) remarks: Vec<(Key, String)>,
    /// Whether the study's own series is in trouble, and not only those compared with it.
    pub(crate) is_about_own_series: bool,
}

impl Advice {
    pub(super) fn new(search: &Search, remedy: Option<Trial>) -> Self {
        let left: Vec<&Verdict> = match &remedy {
            Some(trial) => search.left_by(trial).collect(),
            None => search.verdicts.iter().filter(|verdict| verdict.is_troubled()).collect(),
        };
        let remarks = left.iter().map(|verdict| unmended(search, verdict));
        let remarks = remarks.chain(curiosities(search)).collect();
        let is_about_own_series = search.verdicts[0].is_troubled();
        let without_remedy = Self { remarks, is_about_own_series, ..Self::default() };
        let Some(trial) = &remedy else { return without_remedy };

        let is_helped = |now: &&Verdict| {
            let then = now.among(&trial.verdicts);
            now.is_troubled() && (!then.is_troubled() || then.attained() > now.attained())
        };
        let helped: Vec<&Verdict> = search.verdicts.iter().filter(is_helped).collect();
        let causes = trial.changes.iter().filter_map(|(key, text)| {
            Some((*key, cause(search, helped[0], &trial.changes, *key, text)?))
        });
        let orders = helped.iter().map(|now| {
            let order = now.among(&trial.verdicts).order.unwrap_or_default();
            format!(
                "{order:.2}{}",
                name(now).map(|name| format!(" for {name}")).unwrap_or_default()
            )
        });
        Self {
            causes: symptoms(&helped).into_iter().chain(causes).collect(),
            remedy: trial.changes.clone(),
            effect: format!("gives order {}", enumeration(orders)),
            ..without_remedy
        }
    }

    /// A notice for each cause, all with the same `fix`, and one for each remark.
    pub(crate) fn notices(&self) -> Vec<Notice> {
        let pairs = || self.remedy.iter().map(|(key, text)| (key.name(), text.as_str()));
        let notice = |(key, text): &(Key, String)| Notice::warning(key.name(), plain(text));
        let offer = |cause| Notice { fix: Some(link::write(pairs())), ..notice(cause) };
        let mut notices: Vec<Notice> = self.causes.iter().map(offer).collect();
        if let Some(last) = notices.last_mut() {
            let changes = enumeration(pairs().map(|(key, text)| format!("{key}={text}")));
            last.text += &format!(" Try {changes}, which {}.", plain(&self.effect));
        }
        notices.into_iter().chain(self.remarks.iter().map(notice)).collect()
    }
}

/// What tells a compared series from the study's own, as markup.
fn name(verdict: &Verdict) -> Option<String> {
    verdict.compared.as_ref().map(|(key, text)| match key {
        Key::Degree => format!("$p = {text}$"),
        _ => format!("the {} start", InitialProjection::label_of(text)),
    })
}

/// Says how the compared series fall short. The headline says it of the study's own.
fn symptoms(helped: &[&Verdict]) -> Option<(Key, String)> {
    let symptom = |verdict: &&Verdict| {
        let (name, target) = (name(verdict).filter(|_| verdict.is_short())?, verdict.target);
        Some(match verdict.order {
            _ if verdict.has_failed && verdict.is_unstable => format!("{name} blows up"),
            Some(order) if !verdict.has_failed => {
                format!("{name} has order {order:.2} in place of {target}")
            }
            _ => format!("{name} shows no order"),
        })
    };
    let symptoms = enumeration(helped.iter().filter_map(symptom));
    (!symptoms.is_empty()).then(|| (Key::Compare, format!("In the comparison, {symptoms}.")))
}

/// Why `key` needs the new `text`. A change that only another mesh or other data needs has no cause
/// in the user's study.
fn cause(search: &Search, now: &Verdict, all: &Changes, key: Key, text: &str) -> Option<String> {
    let (problem, best) = (&*search.settings.problem, now.best);
    let is_same_problem =
        all.iter().all(|change| ![Key::InitialCondition, Key::Mesh].contains(&change.0));
    let is_unstable = search.verdicts.iter().any(|verdict| verdict.is_unstable);
    let start = problem.theory().projection_order;
    let is_random = problem.layout.is_random();
    let is_later = decimal(text).is_some_and(|time| time > now.time);
    Some(match key {
        Key::InitialCondition => format!("{} A lasting order {best} is out of reach with it.", unfit_data(search)),
        Key::Mesh if all.iter().any(|change| change.0 == Key::InitialCondition) => return None,
        Key::Mesh if now.has_failed && !is_unstable => {
            "These runs are beyond the limits of an uneven mesh.".into()
        }
        Key::Mesh if is_random => format!(
            "Each rough mesh is rough in its own way, and the start’s error does not die out on it. \
             A steady order {best} is out of reach of short runs there."
        ),
        Key::Mesh => format!(
            "On an uneven mesh the transient lasts far longer. Order {best} is out of reach of \
             short runs there."
        ),
        Key::Projection if start < best => {
            format!("This projection breaks Theorem 2’s condition, and has order {start}.")
        }
        Key::Projection if is_random => "On a rough mesh this start’s error does not die out.".into(),
        Key::Projection => "On an uneven mesh this start’s transient lasts very long.".into(),
        Key::Space => NO_MIXED_TERMS.into(),
        Key::WaveSpeed | Key::SpeedInY => {
            "The data varies across the wind, and nothing moves that way, so the start’s error there never settles.".into()
        }
        Key::Meshes if problem.dimensions() > 1 && now.has_failed => "The finest meshes are beyond the limits of the plane.".into(),
        Key::Quadrature => "The start takes its integrals at too few points.".into(),
        Key::Riemann => "This flux damps by the greatest speed, so it is biased wherever the wave is slower.".into(),
        Key::Limiter if problem.theory().obstacle == Some(Obstacle::Limiter) => {
            "The limiter takes each smooth crest for a shock, and clips it.".into()
        }
        Key::Limiter => "A limiter allows only steppers up to order 3.".into(),
        Key::Stepper if problem.stepper.order == Some(4) && !problem.initial.is_periodic && !is_unstable => {
            "The exact values at the ends do not fit the stepper’s stages, which cuts its order to 3.".into()
        }
        Key::At if problem.equation.horizon_before(now.time, Digits::Sixteen).is_some() => {
            "For this problem the lab has no exact solution at so late a time.".into()
        }
        Key::At if !problem.theory().is_modal && now.has_failed && !is_unstable => "The runs do not reach this time.".into(),
        Key::At if problem.is_shocked(now.time) => {
            "By this time a shock has formed. A window that stays clear of it would keep the order too.".into()
        }
        Key::At if !problem.initial.is_periodic && problem.theory().study_time.is_some_and(|time| now.time < time) => {
            "The inflow boundary has reflected a part of the start’s error, which has not yet left the domain.".into()
        }
        Key::At if !problem.theory().is_modal && !is_later => "By this time the wave is too steep for these meshes.".into(),
        Key::BoundaryFault => "The ends of the domain are not joined as they should be.".into(),
        Key::Bias => format!("So near the central flux, order {best} takes far finer meshes."),
        Key::Sample => "The sampled points hide a part of the error.".into(),
        Key::Stepper => match problem.theory().stepper_order {
            Some(order) if search.verdicts.iter().any(|verdict| order < verdict.best) => {
                format!("The time stepper has order {order} only.")
            }
            Some(_) => "The time stepper is unstable.".into(),
            None => "These uneven meshes are too large for a stepper with no time error.".into(),
        },
        Key::Cfl if is_unstable => "The time stepper is unstable at this time step.".into(),
        Key::At if now.is_shrinking() => shrinking_time(),
        Key::At if now.is_growing() => {
            "The time grows as $h$ shrinks, and the error grows in proportion to the time.".into()
        }
        Key::At if now.time == 0.0 && !now.has_failed => {
            "At $t = 0$ the error is the projection’s alone: the method has not acted yet.".into()
        }
        Key::Digits if now.outruns_doubles.is_some() => doubles(now)?,
        Key::Meshes if search.settings.viewing.study.meshes.len() < 2 => {
            "An order takes two meshes or more.".into()
        }
        _ if !is_same_problem => return None,
        Key::Cfl if now.has_failed => "At this time step the runs take too many steps.".into(),
        Key::Cfl => "At this time step the stepper’s own error shows.".into(),
        Key::Digits => "Rounding: 16 digits are too few for meshes that show the order.".into(),
        Key::At if problem.flux.is_central() && now.order.is_some_and(|order| order > best as f64) => {
            "At this time a second mode has just rejoined the wave, so the order looks higher than it is.".into()
        }
        Key::Meshes if now.has_broken_pattern => {
            "These meshes cut the pattern of widths short, each in another place.".into()
        }
        Key::At if is_later && is_random => {
            "On a rough mesh the start leaves an error of lower order, which only a longer run outgrows.".into()
        }
        Key::At if is_later && !problem.layout.is_uniform() => {
            "On an uneven mesh the transient lasts far longer.".into()
        }
        Key::At if !is_later && is_damped_away(problem, now) => {
            "By this time the wave has been damped so much that the error has no room to grow.".into()
        }
        Key::At if is_later || now.is_transient => "The transient is not over.".into(),
        Key::At => "At this time the error has not settled into its order.".into(),
        _ => meshes(search, now, text),
    })
}

/// Why the study needs the list of meshes in `text`.
fn meshes(search: &Search, now: &Verdict, text: &str) -> String {
    let finest = text.rsplit(',').next().and_then(|cells| cells.parse::<usize>().ok());
    let is_finer = finest.as_ref() > search.settings.viewing.study.meshes.last();
    if is_finer && suffers_from_sharing(search, now) {
        "All the curves share one time, and on these meshes no time suits every one of them."
    } else if is_finer {
        "The meshes are too coarse for this data."
    } else if search.trials.iter().any(|trial| trial.is_at_rounding(now)) {
        "Rounding: on the finer meshes the error is too small even for 32 digits."
    } else if search.settings.problem.dimensions() > 1 {
        "In the plane, only the coarser of these meshes are quick to try."
    } else if !search.settings.problem.theory().is_modal {
        "Rounding: on the finer meshes 16 digits give out, and 32 would take long."
    } else {
        "On an uneven mesh, only the coarser of these meshes are quick to run to their order."
    }
    .into()
}

/// Whether the series of this verdict runs to a time that suits only the others.
fn suffers_from_sharing(search: &Search, verdict: &Verdict) -> bool {
    let compared = search.settings.compared.iter().find(|other| {
        verdict.compared.as_ref().is_some_and(|it| it.0 == other.key && it.1 == other.text)
    });
    is_compromise(search.settings, compared, verdict.time)
}

fn unfit_data(search: &Search) -> &'static str {
    let problem = &search.settings.problem;
    if problem.initial.wavenumber() == 0.0 && problem.theory().is_modal {
        "Constant data has no error."
    } else if !problem.initial.is_smooth {
        "The data is not smooth, or not periodic on the domain."
    } else {
        "On fine meshes the order levels off: to this many digits, the data is not smooth enough or \
         not periodic."
    }
}

fn shrinking_time() -> String {
    "The time shrinks with $h$, so on fine enough meshes the order falls toward $p+1$.".into()
}

fn doubles(verdict: &Verdict) -> Option<String> {
    verdict.outruns_doubles.map(|cells| format!("Rounding: 16 digits give out at $N = {cells}$."))
}

/// What to say of a series that no trial mends.
fn unmended(search: &Search, verdict: &Verdict) -> (Key, String) {
    let whose = name(verdict).map(|name| format!(" for {name}")).unwrap_or_default();
    let is_tried = |is_so: &dyn Fn(&Trial) -> bool| search.trials.iter().any(is_so);
    let problem = &search.settings.problem;
    let (key, reason) = if problem.theory().obstacle == Some(Obstacle::NoExactSolution) {
        return (
            Key::Solution,
            "Without an exact solution there are no errors, and so no orders.".into(),
        );
    } else if problem.theory().lacks_mixed_terms() {
        (Key::Space, NO_MIXED_TERMS.into())
    } else if problem.is_shocked(verdict.time) {
        (Key::Window, "A shock has formed, so measure in a window that stays clear of it.".into())
    } else if problem.sampling.window.is_some()
        && (!problem.theory().is_modal || !problem.initial.is_smooth)
    {
        (Key::Window, "A shock, a jump or a sonic point may lie in the window or near it.".into())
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
        (Key::At, shrinking_time())
    } else if let Some(reason) = doubles(verdict).filter(|_| !verdict.is_short()) {
        return (
            Key::Digits,
            format!("{reason} The finer meshes{whose} are out of reach of short runs."),
        );
    } else if is_tried(&|trial| !verdict.among(&trial.verdicts).is_troubled())
        && search.verdicts.len() > 1
    {
        (Key::Compare, "The settings that suit one series of this comparison spoil another.".into())
    } else if search.is_data_unfit() {
        (Key::InitialCondition, unfit_data(search).into())
    } else if is_tried(&|trial| trial.is_at_rounding(verdict)) {
        (Key::Meshes, "Rounding hides the error before the meshes are fine enough.".into())
    } else if search
        .trials
        .iter()
        .all(|trial| is_damped_away(&search.settings.problem, verdict.among(&trial.verdicts)))
        && !search.trials.is_empty()
    {
        (
            Key::Meshes,
            "The data is too fine for the meshes that were tried: they damp it away.".into(),
        )
    } else if !search.settings.problem.layout.is_uniform() {
        (Key::Mesh, "No short run on this uneven mesh showed the order.".into())
    } else {
        (Key::Meshes, "None of the other meshes and times that were tried showed the order.".into())
    };
    (key, format!("{reason} A steady order {}{whose} is out of reach here.", verdict.target))
}

/// What is worth a remark on series that have nothing to mend.
fn curiosities(search: &Search) -> Vec<(Key, String)> {
    let problem = &search.settings.problem;
    let start = problem.theory().projection_order;
    let remark = |verdict: &Verdict| {
        let (order, best) = (verdict.order?, verdict.best);
        let whose = name(verdict).map(|name| format!(" for {name}")).unwrap_or_default();
        if problem.theory().obstacle == Some(Obstacle::SonicPoint) {
            let reason = "The speed passes through 0. At such a sonic point the Radau points change sides, and no \
                theorem gives the higher orders. A window that leaves those points out brings them back.";
            verdict.compared.is_none().then(|| (Key::Flux, reason.into()))
        } else if order < best as f64 - TOLERANCE {
            let (start, reason) = (verdict.target, "This projection breaks Theorem 2’s condition");
            Some((
                Key::Compare,
                format!("Order {best}{whose} is out of reach. {reason}, and has order {start}."),
            ))
        } else if verdict.compared.is_none() && start < best {
            let reason = "This projection breaks Theorem 2’s condition";
            Some((
                Key::Projection,
                format!("{reason}, so on finer meshes the order falls to {start}."),
            ))
        } else if !problem.theory().is_modal
            || problem.flux.is_central()
                && (problem.sampling.points.is_some() || !problem.theory().is_proven)
        {
            // Sampled points have a notice of their own, and on an uneven mesh the order p is only a floor.
            None
        } else if order > best as f64 + 0.5 {
            let reason = "on these meshes the error has not settled into its rate";
            Some((Key::Meshes, format!("Order {order:.2}{whose} is above {best}: {reason}.")))
        } else {
            None
        }
    };
    search.verdicts.iter().filter(|verdict| !verdict.is_troubled()).filter_map(remark).collect()
}
