//! The fast stage of acoustics. The plain twin is [`Acoustics`].

use alloc::vec::Vec;
use core::hint::black_box;

use super::folded::{self, GHOSTS, brackets, fold, lanes};
use super::{MAX_MODES, both, ends};
use crate::scalar::{Pair, Real};
use crate::time::horner::Coefficients;
use crate::waves::Acoustics;

pub(super) struct Sweep<T: Real> {
    /// Each −2a (2k+1) η_k.
    gains: [T::Pair; MAX_MODES],
    /// The weight in P̂/2 of the sum of P on both sides, and that of the fall in v. The alternating flux has none.
    weights: Option<[T::Pair; 2]>,
    /// For each cell, 1/h_j, and the alternating flux's weight of v in v̂/2 at its right face, which is 0 at a wall.
    cells: Vec<[T::Pair; 2]>,
}

impl<T: Real> Sweep<T> {
    /// There is none for a scheme that is faulty on purpose.
    pub(super) fn new(plain: &Acoustics<T>) -> Option<Self> {
        let Acoustics { derivative, lean, .. } = plain;
        let ([modes, cells], half) = (derivative.size(), T::one().half());
        let is_open = |j: isize| !plain.has_walls || (j + 1) % cells as isize != 0;
        let gates =
            lanes(cells).map(|two| T::Pair::of(two.map(|j| T::whole(is_open(j).into()).half())));
        let gain =
            |k: usize| -(plain.speed + plain.speed) * derivative.inverse_masses[k.min(modes - 1)];
        let is_sound =
            plain.face_factor.is_one() && derivative.volume_factor.is_one() && *lean >= T::zero();
        is_sound.then(|| Self {
            gains: core::array::from_fn(|k| both(gain(k))),
            weights: lean.is_zero().then(|| [half, plain.dissipation].map(|it| both(it.half()))),
            cells: fold(cells, |j| derivative.inverse_widths[j])
                .into_iter()
                .zip(gates)
                .map(Into::into)
                .collect(),
        })
    }

    #[inline(always)]
    fn stage_with(
        &self,
        modes: usize,
        weights: Option<[T::Pair; 2]>,
        tau: T::Pair,
        [c, u, v]: [Coefficients<T::Pair>; 3],
    ) {
        let (width, half) = (2 * modes, black_box(0.5).into());
        // Both fields at the left end of a cell, and both at its right end.
        let ends_of = |cell: Coefficients<T::Pair>| {
            let (p, v) =
                (ends::<T>(modes, |k| cell[k].get()), ends::<T>(modes, |k| cell[modes + k].get()));
            [[p[0], v[0]], [p[1], v[1]]]
        };
        let face = |[pl, vl]: [T::Pair; 2], [pr, vr]: [T::Pair; 2], gate: T::Pair| match weights {
            Some([mean, fall]) => {
                [mean * (pl + pr) + fall * (vl - vr), mean * (vl + vr) + fall * (pl - pr)]
            }
            None => [pl.scaled(half), gate * vr],
        };
        let [c, own, v] = [c, u, v].map(|state| state[GHOSTS * width..].chunks_exact(width));
        let [start, mut stop] = ends_of(&u[GHOSTS * width..]);
        let mut before =
            face(ends_of(&u[(GHOSTS - 1) * width..])[1], start, self.cells[GHOSTS - 1][1]);
        let ahead = u[(GHOSTS + 1) * width..].chunks_exact(width);
        let cells = &self.cells[GHOSTS..self.cells.len() - GHOSTS];
        let (mut gains, mut pressures) = (self.gains, self.gains);
        let (gains, pressures) = (&mut gains[..modes], &mut pressures[..modes]);
        gains.iter_mut().for_each(|gain| *gain = *gain * tau);

        for ((((&[inverse_width, gate], c), u), v), next) in
            cells.iter().zip(c).zip(own).zip(v).zip(ahead)
        {
            let [next_start, next_stop] = ends_of(next);
            let after = face(stop, next_start, gate);
            let stepped = |i: usize, k: usize, bracket| {
                (c[i].get() + gains[k] * inverse_width * bracket).settled()
            };
            // The new pressures wait until the velocity's rate has read the old ones.
            brackets::<T>(
                modes,
                [before[1], after[1]],
                |k| u[modes + k].get(),
                |k, it| pressures[k] = stepped(k, k, it),
            );
            brackets::<T>(
                modes,
                [before[0], after[0]],
                |k| u[k].get(),
                |k, it| v[modes + k].set(stepped(modes + k, k, it)),
            );
            (0..modes).for_each(|k| v[k].set(pressures[k]));
            (before, stop) = (after, next_stop);
        }
    }
}

impl<T: Real> folded::Sweep<T> for Sweep<T> {
    const FIELDS: usize = 2;

    #[inline(never)]
    fn stage(&mut self, modes: usize, tau: T::Pair, states: [Coefficients<T::Pair>; 3]) {
        unrolled!(T, modes => match self.weights {
            Some(weights) => self.stage_with(modes, Some(weights), tau, states),
            None => self.stage_with(modes, None, tau, states),
        });
    }
}
