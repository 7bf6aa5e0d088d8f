//! The tiles under the mesh at one time, and the integration over one cell after another.

use alloc::{rc::Rc, vec::Vec};

use super::cubature::Cubature;
use super::integrand::{Integrals, Integrand};
use super::line::Elements;
use super::tiling::Kind;
use super::{Rectangle, Tiling, overlap};
use crate::mesh::Cell;
use crate::plane::Plane;
use crate::scalar::Real;

/// So many values of the function make a slice of work.
const SLICE: usize = 6000;

/// Where the wind has carried the tiles to, against the cells.
#[derive(Clone, Debug)]
pub(in crate::plane) struct Placement {
    pub(super) tiling: Rc<Tiling>,
    pub(super) elements: Rc<Elements>,
    pub(super) modes: usize,
    /// The cells along a side.
    pub(super) cells: Rc<[Cell<f64>]>,
    /// How far the function has moved along x and along y, modulo the domain's length.
    distances: [f64; 2],
    /// A piece of a cell that is thinner than this comes from rounding.
    pub(super) sliver: f64,
}

impl Placement {
    /// The tiles at t = 0.
    pub(in crate::plane) fn new<T: Real>(plane: &Plane<T>, tiling: &Rc<Tiling>) -> Self {
        Self {
            tiling: Rc::clone(tiling),
            elements: Rc::new(Elements::new(plane.degree)),
            modes: plane.modes(),
            cells: plane.rounded_cells().into(),
            distances: [0.0; 2],
            sliver: 4.0 * tiling.gap(),
        }
    }

    /// The same tiles at this time.
    pub(in crate::plane) fn at<T: Real>(&self, plane: &Plane<T>, time: T) -> Self {
        let distances = plane.wind.map(|it| it * time);
        let farthest = distances[0].to_f64().abs().max(distances[1].to_f64().abs());
        Self {
            distances: distances.map(|it| plane.mesh.domain().modulo(it).to_f64()),
            sliver: self.sliver + 8.0 * f64::EPSILON * farthest,
            ..self.clone()
        }
    }

    /// The share of the square that the cell (i, j) has.
    pub(super) fn share(&self, cell: [usize; 2]) -> f64 {
        cell.iter().map(|&it| self.cells[it].width / self.tiling.domain.length()).product()
    }

    /// The rounding that the positions of the breaks leave in an integral.
    pub(super) fn rounding(&self) -> f64 {
        let tiling = &self.tiling;
        let slivers = if tiling.is_resolved() { 0.25 } else { 8.0 };
        tiling.amplitude * slivers * self.sliver / tiling.domain.length()
    }

    /// The position at t = 0 of the value at a place along one direction. A cell's end is moved a little
    /// inward, so that it takes the limit from inside at a jump.
    pub(super) fn origin(&self, direction: usize, cell: usize, xi: f64) -> f64 {
        let domain = self.tiling.domain;
        let inward = if xi.abs() == 1.0 { xi * self.inset(direction) } else { 0.0 };
        let moved = self.cells[cell].x(xi) - inward - self.distances[direction];
        if moved < domain.left { moved + domain.length() } else { moved }
    }

    /// How far a cell's end is moved inward. It differs between the directions, so that a corner also leaves
    /// a jump along the cell's diagonal.
    pub(in crate::plane) fn inset(&self, direction: usize) -> f64 {
        if self.tiling.is_resolved() { 0.0 } else { self.sliver * [0.5, 0.809][direction] }
    }

    /// The parts of tiles under a rectangle of the square. Each comes with that rectangle, moved back to t = 0.
    pub(super) fn parts(&self, rectangle: Rectangle) -> Vec<(Rectangle, Rectangle, Kind)> {
        let domain = self.tiling.domain;
        let side = Cell::between(domain.left, domain.right);
        let [lefts, bottoms] = [0, 1].map(|direction| {
            [0.0, side.width].map(|period| {
                let (span, shift) = (rectangle[direction], period - self.distances[direction]);
                Cell::between(span.left + shift, span.right + shift)
            })
        });
        let mut parts = Vec::new();
        for moved in lefts.into_iter().flat_map(|x| bottoms.map(|y| [x, y])) {
            let tiles = self.tiling.tiles(moved.map(|span| overlap(span, side)));
            let solid = tiles.filter(|(part, _)| part.iter().all(|it| it.width > self.sliver));
            parts.extend(solid.map(|(part, kind)| (part, moved, kind)));
        }
        parts
    }
}

/// The integration over all the cells, row by row.
#[derive(Debug, Default)]
pub(super) struct Sweep {
    /// The number of cells that are done.
    pub(super) done: usize,
    /// The largest |ε| in them.
    pub(super) peak: f64,
    present: Option<Cubature>,
}

impl Sweep {
    /// Does a slice of the work, and hands the integrals of each finished cell to `take`. False if none was left.
    pub(super) fn advance(
        &mut self,
        place: &Placement,
        integrand: &dyn Fn([usize; 2]) -> Integrand,
        take: &mut dyn FnMut([usize; 2], Integrals),
    ) -> bool {
        let (side, mut work) = (place.cells.len(), 0);
        while work < SLICE && self.done < side * side {
            let cell = [self.done % side, self.done / side];
            let mut cubature = (self.present.take())
                .unwrap_or_else(|| Cubature::new(place, cell, integrand(cell), self.peak));
            if let Some(more) = cubature.step(place) {
                (work, self.present) = (work + more, Some(cubature));
            } else {
                (work, self.done, self.peak) = (work + 32, self.done + 1, cubature.sums.peak);
                take(cell, cubature.sums);
            }
        }
        work > 0
    }
}
