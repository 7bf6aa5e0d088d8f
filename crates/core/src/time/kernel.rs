//! The fast Runge–Kutta step of 1D advection. The tests compare it with the plain form, which is
//! [`RungeKutta`](super::RungeKutta) on the operator [`Advection`](crate::Advection).
//!
//! The mesh is folded in the middle, so that a vector holds cell j of the left half beside cell j of
//! the right half. A sweep over the vectors then does both halves at once.

use alloc::{vec, vec::Vec};
use core::cell::Cell;

use core::ops::{Add, Sub};

use super::horner::{Horner, is_within, repeat};
use crate::scalar::{Pair, Real};

/// Folds `width` numbers for each cell. With an odd number of cells, the last lane is left at 0.
pub(super) fn fold<T: Real>(values: &[T], width: usize) -> Vec<T::Pair> {
    let (left, right) = values.split_at((values.len() / width).div_ceil(2) * width);
    let pair = |(i, &value)| T::Pair::of([value, right.get(i).copied().unwrap_or(T::zero())]);
    left.iter().enumerate().map(pair).collect()
}

fn unfold<T: Real>(pairs: &[T::Pair], values: &mut [T]) {
    let (left, right) = values.split_at_mut(pairs.len());
    left.iter_mut().zip(pairs).for_each(|(value, pair)| *value = pair.lanes()[0]);
    right.iter_mut().zip(pairs).for_each(|(value, pair)| *value = pair.lanes()[1]);
}

/// A step of one length on one mesh.
pub(super) struct Step<'a, T: Real> {
    /// The number p+1 of coefficients in a cell.
    pub(super) modes: usize,
    pub(super) cells: usize,
    /// 2a/h_j, folded.
    pub(super) rates: &'a [T::Pair],
    /// Whether the flux takes the upwind side alone, and any correction falls on a coefficient other than c₀.
    pub(super) is_upwind: bool,
    pub(super) horner: Horner<T>,
}

impl<T: Real> Step<'_, T> {
    /// Takes up to `count` steps that stay within `bound`, and gives their number.
    pub(super) fn repeat(&self, coefficients: &mut [T], count: u64, bound: f64) -> u64 {
        let modes = self.modes;
        let (mut folded, mut tails) = (fold(coefficients, modes), vec![self.rates[0]; modes]);
        let taken = repeat(&mut folded, count, |now, next| {
            self.take(&mut tails, now, next);
            // A mode that blows up is large in each cell's last coefficient too, so only that is checked.
            is_within(next.chunks_exact(modes).map(|cell| cell[modes - 1].get()), bound)
        });
        unfold(&folded, coefficients);
        taken
    }

    /// Writes into `v` the folded solution one step after `c`. `tails` is room for p+1 sums.
    fn take(&self, tails: &mut [T::Pair], c: &[Cell<T::Pair>], v: &[Cell<T::Pair>]) {
        // With a constant number of modes, a cell's loops are unrolled and its sums stay in registers.
        macro_rules! unrolled {
            ($($modes:literal)*) => {
                match self.modes {
                    $($modes if T::Pair::IS_CHEAP => self.stages(&mut [self.rates[0]; $modes], c, v),)*
                    _ => self.stages(tails, c, v),
                }
            };
        }
        unrolled!(1 2 3 4 5 6 7 8 9 10 11);
    }

    /// v ← c + Δt M (c + Δt/2 M (c + Δt/3 M (…))), from the inside out.
    #[inline(always)]
    fn stages(&self, tails: &mut [T::Pair], c: &[Cell<T::Pair>], v: &[Cell<T::Pair>]) {
        for (i, &tau) in self.horner.taus.iter().enumerate() {
            let u = if i == 0 { c } else { v };
            match self.horner.weights {
                None => self.upwind_stage(tails, None, tau, [c, u, v]),
                Some([_, eta]) if self.is_upwind => {
                    self.upwind_stage(tails, Some(eta), tau, [c, u, v]);
                }
                Some(weights) => self.general_stage(tails.len(), weights, tau, [c, u, v]),
            }
        }
    }

    /// v ← c + τ M u. A cell needs one number from its upwind neighbour, so u may be v itself.
    ///
    /// (M u)_k is (2a/h_j) (2k+1) b_k, with the bracket b_k of [`Advection`](crate::Advection). The
    /// tails Σ_{m≥k} u_m give both U_j(1) and the next bracket: b_k = −b_{k−1} − tail_k.
    #[inline(always)]
    fn upwind_stage(
        &self,
        tails: &mut [T::Pair],
        correction: Option<T::Pair>,
        tau: T::Pair,
        [c, u, v]: [&[Cell<T::Pair>]; 3],
    ) {
        let modes = tails.len();
        // Each half of the mesh takes in what leaves the other.
        let mut end =
            |cells: usize| outflow(&u[(cells.max(1) - 1) * modes..][..modes], tails).lanes();
        let (left, right) =
            (end(self.cells.div_ceil(2))[0], end(self.cells / 2)[usize::from(self.cells > 1)]);
        let mut inflow = T::Pair::of([right, left]); // U_{j−1}(1)

        let cells = c.chunks_exact(modes).zip(u.chunks_exact(modes)).zip(v.chunks_exact(modes));
        for (((c, u), v), &rate) in cells.zip(self.rates) {
            let outflow = outflow(u, tails); // U_j(1)
            let mut bracket = (inflow - outflow).scaled(self.horner.half); // (−1)^k b_k
            let mut gain = tau * rate; // τ (2a/h_j) (2k+1)
            let growth = gain + gain;
            v[0].set((c[0].get() + gain * bracket).settled());
            for k in 1..modes {
                gain = gain + growth;
                if let Some(correction) = correction.filter(|_| k + 1 == modes) {
                    gain = gain * correction;
                }
                let sum = if k % 2 == 1 {
                    bracket = bracket + tails[k];
                    c[k].get() - gain * bracket
                } else {
                    bracket = bracket - tails[k];
                    c[k].get() + gain * bracket
                };
                v[k].set(sum.settled());
            }
            inflow = outflow;
        }
    }

    /// The stage for any bias and any correction. The sweep reads one cell ahead of the one
    /// that it writes, so u may still be v. Each bracket follows from the last but one, as
    /// b_k = b_{k−2} + u_{k−1}.
    #[inline(always)]
    fn general_stage(
        &self,
        modes: usize,
        [weight, correction]: [T::Pair; 2],
        tau: T::Pair,
        [c, u, v]: [&[Cell<T::Pair>]; 3],
    ) {
        let face = |left: T::Pair, right: T::Pair| left + weight * (right - left);
        let ends_of = |cells: usize| ends(&u[(cells.max(1) - 1) * modes..][..modes]);
        // Each half of the mesh has the other on both its sides. A lone cell has itself there.
        let (other, [first, mut right]) = (usize::from(self.cells > 1), ends_of(1));
        let after = [first.lanes()[other], first.lanes()[0]];
        let before = [
            ends_of(self.cells / 2)[1].lanes()[other],
            ends_of(self.cells.div_ceil(2))[1].lanes()[0],
        ];
        if self.cells % 2 == 1 {
            // The spare lane stands in for the first cell, as a constant that has its left value.
            let spare = &u[u.len() - modes];
            spare.set(T::Pair::of([spare.get().lanes()[0], after[1]]));
        }
        let mut inflow = face(T::Pair::of(before), first); // Û_{j−1/2}

        let mut ahead = u.chunks_exact(modes).skip(1);
        let cells = c.chunks_exact(modes).zip(u.chunks_exact(modes)).zip(v.chunks_exact(modes));
        for (((c, u), v), &rate) in cells.zip(self.rates) {
            let next = ahead.next().map_or([T::Pair::of(after); 2], ends);
            let outflow = face(right, next[0]); // Û_{j+1/2}
            let even = (inflow - outflow).scaled(self.horner.half); // b₀
            let mut brackets = [even, u[0].get() - outflow - even];
            let mut gain = tau * rate;
            let growth = gain + gain;
            for k in 0..modes {
                let bracket = brackets[k % 2];
                if k > 0 {
                    brackets[(k + 1) % 2] = brackets[(k + 1) % 2] + u[k].get();
                }
                let own_gain = if k + 1 == modes { gain * correction } else { gain };
                v[k].set((c[k].get() + own_gain * bracket).settled());
                gain = gain + growth;
            }
            (inflow, right) = (outflow, next[1]);
        }
    }
}

/// The sum of a cell's coefficients, from the last on, with each partial sum kept in `tails`.
#[inline(always)]
fn outflow<P: Copy + Add<Output = P>>(u: &[Cell<P>], tails: &mut [P]) -> P {
    let last = tails.len() - 1;
    tails[last] = u[last].get();
    for k in (0..last).rev() {
        tails[k] = tails[k + 1] + u[k].get();
    }
    tails[0]
}

/// A cell's values at its left and at its right end.
#[inline(always)]
fn ends<P: Copy + Add<Output = P> + Sub<Output = P>>(u: &[Cell<P>]) -> [P; 2] {
    let [even, odd, rest @ ..] = u else { return [u[0].get(); 2] };
    let mut sums = [even.get(), odd.get()];
    for (k, c) in rest.iter().enumerate() {
        sums[k % 2] = sums[k % 2] + c.get();
    }
    [sums[0] - sums[1], sums[0] + sums[1]]
}
