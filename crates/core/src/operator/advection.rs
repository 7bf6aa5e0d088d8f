//! The operator of linear advection, written plainly. The fast kernel is tested against it.

use alloc::vec::Vec;

use super::Operator;
use crate::flux::NumericalFlux;
use crate::mesh::Mesh;
use crate::scalar::{Real, sum};
use crate::solution::Solution;

/// The operator M of u_t + a u_x = 0 on a periodic mesh, where Û is the [`NumericalFlux`]'s value on a face:
///
/// (M c)_k = (2a/h_j) (2k+1) η_k [ Σ_{m<k, k−m odd} c_m − Û_{j+1/2}/2 + (−1)^k Û_{j−1/2}/2 ].
#[derive(Clone, Debug)]
pub struct Advection<T> {
    pub(crate) degree: usize,
    /// For each cell, 2a/h_j: the speed of the wave in the coordinate ξ.
    pub(crate) speeds: Vec<T>,
    pub(crate) flux: NumericalFlux,
}

impl<T: Real> Advection<T> {
    /// The operator for polynomials of this `degree`, with this `flux` turned the way of the `speed`.
    ///
    /// # Panics
    /// If the speed is 0.
    pub fn new(mesh: &Mesh<T>, degree: usize, speed: T, flux: NumericalFlux) -> Self {
        assert!(speed.abs() > T::zero(), "the wave moves");
        let speeds = mesh.cells().iter().map(|cell| speed / cell.width.half()).collect();
        Self { degree, speeds, flux: flux.for_speed(speed.to_f64()) }
    }
}

impl<T: Real> Operator<T> for Advection<T> {
    fn rate(&mut self, _time: T, solution: &Solution<T>, rate: &mut Solution<T>) {
        let cells = self.speeds.len();
        solution.assert_in(self.degree, cells);
        rate.assert_in(self.degree, cells);
        let face_after = |j: usize| {
            self.flux.value(solution.at(j, T::one()), solution.at((j + 1) % cells, -T::one()))
        };
        for j in 0..cells {
            let (left, right) = (face_after((j + cells - 1) % cells), face_after(j));
            for k in 0..=self.degree {
                let volume = sum((0..k).rev().step_by(2).map(|m| solution.cell(j)[m]));
                let flux = if k % 2 == 0 { left - right } else { -left - right };
                rate.cell_mut(j)[k] = self.speeds[j]
                    * self.flux.inverse_mass(k, self.degree)
                    * (volume + flux.half());
            }
        }
    }
}
