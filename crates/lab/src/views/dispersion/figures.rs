//! The unfolded dispersion and dissipation, and a wave's error against its resolution.

use downwind_core::Complex;
use downwind_plot::{Axis, Dash, Figure, Ink, Point, Style};

use super::Curve;
use super::relation::Sample;
use crate::model::Bands;
use crate::page::{DragEffect, Panel};
use crate::views::styles::{self, look};

pub(super) const DISPERSION: &str = "dispersion";
pub(super) const DISSIPATION: &str = "dissipation";
pub(super) const RESOLUTION: &str = "resolution";

const STEPPED: Style = Style::line(Ink::Text, 1.5, Dash::Dotted);

pub(super) fn dispersion(curves: &[Curve], is_simple: bool) -> Panel {
    if curves.iter().all(|curve| curve.relation.samples[1].exact.im == 0.0) {
        return Panel::empty(
            DISPERSION,
            "Dispersion Im $z$",
            "Without a speed no wave should move.",
        );
    }
    let y = |low: f64, high: f64| Axis::linear(low.min(0.0), high.max(0.0)).named("im", "Im $z$");
    against_wavenumber(DISPERSION, "Dispersion Im $z$", curves, is_simple, |z| z.im, y)
}

pub(super) fn dissipation(curves: &[Curve], is_simple: bool) -> Panel {
    let y = |low: f64, high: f64| {
        Axis::linear(low.min(-0.05 * high.max(1.0)), high.max(1.0)).named("re", "Re $z$")
    };
    against_wavenumber(DISSIPATION, "Dissipation Re $z$", curves, is_simple, |z| z.re, y)
}

/// One `part` of the frequency, on an axis that `y` makes from its least and its greatest value.
fn against_wavenumber(
    id: &'static str,
    title: &str,
    curves: &[Curve],
    is_simple: bool,
    part: fn(Complex<f64>) -> f64,
    y: fn(f64, f64) -> Axis,
) -> Panel {
    let samples = || curves.iter().flat_map(|curve| &curve.relation.samples);
    let last = samples().fold(0.0, |most, sample| sample.wavenumber.max(most));
    // The second family of two waves is the mirror image of the first.
    let has_two = id == DISPERSION
        && curves.iter().any(|curve| curve.problem.bands().is_some_and(Bands::is_of_waves));
    let with_images = |mut paths: Vec<Vec<Point>>| {
        let images = paths
            .iter()
            .filter(|_| has_two)
            .map(|path| path.iter().map(|&(x, y)| (x, -y)).collect());
        paths.extend(Vec::from_iter(images));
        paths
    };
    let of_exact = |curve: &Curve| {
        Vec::from_iter(curve.relation.samples.iter().map(|it| (it.wavenumber, part(it.exact))))
    };
    let mut exact = Vec::from_iter(curves.iter().map(of_exact));
    exact.sort_by_cached_key(|path| -(path.len() as i64));
    exact.dedup_by(|next, kept| kept.starts_with(next));
    let values = samples()
        .flat_map(|it| [it.z[0], it.z[1], it.exact].map(part))
        .filter(|value| value.is_finite());
    let (low, high) =
        values.fold((0.0, 0.0), |(low, high), value| (value.min(low), value.max(high)));
    let low = if has_two { low.min(-high) } else { low };
    let x = Axis::linear(0.0, last).labelled("Θ: phase per cell").named("wavenumber", "$Θ$");
    let mut figure = Figure::new(x, y(1.05 * low, 1.05 * high));
    figure.add(styles::EXACT.paths(with_images(exact)).named("exact"));
    let panel = Panel::new(id, title, DragEffect::None, figure).with_legend(styles::EXACT, "exact");
    with_curves(panel, curves, is_simple, |curve, which| {
        // Where the frequency leaps, no mode has the values in between.
        let is_joined = |a: &Sample, b: &Sample| {
            (a.z[which] - b.z[which]).norm_sqr().sqrt()
                < 0.8 + 2.0 * (a.exact - b.exact).l1_norm() + 0.15 * a.z[which].norm_sqr().sqrt()
        };
        let point = |sample: &Sample| (sample.wavenumber, part(sample.z[which]));
        with_images(
            curve
                .relation
                .samples
                .chunk_by(is_joined)
                .map(|run| run.iter().map(point).collect())
                .collect(),
        )
    })
}

pub(super) fn resolution(curves: &[Curve], tolerance: f64, is_simple: bool) -> Panel {
    let needed = curves.iter().flat_map(|curve| curve.points).flatten();
    let right = 3.0 * needed.fold(10.0, f64::max);
    let x = Axis::log(2.0, right)
        .labelled("points per wavelength")
        .named("ppw", "points per wavelength");
    let x = if right < 300.0 {
        x.marked_at(
            vec![2, 3, 5, 10, 20, 50, 100, 200]
                .into_iter()
                .filter(|&mark| (mark as f64) < right)
                .collect(),
        )
    } else {
        x
    };
    let y = Axis::decades(tolerance / 1000.0, 1.0).named("error", "error");
    let mut figure = Figure::new(x, y);
    figure.add(styles::EXACT.points(vec![(2.0, tolerance), (right, tolerance)]).named("allowed"));
    let panel = Panel::new(
        RESOLUTION,
        &format!("Error after {}", curves[0].span()),
        DragEffect::None,
        figure,
    );
    let mut panel = with_curves(
        panel.with_legend(styles::EXACT, "allowed"),
        curves,
        is_simple,
        |curve, which| {
            let point =
                |sample: &Sample| (sample.points(curve.problem.degree), sample.errors()[which]);
            // Smaller errors are rounding.
            let is_drawn = |point: &Point| point.0 < 2.0 * right && point.1 > 1e-14;
            vec![curve.relation.sweep.iter().map(point).filter(is_drawn).collect()]
        },
    );
    for curve in curves {
        let needed = curve.points[0].map(|points| (points, tolerance));
        panel.figure.add(look(curve.look).1.points(needed.into_iter().collect()));
    }
    panel
}

/// Draws each method with no time error, and dotted as its stepper leaves it. `paths` gives either of
/// these, by its place in a [`Sample`].
fn with_curves(
    mut panel: Panel,
    curves: &[Curve],
    is_simple: bool,
    paths: impl Fn(&Curve, usize) -> Vec<Vec<Point>>,
) -> Panel {
    let is_stepped = |curve: &Curve| curve.problem.stepper.method.is_some();
    for curve in curves {
        let ((line, mark), exact) = (look(curve.look), paths(curve, 1));
        // One mark on each curve tells them apart without their colours.
        let is_inside = |point: &Point| (0.0..1.0).contains(&panel.figure.y.fraction(point.1));
        let inside = Vec::from_iter(exact.concat().into_iter().filter(is_inside));
        let marked = inside
            .get(inside.len() * (7 + curve.look % 3) / 10)
            .filter(|_| curves.len() > 1 && panel.id != RESOLUTION);
        panel.figure.add(mark.points(marked.into_iter().copied().collect()));
        panel.figure.add(line.paths(exact).named(&curve.label));
        if is_stepped(curve) {
            let name = format!("{}, stepped", curve.label);
            panel.figure.add(line.dashed(Dash::Dotted).paths(paths(curve, 0)).named(name));
        }
        panel = panel.with_legend(if curves.len() > 1 { mark } else { line }, &curve.label);
    }
    match curves.iter().any(is_stepped) {
        true => panel
            .with_legend(STEPPED, if is_simple { "with time steps" } else { "with the stepper" }),
        false => panel,
    }
}
