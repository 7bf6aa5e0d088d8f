//! Where one direction of the plane is sampled at one time, and where the values there started from.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use super::Place;
use super::rough::{overlap, stretches};
use super::stencil::Stencil;
use super::surface::{Resolution, Surface, split};
use crate::basis::legendre::basis;
use crate::basis::nodes::Rule;
use crate::mesh::{Cell, Domain, Mesh};
use crate::scalar::Real;

/// The data's motion in one direction.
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
        let laps = (distance / domain.length()).floor();
        Self {
            domain,
            breaks,
            distance: distance - laps * domain.length(),
            slack,
            inset: T::zero(),
        }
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
            let seam =
                if is_from_left { domain.left + self.slack } else { domain.left - self.slack };
            let x = match if moved < seam { moved + domain.length() } else { moved } {
                x if !is_from_left && x > domain.right - self.slack => domain.left,
                x if x < domain.left => domain.left,
                x if x > domain.right => domain.right,
                x => x,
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

    /// The ascending positions that the breaks and the seam have moved to.
    fn cuts(&self) -> Vec<T> {
        let moved = [self.domain.left].into_iter().chain(self.breaks.iter().copied());
        let mut cuts = Vec::from_iter(moved.map(|x| x + self.distance));
        let inside = cuts.partition_point(|&x| x < self.domain.right);
        cuts[inside..].iter_mut().for_each(|x| *x -= self.domain.length());
        cuts.rotate_left(inside);
        cuts
    }
}

/// The Gauss points of one direction. Each cell is cut into pieces, where the data is rough and where it is too wide.
#[derive(Clone, Debug)]
pub(super) struct Sampling<T> {
    pub(super) rule: Rule<T>,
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
            ends.windows(2).for_each(|it| pieces.extend(split(Cell::between(it[0], it[1]), width)));
            firsts.push(pieces.len());
        }
        Self { rule: resolution.rule.clone(), pieces, firsts }
    }

    /// The rule of so many points, laid over whole cells.
    pub(super) fn plain(cells: usize, points: usize) -> Self {
        let pieces = vec![Cell::between(-T::one(), T::one()); cells];
        Self { rule: Rule::new(points), pieces, firsts: (0..=cells).collect() }
    }

    pub(super) fn pieces_of(&self, cell: usize) -> Range<usize> {
        self.firsts[cell]..self.firsts[cell + 1]
    }

    /// The numbers of a cell's points, among all the points.
    pub(super) fn points_of(&self, cell: usize) -> Range<usize> {
        self.firsts[cell] * self.rule.points.len()..self.firsts[cell + 1] * self.rule.points.len()
    }

    /// The number of all its points.
    pub(super) fn len(&self) -> usize {
        self.pieces.len() * self.rule.points.len()
    }

    /// The terms (ξ, weight) of the rule for ∫ dξ over a cell.
    pub(super) fn terms(&self, cell: usize) -> Vec<(T, T)> {
        let mut terms = Vec::new();
        for piece in &self.pieces[self.pieces_of(cell)] {
            let nodes = self.rule.points.iter().zip(&self.rule.weights);
            terms.extend(nodes.map(|(&s, &weight)| (piece.x(s), weight * piece.width.half())));
        }
        terms
    }

    pub(super) fn rounded(&self) -> Sampling<f64> {
        let pieces =
            self.pieces.iter().map(|it| Cell::between(it.left.to_f64(), it.right.to_f64()));
        Sampling {
            rule: self.rule.rounded(),
            pieces: pieces.collect(),
            firsts: self.firsts.clone(),
        }
    }
}

impl Sampling<f64> {
    /// For each place, the weights that take values at the points to their interpolant there.
    pub(super) fn interpolators(&self, places: &[Place<f64>]) -> Vec<Stencil<f64>> {
        let at = |&(cell, xi): &Place<f64>| {
            let pieces = self.pieces_of(cell);
            let before = self.pieces[pieces.clone()].partition_point(|piece| piece.right < xi);
            let piece = (pieces.start + before).min(pieces.end - 1);
            let weights = lagrange(&self.rule, self.pieces[piece].xi(xi));
            Stencil { first: piece * weights.len(), weights }
        };
        places.iter().map(at).collect()
    }

    /// The same for the interpolant's mean between each two `edges`, on a mesh of these `cells`.
    pub(super) fn averagers(&self, cells: &[Cell<f64>], edges: &[f64]) -> Vec<Stencil<f64>> {
        let mut spans = Vec::new();
        for (number, cell) in cells.iter().enumerate() {
            let pieces = self.pieces[self.pieces_of(number)].iter();
            spans.extend(pieces.map(|it| Cell::between(cell.x(it.left), cell.x(it.right))));
        }
        let rule = Rule::new(self.rule.points.len().div_ceil(2));
        averaged(&spans, edges, &rule, &|s| lagrange(&self.rule, s))
    }
}

/// For each two of the ascending `edges`, the weights that give the mean between them of a piecewise polynomial.
/// On each of the `spans` it is a combination of the `shapes`, which the `rule` has to integrate exactly.
pub(super) fn averaged(
    spans: &[Cell<f64>],
    edges: &[f64],
    rule: &Rule<f64>,
    shapes: &dyn Fn(f64) -> Vec<f64>,
) -> Vec<Stencil<f64>> {
    let count = shapes(0.0).len();
    let over = |pixel: Cell<f64>| {
        let first = spans.partition_point(|span| span.right <= pixel.left).min(spans.len() - 1);
        let mut weights = Vec::new();
        for &span in spans[first..].iter().take_while(|span| span.left < pixel.right) {
            let (shared, mut sums) = (overlap(span, pixel), vec![0.0; count]);
            let points = rule.points.iter().zip(&rule.weights).filter(|_| shared.width > 0.0);
            for (&s, weight) in points {
                let share = weight / 2.0 * shared.width / pixel.width;
                let terms = sums.iter_mut().zip(shapes(span.xi(shared.x(s))));
                terms.for_each(|(sum, shape)| *sum += share * shape);
            }
            weights.extend(sums);
        }
        Stencil { first: first * count, weights }
    };
    stretches(edges).map(over).collect()
}

/// The value at `s` of the Lagrange polynomial of each of a rule's points.
pub(super) fn lagrange(rule: &Rule<f64>, s: f64) -> Vec<f64> {
    let mut weights = vec![0.0; rule.points.len()];
    for (row, legendre) in rule.transform.iter().zip(basis(s)) {
        weights.iter_mut().zip(row).for_each(|(weight, entry)| *weight += legendre * entry);
    }
    weights
}
