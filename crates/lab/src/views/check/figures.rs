//! The files' errors beside the lab's, and the difference between the two solutions.

use downwind_core::{Real, Series};
use downwind_plot::{Axis, Figure, Point, round_up};

use super::clear;
use crate::check::Case;
use crate::model::Measure;
use crate::page::{DragEffect, Panel};
use crate::views::convergence::look_of;
use crate::views::{height, styles};

pub(super) const ERRORS: &str = "errors";
pub(super) const DIFFERENCE: &str = "difference";

pub(super) fn errors(cases: &[Case], measures: &[Measure]) -> Panel {
    let curve = |value: &dyn Fn(&Case) -> Option<f64>| -> Vec<Point> {
        cases.iter().filter_map(|case| Some((case.cells() as f64, value(case)?))).collect()
    };
    let own = |measure| curve(&|case| clear(case, measure));
    let lab = |measure| {
        curve(&|case| {
            let rounding = case.lab.rounding(case.settings.viewing.time);
            Some(case.lab_measure(measure))
                .filter(|&error| error > 0.0 && rounding.digits(error) >= 2)
        })
    };
    let values = measures.iter().flat_map(|&measure| [own(measure), lab(measure)].concat());
    let range = values.map(|point| (point.1, point.1)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
    let (meshes, (low, high)) =
        (Vec::from_iter(cases.iter().map(Case::cells)), range.unwrap_or((1e-8, 0.1)));
    let x = Axis::log(meshes[0] as f64 / 1.12, meshes[meshes.len() - 1] as f64 * 1.12);
    let x = x.labelled("N").named("n", "$N$").marked_at(meshes);
    let figure = Figure::new(x, Axis::decades(low, high).named("error", "error"));
    let mut panel = Panel::new(ERRORS, "Errors against $N$", DragEffect::None, figure);
    for &measure in measures {
        let (line, mark) = look_of(measure);
        let name = format!("{}, {}", measure.label(), styles::LABS);
        panel.figure.add(styles::LAB.points(lab(measure)).named(name));
        panel.figure.add(styles::LAB_POINT.points(lab(measure)));
        panel.figure.add(line.points(own(measure)).named(measure.label()));
        panel.figure.add(mark.points(own(measure)));
        panel = panel.with_legend(mark, &measure.label());
    }
    panel.with_legend(styles::LAB, styles::LABS)
}

pub(super) fn difference(case: &Case) -> Panel {
    const TITLE: &str = "Yours less the lab’s";
    let ([own, lab], mesh) = (case.frames(), &case.settings.problem.mesh);
    let intervals = (600 / case.cells()).clamp(2, 60);
    let curve = |j: usize| -> Vec<Point> {
        let coefficients = (0..=case.settings.problem.degree)
            .map(|k| own.coefficient(j, k) - lab.coefficient(j, k));
        let series = Series::new(coefficients.map(Real::to_f64).collect());
        let places = (0..=intervals).map(|i| 2.0 * i as f64 / intervals as f64 - 1.0);
        places.map(|xi| (mesh.cells()[j].x(xi), series.at(xi))).collect()
    };
    let curves = Vec::from_iter((0..case.cells()).map(curve));
    // Rounding is drawn small, so that it is not taken for a shape.
    let reach = round_up(height(curves.iter().flatten()).max(32.0 * case.rounding().0).max(1e-300));
    let x = Axis::linear(mesh.domain().left, mesh.domain().right).named("x", "$x$");
    let mut figure = Figure::new(x, Axis::linear(-reach, reach).named("difference", "difference"));
    figure.add_horizontal(styles::ZERO, 0.0);
    figure.add(styles::DG.scaled(0.75).paths(curves).named(TITLE));
    Panel {
        rounding: Some(case.rounding()),
        ..Panel::new(DIFFERENCE, TITLE, DragEffect::None, figure)
    }
}
