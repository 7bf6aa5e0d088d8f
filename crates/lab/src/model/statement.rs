//! A problem as the user states it, before anything is concluded from it.

use std::rc::Rc;

use downwind_core::{Flux, Mesh, Norm, Stability};

use super::data::Data;
use super::layout::Layout;
use super::seam::Seam;
use super::starts::Start;

pub(crate) struct Statement {
    pub(crate) degree: usize,
    pub(crate) layout: Layout,
    pub(crate) mesh: Mesh<f64>,
    pub(crate) start: &'static Start,
    /// At how many Gauss points of a cell the start takes its integrals, unless they are exact.
    pub(crate) quadrature: Option<usize>,
    pub(crate) data: Rc<Data>,
    /// The size |a| of the wave's speed. The flux knows its direction.
    pub(crate) speed: f64,
    pub(crate) flux: Flux,
    pub(crate) seam: Seam,
    /// The order of the Runge–Kutta method, or `None` for no time error.
    pub(crate) order: Option<usize>,
    /// That method's stability at this degree. It is slow to find, so the caller may reuse it.
    pub(crate) stability: Option<Stability>,
    pub(crate) cfl: f64,
    /// The power of h that cfl goes like.
    pub(crate) cfl_power: f64,
    pub(crate) norm: Norm,
    pub(crate) sample: Option<usize>,
}

impl Statement {
    pub(super) fn dt(&self) -> f64 {
        self.cfl * self.mesh.min_width() / self.speed
    }

    /// The time in which the wave crosses a cell of the mean width.
    pub(super) fn crossing(&self) -> f64 {
        self.mesh.mean_width() / self.speed
    }
}
