//! The quadrature points of one direction at one time, and the feet of the characteristics through them.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use super::Place;
use super::rough::overlap;
use super::stencil::Stencil;
use super::surface::{Resolution, Surface, split};

use crate::basis::element::Element;
use crate::mesh::{Cell, Domain, Mesh, intervals};
use crate::scalar::{Arrays, Real};

/// The motion of u₀ in one direction.
pub(super) struct Shift<'a, T> {
    domain: Domain<T>,
    breaks: &'a [T],
    /// How far it has moved, modulo the domain's length.
    distance: T,
    /// Positions closer than this are one point.
    slack: T,
    /// How far a cell's ends are moved inward, to leave any jump along a curve.
    pub(super) inset: T,
}

impl<'a, T: Real> Shift<'a, T> {
    pub(super) fn new(surface: &'a Surface<T>, direction: usize, distance: T) -> Self {
        let (domain, breaks) = (surface.domain, &surface.breaks[direction][..]);
        // A time that is meant to put a jump on a node has often been through a double.
        let blur = T::from_f64(if breaks.is_empty() { T::EPSILON } else { f64::EPSILON });
        let slack = domain.slack() + (blur + blur) * distance.abs();
        Self { domain, breaks, distance: domain.modulo(distance), slack, inset: T::zero() }
    }

    /// Where the values at these places started. At a jump, a cell's end takes the limit from inside.
    pub(super) fn origins(&self, mesh: &Mesh<T>, places: &[Place<T>]) -> Vec<T> {
        let domain = self.domain;
        let origin = |&(cell, xi): &Place<T>| {
            let (mut moved, is_from_left) =
                (mesh.cells()[cell].x(xi) - self.distance, xi > T::zero());
            if xi.abs() == T::one() && !self.inset.is_zero() {
                moved -= xi * self.inset;
            }
            let boundary =
                if is_from_left { domain.left + self.slack } else { domain.left - self.slack };
            let x = match if moved < boundary { moved + domain.length() } else { moved } {
                x if !is_from_left && x > domain.right - self.slack => domain.left,
                x => domain.clamp(x),
            };
            let next = self.breaks.partition_point(|&at| at < x - self.slack);
            match self.breaks.get(next).filter(|&&at| at <= x + self.slack) {
                Some(&at) if is_from_left => at - domain.slack(),
                Some(&at) => at + domain.slack(),
                None => x,
            }
        };
        places.iter().map(origin).collect()
    }

    /// The ascending positions that the breaks and the periodic boundary have moved to.
    fn cuts(&self) -> Vec<T> {
        let moved = [self.domain.left].into_iter().chain(self.breaks.iter().copied());
        let mut cuts = Vec::from_iter(moved.map(|x| x + self.distance));
        let inside = cuts.partition_point(|&x| x < self.domain.right);
        cuts[inside..].iter_mut().for_each(|x| *x -= self.domain.length());
        cuts.rotate_left(inside);
        cuts
    }
}

/// The Gauss points of one direction. Each cell is cut into pieces, where u₀ is rough and where it is too wide.
#[derive(Clone, Debug)]
pub(super) struct Sampling<T> {
    pub(super) element: Element<T>,
    /// The stretch of ξ of each piece, cell by cell.
    pub(super) pieces: Vec<Cell<T>>,
    /// The number of each cell's first piece, and at the end the number of them all.
    firsts: Vec<usize>,
}

impl<T: Real> Sampling<T> {
    pub(super) fn new(mesh: &Mesh<T>, resolution: &Resolution<T>, shift: &Shift<T>) -> Self {
        let (cuts, mut pieces, mut firsts) = (shift.cuts(), Vec::new(), vec![0]);
        for cell in mesh.cells() {
            let is_inside = |&&x: &&T| cell.left + shift.slack < x && x < cell.right - shift.slack;
            let mut ends = vec![-T::one()];
            ends.extend(cuts.iter().filter(is_inside).map(|&x| cell.xi(x)).chain([T::one()]));
            let width = 2.0 * resolution.width / cell.width.to_f64();
            pieces.extend(intervals(&ends).flat_map(|span| split(span, width)));
            firsts.push(pieces.len());
        }
        Self { element: resolution.element.clone(), pieces, firsts }
    }

    /// The rule of so many points, laid over whole cells.
    pub(super) fn plain(cells: usize, points: usize) -> Self {
        let pieces = vec![Cell::reference(); cells];
        Self { element: Element::gauss(points), pieces, firsts: (0..=cells).collect() }
    }

    pub(super) fn pieces_of(&self, cell: usize) -> Range<usize> {
        self.firsts[cell]..self.firsts[cell + 1]
    }

    /// The numbers of a cell's points, among all the points.
    pub(super) fn points_of(&self, cell: usize) -> Range<usize> {
        self.firsts[cell] * self.element.points.len()
            ..self.firsts[cell + 1] * self.element.points.len()
    }

    /// The number of all its points.
    pub(super) fn len(&self) -> usize {
        self.pieces.len() * self.element.points.len()
    }

    /// The terms (ξ, weight) of the rule for ∫ dξ over a cell.
    pub(super) fn terms(&self, cell: usize) -> Vec<(T, T)> {
        self.pieces[self.pieces_of(cell)].iter().flat_map(|&it| self.element.nodes(it)).collect()
    }

    /// The stencil that takes the values at all the points to ∫ dξ over a cell.
    pub(super) fn integrator(&self, cell: usize) -> Stencil<T> {
        let weights = self.terms(cell).into_iter().map(|term| term.1).collect();
        Stencil { first: self.points_of(cell).start, weights }
    }

    pub(super) fn rounded(&self) -> Sampling<f64> {
        let pieces = self.pieces.iter().map(Cell::rounded).collect();
        Sampling { element: self.element.rounded(), pieces, firsts: self.firsts.clone() }
    }
}

impl Sampling<f64> {
    /// For each place, the weights that take values at the points to their interpolant there.
    pub(super) fn interpolators(&self, places: &[Place<f64>]) -> Vec<Stencil<f64>> {
        let at = |&(cell, xi): &Place<f64>| {
            let pieces = self.pieces_of(cell);
            let before = self.pieces[pieces.clone()].partition_point(|piece| piece.right < xi);
            let piece = (pieces.start + before).min(pieces.end - 1);
            let weights = self.element.lagrange(self.pieces[piece].xi(xi));
            Stencil { first: piece * weights.len(), weights }
        };
        places.iter().map(at).collect()
    }

    /// The weights that take values at the points to their interpolant's mean between each two
    /// `edges`, on a mesh of these `cells`.
    pub(super) fn averagers(&self, cells: &[Cell<f64>], edges: &[f64]) -> Vec<Stencil<f64>> {
        let mut spans = Vec::new();
        for (number, cell) in cells.iter().enumerate() {
            let pieces = self.pieces[self.pieces_of(number)].iter();
            spans.extend(pieces.map(|it| Cell::between(cell.x(it.left), cell.x(it.right))));
        }
        let element = Element::gauss(self.element.points.len().div_ceil(2));
        averaged(&spans, edges, &element, &|s| self.element.lagrange(s))
    }
}

/// For each two of the ascending `edges`, the weights that give the mean between them of a piecewise polynomial.
/// On each of the `spans` it is a combination of the `shapes`, which the `element` has to integrate exactly.
pub(super) fn averaged(
    spans: &[Cell<f64>],
    edges: &[f64],
    element: &Element<f64>,
    shapes: &dyn Fn(f64) -> Vec<f64>,
) -> Vec<Stencil<f64>> {
    let count = shapes(0.0).len();
    let over = |pixel: Cell<f64>| {
        let first = spans.partition_point(|span| span.right <= pixel.left).min(spans.len() - 1);
        let mut weights = Vec::new();
        for &span in spans[first..].iter().take_while(|span| span.left < pixel.right) {
            let (shared, mut sums) = (overlap(span, pixel), vec![0.0; count]);
            for (x, weight) in element.nodes(shared).filter(|_| shared.width > 0.0) {
                f64::add_scaled(weight / pixel.width, &shapes(span.xi(x)), &mut sums);
            }
            weights.extend(sums);
        }
        Stencil { first: first * count, weights }
    };
    intervals(edges).map(over).collect()
}
