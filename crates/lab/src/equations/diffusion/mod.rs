//! A conservation law with viscosity, u_t + f(u, x)_x = ν u_xx + s. Its flux, its source and its exact solution
//! are those of the law that it holds.
//!
//! At one speed on a uniform periodic mesh the solution leaps to any time. Everything else is stepped.

// Each module imports only from those above it.
mod terms;

mod theory;

mod scheme;

use std::rc::Rc;

use downwind_core::{BlockSymbol, NumericalFlux, Operator, Quirk, RungeKutta, Viscous};
use scheme::Scheme;
use terms::Terms;
pub(crate) use theory::least_penalty;

use super::circulant;
use super::law::{self, Law};
use crate::formula::Scalar;
use crate::model::{
    Bands, Costs, Digits, Equation, Horizon, Measure, Method, Motion, Problem, Request, Scales,
    Solver, Theory,
};
use crate::run;
use crate::slices::Work;

pub(crate) struct Diffusion {
    pub(crate) law: Law,
    terms: Terms,
}

impl Diffusion {
    pub(crate) fn new(law: Law, method: Viscous) -> Self {
        Self { terms: Terms::new(&law, method), law }
    }

    pub(crate) fn method(&self) -> Viscous {
        self.terms.method
    }

    /// Whether it has neither a flux nor a speed.
    pub(crate) fn is_heat_equation(&self) -> bool {
        self.terms.velocity == 0.0 && !self.law.pde.varies()
    }

    fn scheme<T: Scalar>(&self, law: law::Scheme<T>) -> Scheme<T> {
        Scheme::new(law, self.terms)
    }
}

impl Equation for Diffusion {
    fn velocity(&self) -> f64 {
        self.terms.velocity
    }

    fn speed(&self) -> f64 {
        self.terms.velocity.abs() + self.terms.viscosity * self.terms.wavenumber
    }

    fn step_speed(&self, degree: usize, width: f64) -> f64 {
        self.terms.velocity.abs() + 2.0 * self.terms.viscosity * (degree + 1).pow(2) as f64 / width
    }

    fn is_parabolic(&self) -> bool {
        true
    }

    fn measured_flux(&self, convective: NumericalFlux) -> NumericalFlux {
        self.terms.flux(convective)
    }

    fn has_measure(&self, measure: Measure) -> bool {
        let at_points = [Measure::DOWNWIND, Measure::RADAU, Measure::Q_RADAU, Measure::Q_TRACE];
        self.terms.method == Viscous::Ldg || !at_points.contains(&measure)
    }

    fn departure(&self) -> Option<&'static str> {
        let is_linear = !self.law.pde.varies() && self.law.limiter.is_none();
        self.law.departure().filter(|_| !is_linear).or(Some("viscosity"))
    }

    fn bands(&self, degree: usize, convective: NumericalFlux, width: f64) -> Option<Bands> {
        let Terms { viscosity, velocity, .. } = self.terms;
        let symbol =
            BlockSymbol::of(&|mesh| self.terms.linear(mesh, degree, convective), degree, 1, width);
        let motion = Motion::Diffusion { peclet: velocity * width / viscosity };
        let bands = Bands::new(
            symbol,
            width * width / viscosity,
            motion,
            !self.law.pde.varies() && self.law.limiter.is_none(),
        );
        Some(if self.terms.method == Viscous::Naive {
            bands.with_multiple_root(degree / 2 + 1)
        } else {
            bands
        })
    }

    fn method(&self, problem: &Problem) -> Method {
        if self.terms.is_autonomous {
            return circulant::method(problem);
        }
        let (method, dt) = run::method_and_step(problem, &problem.mesh, false);
        let per_cell = 10 * (problem.degree + 1)
            + if self.terms.has_convection {
                self.law.updates_per_cell(problem)
            } else {
                400 / problem.cells()
            };
        Method::Steps {
            dt,
            updates: RungeKutta::<f64>::stages(method) * problem.cells() * per_cell,
        }
    }

    fn theory(&self, problem: &Problem) -> Theory {
        theory::of(self.law.theory(problem), self.terms, problem)
    }

    fn costs(&self, problem: &Problem, digits: Digits) -> Costs {
        // The gradient is measured as well.
        let costs = super::line::costs(problem, digits, 2 * self.law.operations_per_value());
        let costs = circulant::with_leaps(costs, problem, digits);
        match self.law.pde.takes_heat_integrals() {
            true => {
                Costs { intervals: costs.intervals.min(64), samples: costs.samples / 8.0, ..costs }
            }
            false => costs,
        }
    }

    fn solver(&self, request: Request) -> (Digits, Work<Rc<dyn Solver>>) {
        run::solver(
            request,
            |problem| self.scheme(self.law.narrow_scheme(problem)),
            |problem| Some(self.scheme(self.law.wide_scheme(problem)?)),
        )
    }

    fn operator(&self, problem: &Rc<Problem>, quirks: &[Quirk]) -> Box<dyn Operator<f64>> {
        self.scheme(self.law.narrow_scheme(problem)).operator(quirks)
    }

    fn scales(&self, time: f64) -> Option<Scales> {
        self.law.scales(time)
    }

    fn rounding_gain(&self, problem: &Problem, digits: Digits) -> f64 {
        // A large penalty leaves more rounding in each rate.
        let usual = (problem.degree + 1).pow(2) as f64;
        self.law.rounding_gain(problem, digits)
            * self.terms.method.penalty().map_or(1.0, |it| (it / usual).max(1.0))
    }

    /// The naive scheme lets each cell's polynomial diffuse by itself. A change in the highest coefficient then grows
    /// like a power of the time: it is the sum of (4νt/h²)^k/k! times the derivative of order 2k of P_p.
    fn amplification(&self, problem: &Problem, time: f64) -> f64 {
        if self.terms.method != Viscous::Naive {
            return 1.0;
        }
        let (p, cell_times) =
            (problem.degree, self.terms.viscosity * time / problem.mesh.min_width().powi(2));
        let to_derivative = |m: usize| ((p + m) * (p + 1 - m)) as f64 / m as f64;
        let next = |term: &mut f64, k: usize| {
            *term *= cell_times / k as f64 * to_derivative(2 * k - 1) * to_derivative(2 * k);
            Some(*term)
        };
        (1.0 + 10.0 * (1..=p / 2).scan(1.0, next).sum::<f64>()).min(1e40)
    }

    fn is_slow_in_32_digits(&self, problem: &Problem) -> bool {
        problem.method().is_stepped()
    }

    fn horizon_before(&self, time: f64, digits: Digits) -> Option<Horizon> {
        self.law.horizon_before(time, digits)
    }

    fn has_boundary_until(&self) -> f64 {
        self.law.has_boundary_until()
    }
}
