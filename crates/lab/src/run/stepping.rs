//! Takes the time steps of a problem's [`Method`].

use downwind_core::{Mesh, Operator, Real, RungeKutta, Solution, Stepper};

use crate::formula::Scalar;
use crate::model::{Method, Misjoined, Problem};

pub(super) enum Stepping<T: Real> {
    Kernel(Stepper<T>),
    Stages(Box<RungeKutta<T>>, Box<dyn Operator<T>>),
}

impl<T: Scalar> Stepping<T> {
    /// The stepping of solutions like `start`, and its time step.
    pub(super) fn new(problem: &Problem, mesh: &Mesh<T>, start: &Solution<T>) -> (Self, T) {
        let (degree, speed, flux) = (problem.degree, T::from_f64(problem.velocity()), problem.flux);
        let fastest = speed * T::from_f64(flux.damping().max(1.0));
        let (order, dt) = problem.order.map_or_else(
            || Stepper::exact_order_and_step(mesh, degree, fastest),
            |order| (order, T::from_f64(problem.dt)),
        );
        let stepping = match problem.method {
            Method::Stages { .. } => Self::Stages(
                Box::new(RungeKutta::new(order, start)),
                Box::new(Misjoined::new(mesh, degree, speed, flux, problem.seam)),
            ),
            _ => Self::Kernel(Stepper::new(mesh, degree, speed, order).with_bias(flux.bias())),
        };
        (stepping, dt)
    }

    /// Takes `count` steps of `dt` from `time` on, but stops before one in which the solution would outgrow
    /// `bound`. Gives the number of steps that it took.
    pub(super) fn steps(
        &mut self,
        solution: &mut Solution<T>,
        [time, dt]: [T; 2],
        count: u64,
        bound: f64,
    ) -> u64 {
        let (method, operator) = match self {
            _ if count == 0 => return 0,
            Self::Kernel(stepper) => return stepper.steps(solution, dt, count, bound),
            Self::Stages(method, operator) => (method, operator),
        };
        let (mut next, highest) = (solution.clone(), solution.degree());
        for taken in 0..count {
            method.step(&mut **operator, &mut next, time + T::from_f64(taken as f64) * dt, dt);
            if !(0..next.cells()).all(|j| next.cell(j)[highest].to_f64().abs() <= bound) {
                return taken;
            }
            solution.clone_from(&next);
        }
        count
    }
}
