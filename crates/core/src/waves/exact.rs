//! The fields that can be measured, and their exact values.

use alloc::vec::Vec;

use crate::equation::{Exact, ExactSolution};
use crate::initial_condition::Profile;
use crate::mesh::{Cell, intervals};
use crate::scalar::{Real, ordinal, sum};
use crate::solution::Solution;

/// A combination of the pressure and the velocity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    /// P.
    Pressure,
    /// v.
    Velocity,
    /// The wave (P + v)/2, which moves to the right.
    Rightward,
    /// The wave (P − v)/2, which moves to the left.
    Leftward,
}

impl Field {
    /// Its shares of the pressure and of the velocity.
    pub fn weights(self) -> [f64; 2] {
        match self {
            Self::Pressure => [1.0, 0.0],
            Self::Velocity => [0.0, 1.0],
            Self::Rightward => [0.5, 0.5],
            Self::Leftward => [0.5, -0.5],
        }
    }

    /// Whether it is one of the two waves.
    pub fn is_wave(self) -> bool {
        matches!(self, Self::Rightward | Self::Leftward)
    }

    /// Its values, from some of the pressure that are followed by as many of the velocity.
    pub fn combine<T: Real>(self, both: &[T]) -> Vec<T> {
        let ((pressures, velocities), [of_pressure, of_velocity]) =
            (both.split_at(both.len() / 2), self.weights().map(T::from_f64));
        pressures.iter().zip(velocities).map(|(&p, &v)| of_pressure * p + of_velocity * v).collect()
    }

    /// Its N cells, from a solution of both fields.
    pub fn of<T: Real>(self, both: &Solution<T>) -> Solution<T> {
        Solution { degree: both.degree, coefficients: self.combine(&both.coefficients) }
    }

    /// A solution of `both` fields, with its `own` cells in place of those that it has there.
    pub fn put<T: Real>(self, own: &Solution<T>, both: &Solution<T>) -> Solution<T> {
        let (mut change, mut changed) = (own.clone(), both.clone());
        change.add(-T::one(), &self.of(both));
        for (field, weight) in
            changed.coefficients.chunks_mut(own.coefficients.len()).zip(self.weights())
        {
            T::add_scaled(
                T::from_f64(if self.is_wave() { 2.0 * weight } else { weight }),
                &change.coefficients,
                field,
            );
        }
        changed
    }

    /// Its exact values once each wave has moved by this `distance`. The two profiles are those of P and of v at
    /// the start. Between walls, each goes on with its mirror image.
    pub fn exact<T: Real>(self, profiles: [&Profile<T>; 2], distance: T) -> Superposition<'_, T> {
        let ([of_pressure, of_velocity], mut terms) = (self.weights(), Vec::new());
        for sign in [1.0, -1.0] {
            let share = (of_pressure + sign * of_velocity) / 2.0;
            for (profile, weight) in profiles
                .into_iter()
                .zip([share, sign * share])
                .filter(|it| it.1 * it.0.amplitude() != 0.0)
            {
                terms.push((T::from_f64(weight), profile.shifted(T::from_f64(sign) * distance)));
            }
        }
        Superposition(terms)
    }
}

/// A sum of profiles that have been moved, each with its weight.
pub struct Superposition<'a, T>(Vec<(T, Exact<'a, T>)>);

impl<T: Real> Superposition<'_, T> {
    /// Its value at a point.
    pub fn value(&self, x: T) -> T {
        self.at(&Cell { left: x, right: x, width: T::zero() }, T::zero())
    }
}

impl<T: Real> ExactSolution<T> for Superposition<'_, T> {
    fn at(&self, cell: &Cell<T>, xi: T) -> T {
        sum(self.0.iter().map(|(weight, term)| *weight * term.at(cell, xi)))
    }

    fn rounding(&self) -> f64 {
        self.0.iter().map(|(weight, term)| weight.to_f64().abs() * term.rounding()).sum()
    }

    fn pieces(&self, cell: &Cell<T>) -> Vec<Cell<T>> {
        let pieces = self.0.iter().flat_map(|term| term.1.pieces(cell).into_iter().skip(1));
        let mut ends = Vec::from_iter(pieces.map(|piece| piece.left).chain([-T::one(), T::one()]));
        ends.sort_by_cached_key(|end| ordinal(end.to_f64()));
        ends.dedup_by(|next, kept| {
            (*next - *kept).to_f64() < 64.0 * T::EPSILON && *next < T::one()
        });
        intervals(&ends).collect()
    }

    fn in_piece(&self, cell: &Cell<T>, piece: &Cell<T>, s: T) -> T {
        sum(self.0.iter().map(|(weight, term)| *weight * term.in_piece(cell, piece, s)))
    }
}
