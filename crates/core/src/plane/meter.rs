//! Measuring a 2D solution against the exact one, a row of cells at a time.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use super::error::{PlaneError, Samples};
use super::rough::{Placement, RoughError};
use super::sampling::{Sampling, Shift};
use super::stencil::{Stencil, product};
use super::surface::{Resolution, Surface};
use super::{Place, Plane, evaluators};
use crate::scalar::{Arithmetic, Pair, Real};
use crate::solution::Solution;

/// How much of the error a [`Survey`] takes. Each depth includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Depth {
    /// The error at the downwind corners.
    Corners,
    /// The error on the grid of the [Radau points](crate::NumericalFlux::radau_points) of both directions.
    RadauPoints,
    /// The error everywhere.
    Whole,
}

/// Measures the error of a 2D method. It holds u₀, and the rules that integrate it. The
/// [example](super::Plane) uses one.
#[derive(Debug)]
pub struct PlaneMeter<T> {
    pub(super) plane: Plane<T>,
    pub(super) surface: Surface<T>,
    resolutions: Vec<Resolution<T>>,
    radau: [Vec<T>; 2],
    /// The tiles of a rough u₀, at t = 0.
    pub(super) rough: Option<Placement>,
}

impl<T: Real> PlaneMeter<T> {
    /// Examines how finely u₀ has to be sampled on this mesh.
    pub fn new(plane: &Plane<T>, surface: Surface<T>) -> Self {
        let radau = plane.fluxes.map(|flux| flux.radau_points(plane.degree));
        let rough = surface.rough.as_ref().map(|tiling| Placement::new(plane, tiling));
        let mut meter =
            Self { plane: plane.clone(), surface, resolutions: Vec::new(), radau, rough };
        let resolution =
            |direction| meter.surface.resolution(direction, meter.widest(), plane.degree);
        meter.resolutions = vec![resolution(0), resolution(1)];
        meter
    }

    /// The method that it measures.
    pub fn plane(&self) -> &Plane<T> {
        &self.plane
    }

    pub(super) fn widest(&self) -> f64 {
        self.plane.mesh.cells().iter().fold(0.0, |most, cell| cell.width.to_f64().max(most))
    }

    pub(super) fn shift(&self, direction: usize, time: T) -> Shift<'_, T> {
        let mut shift = Shift::new(&self.surface, direction, self.plane.wind[direction] * time);
        if let Some(place) = &self.rough {
            shift.inset = T::from_f64(place.at(&self.plane, time).inset(direction));
        }
        shift
    }

    pub(super) fn sampling(&self, direction: usize, time: T) -> Sampling<T> {
        let resolution = &self.resolutions[direction];
        match self.rough {
            // These points serve only the pictures.
            Some(_) => Sampling::plain(self.plane.side(), resolution.element.points.len()),
            None => Sampling::new(&self.plane.mesh, resolution, &self.shift(direction, time)),
        }
    }

    /// Begins to measure a solution at this time.
    pub fn survey(&self, time: T, depth: Depth) -> Survey<T> {
        let plane = &self.plane;
        let radau =
            if depth >= Depth::RadauPoints { self.radau.clone() } else { Default::default() };
        // The downwind end comes last, whether it is a Radau point or not.
        let points = |direction: usize, _| {
            [&radau[direction][..], &[plane.fluxes[direction].downwind_end()]].concat()
        };
        let whole = (depth == Depth::Whole).then(|| {
            let samplings = [0, 1].map(|direction| self.sampling(direction, time));
            let nodes = |direction: usize, cell| {
                samplings[direction].terms(cell).into_iter().map(|term| term.0).collect()
            };
            (Grid::new(self, time, &nodes), samplings)
        });
        let samples = whole.as_ref().map(|(_, samplings)| {
            let values = Vec::with_capacity(samplings[0].len() * samplings[1].len());
            Samples { samplings: samplings.each_ref().map(Sampling::rounded), values }
        });
        let shares = (0..plane.side()).map(|cell| plane.mesh.share(cell).to_f64()).collect();
        let (degree, cells, radau_count) = (plane.degree, plane.rounded_cells(), radau[0].len());
        let error =
            PlaneError { degree, cells, shares, radau_count, samples, ..PlaneError::default() };
        Survey {
            points: Grid::new(self, time, &points),
            whole,
            integrators: Vec::new(),
            time,
            rows: 0,
            error,
        }
    }
}

/// Some points in each cell, with the positions that the exact solution there started from.
#[derive(Debug)]
struct Grid<T> {
    origins: [Vec<T>; 2],
    evaluators: [Vec<Stencil<T>>; 2],
    /// Some rows that have been worked out ahead, and U − u on them.
    ahead: (Range<usize>, Vec<T>),
}

/// About so many doubles are worked out at once, since several rows share what depends on x alone.
const BATCH: usize = 16_000;

impl<T: Real> Grid<T> {
    /// `points` gives the reference coordinates for a direction and a cell.
    fn new(meter: &PlaneMeter<T>, time: T, points: &dyn Fn(usize, usize) -> Vec<T>) -> Self {
        let (plane, mut grid) = (
            &meter.plane,
            Self {
                origins: Default::default(),
                evaluators: Default::default(),
                ahead: Default::default(),
            },
        );
        for direction in 0..2 {
            let mut places: Vec<Place<T>> = Vec::new();
            for cell in 0..plane.side() {
                places.extend(points(direction, cell).into_iter().map(|xi| (cell, xi)));
            }
            grid.origins[direction] = meter.shift(direction, time).origins(&plane.mesh, &places);
            grid.evaluators[direction] = evaluators(plane.modes(), &places);
        }
        grid
    }

    /// U − u on some of its rows. Each call has to ask for later rows of the same solution.
    fn errors(
        &mut self,
        meter: &PlaneMeter<T>,
        solution: &Solution<T>,
        rows: Range<usize>,
    ) -> &[T] {
        let ([in_x, in_y], (known, errors)) = (&self.evaluators, &mut self.ahead);
        if rows.end > known.end {
            let count = if T::Pair::IS_CHEAP { BATCH / in_x.len() } else { 0 };
            *known = rows.start..(rows.start + count).clamp(rows.end, in_y.len());
            let values = product(
                [in_x, &in_y[known.clone()]],
                &solution.coefficients,
                meter.plane.line_width(),
            );
            let exact = (meter.surface.on_grid)(&self.origins[0], &self.origins[1][known.clone()]);
            errors.resize(values.len(), T::zero());
            T::elementwise(Arithmetic::Subtract, &values, &exact, errors);
        }
        &errors[(rows.start - known.start) * in_x.len()..][..rows.len() * in_x.len()]
    }
}

/// A measurement that is under way. [`PlaneMeter::survey`] begins one.
#[derive(Debug)]
pub struct Survey<T> {
    points: Grid<T>,
    whole: Option<(Grid<T>, [Sampling<T>; 2])>,
    /// For each cell of a row, the stencil of its integral in x.
    integrators: Vec<Stencil<T>>,
    time: T,
    /// The number of rows of cells that are done.
    rows: usize,
    error: PlaneError,
}

impl<T: Real> Survey<T> {
    /// Measures one more row of cells, or after the last does a slice of the integration of a rough u₀. False if
    /// nothing was left.
    pub fn advance(&mut self, meter: &PlaneMeter<T>, solution: &Solution<T>) -> bool {
        let (j, side) = (self.rows, meter.plane.side());
        if j == side {
            let Some(place) = meter.rough.as_ref().filter(|_| self.whole.is_some()) else {
                return false;
            };
            let begin = || {
                RoughError::new(place.at(&meter.plane, self.time), solution.rounded().coefficients)
            };
            return self.error.rough.get_or_insert_with(begin).advance();
        }
        let each = self.error.radau_count + 1;
        let at_points = self.points.errors(meter, solution, j * each..(j + 1) * each);
        for (i, offset) in corner_flux_offsets(&meter.plane, solution, j).into_iter().enumerate() {
            let at = |a: usize, b: usize| at_points[(b * side + i) * each + a];
            for b in 0..each - 1 {
                for a in 0..each - 1 {
                    self.error.at_radau.push(at(a, b).to_f64());
                }
            }
            self.error.corners.push(at(each - 1, each - 1).to_f64());
            self.error.traces.push((at(each - 1, each - 1) + offset).to_f64());
        }
        if let Some(((grid, [in_x, in_y]), samples)) =
            self.whole.as_mut().zip(self.error.samples.as_mut())
        {
            let errors = grid.errors(meter, solution, in_y.points_of(j));
            samples.values.extend(errors.iter().map(|error| error.to_f64()));
            // The integral over a cell is far smaller than the error, so it is taken in the scalar.
            if self.integrators.is_empty() {
                self.integrators.extend((0..side).map(|i| in_x.integrator(i)));
            }
            let row = Stencil::of(in_y.integrator(j).weights);
            let integrals = product([&self.integrators, &[row]], errors, in_x.len());
            self.error.integrals.extend(integrals.into_iter().map(T::to_f64));
        }
        self.rows += 1;
        true
    }

    /// The number of rows of cells that are done.
    pub fn rows(&self) -> usize {
        let side = self.error.shares.len();
        self.error.rough.as_ref().map_or(self.rows, |rough| rough.sizes.len() / side)
    }

    /// Measures the rows that are left, and gives the error.
    pub fn finish(mut self, meter: &PlaneMeter<T>, solution: &Solution<T>) -> PlaneError {
        while self.advance(meter, solution) {}
        self.error
    }
}

/// For each cell of row j, by how much the numerical flux Û at its downwind corner exceeds the cell's own. That
/// value weighs the four cells at the corner, by the flux of each direction in turn.
fn corner_flux_offsets<T: Real>(plane: &Plane<T>, solution: &Solution<T>, j: usize) -> Vec<T> {
    let side = plane.side();
    if plane.fluxes[0].is_upwind() {
        return vec![T::zero(); side];
    }
    let both_sides = |direction: usize, cell: usize| {
        let (flux, end) = (plane.fluxes[direction], plane.fluxes[direction].downwind_end::<T>());
        [(cell, end), ((cell + if flux.is_leftward() { side - 1 } else { 1 }) % side, -end)]
    };
    let xs = Vec::from_iter((0..side).flat_map(|i| both_sides(0, i)));
    let values = plane.values(solution, [&xs, &both_sides(1, j)]);
    let weight = T::one() - T::from_f64(plane.fluxes[0].bias());
    let mixed = |own: T, other: T| own + weight * (other - own);
    let (own, other) = values.split_at(2 * side);
    let offset = |(own, other): (&[T], &[T])| {
        mixed(mixed(own[0], own[1]), mixed(other[0], other[1])) - own[0]
    };
    own.chunks(2).zip(other.chunks(2)).map(offset).collect()
}
