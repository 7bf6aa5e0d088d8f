//! The Convergence view: the errors over a series of meshes, and the orders that they show.

mod figures;
mod headline;
mod numbers;

pub(super) use figures::look_of;

use super::{Scene, SimpleForm, View};
use crate::catalog::{Key, ViewInfo};
use crate::model::{Layout, Measure, Rounding};
use crate::notice::Notice;
use crate::page::{CARD, Card, Cell, Look, Note, Page, Sheet};
use crate::settings::{Compared, Presentation};
use crate::study::{Advice, Row, Series, TOLERANCE, order_between, plan};
use crate::text::{plain, short};

pub(super) const VIEW: View = View {
    info: ViewInfo {
        name: "convergence",
        label: "Convergence",
        parts: &[figures::ERRORS, figures::ACROSS, CARD],
        is_study: true,
        hides: &[
            Key::Tolerance,
            Key::Time,
            Key::Play,
            Key::End,
            Key::Scale,
            Key::PlaySpeed,
            Key::Zoom,
            Key::Lock,
        ],
        ..View::BLANK.info
    },
    simple: Some(SimpleForm {
        parts: &[figures::ERRORS, CARD],
        layout: r#""errors" minmax(0, 62fr) "card" minmax(0, 38fr) / minmax(0, 1fr)"#,
        preface: "One problem is solved on finer and finer meshes, and the faster an error falls, the \
            higher its order. Watch the steepest line, which belongs to the downwind end of the cells.",
    }),
    jobs: plan::links,
    numbers: numbers::of,
    page,
    notices,
    ..View::BLANK
};

/// What the distance between the solutions of two successive time steps is called.
const DIFFERENCE: &str = "Difference";

const LAYOUT: &str = r#""errors across" minmax(0, 57fr) "card card" minmax(0, 43fr) / minmax(0, 3fr) minmax(0, 2fr)"#;

fn notices(scene: &Scene) -> Vec<Notice> {
    let needs_random_mesh = |other: &&Compared| [Key::Seed, Key::Jitter].contains(&other.key);
    let is_random = matches!(scene.run.problem.layout, Layout::Random { .. });
    let idle = scene.settings.compared.iter().find(needs_random_mesh).filter(|_| !is_random).map(
        |other| {
            let text =
                format!("{} changes only a random mesh, so set mesh=random.", other.key.name());
            Notice::warning(Key::Compare.name(), text)
        },
    );
    let is_of_line = |measure: &Measure| !scene.run.problem.has_measure(*measure);
    let of_line = plan::measures(scene.settings).into_iter().filter(is_of_line).map(|measure| {
        let why = match scene.run.problem.dimensions() {
            1 if measure.is_of_gradient() && scene.settings.kind.diffusion().is_none() => {
                "is of the gradient, and has no value with viscosity=0"
            }
            1 => "is taken at the points of LDG, and has no value with this diffusion",
            _ => "is made for one dimension, and has no value with dim=2",
        };
        Notice::warning(Key::Measures.name(), format!("“{}” {why}.", measure.name()))
    });
    let all = Series::all(scene.settings, scene.queue);
    let latest = all[0].rows.iter().filter_map(Row::result).map(|it| it.time).fold(0.0, f64::max);
    let of_exact = super::live::notices_of_exact(scene, latest, Key::At);
    idle.into_iter().chain(of_line).chain(of_exact).chain(sampling_notice(scene)).collect()
}

/// Warns if `sample` gives the L² error another order than it has.
fn sampling_notice(scene: &Scene) -> Option<Notice> {
    let warning = |series: &Series| {
        let (i, sampled) = series.finest(Measure::L2)?;
        let error = |row: &Row| Some((row.fineness(), row.result()?.true_l2));
        let order = order_between(error(&series.rows[i - 1])?, error(&series.rows[i])?);
        let text = format!(
            "At these points the L² error shows order {sampled:.2}, but its true order is {order:.2}: they \
             lie at or near the error’s roots."
        );
        ((sampled - order).abs() > TOLERANCE).then(|| Notice::warning(Key::Sample.name(), text))
    };
    let all = scene.run.problem.sampling.points.map(|_| Series::all(scene.settings, scene.queue));
    all.iter().flatten().find_map(warning)
}

fn page(scene: &Scene) -> Option<Page> {
    let (all, measures) =
        (Series::all(scene.settings, scene.queue), plan::measures(scene.settings));
    let advice = match scene.advice {
        Some(advice) => notes(advice),
        None if all.iter().all(Series::is_done) => {
            vec![Note {
                cause: "Trying remedies, to offer one that helps…".into(),
                ..Note::default()
            }]
        }
        None => Vec::new(),
    };
    let mut panels = vec![figures::errors(scene, &all, &measures), figures::across(scene, &all)];
    // In full detail, the study's own controls need the room.
    panels.extend(scene.is_simple().then(|| scene.sketch()));
    let presentation = &scene.settings.viewing.presentation;
    let sheets =
        all.iter().map(|series| sheet(series, &measures, all.len() > 1, presentation)).collect();
    let footnote = match scene.is_simple() {
        true => "Predicted orders are in brackets. Each $N$ opens its run.",
        false if all[0].refines_time => {
            "Predicted orders are in brackets. Difference is the $L^2$ distance from the solution of the row above, which has the same error in space. Each $N$ opens its run."
        }
        false if !scene.run.problem.has_period() => {
            "Predicted orders are in brackets, and a dash means that no theorem gives one. Each $N$ opens its run."
        }
        false => {
            "Predicted orders are in brackets. Period is the change of $U$ over a period. A bound such \
             as < 10⁻¹⁴ stands for rounding. Each $N$ opens its run."
        }
    };
    let footnote = footnote.replace("$N$", if all[0].refines_time { "$Δt$" } else { "$N$" });
    Some(Page {
        headline: match all[0].refines_time {
            true => headline::of_time_steps(&all[0], measures[0]),
            false => headline::of_meshes(&all, &measures, scene.advice),
        },
        conditions: conditions(&all),
        layout: LAYOUT.into(),
        tip: super::coordinates(scene.pointer, &panels),
        panels,
        card: Card { advice, sheets, footnote, ..Card::default() },
        ..Page::default()
    })
}

/// What an exported figure is of. Its runs differ in their time if `at` is compared, or is a formula in h.
fn conditions(all: &[Series]) -> String {
    let rows = all.iter().flat_map(|series| &series.rows);
    let mut times = Vec::from_iter(rows.filter_map(|row| Some(short(row.result()?.time, 4))));
    times.dedup();
    let time = match &times[..] {
        [time] => format!("$t$ = {time}"),
        _ => "the runs differ in $t$".into(),
    };
    let time = match all[0].refines_time {
        true => format!("$N$ = {}, {time}", all[0].problem.cells()),
        false => time,
    };
    if let [only] = all { format!("{}, {time}", only.label()) } else { time }
}

/// One note with the causes and their remedy, and one for each remark.
fn notes(advice: &Advice) -> Vec<Note> {
    let causes: Vec<&str> = advice.causes.iter().map(|cause| &*cause.1).collect();
    let offer = (!causes.is_empty()).then(|| Note {
        cause: causes.join(" "),
        changes: advice.remedy.iter().map(|(key, text)| (key.name(), text.clone())).collect(),
        effect: advice.effect.clone(),
        action: None,
    });
    let remark = |(_, text): &(Key, String)| Note { cause: text.clone(), ..Note::default() };
    offer.into_iter().chain(advice.remarks.iter().map(remark)).collect()
}

fn sheet(
    series: &Series,
    measures: &[Measure],
    has_title: bool,
    presentation: &Presentation,
) -> Sheet {
    let expected = |measure| match series.expected_order(measure) {
        _ if !(presentation.shows_predictions && presentation.shows_orders) => "?".into(),
        order => order.map_or("–".into(), |order| order.to_string()),
    };
    let heads = [if series.refines_time { "$Δt$" } else { "$N$" }, "$t$", "Digits"]
        .map(String::from)
        .into_iter();
    let of_stepper = [DIFFERENCE.into(), format!("order ({})", expected(Measure::L2))];
    let heads = heads.chain(of_stepper.into_iter().filter(|_| series.refines_time));
    let heads =
        heads.chain(measures.iter().flat_map(|&m| [m.label(), format!("order ({})", expected(m))]));
    let shown_order = |order: Option<f64>, measure| match order {
        Some(_) if !presentation.shows_orders => Cell::new("?", Look::Faint),
        order => order_cell(order, series.expected_order(measure)),
    };
    let row = |(i, row): (usize, &Row)| {
        let key =
            if series.refines_time { short(series.dt(row), 4) } else { row.cells.to_string() };
        let mut cells = vec![Cell { link: row.link.clone(), ..Cell::new(key, Look::Plain) }];
        let Some(outcome) = row.result() else {
            let help = row.outcome.and_then(|outcome| outcome.fault.clone()).unwrap_or_default();
            cells.push(Cell {
                help,
                ..Cell::new(if row.outcome.is_some() { "no result" } else { "…" }, Look::Faint)
            });
            return cells;
        };
        cells.push(Cell::new(short(outcome.time, 4), Look::Faint));
        cells.push(Cell::new(outcome.digits.map_or(0, |digits| digits.count()), Look::Faint));
        if series.refines_time {
            let (size, rounding) = series.difference(i).unzip();
            cells.push(error_cell(Measure::L2, size, rounding.unwrap_or_default(), 1));
            cells.push(shown_order(series.difference_order(i), Measure::L2));
        }
        for &measure in measures {
            cells.push(error_cell(
                measure,
                outcome.value(measure),
                outcome.rounding_in(measure),
                series.problem.dimensions(),
            ));
            cells.push(shown_order(series.order(i, measure), measure));
        }
        cells
    };
    Sheet {
        title: if has_title { series.label() } else { String::new() },
        heads: vec![heads.map(|head| (head, 1)).collect()],
        rows: series.rows.iter().enumerate().map(row).collect(),
    }
}

pub(super) fn error_cell(
    measure: Measure,
    value: Option<f64>,
    rounding: Rounding,
    dimensions: usize,
) -> Cell {
    let Some(value) = value else {
        return Cell { help: plain(measure.limit(dimensions)), ..Cell::new("–", Look::Faint) };
    };
    let look = if rounding.digits(value) == 0 { Look::Faint } else { Look::Plain };
    Cell::new(measure.shown(value, rounding), look)
}

pub(super) fn order_cell(order: Option<f64>, expected: Option<usize>) -> Cell {
    let Some(order) = order else { return Cell::new("–", Look::Faint) };
    let is_short = expected.is_some_and(|expected| order < expected as f64 - TOLERANCE);
    let text = headline::shown_order(order);
    Cell::new(text, if is_short { Look::Marked } else { Look::Strong })
}
