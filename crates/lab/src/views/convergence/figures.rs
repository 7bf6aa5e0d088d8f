//! The errors against N, and the order across the cell.

use downwind_plot::{Axis, Dash, Figure, Ink, Marker, Point, Style};

use super::DIFFERENCE;
use crate::catalog::Key;
use crate::model::{MAX_DEGREE, Measure};
use crate::page::{DragEffect, Legend, MARK, PREDICTED, Panel, SUBJECT, Toggle};
use crate::settings::Compared;
use crate::study::{Row, Series, order_between};
use crate::views::styles::{self, look};
use crate::views::{Scene, xi_axis};

pub(super) const ERRORS: &str = "errors";
pub(super) const ACROSS: &str = "across";

const PREDICTED_SLOPE: &str = "predicted slope";
const DIFFERENCES: Style = Style::line(Ink::Text, 2.0, Dash::Dotted).tagged(SUBJECT);
const SLOPE: Style = Style::line(Ink::Grey, 5.0, Dash::Solid).faded(0.3).tagged(PREDICTED);

/// The place of a measure among all that there are, so that it looks the same at every degree.
fn place(measure: Measure) -> usize {
    Measure::all(MAX_DEGREE).take_while(|&other| other != measure).count()
}

/// The line and the mark of a measure.
pub(in crate::views) fn look_of(measure: Measure) -> (Style, Style) {
    look(place(measure))
}

/// The series by degree, as a legend lists them. Each keeps the look of its place in `all`.
fn by_degree<'a>(all: &'a [Series<'a>]) -> Vec<(usize, &'a Series<'a>)> {
    let mut sorted: Vec<_> = all.iter().enumerate().collect();
    sorted.sort_by_cached_key(|(_, series)| series.degree as i64);
    sorted
}

/// The number of cells of a row, or its time step in a study that refines that.
fn abscissa(series: &Series, row: &Row) -> f64 {
    if series.refines_time { series.dt(row) } else { row.cells as f64 }
}

/// Each picked measure; or, when series are compared, the first of them for each series.
pub(super) fn errors(scene: &Scene, all: &[Series], picked: &[Measure]) -> Panel {
    let curves: Vec<(&Series, Measure, usize)> = match all {
        [only] => picked.iter().map(|&measure| (only, measure, place(measure))).collect(),
        _ => all.iter().enumerate().map(|(i, series)| (series, picked[0], i)).collect(),
    };
    let points = |series: &Series, measure| -> Vec<Point> {
        series
            .rows
            .iter()
            .filter_map(|row| Some((abscissa(series, row), row.clear(measure)?)))
            .collect()
    };
    let differences = |series: &Series| -> Vec<Point> {
        let point = |(i, row)| Some((series.dt(row), series.clear_difference(i)?));
        series.rows.iter().enumerate().filter_map(point).collect()
    };
    let values = curves
        .iter()
        .flat_map(|curve| points(curve.0, curve.1))
        .chain(all.iter().flat_map(differences));
    let values = values.map(|point| (point.1, point.1));
    let (low, high) = values.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or((1e-8, 0.1));
    let places = all.iter().flat_map(|series| series.rows.iter().map(|row| abscissa(series, row)));
    let (left, right) =
        places.fold((f64::INFINITY, 0.0), |(left, right), x| (x.min(left), x.max(right)));
    let x = Axis::log(left / 1.12, right * 1.12);
    let x = match all[0].refines_time {
        true => x.labelled("Δt").named("dt", "$Δt$"),
        false => {
            x.labelled("N").named("n", "$N$").marked_at(scene.settings.viewing.study.meshes.clone())
        }
    };
    let y = Axis::decades(low, high).named("error", "error");
    let mut figure = Figure::new(x, y);

    for &(series, measure, i) in curves.iter().rev() {
        let ((line, mark), points) = (look(i), points(series, measure));
        if let (Some(order), [first, .., last]) = (series.expected_order(measure), &points[..]) {
            let fall = (last.0 / first.0).powi(order as i32);
            // The slope is drawn from the end that shows it: the finest mesh, or the longest time step.
            let ends = match series.refines_time {
                true => vec![*first, (last.0, first.1 * fall)],
                false => vec![(first.0, last.1 * fall), *last],
            };
            figure.add(SLOPE.points(ends).named(PREDICTED_SLOPE));
        }
        let name = if all.len() > 1 { series.label() } else { measure.label() };
        figure.add(line.points(points.clone()).named(name));
        figure.add(mark.points(points));
    }
    for (i, series) in all.iter().enumerate().filter(|_| all[0].refines_time) {
        let (style, name) = match all {
            [_] => (DIFFERENCES, DIFFERENCE.into()),
            _ => (look(i).0.dashed(Dash::Dotted), format!("{}: {DIFFERENCE}", series.label())),
        };
        figure.add(style.points(differences(series)).named(name));
    }
    let title = if all.len() > 1 {
        format!("{} error against {}", picked[0].label(), figure.x.title())
    } else {
        format!("Errors against {}", figure.x.title())
    };
    let mut panel = Panel::new(ERRORS, &title, DragEffect::None, figure);
    let is_offered =
        |measure: &Measure| all[0].problem.has_measure(*measure) || picked.contains(measure);
    panel.legend = Measure::all(all[0].degree)
        .filter(is_offered)
        .map(|measure| switch(measure, picked, all.len() == 1))
        .collect();
    for (i, series) in by_degree(all).into_iter().filter(|_| all.len() > 1) {
        panel = panel.with_legend(look(i).1, &series.label());
    }
    if all[0].refines_time {
        panel = panel.with_legend(DIFFERENCES, DIFFERENCE);
    }
    panel.with_legend(SLOPE, PREDICTED_SLOPE)
}

/// The legend's checkbox for a measure.
fn switch(measure: Measure, picked: &[Measure], has_mark: bool) -> Legend {
    let checked = picked.contains(&measure);
    let style = look_of(measure).1.faded(if has_mark { 1.0 } else { 0.0 });
    Legend {
        style,
        label: measure.label(),
        toggle: Some(Toggle { checked, key: Key::Measures.name(), item: measure.name() }),
    }
}

/// The order of the mean |ε(ξ)|, between the finest two meshes that show a downwind order.
pub(super) fn across(scene: &Scene, all: &[Series]) -> Panel {
    const TITLE: &str = "Order across the cell";
    if !scene.settings.viewing.presentation.shows_orders {
        return Panel::empty(ACROSS, TITLE, "The orders are hidden.");
    }
    if all[0].refines_time {
        return Panel::empty(ACROSS, TITLE, "This is for a study that refines the mesh.");
    }
    let curves: Vec<_> = all.iter().map(orders).collect();
    if curves.iter().all(Vec::is_empty) {
        return Panel::empty(
            ACROSS,
            TITLE,
            if all.iter().all(Series::is_done) {
                "This takes two meshes whose downwind errors stand clear of rounding."
            } else {
                "…"
            },
        );
    }
    let (p, top) =
        (all[0].degree, all.iter().map(|series| 2 * series.degree + 2).max().unwrap_or(2));
    let y = Axis::linear(0.0, top as f64).named("order", "order").marked_at((0..=top).collect());
    let title = match all[0].problem.dimensions() {
        2 if all[0].problem.flux.is_upwind() => "Order along the downwind side",
        2 => "Order along a marked line",
        _ => TITLE,
    };
    let mut panel = Panel::new(ACROSS, title, DragEffect::None, Figure::new(xi_axis(), y));
    let (flux, end) = (all[0].problem.flux, all[0].problem.flux.downwind_end::<f64>());
    let (roots, [roots_name, _]) =
        (all[0].problem.radau_points(), styles::point_names(&all[0].problem));
    let inner = Vec::from_iter(roots.iter().copied().filter(|&xi| xi != end));
    panel.figure.add_verticals(styles::ROOT, roots.iter().copied());
    let whose = match &all[0].varied[..] {
        _ if all.len() == 1 => String::new(),
        [(Key::Bias, _), ..] => format!(" for $p = {p}$, $β = {}$", flux.bias()),
        [(key @ (Key::Scheme | Key::Correction), text), ..] => {
            format!(" for $p = {p}$, {}", Compared::label(*key, text))
        }
        [(key @ (Key::Field | Key::Diffusion), text), ..] => {
            format!(" for {}", Compared::label(*key, text))
        }
        _ => format!(" for $p = {p}$"),
    };
    if let [curve] = &curves[..] {
        panel.figure.add(styles::DG.points(curve.clone()).named(TITLE));
    } else {
        for (i, curve) in curves.iter().enumerate().rev() {
            panel.figure.add(look(i).0.points(curve.clone()).named(all[i].label()));
            // One mark on each curve tells them apart without their colours.
            panel.figure.add(look(i).1.points(curve.iter().copied().take(1).collect()));
        }
        for (i, series) in by_degree(all).into_iter().filter(|(i, _)| !curves[*i].is_empty()) {
            panel = panel.with_legend(look(i).1, &series.label());
        }
    }
    // In a comparison, the usual marks already stand for two of the series.
    let [root, downwind] = match all.len() {
        1 => [styles::RADAU_POINT, styles::DOWNWIND_POINT],
        _ => [Marker::Cross, Marker::Nabla]
            .map(|marker| Style::mark(Ink::Text, marker, 3.0).tagged(MARK)),
    };
    if !all[0].problem.has_measure(Measure::DOWNWIND) {
        return panel;
    }
    for (style, name, label, roots) in [
        (root, roots_name, format!("{roots_name}{whose}"), &inner[..]),
        (downwind, "downwind", "downwind".into(), &[end]),
    ] {
        let points = curves[0].iter().copied().filter(|point| roots.contains(&point.0));
        panel.figure.add(style.scaled(1.3).points(points.collect()).named(name));
        panel = panel.with_legend(style, &label);
    }
    panel
}

fn orders(series: &Series) -> Vec<Point> {
    let Some((i, _)) = series.finest(series.problem.theory().lead) else {
        return Vec::new();
    };
    let (coarse, fine) = (&series.rows[i - 1], &series.rows[i]);
    let (Some(before), Some(after)) = (coarse.outcome, fine.outcome) else { return Vec::new() };
    let is_clear = |(a, b): &(&Point, &Point)| {
        before.rounding.digits(a.1) >= 2 && after.rounding.digits(b.1) >= 2
    };
    let pairs = before.across.iter().zip(&after.across).filter(is_clear);
    pairs
        .map(|(a, b)| (a.0, order_between((coarse.fineness(), a.1), (fine.fineness(), b.1))))
        .collect()
}
