//! The Convergence view's part of a report: its tables, and its advice as notices.

use super::picked;
use crate::catalog::Key;
use crate::model::Measure;
use crate::notice::Notice;
use crate::report::{DataTable, Datum, Role};
use crate::study::{Row, Series};
use crate::text::{enumeration, plain};
use crate::views::{Numbers, Scene};

pub(super) fn of(scene: &Scene) -> Option<Numbers> {
    let (all, picked) = (Series::all(scene.settings, scene.queue), picked(scene));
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
        let (meshes, whose) = (rows.iter().map(|row| row.cells.to_string()), whose.as_deref());
        let (meshes, whose) = (enumeration(meshes), whose.unwrap_or_default());
        let text = format!("There is no result{whose} at N = {meshes}. {}", fault(&rows[0])?);
        Some(Notice::warning(Key::Meshes.name(), text))
    };
    series.rows.chunk_by(|a, b| fault(a) == fault(b)).filter_map(notice).collect()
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
    }
    columns.extend([Role::Key.column("n", "$N$"), Role::Result.column("t", "$t$")]);
    for measure in measures {
        let role = if printed.contains(measure) { Role::Result } else { Role::Extra };
        columns.push(role.column(measure.name(), measure.label()));
        let role = if prints_orders { role } else { Role::Extra };
        columns.push(role.column(measure.name() + "_order", "Order"));
    }
    columns.extend([
        Role::Extra.column("digits", "Digits"),
        Role::Extra.column("rounding", "Rounding"),
    ]);

    let row = |series: &Series, i: usize| {
        let (mut row, result) = (Vec::new(), series.rows[i].result());
        if is_comparison {
            row.extend([
                Datum::Whole(series.degree as u32),
                Datum::Text(series.projection.clone()),
            ]);
        }
        row.push(Datum::Whole(series.rows[i].cells as u32));
        row.push(Datum::of(result.map(|outcome| outcome.time), Datum::Number));
        for &measure in measures {
            row.push(result.map_or(Datum::Missing, |o| Datum::error(o.value(measure), o.rounding)));
            row.push(Datum::of(series.order(i, measure), Datum::Order));
        }
        row.push(result.and_then(|o| o.digits).map_or(Datum::Missing, |d| Datum::Whole(d.count())));
        row.push(result.map_or(Datum::Missing, |outcome| Datum::rounding(outcome.rounding)));
        row
    };
    let rows = all.iter().flat_map(|series| (0..series.rows.len()).map(move |i| row(series, i)));
    DataTable::new(columns, rows)
}
