//! The initial projections in 2D. Each is a 1D projection in y, and then the same in x.

use alloc::{boxed::Box, vec::Vec};

use super::meter::PlaneMeter;
use super::rough::RoughProjection;
use super::sampling::Sampling;
use super::stencil::{Stencil, product};
use super::surface::Surface;
use super::{Place, Plane};
use crate::basis::element::Element;
use crate::projection::{Corrector, Projection, Projector};
use crate::scalar::{Real, weighted_norm};
use crate::solution::Solution;

/// A projection in one direction: the positions at which it takes u₀, cell by cell, and for each cell the
/// weights that give its p+1 coefficients.
#[derive(Debug)]
struct Factor<T> {
    positions: Vec<T>,
    stencils: Vec<Stencil<T>>,
}

/// The reference points of a cell's projection, and a row of weights for each coefficient.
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
        let shift = meter.shift(direction, T::zero());
        Self { positions: shift.origins(&meter.plane.mesh, &places), stencils }
    }
}

/// The corrected projection is checked against one whose interpolant has so many more points.
const CHECK_POINTS: usize = 6;

/// How the error of a projection is estimated.
#[derive(Debug)]
enum Check<T> {
    /// Its fixed rules resolve u₀.
    None,
    /// The adaptive integrals of a rough u₀ estimate their own error. The projection's own points come with them.
    Adaptive(Box<RoughProjection>, Vec<f64>),
    /// It is compared with the projection that these finer factors give.
    Finer([Factor<T>; 2]),
}

/// An initial projection in 2D, which is worked out a slice at a time. The [example](super::Plane) uses one.
#[derive(Debug)]
pub struct PlaneProjector<T> {
    plane: Plane<T>,
    surface: Surface<T>,
    factors: [Factor<T>; 2],
    check: Check<T>,
    /// The number of rows of cells that are done.
    rows: usize,
    /// The estimated error of each cell in them, if there is a check.
    errors: Vec<f64>,
}

impl<T: Real> PlaneProjector<T> {
    /// The product of a projection with itself, for the method and the u₀ of a `meter`.
    pub fn new(meter: &PlaneMeter<T>, projection: Projection) -> Self {
        let Some(place) = &meter.rough else {
            return Self::projecting(meter, projection, &|it| meter.sampling(it, T::zero()));
        };
        let (modes, points) = (meter.plane.modes(), projection.points(meter.plane.degree));
        let check = match points.len() < modes {
            true => Check::Adaptive(Box::new(RoughProjection::new(place.clone())), points),
            false => Check::None,
        };
        Self { check, ..Self::sampled(meter, projection, modes) }
    }

    /// The product of a projection with itself, with its moments taken at so many Gauss points each way.
    pub fn sampled(meter: &PlaneMeter<T>, projection: Projection, points: usize) -> Self {
        Self::projecting(meter, projection, &|_| Sampling::plain(meter.plane.side(), points))
    }

    /// The product of two [corrected](Corrector) projections. The derivatives of u₀ are those of its
    /// interpolant in each cell, which multiplies rounding by up to about 4 · 6ᵖ.
    pub fn corrected(meter: &PlaneMeter<T>) -> Self {
        let Plane { degree, fluxes, .. } = meter.plane;
        // The corrections reach the order 2p+1, and the interpolant has to be good beyond that.
        let points =
            [0, 1].map(|it| meter.surface.interpolation(it, meter.widest(), 2 * degree + 1));
        let factors = |more: usize| {
            [0, 1].map(|direction| {
                let element = Element::gauss(points[direction] + more);
                let rows = Corrector::new(degree, fluxes[direction]).weights(&element);
                Factor::new(meter, direction, &|_| (element.points.clone(), rows.clone()))
            })
        };
        // An interpolant that needs few more terms than the corrections has converged far beyond them.
        let is_doubtful = points[0].max(points[1]) > 2 * degree + 12 || meter.rough.is_some();
        let check = if is_doubtful { Check::Finer(factors(CHECK_POINTS)) } else { Check::None };
        Self { check, ..Self::of_factors(meter, factors(0)) }
    }

    fn projecting(
        meter: &PlaneMeter<T>,
        projection: Projection,
        sampling: &dyn Fn(usize) -> Sampling<T>,
    ) -> Self {
        let projector = Projector::new(projection, meter.plane.degree);
        let factor = |direction| {
            let sampling = sampling(direction);
            Factor::new(meter, direction, &|cell| projector.weights(&sampling.terms(cell)))
        };
        Self::of_factors(meter, [0, 1].map(factor))
    }

    fn of_factors(meter: &PlaneMeter<T>, factors: [Factor<T>; 2]) -> Self {
        let (plane, surface) = (meter.plane.clone(), meter.surface.clone());
        Self { plane, surface, factors, check: Check::None, rows: 0, errors: Vec::new() }
    }

    /// U at t = 0.
    pub fn solution(mut self) -> Solution<T> {
        let mut solution = self.plane.zero();
        while self.advance(&mut solution) {}
        solution
    }

    /// Does a slice of the work, and writes at most one row of the cells of U at t = 0. False if none was left.
    pub fn advance(&mut self, solution: &mut Solution<T>) -> bool {
        let (plane, modes, j) = (&self.plane, self.plane.modes(), self.rows);
        if j == plane.side() {
            return false;
        }
        if let Check::Adaptive(rough, _) = &mut self.check
            && rough.integrate(j)
        {
            return true;
        }
        let mut values = self.values(&self.factors);
        if let Check::Adaptive(rough, points) = &self.check {
            let mut rounded = Vec::from_iter(values.iter().map(|value| value.to_f64()));
            self.errors.extend(rough.replace(j, points, &mut rounded));
            values = rounded.into_iter().map(T::from_f64).collect();
        }
        let lines = self.lines(&self.factors, &values);
        if let Check::Finer(factors) = &self.check {
            let finer = self.lines(factors, &self.values(factors));
            for i in 0..plane.side() {
                let places = (0..modes * modes)
                    .map(|at| (at / modes * plane.side() + i) * modes + at % modes);
                let change: f64 = places.map(|at| (finer[at] - lines[at]).to_f64().abs()).sum();
                // The finer projection has an error too, if the interpolants converge slowly.
                self.errors.push(2.0 * change);
            }
        }
        for (at, line) in lines.chunks(modes).enumerate() {
            let (i, l) = (at % plane.side(), at / plane.side());
            let coefficients = solution.cell_mut(plane.line([i, j], l));
            coefficients.copy_from_slice(line);
            coefficients[plane.space.line_length(modes, l)..].fill(T::zero());
        }
        self.rows += 1;
        true
    }

    /// Estimates of the error that the projection's integrals or interpolants have left in U: its root mean square
    /// over the square, and over the worst cell.
    pub fn uncertainty(&self) -> [f64; 2] {
        let shares = self.plane.cells().map(|(_, share)| share.to_f64());
        let worst = self.errors.iter().copied().fold(0.0, f64::max);
        let terms = Vec::from_iter(shares.zip(self.errors.iter().copied()));
        [weighted_norm(terms.into_iter()), worst]
    }

    /// The values of u₀ at the points that these factors take in the present row of cells.
    fn values(&self, [in_x, in_y]: &[Factor<T>; 2]) -> Vec<T> {
        let Stencil { first, weights } = &in_y.stencils[self.rows * self.plane.modes()];
        (self.surface.on_grid)(&in_x.positions, &in_y.positions[*first..][..weights.len()])
    }

    /// The coefficients that those `values` give that row, line by line.
    fn lines(&self, [in_x, in_y]: &[Factor<T>; 2], values: &[T]) -> Vec<T> {
        let (modes, width) = (self.plane.modes(), in_x.positions.len());
        let mut stencils = in_y.stencils[self.rows * modes..][..modes].to_vec();
        stencils.iter_mut().for_each(|stencil| stencil.first = 0);
        product([&in_x.stencils, &stencils], values, width)
    }
}
