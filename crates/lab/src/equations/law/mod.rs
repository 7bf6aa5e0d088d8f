//! Any scalar conservation law u_t + f(u, x)_x = s in 1D, with an inflow boundary or a limiter if wanted.
//! It is stepped stage by stage.

// Each module imports only from those above it.
mod formulas;

mod survey;

mod varying;

mod instant;

mod exact;

mod pde;

mod bounds;

mod scales;

mod watch;

mod theory;

mod scheme;

use std::rc::Rc;

use downwind_core::{
    Conservation, DoubleDouble, FluxForm, Limiter, Limiting, Mesh, Operator, Quirk, Riemann, Rule,
    RungeKutta,
};
use exact::ExactSolution;
pub(crate) use instant::ExactAtTime;
pub(crate) use pde::Pde;
pub(super) use scheme::Scheme;

use super::line::{self, Line};
use crate::formula::Scalar;
use crate::model::{
    Costs, Digits, Equation, Horizon, LateJump, Method, Problem, Request, Scales, Solver, Theory,
};
use crate::run;
use crate::slices::Work;

pub(crate) struct Law {
    pub(crate) pde: Rc<Pde>,
    pub(crate) riemann: Riemann,
    pub(crate) limiter: Option<Limiting>,
    /// Whether its volume rule has fewer than p points, and so is not exact even for advection.
    pub(crate) is_underintegrated: bool,
}

impl Equation for Law {
    fn velocity(&self) -> f64 {
        self.pde.velocity()
    }

    fn departure(&self) -> Option<&'static str> {
        let of_volume = self.is_underintegrated.then_some("a volume rule of fewer than $p$ points");
        self.pde.departure().or(self.limiter.map(|_| "a limiter")).or(of_volume)
    }

    fn method(&self, problem: &Problem) -> Method {
        let (method, dt) = run::method_and_step(problem, &problem.mesh, false);
        let stages =
            if self.is_linear() { method.degree() } else { RungeKutta::<f64>::stages(method) };
        Method::Steps { dt, updates: stages * problem.cells() * self.updates_per_cell(problem) }
    }

    fn theory(&self, problem: &Problem) -> Theory {
        theory::of(&self.pde, problem, self.riemann, self.limiter)
    }

    fn costs(&self, problem: &Problem, digits: Digits) -> Costs {
        let costs = line::costs(problem, digits, self.operations_per_value());
        // The kernel works on two wide numbers at once, and stages do not.
        Costs { update: digits.pick([1.0, 2.0]) * costs.update, ..costs }
    }

    fn solver(&self, request: Request) -> (Digits, Work<Rc<dyn Solver>>) {
        run::solver(
            request,
            |problem| self.narrow_scheme(problem),
            |problem| self.wide_scheme(problem),
        )
    }

    fn operator(&self, problem: &Rc<Problem>, quirks: &[Quirk]) -> Box<dyn Operator<f64>> {
        Box::new(self.narrow_scheme(problem).operator().with_quirks(quirks))
    }

    fn scales(&self, time: f64) -> Option<Scales> {
        Some(self.pde.scales(time))
    }

    fn rounding_gain(&self, _: &Problem, _: Digits) -> f64 {
        4.0
    }

    fn is_slow_in_32_digits(&self, _: &Problem) -> bool {
        true
    }

    fn horizon_before(&self, time: f64, digits: Digits) -> Option<Horizon> {
        self.pde.exact.horizon_in(digits.epsilon(), time)
    }

    fn late_jump_by(&self, time: f64) -> Option<LateJump> {
        self.pde.exact.late_jump_by(time)
    }

    fn has_boundary_until(&self) -> f64 {
        self.pde.exact.has_boundary_until()
    }
}

impl Law {
    pub(super) fn narrow_scheme(&self, problem: &Rc<Problem>) -> Scheme<f64> {
        self.scheme(problem, problem.mesh.clone(), Rc::clone(&self.pde.exact))
    }

    pub(super) fn wide_scheme(&self, problem: &Rc<Problem>) -> Option<Scheme<DoubleDouble>> {
        let (Pde { formulas, initial, speeds, .. }, (mesh, profile)) =
            (&*self.pde, problem.in_double_double()?);
        let exact = ExactSolution::new(formulas, initial, *speeds, mesh.domain(), profile);
        Some(self.scheme(problem, mesh, Rc::new(exact)))
    }

    fn scheme<T: Scalar>(
        &self,
        problem: &Rc<Problem>,
        mesh: Mesh<T>,
        exact: Rc<ExactSolution<T>>,
    ) -> Scheme<T> {
        let (degree, is_periodic) = (problem.degree, problem.initial.is_periodic);
        let limiter = self
            .limiter
            .map(|it| Limiter::new(&mesh, degree, it, is_periodic, bounds::up_to_time(&self.pde)));
        let line = Line::new(problem, mesh, Rc::clone(&exact.profile), self.operations_per_value());
        Scheme {
            line: Rc::new(line),
            pde: Rc::clone(&self.pde),
            exact,
            riemann: self.riemann,
            limiter,
            first_troubled: Vec::new(),
        }
    }

    /// About how many operations one value of the exact solution takes. A characteristic takes several values
    /// of u₀ and of the speed to find, and is then tested. An integral against the heat kernel takes hundreds.
    pub(super) fn operations_per_value(&self) -> usize {
        let values = if self.pde.takes_heat_integrals() { 400 } else { 12 };
        values * (self.pde.initial.cost + self.pde.formulas.speed.size())
    }

    /// Whether the core steps it as a linear problem, with a matrix for each cell.
    fn is_linear(&self) -> bool {
        let Pde { formulas, initial, .. } = &*self.pde;
        let is_closed = initial.is_periodic && formulas.source.is_none() && self.limiter.is_none();
        is_closed && formulas.viscosity == 0.0 && formulas.form == FluxForm::VaryingSpeed
    }

    /// As how many of the kernel's updates one stage counts on one cell.
    pub(super) fn updates_per_cell(&self, problem: &Problem) -> usize {
        let (Pde { formulas, initial, .. }, modes) = (&*self.pde, problem.degree + 1);
        let degree = downwind_core::ConservationLaw::<f64>::degree(&**formulas);
        let exact = Conservation::<f64>::quadrature_points(degree, problem.degree, problem.cells());
        let points = problem.volume.map_or(exact, Rule::count);
        let source =
            formulas.source.as_ref().map_or(0, |source| points * (modes + source.batch_cost()));
        let fluxes = match formulas.form {
            _ if self.is_linear() => return modes * (modes + 2) / 2 + 40 / problem.cells(),
            FluxForm::Polynomial(_) | FluxForm::Ratio(_) => {
                points * (modes + formulas.flux.batch_cost() / 3) / 2
            }
            _ => {
                (points + 2) * (modes + formulas.flux.batch_cost())
                    + 2 * formulas.speed.batch_cost()
            }
        };
        let ends = if initial.is_periodic {
            0
        } else {
            40 * initial.cost * if self.pde.varies() { 50 } else { 1 }
        };
        fluxes + source + 3 * modes + (200 + ends) / problem.cells()
    }
}
