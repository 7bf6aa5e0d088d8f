//! The small picture of what a projection matches: one cell, a curve too wavy for it, and the result.

use downwind_core::{Domain, Mesh, Profile, Projector};
use downwind_plot::{Axis, Figure, Ink, Marker, Style};

use super::{over_cell, styles};
use crate::catalog::Key;
use crate::model::{Finish, Problem};
use crate::page::{DragEffect, Panel};

const MATCHED: Style = Style::mark(Ink::Text, Marker::Circle, 2.8);

pub(super) fn panel(problem: &Problem) -> Panel {
    let (p, projection) = (problem.degree, problem.projection.for_flux(problem.flux));
    let points = projection.points::<f64>(p);
    let wave = move |xi: f64| libm::sin((1.2 + 0.85 * p as f64) * xi + 0.7);
    let cell = Domain { left: -1.0, right: 1.0 };
    let data = Profile::new(cell, wave, &[]).expect("a sine is a good initial condition");
    let solution = Projector::new(projection, p).solution(&data, &Mesh::uniform(cell, 1));

    let (exact, projected) = (over_cell(wave), over_cell(|xi| solution.at(0, xi)));
    let (low, high) = (exact.iter().chain(&projected))
        .fold((0.0_f64, 0.0_f64), |(low, high), point| (low.min(point.1), high.max(point.1)));
    let mut figure = Figure::sketch(Axis::linear(-1.0, 1.0), Axis::linear(low, high));
    figure.add_verticals(styles::ZERO, [-1.0, 1.0]);
    let moments = p + 1 - points.len();
    if moments > 0 {
        // Matching moment 0 means that the areas above and below cancel.
        let between = exact.iter().chain(projected.iter().rev()).copied().collect();
        figure.add(styles::BAND.faded(0.25).points(between));
    }
    figure.add(styles::ZERO.scaled(2.0).points(exact));
    figure.add(styles::DG.points(projected));
    figure.add(MATCHED.points(points.iter().map(|&xi| (xi, wave(xi))).collect()));

    let rest = match problem.projection.finish {
        Finish::Nothing => "",
        Finish::PhysicalPart => ", then drops the non-physical modes",
        Finish::Correction => ", then corrects that",
    };
    let title = format!("Matches {}{rest}", matches(moments, &points));
    Panel {
        place: Key::Projection.name(),
        ..Panel::new("sketch", &title, DragEffect::None, figure)
    }
}

fn matches(moments: usize, points: &[f64]) -> String {
    let moments = match moments {
        0 => None,
        1 => Some("the cell average".into()),
        count => Some(format!("moments 0 to {}", count - 1)),
    };
    let points = match points {
        [] => None,
        [-1.0] => Some("$u_0$ at the left end".into()),
        [1.0] => Some("$u_0$ at the right end".into()),
        [_] => Some("$u_0$ at the midpoint".into()),
        _ => Some(format!("$u_0$ at {} points", points.len())),
    };
    moments.into_iter().chain(points).collect::<Vec<String>>().join(", and ")
}
