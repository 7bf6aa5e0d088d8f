//! Why a run has stopped before its time, or has gone on with too long a step.

use crate::text::{rounded_down, short};

/// A solution has blown up when it is this many times the size that it should have.
pub(crate) const BLOW_UP: f64 = 1e6;

/// A step that was too long for the speed that the solution had by then.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Outgrowth {
    /// The time at the end of that step.
    pub(crate) time: f64,
    /// How many times the initial condition's greatest speed the solution had.
    pub(crate) factor: f64,
    /// The CFL number that this made, and the greatest that is safe.
    pub(crate) cfl: f64,
    pub(crate) limit: f64,
}

impl Outgrowth {
    /// What has happened, as markup.
    pub(crate) fn sentence(self) -> String {
        format!(
            "By $t$ = {} the speed has grown to {} times that of the initial condition, which sets the time step. That makes a \
            CFL number of {}, and only {} is safe.",
            short(self.time, 3),
            short(self.factor, 3),
            short(self.cfl, 3),
            short(rounded_down(self.limit * 1.000_001, 3), 3)
        )
    }
}

/// Why a run has stopped before its time.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Stop {
    BlowUp,
    /// The exact solution itself ceases to be finite.
    NoSolution,
    /// The source that a given solution needs is not finite.
    InfiniteSource,
    /// The flux has no finite value at this u.
    NotFinite(f64),
    /// The speed has become so many times that of the initial condition, which the time step goes by.
    Outgrown(f64),
}

impl Stop {
    /// What has happened, as the start of a sentence, and a sentence on what to do.
    pub(crate) fn words(&self) -> (String, &'static str) {
        match *self {
            Self::BlowUp => ("The solution blew up".into(), "Take a shorter step."),
            Self::NoSolution => (
                "The exact solution grows beyond bounds, or has no real value".into(),
                "Take an earlier time.",
            ),
            Self::InfiniteSource => (
                "The source that the given solution needs is infinite".into(),
                "Take a solution with bounded derivatives.",
            ),
            Self::NotFinite(u) => (
                format!(
                    "The solution came to about u = {}, where the flux is not finite",
                    short(u, 2)
                ),
                "Take an initial condition that stays clear of that, or a limiter.",
            ),
            Self::Outgrown(factor) => (
                format!(
                    "The speed has grown to {} times that of the initial condition, which sets the time step, so the solution blew up",
                    short(factor, 2)
                ),
                "Take a shorter step.",
            ),
        }
    }
}
