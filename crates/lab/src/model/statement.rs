//! A problem as the user states it, before anything is concluded from it.

use std::rc::Rc;

use downwind_core::{Flux, Mesh, Norm, Riemann, Space, Stability};

use super::data::Data;
use super::equation::Equation;
use super::layout::Layout;
use super::plane::Planar;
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
    pub(crate) equation: Rc<Equation>,
    /// The size of the greatest speed in the data, which for advection is |a|. The flux knows its direction.
    pub(crate) speed: f64,
    pub(crate) flux: Flux,
    /// The wind and the space, in two dimensions. `speed` is then the greater one, and `flux` that in x.
    pub(crate) plane: Option<Planar>,
    pub(crate) riemann: Riemann,
    /// The constant M of the TVB limiter, if there is one.
    pub(crate) limiter: Option<f64>,
    pub(crate) seam: Seam,
    /// The stretch in which the centres of the measured cells lie, unless all are measured.
    pub(crate) window: Option<(f64, f64)>,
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
    /// Whether it takes the operator of a general conservation law.
    pub(super) fn is_law(&self) -> bool {
        self.equation.departure().is_some() || self.limiter.is_some()
    }

    pub(super) fn has_window(&self) -> bool {
        self.window.is_some()
    }

    pub(super) fn dt(&self) -> f64 {
        self.cfl * self.mesh.min_width() / self.step_speed()
    }

    /// The speed that the time step goes by.
    pub(super) fn step_speed(&self) -> f64 {
        self.plane.map_or(self.speed, Planar::total_speed)
    }

    /// Whether the Fourier modes of one dimension are those of the problem, or their factors.
    pub(super) fn has_modes(&self) -> bool {
        let is_product = self.plane.is_none_or(|plane| plane.space == Space::Q);
        self.layout.is_uniform() && self.seam == Seam::Joined && !self.is_law() && is_product
    }
}
