//! The kinds of equation that the lab solves. Each lives in a folder of its own, behind the trait
//! [`Equation`], and [`Kind`] is the one place that knows them all.
//!
//! A folder may use the core, `model`, `run` and the three shared modules here. It uses no other equation,
//! but that diffusion is a term added to a conservation law.

// Each module imports only from those above it.
mod fourier;

mod circulant;

mod line;

mod advection;

mod law;

mod diffusion;

mod plane;

mod waves;

use std::rc::Rc;

use advection::Advection;
pub(crate) use advection::BoundaryFault;
pub(crate) use diffusion::{Diffusion, least_penalty};
pub(crate) use fourier::{crossings_to_blow_up, fastest_growth, is_harmless, is_stable};
pub(crate) use law::{ExactAtTime, Law, Pde};
pub(crate) use line::siac_cells;
pub(crate) use plane::{Advection2d, InitialSurface, MAX_SIDE, MAX_SIDE_MODES};
pub(crate) use waves::{Data, System, Waves};

use crate::model::Equation;

/// An equation with its type. The settings keep this, for the controls and the figures that only one kind
/// has. Everything else asks the [`Equation`].
#[derive(Clone)]
pub(crate) enum Kind {
    Advection(Rc<Advection>),
    Law(Rc<Law>),
    Diffusion(Rc<Diffusion>),
    Plane(Rc<Advection2d>),
    Waves(Rc<Waves>),
}

impl Kind {
    /// The kind of an equation in 1D. Advection at one speed round a periodic domain has modes and a fast
    /// kernel, and all else takes the operator of a general conservation law.
    pub(crate) fn in_1d(law: Law, fault: BoundaryFault) -> Self {
        match law.departure() {
            Some(_) => Self::Law(Rc::new(law)),
            None => Self::Advection(Rc::new(Advection { velocity: law.velocity(), fault })),
        }
    }

    pub(crate) fn equation(&self) -> Rc<dyn Equation> {
        match self.clone() {
            Self::Advection(equation) => equation,
            Self::Law(equation) => equation,
            Self::Diffusion(equation) => equation,
            Self::Plane(equation) => equation,
            Self::Waves(equation) => equation,
        }
    }

    /// Its conservation law, with or without viscosity.
    pub(crate) fn law(&self) -> Option<&Law> {
        if let Self::Law(law) = self { Some(law) } else { self.diffusion().map(|it| &it.law) }
    }

    pub(crate) fn diffusion(&self) -> Option<&Diffusion> {
        if let Self::Diffusion(diffusion) = self { Some(diffusion) } else { None }
    }

    pub(crate) fn waves(&self) -> Option<&Waves> {
        if let Self::Waves(waves) = self { Some(waves) } else { None }
    }

    pub(crate) fn plane(&self) -> Option<&Advection2d> {
        if let Self::Plane(plane) = self { Some(plane) } else { None }
    }
}
