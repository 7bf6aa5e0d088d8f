//! The exact solution u(x, t) = u₀(x − a t), as a cell sees it.

use alloc::{vec, vec::Vec};

use super::exact::ExactSolution;
use crate::initial_condition::Profile;
use crate::mesh::{Cell, intervals};
use crate::scalar::Real;

/// The exact solution of advection at one time: a profile, moved downwind and wrapped around the
/// domain. [`Profile::shifted`] makes one.
#[derive(Clone, Copy)]
pub struct Exact<'a, T> {
    profile: &'a Profile<T>,
    /// How far the wave has moved: a t, modulo the domain's length.
    shift: T,
    /// Positions closer than this are one point.
    slack: T,
}

impl<T: Real> Profile<T> {
    /// The exact solution of advection once the wave has travelled `distance` = a t, of either sign.
    pub fn shifted(&self, distance: T) -> Exact<'_, T> {
        // A time that is meant to put a jump on a node has often been rounded to a double.
        let slack = self.domain.slack() + T::from_f64(2.0 * f64::EPSILON) * distance.abs();
        Exact { profile: self, shift: self.domain.modulo(distance), slack }
    }
}

impl<T: Real> Exact<'_, T> {
    /// u(x), or at a jump its limit from one side.
    fn limit(&self, x: T, from_left: bool) -> T {
        self.profile.limit(self.origin(x), from_left, self.slack)
    }

    /// Where the value that is now at x started.
    fn origin(&self, x: T) -> T {
        let (domain, moved) = (self.profile.domain, x - self.shift);
        domain.clamp(if moved < domain.left { moved + domain.length() } else { moved })
    }
}

impl<T: Real> ExactSolution<T> for Exact<'_, T> {
    fn at(&self, cell: &Cell<T>, xi: T) -> T {
        self.limit(cell.x(xi), xi > T::zero())
    }

    fn rounding(&self) -> f64 {
        2.0 * T::EPSILON * self.profile.amplitude()
    }

    fn pieces(&self, cell: &Cell<T>) -> Vec<Cell<T>> {
        let (cuts, start) = (&self.profile.partition.cuts, self.origin(cell.left));
        let next_period = cuts.iter().map(|&cut| cut + self.profile.domain.length());
        let ahead = cuts[cuts.partition_point(|&cut| cut < start)..].iter().copied();
        let inside = (ahead.chain(next_period).map(|cut| cut - start))
            .skip_while(|&offset| offset <= self.slack)
            .take_while(|&offset| offset < cell.width - self.slack);

        let mut ends = vec![-T::one()];
        ends.extend(inside.map(|offset| offset / cell.width.half() - T::one()));
        ends.push(T::one());
        intervals(&ends).collect()
    }

    fn in_piece(&self, cell: &Cell<T>, piece: &Cell<T>, s: T) -> T {
        self.limit(cell.x(piece.x(s)), s > T::zero())
    }
}
