//! The key picture for the derivative: every cell's ε_x over the reference cell, with R′.

use downwind_plot::{Axis, Figure, round_up};

use super::{Live, styles};
use crate::model::{Rounding, SlopeErrors};
use crate::page::{DragEffect, Panel};
use crate::views::xi_axis;

pub(super) const ID: &str = "derivative";

const TITLE: &str = "Every cell’s error in the derivative";
const SHAPE: &str = "$R′$";
const MARKS: &str = "roots of $R′$";

impl Live<'_> {
    pub(super) fn derivative(&self) -> Panel {
        let (Some(SlopeErrors { cells, measures: now, .. }), Some(first)) =
            (self.errors.slopes(), self.initial.cells().and_then(|errors| errors.slopes()))
        else {
            return Panel::empty(
                ID,
                TITLE,
                "The exact solution jumps or is infinitely steep, so it has no slope.",
            );
        };
        let (flux, degree) = (self.problem.flux, self.problem.degree);
        let rounding = Rounding(self.rounding.0 * self.errors.slope_gain);
        // The settled error is rarely over twice the start's, so this stands still while time runs.
        let reach = round_up((2.0 * first.measures.max).max(now.max).max(32.0 * rounding.0));
        let mut figure =
            Figure::new(xi_axis(), Axis::linear(-reach, reach).named("slope_error", "$ε_x$"));
        let radau_points = flux.slope_points::<f64>(degree);
        figure.add_verticals(styles::ROOT, radau_points.iter().copied());
        figure.add_horizontal(styles::ZERO, 0.0);
        figure.end_backdrop();

        let (curve, band) = (self.cell_curve_style(), styles::BAND.faded(0.15));
        self.cell_error_layers(cells, curve, band)
            .into_iter()
            .for_each(|layer| figure.add(layer.named("$ε_x$")));
        figure.add(self.dashed(&flux.error_shape(degree).derivative(), now.max).named(SHAPE));
        let on_axis = radau_points.into_iter().map(|xi| (xi, 0.0)).collect();
        figure.add(styles::RADAU_POINT.scaled(1.4).points(on_axis).named(MARKS));
        Panel { rounding: Some(rounding), ..Panel::new(ID, TITLE, DragEffect::None, figure) }
            .with_legend(curve, "$ε_x$")
            .with_legend(styles::RADAU_POLYNOMIAL, SHAPE)
            .with_legend(styles::RADAU_POINT, MARKS)
    }
}
