//! What is known of superconvergence beyond plain advection.

use downwind_core::{Law, Riemann};

use super::statement::Statement;
use crate::text::{decimal, typable};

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
        let hindrance = if equation.truth.lack().is_some() {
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
        let horizon = equation.truth.horizon_before(2.0 * time).filter(|it| it.time > 0.0);
        let time = horizon.map_or(time, |horizon| 0.5 * horizon.time);
        Self { hindrance, shock_time, clear_time: decimal(&typable(time, 2)).unwrap_or(time) }
    }
}
