//! Why R⁻ appears at all: Proposition 1, and the equation that the DG solution solves exactly.

use downwind_core::{NumericalFlux, Series, Stepper};
use downwind_plot::{Axis, Dash, Figure, Ink, Point, Style};

use crate::model::{Digits, Frame, Problem, Rounding};
use crate::page::{DragEffect, Panel};
use crate::views::{height, over_cell, styles};

pub(super) const PROPOSITION: &str = "proposition";
pub(super) const PDE: &str = "pde";

const LEFT: Style = Style::line(Ink::Sky, 6.0, Dash::Solid).faded(0.55);
const RIGHT: Style = Style::line(Ink::Text, 1.5, Dash::Dashed);
const MAX_CELLS: usize = 6;

/// (−1)^k.
fn sign(k: usize) -> f64 {
    if k.is_multiple_of(2) { 1.0 } else { -1.0 }
}

pub(super) fn proposition(p: usize) -> Panel {
    let sum = Series::new((0..=p).map(|k| sign(k) * (2 * k + 1) as f64).collect());
    let slope = Series::radau(p).derivative();
    let (left, right) = (over_cell(|xi| sum.at(xi)), over_cell(|xi| sign(p) * slope.at(xi)));
    let (low, high) =
        left.iter().fold((0.0_f64, 0.0_f64), |(low, high), y| (low.min(y.1), high.max(y.1)));
    let y = Axis::linear(low - 0.1 * high, 1.1 * high).named("value", "value");
    let figure = Figure::new(Axis::linear(-1.0, 1.0).named("xi", "$ξ$"), y);
    let panel = Panel::new(PROPOSITION, "Proposition 1", DragEffect::None, figure);
    with_sides(panel, [("$Σ(−1)^k(2k+1)P_k$", vec![left]), ("$(−1)^p{R^−}′$", vec![right])])
}

/// Adds the left and the right side of an equation, each with its name and its curves.
fn with_sides(mut panel: Panel, sides: [(&str, Vec<Vec<Point>>); 2]) -> Panel {
    for (style, (name, curves)) in [LEFT, RIGHT].into_iter().zip(sides) {
        panel.figure.add(style.paths(curves).named(name));
        panel = panel.with_legend(style, name);
    }
    panel
}

/// Both sides of U_t + (2a/h_j) U_ξ = (−1)^{p+1} (a/h_j) [[U_j]] R⁻′, on the first few cells.
pub(super) fn pde(problem: &Problem, frame: &Frame, is_simple: bool) -> Panel {
    if problem.flux != NumericalFlux::UPWIND {
        let why = "This equation is that of the upwind flux, for a wave that moves to the right.";
        return Panel::empty(PDE, "The cell’s PDE", why);
    }
    let (p, solution, cells) = (problem.degree, &frame.state.solution, problem.mesh.cells());
    let cells = &cells[..cells.len().min(MAX_CELLS)];
    let u_t = Stepper::new(&problem.mesh, p, problem.speed(), 1).rate(solution);
    let forcing = Series::radau(p).derivative();
    let (mut left, mut right) = (Vec::<Vec<Point>>::new(), Vec::<Vec<Point>>::new());
    for (j, cell) in cells.iter().enumerate() {
        let (rate, u_xi) =
            (problem.speed() / cell.width, Series::new(solution.cell(j).to_vec()).derivative());
        let placed = |curve: Vec<Point>| curve.into_iter().map(|(xi, y)| (cell.x(xi), y)).collect();
        left.push(placed(over_cell(|xi| u_t.at(j, xi) + 2.0 * rate * u_xi.at(xi))));
        let jump = solution.jump(j);
        right.push(placed(over_cell(|xi| sign(p + 1) * rate * jump * forcing.at(xi))));
    }
    // The largest jump of all changes slowly, where those in view swing with the wave.
    let jump = frame.cells().map_or(0.0, |errors| errors.largest_jump());
    let floor = 100.0 * Rounding::of(problem, Digits::Sixteen, 0.0).0;
    let tallest = height(&over_cell(|xi| forcing.at(xi))) * problem.speed()
        / problem.mesh.min_width()
        * jump.max(floor);
    let reach = libm::exp2(libm::log2(tallest).ceil());
    let x = Axis::linear(cells[0].left, cells[cells.len() - 1].right);
    let mut figure =
        Figure::new(x.named("x", "$x$"), Axis::linear(-reach, reach).named("value", "value"));
    figure.add_verticals(styles::EDGE, cells.iter().map(|cell| cell.right));
    figure.end_backdrop();
    let (title, right_side) = match is_simple {
        true => ("Residual", "a multiple of ${R^−}′$"),
        false => ("The cell’s PDE, forced by the jump $⟦U_j⟧$", "$(−1)^{p+1}(a/h_j)⟦U_j⟧{R^−}′$"),
    };
    let title =
        if jump > floor { title } else { "The cell’s PDE: both sides are down to rounding" };
    let rounding = Some(Rounding(tallest / jump.max(floor) * floor / 100.0));
    let panel = Panel { rounding, ..Panel::new(PDE, title, DragEffect::None, figure) };
    with_sides(panel, [("$U_t + a U_x$", left), (right_side, right)])
}
