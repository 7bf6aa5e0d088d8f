//! The Check view's part of a report.

use super::{order, picked};
use crate::catalog::Key;
use crate::check::{Case, Examination, Suspect};
use crate::link;
use crate::model::Measure;
use crate::notice::Notice;
use crate::report::{DataTable, Datum, Role, Value};
use crate::text::{plain, printable};
use crate::views::{Numbers, Scene};

/// What a notice about a file has as its key.
const KEY: &str = "check";

pub(super) fn of(scene: &Scene) -> Option<Numbers> {
    let examination = scene.check.examination()?;
    let Examination { cases, verdict, readings, .. } = examination;
    let is_whole = readings.iter().all(|it| it.1.is_ok()) && scene.check.refusal.is_none();
    let matches = verdict.as_ref().is_some_and(|verdict| verdict.matches) && is_whole;
    let matches = Datum::of((!readings.is_empty()).then_some(matches.into()), Datum::Integer);
    let suspects = verdict.as_ref().map_or(&[][..], |verdict| &verdict.suspects);
    let tables = vec![
        ("check", errors(scene, cases)),
        ("suspects", causes(suspects)),
        ("files", files(examination)),
    ];
    let is_correct =
        verdict.as_ref().and_then(|verdict| verdict.is_correct).filter(|&it| is_whole || !it);
    let correct = Datum::of(is_correct.map(f64::from), Datum::Integer);
    let values = vec![
        Value::answer("matches", "Matches", matches),
        Value::answer("correct", "Correct", correct),
    ];
    let mut numbers = Numbers::new(values, tables);
    numbers.contents.verdict = verdict
        .as_ref()
        .map(|it| plain(&format!("{} {}", it.sentence, it.evidence)).trim_end().into());
    for (name, fault) in readings.iter().filter_map(|(name, it)| Some((name, it.as_ref().err()?))) {
        let fix = fault.mend.as_ref().map(|(key, text)| link::write([(key.name(), &**text)]));
        let offer = fault.mend.as_ref().map(|(key, text)| format!(" Try {}={text}.", key.name()));
        let text = format!("{}: {}{}", printable(name), fault.text(), offer.unwrap_or_default());
        numbers.remarks.push(Notice { fix, ..Notice::error(KEY, text) });
    }
    numbers.remarks.extend(scene.check.refusal.clone().map(|text| Notice::error(KEY, text)));
    let warning = verdict.as_ref().and_then(|verdict| verdict.warning.clone());
    numbers.remarks.extend(warning.map(|text| Notice::warning(KEY, text)));
    Some(numbers)
}

fn errors(scene: &Scene, cases: &[Case]) -> DataTable {
    let (measures, printed) = (Measure::all(scene.run.problem.degree), picked(scene));
    let mut columns = vec![Role::Key.column("file", "File"), Role::Key.column("n", "$N$")];
    for measure in measures.clone() {
        let role = if printed.contains(&measure) { Role::Result } else { Role::Extra };
        columns.push(role.column(measure.name(), measure.label()));
        columns.push(role.column(measure.name() + "_order", "Order"));
    }
    columns.extend([
        Role::Result.column("difference", "Difference"),
        Role::Extra.column("rounding", "Rounding"),
    ]);
    let row = |(i, case): (usize, &Case)| {
        let mut row = vec![Datum::Text(printable(&case.name)), Datum::Whole(case.cells() as u32)];
        for measure in measures.clone() {
            let (value, rounding) = case.measure(measure);
            row.extend([
                Datum::error(value, rounding),
                Datum::of(order(cases, i, measure), Datum::Order),
            ]);
        }
        row.extend([
            Datum::error(Some(case.distance()), case.rounding()),
            Datum::rounding(case.rounding()),
        ]);
        row
    };
    DataTable::new(columns, cases.iter().enumerate().map(row))
}

fn causes(suspects: &[Suspect]) -> DataTable {
    let columns = [
        Role::Key.column("change", "Change"),
        Role::Result.column("difference", "Difference left"),
        Role::Extra.column("cause", "Cause"),
    ];
    let row = |suspect: &Suspect| {
        let change = link::write(
            suspect.changes.iter().map(|(key, text): &(Key, _)| (key.name(), text.as_str())),
        );
        vec![
            Datum::Text(change),
            Datum::Rough(suspect.left, 2),
            Datum::Markup(suspect.words.clone()),
        ]
    };
    DataTable::new(columns, suspects.iter().map(row))
}

fn files(examination: &Examination) -> DataTable {
    let read = examination.readings.iter().filter_map(|(name, it)| Some((name, it.as_ref().ok()?)));
    let rows = read
        .map(|(name, reading)| vec![Datum::Text(printable(name)), Datum::Text(reading.clone())]);
    DataTable::new(
        [Role::Key.column("file", "File"), Role::Result.column("reading", "Read as")],
        rows,
    )
}
