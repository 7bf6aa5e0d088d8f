//! Takes the time steps of a problem's [`Method`].

use std::rc::Rc;

use downwind_core::{
    Conservation, Limiter, Mesh, Operator, Plane, Real, RungeKutta, Solution, Stepper,
};

use super::watch::Watch;
use crate::formula::Scalar;
use crate::model::{Method, Misjoined, Planar, Problem, Truth};

pub(super) enum Stepping<T: Real> {
    Kernel(Stepper<T>),
    /// With the order of the Runge–Kutta method.
    Plane(Plane<T>, usize),
    Stages(Box<RungeKutta<T>>, Box<dyn Operator<T>>),
}

impl<T: Scalar> Stepping<T> {
    /// The order and the time step: the problem's, or those that leave no time error.
    pub(super) fn order_and_step(problem: &Problem, mesh: &Mesh<T>) -> (usize, T) {
        let speed = T::from_f64(problem.plane.map_or(problem.speed, Planar::total_speed));
        let fastest = speed * T::from_f64(problem.flux.damping().max(1.0));
        problem.order.map_or_else(
            || {
                Method::exact_order_and_step(
                    problem.departure().is_none(),
                    mesh,
                    problem.degree,
                    fastest,
                )
            },
            |order| (order, T::from_f64(problem.dt)),
        )
    }

    /// The stepping of solutions like `start`, and its time step.
    pub(super) fn new(
        problem: &Problem,
        mesh: &Mesh<T>,
        truth: &Rc<Truth<T>>,
        start: &Solution<T>,
    ) -> (Self, T) {
        let (degree, speed, flux) = (problem.degree, T::from_f64(problem.velocity()), problem.flux);
        let (order, dt) = Self::order_and_step(problem, mesh);
        let operator: Box<dyn Operator<T>> = match problem.method {
            Method::Stages { .. } if problem.is_law() => {
                Box::new(conservation(problem, mesh, truth))
            }
            Method::Stages { .. } => {
                Box::new(Misjoined::new(mesh, degree, speed, flux, problem.seam))
            }
            _ => {
                return (
                    Self::Kernel(Stepper::new(mesh, degree, speed, order).with_bias(flux.bias())),
                    dt,
                );
            }
        };
        (Self::Stages(Box::new(RungeKutta::new(order, start)), operator), dt)
    }

    /// Takes `count` steps of `dt` after so many full steps, but stops before one in which the solution would
    /// blow up. Gives the number of steps that it took.
    pub(super) fn steps(
        &mut self,
        solution: &mut Solution<T>,
        (first_step, [full_step, dt]): (u64, [T; 2]),
        count: u64,
        watch: &mut Watch,
    ) -> u64 {
        let bound = watch.bound;
        let (method, operator) = match self {
            _ if count == 0 => return 0,
            Self::Kernel(stepper) => return stepper.steps(solution, dt, count, bound),
            Self::Plane(plane, order) => return plane.steps(solution, *order, dt, count, bound),
            Self::Stages(method, operator) => (method, operator),
        };
        let step = |method: &mut RungeKutta<T>,
                    operator: &mut dyn Operator<T>,
                    solution: &mut Solution<T>,
                    i: u64| {
            method.step(operator, solution, T::from_f64((first_step + i) as f64) * full_step, dt);
        };
        let first = solution.clone();
        for taken in 0..count {
            step(method, &mut **operator, solution, taken);
            let time = (first_step + taken) as f64 * full_step.to_f64() + dt.to_f64();
            if !watch.passes(&**operator, solution, [time, dt.to_f64()]) {
                // This is rare, so the steps are taken again, and none has to be copied.
                *solution = first;
                (0..taken).for_each(|i| step(method, &mut **operator, solution, i));
                return taken;
            }
        }
        count
    }
}

pub(super) fn limiter<T: Scalar>(problem: &Problem, mesh: &Mesh<T>) -> Option<Limiter<T>> {
    Some(Limiter::new(mesh, problem.limiter?, problem.data.is_periodic))
}

fn conservation<T: Scalar>(
    problem: &Problem,
    mesh: &Mesh<T>,
    truth: &Rc<Truth<T>>,
) -> Conservation<T> {
    let (law, (low, high)) = (Rc::clone(&problem.equation.formulas), problem.data.profile.range());
    // A flux that is at most quadratic in u turns once at most, however far apart two values are.
    let range = match law.flux.degree_in('u') {
        Some(..=2) => 1e200,
        _ if high > low => high - low,
        _ => high.abs().max(1.0),
    };
    let mut operator = Conservation::new(law, mesh, problem.degree, range)
        .with_flux(problem.riemann, problem.flux.bias());
    if !problem.data.is_periodic {
        let truth = Rc::clone(truth);
        operator = operator.with_inflow(move |x, time| truth.value(x, time));
    }
    limiter(problem, mesh).into_iter().fold(operator, Conservation::with_limiter)
}
