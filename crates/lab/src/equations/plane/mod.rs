//! Advection in 2D, u_t + a u_x + b u_y = 0, on a periodic square.
//!
//! In the space Q on a uniform mesh, the modes are products of those in 1D, and the solution jumps to any time
//! through them. Otherwise a fused kernel steps it.

// Each module imports only from those above it.
mod extremes;

mod initial;

mod scheme;

use std::rc::Rc;

use downwind_core::{DoubleDouble, Kernels, Mesh, Operator, Plane, Quirk, Solution, Space};
pub(crate) use initial::InitialSurface;
use scheme::Scheme;

use super::fourier;
use crate::formula::Scalar;
use crate::model::{
    self, Costs, Digits, Equation, Finish, Method, Problem, Request, Solver, Theory,
};
use crate::run;
use crate::slices::Work;

/// The limits on the cells of a side, and on N(p+1), which keeps a run's memory under 512 MB.
pub(crate) const MAX_SIDE: usize = 256;
pub(crate) const MAX_SIDE_MODES: usize = 1024;

pub(crate) struct Advection2d {
    /// The speeds a and b.
    pub(crate) wind: [f64; 2],
    pub(crate) space: Space,
    pub(crate) initial: Rc<InitialSurface>,
}

impl Equation for Advection2d {
    fn velocity(&self) -> f64 {
        self.wind[0].abs().max(self.wind[1].abs()).copysign(self.wind[0])
    }

    fn step_speed(&self, _degree: usize, _width: f64) -> f64 {
        self.wind[0].abs() + self.wind[1].abs()
    }

    fn dimensions(&self) -> usize {
        2
    }

    fn rows(&self, problem: &Problem) -> usize {
        problem.cells().pow(2) * (problem.degree + 1)
    }

    fn norm(&self, problem: &Problem, solution: &Solution<f64>) -> f64 {
        self.plane(problem, problem.mesh.clone()).norm(solution)
    }

    fn max_cells(&self, degree: usize) -> usize {
        MAX_SIDE.min(MAX_SIDE_MODES / (degree + 1))
    }

    fn method(&self, problem: &Problem) -> Method {
        if problem.layout.is_uniform() && self.space == Space::Q {
            return Method::Fourier;
        }
        let ((method, dt), modes) =
            (run::method_and_step(problem, &problem.mesh, true), problem.degree + 1);
        let coefficients: usize = (0..modes).map(|l| self.space.line_length(modes, l)).sum();
        // A stage goes over each coefficient once for each direction.
        Method::Steps { dt, updates: method.degree() * 2 * problem.cells().pow(2) * coefficients }
    }

    fn theory(&self, problem: &Problem) -> Theory {
        let varying = || (0..2).filter(|&direction| self.initial.varies[direction]);
        // Each direction settles at its own speed, so the slower one sets the transient.
        let speeds =
            varying().map(|direction| self.wind[direction].abs()).filter(|&speed| speed != 0.0);
        let theory = fourier::theory(problem, speeds.reduce(f64::min).unwrap_or(problem.speed()));
        Theory {
            scheme: model::Scheme {
                has_points: self.space == Space::Q || varying().count() < 2,
                ..theory.scheme
            },
            still_direction: varying().find(|&direction| self.wind[direction] == 0.0),
            ..theory
        }
    }

    fn costs(&self, problem: &Problem, digits: Digits) -> Costs {
        let least_points = if self.initial.is_rough { 800 } else { 100 };
        let points = (problem.cells() * (problem.degree + 4)).max(least_points).pow(2) as f64;
        let coefficients = (problem.cells() * (problem.degree + 1)).pow(2);
        // A timeline has as many samples as are affordable.
        let intervals = (8_000_000 / coefficients).next_power_of_two().clamp(64, 512);
        Costs {
            update: digits.pick([1.2e-9, 14e-9]),
            frame: digits.pick([2e-9, 25e-9]) * points * (problem.initial.cost + 30) as f64,
            postprocessing: 0.5e-6 * points,
            samples: digits.pick([0.1e-6, 1e-6]) * (intervals * coefficients) as f64,
            intervals,
        }
    }

    fn solver(&self, request: Request) -> (Digits, Work<Rc<dyn Solver>>) {
        run::solver(
            request,
            |problem| {
                Scheme::new(
                    problem,
                    self.plane(problem, problem.mesh.clone()),
                    self.wide(problem),
                    &self.initial,
                )
            },
            |problem| {
                Some(Scheme::new(problem, self.wide(problem)?, self.wide(problem), &self.initial))
            },
        )
    }

    fn operator(&self, problem: &Rc<Problem>, _: &[Quirk]) -> Box<dyn Operator<f64>> {
        Box::new(Rates(self.plane(problem, problem.mesh.clone())))
    }

    fn rounding_gain(&self, problem: &Problem, digits: Digits) -> f64 {
        // The corrected projection takes the derivatives of u₀ from its values, in 32 digits if it can.
        let has_spare_digits =
            || digits == Digits::Sixteen && problem.initial.wide_domain().is_some();
        match problem.projection.finish == Finish::Correction && !has_spare_digits() {
            true => 4.0 * libm::pow(6.0, problem.degree as f64),
            false => 2.0,
        }
    }

    fn is_slow_in_32_digits(&self, problem: &Problem) -> bool {
        problem.method().is_stepped() && problem.projection.finish != Finish::Correction
    }
}

/// The rates of change in 2D, each of which is what an Euler step of length 1 adds.
struct Rates(Plane<f64>);

impl Operator<f64> for Rates {
    fn rate(&mut self, _time: f64, solution: &Solution<f64>, rate: &mut Solution<f64>) {
        rate.clone_from(solution);
        f64::steps_2d(&self.0, rate, 1.into(), 1.0, 1, f64::INFINITY);
        rate.add(-1.0, solution);
    }
}

impl Advection2d {
    /// The core's operator on a mesh.
    pub(crate) fn plane<T: Scalar>(&self, problem: &Problem, mesh: Mesh<T>) -> Plane<T> {
        Plane::new(mesh, problem.degree, self.space, self.wind.map(T::from_f64), problem.flux)
    }

    /// The same on the problem's mesh in 32 digits.
    fn wide(&self, problem: &Problem) -> Option<Plane<DoubleDouble>> {
        Some(self.plane(problem, problem.wide_mesh()?))
    }

    /// Whether a cut along x shows less than one along y.
    pub(crate) fn prefers_upright_cut(&self) -> bool {
        let moves =
            |direction: usize| self.initial.varies[direction] && self.wind[direction] != 0.0;
        moves(1) && !moves(0)
    }
}
