//! The one table of initial projections: the ways in which the initial condition becomes a DG solution.
//!
//! To add one, give the core's `Projection` its conditions, and add a row here. The `proj` setting,
//! its control, `compare` and the manual's table of keys all go by this list.

use downwind_core::{NumericalFlux, Projection};

#[derive(Debug, PartialEq)]
pub(crate) struct InitialProjection {
    /// Its name in a link, and then other names that are understood.
    pub(crate) names: &'static [&'static str],
    /// What a menu calls it.
    pub(crate) label: &'static str,
    /// What it does, in a newcomer's words.
    pub(crate) gist: &'static str,
    /// What it is, as a phrase of markup.
    pub(crate) words: &'static str,
    projection: Projection,
    pub(crate) finish: Finish,
}

/// What is done to the projected initial condition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Finish {
    Nothing,
    /// Its non-physical modes are removed. That takes a method with modes.
    PhysicalPart,
    /// The core's `Corrector` adds to it. That takes the upwind flux and a smooth initial condition.
    Correction,
}

const fn row(
    names: &'static [&'static str],
    [label, gist, words]: [&'static str; 3],
    projection: Projection,
) -> InitialProjection {
    InitialProjection { names, label, gist, words, projection, finish: Finish::Nothing }
}

#[rustfmt::skip]
pub(crate) const PROJECTIONS: &[InitialProjection] = &[
    row(&["l2"], ["L²", "The best fit on each cell", "the $L^2$ projection"], Projection::L2),
    row(&["left-radau"], ["Left Radau", "Exact at each cell’s left end", "the left-Radau projection"], Projection::LeftRadau),
    row(&["right-radau"], ["Right Radau", "Exact at each cell’s right end", "the right-Radau projection"], Projection::RightRadau),
    row(&["equispaced"], ["Equispaced", "Exact at equally spaced points", "interpolation at equally spaced points"], Projection::Equispaced),
    row(&["lobatto", "gauss-lobatto"], ["Lobatto points", "Exact at the Lobatto points", "interpolation at the Lobatto points"], Projection::Lobatto),
    row(&["gauss", "gauss-legendre"], ["Gauss points", "Exact at the Gauss points", "interpolation at the Gauss points, or integrals taken at those"], Projection::Gauss),
    row(&["radau-points"], ["Radau points", "Exact at the Radau points", "interpolation at the Radau points"], Projection::RadauPoints),
    InitialProjection { finish: Finish::PhysicalPart, ..row(&["physical"], ["Physical modes", "The best fit, less its non-physical modes", "the physical modes of the $L^2$ projection"], Projection::L2) },
    InitialProjection { finish: Finish::Correction, ..row(&["corrected"], ["Corrected", "Has the error that it would settle into", "the corrected one"], Projection::RightRadau) },
];

impl InitialProjection {
    /// Its projection. That of the corrected projection is exact at the end by which the wave leaves a cell.
    pub(crate) fn for_flux(&self, flux: NumericalFlux) -> Projection {
        let is_mirrored = self.finish == Finish::Correction && flux.is_leftward();
        if is_mirrored { Projection::LeftRadau } else { self.projection }
    }

    /// The label of the projection that a link calls by this name.
    pub(crate) fn label_of(name: &str) -> &str {
        PROJECTIONS.iter().find(|it| it.names[0] == name).map_or(name, |it| it.label)
    }
}
