//! The Convergence view: the errors over a series of meshes, and the orders that they show.

mod advice;
mod figures;
mod plan;
mod series;

use series::{Row, Series};

use super::{Numbers, Scene, View};
use crate::measure::Measure;
use crate::notice::Notice;
use crate::page::{Advice, CARD, Card, Cell, Look, Page, Sheet};
use crate::report::{Entry, Table};
use crate::settings::Key;
use crate::text::{plain, short};

pub(super) const VIEW: View = View {
    name: "convergence",
    parts: &[figures::ERRORS, figures::ACROSS, CARD],
    jobs: |settings| plan::links(settings).into_iter().flat_map(|series| series.1).collect(),
    hides: &[
        Key::Cells,
        Key::Time,
        Key::Play,
        Key::End,
        Key::Scale,
        Key::Pace,
        Key::Zoom,
        Key::Lock,
    ],
    numbers,
    page,
    ..View::TIMED
};

const LAYOUT: &str = r#""errors across" minmax(0, 57fr) "card card" minmax(0, 43fr) / minmax(0, 3fr) minmax(0, 2fr)"#;

/// An order this far below the expected one falls short.
const SHORTFALL: f64 = 0.3;

/// The picked measures that this degree has.
fn picked(scene: &Scene) -> Vec<Measure> {
    let picked = &scene.settings.viewing.study.measures;
    let picked: Vec<_> =
        Measure::all(scene.run.problem.degree).filter(|m| picked.contains(m)).collect();
    if picked.is_empty() { vec![Measure::Downwind] } else { picked }
}

fn page(scene: &Scene) -> Option<Page> {
    let (all, measures) = (Series::all(scene), picked(scene));
    let advice = if all[0].is_done() { advice::of(scene, &all[0]) } else { Vec::new() };
    let panels =
        vec![figures::errors(scene, &all, &measures), figures::across(scene, &all), scene.sketch()];
    let is_predicted = scene.settings.viewing.staging.shows_predictions;
    let sheets =
        all.iter().map(|series| sheet(series, &measures, all.len() > 1, is_predicted)).collect();
    let footnote = "Predicted orders are in brackets. Period is the change of $U$ over one lap. A bound such as < 10⁻¹⁴ marks rounding. \
        Each $N$ opens its run.";
    Some(Page {
        headline: headline(&all[0], &measures, &advice),
        layout: LAYOUT.into(),
        tip: super::coordinates(scene.pointer, &panels),
        panels,
        card: Card { advice, sheets, footnote: footnote.into(), ..Card::default() },
        ..Page::default()
    })
}

fn headline(series: &Series, picked: &[Measure], advice: &[Advice]) -> String {
    let best = 2 * series.degree + 1;
    match series.finest(Measure::Downwind) {
        _ if !series.is_done() => "Working out the errors, mesh by mesh…".into(),
        _ if picked[0] != Measure::Downwind => series
            .finest(picked[0])
            .map(|(i, order)| {
                let (coarse, fine) = (series.rows[i - 1].cells, series.rows[i].cells);
                format!(
                    "{} falls at order {order:.2} from $N = {coarse}$ to ${fine}$.",
                    picked[0].label()
                )
            })
            .unwrap_or_default(),
        None => {
            "These meshes show no order of the downwind error; the note over the table says why."
                .into()
        }
        Some((i, order)) => {
            let (coarse, fine) = (series.rows[i - 1].cells, series.rows[i].cells);
            let verdict = match order - best as f64 {
                excess if excess < -SHORTFALL => "short of",
                excess if excess > SHORTFALL => "above",
                _ if !advice.is_empty() => "near",
                _ => "as the theorem says:",
            };
            format!(
                "From $N = {coarse}$ to ${fine}$ the downwind error falls at order {order:.2}, {verdict} $2p+1 = {best}$."
            )
        }
    }
}

fn sheet(series: &Series, measures: &[Measure], has_title: bool, is_predicted: bool) -> Sheet {
    let expected = |measure| match series.expected_order(measure) {
        _ if !is_predicted => "?".into(),
        order => order.map_or("–".into(), |order| order.to_string()),
    };
    let heads = ["$N$", "$t$", "Digits"].map(String::from).into_iter();
    let heads =
        heads.chain(measures.iter().flat_map(|&m| [m.label(), format!("order ({})", expected(m))]));
    let row = |(i, row): (usize, &Row)| {
        let mut cells = vec![Cell { link: row.link.clone(), ..Cell::new(row.cells, Look::Plain) }];
        let Some(outcome) = row.outcome.filter(|outcome| outcome.fault.is_none()) else {
            let help = row.outcome.and_then(|outcome| outcome.fault.clone()).unwrap_or_default();
            cells.push(Cell {
                help,
                ..Cell::new(if row.outcome.is_some() { "no result" } else { "…" }, Look::Faint)
            });
            return cells;
        };
        cells.push(Cell::new(short(outcome.time, 4), Look::Faint));
        cells.push(Cell::new(outcome.digits.map_or(0, |digits| digits.count()), Look::Faint));
        for &measure in measures {
            cells.push(match outcome.value(measure) {
                None => Cell::new("–", Look::Faint),
                Some(value) => Cell::new(
                    outcome.rounding.shown(value),
                    if outcome.rounding.digits(value) == 0 { Look::Faint } else { Look::Plain },
                ),
            });
            let is_short = |order| {
                series.expected_order(measure).is_some_and(|e| order < e as f64 - SHORTFALL)
            };
            cells.push(match series.order(i, measure) {
                None => Cell::new("–", Look::Faint),
                Some(order) => Cell::new(
                    format!("{order:.2}").replace("-0.00", "0.00").replace('-', "−"),
                    if is_short(order) { Look::Marked } else { Look::Strong },
                ),
            });
        }
        cells
    };
    Sheet {
        title: if has_title { series.label.clone() } else { String::new() },
        heads: vec![heads.map(|head| (head, 1)).collect()],
        rows: series.rows.iter().enumerate().map(row).collect(),
    }
}

/// A row for each mesh of each series, which `is_labelled` with its degree and projection or not.
fn table(
    series: &[Series],
    measures: &[Measure],
    featured: &[Measure],
    is_labelled: bool,
) -> Table {
    let labels = ["p", "proj"].into_iter().filter(|_| is_labelled);
    let pairs = |measures: &[Measure]| {
        measures.iter().flat_map(|m| [m.name(), m.name() + "_order"]).collect::<Vec<_>>()
    };
    let leading: Vec<String> = labels.chain(["n", "t"]).map(String::from).collect();
    let columns =
        [leading.clone(), pairs(measures), vec!["digits".into(), "rounding".into()]].concat();
    let rows = series.iter().flat_map(|series| {
        series.rows.iter().enumerate().map(move |(i, row)| {
            let outcome = row.outcome.filter(|outcome| outcome.fault.is_none());
            let labels =
                [Entry::Whole(series.degree as u32), Entry::Text(series.projection.clone())];
            let mut entries: Vec<Entry> = labels.into_iter().filter(|_| is_labelled).collect();
            entries
                .extend([Entry::Whole(row.cells as u32), Entry::Number(outcome.map(|o| o.time))]);
            entries.extend(
                measures.iter().flat_map(|&m| [row.entry(m), Entry::Number(series.order(i, m))]),
            );
            entries.push(
                outcome
                    .and_then(|o| o.digits)
                    .map_or(Entry::Number(None), |d| Entry::Whole(d.count())),
            );
            entries.push(Entry::Number(outcome.map(|o| o.rounding.0)));
            entries
        })
    });
    Table { featured: Some([leading, pairs(featured)].concat()), ..Table::new(columns, rows) }
}

fn numbers(scene: &Scene) -> Option<Numbers> {
    if !scene.board.is_done() {
        return None;
    }
    let (all, picked) = (Series::all(scene), picked(scene));
    let every: Vec<_> = Measure::all(all[0].degree).collect();
    let mut tables = vec![("convergence", table(&all[..1], &every, &picked, false))];
    if all.len() > 1 {
        tables.push(("comparison", table(&all, &picked, &picked, true)));
    }
    let remark = |advice: Advice| {
        let text = format!("{} Try {}={}.", plain(&advice.cause), advice.key, advice.text);
        Notice::warning(advice.key, text)
    };
    let faults = all.iter().flat_map(|series| &series.rows).filter_map(|row| {
        let fault = row.outcome?.fault.as_ref()?;
        Some(Notice::warning(
            Key::Meshes.spec().name,
            format!("N = {} has no result. {fault}", row.cells),
        ))
    });
    let remarks = faults.chain(advice::of(scene, &all[0]).into_iter().map(remark)).collect();
    Some(Numbers { remarks, tables: tables.into_iter().collect(), ..Numbers::default() })
}
