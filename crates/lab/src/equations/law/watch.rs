//! Watches a stepped solution for a blow-up and for a speed that outgrows the time step, and finds out why
//! a run has stopped.

use std::rc::Rc;

use downwind_core::{ConservationLaw, Operator, Real, Solution, Stability};

use super::pde::Pde;
use super::scales::SCALES_AHEAD;
use crate::formula::Expr;
use crate::model::{BLOW_UP, Cause, Outgrowth, Problem, Stop};
use crate::run::is_within;
use crate::text::LIMIT_MARGIN;

pub(super) struct Watch {
    pde: Rc<Pde>,
    /// The size at which the solution has blown up, unless the exact one has grown too.
    bound: f64,
    /// The greatest CFL number that is safe. There is none to watch if the speed is constant, or if the step
    /// is too long for the initial condition itself.
    limit: Option<f64>,
    /// The greatest speed in the initial condition, over the least width.
    first_rate: f64,
    /// The greatest width of a cell.
    widest: f64,
}

impl Watch {
    pub(super) fn new(pde: &Rc<Pde>, problem: &Problem, dt: f64) -> Self {
        let first_rate = pde.velocity().abs() / problem.mesh.min_width();
        let limit = Some(safe_cfl(problem))
            .filter(|&safe| pde.varies() && first_rate * dt <= safe * LIMIT_MARGIN);
        // The scales follow the growth that a source or an inflow brings, but their samples can miss a narrow pulse.
        let (amplitude, is_fed) = (
            pde.initial.profile.amplitude(),
            pde.formulas.source.is_some() || !pde.initial.is_periodic,
        );
        let bound = BLOW_UP * if is_fed { BLOW_UP * amplitude.max(1.0) } else { amplitude };
        let widest = problem.mesh.cells().iter().fold(0.0, |most, cell| cell.width.max(most));
        Self { pde: Rc::clone(pde), bound, limit, first_rate, widest }
    }

    /// Looks at the `solution` after a step of `dt` that has reached `time`, and notes the first `outgrowth`.
    /// False if the solution has blown up.
    pub(super) fn passes<T: Real>(
        &self,
        operator: &impl Operator<T>,
        solution: &Solution<T>,
        [time, dt]: [f64; 2],
        outgrowth: &mut Option<Outgrowth>,
    ) -> bool {
        if let Some(limit) = self.limit.filter(|_| outgrowth.is_none()) {
            // A fast pulse can flow in and pass between the stages of one long step.
            let passed = self.pde.scales(time / SCALES_AHEAD).speed / self.widest;
            let rate = operator.crossing_rate().max(passed);
            let found = Outgrowth { time, factor: rate / self.first_rate, cfl: rate * dt, limit };
            // U overshoots u a little, so a cfl at the very limit is allowed that much.
            *outgrowth = Some(found).filter(|it| it.cfl > limit && it.factor > 1.05);
        }
        is_within(solution, self.bound) || is_within(solution, BLOW_UP * self.pde.scales(time).size)
    }
}

/// The greatest CFL number at which the stepper is safe.
fn safe_cfl(problem: &Problem) -> f64 {
    let modes = (problem.degree + 1) as f64;
    match problem.stepper.stability {
        Some(Stability::UpTo(limit)) => limit,
        // A weakly unstable stepper has no limit, and this is where its growth becomes fast.
        Some(Stability::Weak) => 1.0 / (2.0 * modes - 1.0),
        // The series of `exact` no longer reaches rounding at four times its own step.
        None => 2.0 / (modes * modes),
    }
}

/// Why a run has stopped. `solution` is the last that was finite, at this `time`.
pub(super) fn stop(pde: &Pde, problem: &Problem, solution: &Solution<f64>, time: f64) -> Stop {
    let (formulas, exact) = (&pde.formulas, &pde.exact);
    let margin = 0.05 * pde.scales(time).size;
    let mut not_finite = None;
    for (j, cell) in problem.mesh.cells().iter().enumerate() {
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
    let end = time + problem.stepper.dt;
    let horizon = exact.horizon_before(end + problem.stepper.dt);
    if horizon.is_some_and(|horizon| horizon.cause == Cause::NotFinite) {
        return Stop::NoSolution;
    }
    let is_singular = |source: &Expr| places.clone().any(|x| !source.at_both(x, time).is_finite());
    if formulas.source.as_ref().is_some_and(is_singular) {
        return Stop::InfiniteSource;
    }
    let last = horizon.map_or(end, |horizon| horizon.time.min(end));
    let times = [time, (time + last) / 2.0, last].into_iter();
    let mut fastest = 0.0_f64;
    for time in times.filter(|_| time <= last) {
        for x in places.clone().chain([domain.left, domain.right]) {
            let u = exact.value(x, time);
            if !u.is_finite() {
                return Stop::NoSolution;
            }
            fastest = fastest.max(formulas.speed(u, x).abs());
        }
    }
    match not_finite {
        Some(u) => Stop::NotFinite(u),
        None if fastest > 1.2 * problem.speed() => Stop::Outgrown(fastest / problem.speed()),
        None => Stop::BlowUp,
    }
}
