//! The Check view: the output of the user's own code, beside the lab's solution.

mod figures;
mod numbers;

use super::{Scene, View, live};
use crate::catalog::{Key, ViewInfo};
use crate::check::{Case, Examination, Fault, Verdict};
use crate::model::Measure;
use crate::page::{CARD, Card, Cell, FileEntry, Files, Look, Note, Page, Sheet};
use crate::settings::EXAMPLES;
use crate::study::order_between;
use crate::text::short;
use crate::views::convergence::{error_cell, order_cell};

#[rustfmt::skip]
const HIDDEN: &[Key] = &[
    Key::Refine, Key::Meshes, Key::At, Key::Compare, Key::Tolerance, Key::Play, Key::End, Key::Scale,
    Key::PlaySpeed, Key::Zoom, Key::Lock, Key::Orders,
];

pub(super) const VIEW: View = View {
    info: ViewInfo {
        name: "check",
        label: "Check",
        parts: &[figures::ERRORS, live::OVERLAY, figures::DIFFERENCE, live::SOLUTION, CARD],
        extras: &[live::ERROR],
        hides: HIDDEN,
        is_check: true,
        ..View::BLANK.info
    },
    numbers: numbers::of,
    page,
    ..View::BLANK
};

const LAYOUT: &str = r#""card card errors" minmax(0, 58fr) "solution difference overlay" minmax(0, 42fr)
    / minmax(0, 1fr) minmax(0, 1fr) minmax(0, 1.1fr)"#;

/// The picked measures that one solution at one time has.
fn picked(scene: &Scene) -> Vec<Measure> {
    let mut picked = crate::study::plan::measures(scene.settings);
    picked.retain(|measure| measure.periods_ahead == 0.0 && *measure != Measure::NONPHYSICAL);
    if picked.is_empty() { vec![Measure::DOWNWIND] } else { picked }
}

/// A file's error, if it stands clear enough of rounding to give an order.
fn clear(case: &Case, measure: Measure) -> Option<f64> {
    let (value, rounding) = case.measure(measure);
    value.filter(|&value| value > 0.0 && rounding.digits(value) >= 2)
}

/// The order from the file before the i-th to that one.
fn order(cases: &[Case], i: usize, measure: Measure) -> Option<f64> {
    let point = |case: &Case| Some((case.cells(), clear(case, measure)?));
    let (coarse, fine) = (point(&cases[i.checked_sub(1)?])?, point(&cases[i])?);
    (coarse.0 < fine.0).then(|| order_between(coarse, fine))
}

/// The file that is drawn: the one whose number of cells is nearest to `n`.
pub(crate) fn drawn<'a>(scene: &Scene<'a>) -> Option<&'a Case> {
    let distance =
        |case: &&Case| libm::log(case.cells() as f64 / scene.run.problem.cells() as f64).abs();
    scene.check.examination()?.cases.iter().min_by(|a, b| distance(a).total_cmp(&distance(b)))
}

fn page(scene: &Scene) -> Option<Page> {
    let examination = scene.check.examination()?;
    let Examination { cases, verdict, readings, .. } = examination;
    let (mut panels, mut card) = (vec![scene.sketch()], Card::default());
    if let Some((case, verdict)) = drawn(scene).zip(verdict.as_ref()) {
        let measures = picked(scene);
        panels.extend([figures::errors(cases, &measures), figures::difference(case)]);
        panels.extend(live::beside(case)?);
        card.advice.extend(note(verdict));
        card.sheets.push(sheet(scene, cases, &measures));
    }
    let headline = match verdict {
        Some(verdict) => verdict.sentence.clone(),
        None if readings.is_empty() => {
            "State the problem that your code solves, with its final time $t$, and give the lab its output.".into()
        }
        None => "No file can be checked yet. The list of files says why.".into(),
    };
    card.files = Some(files(scene, examination));
    let time = drawn(scene).map(|case| short(case.settings.viewing.time, 4)).unwrap_or_default();
    Some(Page {
        headline,
        conditions: format!("$p$ = {}, $t$ = {time}", scene.run.problem.degree),
        layout: LAYOUT.into(),
        tip: super::coordinates(scene.pointer, &panels),
        panels,
        card,
        ..Page::default()
    })
}

fn note(verdict: &Verdict) -> Option<Note> {
    let changes = verdict.suspects.iter().take(1).flat_map(|best| &best.changes);
    let (action, effect) = match verdict.is_correct {
        Some(true) => ("Use these settings", "to see the lab do the same"),
        Some(false) if changes.clone().all(|change| change.0 == Key::Time) => {
            ("Run the lab to that time", "to compare the two")
        }
        Some(false)
            if changes.clone().any(|change| ![Key::Basis, Key::Reversed].contains(&change.0)) =>
        {
            ("Repeat it in the lab", "to compare the two")
        }
        _ => ("Read the files that way", "to measure their errors"),
    };
    (!verdict.evidence.is_empty()).then(|| Note {
        cause: verdict.evidence.clone(),
        changes: changes
            .filter(|_| verdict.is_repeatable)
            .map(|(key, text)| (key.name(), text.clone()))
            .collect(),
        effect: effect.into(),
        action: Some(action),
    })
}

fn files(scene: &Scene, examination: &Examination) -> Files {
    let entry = |(name, reading): &(String, Result<String, Fault>)| FileEntry {
        name: name.clone(),
        text: reading.as_ref().map_or_else(Fault::text, String::clone),
        is_refused: reading.is_err(),
        uses_earlier: examination.earlier.iter().any(|file| file.0 == *name),
        mend: reading
            .as_ref()
            .err()
            .and_then(|fault| fault.mend.clone())
            .map(|(key, text)| (key.name(), text)),
    };
    let warning = examination.verdict.as_ref().and_then(|verdict| verdict.warning.clone());
    Files {
        entries: examination.readings.iter().map(entry).collect(),
        warnings: scene.check.refusal.iter().cloned().chain(warning).collect(),
        example_key: Key::Example.name(),
        examples: EXAMPLES.map(|example| (example.name, example.label)).into(),
        shows_example: scene.settings.viewing.checking.example.is_some(),
    }
}

fn sheet(scene: &Scene, cases: &[Case], measures: &[Measure]) -> Sheet {
    let expected =
        |measure| cases[0].settings.problem.expected_order(measure, cases[0].settings.viewing.time);
    let heading = |measure| match expected(measure) {
        _ if !scene.settings.viewing.presentation.shows_predictions => "order (?)".into(),
        order => format!("order ({})", order.map_or("–".into(), |order| order.to_string())),
    };
    let heads = ["$N$", "$t$", "Difference"].map(String::from).into_iter();
    let heads =
        heads.chain(measures.iter().flat_map(|&measure| [measure.label(), heading(measure)]));
    let row = |(i, case): (usize, &Case)| {
        let mut cells = vec![
            Cell::new(case.cells(), Look::Plain),
            Cell::new(short(case.settings.viewing.time, 4), Look::Faint),
            error_cell(Measure::L2, Some(case.distance()), case.rounding(), 1),
        ];
        for &measure in measures {
            let (value, rounding) = case.measure(measure);
            cells.extend([
                error_cell(measure, value, rounding, 1),
                order_cell(order(cases, i, measure), expected(measure)),
            ]);
        }
        cells
    };
    let heads = vec![heads.map(|head| (head, 1)).collect()];
    Sheet { title: String::new(), heads, rows: cases.iter().enumerate().map(row).collect() }
}
