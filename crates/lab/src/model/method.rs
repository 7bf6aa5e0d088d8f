//! How a run gets from its start to a later time. This is chosen once, here. Other code asks the
//! method what it can do and what that costs, and does not look at the mesh for that.

use downwind_core::{RungeKutta, Stepper};

use super::layout::Layout;
use super::seam::Seam;
use super::statement::Statement;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Method {
    /// The start is split into its Fourier modes, and each is moved to the wanted time at once. Any
    /// time then costs the same.
    Fourier,
    /// The solution is stepped by the fast kernel, with a Runge–Kutta method of this order.
    Steps { order: usize, dt: f64, unknowns: usize },
    /// The solution is stepped stage by stage. A step takes as long as so many of the kernel's updates.
    Stages { dt: f64, updates: usize },
}

/// How many times as long a stage of the plain operator takes as one of the kernel.
const PLAIN_STAGE: usize = 20;

impl Method {
    pub(super) fn choose(statement: &Statement) -> Self {
        let Statement { degree, mesh, speed, flux, .. } = statement;
        if Self::has_modes_on(&statement.layout, statement.seam) {
            return Self::Fourier;
        }
        let (order, dt) = match statement.order {
            Some(order) => (order, statement.dt()),
            None => Stepper::exact_order_and_step(mesh, *degree, speed * flux.damping().max(1.0)),
        };
        let unknowns = mesh.cells().len() * (degree + 1);
        if statement.seam == Seam::Joined {
            return Self::Steps { order, dt, unknowns };
        }
        Self::Stages { dt, updates: PLAIN_STAGE * RungeKutta::<f64>::stages(order) * unknowns }
    }

    /// Whether a problem would get a method with modes, for settings that depend on that and are read
    /// before the problem is whole. On an uneven mesh the modes are too ill-conditioned a basis.
    pub(crate) fn has_modes_on(layout: &Layout, seam: Seam) -> bool {
        layout.is_uniform() && seam == Seam::Joined
    }

    /// Whether it knows the solution's modes, and so its physical and non-physical parts.
    pub(crate) fn has_modes(self) -> bool {
        self == Self::Fourier
    }

    /// Whether a later time takes more work to reach.
    pub(crate) fn is_stepped(self) -> bool {
        self != Self::Fourier
    }

    /// How many steps it takes to reach `time`. The Fourier method takes none.
    pub(crate) fn steps_to(self, time: f64) -> f64 {
        match self {
            Self::Fourier => 0.0,
            Self::Steps { dt, .. } | Self::Stages { dt, .. } => time / dt,
        }
    }

    /// The time that this many updates reach, where each stage of a step updates each coefficient
    /// once. The Fourier method reaches any time.
    pub(crate) fn time_for(self, updates: f64) -> f64 {
        match self {
            Self::Fourier => f64::INFINITY,
            Self::Steps { order, dt, unknowns } => updates / (order * unknowns) as f64 * dt,
            Self::Stages { dt, updates: each } => updates / each as f64 * dt,
        }
    }
}
