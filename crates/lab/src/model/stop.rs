//! Why a run has stopped before its time, or has gone on with too long a step.

use downwind_core::{Law, Solution};

use super::horizon::Cause;
use super::problem::Problem;
use crate::text::{rounded_down, short};

/// A step that was too long for the speed that the solution had by then.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Outgrowth {
    /// The time at the end of that step.
    pub(crate) time: f64,
    /// How many times the data's greatest speed the solution had.
    pub(crate) factor: f64,
    /// The CFL number that this made, and the greatest that is safe.
    pub(crate) cfl: f64,
    pub(crate) limit: f64,
}

impl Outgrowth {
    /// What has happened, as markup.
    pub(crate) fn sentence(self) -> String {
        format!(
            "By $t$ = {} the speed has grown to {} times that of the data, which sets the time step. That makes a \
            CFL number of {}, and only {} is safe.",
            short(self.time, 3),
            short(self.factor, 3),
            short(self.cfl, 3),
            short(rounded_down(self.limit * 1.000_001, 3), 3)
        )
    }
}

/// Why a run has stopped before its time.
pub(crate) enum Stop {
    BlowUp,
    /// The exact solution itself ceases to be finite.
    NoSolution,
    /// The flux has no finite value at this u.
    NotFinite(f64),
    /// The speed has become so many times that of the data, which the time step goes by.
    Outgrown(f64),
}

impl Stop {
    /// `solution` is the last that was finite, at this `time`.
    pub(crate) fn of(problem: &Problem, solution: &Solution<f64>, time: f64) -> Self {
        let (formulas, truth) = (&problem.equation.formulas, &problem.equation.truth);
        let margin = 0.05 * problem.equation.scales(time).size;
        let mut not_finite = None;
        for (j, cell) in problem.mesh.cells().iter().enumerate().filter(|_| problem.is_law()) {
            let values = (-4..=4)
                .map(|i| solution.at(j, f64::from(i) / 4.0))
                .flat_map(|u| [u, u - margin, u + margin]);
            let mut moderate = values.filter(|u| u.abs() < 1e3 * margin);
            not_finite = not_finite.or(moderate.find(|&u| {
                !(formulas.flux(u, cell.x(0.0)) + formulas.speed(u, cell.x(0.0))).is_finite()
            }));
        }
        let (cells, domain) = (problem.mesh.cells(), problem.mesh.domain());
        let places = cells.iter().step_by(cells.len().div_ceil(64)).map(|cell| cell.x(0.0));
        // The step that failed lies ahead of the last time that was reached.
        let end = time + problem.dt;
        let horizon = truth.horizon_before(end + problem.dt);
        if horizon.is_some_and(|horizon| horizon.cause == Cause::NotFinite) {
            return Self::NoSolution;
        }
        let last = horizon.map_or(end, |horizon| horizon.time.min(end));
        let times = [time, (time + last) / 2.0, last].into_iter();
        let mut fastest = 0.0_f64;
        for time in times.filter(|_| problem.is_law() && time <= last) {
            for x in places.clone().chain([domain.left, domain.right]) {
                let u = truth.value(x, time);
                if !u.is_finite() {
                    return Self::NoSolution;
                }
                fastest = fastest.max(formulas.speed(u, x).abs());
            }
        }
        match not_finite {
            Some(u) => Self::NotFinite(u),
            None if fastest > 1.2 * problem.speed => Self::Outgrown(fastest / problem.speed),
            None => Self::BlowUp,
        }
    }

    /// What has happened, as the start of a sentence, and a sentence on what to do.
    pub(crate) fn words(&self) -> (String, &'static str) {
        match *self {
            Self::BlowUp => ("The solution blew up".into(), "Lower cfl."),
            Self::NoSolution => (
                "The exact solution grows beyond bounds, or has no real value".into(),
                "Take an earlier time.",
            ),
            Self::NotFinite(u) => (
                format!(
                    "The solution came to about u = {}, where the flux is not finite",
                    short(u, 2)
                ),
                "Take data that stays clear of that, or a limiter.",
            ),
            Self::Outgrown(factor) => (
                format!(
                    "The speed has grown to {} times that of the data, which sets the time step, so the solution blew up",
                    short(factor, 2)
                ),
                "Lower cfl.",
            ),
        }
    }
}
