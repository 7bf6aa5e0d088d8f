//! One look for each thing, in every picture. No two things differ by colour alone.

use downwind_plot::{Dash, Ink, Marker, Style};

use crate::model::Problem;
use crate::page::{MARK, PREDICTED, SUBJECT};

pub(super) const DG: Style = Style::line(Ink::Blue, 2.0, Dash::Solid).tagged(SUBJECT);
/// Every other cell, so that the cells can be told apart where they meet with no visible jump.
pub(super) const DG_ODD: Style = Style::line(Ink::Sky, 2.0, Dash::Solid).tagged(SUBJECT);
pub(super) const EXACT: Style = Style::line(Ink::Grey, 6.0, Dash::Solid).faded(0.4);
pub(super) const JUMP: Style = Style::line(Ink::Blue, 1.25, Dash::Dotted);
/// All the curves that are too many to draw one by one.
pub(super) const BAND: Style = Style::area(Ink::Blue).faded(0.55).tagged(SUBJECT);

pub(super) const RADAU_POINT: Style = Style::mark(Ink::Orange, Marker::Circle, 3.4).tagged(MARK);
pub(super) const DOWNWIND_POINT: Style = Style::mark(Ink::Red, Marker::Diamond, 3.4).tagged(MARK);
pub(super) const RADAU_POLYNOMIAL: Style = Style::line(Ink::Text, 2.0, Dash::Dashed).tagged(MARK);
pub(super) const GHOST: Style = Style::line(Ink::Grey, 1.0, Dash::Solid).faded(0.45);

pub(super) const DOWNWIND_CURVE: Style = Style::line(Ink::Red, 2.25, Dash::Solid).tagged(SUBJECT);
pub(super) const RADAU_CURVE: Style = Style::line(Ink::Orange, 2.0, Dash::Dashed);
pub(super) const L2_CURVE: Style = Style::line(Ink::Blue, 2.5, Dash::Dotted);

/// The error at the cell's end, once a biased flux has made that an ordinary point.
pub(super) const END_CURVE: Style = Style::line(Ink::Label, 1.75, Dash::Solid);
/// The errors of the recovered and of the filtered solution.
pub(super) const RECOVERED: Style = Style::line(Ink::Green, 2.0, Dash::Dotted);
pub(super) const FILTERED: Style = Style::line(Ink::Purple, 2.5, Dash::Solid).tagged(SUBJECT);

pub(super) const EDGE: Style = Style::line(Ink::Faint, 1.0, Dash::Solid);
pub(super) const ROOT: Style = EDGE.tagged(MARK);
pub(super) const ZERO: Style = Style::line(Ink::Grey, 1.0, Dash::Solid);
pub(super) const CURSOR: Style = Style::line(Ink::Text, 1.0, Dash::Solid);
pub(super) const PROBED: Style = Style::line(Ink::Text, 2.25, Dash::Solid);
pub(super) const PROBE: Style = Style::mark(Ink::Text, Marker::Square, 3.0);

pub(super) const PREDICTION: Style = Style::line(Ink::Text, 1.25, Dash::Dashed).tagged(PREDICTED);
pub(super) const SETTLING: Style = Style::line(Ink::Label, 1.5, Dash::Dotted).tagged(PREDICTED);

pub(super) const PHYSICAL: Style = Style::mark(Ink::Blue, Marker::Diamond, 3.2).tagged(SUBJECT);
pub(super) const PHYSICAL_CURVE: Style = Style::line(Ink::Blue, 2.25, Dash::Solid).tagged(SUBJECT);
pub(super) const NONPHYSICAL: Style = Style::mark(Ink::Purple, Marker::Circle, 3.2).tagged(SUBJECT);
pub(super) const NONPHYSICAL_CURVE: Style =
    Style::line(Ink::Purple, 1.5, Dash::Solid).tagged(SUBJECT);
/// The initial error in the physical modes.
pub(super) const LASTING: Style = Style::mark(Ink::Green, Marker::Square, 3.2).tagged(SUBJECT);
pub(super) const LASTING_CURVE: Style = Style::line(Ink::Green, 2.25, Dash::Dotted);
pub(super) const DRIFT_CURVE: Style = Style::line(Ink::Sky, 1.75, Dash::Dashed);
pub(super) const UNSTABLE: Style = Style::mark(Ink::Red, Marker::Triangle, 3.8).tagged(SUBJECT);
pub(super) const PICKED: Style = Style::mark(Ink::Orange, Marker::Circle, 8.0).faded(0.55);
pub(super) const CROSS: Style = Style::mark(Ink::Text, Marker::Cross, 3.6);

/// The lab's own result, beside that of another code.
pub(super) const LABS: &str = "the lab’s";
pub(super) const LAB: Style = Style::line(Ink::Grey, 5.0, Dash::Solid).faded(0.35);
pub(super) const LAB_POINT: Style = Style::mark(Ink::Grey, Marker::Circle, 5.5).faded(0.35);
pub(super) const LAB_CURVE: Style = Style::line(Ink::Text, 1.25, Dash::Dotted);

/// What a legend calls the two kinds of point: the roots, and the place with the highest order.
pub(super) fn point_names(problem: &Problem) -> [&'static str; 2] {
    let roots = if problem.flux.is_upwind() && problem.flux.is_galerkin() {
        "Radau points"
    } else {
        "roots of $R$"
    };
    [roots, if problem.theory().trace_is_downwind() { "downwind" } else { "numerical flux" }]
}

/// The line and the mark of the i-th curve. No two of the first thirty share ink and shape.
pub(super) fn look(i: usize) -> (Style, Style) {
    let ink =
        [Ink::Red, Ink::Orange, Ink::Blue, Ink::Sky, Ink::Label, Ink::Green, Ink::Purple][i % 7];
    let marker =
        [Marker::Diamond, Marker::Circle, Marker::Square, Marker::Triangle, Marker::Cross][i % 5];
    (
        Style::line(ink, 2.0, [Dash::Solid, Dash::Dashed, Dash::Dotted][i / 7 % 3]).tagged(SUBJECT),
        Style::mark(ink, marker, 3.6).tagged(SUBJECT),
    )
}
