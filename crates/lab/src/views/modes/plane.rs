//! The spectrum in the complex plane, under the stepper's stability region.

use downwind_core::Complex;
use downwind_plot::{Axis, Dash, Field, Figure, Ink, Point, Style};

use super::branches::Branches;
use crate::model::Problem;
use crate::page::{DragEffect, Panel};
use crate::run::Root;
use crate::views::{height, styles};

pub(super) const ID: &str = "spectrum";

const STABLE: Style = Style::area(Ink::Green).faded(0.13);
const BORDER: Style = Style::line(Ink::Green, 1.5, Dash::Solid);
/// More marks of one kind than this only make a line.
const MAX_MARKS: usize = 400;

pub(super) fn panel(
    problem: &Problem,
    branches: &Branches,
    stable: &[Root],
    unstable: &[Root],
) -> Panel {
    let place = |z: &Complex<f64>| -> Point { (z.re, z.im) };
    let curves = branches.in_plane();
    let all: Vec<Point> =
        stable.iter().chain(unstable).map(|root| place(&root.z)).chain(curves.concat()).collect();
    let (right, top) = (all.iter().fold(0.0, |most, point| point.0.max(most)), height(&all));
    let x = Axis::linear(-0.15 * right, 1.2 * right).labelled("Re z: decay");
    let y = Axis::linear(-1.2 * top, 1.2 * top).labelled("Im z");
    let mut figure = Figure::new(x.named("re", "Re $z$: decay"), y.named("im", "Im $z$"));

    let timing = problem.timing();
    let damping = Field::mirrored(&figure.x, &figure.y, 108, |re, im| {
        -timing.growth(Complex::new(re, im)).re
    });
    let region = damping.above(0.0);
    figure.add(STABLE.paths(region.clone()).named("stable"));
    figure.add_verticals(styles::ZERO, [0.0]);
    figure.add(BORDER.paths(region));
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
    figure.add(
        styles::CROSS.points(problem.theory.pade.mu().iter().map(place).collect()).named("$μ_m$"),
    );
    figure.end_backdrop();
    Panel::new(ID, "Spectrum $z = ωh$", DragEffect::Pick, figure)
        .with_legend(styles::PHYSICAL, "physical")
        .with_legend(styles::NONPHYSICAL, "non-physical")
        .with_legend(styles::CROSS, "$μ_m$")
        .with_legend(STABLE.faded(0.35), "stable")
        .with_legend(styles::UNSTABLE, "grows")
        .with_legend(styles::PICKED, "picked")
}
