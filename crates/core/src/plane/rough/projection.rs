//! The initial projection of a rough function.

use alloc::{vec, vec::Vec};

use super::integrand::{Integrand, Quantity};
use super::point;
use super::sweep::{Placement, Sweep};
use super::tiling::Kind;
use crate::basis::legendre::evaluate;
use crate::basis::nodes::gauss_points;

use crate::mesh::Cell;
use crate::scalar::{Arrays, sqrt, weighted_norm};

/// Finds values that stand in for the function's, in a projection that takes its moments at p+1 Gauss points.
///
/// Along a direction in which moments are taken, they are the values of the function's L² projection, so that
/// those few points give its true moments. At the projection's own points they are the function's.
#[derive(Debug)]
pub(in crate::plane) struct RoughProjection {
    place: Placement,
    gauss: Vec<f64>,
    sweep: Sweep,
    /// For each cell that is done, its L² projection and an estimate of that one's error.
    projections: Vec<(Vec<f64>, f64)>,
}

impl RoughProjection {
    pub(in crate::plane) fn new(place: Placement) -> Self {
        let gauss = gauss_points(place.modes);
        Self { place, gauss, sweep: Sweep::default(), projections: Vec::new() }
    }

    fn integrand(place: &Placement) -> Integrand {
        let (modes, scale) = (place.modes, place.tiling.amplitude.max(1e-300));
        Integrand { quantity: Quantity::Moments, modes, scale, coefficients: Vec::new() }
    }

    /// Does a slice of the integration over row j of the cells. False if that row was done already.
    pub(in crate::plane) fn integrate(&mut self, j: usize) -> bool {
        let Self { place, sweep, projections, .. } = self;
        let Integrand { modes, scale, .. } = Self::integrand(place);
        sweep.done < (j + 1) * place.cells.len()
            && sweep.advance(place, &|_| Self::integrand(place), &mut |_, sums| {
                let coefficient = |(at, moment): (usize, f64)| {
                    scale / 4.0
                        * moment
                        * sqrt(((2 * (at % modes) + 1) * (2 * (at / modes) + 1)) as f64)
                };
                let error = scale / 4.0 * weighted_norm(sums.errors.iter().map(|&it| (1.0, it)));
                let coefficients = sums.values.into_iter().enumerate().map(coefficient);
                projections.push((coefficients.collect(), error));
            })
    }

    /// Puts the stand-ins into the `values` of row j, which has `each` points in a cell each way: the Gauss
    /// points, and then the projection's own `points`. Gives the estimated error of each cell.
    pub(in crate::plane) fn replace(
        &self,
        j: usize,
        points: &[f64],
        values: &mut [f64],
    ) -> Vec<f64> {
        let (modes, side) = (self.place.modes, self.place.cells.len());
        let (each, mut errors) = (modes + points.len(), Vec::new());
        for (i, (coefficients, error)) in self.projections[j * side..][..side].iter().enumerate() {
            let mut set = |[a, b]: [usize; 2], value| values[(b * side + i) * each + a] = value;
            for (a, &xi) in self.gauss.iter().enumerate() {
                let column = Vec::from_iter(coefficients.chunks(modes).map(|it| evaluate(it, xi)));
                for (b, &eta) in self.gauss.iter().enumerate() {
                    set([a, b], evaluate(&column, eta));
                }
            }
            let mut error = *error;
            for (direction, (b, &at)) in points.iter().enumerate().flat_map(|it| [(0, it), (1, it)])
            {
                let (series, more) = self.on_line([i, j], direction, at);
                error += more;
                for (a, &xi) in self.gauss.iter().enumerate() {
                    set(point(direction, a, modes + b), evaluate(&series, xi));
                }
            }
            errors.push(error + self.place.rounding());
        }
        errors
    }

    /// The L² projection along a line of a cell, whose other reference coordinate is `at`, and its error.
    fn on_line(&self, cell: [usize; 2], direction: usize, at: f64) -> (Vec<f64>, f64) {
        let (place, integrand) = (&self.place, Self::integrand(&self.place));
        let (tiling, span) = (&place.tiling, place.cells[cell[direction]]);
        // The line is given a little width, on its side that is within the square.
        let at = place.origin(1 - direction, cell[1 - direction], at);
        let beside =
            at + tiling.domain.slack().copysign(place.cells[cell[1 - direction]].x(0.0) - at);
        let band = point(direction, span, Cell::between(at.min(beside), at.max(beside)));
        let (mut series, mut error, mut reached) = (vec![0.0; place.modes], 0.0, span.left);
        for (part, kind) in tiling.tiles(band) {
            if part[direction].right <= reached {
                continue;
            }
            let part = Cell::between(reached.max(part[direction].left), part[direction].right);
            let searches = !matches!(kind, Kind::Constant | Kind::Smooth);
            let line = tiling.trace(&place.elements, direction, part, at, searches);
            let (coefficients, more) = integrand.project(&place.elements, span, &line);
            f64::add_scaled(integrand.scale, &coefficients, &mut series);
            (error, reached) = (error + integrand.scale * more / 2.0, part.right);
        }
        (series, error)
    }
}
