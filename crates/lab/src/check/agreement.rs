//! Whether the files are the link's own solution, up to differences that change no order.

use super::case::Case;
use super::guess::OF_STEPS;
use super::search::{Finding, Fit};
use crate::catalog::Key;
use crate::study::{TOLERANCE, order_between};
use crate::text::{enumeration, quoted};

/// `finding` is what explains all the files, if anything does.
pub(super) fn matches(cases: &[Case], finding: Option<&Finding>) -> bool {
    let are_near = cases.iter().all(is_near);
    let Some(Finding { trial, fit, .. }) = finding else { return are_near };
    let (guess, problem) = (&trial.guess, &trial.settings.problem);
    let is_fine = |key: Key| {
        OF_STEPS.contains(&key)
            || key == Key::Quadrature && problem.quadrature.is_none_or(|it| it > problem.degree + 1)
    };
    let is_of_steps = guess.changes.iter().all(|it| is_fine(it.0))
        && guess.habits.iter().all(|habit| habit.is_of_steps());
    if are_near {
        // Another scheme is no match even where it makes little difference, once it is certain.
        let is_scheme = |key: Key| !is_fine(key) && key != Key::Volume;
        return *fit != Fit::Exact
            || !(guess.changes.iter().any(|it| is_scheme(it.0))
                || guess.habits.iter().any(|habit| habit.is_mistake));
    }
    is_of_steps
        && *fit <= Fit::Close
        && is_harmless(problem.stepper.order().unwrap_or(usize::MAX), cases)
}

fn is_near(case: &Case) -> bool {
    case.distance() <= case.harmless()
}

/// Whether a code that is right may differ from the lab by the error of a stepper of this order.
fn is_harmless(order: usize, cases: &[Case]) -> bool {
    let theory = &cases[0].settings.problem.theory();
    let stays_accurate = |case: &Case| {
        case.frames()[0].measures.l2 <= 3.0 * case.frames()[1].measures.l2 + case.noise
    };
    match order.min(theory.best_order)
        == theory.stepper_order.unwrap_or(usize::MAX).min(theory.best_order)
    {
        true => cases.iter().all(stays_accurate),
        false => keeps_orders(cases) && (order > 3 || fades(cases)),
    }
}

/// Whether a difference falls as fast as the main error does. The error of a stepper of low order would otherwise
/// take over on the next meshes.
fn fades(cases: &[Case]) -> bool {
    let [first, last] =
        [&cases[0], &cases[cases.len() - 1]].map(|case| (case.cells(), case.distance()));
    first.0 < last.0
        && order_between(first, last) > cases[0].settings.problem.theory().best_order as f64 - 0.5
}

/// Whether the files' main error falls as the lab's does, on each mesh and from each to the next.
fn keeps_orders(cases: &[Case]) -> bool {
    let lead = cases[0].settings.problem.theory().lead;
    let ratio = |case: &Case| {
        (case.measure(lead).0.unwrap_or(0.0) + case.noise) / (case.lab_measure(lead) + case.noise)
    };
    let is_near = |order: f64| order.abs() <= TOLERANCE;
    let pairs = cases.windows(2).filter(|pair| pair[0].cells() < pair[1].cells());
    let orders = Vec::from_iter(pairs.map(|pair| {
        order_between((pair[0].cells(), ratio(&pair[0])), (pair[1].cells(), ratio(&pair[1])))
    }));
    match orders.is_empty() {
        true => cases.iter().all(|case| is_near(libm::log2(ratio(case)))),
        false => orders.into_iter().all(is_near) && cases.iter().all(|case| ratio(case) < 100.0),
    }
}

/// Whether the lab's own main error misses its order on the last two meshes.
pub(super) fn is_lab_short(cases: &[Case]) -> bool {
    let [.., coarse, fine] = cases else { return false };
    let theory = fine.settings.problem.theory();
    let [coarse, fine] = [coarse, fine].map(|case| (case.cells(), case.lab_measure(theory.lead)));
    coarse.0 < fine.0 && order_between(coarse, fine) < theory.best_order as f64 - 0.5
}

/// Says that some files have too few digits to show an order, in plain text.
pub(super) fn hidden_orders(cases: &[Case]) -> Option<String> {
    let hides = |case: &&Case| {
        let rounding =
            case.printing / 2.0 + if case.differs() { case.single_rounding() / 10.0 } else { 0.0 };
        let is_short = case.file.digits < 15 || rounding > 100.0 * f64::EPSILON * case.scale.size;
        let error = case.lab_measure(case.settings.problem.theory().lead);
        is_short && error > 0.0 && error < 100.0 * rounding && !case.has_blown_up()
    };
    let names = enumeration(cases.iter().filter(hides).map(|case| quoted(&case.name)));
    let digits = cases.iter().filter(hides).map(|case| case.file.digits.max(1)).min()?;
    let cause = if digits < 15 {
        format!("The {digits} digits of")
    } else {
        "The rounded numbers of".into()
    };
    Some(format!(
        "{cause} {names} hide the smallest errors, and so their order. Compute in double precision, and \
        write 17 digits."
    ))
}
