//! How much of the initial data each mode carries.

use std::f64::consts::TAU;

use downwind_core::{Complex, ordinal};
use downwind_plot::{Axis, Figure, Point};

use crate::model::{Problem, Wave, predicted_errors};
use crate::page::{DragEffect, Panel};
use crate::views::{Scene, styles};

pub(super) const ID: &str = "content";
const TITLE: &str = "What the projection puts in each mode";
const MAX_MARKS: usize = 120;

/// The frequency of the moving physical mode that carries the most; else of the longest wave.
pub(super) fn main_mode(problem: &Problem, waves: &[Wave], rounding: f64) -> Complex<f64> {
    let moving = waves.iter().skip(1).map(|wave| wave.modes[0]).filter(|mode| mode.1 > rounding);
    let largest = moving.max_by(|a, b| a.1.total_cmp(&b.1));
    largest.map_or(Complex::new(0.0, TAU / problem.cells() as f64), |mode| mode.0)
}

pub(super) fn panel(scene: &Scene, waves: &[Wave], is_stable: bool) -> Panel {
    let (problem, floor) = (&*scene.run.problem, scene.run.rounding(0.0).0);
    if waves.is_empty() {
        return Panel::empty(
            ID,
            TITLE,
            "Splitting the initial condition into modes needs a uniform mesh.",
        );
    }
    let top = 4.0 * problem.initial.profile.amplitude();
    let place = |&(z, size): &(Complex<f64>, f64)| -> Point { (z.im, size) };
    let others: Vec<Point> = waves.iter().flat_map(|wave| &wave.modes[1..]).map(place).collect();
    let physical: Vec<Point> = waves.iter().map(|wave| place(&wave.modes[0])).collect();
    let lasting = waves.iter().map(|wave| (wave.modes[0].0.im, wave.error)).collect();

    // The axis does not depend on the projection, so that its marks can be seen to move.
    let theta = problem.initial.wavenumber() * problem.h();
    let best =
        if problem.initial.is_smooth { predicted_errors(problem.degree, theta)[1] } else { 1.0 };
    let floor = floor.max(top * best.min(1e-3) / 400.0);
    let reach =
        1.1 * others.iter().chain(&physical).fold(1.0, |most, point| point.0.abs().max(most));
    let figure = Figure::new(
        Axis::linear(-reach, reach).labelled("Im z").named("im", "Im $z$"),
        Axis::log(floor, top).named("size", "size"),
    );
    let mut kinds = vec![(styles::PHYSICAL, "physical", physical)];
    if !scene.is_simple() {
        kinds.push((styles::LASTING, "its error: stays", lasting));
        kinds.push((styles::NONPHYSICAL, if is_stable { "others: die" } else { "others" }, others));
    } else if !others.is_empty() {
        kinds.push((styles::NONPHYSICAL, "non-physical", others));
    }
    let panel = Panel::new(ID, TITLE, DragEffect::None, figure);
    let mut panel = kinds.iter().fold(panel, |panel, kind| panel.with_legend(kind.0, kind.1));
    let figure = &mut panel.figure;
    for (style, name, mut points) in kinds.into_iter().rev() {
        // The largest, of those that are more than rounding.
        points.retain(|point: &Point| point.1 > 2.0 * floor);
        points.sort_by_cached_key(|point| ordinal(-point.1));
        points.truncate(MAX_MARKS);
        let is_sparse = points.len() < 24;
        if is_sparse {
            figure.add(
                styles::GHOST
                    .paths(points.iter().map(|&point| vec![(point.0, floor), point]).collect()),
            );
        }
        figure.add(style.scaled(if is_sparse { 1.3 } else { 0.7 }).points(points).named(name));
    }
    panel
}
