//! What a problem in the plane has, beyond one on a line.

use downwind_core::{Mesh, Plane, Space};

use super::data::Data;
use crate::formula::Scalar;

/// The limits on the cells of a side, and on N(p+1), which keeps a run's memory under 512 MB.
pub(crate) const MAX_SIDE: usize = 256;
pub(crate) const MAX_SIDE_MODES: usize = 1024;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Planar {
    /// The speeds a and b.
    pub(crate) wind: [f64; 2],
    pub(crate) space: Space,
    /// Whether the data varies along x, and along y.
    varies: [bool; 2],
}

impl Planar {
    pub(crate) fn new(wind: [f64; 2], space: Space, data: &Data) -> Self {
        Self { wind, space, varies: data.relief.as_ref().map_or([true, false], |it| it.varies) }
    }

    /// The core's method for it.
    pub(crate) fn method<T: Scalar>(self, mesh: Mesh<T>, degree: usize, bias: f64) -> Plane<T> {
        Plane::new(mesh, degree, self.space, self.wind.map(T::from_f64), bias)
    }

    /// |a| + |b|, which the time step goes by.
    pub(crate) fn total_speed(self) -> f64 {
        self.wind[0].abs() + self.wind[1].abs()
    }

    /// The speed that the transient goes by: the lower one, of the directions in which the data varies and moves.
    pub(crate) fn settling_speed(self) -> Option<f64> {
        let directions = (0..2).filter(|&it| self.varies[it] && self.wind[it] != 0.0);
        directions.map(|it| self.wind[it].abs()).reduce(f64::min)
    }

    /// The direction in which the data varies and the wind does not blow, if there is one. The start's error
    /// in it never settles.
    pub(crate) fn calm_direction(self) -> Option<usize> {
        (0..2).find(|&it| self.varies[it] && self.wind[it] == 0.0)
    }

    /// Whether the space lacks mixed terms that the data has.
    pub(crate) fn lacks_mixed_terms(self) -> bool {
        self.space == Space::P && self.varies == [true; 2]
    }

    /// Whether a cut along x shows less than one along y.
    pub(crate) fn prefers_upright_cut(self) -> bool {
        self.varies[1] && self.wind[1] != 0.0 && (!self.varies[0] || self.wind[0] == 0.0)
    }

    /// The number of coefficients in a cell.
    pub(crate) fn coefficients(self, degree: usize) -> usize {
        (0..=degree).map(|l| self.space.line_length(degree + 1, l)).sum()
    }
}
