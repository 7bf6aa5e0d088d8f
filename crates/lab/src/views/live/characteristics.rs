//! The characteristics of a law in the plane of x and t, and the shocks that they run into.

use std::cell::RefCell;

use downwind_plot::{Axis, Dash, Figure, Ink, Layer, Marker, Point, Style};

use super::{Live, styles};
use crate::equations::{ExactAtTime, Pde};
use crate::model::Problem;
use crate::page::{DragEffect, Panel};

pub(super) const ID: &str = "characteristics";

const LINE: Style = Style::line(Ink::Blue, 1.0, Dash::Solid).faded(0.7);
const SHOCK: Style = Style::mark(Ink::Red, Marker::Circle, 1.8);
const LINES: i32 = 24;
const STEPS: u32 = 64;

/// The end of the timeline that the layers were drawn up to, for the cache.
#[derive(Default)]
struct Drawn(RefCell<(f64, Vec<Layer>)>);

/// A characteristic as it is followed.
struct Line {
    x: f64,
    u: f64,
    /// Its stretches within the domain.
    paths: Vec<Vec<Point>>,
    has_ended: bool,
}

impl Live<'_> {
    pub(super) fn characteristics(&self) -> Panel {
        let (end, drawn) =
            (self.run.results.history.timeline.end, self.cache.get_or_make(Drawn::default));
        if drawn.0.borrow().0 != end {
            drawn.0.replace((
                end,
                layers(self.problem, self.settings.kind.law().map(|law| &*law.pde), end),
            ));
        }
        let (left, right) = self.viewing.zoom;
        let mut figure = Figure::new(
            Axis::linear(left, right).named("x", "$x$"),
            Axis::linear(0.0, end).named("t", "$t$"),
        );
        drawn.0.borrow().1.iter().for_each(|layer| figure.add(layer.clone()));
        let has_shock =
            figure.layers().iter().any(|layer| layer.style == SHOCK && !layer.paths[0].is_empty());
        figure.end_backdrop();
        figure.add_horizontal(styles::CURSOR, self.frame.state.time);
        let panel = Panel::new(ID, "Characteristics, with $t$ upward", DragEffect::Pan, figure);
        if has_shock { panel.with_legend(SHOCK.scaled(1.5), "shock") } else { panel }
    }
}

/// Without a `pde`, the equation is advection.
fn layers(problem: &Problem, pde: Option<&Pde>, end: f64) -> Vec<Layer> {
    let (domain, dt) = (problem.mesh.domain(), end / f64::from(STEPS));
    // A characteristic has dx/dt = f_u and du/dt = s − f_x.
    let rates = |x: f64, u: f64, time: f64| {
        let Some(Pde { formulas, .. }) = pde else { return (problem.equation.velocity(), 0.0) };
        let source = formulas.source.as_ref().map_or(0.0, |source| source.at_both(x, time));
        (formulas.speed.at_both(x, u), source - formulas.drift.at_both(x, u))
    };
    // Lines also come in through an end that is not joined.
    let beyond = if problem.initial.is_periodic {
        0
    } else {
        (f64::from(LINES) * (end / problem.period()).min(8.0)) as i32
    };
    let feet = (-beyond..LINES + beyond)
        .map(|i| domain.left + domain.length() * (f64::from(i) + 0.5) / f64::from(LINES));
    let mut lines = Vec::from_iter(feet.map(|x| Line {
        x,
        u: problem.initial.formula.at(x),
        paths: vec![Vec::new()],
        has_ended: false,
    }));
    let (shock_time, (low, high), mut shocks) =
        (problem.theory().shock_time, problem.initial.profile.range(), Vec::new());
    for step in 0..=STEPS {
        let time = f64::from(step) * dt;
        let exact = pde
            .filter(|_| shock_time.is_some_and(|shock| time > shock))
            .map(|pde| pde.exact.at(time));
        shocks.extend(
            exact
                .iter()
                .flat_map(|exact| &exact.shocks)
                .map(|&x| (x.clamp(domain.left, domain.right), time)),
        );
        for line in lines.iter_mut().filter(|line| !line.has_ended) {
            let is_inside = (domain.left..=domain.right).contains(&line.x);
            let is_taken = |exact: &ExactAtTime<f64>| {
                exact.is_known && (exact.value(line.x) - line.u).abs() > 1e-3 * (high - low)
            };
            line.has_ended = is_inside && exact.as_ref().is_some_and(is_taken);
            line.draw(time);
            if problem.initial.is_periodic && !is_inside {
                let speed = rates(line.x, line.u, time).0;
                line.x = domain.left + (line.x - domain.left).rem_euclid(domain.length());
                let onward = rates(line.x, line.u, time).0;
                // Where the speeds at the two ends point at each other, the line ends there.
                line.has_ended = speed * onward < 0.0;
                // The new stretch starts one step ago, so that it comes in from beyond the frame.
                let entry = vec![(line.x - dt * onward, time - dt), (line.x, time)];
                line.paths.extend((!line.has_ended).then_some(entry));
            }
            // This is a step of the midpoint rule.
            let first = rates(line.x, line.u, time);
            let middle =
                rates(line.x + dt / 2.0 * first.0, line.u + dt / 2.0 * first.1, time + dt / 2.0);
            (line.x, line.u) = (line.x + dt * middle.0, line.u + dt * middle.1);
        }
    }
    let paths = lines.into_iter().flat_map(|line| line.paths).filter(|path| path.len() > 1);
    vec![LINE.paths(paths.collect()).named(ID), SHOCK.points(shocks).named("shock")]
}

impl Line {
    fn draw(&mut self, time: f64) {
        let point = (self.x, time);
        self.paths
            .last_mut()
            .filter(|_| point.0.is_finite())
            .into_iter()
            .for_each(|path| path.push(point));
    }
}
