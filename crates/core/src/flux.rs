//! The numerical flux of linear advection, the way in which it enters a cell, and the shape that the two give
//! the error.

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
/// Its *correction* η multiplies the rate of a cell's highest coefficient. That stands for the mass matrix, or for
/// the correction function of flux reconstruction (Huynh, 2007). DG has η = 1.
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
    correction: f64,
    is_leftward: bool,
}

impl NumericalFlux {
    /// The paper's flux: upwind, for a wave that moves to the right.
    pub const UPWIND: Self = Self { bias: 1.0, correction: 1.0, is_leftward: false };

    /// The flux of this `bias`, for a wave that moves as the sign of `speed` says.
    ///
    /// # Panics
    /// If the bias is below ½, where the method is unstable.
    pub fn new(speed: f64, bias: f64) -> Self {
        assert!(bias >= 0.5, "the bias is at least a half");
        Self { bias, ..Self::UPWIND }.for_speed(speed)
    }

    /// The same, for a wave that moves as the sign of `speed` says.
    pub fn for_speed(self, speed: f64) -> Self {
        Self { is_leftward: speed < 0.0, ..self }
    }

    /// The same with another correction η, which has to be positive, and 1 for polynomials of degree 0.
    pub fn with_correction(self, correction: f64) -> Self {
        Self { correction, ..self }
    }

    /// The correction η.
    pub fn correction(self) -> f64 {
        self.correction
    }

    /// Whether η = 1, as the exact mass matrix has it.
    pub fn is_galerkin(self) -> bool {
        self.correction == 1.0
    }

    /// The factor (2k+1) η_k in the rate of c_k, for polynomials of this `degree`. Its inverse is the weight of
    /// c_k² in the energy.
    pub fn inverse_mass<T: Real>(self, k: usize, degree: usize) -> T {
        let plain = T::whole(2 * k + 1);
        if k == degree && !self.is_galerkin() {
            plain * T::from_f64(self.correction)
        } else {
            plain
        }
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
    /// With γ = sign(a)(2β−1), it is P_{p+1} − γ P_p for even p, and γ P_{p+1} − P_p for odd p. With a
    /// correction, η P_{p+1} + (1−η) P_{p−1} stands for P_{p+1}.
    pub fn error_shape<T: Real>(self, degree: usize) -> Series<T> {
        let (gamma, eta) =
            (T::from_f64(self.damping()) * self.downwind_end(), T::from_f64(self.correction));
        let [middle, top] =
            if degree.is_multiple_of(2) { [-gamma, T::one()] } else { [-T::one(), gamma] };
        let mut shape = [&vec![T::zero(); degree][..], &[middle, eta * top]].concat();
        if let Some(below) = degree.checked_sub(1) {
            shape[below] = (T::one() - eta) * top;
        }
        Series(shape)
    }

    /// The generalised Radau points, which are the distinct roots of R that lie in the cell, ascending.
    pub fn radau_points<T: Real>(self, degree: usize) -> Vec<T> {
        match (self.is_upwind(), self.is_leftward) {
            (false, _) => roots_in_cell(&self.error_shape(degree)),
            (true, true) => {
                self.mirrored().radau_points::<T>(degree).into_iter().rev().map(|xi| -xi).collect()
            }
            (true, false) if self.is_galerkin() => radau_points(degree),
            (true, false) => {
                // The downwind end can be a double root, so it is divided out. By Christoffel and Darboux,
                // P_{n+1} − P_n is (ξ − 1) Σ_{k≤n} (2k+1) P_k / (n+1).
                let eta = T::from_f64(self.correction);
                let (upper, lower) =
                    (eta / T::whole(degree + 1), (T::one() - eta) / T::whole(degree));
                let term =
                    |k: usize| T::whole(2 * k + 1) * if k < degree { upper - lower } else { upper };
                let inner = roots_in_cell(&Series((0..=degree).map(term).collect())).into_iter();
                inner.filter(|&xi| xi.to_f64() < 1.0 - 1e-9).chain([T::one()]).collect()
            }
        }
    }

    /// The roots of R′ that lie in the cell, ascending. The error's slope nearly vanishes there.
    pub fn slope_points<T: Real>(self, degree: usize) -> Vec<T> {
        roots_in_cell(&self.error_shape(degree).derivative())
    }
}
