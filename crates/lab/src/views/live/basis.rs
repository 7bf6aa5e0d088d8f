//! The Legendre polynomials, and one cell's solution as a sum of them.

use downwind_core::Series;
use downwind_plot::{Axis, Figure, round_up};

use super::{Live, styles};
use crate::page::{DragEffect, Panel};
use crate::text::short;
use crate::views::{height, over_cell, xi_axis};

pub(super) const LEGENDRE: &str = "legendre";
pub(super) const TERMS: &str = "terms";

impl Live<'_> {
    /// Those of the two figures that `only` asks for.
    pub(super) fn basis_panels(&self) -> impl Iterator<Item = Panel> {
        self.viewing.presentation.only.iter().filter_map(|&id| match id {
            LEGENDRE => Some(self.legendre()),
            TERMS => Some(self.terms()),
            _ => None,
        })
    }

    fn legendre(&self) -> Panel {
        let panel = over_the_cell(LEGENDRE, "Legendre polynomials", 1.2);
        (0..=self.problem.degree)
            .fold(panel, |panel, k| with_term(panel, k, 1.0, &format!("$P_{{{k}}}$")))
    }

    /// The last cell is drawn, because a lesson's numbers come from the last row of a table.
    fn terms(&self) -> Panel {
        let (solution, last) = (&self.frame.state.solution, self.problem.cells() - 1);
        let (coefficients, sum) = (solution.cell(last), over_cell(|xi| solution.at(last, xi)));
        let least =
            height(&sum).max(self.problem.initial.profile.amplitude()).max(f64::MIN_POSITIVE);
        let reach = round_up(1.1 * coefficients.iter().fold(least, |most, c| c.abs().max(most)));
        let mut panel = over_the_cell(TERMS, "The last cell, term by term", reach);
        panel.figure.add(styles::EXACT.points(sum).named("sum $U$"));
        let panel = panel.with_legend(styles::EXACT, "sum $U$");
        coefficients.iter().enumerate().fold(panel, |panel, (k, &c)| {
            let digits = self.rounding.digits_up_to(3, c);
            let shown = if digits == 0 { "0".into() } else { short(c, digits) };
            with_term(panel, k, c, &format!("$c_{{{k}}}$ = {shown}"))
        })
    }
}

fn over_the_cell(id: &'static str, title: &str, reach: f64) -> Panel {
    let mut figure = Figure::new(xi_axis(), Axis::linear(-reach, reach).named("value", "value"));
    figure.add_horizontal(styles::ZERO, 0.0);
    Panel::new(id, title, DragEffect::None, figure)
}

/// Adds the curve of c P_k.
fn with_term(mut panel: Panel, k: usize, c: f64, name: &str) -> Panel {
    let (legendre, (line, _)) = (Series::<f64>::legendre(k), styles::look(k));
    panel.figure.add(line.points(over_cell(|xi| c * legendre.at(xi))).named(name));
    panel.with_legend(line, name)
}
