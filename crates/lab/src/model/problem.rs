//! A problem: everything that the solution and its measures at a given time depend on.

use std::ops::Range;
use std::rc::Rc;

use downwind_core::{DoubleDouble, Flux, Mesh, Norm, Plane, Profile, Riemann, Stability, Timing};

use super::data::Data;
use super::equation::Equation;
use super::layout::Layout;
use super::method::Method;
use super::plane::{MAX_SIDE, MAX_SIDE_MODES, Planar};
use super::seam::Seam;
use super::starts::Start;
use super::statement::Statement;
use super::theory::Theory;
use super::truth::Truth;

pub(crate) const MAX_DEGREE: usize = 10;
pub(crate) const MAX_CELLS: usize = 4096;
/// The limit on N(p+1) for the spectrum and for `exact`, where the method has no modes to give them.
pub(crate) const MAX_UNKNOWNS: usize = 512;

/// What a [`Statement`] says, with the method that solves it and the theory's expectations.
pub(crate) struct Problem {
    pub(crate) degree: usize,
    pub(crate) layout: Layout,
    pub(crate) mesh: Mesh<f64>,
    pub(crate) start: &'static Start,
    /// At how many Gauss points of a cell the start takes its integrals, unless they are exact.
    pub(crate) quadrature: Option<usize>,
    pub(crate) data: Rc<Data>,
    pub(crate) equation: Rc<Equation>,
    /// The size of the greatest speed in the data, which for advection is |a|. The flux knows its direction.
    pub(crate) speed: f64,
    pub(crate) flux: Flux,
    /// The wind and the space, in two dimensions. `speed` is then the greater one, and `flux` that in x.
    pub(crate) plane: Option<Planar>,
    pub(crate) riemann: Riemann,
    /// The constant M of the TVB limiter, if there is one.
    pub(crate) limiter: Option<f64>,
    pub(crate) seam: Seam,
    /// The stretch in which the centres of the measured cells lie, unless all are measured.
    pub(crate) window: Option<(f64, f64)>,
    /// The order of the Runge–Kutta method, or `None` for no time error.
    pub(crate) order: Option<usize>,
    pub(crate) cfl: f64,
    /// The power of h that cfl goes like.
    pub(crate) cfl_power: f64,
    pub(crate) dt: f64,
    pub(crate) norm: Norm,
    /// At how many Gauss points of a cell the error's norms are taken, unless they are exact.
    pub(crate) sample: Option<usize>,
    /// The cells in the window, and their mesh.
    pub(crate) measured: Range<usize>,
    pub(crate) measured_mesh: Mesh<f64>,
    pub(crate) method: Method,
    pub(crate) theory: Theory,
}

impl Problem {
    pub(crate) fn new(statement: Statement) -> Self {
        let (dt, method, theory) =
            (statement.dt(), Method::choose(&statement), Theory::of(&statement));
        let Statement { degree, layout, mesh, start, data, speed, flux, .. } = statement;
        let Statement { quadrature, seam, order, cfl, cfl_power, norm, sample, .. } = statement;
        let Statement { equation, riemann, limiter, window, plane, .. } = statement;
        let measured = cells_in(&mesh, window);
        Self {
            measured_mesh: mesh.part(measured.clone()),
            measured,
            equation,
            riemann,
            limiter,
            window,
            degree,
            layout,
            mesh,
            start,
            quadrature,
            data,
            speed,
            flux,
            plane,
            seam,
            order,
            cfl,
            cfl_power,
            dt,
            norm,
            sample,
            method,
            theory,
        }
    }

    /// How it departs from advection at one speed round a periodic domain, if it does, as a phrase.
    pub(crate) fn departure(&self) -> Option<&'static str> {
        let seam = (self.seam != Seam::Joined).then_some("a fault at the seam");
        self.equation.departure().or(self.limiter.map(|_| "a limiter")).or(seam)
    }

    /// Whether it takes the operator of a general conservation law.
    pub(crate) fn is_law(&self) -> bool {
        self.theory.outlook.is_some()
    }

    /// Whether the change of the whole solution over one lap is a measure of its error.
    pub(crate) fn has_period(&self) -> bool {
        self.departure().is_none() && self.window.is_none() && self.plane.is_none()
    }

    /// The share of the measured cells' width that cell j has.
    pub(crate) fn share(&self, j: usize) -> f64 {
        self.measured_mesh.share(j - self.measured.start)
    }

    /// The latest time up to which the lab has the values at the ends of the domain.
    pub(crate) fn has_boundary_until(&self) -> f64 {
        self.equation.truth.has_boundary_until()
    }

    /// The greatest CFL number at which the stepper is safe.
    pub(crate) fn safe_cfl(&self) -> f64 {
        let modes = (self.degree + 1) as f64;
        match self.theory.stability {
            Some(Stability::UpTo(limit)) => limit,
            // A weakly unstable stepper has no limit, and this is where its growth becomes fast.
            Some(Stability::Weak) => 1.0 / (2.0 * modes - 1.0),
            // The series of `exact` no longer reaches rounding at four times its own step.
            None => 2.0 / (modes * modes),
        }
    }

    /// The measured cells from which the filter does not reach past an end that is not joined.
    pub(crate) fn filtered_cells(&self) -> Range<usize> {
        let (domain, cells) = (self.mesh.domain(), self.mesh.cells());
        let reach = if self.data.is_periodic {
            0.0
        } else {
            ((3 * self.degree + 1) as f64 / 2.0 - 1e-9) * self.h()
        };
        let first = cells.partition_point(|cell| cell.left < domain.left + reach);
        first.max(self.measured.start)
            ..cells
                .partition_point(|cell| cell.right <= domain.right - reach)
                .min(self.measured.end)
    }

    /// The speed a, with its sign.
    pub(crate) fn velocity(&self) -> f64 {
        self.speed * self.flux.downwind_end::<f64>()
    }

    /// How many times as much it costs to step to a fixed time on so many cells.
    pub(crate) fn cost_on(&self, cells: usize) -> f64 {
        let finer = cells as f64 / self.cells() as f64;
        finer * finer * self.plane.map_or(1.0, |_| finer) * libm::pow(finer, self.cfl_power)
    }

    /// Whether the filter can be applied. Across far narrower cells its terms cancel.
    pub(crate) fn can_be_filtered(&self) -> bool {
        16.0 * self.mesh.min_width() >= self.h() && !self.filtered_cells().is_empty()
    }

    pub(crate) fn cells(&self) -> usize {
        self.mesh.cells().len()
    }

    /// The most cells that a mesh, or in the plane a side, may have at this degree.
    pub(crate) fn max_cells(&self) -> usize {
        self.plane.map_or(MAX_CELLS, |_| MAX_SIDE.min(MAX_SIDE_MODES / (self.degree + 1)))
    }

    /// The number of coefficients that a solution is stored in.
    pub(crate) fn size(&self) -> usize {
        (self.cells() * (self.degree + 1)).pow(self.plane.map_or(1, |_| 2))
    }

    /// The core's method in doubles, in the plane.
    pub(crate) fn in_plane(&self) -> Option<Plane<f64>> {
        Some(self.plane?.method(self.mesh.clone(), self.degree, self.flux.bias()))
    }

    /// The mesh in 32 digits.
    pub(crate) fn wide_mesh(&self) -> Option<Mesh<DoubleDouble>> {
        Some(self.layout.mesh(self.data.wide_domain()?, self.cells()))
    }

    /// The mean width h = L/N of the cells.
    pub(crate) fn h(&self) -> f64 {
        self.mesh.mean_width()
    }

    /// The time stepper, as a mode sees it.
    pub(crate) fn timing(&self) -> Timing<f64> {
        Timing { order: self.order, dt: self.dt, crossing: self.crossing() }
    }

    /// The time in which the wave goes once round the domain.
    pub(crate) fn lap(&self) -> f64 {
        self.mesh.domain().length() / self.speed
    }

    /// The time in which the wave crosses a cell of the mean width.
    pub(crate) fn crossing(&self) -> f64 {
        self.h() / self.speed
    }

    /// About how many operations one value of the error takes: the formula's, and the polynomial's.
    pub(crate) fn operations_per_piece(&self) -> usize {
        // A characteristic takes several values of the data and of the speed to find, and is then tested.
        let exact = if self.is_law() {
            12 * (self.data.cost + self.equation.formulas.speed.size())
        } else {
            self.data.cost
        };
        exact + 4 * self.degree + 20
    }

    /// The mesh and the data in 32 digits, unless the data then turns out not to be finite.
    ///
    /// Speed, steps, times and widths stay doubles. That changes the problem in its sixteenth
    /// digit, and so each error in its own sixteenth.
    pub(crate) fn in_double_double(
        &self,
    ) -> Option<(Mesh<DoubleDouble>, Rc<Profile<DoubleDouble>>)> {
        let (domain, profile) = self.data.in_double_double()?;
        Some((self.layout.mesh(domain, self.cells()), profile))
    }

    /// The same, with the exact solution in place of the data.
    pub(crate) fn truth_in_double_double(
        &self,
    ) -> Option<(Mesh<DoubleDouble>, Rc<Truth<DoubleDouble>>)> {
        let ((mesh, profile), Equation { formulas, speeds, .. }) =
            (self.in_double_double()?, &*self.equation);
        let truth = Truth::new(formulas, &self.data, *speeds, mesh.domain(), profile);
        Some((mesh, Rc::new(truth)))
    }
}

/// The cells whose centres lie in a window.
pub(crate) fn cells_in(mesh: &Mesh<f64>, window: Option<(f64, f64)>) -> Range<usize> {
    let ((left, right), slack) = (window.unwrap_or((f64::MIN, f64::MAX)), mesh.domain().slack());
    let before = |x: f64| mesh.cells().partition_point(|cell| cell.x(0.0) < x);
    before(left - slack)..before(right + slack)
}
