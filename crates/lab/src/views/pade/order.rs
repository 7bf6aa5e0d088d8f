//! The order of a mode's error at one point of the cell, which the user drags.

use downwind_core::{Complex, Pade, Series, radau_points};
use downwind_plot::{Axis, Dash, Figure, Ink, Style};

use crate::model::Problem;
use crate::page::{DragEffect, Knob, PREDICTED, Panel};
use crate::text::{short, typable, typable_to};
use crate::views::{over_cell, styles, xi_axis};

pub(super) const ERRORS: &str = "order";
pub(super) const PLACE: &str = "point";

/// The knob's step that is nearest to a root moves onto it, so the keyboard reaches every root.
const STEPS: usize = 50;
const SMALLEST_Z: f64 = 1e-3;
/// A slope this far above p+1 shows that a root is near: the leading term is too small to lead yet.
const NEAR_ROOT: f64 = 0.05;

/// The text of the ξ that lies a fraction across the cell, or of a root near it.
pub(super) fn picked(degree: usize, fraction: f64) -> String {
    let xi = 2.0 * fraction - 1.0;
    match radau_points::<f64>(degree)
        .into_iter()
        .find(|root| (root - xi).abs() <= 1.0 / STEPS as f64)
    {
        Some(root) => typable(root, 10),
        None => typable_to(xi, 1e-3),
    }
}

pub(super) struct Point<'a> {
    problem: &'a Problem,
    xi: f64,
    roots: Vec<f64>,
    pade: Pade<f64>,
}

impl<'a> Point<'a> {
    /// A ξ that is a root to the digits of a link is that root.
    pub(super) fn new(problem: &'a Problem, xi: f64) -> Self {
        let roots = radau_points::<f64>(problem.degree);
        Self {
            problem,
            xi: roots.iter().copied().find(|root| (root - xi).abs() < 1e-9).unwrap_or(xi),
            roots,
            pade: Pade::new(problem.degree),
        }
    }

    /// |f/g − e^{z(ξ+1)/2}| for the wave z = iy.
    fn error(&self, xi: f64) -> impl Fn(f64) -> f64 {
        let error = self.pade.error(xi);
        move |y| {
            let error = error(Complex::new(0.0, y));
            libm::hypot(error.re, error.im)
        }
    }

    pub(super) fn slope(&self) -> f64 {
        let error = self.error(self.xi);
        libm::log2(error(2.0 * SMALLEST_Z) / error(SMALLEST_Z))
    }

    pub(super) fn headline(&self) -> String {
        let slope = format!("a mode’s error has slope {:.2}", self.slope());
        match self.roots.iter().position(|&root| root == self.xi) {
            Some(k) if k == self.problem.degree => {
                format!(
                    "At the downwind end {slope}, or $2p+2$: there $f/g$ is a Padé approximant of $e^z$."
                )
            }
            Some(_) => {
                format!("At a Radau root {slope}, or $p+2$. Now drag $ξ$ to the downwind end.")
            }
            None if self.slope() > self.problem.degree as f64 + 1.0 + NEAR_ROOT => format!(
                "This close to a root {slope}, on the way from $p+1$ to the root’s own. Drag $ξ$ onto it."
            ),
            None => format!(
                "Away from the roots the order is $p+1$: {slope}. Drag $ξ$ onto a root, and watch it snap."
            ),
        }
    }

    pub(super) fn errors(&self) -> Panel {
        let p = self.problem.degree;
        let x = Axis::log(SMALLEST_Z, 10.0).labelled("|z|").named("abs_z", "$|z|$");
        let y = Axis::log(self.error(1.0)(SMALLEST_Z) / 10.0, 10.0).named("error", "error");
        let mut figure = Figure::new(x, y);
        let guide = |ink, dash| Style::line(ink, 1.5, dash).tagged(PREDICTED);
        let mut guides = vec![
            (guide(Ink::Label, Dash::Dotted), -1.0, p + 1, "$p+1$"),
            (guide(Ink::Red, Dash::Solid), 1.0, 2 * p + 2, "$2p+2$"),
        ];
        if p > 0 {
            guides.insert(1, (guide(Ink::Orange, Dash::Dashed), self.roots[0], p + 2, "$p+2$"));
        }
        for &(style, xi, order, label) in &guides {
            let first = self.error(xi)(SMALLEST_Z);
            figure.add(
                style
                    .points(vec![
                        (SMALLEST_Z, first),
                        (10.0, first * (10.0 / SMALLEST_Z).powi(order as i32)),
                    ])
                    .named(label),
            );
        }
        figure.end_backdrop();
        let error = self.error(self.xi);
        let curve = (0..=160).map(|i| figure.x.value(f64::from(i) / 160.0)).map(|y| (y, error(y)));
        let title = format!("A mode’s error at $ξ$: slope {:.2}", self.slope());
        figure.add(styles::DG.scaled(1.6).faded(0.85).points(curve.collect()).named(&title));

        let position = ((self.xi + 1.0) / 2.0 * STEPS as f64).round() as usize;
        let knob = Some(Knob {
            id: "xi",
            label: "$ξ$",
            steps: STEPS,
            position,
            reading: short(self.xi, 4),
        });
        let panel = Panel { knob, ..Panel::new(ERRORS, &title, DragEffect::None, figure) };
        guides.into_iter().fold(panel, |panel, (style, .., label)| panel.with_legend(style, label))
    }

    /// R⁻, which is the leading term of the error, with ξ on it.
    pub(super) fn place(&self) -> Panel {
        let (p, radau) = (self.problem.degree, Series::radau(self.problem.degree));
        let mut figure = Figure::new(xi_axis(), Axis::linear(-2.2, 2.2).named("radau", "$R^−(ξ)$"));
        figure.add_horizontal(styles::ZERO, 0.0);
        figure.add(styles::RADAU_POLYNOMIAL.points(over_cell(|xi| radau.at(xi))).named("$R^−$"));
        figure.end_backdrop();
        figure.add_verticals(styles::DG.tagged(""), [self.xi]);
        let on_axis = |roots: &[f64]| roots.iter().map(|&xi| (xi, 0.0)).collect();
        figure
            .add(styles::RADAU_POINT.scaled(1.3).points(on_axis(&self.roots[..p])).named("roots"));
        figure.add(
            styles::DOWNWIND_POINT.scaled(1.3).points(on_axis(&self.roots[p..])).named("downwind"),
        );
        Panel::new(PLACE, "Drag $ξ$ along the cell", DragEffect::Pick, figure)
            .with_legend(styles::RADAU_POLYNOMIAL, "$R^−$")
            .with_legend(styles::RADAU_POINT, "roots")
    }
}
