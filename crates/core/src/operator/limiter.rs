//! The minmod and TVB limiters of Cockburn and Shu.

use alloc::vec::Vec;

use crate::mesh::Mesh;
use crate::scalar::{Real, sum};
use crate::solution::Solution;

/// Keeps each cell's end values between its average and those of its neighbours.
///
/// With Δ₊ and Δ₋ the differences of the averages, let m(v) = v if |v| ≤ M h_j², and else minmod(v, Δ₊, Δ₋). A
/// cell is troubled if m changes U_j(1) − c₀ or c₀ − U_j(−1). Its c₁ then becomes m(c₁), and all higher
/// coefficients 0.
#[derive(Clone, Debug)]
pub struct Limiter<T> {
    /// M h_j² for each cell.
    allowances: Vec<T>,
    is_periodic: bool,
}

impl<T: Real> Limiter<T> {
    /// The TVB limiter with this constant M. With 0 it is the minmod limiter.
    pub fn new(mesh: &Mesh<T>, constant: f64, is_periodic: bool) -> Self {
        let allowances =
            mesh.cells().iter().map(|cell| T::from_f64(constant) * cell.width * cell.width);
        Self { allowances: allowances.collect(), is_periodic }
    }

    /// Limits every troubled cell. No average changes.
    pub fn apply(&self, solution: &mut Solution<T>) {
        for j in (0..solution.cells()).filter(|_| self.allowances.len() > 1) {
            let (rises, allowance) = (self.rises(solution, j), self.allowances[j]);
            let m = |v: T| if v.abs() <= allowance { v } else { rises.into_iter().fold(v, minmod) };
            let [_, above @ ..] = solution.cell_mut(j) else { continue };
            let [odd, even] = [0, 1].map(|first| sum(above.iter().skip(first).step_by(2).copied()));
            if let ([slope, higher @ ..], true) =
                (above, [odd + even, odd - even].into_iter().any(|v| m(v) != v))
            {
                *slope = m(*slope);
                higher.fill(T::zero());
            }
        }
    }

    /// Whether cell j is as the limiter leaves a troubled one, and not just flat like its neighbours.
    pub fn has_limited(&self, solution: &Solution<T>, j: usize) -> bool {
        let (rises, [average, slope, higher @ ..]) = (self.rises(solution, j), solution.cell(j))
        else {
            return false;
        };
        let is_flat =
            rises.iter().all(|rise| rise.abs().to_f64() <= 1e-9 * average.abs().to_f64().max(1e-3));
        let is_cut = !higher.is_empty() || slope.is_zero() || rises.contains(slope);
        higher.iter().all(T::is_zero) && is_cut && !is_flat
    }

    /// Δ₋ and Δ₊. At a boundary that is not periodic, the one that exists stands for both.
    fn rises(&self, solution: &Solution<T>, j: usize) -> [T; 2] {
        let cells = solution.cells();
        let average = |j: usize| solution.cell(j % cells)[0];
        match [average(j) - average(j + cells - 1), average(j + 1) - average(j)] {
            [_, after] if j == 0 && !self.is_periodic => [after; 2],
            [before, _] if j == cells - 1 && !self.is_periodic => [before; 2],
            both => both,
        }
    }
}

fn minmod<T: Real>(a: T, b: T) -> T {
    match ((a > T::zero()) == (b > T::zero()), a.abs() <= b.abs()) {
        (false, _) => T::zero(),
        (true, true) => a,
        (true, false) => b,
    }
}
