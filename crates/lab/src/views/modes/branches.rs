//! The frequencies as functions of θ: dispersion, dissipation, and the orders of their errors.

use std::f64::consts::PI;

use downwind_core::Complex;
use downwind_plot::{Axis, Figure, Point, Style};

use crate::model::{Problem, Root};
use crate::page::{DragEffect, PREDICTED, Panel};
use crate::views::{height, styles};

pub(super) const DISPERSION: &str = "dispersion";
pub(super) const DISSIPATION: &str = "dissipation";
pub(super) const SLOPES: &str = "slopes";
const GUIDE: Style = styles::EXACT.tagged(PREDICTED);
const INTERVALS: u32 = 96;

/// For θ from 0 to π, the p+1 roots in a steady order, the physical one first.
pub(super) struct Branches(Vec<(f64, Vec<Complex<f64>>)>);

impl Branches {
    pub(super) fn new(problem: &Problem) -> Self {
        let mut roots = Vec::new();
        let wave = |theta: f64| {
            roots = problem.theory().symbol.frequencies(theta, &roots);
            (theta, roots.clone())
        };
        Self((0..=INTERVALS).map(|i| PI * f64::from(i) / f64::from(INTERVALS)).map(wave).collect())
    }

    /// One curve for each branch.
    fn curves(&self, point: impl Fn(f64, Complex<f64>) -> Point) -> Vec<Vec<Point>> {
        let branch =
            |m: usize| self.0.iter().map(|(theta, roots)| point(*theta, roots[m])).collect();
        (0..self.0[0].1.len()).map(branch).collect()
    }

    /// The curves that the spectrum of any uniform mesh lies on.
    pub(super) fn in_plane(&self) -> Vec<Vec<Point>> {
        [1.0, -1.0].into_iter().flat_map(|sign| self.curves(|_, z| (z.re, sign * z.im))).collect()
    }

    pub(super) fn dispersion(&self) -> Panel {
        let curves = self.curves(|theta, z| (theta, z.im));
        let reach = 1.1 * height(curves.iter().flatten()).max(PI);
        let mut figure =
            Figure::new(theta_axis(), Axis::linear(-reach, reach).named("im", "Im $z$"));
        figure.add(styles::EXACT.points(vec![(0.0, 0.0), (PI, PI)]).named("exact"));
        panel(DISPERSION, "Dispersion Im $z$", figure, curves).with_legend(styles::EXACT, "exact")
    }

    /// On a logarithmic axis, or the others would flatten the physical mode.
    pub(super) fn dissipation(&self) -> Panel {
        let curves = self.curves(|theta, z| (theta, z.re));
        if height(curves.iter().flatten()) == 0.0 {
            return Panel::empty(
                DISSIPATION,
                "Dissipation Re $z$",
                "The central flux damps no mode.",
            );
        }
        let y = Axis::log(curves[0][curves[0].len() / 12].1, 4.0 * height(curves.iter().flatten()));
        panel(
            DISSIPATION,
            "Dissipation Re $z$",
            Figure::new(theta_axis(), y.named("re", "Re $z$")),
            curves,
        )
    }
}

pub(super) fn theta_axis() -> Axis {
    in_theta(Axis::linear(0.0, PI))
}

fn in_theta(axis: Axis) -> Axis {
    axis.labelled("θ").named("theta", "$θ$")
}

fn panel(id: &'static str, title: &str, mut figure: Figure, mut curves: Vec<Vec<Point>>) -> Panel {
    figure.add(styles::NONPHYSICAL_CURVE.paths(curves.split_off(1)).named("others"));
    figure.add(styles::PHYSICAL_CURVE.paths(curves).named("physical"));
    figure.end_backdrop();
    Panel::new(id, title, DragEffect::None, figure)
        .with_legend(styles::PHYSICAL_CURVE, "physical")
        .with_legend(styles::NONPHYSICAL_CURVE, "others")
}

/// Shows a mode on its branch. One of negative θ is shown by its mirror image.
pub(super) fn mark(panels: &mut [Panel], root: Root) {
    let Some(theta) = root.theta else { return };
    for panel in panels.iter_mut().filter(|panel| panel.why_empty.is_empty()) {
        let value = match panel.id {
            DISPERSION => theta.signum() * root.z.im,
            DISSIPATION => root.z.re,
            _ => continue,
        };
        panel.figure.add(styles::PICKED.scaled(0.7).points(vec![(theta.abs(), value)]));
    }
}

/// The errors of the physical mode on log–log axes, with the slopes that they measure.
pub(super) fn slopes(problem: &Problem) -> Panel {
    let (x, drift) = (in_theta(Axis::log(0.01, PI)), problem.theory().symbol.drift());
    let errors: Vec<(f64, Complex<f64>)> = (0..=60)
        .map(|i| x.value(f64::from(i) / 60.0).min(PI))
        .map(|theta| (theta, drift(theta, problem.theory().symbol.frequencies(theta, &[])[0])))
        .collect();
    let mut panel = Panel::new(
        SLOPES,
        "Error $z − iθ$",
        DragEffect::None,
        Figure::new(
            x,
            Axis::log(errors[0].1.im.abs() / 3.0, 10.0).named("error", "size of the error"),
        ),
    );
    let (p, is_central) = (problem.degree as i32, problem.flux.is_central());
    // The central flux has no dissipation, and at odd p its dispersion is two orders worse (Ainsworth).
    // Any other correction than DG's costs the dispersion two orders, and the dissipation none.
    let (orders, dispersion) = match (is_central, problem.flux.is_galerkin(), p % 2) {
        (false, true, _) => ("$2p+2$, $2p+3$", 2 * p + 3),
        (false, false, _) => ("$2p+2$, $2p+1$", 2 * p + 1),
        (true, true, 0) => ("$2p+3$", 2 * p + 3),
        (true, ..) => ("$2p+1$", 2 * p + 1),
    };
    let parts = [
        ("Re", styles::PHYSICAL_CURVE, 2 * p + 2, Complex::new(1.0, 0.0)),
        ("Im", styles::RADAU_CURVE.scaled(1.1), dispersion, Complex::new(0.0, -1.0)),
    ];
    for (name, style, order, unit) in parts.into_iter().skip(is_central.into()) {
        let curve: Vec<Point> =
            errors.iter().map(|&(theta, error)| (theta, (error * unit).re.abs())).collect();
        let (first, second) = (curve[0], curve[1]);
        let measured = libm::log(second.1 / first.1) / libm::log(second.0 / first.0);
        panel.figure.add(
            GUIDE.points(vec![first, (PI, first.1 * (PI / first.0).powi(order))]).named(orders),
        );
        let label = format!("{name}: slope {measured:.2}");
        panel.figure.add(style.points(curve).named(&label));
        panel = panel.with_legend(style, &label);
    }
    panel.with_legend(GUIDE, orders)
}
