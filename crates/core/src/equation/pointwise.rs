//! An exact solution that is known only by its values. Cells are halved until a Gauss rule resolves it.

use alloc::{boxed::Box, vec, vec::Vec};

use super::exact::ExactSolution;
use crate::basis::element::Element;
use crate::mesh::{Cell, Domain, intervals};
use crate::scalar::{Real, peak, sqrt};

/// A corner or a jump that nobody has named is closed in on with at most so many more pieces of a cell.
const MAX_PIECES: usize = 32;

/// Makes [`Pointwise`] solutions on one domain. It holds the rule that tests their pieces.
#[derive(Clone, Debug)]
pub struct Resolver<T> {
    element: Element<T>,
    amplitude: f64,
    /// A jump this near to a cell's end lies on it.
    slack: T,
}

/// An exact solution at one time, from a function of x.
pub struct Pointwise<'a, T> {
    resolver: &'a Resolver<T>,
    function: Box<dyn Fn(T, T) -> T + 'a>,
    jumps: Vec<T>,
    /// About how large it is.
    amplitude: f64,
    cuts: Option<Cuts<'a, T>>,
}

/// The points at which a cell is cut before any halving.
type Cuts<'a, T> = Box<dyn Fn(&Cell<T>) -> Vec<T> + 'a>;

impl<T: Real> Resolver<T> {
    /// A resolver for functions of about this size.
    pub fn new(domain: Domain<T>, amplitude: f64) -> Self {
        Self { element: Element::for_pieces(0), amplitude, slack: T::whole(4096) * domain.slack() }
    }

    /// The solution that `function` gives, which has these ascending `jumps`. The function takes x, and a
    /// point right beside it, which tells on which side of a jump x is meant.
    pub fn exact<'a>(
        &'a self,
        jumps: Vec<T>,
        function: impl Fn(T, T) -> T + 'a,
    ) -> Pointwise<'a, T> {
        Pointwise {
            resolver: self,
            function: Box::new(function),
            jumps,
            amplitude: self.amplitude,
            cuts: None,
        }
    }
}

impl<'a, T: Real> Pointwise<'a, T> {
    /// The same solution, which has grown to about this size if that is above the resolver's.
    pub fn grown_to(self, amplitude: f64) -> Self {
        Self { amplitude: self.amplitude.max(amplitude), ..self }
    }

    /// The same solution, whose detail may be too fine for the Gauss points of a whole cell to notice. `cuts`
    /// gives the points of a cell between which it is not.
    pub fn cut_at(self, cuts: impl Fn(&Cell<T>) -> Vec<T> + 'a) -> Self {
        Self { cuts: Some(Box::new(cuts)), ..self }
    }

    /// The ascending ξ of a cell's ends, of the jumps in it, and of the cuts that are apart from those.
    fn first_ends(&self, cell: &Cell<T>) -> Vec<T> {
        let (slack, mut ends) = (self.resolver.slack, vec![cell.left, cell.right]);
        let cuts = self.cuts.iter().flat_map(|cuts| cuts(cell));
        let inside = |&x: &T| cell.left < x && x < cell.right;
        for x in self.jumps.iter().copied().filter(inside).chain(cuts.filter(inside)) {
            let place = ends.partition_point(|&end| end < x);
            if ends[place - 1] + slack < x && x < ends[place] - slack {
                ends.insert(place, x);
            }
        }
        let inner = ends[1..ends.len() - 1].iter().map(|&x| cell.xi(x));
        [-T::one()].into_iter().chain(inner).chain([T::one()]).collect()
    }

    /// u(x), or at a jump its limit from one side.
    fn limit(&self, x: T, from_left: bool) -> T {
        let slack = self.resolver.slack + self.resolver.slack;
        (self.function)(x, if from_left { x - slack } else { x + slack })
    }

    /// The last two coefficients of u on a piece, over its size.
    fn tail(&self, cell: &Cell<T>, piece: &Cell<T>) -> f64 {
        let (element, amplitude) = (&self.resolver.element, self.amplitude);
        let values = Vec::from_iter(element.points.iter().map(|&s| self.in_piece(cell, piece, s)));
        peak(element.tail(&values)) / amplitude.max(peak(values))
    }
}

impl<T: Real> ExactSolution<T> for Pointwise<'_, T> {
    fn at(&self, cell: &Cell<T>, xi: T) -> T {
        self.limit(cell.x(xi), xi > T::zero())
    }

    fn rounding(&self) -> f64 {
        8.0 * T::EPSILON * self.amplitude
    }

    fn pieces(&self, cell: &Cell<T>) -> Vec<Cell<T>> {
        let ends = self.first_ends(cell);
        let most = MAX_PIECES + 4 * (ends.len() - 2);
        // The pieces that are still to be tested, the leftmost last, each with its parent's tail.
        let mut open = Vec::from_iter(intervals(&ends).rev().map(|piece| (piece, f64::INFINITY)));
        let mut done = Vec::new();
        while let Some((piece, before)) = open.pop() {
            let tail = self.tail(cell, &piece);
            // A small tail that halving did not shrink is rounding.
            let is_noise = tail <= sqrt(T::EPSILON) && tail > before / 4.0;
            if tail > 1e3 * T::EPSILON && !is_noise && done.len() + open.len() < most {
                open.extend(piece.halves().into_iter().rev().map(|half| (half, tail)));
            } else {
                done.push(piece);
            }
        }
        done
    }

    fn in_piece(&self, cell: &Cell<T>, piece: &Cell<T>, s: T) -> T {
        self.limit(cell.x(piece.x(s)), s > T::zero())
    }
}
