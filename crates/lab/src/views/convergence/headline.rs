//! One sentence on the order that a study has found.

use crate::catalog::Key;
use crate::model::Measure;
use crate::settings::Compared;
use crate::study::{Advice, Series, TOLERANCE};
use crate::text::{enumeration, short};

const WAITING: &str = "Working out the errors, run by run…";

/// For a study that refines the mesh.
pub(super) fn of_meshes(all: &[Series], picked: &[Measure], advice: Option<&Advice>) -> String {
    let series = &all[0];
    let (theory, flux) = (series.problem.theory(), series.problem.flux);
    let meshes =
        |i: usize| format!("$N = {}$ to ${}$", series.rows[i - 1].cells, series.rows[i].cells);
    if !series.is_done() {
        return WAITING.into();
    }
    if let Some(sentence) = of_methods(all, picked[0]) {
        return sentence;
    }
    if !picked.contains(&theory.lead) {
        let judged = theory.judged_by(picked).map(|it| it.0);
        let found = judged
            .iter()
            .chain(picked)
            .find_map(|&measure| Some((measure, series.finest(measure)?)));
        let sentence = |(measure, (i, order)): (Measure, (usize, f64))| {
            format!("{} falls at order {order:.2} from {}.", measure.label(), meshes(i))
        };
        return found.map(sentence).unwrap_or_default();
    }
    let (name, source) = match theory.lead {
        lead if lead == Measure::DOWNWIND && series.problem.dimensions() > 1 => {
            ("corner’s error", "theory")
        }
        lead if lead == Measure::DOWNWIND => (
            "downwind error",
            if flux.is_galerkin() && theory.account.is_none() { "theorem" } else { "theory" },
        ),
        lead if lead == Measure::TRACE => ("numerical flux’s error", "theory"),
        _ => ("$L^2$ error", "theory"),
    };
    let Some((i, order)) = series.finest(theory.lead) else {
        return format!(
            "These meshes show no order of the {name}; the note over the table says why."
        );
    };
    if theory.is_unsettled() {
        let footnote =
            theory.account.as_ref().and_then(|account| account.footnote).unwrap_or_default();
        return format!(
            "From {} the {name} falls at order {}. {footnote}",
            meshes(i),
            shown_order(order)
        );
    }
    let verdict = match order - theory.best_order as f64 {
        excess if excess < -TOLERANCE => "short of".into(),
        excess if excess > TOLERANCE => "above".into(),
        _ if advice.is_some_and(|advice| advice.is_about_own_series) => "near".into(),
        _ => format!("as the {source} says:"),
    };
    let rule = match (flux.is_central(), theory.lead == Measure::TRACE) {
        (false, _) if theory.lead != Measure::L2 && flux.is_galerkin() => "2p+1",
        (false, _) if theory.lead != Measure::L2 => "2p",
        (false, _) => "p+1",
        (true, true) if theory.best_order == 2 * series.degree => "2p",
        (true, true) => "2p+2",
        (true, false) if theory.best_order == series.degree => "p",
        (true, false) => "p+1",
    };
    let rule = theory.account.as_ref().and_then(|account| account.rule).unwrap_or(rule);
    let other_scheme = match all {
        [_, other] => other
            .compared
            .as_ref()
            .filter(|it| [Key::Scheme, Key::Correction, Key::Riemann].contains(&it.0))
            .zip(other.finest(theory.lead)),
        _ => None,
    };
    let aside = match series.order(i, Measure::DOWNWIND) {
        _ if flux.is_central() => " The central flux damps nothing.".into(),
        _ if series.problem.theory().lacks_mixed_terms() => (series.order(i, Measure::MOMENT))
            .map(|order| format!(" The cell averages fall at order {order:.2}."))
            .unwrap_or_default(),
        Some(order) if theory.lead == Measure::L2 => {
            format!(" Downwind it is {order:.2}, for which there is no theorem.")
        }
        Some(order) if !theory.trace_is_downwind() => {
            format!(" At the cell’s end it is {order:.2}.")
        }
        _ => String::new(),
    };
    let aside = other_scheme.map_or(aside, |((key, text), (_, order))| {
        format!(" With {} it is {order:.2}.", Compared::label(*key, text))
    });
    format!(
        "From {} the {name} falls at order {order:.2}, {verdict} ${rule} = {}$.{aside}",
        meshes(i),
        theory.best_order
    )
}

pub(super) fn shown_order(order: f64) -> String {
    format!("{order:.2}").replace("-0.00", "0.00").replace('-', "−")
}

/// For a comparison of the methods for diffusion, by one measure, or of the fields of waves, by the downwind error.
fn of_methods(all: &[Series], first: Measure) -> Option<String> {
    let key = all
        .get(1)?
        .compared
        .as_ref()
        .map(|it| it.0)
        .filter(|key| [Key::Diffusion, Key::Field].contains(key))?;
    let (measure, name, joint) = match key {
        Key::Field => (Measure::DOWNWIND, "The downwind error".into(), "for"),
        _ if first == Measure::L2 => (first, "The $L^2$ error".into(), "with"),
        _ => (first, format!("{}: the error", first.label()), "with"),
    };
    let part = |series: &Series| {
        let (_, text) = series.varied.iter().find(|it| it.0 == key)?;
        Some(format!(
            "{} {joint} {}",
            shown_order(series.finest(measure)?.1),
            Compared::label(key, text)
        ))
    };
    let parts = Vec::from_iter(all.iter().filter_map(part));
    (!parts.is_empty()).then(|| format!("{name} falls at order {}.", enumeration(parts)))
}

/// For a study that refines the time step.
pub(super) fn of_time_steps(series: &Series, measure: Measure) -> String {
    if !series.is_done() {
        return WAITING.into();
    }
    let (expected, rows) =
        (series.problem.stepper.order().unwrap_or_default(), 0..series.rows.len());
    let Some((i, order)) = rows.rev().find_map(|i| Some((i, series.difference_order(i)?))) else {
        return "These time steps show no order: the runs have no result, or differ only by rounding.".into();
    };
    let is_hidden = series.order(i, measure).is_some_and(|of_error| of_error < order - 1.0);
    format!(
        "Down to $Δt$ = {}, successive solutions differ at order {order:.2}, and the stepper has order {expected}.{}",
        short(series.dt(&series.rows[i]), 3),
        if is_hidden { " The error itself levels off at that of the mesh." } else { "" }
    )
}
