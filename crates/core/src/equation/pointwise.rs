//! An exact solution that is known only by its values. Cells are halved until a Gauss rule resolves it.

use alloc::{boxed::Box, vec, vec::Vec};

use super::exact::ExactSolution;
use crate::basis::nodes::Rule;
use crate::mesh::{Cell, Domain};
use crate::scalar::{Real, peak, sqrt};

/// A corner or a jump that nobody has named is closed in on with at most so many pieces of a cell.
const MAX_PIECES: usize = 32;

/// Makes [`Pointwise`] solutions on one domain. It holds the rule that tests their pieces.
#[derive(Clone, Debug)]
pub struct Resolver<T> {
    rule: Rule<T>,
    amplitude: f64,
    /// A jump this near to a cell's end lies on it.
    slack: T,
}

/// An exact solution at one time, from a function of x.
pub struct Pointwise<'a, T> {
    resolver: &'a Resolver<T>,
    function: Box<dyn Fn(T, T) -> T + 'a>,
    jumps: Vec<T>,
}

impl<T: Real> Resolver<T> {
    /// A resolver for functions of about this size.
    pub fn new(domain: Domain<T>, amplitude: f64) -> Self {
        Self { rule: Rule::for_pieces(0), amplitude, slack: T::whole(4096) * domain.slack() }
    }

    /// The solution that `function` gives, which has these ascending `jumps`. The function takes x, and a
    /// point right beside it, which tells on which side of a jump x is meant.
    pub fn exact<'a>(
        &'a self,
        jumps: Vec<T>,
        function: impl Fn(T, T) -> T + 'a,
    ) -> Pointwise<'a, T> {
        Pointwise { resolver: self, function: Box::new(function), jumps }
    }
}

impl<T: Real> Pointwise<'_, T> {
    /// u(x), or at a jump its limit from one side.
    fn limit(&self, x: T, from_left: bool) -> T {
        let slack = self.resolver.slack + self.resolver.slack;
        (self.function)(x, if from_left { x - slack } else { x + slack })
    }

    /// The last two coefficients of u on a piece, over its size.
    fn tail(&self, cell: &Cell<T>, piece: &Cell<T>) -> f64 {
        let Resolver { rule, amplitude, .. } = self.resolver;
        let values = Vec::from_iter(rule.points.iter().map(|&s| self.in_piece(cell, piece, s)));
        peak([1, 2].map(|back| rule.coefficient(values.len() - back, &values)))
            / amplitude.max(peak(values))
    }
}

impl<T: Real> ExactSolution<T> for Pointwise<'_, T> {
    fn at(&self, cell: &Cell<T>, xi: T) -> T {
        self.limit(cell.x(xi), xi > T::zero())
    }

    fn rounding(&self) -> f64 {
        8.0 * T::EPSILON * self.resolver.amplitude
    }

    fn pieces(&self, cell: &Cell<T>) -> Vec<Cell<T>> {
        let slack = self.resolver.slack;
        let inside =
            self.jumps.iter().filter(|&&x| cell.left + slack < x && x < cell.right - slack);
        let mut ends = vec![-T::one()];
        ends.extend(inside.map(|&x| cell.xi(x)).chain([T::one()]));
        // The pieces that are still to be tested, the leftmost last, each with its parent's tail.
        let mut open = Vec::from_iter(
            ends.windows(2).rev().map(|e| (Cell::between(e[0], e[1]), f64::INFINITY)),
        );
        let mut done = Vec::new();
        while let Some((piece, before)) = open.pop() {
            let tail = self.tail(cell, &piece);
            // A small tail that halving did not shrink is rounding.
            let is_noise = tail <= sqrt(T::EPSILON) && tail > before / 4.0;
            if tail > 1e3 * T::EPSILON && !is_noise && done.len() + open.len() < MAX_PIECES {
                let middle = piece.x(T::zero());
                open.extend(
                    [(middle, piece.right), (piece.left, middle)]
                        .map(|(a, b)| (Cell::between(a, b), tail)),
                );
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
