//! One Runge–Kutta stage on one 2D cell, for a velocity that points to the upper right.

use wide::f64x2;

use super::Space;
use crate::scalar::Pair;
use crate::time::horner::Coefficients;

/// The size and the shape of a cell's block of coefficients, and the flux on its sides.
#[derive(Clone, Copy)]
pub(super) struct Block<P> {
    pub(super) modes: usize,
    pub(super) space: Space,
    /// Whether the two are constants, so that a loop over the modes can be written out.
    pub(super) is_unrolled: bool,
    /// The weight 1 − β of a face's downwind side, and the correction η, unless this is the upwind flux of DG.
    pub(super) weights: Option<[P; 2]>,
    /// ½. As a constant, a browser would build it anew for every cell.
    pub(super) half: f64x2,
}

impl<P: Copy> Block<P> {
    /// Calls `body` with 0, 1, … up to `count`.
    #[inline(always)]
    pub(super) fn each(self, count: usize, mut body: impl FnMut(usize)) {
        macro_rules! written_out {
            ($($i:literal)*) => { $(if $i < count { body($i) })* };
        }
        if self.is_unrolled {
            written_out!(0 1 2 3 4 5);
        } else {
            for i in 0..count {
                body(i);
            }
        }
    }

    /// One coefficient of Û along the side by which the wind leaves a cell in this `direction`, where it enters
    /// the `next` one.
    #[inline(always)]
    pub(super) fn face<T>(
        self,
        [own, next]: [Coefficients<P>; 2],
        direction: usize,
        line: usize,
    ) -> P
    where
        P: Pair<T>,
    {
        let (first, step) =
            if direction == 0 { (line * self.modes, 1) } else { (line, self.modes) };
        let rest = self.space.line_length(self.modes, line) - 1;
        let mut end = own[first].get();
        self.each(
            rest,
            #[inline(always)]
            |k| end = end + own[first + (k + 1) * step].get(),
        );
        let Some([weight, _]) = self.weights else { return end };
        let mut start = next[first].get();
        self.each(
            rest,
            #[inline(always)]
            |k| {
                let term = next[first + (k + 1) * step].get();
                start = if k % 2 == 0 { start - term } else { start + term };
            },
        );
        end + weight * (start - end)
    }

    /// v ← c + τ M u on one cell, where `gains` are τ 2a/h_i and τ 2b/h_j. Its `inflows` are Û on its left side
    /// and on its bottom, and become Û on the other two. No cell is read once it is written, so u may be v itself.
    ///
    /// In each direction, (M u)_k is the speed in ξ times (2k+1) b_k, with the bracket b_k of
    /// [`Advection`](crate::Advection). Each bracket follows from the last but one, as b_k = b_{k−2} + u_{k−1}.
    #[inline(always)]
    pub(super) fn advance<T>(
        self,
        gains: [P; 2],
        [c, u, v, right, above]: [Coefficients<P>; 5],
        [left, bottom]: [&mut [P]; 2],
        scratch: &mut [P],
    ) where
        P: Pair<T>,
    {
        let modes = self.modes;
        // The first holds each column's gain, and the second its next even bracket and its next odd one.
        let (in_x, in_y) = scratch.split_at_mut(modes);
        let corrected = |gain: P, k: usize| match self.weights {
            Some([_, correction]) if k + 1 == modes => gain * correction,
            _ => gain,
        };
        let mut gain = gains[0];
        self.each(
            modes,
            #[inline(always)]
            |k| {
                let top = self.face([u, above], 1, k);
                let even = (bottom[k] - top).scaled(self.half);
                [in_y[k], in_y[modes + k], in_x[k], bottom[k]] =
                    [even, u[k].get() - top - even, corrected(gain, k), top];
                gain = gain + (gains[0] + gains[0]);
            },
        );
        let mut gain = gains[1];
        self.each(
            modes,
            #[inline(always)]
            |l| {
                let outflow = self.face([u, right], 0, l);
                let mut bracket = (left[l] - outflow).scaled(self.half);
                let mut next = u[l * modes].get() - outflow - bracket;
                left[l] = outflow;
                gain = corrected(gain, l);
                self.each(
                    self.space.line_length(modes, l),
                    #[inline(always)]
                    |k| {
                        let (at, value) = (l * modes + k, u[l * modes + k].get());
                        v[at].set(
                            (c[at].get() + (in_x[k] * bracket + gain * in_y[l % 2 * modes + k]))
                                .settled(),
                        );
                        (bracket, next) = (if k > 0 { next + value } else { next }, bracket);
                        if l > 0 {
                            in_y[(l + 1) % 2 * modes + k] = in_y[(l + 1) % 2 * modes + k] + value;
                        }
                    },
                );
                gain = gain + (gains[1] + gains[1]);
            },
        );
    }
}
