//! |f/g − e^z| over the complex plane, with the zeros and the poles.

use downwind_core::{Complex, Pade};
use downwind_plot::{Axis, Dash, Field, Figure, Ink, Marker, Style};

use crate::model::Problem;
use crate::page::{DragEffect, Panel};
use crate::text::{complex, scientific, superscript};
use crate::views::{Pointer, Tip, styles};

pub(super) const ID: &str = "plane";

const ZERO: Style = Style::mark(Ink::Orange, Marker::Circle, 3.8);
const CONTOUR: Style = Style::line(Ink::Blue, 1.0, Dash::Solid).faded(0.6);
const LEVELS: i32 = 6;
/// Each level adds this much ink to those around it.
const TINT: f64 = 0.16;

pub(super) fn panel(problem: &Problem) -> Panel {
    let pade = Pade::<f64>::new(problem.degree);
    let error = pade.error(1.0);
    let [zeros, poles] = [pade.zeros(), pade.poles()]
        .map(|roots| roots.iter().map(|z| (z.re, z.im)).collect::<Vec<_>>());
    let reach = 1.2 * zeros.iter().chain(&poles).fold(2.0, |most, z| z.0.hypot(z.1).max(most));
    let axis = Axis::linear(-reach, reach);
    let mut figure = Figure::new(
        axis.clone().labelled("Re z").named("re", "Re $z$"),
        axis.labelled("Im z").named("im", "Im $z$"),
    );

    let digits = Field::mirrored(&figure.x, &figure.y, 120, |re, im| {
        -0.5 * libm::log10(error(Complex::new(re, im)).norm_sqr().max(1e-300))
    });
    // A higher degree gains digits faster toward the origin.
    let spacing = (problem.degree as i32 + 2) / 2;
    let bound = |level: i32| match level {
        0 => "< 1".into(),
        _ => format!("< 10{}", superscript(-level * spacing)),
    };
    for level in 0..LEVELS {
        let outlines = digits.above(f64::from(level * spacing));
        figure.add(Style::area(Ink::Blue).faded(TINT).paths(outlines.clone()));
        figure.add(CONTOUR.paths(outlines).named(bound(level)));
    }
    figure.add_verticals(styles::ZERO, [0.0]);
    figure.add(ZERO.points(zeros).named("zeros"));
    figure.add(styles::CROSS.points(poles).named("poles"));
    figure.end_backdrop();

    let panel = Panel::new(ID, "$|f/g − e^z|$", DragEffect::None, figure)
        .with_legend(ZERO, "zeros")
        .with_legend(styles::CROSS, "poles");
    [0, 2, 4].into_iter().fold(panel, |panel, level| {
        let tint = Style::area(Ink::Blue).faded(1.0 - (1.0 - TINT).powi(level + 1));
        panel.with_legend(tint, &bound(level))
    })
}

pub(super) fn probe(problem: &Problem, panel: &Panel, pointer: &Pointer) -> Tip {
    let z = Complex::new(panel.figure.x.value(pointer.x), panel.figure.y.value(pointer.y));
    let error = Pade::<f64>::new(problem.degree).error(1.0)(z);
    vec![
        ("$z$".into(), complex(z, 3)),
        ("$|f/g − e^z|$".into(), scientific(error.re.hypot(error.im), 3)),
    ]
}
