//! What the theory expects of a problem. Any answer may be missing, and a view shows those that exist.

use downwind_core::{Series, Symbol};

use super::account::{Account, Diffusive, MAX_PECLET};
use super::measure::{Measure, Scheme};

pub(crate) struct Theory {
    /// The Fourier analysis of advection on a uniform mesh, at this degree and flux.
    pub(crate) symbol: Symbol<f64>,
    /// Whether the error is made of modes like those of that analysis, which die at their own rates.
    pub(crate) is_modal: bool,
    /// Whether they are the very modes of that analysis. If not, its answers are only a guide.
    pub(crate) is_proven: bool,
    /// The polynomial whose shape the error takes in each cell, once the transient is over.
    pub(crate) error_shape: Option<Series<f64>>,
    /// The rate μ_min at which the slowest non-physical mode dies. At p = 0 there is no such mode.
    pub(crate) decay_rate: Option<f64>,
    /// About when those modes have died, and the speed that this goes by. With the central flux they never do.
    pub(crate) settling_time: Option<f64>,
    pub(crate) settling_speed: f64,
    /// Where no modes give a time, one by which the error has its shape and the wave is not yet too steep.
    pub(crate) study_time: Option<f64>,
    /// Whether some mode of a uniform mesh grows at this time step, however weakly.
    pub(crate) is_unstable: bool,
    /// The rate in time at which the fastest mode of this mesh grows, if it is known to be unstable.
    pub(crate) growth_rate: Option<f64>,
    /// About when the solution blows up, if it is bound to.
    pub(crate) blow_up_time: Option<f64>,
    /// The downwind order that the initial projection allows.
    pub(crate) projection_order: usize,
    /// The order in h of the stepper's error, as Δt shrinks with h.
    pub(crate) stepper_order: Option<usize>,
    /// The measure that a study is judged by, and its order if nothing spoils it.
    pub(crate) lead: Measure,
    pub(crate) best_order: usize,
    pub(crate) scheme: Scheme,
    pub(crate) obstacle: Option<Obstacle>,
    /// Whether the speed differs from place to place, and whether it is 0 somewhere.
    pub(crate) speed_varies: bool,
    pub(crate) has_sonic_points: bool,
    /// When the first shock forms, if one does.
    pub(crate) shock_time: Option<f64>,
    /// The direction in which u₀ varies and nothing moves, if there is one. The initial error in that
    /// direction never settles.
    pub(crate) still_direction: Option<usize>,
    /// The equation's own account of its orders, which prevails over that of the `scheme`.
    pub(crate) account: Option<Account>,
}

/// What keeps a problem from the orders of plain advection, whatever the time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Obstacle {
    NoExactSolution,
    /// The periodic boundary is wrong on purpose.
    BoundaryFault,
    /// The limiter cuts smooth crests.
    Limiter,
    /// The speed passes through 0, where the Radau points change sides.
    SonicPoint,
    /// The Lax–Friedrichs flux damps by the greatest speed, and so is biased where the wave is slower.
    Dissipation,
    /// The limiter keeps U within the range of u₀, and so flattens each crest a little.
    Bounds,
    /// The volume rule is exact for advection only, and the speed varies or there is a source.
    Aliasing,
    /// The volume rule is not even exact for advection.
    Underintegration,
}

impl Obstacle {
    /// Whether it leaves the order p+1, and comes with what the user has set out to run. A study is then judged
    /// by that order, and no advice removes the obstacle.
    pub(crate) fn is_accepted(self) -> bool {
        matches!(self, Self::SonicPoint | Self::Bounds | Self::Aliasing)
    }
}

impl Theory {
    /// Whether there is an exact solution at any time after t = 0.
    pub(crate) fn has_exact_solution(&self) -> bool {
        self.obstacle != Some(Obstacle::NoExactSolution)
    }

    /// The scales of diffusion, if the problem has viscosity.
    pub(crate) fn diffusion(&self) -> Option<Diffusive> {
        self.account.as_ref()?.diffusion
    }

    /// Whether the value on each face is that at the downwind end of the cell before it.
    pub(crate) fn trace_is_downwind(&self) -> bool {
        self.scheme.flux.is_upwind() && !self.account.as_ref().is_some_and(|it| it.has_own_traces)
    }

    /// Whether some mode grows however short the time step is.
    pub(crate) fn lacks_penalty(&self) -> bool {
        self.diffusion().is_some_and(|it| it.lacks_penalty)
    }

    /// Why a run that is unstable is so, as a clause.
    pub(crate) fn instability(&self) -> &'static str {
        if self.lacks_penalty() {
            "the penalty is too small"
        } else {
            "the stepper is unstable at this time step"
        }
    }

    /// Whether it gives the lead measure no order to settle at, so that no study can fall short of one.
    pub(crate) fn is_unsettled(&self) -> bool {
        self.account.as_ref().is_some_and(|it| it.rule.is_none())
    }

    /// The order of a measure if nothing spoils it.
    fn unspoilt_order(&self, measure: Measure) -> Option<usize> {
        match &self.account {
            Some(account) => account.orders.iter().find(|it| it.0 == measure).map(|it| it.1),
            None => measure.order_in(self.scheme),
        }
    }

    /// Whether the polynomials lack mixed terms that the solution has, so that no point is better than another.
    pub(crate) fn lacks_mixed_terms(&self) -> bool {
        !self.scheme.has_points
    }

    /// The measure that a study is judged by, among those that it `shows`, with the order that this has if
    /// nothing spoils it. That is the lead measure, or else the one of the highest order.
    pub(crate) fn judged_by(&self, shows: &[Measure]) -> Option<(Measure, usize)> {
        let most = if self.obstacle.is_some_and(Obstacle::is_accepted) {
            self.best_order
        } else {
            usize::MAX
        };
        let with_order = |&measure: &Measure| Some((measure, self.unspoilt_order(measure)?));
        let others = shows.iter().rev().filter_map(with_order).filter(|it| it.1 <= most);
        shows
            .contains(&self.lead)
            .then_some((self.lead, self.best_order))
            .or(others.max_by_key(|it| it.1))
    }

    /// The order of a measure while the solution is smooth, as far as the equation, the initial projection and
    /// the stepper allow it.
    pub(super) fn order(&self, measure: Measure) -> Option<usize> {
        if measure.is_of_gradient() && self.diffusion()?.peclet > MAX_PECLET {
            return None;
        }
        let best = self.unspoilt_order(measure).filter(|&order| match self.obstacle {
            // Across the wind the initial error stays, and only some projections have none at the Radau points.
            None => self.still_direction.is_none() || !measure.is_at_points(),
            Some(
                Obstacle::SonicPoint
                | Obstacle::Dissipation
                | Obstacle::Bounds
                | Obstacle::Aliasing,
            ) => order <= self.scheme.overall(),
            Some(
                Obstacle::NoExactSolution
                | Obstacle::BoundaryFault
                | Obstacle::Limiter
                | Obstacle::Underintegration,
            ) => false,
        })?;
        let stepper = self.stepper_order.filter(|_| measure.has_stepper_error());
        let initial = measure.keeps_initial_error.then_some(self.projection_order);
        Some(initial.into_iter().chain(stepper).fold(best, usize::min))
    }
}
