//! Advection at one speed round a periodic domain, u_t + a u_x = 0, which is the paper's equation.
//!
//! On a uniform mesh the solution jumps to any time through its Fourier modes. On an uneven one the modes are
//! too ill-conditioned a basis, so a fused kernel steps it.

// Each module imports only from those above it.
mod fault;

mod spectrum;

mod scheme;

use std::rc::Rc;

use downwind_core::{Conservation, Linear, Operator, Quirk, Riemann, RungeKutta};
pub(crate) use fault::BoundaryFault;
use fault::Misjoined;
use scheme::Scheme;

use super::{fourier, line};
use crate::model::{Costs, Digits, Equation, Method, Obstacle, Problem, Request, Solver, Theory};
use crate::run;
use crate::slices::Work;

/// How many times as long a stage of the plain operator takes as one of the kernel.
const PLAIN_STAGE: usize = 20;

pub(crate) struct Advection {
    pub(super) velocity: f64,
    pub(super) fault: BoundaryFault,
}

impl Equation for Advection {
    fn velocity(&self) -> f64 {
        self.velocity
    }

    fn departure(&self) -> Option<&'static str> {
        (self.fault != BoundaryFault::Joined).then_some("a fault at the periodic boundary")
    }

    fn method(&self, problem: &Problem) -> Method {
        let (method, dt) =
            run::method_and_step(problem, &problem.mesh, self.fault == BoundaryFault::Joined);
        let stages = match self.fault {
            BoundaryFault::Joined if problem.layout.is_uniform() => return Method::Fourier,
            BoundaryFault::Joined => method.degree(),
            _ => PLAIN_STAGE * RungeKutta::<f64>::stages(method),
        };
        Method::Steps { dt, updates: stages * problem.cells() * (problem.degree + 1) }
    }

    fn theory(&self, problem: &Problem) -> Theory {
        let obstacle = self.departure().map(|_| Obstacle::BoundaryFault);
        Theory { obstacle, ..fourier::theory(problem, problem.speed()) }
    }

    fn costs(&self, problem: &Problem, digits: Digits) -> Costs {
        line::costs(problem, digits, problem.initial.cost)
    }

    fn operator(&self, problem: &Rc<Problem>, quirks: &[Quirk]) -> Box<dyn Operator<f64>> {
        let Problem { ref mesh, degree, flux, .. } = **problem;
        if self.fault != BoundaryFault::Joined {
            return Box::new(Misjoined::new(mesh, degree, self.velocity, flux, self.fault));
        }
        let operator = Conservation::new(Rc::new(Linear(self.velocity)), mesh, degree, 1.0, None);
        Box::new(operator.with_flux(Riemann::Godunov, flux).with_quirks(quirks))
    }

    fn solver(&self, request: Request) -> (Digits, Work<Rc<dyn Solver>>) {
        run::solver(
            request,
            |problem| {
                Scheme::new(
                    problem,
                    (problem.mesh.clone(), Rc::clone(&problem.initial.profile)),
                    self.fault,
                )
            },
            |problem| Some(Scheme::new(problem, problem.in_double_double()?, self.fault)),
        )
    }
}
