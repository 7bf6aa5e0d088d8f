//! The DG method in space: an operator turns a solution into its rate of change. How that rate is
//! followed in time is the business of the module `time`.

use alloc::vec::Vec;

use crate::mesh::Mesh;
use crate::scalar::{Real, sum};
use crate::solution::Solution;

/// The right-hand side of the ordinary differential equations that the DG method makes of a PDE.
pub trait Operator<T: Real> {
    /// Writes ∂U/∂t, for this `solution` at this `time`, over the whole of `rate`.
    ///
    /// # Panics
    /// It may, if `solution` or `rate` is not of the operator's degree and mesh.
    fn rate(&self, time: T, solution: &Solution<T>, rate: &mut Solution<T>);
}

/// The operator M of u_t + a u_x = 0 on a periodic mesh, with the upwind flux:
///
/// (M c)_k = (2a/h_j) (2k+1) [ Σ_{m<k, k−m odd} c_m − U_j(1)/2 + (−1)^k U_{j−1}(1)/2 ].
#[derive(Clone, Debug)]
pub struct Advection<T> {
    pub(crate) degree: usize,
    /// For each cell, 2a/h_j: the speed of the wave in the coordinate ξ.
    pub(crate) speeds: Vec<T>,
}

impl<T: Real> Advection<T> {
    /// The operator for polynomials of this `degree`, and a wave that moves to the right.
    ///
    /// # Panics
    /// If the speed is not positive.
    pub fn new(mesh: &Mesh<T>, degree: usize, speed: T) -> Self {
        assert!(speed > T::zero(), "the speed is positive");
        Self { degree, speeds: mesh.cells().iter().map(|cell| speed / cell.width.half()).collect() }
    }
}

impl<T: Real> Operator<T> for Advection<T> {
    fn rate(&self, _time: T, solution: &Solution<T>, rate: &mut Solution<T>) {
        let cells = self.speeds.len();
        solution.assert_in(self.degree, cells);
        rate.assert_in(self.degree, cells);
        for j in 0..cells {
            // The upwind flux takes the value at each face from the cell on its left.
            let [outflow, inflow] = [j, (j + cells - 1) % cells].map(|j| solution.at(j, T::one()));
            for k in 0..=self.degree {
                let volume = sum((0..k).rev().step_by(2).map(|m| solution.cell(j)[m]));
                let flux = if k % 2 == 0 { inflow - outflow } else { -inflow - outflow };
                rate.cell_mut(j)[k] = self.speeds[j] * T::whole(2 * k + 1) * (volume + flux.half());
            }
        }
    }
}
