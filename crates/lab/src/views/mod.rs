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
    let is_2d = settings.problem.dimensions() > 1;
    let is_beyond = view.periodic_values.is_some()
        && (is_2d || settings.problem.equation.departure().is_some());
    match view.info.name {
        _ if is_beyond || is_2d && view.info.is_check => &out_of_scope::VIEW,
        name if is_2d && name == live::VIEW.info.name => &live::plane::VIEW,
        _ => view,
    }
}

fn named(info: &ViewInfo) -> &'static View {
    VIEWS
        .iter()
        .find(|view| view.info.name == info.name)
        .expect("the catalog lists only these views")
}
