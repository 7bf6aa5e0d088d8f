//! Linear acoustics, P_t + a v_x = 0 and v_t + a P_x = 0, on a periodic domain or between walls.
//!
//! A solution holds the pressure's cells and then the velocity's. All that is measured is of one field.

// Each module imports only from those above it.
mod system;

mod theory;

mod scheme;

use std::rc::Rc;

use downwind_core::{BlockSymbol, Kernels, NumericalFlux, Operator, Quirk};
use scheme::Scheme;
pub(crate) use system::{Data, System};

use super::{circulant, line};
use crate::model::{
    Bands, Costs, Digits, Equation, Method, Motion, Problem, Request, Scales, Solver, Theory,
};
use crate::run;
use crate::slices::Work;

pub(crate) struct Waves {
    pub(crate) system: System,
    pub(crate) data: Rc<Data>,
}

impl Equation for Waves {
    fn velocity(&self) -> f64 {
        self.system.speed
    }

    fn rows(&self, problem: &Problem) -> usize {
        2 * problem.cells()
    }

    fn measured_flux(&self, convective: NumericalFlux) -> NumericalFlux {
        self.system.measured_flux(convective)
    }

    fn departure(&self) -> Option<&'static str> {
        Some("two fields")
    }

    fn bands(&self, degree: usize, convective: NumericalFlux, width: f64) -> Option<Bands> {
        let periodic = System { has_walls: false, ..self.system };
        let symbol = BlockSymbol::of(
            &|mesh| f64::acoustics(periodic.operator(mesh, degree, convective)),
            degree,
            2,
            width,
        );
        let motion = Motion::Waves { undamped: self.system.undamped(convective) };
        Some(Bands::new(symbol, width / self.system.speed, motion, true))
    }

    fn method(&self, problem: &Problem) -> Method {
        circulant::method(problem)
    }

    fn theory(&self, problem: &Problem) -> Theory {
        theory::of(self.system, &self.data, problem)
    }

    fn costs(&self, problem: &Problem, digits: Digits) -> Costs {
        circulant::with_leaps(
            line::costs(problem, digits, self.data.operations_per_value()),
            problem,
            digits,
        )
    }

    fn solver(&self, request: Request) -> (Digits, Work<Rc<dyn Solver>>) {
        run::solver(
            request,
            |problem| {
                Scheme::new(
                    problem,
                    self.system,
                    &self.data,
                    problem.mesh.clone(),
                    self.data.profiles.clone(),
                )
            },
            |problem| {
                Some(Scheme::new(
                    problem,
                    self.system,
                    &self.data,
                    problem.wide_mesh()?,
                    self.data.in_double_double()?,
                ))
            },
        )
    }

    fn operator(&self, problem: &Rc<Problem>, quirks: &[Quirk]) -> Box<dyn Operator<f64>> {
        f64::acoustics(
            self.system
                .operator(&problem.mesh, problem.degree, problem.convective)
                .with_quirks(quirks),
        )
    }

    fn scales(&self, _time: f64) -> Option<Scales> {
        Some(Scales { size: self.data.size(), speed: self.system.speed, ..Scales::default() })
    }

    fn rounding_gain(&self, problem: &Problem, _: Digits) -> f64 {
        // The rounding of a step's matrix builds up from step to step, as that of a frequency would not.
        4.0 + problem.degree as f64
    }

    fn is_slow_in_32_digits(&self, problem: &Problem) -> bool {
        problem.method().is_stepped()
    }
}
