//! The errors against N, and the order across the cell.

use downwind_core::radau_points;
use downwind_plot::{Axis, Dash, Figure, Ink, Marker, Point, Style};

use crate::catalog::Key;
use crate::model::{MAX_DEGREE, Measure};
use crate::page::{DragEffect, Legend, MARK, PREDICTED, Panel, Toggle};
use crate::study::{Series, order_between};
use crate::views::styles::{self, look};
use crate::views::{Scene, xi_axis};

pub(super) const ERRORS: &str = "errors";
pub(super) const ACROSS: &str = "across";

const PREDICTED_SLOPE: &str = "predicted slope";
const SLOPE: Style = Style::line(Ink::Grey, 5.0, Dash::Solid).faded(0.3).tagged(PREDICTED);

/// The place of a measure among all that there are, so that it looks the same at every degree.
fn place(measure: Measure) -> usize {
    Measure::all(MAX_DEGREE).take_while(|&other| other != measure).count()
}

/// The series by degree, as a legend lists them. Each keeps the look of its place in `all`.
fn by_degree<'a>(all: &'a [Series<'a>]) -> Vec<(usize, &'a Series<'a>)> {
    let mut sorted: Vec<_> = all.iter().enumerate().collect();
    sorted.sort_by_key(|(_, series)| series.degree);
    sorted
}

/// Each picked measure; or, when series are compared, the first of them for each series.
pub(super) fn errors(scene: &Scene, all: &[Series], picked: &[Measure]) -> Panel {
    let curves: Vec<(&Series, Measure, usize)> = match all {
        [only] => picked.iter().map(|&measure| (only, measure, place(measure))).collect(),
        _ => all.iter().enumerate().map(|(i, series)| (series, picked[0], i)).collect(),
    };
    let points = |series: &Series, measure| -> Vec<Point> {
        series.rows.iter().filter_map(|row| Some((row.cells as f64, row.clear(measure)?))).collect()
    };
    let values =
        curves.iter().flat_map(|curve| points(curve.0, curve.1)).map(|point| (point.1, point.1));
    let (low, high) = values.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or((1e-8, 0.1));
    let meshes = &scene.settings.viewing.study.meshes;
    let x = Axis::log(meshes[0] as f64 / 1.12, meshes[meshes.len() - 1] as f64 * 1.12);
    let y = Axis::decades(low, high).named("error", "error");
    let mut figure = Figure::new(x.labelled("N").named("n", "$N$").marked_at(meshes.clone()), y);

    for &(series, measure, i) in curves.iter().rev() {
        let ((line, mark), points) = (look(i), points(series, measure));
        if let (Some(order), [first, .., last]) = (series.expected_order(measure), &points[..]) {
            let start = (first.0, last.1 * (last.0 / first.0).powi(order as i32));
            figure.add(SLOPE.points(vec![start, *last]).named(PREDICTED_SLOPE));
        }
        let name = if all.len() > 1 { series.label() } else { measure.label() };
        figure.add(line.points(points.clone()).named(name));
        figure.add(mark.points(points));
    }
    let title = if all.len() > 1 {
        format!("{} error against $N$", picked[0].label())
    } else {
        "Errors against $N$".into()
    };
    let mut panel = Panel::new(ERRORS, &title, DragEffect::None, figure);
    panel.legend = Measure::all(all[0].degree)
        .map(|measure| switch(measure, picked, all.len() == 1))
        .collect();
    for (i, series) in by_degree(all).into_iter().filter(|_| all.len() > 1) {
        panel = panel.with_legend(look(i).1, &series.label());
    }
    panel.with_legend(SLOPE, PREDICTED_SLOPE)
}

/// The legend's checkbox for a measure.
fn switch(measure: Measure, picked: &[Measure], has_mark: bool) -> Legend {
    let checked = picked.contains(&measure);
    let style = look(place(measure)).1.faded(if has_mark { 1.0 } else { 0.0 });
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
    let mut panel = Panel::new(ACROSS, TITLE, DragEffect::None, Figure::new(xi_axis(), y));
    let roots = radau_points::<f64>(p);
    panel.figure.add_verticals(styles::ROOT, roots.iter().copied());
    let whose = if all.len() > 1 { format!(" for $p = {p}$") } else { String::new() };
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
    for (style, name, label, roots) in [
        (root, styles::ROOTS, format!("{}{whose}", styles::ROOTS), &roots[..p]),
        (downwind, styles::DOWNWIND, styles::DOWNWIND.into(), &roots[p..]),
    ] {
        let points = curves[0].iter().copied().filter(|point| roots.contains(&point.0));
        panel.figure.add(style.scaled(1.3).points(points.collect()).named(name));
        panel = panel.with_legend(style, &label);
    }
    panel
}

fn orders(series: &Series) -> Vec<Point> {
    let Some((i, _)) = series.finest(Measure::DOWNWIND) else {
        return Vec::new();
    };
    let (coarse, fine) = (&series.rows[i - 1], &series.rows[i]);
    let (Some(before), Some(after)) = (coarse.outcome, fine.outcome) else { return Vec::new() };
    let is_clear = |(a, b): &(&Point, &Point)| {
        before.rounding.digits(a.1) >= 2 && after.rounding.digits(b.1) >= 2
    };
    let pairs = before.across.iter().zip(&after.across).filter(is_clear);
    pairs.map(|(a, b)| (a.0, order_between((coarse.cells, a.1), (fine.cells, b.1)))).collect()
}
