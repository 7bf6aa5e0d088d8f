//! What the Live view adds where there is viscosity: the error of the gradient q, along the domain and on every
//! cell, and the sentence that speaks of both errors.

use downwind_core::{Measures, Viscous};
use downwind_plot::{Axis, Figure, round_up};

use super::headline::times;
use super::{Live, history, overlay, profiles, styles};
use crate::catalog::ViewInfo;
use crate::model::{MAX_PECLET, Rounding, SHAPE, SlopeErrors};
use crate::page::{CARD, DragEffect, Page, Panel};
use crate::text::short;
use crate::views::{SimpleForm, View, xi_axis};

pub(super) const ERROR: &str = "qerror";
pub(super) const OVERLAY: &str = "qcells";

const TITLES: [&str; 2] = ["Gradient’s error $q − u_x$", "Every cell’s error in $q$"];

pub(crate) const VIEW: View = View {
    info: ViewInfo {
        parts: &[
            overlay::ID,
            OVERLAY,
            profiles::ERROR,
            ERROR,
            history::ID,
            profiles::SOLUTION,
            CARD,
        ],
        ..super::VIEW.info
    },
    simple: Some(SimpleForm {
        parts: &[overlay::ID, OVERLAY, history::ID, profiles::SOLUTION],
        layout: r#""solution history" minmax(0, 1fr) "overlay qcells" minmax(0, 1fr) "overlay qcells" minmax(0, 1fr)
            / minmax(0, 1fr) minmax(0, 1fr)"#,
        preface: "For diffusion the method keeps a gradient q beside the solution. Watch every cell’s error in the \
            two: with LDG each comes to cross zero at its own points, and those mirror each other.",
    }),
    page: |scene| Some(Page { layout: LAYOUT.into(), ..super::page(scene)? }),
    ..super::VIEW
};

const LAYOUT: &str = r#""solution overlay qcells" minmax(0, 24fr) "error overlay qcells" minmax(0, 25fr)
    "qerror card card" minmax(0, 25fr) "history card card" minmax(0, 26fr)
    / minmax(0, 52fr) minmax(18rem, 24fr) minmax(18rem, 24fr)"#;

/// How many times smaller an error is at its Radau points than in L².
fn pinch(measures: &Measures) -> f64 {
    measures.l2 / measures.radau
}

impl Live<'_> {
    pub(super) fn gradient_panels(&self) -> Vec<Panel> {
        let has_viscosity = self.problem.theory().diffusion().is_some();
        let empty =
            |why| vec![Panel::empty(ERROR, TITLES[0], why), Panel::empty(OVERLAY, TITLES[1], why)];
        let Some(errors) = &self.errors.gradient else {
            return match has_viscosity {
                true => empty("At this time the exact solution has no slope that can be measured."),
                false if self.viewing.presentation.only.is_empty() => Vec::new(),
                false => empty("Only a problem with viscosity has a gradient q."),
            };
        };
        let rounding = Rounding(self.rounding.0 * self.errors.slope_gain);
        // The axis halves as the error fades, and so stands still in between.
        let first = self
            .initial
            .cells()
            .and_then(|it| it.gradient.as_ref())
            .map_or(1.0, |it| it.measures.max);
        let (first, present) = (
            round_up(first.max(f64::MIN_POSITIVE)),
            errors.measures.max.max(32.0 * rounding.0).max(1e-300),
        );
        let reach = first * libm::exp2(libm::log2(present / first).ceil());
        let axis = Axis::linear(-reach, reach).named("gradient_error", "$q − u_x$");
        let panels =
            [self.gradient_along_domain(errors, axis.clone()), self.gradient_overlay(errors, axis)];
        panels.map(|panel| Panel { rounding: Some(rounding), ..panel }).into()
    }

    fn gradient_along_domain(&self, errors: &SlopeErrors, axis: Axis) -> Panel {
        let mut panel = Panel::new(
            ERROR,
            TITLES[0],
            DragEffect::Pan,
            self.error_figure(&errors.cells, axis, TITLES[0]),
        );
        if !self.radau_points.is_empty() {
            self.add_marks(&mut panel, &errors.cells, ["mirrored points", "upwind"]);
        }
        panel
    }

    fn gradient_overlay(&self, errors: &SlopeErrors, axis: Axis) -> Panel {
        let (flux, mut figure) = (self.problem.flux.mirrored(), Figure::new(xi_axis(), axis));
        let (points, end) = (self.radau_points.iter().map(|xi| -xi), flux.downwind_end());
        figure.add_verticals(styles::ROOT, points.clone());
        figure.add_horizontal(styles::ZERO, 0.0);
        figure.end_backdrop();
        let curve = self.cell_curve_style();
        let layers = self.cell_layers(
            &errors.cells,
            |cell, xi| cell.at(xi),
            curve,
            styles::BAND.faded(0.15),
        );
        layers.into_iter().for_each(|layer| figure.add(layer.named("now")));
        let mut panel =
            Panel::new(OVERLAY, TITLES[1], DragEffect::None, figure).with_legend(curve, "now");
        if self.radau_points.is_empty() {
            return panel;
        }
        let name = "mirrored shape";
        panel.figure.add(
            self.dashed(&flux.error_shape(self.problem.degree), errors.measures.max).named(name),
        );
        panel.figure.add(
            styles::RADAU_POINT
                .scaled(1.4)
                .points(points.filter(|&xi| xi != end).map(|xi| (xi, 0.0)).collect()),
        );
        panel.figure.add(styles::DOWNWIND_POINT.scaled(1.4).points(vec![(end, 0.0)]));
        panel.with_legend(styles::RADAU_POLYNOMIAL, name)
    }

    /// What the errors of u and of q show, where there is viscosity and that is more than the Radau shape of u.
    pub(super) fn diffusion_sentence(&self) -> Option<String> {
        let (method, scales) =
            (self.settings.kind.diffusion()?.method(), self.problem.theory().diffusion()?);
        let (own, gradient) =
            (&self.frame.measures, self.errors.gradient.as_ref().map(|it| &it.measures));
        let (l2, is_early) =
            (self.rounding.shown(own.l2), self.frame.state.time < scales.cell_time / 4.0);
        Some(match method {
            Viscous::Naive => format!("The error is {l2} in $L^2$. The naive scheme is not consistent, so no mesh takes that to 0."),
            Viscous::Ldg if is_early && self.findings.roughness.is_none() => {
                "Watch each cell’s error in $u$ bend toward the dashed polynomial, and that in $q$ toward its mirror image.".into()
            }
            Viscous::Ldg if !self.findings.has_radau_shape() || self.rounding.digits(own.radau) == 0 => return None,
            Viscous::Ldg if pinch(gradient?) > SHAPE => format!(
                "The errors of $u$ and of $q$ have mirrored shapes, and at their own points are {} and {} times smaller than in $L^2$.",
                times(pinch(own)),
                times(pinch(gradient?))
            ),
            Viscous::Ldg if scales.peclet > MAX_PECLET && self.problem.convective.is_upwind() => format!(
                "The error of $u$ has the dashed shape. That of $q$ has its mirror image only at a small cell Péclet number, and this is {}.",
                short(scales.peclet, 2)
            ),
            Viscous::Ldg => "The error of $u$ has the dashed shape, but that of $q$ does not have its mirror image.".into(),
            _ => match self.gain() {
                Some(gain) => format!("This method has no Radau points, but on the faces its error is {gain} times smaller than in $L^2$."),
                None => format!("This method has no Radau points. Its error is {l2} in $L^2$, and {} on the faces.", self.rounding.shown(own.trace)),
            },
        })
    }
}
