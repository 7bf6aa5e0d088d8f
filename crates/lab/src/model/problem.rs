//! A problem: everything that the solution at a given time depends on.

use std::rc::Rc;

use downwind_core::{DoubleDouble, Mesh, Profile, Timing};

use super::data::Data;
use super::layout::Layout;
use super::method::Method;
use super::starts::Start;
use super::statement::Statement;
use super::theory::Theory;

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
    pub(crate) data: Rc<Data>,
    pub(crate) speed: f64,
    /// The order of the Runge–Kutta method, or `None` for no time error.
    pub(crate) order: Option<usize>,
    pub(crate) cfl: f64,
    pub(crate) dt: f64,
    pub(crate) method: Method,
    pub(crate) theory: Theory,
}

impl Problem {
    pub(crate) fn new(statement: Statement) -> Self {
        let (dt, method, theory) =
            (statement.dt(), Method::choose(&statement), Theory::of(&statement));
        let Statement { degree, layout, mesh, start, data, speed, order, cfl, .. } = statement;
        Self { degree, layout, mesh, start, data, speed, order, cfl, dt, method, theory }
    }

    pub(crate) fn cells(&self) -> usize {
        self.mesh.cells().len()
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
        self.data.cost + 4 * self.degree + 20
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
}
