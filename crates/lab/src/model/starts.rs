//! The one table of starts: the ways in which the initial data becomes a DG solution.
//!
//! To add one, give the core's `Projection` its conditions, and add a row here. The `proj` setting,
//! its control, `compare` and the manual's table of keys all go by this list.

use downwind_core::Projection;

#[derive(Debug, PartialEq)]
pub(crate) struct Start {
    /// Its name in a link, and then other names that are understood.
    pub(crate) names: &'static [&'static str],
    /// What a menu calls it, and the short mark under its stop on the slider.
    pub(crate) label: &'static str,
    pub(crate) mark: &'static str,
    pub(crate) projection: Projection,
    /// Whether the non-physical modes are removed after the projection. That takes a method with modes.
    pub(crate) is_physical: bool,
}

const fn start(
    names: &'static [&'static str],
    label: &'static str,
    mark: &'static str,
    projection: Projection,
) -> Start {
    Start { names, label, mark, projection, is_physical: false }
}

pub(crate) const STARTS: &[Start] = &[
    start(&["l2"], "L²", "L²", Projection::L2),
    start(&["left-radau"], "Left Radau", "left", Projection::LeftRadau),
    start(&["right-radau"], "Right Radau", "right", Projection::RightRadau),
    start(&["equispaced"], "Equispaced", "equi", Projection::Equispaced),
    start(&["lobatto", "gauss-lobatto"], "Lobatto points", "Lob.", Projection::Lobatto),
    start(&["gauss", "gauss-legendre"], "Gauss points", "Gau.", Projection::Gauss),
    start(&["radau-points"], "Radau points", "Rad.", Projection::RadauPoints),
    Start { is_physical: true, ..start(&["physical"], "Physical modes", "phys.", Projection::L2) },
];

impl Start {
    /// The label of the start that a link calls by this name.
    pub(crate) fn label_of(name: &str) -> &str {
        STARTS.iter().find(|start| start.names[0] == name).map_or(name, |start| start.label)
    }
}
