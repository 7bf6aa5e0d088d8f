//! Small things that the figures of several views share.

use downwind_plot::{Axis, Point};

use super::view::Pointer;
use crate::page::Panel;
use crate::text::short;

/// Rows of a name and a value, for the pointer.
pub(super) type Tip = Vec<(String, String)>;

/// The axis of the reference cell.
pub(super) fn xi_axis() -> Axis {
    Axis::linear(-1.0, 1.0).labelled("ξ").named("xi", "$ξ$")
}

/// The graph of `f` over the reference cell.
pub(super) fn over_cell(f: impl Fn(f64) -> f64) -> Vec<Point> {
    (-60..=60)
        .map(|i| libm::sin(f64::from(i) * std::f64::consts::PI / 120.0))
        .map(|xi| (xi, f(xi)))
        .collect()
}

/// The largest |y|.
pub(super) fn height<'a>(points: impl IntoIterator<Item = &'a Point>) -> f64 {
    points.into_iter().fold(0.0, |most, point| point.1.abs().max(most))
}

/// Where the pointer is, for a figure that has nothing better to say.
pub(super) fn coordinates(pointer: Option<&Pointer>, panels: &[Panel]) -> Tip {
    let under = |pointer: &Pointer| {
        let panel =
            panels.iter().find(|panel| panel.id == pointer.figure && panel.why_empty.is_empty())?;
        let (x, y) = (panel.figure.x.value(pointer.x), panel.figure.y.value(pointer.y));
        let [across, up] = [&panel.figure.x, &panel.figure.y].map(|axis| axis.title().to_owned());
        Some(vec![(across, short(x, 3)), (up, short(y, 3))])
    };
    pointer.and_then(under).unwrap_or_default()
}
