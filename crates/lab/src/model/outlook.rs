//! What is known of superconvergence beyond plain advection, and why a run of a law may stop.

use downwind_core::{Law, Riemann, Solution};

use super::problem::Problem;
use super::statement::Statement;
use crate::text::{decimal, short, typable};

/// What keeps a law from the orders of plain advection, whatever the time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Hindrance {
    NoExactSolution,
    /// The limiter cuts smooth crests.
    Limiter,
    /// The speed passes through 0, where the Radau points change sides.
    SonicPoint,
    /// The Lax–Friedrichs flux damps by the greatest speed, and so is biased where the wave is slower.
    Dissipation,
}

#[derive(Clone, Copy)]
pub(crate) struct Outlook {
    pub(crate) hindrance: Option<Hindrance>,
    /// When the first shock forms, if one does.
    pub(crate) shock_time: Option<f64>,
    /// A time by which the error has its shape, and before the wave has become too steep.
    pub(crate) clear_time: f64,
}

impl Outlook {
    pub(super) fn of(statement: &Statement) -> Self {
        let Statement { equation, data, mesh, .. } = statement;
        let (domain, shock_time) = (mesh.domain(), equation.truth.shock_time());
        let places =
            || (0..256).map(|i| domain.left + domain.length() * (f64::from(i) + 0.5) / 256.0);
        // By Cockburn and Shu, a crest is spared if M is two thirds of the curvature there.
        let curvature = || {
            let mut shapes = Vec::from_iter(places().map(|x| data.formula.derivatives(x, 2)));
            shapes.extend(data.is_periodic.then(|| shapes[0].clone()));
            let crests = shapes.windows(2).filter(|pair| pair[0][0] * pair[1][0] <= 0.0);
            crests.map(|pair| pair[0][1].abs()).fold(0.0, f64::max)
        };
        let hindrance = if equation.truth.known_until() == 0.0 {
            Some(Hindrance::NoExactSolution)
        } else if statement
            .limiter
            .is_some_and(|constant| statement.degree > 0 && constant < curvature() * 2.0 / 3.0)
        {
            Some(Hindrance::Limiter)
        } else if equation.has_sonic_points() && !statement.has_window() {
            Some(Hindrance::SonicPoint)
        } else {
            (equation.varies() && matches!(statement.riemann, Riemann::LaxFriedrichs(_)))
                .then_some(Hindrance::Dissipation)
        };
        let stretching = || {
            let slope = equation.formulas.speed.derivative('x');
            places().map(|x| slope.at_both(x, data.formula.at(x)).abs()).fold(0.0, f64::max)
        };
        let slowest = || {
            let speeds = places().map(|x| equation.formulas.speed(data.formula.at(x), x).abs());
            speeds.fold(statement.speed, f64::min)
        };
        let lap = domain.length() / statement.speed;
        let time = match shock_time {
            Some(0.0) => lap / 4.0,
            Some(time) => (0.47 * time).min(4.0 * lap),
            // A wave piles up without end where a varying speed is 0.
            None if equation.has_sonic_points() => (0.6 / stretching()).min(lap / 2.0),
            // An inflow boundary reflects a part of the start's error, which has to leave the domain.
            None if !data.is_periodic => (1.25 * domain.length() / slowest()).min(4.0 * lap),
            None => lap / 2.0,
        };
        let time = time.min(
            0.5 * Some(equation.truth.known_until())
                .filter(|&until| until > 0.0)
                .unwrap_or(f64::INFINITY),
        );
        Self { hindrance, shock_time, clear_time: decimal(&typable(time, 2)).unwrap_or(time) }
    }
}

/// How many times the data's speed flows in by this `time`, if that is too fast for the time step.
pub(crate) fn excess_of_inflow(problem: &Problem, time: f64) -> Option<f64> {
    let (equation, domain) = (&problem.equation, problem.mesh.domain());
    if problem.data.is_periodic || !equation.varies() {
        return None;
    }
    let speed = |x: f64, time: f64| equation.formulas.speed(equation.truth.value(x, time), x).abs();
    let times = (1..=8).map(|i| time * f64::from(i) / 8.0);
    let speeds = times.flat_map(|time| [domain.left, domain.right].map(|x| speed(x, time)));
    let factor = speeds.fold(0.0, f64::max) / problem.speed;
    (factor > 1.2 && factor * problem.cfl * (2 * problem.degree + 1) as f64 > 1.0).then_some(factor)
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
        let margin = 0.05 * problem.data.profile.amplitude();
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
        let (mut fastest, mut largest) = (0.0_f64, 0.0_f64);
        // The step that failed lies ahead of the last time that was reached.
        let times = [0.0, 0.5, 1.0]
            .map(|share| time + (share * problem.dt).min(truth.known_until() - time).max(0.0));
        for time in
            times.into_iter().filter(|&time| problem.is_law() && time <= truth.known_until())
        {
            for x in places.clone().chain([domain.left, domain.right]) {
                let u = truth.value(x, time);
                if !u.is_finite() {
                    return Self::NoSolution;
                }
                (fastest, largest) =
                    (fastest.max(formulas.speed(u, x).abs()), largest.max(u.abs()));
            }
        }
        match not_finite {
            Some(u) => Self::NotFinite(u),
            None if fastest > 1.2 * problem.speed => Self::Outgrown(fastest / problem.speed),
            None if largest > 1e3 * problem.data.profile.amplitude().max(1.0) => Self::NoSolution,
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
