//! The fast form of a Runge–Kutta step. Its plain twin is [`RungeKutta`](super::RungeKutta) on the
//! operator [`Advection`](crate::Advection), and the tests compare the two.
//!
//! The mesh is folded in the middle, so that a vector holds cell j of the left half beside cell j of
//! the right half. A sweep over the vectors then does both halves at once.

use alloc::{vec, vec::Vec};
use core::cell::Cell;
use core::hint::black_box;
use core::mem::{swap, take};
use core::ops::{Add, Sub};

use wide::{CmpLe, f64x2};

use crate::flux::Flux;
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
    /// Room for p+1 sums.
    scratch: Vec<T::Pair>,
    cells: usize,
    /// 2a/h_j, folded.
    rates: &'a [T::Pair],
    /// Δt/s, …, Δt/2, Δt: one for each stage.
    taus: Vec<T::Pair>,
    /// ½. As a constant, a browser would build it anew for every cell.
    half: f64x2,
    /// The weight 1 − β of a face's downwind side, unless the flux is upwind.
    downwind_weight: Option<T::Pair>,
}

impl<'a, T: Real> Step<'a, T> {
    pub(super) fn new(
        modes: usize,
        cells: usize,
        rates: &'a [T::Pair],
        order: usize,
        dt: T,
        flux: Flux,
    ) -> Self {
        let taus = (1..=order).rev().map(|k| T::Pair::of([dt / T::whole(k); 2])).collect();
        let weight = T::Pair::of([T::one() - T::from_f64(flux.bias()); 2]);
        let (half, downwind_weight) =
            (black_box(0.5).into(), (!flux.is_upwind()).then_some(weight));
        Self { scratch: vec![rates[0]; modes], cells, rates, taus, half, downwind_weight }
    }

    /// Takes up to `count` steps that stay within `bound`, and gives their number.
    pub(super) fn repeat(&mut self, coefficients: &mut [T], count: u64, bound: f64) -> u64 {
        let mut room = fold(coefficients, self.scratch.len());
        // A processor confuses addresses that are equal modulo 4 kB, so the two copies are set apart.
        let (length, page) = (room.len(), 4096 / size_of::<T::Pair>());
        let apart = length.next_multiple_of(page) + page / 2;
        room.resize(apart + length, room[0]);
        let (now, mut next) = room.split_at_mut(apart);
        let (mut now, mut taken) = (&mut now[..length], 0);
        while taken < count {
            self.take(now, next);
            if !self.is_within(next, bound.into()) {
                break;
            }
            swap(&mut now, &mut next);
            taken += 1;
        }
        unfold(now, coefficients);
        taken
    }

    /// Writes into `next` the folded solution one step after `now`.
    fn take(&mut self, now: &mut [T::Pair], next: &mut [T::Pair]) {
        let [c, v] = [now, next].map(|pairs| Cell::from_mut(pairs).as_slice_of_cells());
        // With a constant number of modes, a cell's loops are unrolled and its sums stay in registers.
        macro_rules! unrolled {
            ($($modes:literal)*) => {
                match self.scratch.len() {
                    $($modes if T::Pair::IS_CHEAP => self.horner(&mut [self.taus[0]; $modes], c, v),)*
                    _ => {
                        let mut tails = take(&mut self.scratch);
                        self.horner(&mut tails, c, v);
                        self.scratch = tails;
                    }
                }
            };
        }
        unrolled!(1 2 3 4 5 6 7 8 9 10 11);
    }

    /// v ← c + Δt M (c + Δt/2 M (c + Δt/3 M (…))), from the inside out.
    #[inline(always)]
    fn horner(&self, tails: &mut [T::Pair], c: &[Cell<T::Pair>], v: &[Cell<T::Pair>]) {
        for (i, &tau) in self.taus.iter().enumerate() {
            let u = if i == 0 { c } else { v };
            match self.downwind_weight {
                None => self.upwind_stage(tails, tau, c, u, v),
                Some(weight) => self.biased_stage(tails.len(), weight, tau, [c, u, v]),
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
        tau: T::Pair,
        c: &[Cell<T::Pair>],
        u: &[Cell<T::Pair>],
        v: &[Cell<T::Pair>],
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
            let mut bracket = (inflow - outflow).scaled(self.half); // (−1)^k b_k
            let mut gain = tau * rate; // τ (2a/h_j) (2k+1)
            let growth = gain + gain;
            v[0].set((c[0].get() + gain * bracket).settled());
            for k in 1..modes {
                gain = gain + growth;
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

    /// The same for a flux that takes both sides of a face. The sweep reads one cell ahead of the one
    /// that it writes, so u may still be v. Each bracket follows from the last but one, as
    /// b_k = b_{k−2} + u_{k−1}.
    #[inline(always)]
    fn biased_stage(
        &self,
        modes: usize,
        weight: T::Pair,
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
            let even = (inflow - outflow).scaled(self.half); // b₀
            let mut brackets = [even, u[0].get() - outflow - even];
            let mut gain = tau * rate;
            let growth = gain + gain;
            for k in 0..modes {
                let bracket = brackets[k % 2];
                if k > 0 {
                    brackets[(k + 1) % 2] = brackets[(k + 1) % 2] + u[k].get();
                }
                v[k].set((c[k].get() + gain * bracket).settled());
                gain = gain + growth;
            }
            (inflow, right) = (outflow, next[1]);
        }
    }

    /// Whether the last coefficient of every cell is a number of at most this size. A mode that
    /// blows up is large there too, and this costs a part of a look at them all.
    fn is_within(&self, pairs: &[T::Pair], bound: f64x2) -> bool {
        let modes = self.scratch.len();
        let sizes = pairs.chunks_exact(modes).map(|cell| cell[modes - 1].rounded().abs());
        sizes.fold(bound.cmp_le(bound), |all, size| all & size.cmp_le(bound)).all()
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
