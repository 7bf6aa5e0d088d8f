//! Whole time steps of an operator M that is linear and constant, by Horner's rule, as advection's kernel
//! takes them. A stage is v ← c + τ M u.
//!
//! The mesh is folded in the middle, so that a vector holds cell j of the left half beside cell j of the
//! right half. Ghost cells at both ends of each half hold its neighbours, so a sweep has no special cases.

use alloc::{boxed::Box, vec::Vec};
use core::ops::Range;

use super::both;
use crate::operator::Operator;
use crate::scalar::{Pair, Real};
use crate::solution::Solution;
use crate::time::horner::{Coefficients, repeat};

/// The ghost cells at each end. Diffusion reaches a neighbour's neighbour.
pub(super) const GHOSTS: usize = 2;

/// One stage of an operator on the folded mesh. A cell holds the coefficients of each field in turn.
pub(super) trait Sweep<T: Real>: 'static {
    /// The number of fields.
    const FIELDS: usize = 1;

    /// v ← c + τ M u, in all but the ghost cells. It reads ahead of where it writes, so u may be v itself.
    fn stage(&mut self, modes: usize, tau: T::Pair, states: [Coefficients<T::Pair>; 3]);
}

/// The cells in the two lanes of each vector, from the first ghost to the last. They count on beyond both ends.
pub(super) fn lanes(cells: usize) -> impl Iterator<Item = [isize; 2]> + Clone {
    let (half, ghosts) = (cells.div_ceil(2) as isize, GHOSTS as isize);
    (-ghosts..half + ghosts).map(move |j| [j, half + j])
}

/// A number for each cell, folded. A ghost has that of the cell that it stands for on a periodic domain.
pub(super) fn fold<T: Real>(cells: usize, value: impl Fn(usize) -> T) -> Vec<T::Pair> {
    lanes(cells)
        .map(|two| Pair::of(two.map(|j| value(j.rem_euclid(cells as isize) as usize))))
        .collect()
}

/// The weak derivative of a polynomial without its factor 2 (2k+1) η_k / h_j, from half its values on the two
/// `faces`. `take` gets each k with its bracket, after coefficient k of the polynomial has been read.
#[inline(always)]
pub(super) fn brackets<T: Real>(
    modes: usize,
    [left, right]: [T::Pair; 2],
    coefficient: impl Fn(usize) -> T::Pair,
    mut take: impl FnMut(usize, T::Pair),
) {
    let (mut this, mut next) = (right - left, right + left);
    for k in 0..modes {
        let later = if k + 1 < modes { next - coefficient(k) } else { next };
        take(k, this);
        (this, next) = (later, this);
    }
}

/// A coefficient in a vector that has a ghost: its place, and for each lane the place, the lane and the sign
/// of the coefficient that it copies.
type Ghost = (usize, [(usize, usize, f64); 2]);

pub(super) struct Folded<T: Real, S> {
    plain: Box<dyn Operator<T>>,
    sweep: S,
    layout: Layout,
    /// Room for the folded solution and the next.
    state: Vec<T::Pair>,
}

struct Layout {
    modes: usize,
    cells: usize,
    fields: usize,
    ghosts: Vec<Ghost>,
}

impl<T: Real, S: Sweep<T>> Folded<T, S> {
    /// With `walls`, a ghost beyond an end is a mirror image, in which each field has that sign.
    pub(super) fn new(
        mut plain: Box<dyn Operator<T>>,
        sweep: S,
        [modes, cells]: [usize; 2],
        walls: Option<&[f64]>,
    ) -> Self {
        // The speeds never change, so any rate settles the crossing rate for good.
        let zero = Solution::zero(modes - 1, S::FIELDS * cells);
        plain.rate(T::zero(), &zero, &mut zero.clone());
        Self {
            plain,
            sweep,
            layout: Layout::new(modes, cells, S::FIELDS, walls),
            state: Vec::new(),
        }
    }
}

impl Layout {
    fn new(modes: usize, cells: usize, fields: usize, walls: Option<&[f64]>) -> Self {
        let (half, width) = (cells.div_ceil(2), fields * modes);
        let source = |j: isize, i: usize| {
            let (turn, j) = (j.div_euclid(cells as isize), j.rem_euclid(cells as isize) as usize);
            let (j, sign) = match walls.filter(|_| turn % 2 != 0) {
                Some(signs) => (cells - 1 - j, signs[i / modes] * [1.0, -1.0][i % modes % 2]),
                None => (j, 1.0),
            };
            ((GHOSTS + j % half) * width + i, j / half, sign)
        };
        let mut ghosts = Vec::new();
        for (place, two) in lanes(cells).enumerate() {
            if two[0] < 0 || two[1] >= cells as isize {
                ghosts.extend((0..width).map(|i| (place * width + i, two.map(|j| source(j, i)))));
            }
        }
        Self { modes, cells, fields, ghosts }
    }

    /// For each field of each vector that is no ghost, its place in the folded state, and those of its two
    /// cells in a solution. A spare lane repeats the other.
    fn places(&self) -> impl Iterator<Item = [Range<usize>; 3]> {
        let (&Self { modes, cells, fields, .. }, half) = (self, self.cells.div_ceil(2));
        (0..half).flat_map(move |j| {
            let other = if half + j < cells { half + j } else { j };
            (0..fields).map(move |field| {
                [(GHOSTS + j) * fields + field, field * cells + other, field * cells + j]
                    .map(|row| row * modes..(row + 1) * modes)
            })
        })
    }

    #[inline(never)]
    fn fold<T: Real>(&self, solution: &Solution<T>, state: &mut Vec<T::Pair>) {
        solution.assert_in(self.modes - 1, self.fields * self.cells);
        state.clear();
        state.resize(lanes(self.cells).count() * self.fields * self.modes, both(T::zero()));
        for [folded, right, left] in self.places() {
            let cells = solution.coefficients[left].iter().zip(&solution.coefficients[right]);
            state[folded]
                .iter_mut()
                .zip(cells)
                .for_each(|(pair, (&l, &r))| *pair = Pair::of([l, r]));
        }
    }

    #[inline(never)]
    fn unfold<T: Real>(&self, state: &[T::Pair], solution: &mut Solution<T>) {
        for [folded, right, left] in self.places() {
            // The left lane goes last, and so overwrites what a spare lane has written.
            for (cell, lane) in [(right, 1), (left, 0)] {
                let pairs = solution.coefficients[cell].iter_mut().zip(&state[folded.clone()]);
                pairs.for_each(|(c, pair)| *c = pair.lanes()[lane]);
            }
        }
    }

    #[inline(never)]
    fn fill_ghosts<T: Real>(&self, u: Coefficients<T::Pair>) {
        for &(place, [a, b]) in &self.ghosts {
            let copies = T::Pair::of([u[a.0].get().lanes()[a.1], u[b.0].get().lanes()[b.1]]);
            u[place].set(copies.scaled([a.2, b.2].into()));
        }
    }
}

impl<T: Real, S: Sweep<T>> Operator<T> for Folded<T, S> {
    fn rate(&mut self, time: T, solution: &Solution<T>, rate: &mut Solution<T>) {
        self.plain.rate(time, solution, rate);
    }

    fn is_linear(&self) -> bool {
        true
    }

    fn apply_polynomial(&mut self, factors: &[T], solution: &mut Solution<T>, count: u64) {
        let Self { sweep, layout, state, .. } = self;
        layout.fold(solution, state);
        repeat(state, count, |c, v| {
            for (i, &tau) in factors.iter().enumerate() {
                let u = if i == 0 { c } else { v };
                layout.fill_ghosts::<T>(u);
                sweep.stage(layout.modes, both(tau), [c, u, v]);
            }
            true
        });
        layout.unfold(state, solution);
    }

    fn crossing_rate(&self) -> f64 {
        self.plain.crossing_rate()
    }
}
