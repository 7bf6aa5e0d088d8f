//! The starts in the plane. Each is a start of one dimension in y, and then the same in x.

use alloc::vec::Vec;

use super::meter::PlaneMeter;
use super::sampling::{Sampling, Shift};
use super::stencil::{Stencil, across, along};
use super::surface::Surface;
use super::{Place, Plane};
use crate::scalar::Real;
use crate::solution::Solution;
use crate::start::{Corrector, Projection, Projector};

/// A start in one direction: the positions at which it takes the data, cell by cell, and for each cell the
/// weights that give its p+1 coefficients.
#[derive(Debug)]
struct Factor<T> {
    positions: Vec<T>,
    stencils: Vec<Stencil<T>>,
}

/// The reference points of a cell's start, and a row of weights for each coefficient.
type Weights<T> = (Vec<T>, Vec<Vec<T>>);

impl<T: Real> Factor<T> {
    fn new(meter: &PlaneMeter<T>, direction: usize, of_cell: &dyn Fn(usize) -> Weights<T>) -> Self {
        let (mut places, mut stencils) = (Vec::<Place<T>>::new(), Vec::new());
        for cell in 0..meter.plane.side() {
            let (points, rows) = of_cell(cell);
            stencils
                .extend(rows.into_iter().map(|weights| Stencil { first: places.len(), weights }));
            places.extend(points.into_iter().map(|xi| (cell, xi)));
        }
        let shift = Shift::new(&meter.surface, direction, T::zero());
        Self { positions: shift.origins(&meter.plane.mesh, &places), stencils }
    }
}

/// A start in the plane, ready to apply. The [example](super::Plane) uses one.
#[derive(Debug)]
pub struct PlaneProjector<T> {
    plane: Plane<T>,
    surface: Surface<T>,
    factors: [Factor<T>; 2],
}

impl<T: Real> PlaneProjector<T> {
    /// The product of a projection with itself, for the method and the data of a `meter`.
    pub fn new(meter: &PlaneMeter<T>, projection: Projection) -> Self {
        Self::projecting(meter, projection, &|direction| meter.sampling(direction, T::zero()))
    }

    /// The same, with its moments taken at so many Gauss points each way.
    pub fn sampled(meter: &PlaneMeter<T>, projection: Projection, points: usize) -> Self {
        Self::projecting(meter, projection, &|_| Sampling::plain(meter.plane.side(), points))
    }

    /// The product of two [corrected](Corrector) starts. The data's derivatives are those of its
    /// interpolant in each cell, which multiplies rounding by up to about 4 · 6ᵖ.
    pub fn corrected(meter: &PlaneMeter<T>) -> Self {
        let Plane { degree, fluxes, .. } = meter.plane;
        Self::of_factors(meter, &|direction| {
            // The corrections reach the order 2p+1, and the interpolant has to be good beyond that.
            let rule = meter.surface.interpolation(direction, meter.widest(), 2 * degree + 1);
            let rows = Corrector::new(degree, fluxes[direction]).weights(&rule);
            Factor::new(meter, direction, &|_| (rule.points.clone(), rows.clone()))
        })
    }

    fn projecting(
        meter: &PlaneMeter<T>,
        projection: Projection,
        sampling: &dyn Fn(usize) -> Sampling<T>,
    ) -> Self {
        let projector = Projector::new(projection, meter.plane.degree);
        Self::of_factors(meter, &|direction| {
            let sampling = sampling(direction);
            Factor::new(meter, direction, &|cell| projector.weights(&sampling.terms(cell)))
        })
    }

    fn of_factors(meter: &PlaneMeter<T>, factor: &dyn Fn(usize) -> Factor<T>) -> Self {
        Self {
            plane: meter.plane.clone(),
            surface: meter.surface.clone(),
            factors: [0, 1].map(factor),
        }
    }

    /// U at t = 0.
    pub fn solution(&self) -> Solution<T> {
        let mut solution = self.plane.zero();
        (0..self.plane.side()).for_each(|j| self.row(j, &mut solution));
        solution
    }

    /// Writes row j of the cells of U at t = 0.
    pub fn row(&self, j: usize, solution: &mut Solution<T>) {
        let (plane, modes, [in_x, in_y]) = (&self.plane, self.plane.modes(), &self.factors);
        let mut stencils = in_y.stencils[j * modes..][..modes].to_vec();
        let ys = &in_y.positions[stencils[0].first..][..stencils[0].weights.len()];
        stencils.iter_mut().for_each(|stencil| stencil.first = 0);

        let (values, width) = ((self.surface.on_grid)(&in_x.positions, ys), in_x.positions.len());
        let lines = along(&in_x.stencils, &across(&stencils, &values, width), width);
        for (at, line) in lines.chunks(modes).enumerate() {
            let (i, l) = (at % plane.side(), at / plane.side());
            let coefficients = solution.cell_mut(plane.line([i, j], l));
            coefficients.copy_from_slice(line);
            coefficients[plane.space.line_length(modes, l)..].fill(T::zero());
        }
    }
}
