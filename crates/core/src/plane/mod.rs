//! Advection in two dimensions, u_t + a u_x + b u_y = 0, on a periodic square with the same mesh both ways.
//!
//! Everything here is a tensor product of 1D pieces. A pair `[x, y]` holds one thing for each
//! direction, and values on a grid are stored row by row, from the bottom up.

mod block;
mod error;
mod extent;
mod kernel;
mod meter;
mod modes;
mod projection;
mod rough;
mod sampling;
mod stencil;
mod surface;

use alloc::vec::Vec;

pub use error::PlaneError;
pub use extent::Extent;
pub use meter::{Depth, PlaneMeter, Survey};
pub use modes::{PlaneAnalysis, PlaneModes};
pub use projection::PlaneProjector;
pub use rough::{Enclosure, Piecewise, Tiling};
use sampling::averaged;
use stencil::{Stencil, product};
pub use surface::Surface;

use crate::basis::element::Element;
use crate::basis::legendre::basis;
use crate::flux::NumericalFlux;
use crate::mesh::{Cell, Mesh};
use crate::scalar::{Real, norm_of_table, sum};
use crate::solution::Solution;

/// A place along one direction: the number of a cell, and the reference coordinate in it.
pub type Place<T> = (usize, T);

/// Which products P_k(ξ) P_l(η) a cell's polynomial is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Space {
    /// Those with k ≤ p and l ≤ p.
    Q,
    /// Those with k + l ≤ p.
    P,
}

impl Space {
    /// How many k there are for this l, among polynomials that have so many `modes` in one direction.
    #[inline(always)]
    pub fn line_length(self, modes: usize, l: usize) -> usize {
        if self == Self::Q { modes } else { modes - l }
    }
}

/// The DG method on a square of N × N cells.
///
/// A 2D solution is stored as a stack of 1D ones, in one [`Solution`]. Each row of cells has p+1 *lines*
/// of N polynomials in ξ, and line l is the factor of P_l(η). Coefficients that the space lacks are 0.
///
/// ```
/// use std::f64::consts::PI;
/// use downwind_core::*;
///
/// let domain = Domain { left: -1.0, right: 1.0 };
/// let wave = |xs: &[f64], ys: &[f64]| {
///     ys.iter().flat_map(|y| xs.iter().map(move |x| (PI * (x + y)).sin())).collect()
/// };
/// let plane = Plane::new(Mesh::uniform(domain, 16), 2, Space::Q, [1.0, 0.5], NumericalFlux::UPWIND);
/// let meter = PlaneMeter::new(&plane, Surface::new(domain, wave, [vec![], vec![]]));
///
/// let mut solution = PlaneProjector::new(&meter, Projection::L2).solution();
/// plane.steps(&mut solution, Integrator::Order(6), 0.0025, 400, f64::INFINITY);
/// let error = meter.survey(1.0, Depth::Whole).finish(&meter, &solution).measures(Norm::Mean);
/// assert!(error.downwind < error.l2 / 30.0);
/// ```
#[derive(Clone, Debug)]
pub struct Plane<T> {
    mesh: Mesh<T>,
    degree: usize,
    space: Space,
    wind: [T; 2],
    fluxes: [NumericalFlux; 2],
}

impl<T: Real> Plane<T> {
    /// The method for the `wind` (a, b), with this `flux` on all faces. A speed of 0
    /// counts as positive.
    pub fn new(
        mesh: Mesh<T>,
        degree: usize,
        space: Space,
        wind: [T; 2],
        flux: NumericalFlux,
    ) -> Self {
        let fluxes = wind.map(|speed| flux.for_speed(speed.to_f64()));
        Self { mesh, degree, space, wind, fluxes }
    }

    /// The mesh along each side.
    pub fn mesh(&self) -> &Mesh<T> {
        &self.mesh
    }

    /// The flux in each direction.
    pub fn fluxes(&self) -> [NumericalFlux; 2] {
        self.fluxes
    }

    /// The solution U = 0.
    pub fn zero(&self) -> Solution<T> {
        Solution::zero(self.degree, self.modes() * self.side() * self.side())
    }

    /// Which of a [`Solution`]'s cells holds the factor of P_l(η) in the cell (i, j).
    pub fn line(&self, [i, j]: [usize; 2], l: usize) -> usize {
        (j * self.modes() + l) * self.side() + i
    }

    /// The values of U on the grid of these places.
    pub fn values(&self, solution: &Solution<T>, [xs, ys]: [&[Place<T>]; 2]) -> Vec<T> {
        let [in_x, in_y] = [xs, ys].map(|places| evaluators(self.modes(), places));
        product([&in_x, &in_y], &solution.coefficients, self.line_width())
    }

    /// The mean of U over the square, which the method conserves.
    pub fn mass(&self, solution: &Solution<T>) -> T {
        let term = |(cell, share)| solution.cell(self.line(cell, 0))[0] * share;
        sum(self.cells().map(term))
    }

    /// The root mean square of U.
    pub fn norm(&self, solution: &Solution<T>) -> f64 {
        self.norm_with(NumericalFlux::UPWIND, solution)
    }

    /// Half the square of the norm in which the scheme is stable.
    pub fn energy(&self, solution: &Solution<T>) -> f64 {
        let norm = self.norm_with(self.fluxes[0], solution);
        norm * norm / 2.0
    }

    /// The norm of U that the mass matrix of this `flux` gives.
    fn norm_with(&self, flux: NumericalFlux, solution: &Solution<T>) -> f64 {
        let weight = |at: usize| {
            self.mesh.share(at / self.modes()).to_f64()
                / flux.inverse_mass::<f64>(at % self.modes(), self.degree)
        };
        let weights = Vec::from_iter((0..self.line_width()).map(weight));
        norm_of_table(&weights, &weights, &solution.rounded().coefficients)
    }

    /// Each cell, with its share of the square.
    fn cells(&self) -> impl Iterator<Item = ([usize; 2], T)> {
        let side = self.side();
        (0..side * side).map(move |at| {
            let (i, j) = (at % side, at / side);
            ([i, j], self.mesh.share(i) * self.mesh.share(j))
        })
    }

    /// The cells along a side, in doubles.
    fn rounded_cells(&self) -> Vec<Cell<f64>> {
        self.mesh.cells().iter().map(Cell::rounded).collect()
    }

    fn modes(&self) -> usize {
        self.degree + 1
    }

    fn side(&self) -> usize {
        self.mesh.cells().len()
    }

    /// The number of coefficients in one line of a row of cells.
    fn line_width(&self) -> usize {
        self.side() * self.modes()
    }
}

impl Plane<f64> {
    /// The mean of U over each pixel of a grid, whose ascending edges are given along x and along y.
    pub fn means(&self, solution: &Solution<f64>, edges: [&[f64]; 2]) -> Vec<f64> {
        let [in_x, in_y] = edges.map(|edges| averagers(self.modes(), self.mesh.cells(), edges));
        product([&in_x, &in_y], &solution.coefficients, self.line_width())
    }
}

/// For each place, the weights that take the Legendre coefficients along a direction to the value there.
fn evaluators<T: Real>(modes: usize, places: &[Place<T>]) -> Vec<Stencil<T>> {
    let at = |&(cell, xi): &Place<T>| Stencil {
        first: cell * modes,
        weights: basis(xi).take(modes).collect(),
    };
    places.iter().map(at).collect()
}

/// For each two `edges`, the weights that take the Legendre coefficients to the mean between them.
fn averagers(modes: usize, cells: &[Cell<f64>], edges: &[f64]) -> Vec<Stencil<f64>> {
    averaged(cells, edges, &Element::gauss(modes.div_ceil(2)), &|xi| {
        basis(xi).take(modes).collect()
    })
}
