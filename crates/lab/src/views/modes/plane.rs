//! The spectrum in the complex plane, under the stepper's stability region.

use downwind_core::{Complex, Integrator, Timing};
use downwind_plot::{Axis, Dash, Field, Figure, Ink, Point, Style};

use super::branches::Branches;
use crate::catalog::Key;
use crate::model::{Curves, Root};
use crate::page::{DragEffect, Legend, Panel, Toggle};
use crate::views::{Scene, height, styles};

pub(super) const ID: &str = "spectrum";

pub(super) const STABLE: Style = Style::area(Ink::Green).faded(0.13);
pub(super) const BORDER: Style = Style::line(Ink::Green, 1.5, Dash::Solid);
/// More marks of one kind than this only make a line.
pub(super) const MAX_MARKS: usize = 400;

pub(super) fn shows_eigenvalues(scene: &Scene) -> bool {
    scene.settings.viewing.curves.has(Curves::EIGENVALUES)
}

/// Where the mode z is drawn: at z, or at the operator's eigenvalue times the step, λΔt = −z |a| Δt/h.
pub(super) fn place(scene: &Scene, z: Complex<f64>) -> Point {
    let problem = &scene.run.problem;
    let scale =
        if shows_eigenvalues(scene) { -problem.stepper.dt / problem.crossing() } else { 1.0 };
    (scale * z.re, scale * z.im)
}

/// A little more than how far a method's stability region reaches along the negative real axis.
pub(super) fn region_reach(method: Integrator) -> f64 {
    let timing = Timing { method: Some(method), dt: 1.0, crossing: 1.0 };
    let is_stable = |reach: &f64| timing.growth(Complex::new(*reach, 0.0)).re <= 0.0;
    let stable = (1..).map(|tenths| f64::from(tenths) / 10.0).take_while(is_stable).last();
    (1.08 * stable.unwrap_or(0.0)).max(1.8 + 0.37 * method.order() as f64)
}

pub(super) fn panel(
    scene: &Scene,
    branches: &Branches,
    stable: &[Root],
    unstable: &[Root],
) -> Panel {
    let (problem, is_full) = (&*scene.run.problem, !scene.is_simple());
    let (is_eigenvalues, place) = (shows_eigenvalues(scene), |z: &Complex<f64>| place(scene, *z));
    let scale = place(&Complex::new(1.0, 0.0)).0;
    let placed = |curve: Vec<Point>| {
        curve.into_iter().map(|(re, im)| place(&Complex::new(re, im))).collect()
    };
    let curves: Vec<Vec<Point>> = branches.in_plane().into_iter().map(placed).collect();
    let all: Vec<Point> =
        stable.iter().chain(unstable).map(|root| place(&root.z)).chain(curves.concat()).collect();
    let top = height(&all);
    // The central flux's spectrum has no width.
    let width = all.iter().fold(0.5 * top, |most, point| point.0.abs().max(most));
    let mut figure = if is_eigenvalues {
        // The stable region stands still while Δt changes, so the axes hold all of it.
        let reach = problem.stepper.method.map_or(0.0, region_reach);
        let (left, top) = (reach.max(1.2 * width), reach.max(1.2 * top));
        let x =
            Axis::linear(-left, 0.25 * left).labelled("Re λΔt").named("re_lambda_dt", "Re $λΔt$");
        Figure::new(x, Axis::linear(-top, top).labelled("Im λΔt").named("im_lambda_dt", "Im $λΔt$"))
    } else {
        let x = Axis::linear(-0.15 * width, 1.2 * width).labelled("Re z: decay");
        let y = Axis::linear(-1.2 * top, 1.2 * top).labelled("Im z");
        Figure::new(x.named("re", "Re $z$: decay"), y.named("im", "Im $z$"))
    };

    // The simple form has the stability region only where a mode lies outside it.
    let has_region = is_full || is_eigenvalues || !unstable.is_empty();
    let timing = problem.timing();
    let damping = |re, im| -timing.growth(Complex::new(re, im) / scale).re;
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
        let mu = problem.theory().symbol.mu().iter().map(place).collect();
        figure.add(styles::CROSS.points(mu).named("$μ_m$"));
    }
    figure.end_backdrop();
    let title = match (is_eigenvalues, is_full) {
        (true, _) => "Spectrum $λΔt$",
        (false, true) => "Spectrum $z = ωh$",
        (false, false) => "Spectrum: each mode’s $z$",
    };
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
    let mut panel = shown.fold(panel, |panel, (style, label, _)| panel.with_legend(style, label));
    let toggle = Toggle {
        checked: is_eigenvalues,
        key: Key::Curves.name(),
        item: Curves::EIGENVALUES.text(),
    };
    panel.legend.push(Legend {
        style: STABLE.faded(0.0),
        label: "eigenvalues".into(),
        toggle: Some(toggle),
    });
    panel
}
