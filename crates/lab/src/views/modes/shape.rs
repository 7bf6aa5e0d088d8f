//! The picked mode over a few cells, moving and decaying beside the exact wave.

use downwind_core::{Complex, Series};
use downwind_plot::{Axis, Figure, Point};

use crate::model::{Problem, Root};
use crate::page::{DragEffect, Panel};
use crate::settings::Viewing;
use crate::text::short;
use crate::views::{over_cell, styles};

pub(super) const ID: &str = "shape";
const CELLS: usize = 8;
/// The half-lives after which a mode starts over.
const REPLAY: f64 = 7.0;
/// A mode that has grown beyond this is not measured.
const LARGEST: f64 = 1e200;

/// The time in which the stepper halves a mode, if it does.
pub(super) fn half_life(problem: &Problem, root: Root) -> Option<f64> {
    let decay = -problem.timing().growth(root.z).re / problem.stepper.dt;
    // Forward Euler at cfl = 1 keeps every size, to rounding. What the stepper takes from a mode that
    // the flux does not damp is no half-life to speak of.
    Some(std::f64::consts::LN_2 / decay).filter(|time| {
        time.is_normal() && decay > 1e-12 * root.z.re / problem.crossing() && root.z.re > 0.0
    })
}

pub(super) fn panel(problem: &Problem, root: Option<Root>, viewing: &Viewing) -> Panel {
    let Some(root) = root else {
        return Panel::empty(ID, "One mode", "There is no spectrum to pick a mode from.");
    };
    let (cells, timing) = (cells(problem, root), problem.timing());
    let end = cells[cells.len() - 1][0].0 + width(problem, cells.len() - 1);
    let placed = |x: f64| if problem.flux.is_leftward() { end - x } else { x };
    let x = Axis::linear(0.0, end).labelled("x / h").named("x_over_h", "$x/h$");
    let mut figure = Figure::new(x, Axis::linear(-1.25, 1.25).named("u", "$u$"));
    figure.add_verticals(styles::EDGE, cells.iter().map(|cell| placed(cell[0].0)));
    figure.add_horizontal(styles::ZERO, 0.0);
    figure.end_backdrop();

    let peak =
        cells.iter().flatten().fold(0.0, |most, point| point.1.re.hypot(point.1.im).max(most));
    let curves = |factor: Complex<f64>| -> Vec<Vec<Point>> {
        cells
            .iter()
            .map(|cell| {
                cell.iter().map(|&(x, value)| (placed(x), (value * factor).re / peak)).collect()
            })
            .collect()
    };
    // A mode that dies is shown again and again, and not as a flat line for ever after.
    let replay = half_life(problem, root).map(|half| REPLAY * half);
    let time = replay.map_or(viewing.time, |period| viewing.time % period);
    let factor = timing.factor(root.z, timing.growth(root.z), time);
    let size = factor.re.hypot(factor.im);
    let mut panel = Panel::new(ID, "", DragEffect::None, figure);
    if let Some(theta) = root.theta.or(root.is_physical.then_some(root.z.im)) {
        // The physical mode enters the first cell with the exact wave's value.
        let (travelled, height) =
            (time / problem.crossing(), if root.is_physical { 1.0 / peak } else { 1.0 });
        let wave = (0..=240)
            .map(|i| end * f64::from(i) / 240.0)
            .map(|x| (placed(x), height * libm::cos(theta * (x - travelled))));
        panel.figure.add(styles::EXACT.points(wave.collect()).named("exact wave"));
        panel = panel.with_legend(styles::EXACT, "exact wave");
    }
    let style = if root.is_physical {
        styles::PHYSICAL_CURVE
    } else {
        styles::NONPHYSICAL_CURVE.scaled(1.5)
    };
    // While a mode dies or blows up, its shape is also shown at its first size.
    let turned = if size.is_normal() { factor / size } else { Complex::new(1.0, 0.0) };
    let rescaled = style.scaled(0.5).faded(0.45);
    panel.figure.add(rescaled.paths(curves(turned)).named("rescaled"));
    if size < LARGEST {
        panel.figure.add(style.paths(curves(factor)).named("mode"));
    }
    let size = match size {
        ..1e-300 => "below 10⁻³⁰⁰".into(),
        ..LARGEST => short(size, 3),
        _ => "beyond measure".into(),
    };
    let kind = if root.is_physical { "physical" } else { "non-physical" };
    let replayed = if time < viewing.time {
        format!(", replayed to $t$ = {}", short(time, 2))
    } else {
        String::new()
    };
    panel.title = format!("One {kind} mode{replayed}: size {size}");
    panel.with_legend(style, "mode").with_legend(rescaled, "rescaled")
}

/// h_j/h of the j-th cell that the wave meets, with the mesh repeated if it has too few cells.
fn width(problem: &Problem, j: usize) -> f64 {
    let (last, j) = (problem.cells() - 1, j % problem.cells());
    problem.mesh.cells()[if problem.flux.is_leftward() { last - j } else { j }].width / problem.h()
}

/// The mode's Legendre coefficients on the first few cells that the wave meets. A wave that the cells
/// resolve enters them with the value 1.
fn coefficients(problem: &Problem, root: Root) -> Vec<Vec<Complex<f64>>> {
    let (symbol, z) = (&problem.theory().symbol, root.z);
    let times = |shape: &[Complex<f64>], factor| Vec::from_iter(shape.iter().map(|c| c * factor));
    if problem.flux.is_upwind() {
        // Each cell's mode is its inflow times f(z h_j/h, ξ)/g(z h_j/h).
        let mut inflow = Complex::new(1.0, 0.0);
        let cell = |z: Complex<f64>| {
            let shape = times(&symbol.pade().shape(z), inflow);
            inflow *= symbol.pade().gain(z);
            shape
        };
        return (0..CELLS).map(|j| z * width(problem, j)).map(cell).collect();
    }
    let shapes = match root.theta {
        Some(theta) => {
            let shape = symbol.shape(theta, z, root.is_physical);
            let turn =
                |j: usize| Complex::new(libm::cos(theta * j as f64), libm::sin(theta * j as f64));
            (0..CELLS).map(|j| times(&shape, turn(j))).collect()
        }
        None => symbol.mode_on(z, &Vec::from_iter((0..problem.cells()).map(|j| width(problem, j)))),
    };
    let at_left: Complex<f64> =
        shapes[0].iter().zip([1.0, -1.0].iter().cycle()).map(|(c, sign)| c * sign).sum();
    let scale = if at_left.norm_sqr() > 0.0 { at_left.inv() } else { 1.0.into() };
    shapes.iter().cycle().take(CELLS).map(|shape| times(shape, scale)).collect()
}

/// The mode across each of those cells, against the distance downwind in units of h.
fn cells(problem: &Problem, root: Root) -> Vec<Vec<(f64, Complex<f64>)>> {
    let (mut left, mut cells) = (0.0, Vec::new());
    for (j, shape) in coefficients(problem, root).into_iter().enumerate() {
        let re = Series::new(shape.iter().map(|c| c.re).collect());
        let im = Series::new(shape.iter().map(|c| c.im).collect());
        let value = |(xi, re): Point| {
            (left + width(problem, j) * (xi + 1.0) / 2.0, Complex::new(re, im.at(xi)))
        };
        cells.push(over_cell(|xi| re.at(xi)).into_iter().map(value).collect());
        left += width(problem, j);
    }
    cells
}
