//! A problem, which is everything that the solution and its measures at a given time depend on, and the
//! trait behind which each kind of equation stands.

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use downwind_core::{
    DoubleDouble, Integrator, Mesh, Norm, NumericalFlux, Operator, Profile, Quirk, Rule, Solution,
    Stability, Timing,
};

use super::bands::Bands;
use super::horizon::{Horizon, LateJump};
use super::initial::InitialCondition;
use super::layout::Layout;
use super::measure::Measure;
use super::method::{Costs, Method};
use super::precision::{Digits, Scales};
use super::projections::InitialProjection;
use super::solver::Solver;
use super::theory::Theory;
use crate::slices::Work;
use crate::text::short;

pub(crate) const MAX_DEGREE: usize = 10;
pub(crate) const MAX_CELLS: usize = 4096;
/// The limit on N(p+1) for the spectrum and for `exact`, where the method has no modes to give them.
pub(crate) const MAX_UNKNOWNS: usize = 512;

/// A kind of equation. Each has a folder in `equations`. The default answers are those of advection in 1D.
pub(crate) trait Equation {
    /// The greatest speed in the initial condition, with the sign that prevails.
    fn velocity(&self) -> f64;

    fn method(&self, problem: &Problem) -> Method;

    fn theory(&self, problem: &Problem) -> Theory;

    fn costs(&self, problem: &Problem, digits: Digits) -> Costs;

    /// The digits that a run gets, and the work that makes it ready to be solved.
    fn solver(&self, request: Request) -> (Digits, Work<Rc<dyn Solver>>);

    /// The plain operator of the problem's scheme, which departs from it by these `quirks`.
    fn operator(&self, problem: &Rc<Problem>, quirks: &[Quirk]) -> Box<dyn Operator<f64>>;

    fn dimensions(&self) -> usize {
        1
    }

    /// How many rows of p+1 coefficients a solution has.
    fn rows(&self, problem: &Problem) -> usize {
        problem.cells()
    }

    /// The root mean square of a solution over the domain.
    fn norm(&self, problem: &Problem, solution: &Solution<f64>) -> f64 {
        solution.norm(&problem.mesh)
    }

    /// The most cells that a mesh may have along each direction.
    fn max_cells(&self, _degree: usize) -> usize {
        MAX_CELLS
    }

    /// The speed that sets the problem's scale of time.
    fn speed(&self) -> f64 {
        self.velocity().abs()
    }

    /// The speed that the time step goes by, for this degree and this least width of a cell.
    fn step_speed(&self, _degree: usize, _width: f64) -> f64 {
        self.velocity().abs()
    }

    /// Whether that speed goes like 1/h on fine meshes, so that the step goes like h².
    fn is_parabolic(&self) -> bool {
        false
    }

    /// The flux whose downwind end and whose Radau points the errors are measured at.
    fn measured_flux(&self, convective: NumericalFlux) -> NumericalFlux {
        convective
    }

    fn has_measure(&self, measure: Measure) -> bool {
        !measure.is_of_gradient()
    }

    /// The modes on equal cells of this width, unless they are those of advection.
    fn bands(&self, _degree: usize, _convective: NumericalFlux, _width: f64) -> Option<Bands> {
        None
    }

    /// How it departs from advection at one speed round a periodic domain, if it does, as a phrase of markup.
    fn departure(&self) -> Option<&'static str> {
        None
    }

    /// The largest values up to this time, if they can differ from those of the initial condition.
    fn scales(&self, _time: f64) -> Option<Scales> {
        None
    }

    /// How many times the rounding of advection in 1D its operator and its projection leave.
    fn rounding_gain(&self, _problem: &Problem, _digits: Digits) -> f64 {
        1.0
    }

    /// By how much its operator amplifies rounding up to this time, although no mode grows.
    fn amplification(&self, _problem: &Problem, _time: f64) -> f64 {
        1.0
    }

    /// Whether it takes 32 digits unasked only for a short run.
    fn is_slow_in_32_digits(&self, _problem: &Problem) -> bool {
        false
    }

    /// The end of the exact solution in these digits, if that comes before this time.
    fn horizon_before(&self, _time: f64, _digits: Digits) -> Option<Horizon> {
        None
    }

    /// The first jump that flows in, or that a given solution forms, by this time.
    fn late_jump_by(&self, _time: f64) -> Option<LateJump> {
        None
    }

    /// The latest time up to which the values at the ends of the domain are known.
    fn has_boundary_until(&self) -> f64 {
        f64::INFINITY
    }
}

/// What a run asks a solver for.
pub(crate) struct Request {
    pub(crate) problem: Rc<Problem>,
    pub(crate) digits: Digits,
    /// Another code's solution at the wanted time, if that is to be measured in place of the lab's.
    pub(crate) given: Option<Solution<DoubleDouble>>,
}

pub(crate) struct Problem {
    pub(crate) equation: Rc<dyn Equation>,
    pub(crate) initial: Rc<InitialCondition>,
    pub(crate) layout: Layout,
    pub(crate) mesh: Mesh<f64>,
    pub(crate) degree: usize,
    /// The bias, the correction and the direction of the numerical flux. In 2D it is the flux in x.
    pub(crate) convective: NumericalFlux,
    /// The flux that the errors are measured by. For advection and for a conservation law it is the same.
    pub(crate) flux: NumericalFlux,
    /// The quadrature rule of the volume integrals, unless they are exact.
    pub(crate) volume: Option<Rule>,
    pub(crate) projection: &'static InitialProjection,
    /// At how many Gauss points of a cell the projection takes its integrals, unless they are exact.
    pub(crate) quadrature: Option<usize>,
    pub(crate) stepper: TimeStepper,
    pub(crate) sampling: Sampling,
    /// The equation's answers for this problem, once they have been asked for.
    pub(crate) answers: (OnceCell<Method>, OnceCell<Theory>, OnceCell<Option<Bands>>),
}

#[derive(Clone, Copy)]
pub(crate) struct TimeStepper {
    /// The Runge–Kutta method, or `None` for no time error.
    pub(crate) method: Option<Integrator>,
    /// That method's stability on a uniform mesh.
    pub(crate) stability: Option<Stability>,
    pub(crate) cfl: f64,
    /// The exponent q in Δt ∝ h^{1+q}. At a constant CFL number it is 0, or with viscosity 1.
    pub(crate) cfl_exponent: f64,
    pub(crate) dt: f64,
    /// Whether the step was given itself, and not by its CFL number.
    pub(crate) is_outright: bool,
}

impl TimeStepper {
    /// The order of its error in Δt, if it has one.
    pub(crate) fn order(self) -> Option<usize> {
        self.method.map(Integrator::order)
    }
}

/// Where and how the error is measured.
pub(crate) struct Sampling {
    pub(crate) norm: Norm,
    /// The points of a cell at which the norms are taken, unless they are exact.
    pub(crate) points: Option<Rule>,
    /// The stretch in which the centres of the measured cells lie, unless all are measured.
    pub(crate) window: Option<(f64, f64)>,
    /// Those cells, and their own mesh.
    pub(crate) cells: Range<usize>,
    pub(crate) mesh: Mesh<f64>,
}

impl Sampling {
    /// The cells whose centres lie in a window.
    pub(crate) fn cells_in(mesh: &Mesh<f64>, window: Option<(f64, f64)>) -> Range<usize> {
        let ((left, right), slack) =
            (window.unwrap_or((f64::MIN, f64::MAX)), mesh.domain().slack());
        let before = |x: f64| mesh.cells().partition_point(|cell| cell.x(0.0) < x);
        before(left - slack)..before(right + slack)
    }

    /// The share of the measured cells' width that cell j has.
    pub(crate) fn share(&self, j: usize) -> f64 {
        self.mesh.share(j - self.cells.start)
    }
}

impl Problem {
    pub(crate) fn method(&self) -> Method {
        *self.answers.0.get_or_init(|| self.equation.method(self))
    }

    pub(crate) fn theory(&self) -> &Theory {
        self.answers.1.get_or_init(|| self.equation.theory(self))
    }

    /// The modes on equal cells of the mean width, unless they are those of advection.
    pub(crate) fn bands(&self) -> Option<&Bands> {
        self.answers
            .2
            .get_or_init(|| self.equation.bands(self.degree, self.convective, self.h()))
            .as_ref()
    }

    /// The speed that the time step goes by.
    pub(crate) fn step_speed(&self) -> f64 {
        self.equation.step_speed(self.degree, self.mesh.min_width())
    }

    /// The unit in which times are shown, unless that is 1. It is h, but for diffusion.
    pub(crate) fn time_unit(&self) -> Option<f64> {
        (!self.equation.is_parabolic()).then(|| self.h())
    }

    /// A time with so many digits in that unit, as markup.
    pub(crate) fn shown_time(&self, time: f64, digits: usize) -> String {
        self.time_unit().map_or(short(time, digits), |h| format!("{} $h$", short(time / h, digits)))
    }

    pub(crate) fn dimensions(&self) -> usize {
        self.equation.dimensions()
    }

    pub(crate) fn has_measure(&self, measure: Measure) -> bool {
        measure.is_defined_in(self.dimensions()) && self.equation.has_measure(measure)
    }

    /// The roots of R in the cell, if the method has such points.
    pub(crate) fn radau_points(&self) -> Vec<f64> {
        if self.has_measure(Measure::RADAU) {
            self.flux.radau_points(self.degree)
        } else {
            Vec::new()
        }
    }

    /// Whether the change of the whole solution over one period is a measure of its error.
    pub(crate) fn has_period(&self) -> bool {
        self.equation.departure().is_none()
            && self.sampling.window.is_none()
            && self.has_measure(Measure::PERIOD)
    }

    /// The theory's order for a measure at a time. A window is taken to stay clear of shocks and jumps.
    pub(crate) fn expected_order(&self, measure: Measure, time: f64) -> Option<usize> {
        let is_smooth = self.initial.is_smooth || self.sampling.window.is_some();
        let order = self.theory().order(measure);
        order.filter(|_| is_smooth && !self.is_shocked(time) && !self.has_late_jump(time))
    }

    /// Whether a shock lies among the measured cells at this time.
    pub(crate) fn is_shocked(&self, time: f64) -> bool {
        self.sampling.window.is_none() && self.theory().shock_time.is_some_and(|it| time >= it)
    }

    /// Whether a jump that was not in the domain at t = 0 has come among the measured cells by this time.
    pub(crate) fn has_late_jump(&self, time: f64) -> bool {
        self.sampling.window.is_none() && self.equation.late_jump_by(time).is_some()
    }

    /// The largest values of the solution up to this time, or a little beyond it.
    pub(crate) fn scales(&self, time: f64) -> Scales {
        let (size, speed) = (self.initial.profile.amplitude(), self.speed());
        self.equation.scales(time).unwrap_or(Scales { size, speed, ..Scales::default() })
    }

    /// About how many [seconds](Costs) it takes to step to `time`. A jump through the modes takes none.
    pub(crate) fn seconds_to_reach(&self, time: f64, digits: Digits) -> f64 {
        self.equation.costs(self, digits).update * time / self.method().time_for(1.0)
    }

    /// How many times as much it costs to step to a fixed time on so many cells.
    pub(crate) fn cost_on(&self, cells: usize) -> f64 {
        let finer = cells as f64 / self.cells() as f64;
        libm::pow(finer, (1 + self.dimensions()) as f64 + self.stepper.cfl_exponent)
    }

    /// The size of the greatest speed in the initial condition, which for advection is |a|. Viscosity adds νk.
    pub(crate) fn speed(&self) -> f64 {
        self.equation.speed()
    }

    /// The number of cells along each direction.
    pub(crate) fn cells(&self) -> usize {
        self.mesh.cells().len()
    }

    pub(crate) fn max_cells(&self) -> usize {
        self.equation.max_cells(self.degree)
    }

    /// The mean width h = L/N of the cells.
    pub(crate) fn h(&self) -> f64 {
        self.mesh.mean_width()
    }

    /// The time in which the wave goes once round the domain.
    pub(crate) fn period(&self) -> f64 {
        self.mesh.domain().length() / self.speed()
    }

    /// The time in which the wave crosses a cell of the mean width.
    pub(crate) fn crossing(&self) -> f64 {
        self.h() / self.speed()
    }

    /// The time stepper, as a mode sees it.
    pub(crate) fn timing(&self) -> Timing<f64> {
        Timing { method: self.stepper.method, dt: self.stepper.dt, crossing: self.crossing() }
    }

    /// The mesh in 32 digits.
    pub(crate) fn wide_mesh(&self) -> Option<Mesh<DoubleDouble>> {
        Some(self.layout.mesh(self.initial.wide_domain()?, self.cells()))
    }

    /// The mesh and the initial condition in 32 digits, unless that then turns out not to be finite.
    ///
    /// Speed, steps, times and widths stay doubles. That changes the problem in its sixteenth
    /// digit, and so each error in its own sixteenth.
    pub(crate) fn in_double_double(
        &self,
    ) -> Option<(Mesh<DoubleDouble>, Rc<Profile<DoubleDouble>>)> {
        let (domain, profile) = self.initial.in_double_double()?;
        Some((self.layout.mesh(domain, self.cells()), profile))
    }
}
