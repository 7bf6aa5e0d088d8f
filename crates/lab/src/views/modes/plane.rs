//! The spectrum in the complex plane, under the stepper's stability region.

use downwind_core::Complex;
use downwind_plot::{Axis, Dash, Field, Figure, Ink, Point, Style};

use super::branches::Branches;
use crate::page::{DragEffect, Panel};
use crate::run::Root;
use crate::views::{Scene, height, styles};

pub(super) const ID: &str = "spectrum";

const STABLE: Style = Style::area(Ink::Green).faded(0.13);
const BORDER: Style = Style::line(Ink::Green, 1.5, Dash::Solid);
/// More marks of one kind than this only make a line.
const MAX_MARKS: usize = 400;

pub(super) fn panel(
    scene: &Scene,
    branches: &Branches,
    stable: &[Root],
    unstable: &[Root],
) -> Panel {
    let (problem, is_full) = (&*scene.run.problem, !scene.is_simple());
    let place = |z: &Complex<f64>| -> Point { (z.re, z.im) };
    let curves = branches.in_plane();
    let all: Vec<Point> =
        stable.iter().chain(unstable).map(|root| place(&root.z)).chain(curves.concat()).collect();
    let (right, top) = (all.iter().fold(0.0, |most, point| point.0.max(most)), height(&all));
    let x = Axis::linear(-0.15 * right, 1.2 * right).labelled("Re z: decay");
    let y = Axis::linear(-1.2 * top, 1.2 * top).labelled("Im z");
    let mut figure = Figure::new(x.named("re", "Re $z$: decay"), y.named("im", "Im $z$"));

    // The simple form has the stability region only where a mode lies outside it.
    let has_region = is_full || !unstable.is_empty();
    let timing = problem.timing();
    let damping = |re, im| -timing.growth(Complex::new(re, im)).re;
    let region = has_region.then(|| Field::mirrored(&figure.x, &figure.y, 108, damping).above(0.0));
    if let Some(region) = &region {
        figure.add(STABLE.paths(region.clone()).named("stable"));
    }
    figure.add_verticals(styles::ZERO, [0.0]);
    if let Some(region) = region {
        figure.add(BORDER.paths(region));
    }
    figure.add(styles::GHOST.faded(0.9).paths(curves));

    let size = if stable.len() + unstable.len() > 150 { 0.65 } else { 1.0 };
    let (physical, others): (Vec<Root>, Vec<Root>) =
        stable.iter().partition(|root| root.is_physical);
    for (style, name, roots) in [
        (styles::NONPHYSICAL, "non-physical", &others[..]),
        (styles::PHYSICAL, "physical", &physical),
        (styles::UNSTABLE, "grows", unstable),
    ] {
        let sample = roots.iter().step_by(roots.len().div_ceil(MAX_MARKS).max(1));
        figure.add(
            style.scaled(size).points(sample.map(|root| place(&root.z)).collect()).named(name),
        );
    }
    if is_full {
        let mu = problem.theory.pade.mu().iter().map(place).collect();
        figure.add(styles::CROSS.points(mu).named("$μ_m$"));
    }
    figure.end_backdrop();
    let title = if is_full { "Spectrum $z = ωh$" } else { "Spectrum: each mode’s $z$" };
    let legend = [
        (styles::PHYSICAL, "physical", true),
        (styles::NONPHYSICAL, "non-physical", is_full || !others.is_empty()),
        (styles::CROSS, "$μ_m$", is_full),
        (STABLE.faded(0.35), "stable", has_region),
        (styles::UNSTABLE, "grows", has_region),
        (styles::PICKED, "picked", true),
    ];
    let panel = Panel::new(ID, title, DragEffect::Pick, figure);
    let shown = legend.into_iter().filter(|entry| entry.2);
    shown.fold(panel, |panel, (style, label, _)| panel.with_legend(style, label))
}
