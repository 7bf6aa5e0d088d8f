//! The one table of starts: the ways in which the initial data becomes a DG solution.
//!
//! To add one, give the core's `Projection` its conditions, and add a row here. The `proj` setting,
//! its control, `compare` and the manual's table of keys all go by this list.

use downwind_core::{NumericalFlux, Projection};

#[derive(Debug, PartialEq)]
pub(crate) struct InitialProjection {
    /// Its name in a link, and then other names that are understood.
    pub(crate) names: &'static [&'static str],
    /// What a menu calls it, and the short mark under its stop on the slider.
    pub(crate) label: &'static str,
    pub(crate) mark: &'static str,
    /// What it does, in a newcomer's words.
    pub(crate) gist: &'static str,
    /// What it is, as a phrase of markup.
    pub(crate) words: &'static str,
    projection: Projection,
    pub(crate) finish: Finish,
}

/// What is done to the projected data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Finish {
    Nothing,
    /// Its non-physical modes are removed. That takes a method with modes.
    PhysicalPart,
    /// The core's `Corrector` adds to it. That takes the upwind flux and smooth data.
    Correction,
}

const fn start(
    names: &'static [&'static str],
    [label, mark, gist, words]: [&'static str; 4],
    projection: Projection,
) -> InitialProjection {
    InitialProjection { names, label, mark, gist, words, projection, finish: Finish::Nothing }
}

#[rustfmt::skip]
pub(crate) const PROJECTIONS: &[InitialProjection] = &[
    start(&["l2"], ["L²", "L²", "Starts from the best fit on each cell", "the $L^2$ projection"], Projection::L2),
    start(&["left-radau"], ["Left Radau", "left", "Starts exact at each cell’s left end", "the left-Radau projection"], Projection::LeftRadau),
    start(&["right-radau"], ["Right Radau", "right", "Starts exact at each cell’s right end", "the right-Radau projection"], Projection::RightRadau),
    start(&["equispaced"], ["Equispaced", "equi", "Starts exact at equally spaced points", "interpolation at equally spaced points"], Projection::Equispaced),
    start(&["lobatto", "gauss-lobatto"], ["Lobatto points", "Lob.", "Starts exact at the Lobatto points", "interpolation at the Lobatto points"], Projection::Lobatto),
    start(&["gauss", "gauss-legendre"], ["Gauss points", "Gau.", "Starts exact at the Gauss points", "interpolation at the Gauss points, or integrals taken at those"], Projection::Gauss),
    start(&["radau-points"], ["Radau points", "Rad.", "Starts exact at the Radau points", "interpolation at the Radau points"], Projection::RadauPoints),
    InitialProjection { finish: Finish::PhysicalPart, ..start(&["physical"], ["Physical modes", "phys.", "The best fit, less its non-physical modes", "the physical modes of the $L^2$ projection"], Projection::L2) },
    InitialProjection { finish: Finish::Correction, ..start(&["corrected"], ["Corrected", "corr.", "Starts with the error that it would settle into", "the corrected one"], Projection::RightRadau) },
];

impl InitialProjection {
    /// Its projection. That of the corrected projection is exact at the end by which the wave leaves a cell.
    pub(crate) fn for_flux(&self, flux: NumericalFlux) -> Projection {
        let is_mirrored = self.finish == Finish::Correction && flux.is_leftward();
        if is_mirrored { Projection::LeftRadau } else { self.projection }
    }

    /// The label of the start that a link calls by this name.
    pub(crate) fn label_of(name: &str) -> &str {
        PROJECTIONS.iter().find(|start| start.names[0] == name).map_or(name, |start| start.label)
    }
}
