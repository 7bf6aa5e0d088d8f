//! The numerical flux of linear advection, and the shape that it gives the error.

use alloc::{vec, vec::Vec};

use crate::basis::legendre::Series;
use crate::basis::nodes::{radau_points, roots_in_cell};
use crate::scalar::Real;
use crate::solution::Solution;

/// The numerical flux aÛ of linear advection, where the two values of U beside a face give
/// Û = β·(upwind side) + (1−β)·(other side).
///
/// The bias β = 1 is the upwind flux, ½ is the central one, and above 1 the flux damps more.
///
/// ```
/// use downwind_core::NumericalFlux;
///
/// assert_eq!(NumericalFlux::new(1.0, 0.75).value(4.0, 8.0), 5.0);
/// // A wave that moves to the left has its Radau points mirrored.
/// assert_eq!(NumericalFlux::new(-1.0, 1.0).radau_points::<f64>(1)[0], -1.0);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct NumericalFlux {
    bias: f64,
    is_leftward: bool,
}

impl NumericalFlux {
    /// The paper's flux: upwind, for a wave that moves to the right.
    pub const UPWIND: Self = Self { bias: 1.0, is_leftward: false };

    /// The flux of this `bias`, for a wave that moves as the sign of `speed` says.
    ///
    /// # Panics
    /// If the bias is below ½, where the method is unstable.
    pub fn new(speed: f64, bias: f64) -> Self {
        assert!(bias >= 0.5, "the bias is at least a half");
        Self { bias, is_leftward: speed < 0.0 }
    }

    /// The weight β of the upwind side.
    pub fn bias(self) -> f64 {
        self.bias
    }

    /// Whether it takes the upwind side alone, whichever way the wave moves.
    pub fn is_upwind(self) -> bool {
        self.bias == 1.0
    }

    /// Whether it takes the mean of the two sides.
    pub fn is_central(self) -> bool {
        self.bias == 0.5
    }

    /// The factor 2β − 1 by which it dissipates energy at a jump, relative to the upwind flux.
    pub fn damping(self) -> f64 {
        2.0 * self.bias - 1.0
    }

    /// Whether the wave moves to the left.
    pub fn is_leftward(self) -> bool {
        self.is_leftward
    }

    /// The same flux, for a wave that moves the other way.
    pub fn mirrored(self) -> Self {
        Self { is_leftward: !self.is_leftward, ..self }
    }

    /// The end ξ = ±1 by which the wave leaves a cell.
    pub fn downwind_end<T: Real>(self) -> T {
        if self.is_leftward { -T::one() } else { T::one() }
    }

    /// Û, from the values on the `left` and on the `right` of a face.
    pub fn value<T: Real>(self, left: T, right: T) -> T {
        let (upwind, other) = if self.is_leftward { (right, left) } else { (left, right) };
        upwind + (T::one() - T::from_f64(self.bias)) * (other - upwind)
    }

    /// Û on the face by which the wave leaves cell j. At an outflow boundary it is the cell's value.
    pub(crate) fn outflow<T: Real>(self, solution: &Solution<T>, j: usize, is_periodic: bool) -> T {
        let cells = solution.cells();
        let right = if self.is_leftward { j } else { (j + 1) % cells };
        if right == 0 && !is_periodic {
            return solution.at(j, self.downwind_end());
        }
        let left = (right + cells - 1) % cells;
        self.value(solution.at(left, T::one()), solution.at(right, -T::one()))
    }

    /// The polynomial R whose shape the settled error has in each cell (Meng, Shu and Wu).
    ///
    /// With γ = sign(a)(2β−1), it is P_{p+1} − γ P_p for even p, and γ P_{p+1} − P_p for odd p.
    pub fn error_shape<T: Real>(self, degree: usize) -> Series<T> {
        let gamma = T::from_f64(self.damping()) * self.downwind_end();
        let highest =
            if degree.is_multiple_of(2) { [-gamma, T::one()] } else { [-T::one(), gamma] };
        Series([&vec![T::zero(); degree][..], &highest].concat())
    }

    /// The generalised Radau points, which are the roots of R that lie in the cell, ascending.
    pub fn radau_points<T: Real>(self, degree: usize) -> Vec<T> {
        match (self.is_upwind(), self.is_leftward) {
            (true, false) => radau_points(degree),
            (true, true) => radau_points::<T>(degree).into_iter().rev().map(|xi| -xi).collect(),
            (false, _) => roots_in_cell(&self.error_shape(degree)),
        }
    }

    /// The roots of R′ that lie in the cell, ascending. The error's slope nearly vanishes there.
    pub fn slope_points<T: Real>(self, degree: usize) -> Vec<T> {
        roots_in_cell(&self.error_shape(degree).derivative())
    }
}
