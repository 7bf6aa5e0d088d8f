//! The views. Each is a few functions of the settings and their run.
//!
//! To add one, write its module with a [`View`], and list that in [`VIEWS`].

mod cache;
pub(crate) mod check;
mod convergence;
mod dispersion;
mod drawing;
pub(crate) mod live;
mod modes;
mod out_of_scope;
mod pade;
mod paper;
mod sketch;
mod styles;
mod view;

use std::sync::LazyLock;

pub(crate) use cache::Cache;
use drawing::{Tip, coordinates, height, over_cell, xi_axis};
use view::Numbers;
pub(crate) use view::{Pointer, Scene, SimpleForm, View};

use crate::catalog::{Catalog, Spec, ViewInfo};
use crate::settings::Settings;

/// In the order of their tabs.
static VIEWS: &[View] = &[
    live::VIEW,
    modes::VIEW,
    dispersion::VIEW,
    pade::VIEW,
    convergence::VIEW,
    paper::VIEW,
    check::VIEW,
];

pub(crate) static CATALOG: LazyLock<Catalog> =
    LazyLock::new(|| Catalog::new(VIEWS.iter().map(|view| &view.info).collect()));

/// Every setting, in the order of a link.
pub fn specs() -> &'static [Spec] {
    &CATALOG.specs
}

/// The view that settings which were read with [`CATALOG`] have chosen, or what stands in for it where
/// their problem is beyond it.
pub(crate) fn chosen(settings: &Settings) -> &'static View {
    let view = named(settings.viewing.view);
    let (is_2d, bands) = (settings.problem.dimensions() > 1, settings.problem.bands());
    let is_beyond = view.periodic_values.is_some()
        && (is_2d || settings.problem.equation.departure().is_some());
    let has_own_modes = bands.is_some_and(|bands| bands.are_exact);
    match view.info.name {
        "modes" if has_own_modes => &modes::of_bands::VIEW,
        "dispersion" if has_own_modes => view,
        _ if is_beyond || is_2d && view.info.is_check => &out_of_scope::VIEW,
        "live" if is_2d => &live::plane::VIEW,
        "live" if settings.kind.diffusion().is_some() => &live::diffusion::VIEW,
        "live" if settings.kind.waves().is_some() => &live::waves::VIEW,
        _ => view,
    }
}

fn named(info: &ViewInfo) -> &'static View {
    VIEWS
        .iter()
        .find(|view| view.info.name == info.name)
        .expect("the catalog lists only these views")
}
