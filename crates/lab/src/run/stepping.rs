//! The time steps of an equation: by a fused kernel of its own, or stage by stage for any operator.

use downwind_core::{Integrator, Mesh, Operator, Real, RungeKutta, Solution, Stepper};

use crate::formula::Scalar;
use crate::model::{Outgrowth, Problem};

/// Takes some steps in place, and gives how many it took. It stops before one in which the solution would
/// blow up.
type Take<T> = dyn FnMut(&mut Solution<T>, Steps<T>, &mut Notes) -> u64;

/// What is seen while stepping.
#[derive(Default)]
pub(crate) struct Notes {
    /// The first step that was too long for the speed of the solution.
    pub(super) outgrowth: Option<Outgrowth>,
    /// The cells that the limiter has changed in the last step.
    pub(super) troubled: Vec<usize>,
}

pub(crate) struct Stepping<T> {
    pub(crate) dt: T,
    /// A call of `take` is worth its overhead from so many steps on.
    pub(crate) least_steps: u64,
    pub(crate) take: Box<Take<T>>,
}

/// So many steps of this `length`, after the `first` so many whole ones.
#[derive(Clone, Copy)]
pub(crate) struct Steps<T> {
    pub(crate) first: u64,
    pub(crate) length: T,
    pub(crate) count: u64,
}

impl<T: Scalar> Stepping<T> {
    /// Steps by a kernel, which takes a solution, the length of a step and a count.
    pub(crate) fn by_kernel(
        dt: T,
        kernel: impl Fn(&mut Solution<T>, T, u64) -> u64 + 'static,
    ) -> Self {
        let take = move |solution: &mut _, steps: Steps<T>, _: &mut _| {
            kernel(solution, steps.length, steps.count)
        };
        Self { dt, least_steps: 1, take: Box::new(take) }
    }

    /// Steps by an `operator` that is linear and does not change in time, until the solution passes a `bound`.
    pub(crate) fn linear(
        (method, dt): (Integrator, T),
        mut operator: Box<dyn Operator<T>>,
        bound: f64,
    ) -> Self {
        let take = move |solution: &mut Solution<T>, steps: Steps<T>, _: &mut _| {
            let (before, factors) =
                (solution.clone(), Vec::from_iter(method.horner_factors(steps.length)));
            // A kernel is much faster for many steps at once. Only if they end badly are they watched one by one.
            operator.apply_polynomial(&factors, solution, steps.count);
            if is_within(solution, bound) {
                return steps.count;
            }
            *solution = before;
            for taken in 0..steps.count {
                let mut next = solution.clone();
                operator.apply_polynomial(&factors, &mut next, 1);
                if !is_within(&next, bound) {
                    return taken;
                }
                *solution = next;
            }
            steps.count
        };
        Self { dt, least_steps: 1, take: Box::new(take) }
    }

    /// Steps by a Runge–Kutta `method`. After each step, `passes` gets the operator, the solution, and the
    /// time and the length of the step, and says whether the solution is still sound.
    pub(crate) fn by_stages<O: Operator<T> + 'static>(
        dt: T,
        mut method: RungeKutta<T>,
        mut operator: O,
        passes: impl Fn(&O, &Solution<T>, [f64; 2], &mut Option<Outgrowth>) -> bool + 'static,
    ) -> Self {
        let take = move |solution: &mut Solution<T>, steps: Steps<T>, notes: &mut Notes| {
            let time = |i: u64| T::from_f64((steps.first + i) as f64) * dt;
            let (before, length) = (solution.clone(), steps.length.to_f64());
            if operator.is_linear() {
                // As in `linear`, the steps are watched one by one only if they end badly.
                method.linear_steps(&mut operator, solution, steps.length, steps.count);
                let (end, mut outgrowth) =
                    (time(steps.count - 1).to_f64() + length, notes.outgrowth);
                if passes(&operator, solution, [end, length], &mut outgrowth)
                    && outgrowth.is_some() == notes.outgrowth.is_some()
                {
                    return steps.count;
                }
                solution.clone_from(&before);
            }
            for taken in 0..steps.count {
                method.step(&mut operator, solution, time(taken), steps.length);
                if !passes(
                    &operator,
                    solution,
                    [time(taken).to_f64() + length, length],
                    &mut notes.outgrowth,
                ) {
                    // This is rare, so the steps are taken again, and none has to be copied.
                    *solution = before;
                    (0..taken)
                        .for_each(|i| method.step(&mut operator, solution, time(i), steps.length));
                    return taken;
                }
            }
            notes.troubled = operator.troubled();
            steps.count
        };
        Self { dt, least_steps: 1, take: Box::new(take) }
    }
}

/// The method and the length of a time step, for a kernel if `is_fused`, and else for stages. They are the
/// problem's own, or for the stepper `exact` a pair that leaves no time error beyond rounding.
pub(crate) fn method_and_step<T: Scalar>(
    problem: &Problem,
    mesh: &Mesh<T>,
    is_fused: bool,
) -> (Integrator, T) {
    if let Some(method) = problem.stepper.method {
        return (method, T::from_f64(problem.stepper.dt));
    }
    let flux = problem.convective;
    let speed = T::from_f64(problem.step_speed())
        * T::from_f64(flux.damping().max(1.0) * flux.correction().max(1.0));
    let speed = speed * T::from_f64(stiffness(problem));
    let (order, dt) = Stepper::exact_order_and_step(mesh, problem.degree, speed);
    // The stages grow as the square of the order, and their rounding faster, so a shorter step is better.
    if is_fused { (order.into(), dt) } else { ((order / 4 * 2 + 2).into(), dt.half()) }
}

/// By how much the step of `exact` has to be shorter for the sake of the fastest mode, as with a large penalty.
fn stiffness(problem: &Problem) -> f64 {
    let usual = problem.equation.step_speed(problem.degree, problem.h())
        * (problem.degree + 1).pow(2) as f64;
    problem
        .bands()
        .map_or(1.0, |bands| (bands.radius() / bands.unit * problem.h() / (2.0 * usual)).max(1.0))
}

/// Whether no cell's highest coefficient is beyond a `bound`. A mode that blows up is large there.
pub(crate) fn is_within<T: Real>(solution: &Solution<T>, bound: f64) -> bool {
    solution.is_within(bound)
}

/// About how many operations on doubles one on this scalar costs.
pub(crate) fn relative_cost<T: Real>() -> usize {
    if T::EPSILON < f64::EPSILON { 16 } else { 1 }
}
