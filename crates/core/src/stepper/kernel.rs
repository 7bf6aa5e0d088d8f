//! The fast form of a Runge–Kutta step. [`Stepper::rate`](super::Stepper::rate) is its plain twin.
//!
//! The mesh is folded in the middle, so that a vector holds cell j of the left half beside cell j of
//! the right half. A sweep over the vectors then does both halves at once.

use alloc::vec::Vec;
use core::cell::Cell;

use wide::{CmpLe, f64x2};

use super::Pair;
use crate::real::Real;

/// Folds `width` numbers for each cell. With an odd number of cells, the last lane is left at 0.
pub(super) fn fold<T: Real>(values: &[T], width: usize) -> Vec<T::Pair> {
    let (left, right) = values.split_at((values.len() / width).div_ceil(2) * width);
    let pair = |(i, &value)| T::Pair::of([value, right.get(i).copied().unwrap_or(T::zero())]);
    left.iter().enumerate().map(pair).collect()
}

pub(super) fn unfold<T: Real>(pairs: &[T::Pair], values: &mut [T]) {
    let (left, right) = values.split_at_mut(pairs.len());
    left.iter_mut().zip(pairs).for_each(|(value, pair)| *value = pair.lanes()[0]);
    right.iter_mut().zip(pairs).for_each(|(value, pair)| *value = pair.lanes()[1]);
}

/// A step of one length on one mesh.
pub(super) struct Step<'a, T: Real> {
    /// p+1.
    pub(super) modes: usize,
    pub(super) cells: usize,
    /// 2a/h_j, folded.
    pub(super) rates: &'a [T::Pair],
    /// Δt/s, …, Δt/2, Δt: one for each stage.
    pub(super) taus: Vec<T::Pair>,
    /// ½. As a constant, a browser would build it anew for every cell.
    pub(super) half: f64x2,
}

impl<T: Real> Step<'_, T> {
    /// Writes into `next` the folded solution one step after `now`.
    pub(super) fn take(&self, now: &mut [T::Pair], next: &mut [T::Pair]) {
        let [c, v] = [now, next].map(|pairs| Cell::from_mut(pairs).as_slice_of_cells());
        // A constant number of modes lets the compiler unroll the loops over a cell.
        macro_rules! unrolled {
            ($($modes:literal)*) => {
                match self.modes {
                    $($modes if T::Pair::IS_CHEAP => self.horner($modes, c, v),)*
                    modes => self.horner(modes, c, v),
                }
            };
        }
        unrolled!(1 2 3 4 5 6 7 8 9 10 11);
    }

    /// v ← c + Δt M (c + Δt/2 M (c + Δt/3 M (…))), from the inside out.
    #[inline(always)]
    fn horner(&self, modes: usize, c: &[Cell<T::Pair>], v: &[Cell<T::Pair>]) {
        for (i, &tau) in self.taus.iter().enumerate() {
            self.stage(modes, tau, c, if i == 0 { c } else { v }, v);
        }
    }

    /// v ← c + τ M u, where
    ///
    /// (M u)_k = (2a/h_j) (2k+1) [ Σ_{m<k, k−m odd} u_m − U_j(1)/2 + (−1)^k U_{j−1}(1)/2 ].
    ///
    /// A cell needs one number from its upwind neighbour, so u may be v itself.
    #[inline(always)]
    fn stage(
        &self,
        modes: usize,
        tau: T::Pair,
        c: &[Cell<T::Pair>],
        u: &[Cell<T::Pair>],
        v: &[Cell<T::Pair>],
    ) {
        let half_outflow = |u: &[Cell<T::Pair>]| {
            u[1..].iter().fold(u[0].get(), |sum, u| sum + u.get()).scaled(self.half)
        };
        // Each half of the mesh takes in what leaves the other.
        let end = |cells: usize| half_outflow(&u[(cells.max(1) - 1) * modes..][..modes]).lanes();
        let (left, right) =
            (end(self.cells.div_ceil(2))[0], end(self.cells / 2)[usize::from(self.cells > 1)]);
        let mut inflow = T::Pair::of([right, left]); // U_{j−1}(1)/2

        let cells = c.chunks_exact(modes).zip(u.chunks_exact(modes)).zip(v.chunks_exact(modes));
        for (((c, u), v), &rate) in cells.zip(self.rates) {
            let outflow = half_outflow(u); // U_j(1)/2
            // The bracket above for an even k, and its negative for an odd k.
            let (mut even, mut odd) = (inflow - outflow, inflow + outflow);
            let mut gain = tau * rate; // τ (2a/h_j) (2k+1)
            let growth = gain + gain;
            for k in (0..modes).step_by(2) {
                let u_even = u[k].get();
                v[k].set((c[k].get() + gain * even).settled());
                if k + 1 < modes {
                    (gain, odd, even) = (gain + growth, odd - u_even, even + u[k + 1].get());
                    v[k + 1].set((c[k + 1].get() - gain * odd).settled());
                    gain = gain + growth;
                }
            }
            inflow = outflow;
        }
    }

    /// Whether the last coefficient of every cell is a number of at most this size.
    pub(super) fn is_within(&self, pairs: &[T::Pair], bound: f64x2) -> bool {
        let sizes = pairs.chunks_exact(self.modes).map(|cell| cell[self.modes - 1].rounded().abs());
        sizes.fold(bound.cmp_le(bound), |all, size| all & size.cmp_le(bound)).all()
    }
}
