//! The Convergence view's part of a report: its tables, and its advice as notices.

use super::DIFFERENCE;
use crate::catalog::Key;
use crate::model::Measure;
use crate::notice::Notice;
use crate::report::{DataTable, Datum, Role};
use crate::study::{Row, Series, plan};
use crate::text::{enumeration, plain, short};
use crate::views::{Numbers, Scene};

pub(super) fn of(scene: &Scene) -> Option<Numbers> {
    let (all, picked) = (Series::all(scene.settings, scene.queue), plan::measures(scene.settings));
    let advice = scene.advice?;
    let every: Vec<_> = Measure::all(all[0].degree).collect();
    let shows_orders = scene.settings.viewing.presentation.shows_orders;
    let mut tables = vec![("convergence", table(&all[..1], &every, &picked, shows_orders))];
    if all.len() > 1 {
        tables.push(("comparison", table(&all, &picked, &picked, shows_orders)));
    }
    let remarks = all.iter().flat_map(faults).chain(advice.notices()).collect();
    Some(Numbers { remarks, ..Numbers::new(Vec::new(), tables) })
}

/// One notice for each run of meshes that have no result for the same reason.
fn faults(series: &Series) -> Vec<Notice> {
    let fault = |row: &Row| row.outcome.and_then(|outcome| outcome.fault.clone());
    let whose = series.compared.as_ref().map(|_| format!(" with {}", plain(&series.label())));
    let notice = |rows: &[Row]| {
        let (key, name, places) = match series.refines_time {
            true => (
                if series.problem.stepper.is_outright { Key::TimeStep } else { Key::Cfl },
                "Δt",
                enumeration(rows.iter().map(|row| short(series.dt(row), 4))),
            ),
            false => (Key::Meshes, "N", enumeration(rows.iter().map(|row| row.cells.to_string()))),
        };
        let whose = whose.as_deref().unwrap_or_default();
        let text = format!("There is no result{whose} at {name} = {places}. {}", fault(&rows[0])?);
        Some(Notice::warning(key.name(), text))
    };
    series.rows.chunk_by(|a, b| fault(a) == fault(b)).filter_map(notice).collect()
}

/// The other settings that are compared, but for the digits, which every table has.
fn varied<'a>(series: &'a Series) -> impl Iterator<Item = &'a (Key, String)> {
    series.varied.iter().filter(|(key, _)| *key != Key::Digits)
}

/// A row for each mesh of each series. Of the `measures`, only the `printed` ones go into print.
fn table(
    all: &[Series],
    measures: &[Measure],
    printed: &[Measure],
    prints_orders: bool,
) -> DataTable {
    let is_comparison = all.len() > 1;
    let mut columns = Vec::new();
    if is_comparison {
        columns.extend([Role::Key.column("p", "$p$"), Role::Key.column("proj", "Projection")]);
        columns.extend(varied(&all[0]).map(|(key, _)| Role::Key.column(key.name(), key.name())));
    }
    columns.push(Role::Key.column("n", "$N$"));
    columns.extend(all[0].refines_time.then(|| Role::Key.column("dt", "$Δt$")));
    columns.push(Role::Result.column("t", "$t$"));
    for measure in measures {
        let role = if printed.contains(measure) { Role::Result } else { Role::Extra };
        columns.push(role.column(measure.name(), measure.label()));
        let role = if prints_orders { role } else { Role::Extra };
        columns.push(role.column(measure.name() + "_order", "Order"));
    }
    if all[0].refines_time {
        let role = if prints_orders { Role::Result } else { Role::Extra };
        columns.extend([
            Role::Result.column("difference", DIFFERENCE),
            role.column("difference_order", "Order"),
        ]);
    }
    let has_varied_digits = all[0].varied.iter().any(|(key, _)| *key == Key::Digits);
    columns.extend([
        if is_comparison && has_varied_digits { Role::Key } else { Role::Extra }
            .column("digits", "Digits"),
        Role::Extra.column("rounding", "Rounding"),
    ]);

    let row = |series: &Series, i: usize| {
        let (mut row, result) = (Vec::new(), series.rows[i].result());
        if is_comparison {
            row.extend([
                Datum::Whole(series.degree as u32),
                Datum::Text(series.projection.clone()),
            ]);
            row.extend(varied(series).map(|(_, text)| Datum::Text(text.clone())));
        }
        row.push(Datum::Whole(series.rows[i].cells as u32));
        row.extend(series.refines_time.then(|| Datum::Number(series.dt(&series.rows[i]))));
        row.push(Datum::of(result.map(|outcome| outcome.time), Datum::Number));
        for &measure in measures {
            row.push(result.map_or(Datum::Missing, |o| {
                Datum::error(o.value(measure), o.rounding_in(measure))
            }));
            row.push(Datum::of(series.order(i, measure), Datum::Order));
        }
        if series.refines_time {
            row.push(
                series
                    .difference(i)
                    .map_or(Datum::Missing, |(size, rounding)| Datum::error(Some(size), rounding)),
            );
            row.push(Datum::of(series.difference_order(i), Datum::Order));
        }
        row.push(result.and_then(|o| o.digits).map_or(Datum::Missing, |d| Datum::Whole(d.count())));
        row.push(result.map_or(Datum::Missing, |outcome| Datum::rounding(outcome.rounding)));
        row
    };
    let rows = all.iter().flat_map(|series| (0..series.rows.len()).map(move |i| row(series, i)));
    DataTable::new(columns, rows)
}
