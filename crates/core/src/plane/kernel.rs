//! A Runge–Kutta step in the plane. Along each line of a cell the rate is that of
//! [`Advection`](crate::Advection), so a stage costs O(p²) a cell.
//!
//! Each row of cells is folded, so that a vector holds a cell of its left half beside one of its right half.
//! If N is odd, the middle cell is in both halves.

use alloc::{vec, vec::Vec};
use core::any::Any;
use core::cell::Cell;
use core::mem::swap;

use wide::{CmpLe, f64x2};

use super::{Plane, Space};
use crate::scalar::{DoubleDouble, Pair, Real};
use crate::solution::Solution;

impl<T: Real> Plane<T> {
    /// Takes `count` steps of `dt` in place, by the Runge–Kutta method of this `order`, as a
    /// [`Stepper`](crate::Stepper) does. It stops before a step in which the solution would outgrow about
    /// `bound`, and gives the number of steps that it took. A call allocates, and a step does not.
    ///
    /// # Panics
    /// If the solution is not of this degree and mesh.
    pub fn steps(
        &self,
        solution: &mut Solution<T>,
        order: usize,
        dt: T,
        count: u64,
        bound: f64,
    ) -> u64 {
        // Generic code is compiled with its caller's settings, which may favour size. The two scalars
        // therefore go through functions that are not generic.
        let (plane, solution, dt): (&dyn Any, &mut dyn Any, &dyn Any) = (self, solution, &dt);
        macro_rules! compiled_here {
            ($($scalar:ty),*) => {$(
                if let (Some(plane), Some(solution), Some(&dt)) = (plane.downcast_ref(), solution.downcast_mut(), dt.downcast_ref()) {
                    #[inline(never)]
                    fn run(plane: &Plane<$scalar>, solution: &mut Solution<$scalar>, order: usize, dt: $scalar, count: u64, bound: f64) -> u64 {
                        Step::new(plane, order, dt).repeat(solution, count, bound)
                    }
                    return run(plane, solution, order, dt, count, bound);
                }
            )*};
        }
        compiled_here!(f64, DoubleDouble);
        unreachable!("there is no other scalar")
    }
}

/// The sides of a cell, in the order in which its traces are stored.
const RIGHT: usize = 0;
const LEFT: usize = 1;
const TOP: usize = 2;
const BOTTOM: usize = 3;

/// The size and the shape of a cell's block of coefficients.
#[derive(Clone, Copy)]
struct Block {
    modes: usize,
    space: Space,
    /// Whether the two are constants, so that a loop over the modes can be written out.
    is_unrolled: bool,
}

impl Block {
    /// Calls `body` with 0, 1, … up to `count`.
    #[inline(always)]
    fn each(self, count: usize, mut body: impl FnMut(usize)) {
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

    /// The number of coefficients in line l, or as well in column l.
    #[inline(always)]
    fn length(self, l: usize) -> usize {
        self.space.line_length(self.modes, l)
    }
}

/// A step of one length on one mesh.
struct Step<'a, T: Real> {
    plane: &'a Plane<T>,
    /// The number of vectors across a folded row.
    half: usize,
    /// 2a/h_i, folded, and 2b/h_j.
    rates: [Vec<T::Pair>; 2],
    /// For each side of a cell, half the weight that the flux there gives to the cell's own value.
    weights: [T::Pair; 4],
    /// Δt/s, …, Δt/2, Δt: one for each stage.
    taus: Vec<T::Pair>,
}

/// The weighted values of a row's cells on their four sides, with one more cell at each end of the row.
type Traces<T> = Vec<<T as Real>::Pair>;

impl<'a, T: Real> Step<'a, T> {
    fn new(plane: &'a Plane<T>, order: usize, dt: T) -> Self {
        let (side, half, both) = (plane.side(), plane.side().div_ceil(2), |x| T::Pair::of([x; 2]));
        let rate = |direction: usize, cell: usize| {
            plane.wind[direction] / plane.mesh.cells()[cell].width.half()
        };
        let rates = [
            (0..half).map(|i| T::Pair::of([rate(0, i), rate(0, side - half + i)])).collect(),
            (0..side).map(|j| both(rate(1, j))).collect(),
        ];
        let weights = [RIGHT, LEFT, TOP, BOTTOM].map(|side| {
            let before = T::whole(1 - side % 2);
            both(plane.fluxes[side / 2].value(before, T::one() - before).half())
        });
        Self {
            plane,
            half,
            rates,
            weights,
            taus: (1..=order).rev().map(|k| both(dt / T::whole(k))).collect(),
        }
    }

    /// Calls `visit` with the place of each folded line, and of the two lines of a solution that it holds.
    fn each_line(&self, visit: &mut dyn FnMut(usize, [usize; 2])) {
        let (plane, modes) = (self.plane, self.plane.modes());
        for cell in 0..self.half * plane.side() {
            let (i, j) = (cell % self.half, cell / self.half);
            for l in 0..modes {
                let lines =
                    [i, plane.side() - self.half + i].map(|i| plane.line([i, j], l) * modes);
                visit((cell * modes + l) * modes, lines);
            }
        }
    }

    /// Takes up to `count` steps that stay within `bound`, and gives their number.
    fn repeat(&self, solution: &mut Solution<T>, count: u64, bound: f64) -> u64 {
        let (side, modes, zero) =
            (self.plane.side(), self.plane.modes(), T::Pair::of([T::zero(); 2]));
        solution.assert_in(self.plane.degree, side * side * modes);
        // A processor confuses addresses that are equal modulo 4 kB, so the two copies are set apart.
        let (length, page) = (side * self.half * modes * modes, 4096 / size_of::<T::Pair>());
        let apart = length.next_multiple_of(page) + page / 2;
        let mut room = vec![zero; apart + length];
        let (now, mut next) = room.split_at_mut(apart);
        let (mut now, mut taken, plain) = (&mut now[..length], 0, &mut solution.coefficients);
        self.each_line(&mut |at, [left, right]| {
            (0..modes).for_each(|k| now[at + k] = T::Pair::of([plain[left + k], plain[right + k]]));
        });

        let mut traces = [(); 4].map(|()| vec![zero; (self.half + 2) * 4 * modes]);
        let (mut scratch, bound) = (vec![zero; 3 * modes], f64x2::from(bound));
        while taken < count {
            self.take(now, next, &mut traces, &mut scratch);
            // A mode that blows up is large in the highest coefficient of one direction or the other.
            let highest = next
                .chunks_exact(modes * modes)
                .map(|cell| cell[modes - 1] + cell[modes * (modes - 1)]);
            if !highest
                .fold(bound.cmp_le(bound), |all, c| all & c.rounded().abs().cmp_le(bound))
                .all()
            {
                break;
            }
            swap(&mut now, &mut next);
            taken += 1;
        }
        self.each_line(&mut |at, [left, right]| {
            (0..modes).for_each(|k| [plain[left + k], plain[right + k]] = now[at + k].lanes());
        });
        taken
    }

    /// next ← now + Δt M (now + Δt/2 M (now + …)), from the inside out.
    fn take(
        &self,
        now: &mut [T::Pair],
        next: &mut [T::Pair],
        traces: &mut [Traces<T>; 4],
        scratch: &mut [T::Pair],
    ) {
        let [c, v] = [now, next].map(|pairs| Cell::from_mut(pairs).as_slice_of_cells());
        let (side, width) = (self.plane.side(), c.len() / self.plane.side());
        let [below, here, above, first] = traces;
        for (stage, &tau) in self.taus.iter().enumerate() {
            // A row's traces are taken before the row below it is written, so u may be v itself.
            let u = if stage == 0 { c } else { v };
            let row = |j: usize| j * width..(j + 1) * width;
            self.sweep(&u[row(side - 1)], below, None, scratch);
            self.sweep(&u[row(0)], here, None, scratch);
            first.copy_from_slice(here);
            for j in 0..side {
                if j + 1 < side {
                    self.sweep(&u[row(j + 1)], above, None, scratch);
                } else {
                    swap(above, first);
                }
                let update = Update {
                    taus: [tau, tau * self.rates[1][j]],
                    c: &c[row(j)],
                    v: &v[row(j)],
                    below,
                    above,
                };
                self.sweep(&u[row(j)], here, Some(update), scratch);
                swap(below, here);
                swap(here, above);
            }
        }
    }

    /// Takes the `traces` of a row of u, or with an `update` uses them.
    #[inline(never)]
    fn sweep(
        &self,
        u: &[Cell<T::Pair>],
        traces: &mut [T::Pair],
        update: Option<Update<T>>,
        scratch: &mut [T::Pair],
    ) {
        // With a constant block, a cell's loops are written out and its sums stay in registers.
        macro_rules! unrolled {
            ($($space:ident $modes:literal)*) => {
                match (self.plane.space, self.plane.modes()) {
                    $((Space::$space, $modes) if T::Pair::IS_CHEAP => {
                        let block = Block { modes: $modes, space: Space::$space, is_unrolled: true };
                        self.sweep_blocks(block, u, traces, update, &mut [self.weights[0]; 3 * $modes]);
                    })*
                    (space, modes) => {
                        self.sweep_blocks(Block { modes, space, is_unrolled: false }, u, traces, update, scratch);
                    }
                }
            };
        }
        let is_tracing = update.is_none();
        unrolled!(Q 2 Q 3 Q 4 Q 5 Q 6 P 2 P 3 P 4 P 5 P 6);
        if is_tracing {
            self.wrap(traces);
        }
    }

    #[inline(always)]
    fn sweep_blocks(
        &self,
        block: Block,
        u: &[Cell<T::Pair>],
        traces: &mut [T::Pair],
        update: Option<Update<T>>,
        scratch: &mut [T::Pair],
    ) {
        let (size, sides) = (block.modes * block.modes, 4 * block.modes);
        let Some(Update { taus: [tau, tau_in_y], c, v, below, above }) = update else {
            for (u, traces) in u.chunks_exact(size).zip(traces[sides..].chunks_exact_mut(sides)) {
                trace(block, self.weights, u, traces);
            }
            return;
        };
        let cells = c.chunks_exact(size).zip(u.chunks_exact(size)).zip(v.chunks_exact(size));
        let beside = traces.windows(3 * sides).step_by(sides);
        let over = below[sides..].chunks_exact(sides).zip(above[sides..].chunks_exact(sides));
        for (((((c, u), v), row), (below, above)), &rate) in
            cells.zip(beside).zip(over).zip(&self.rates[0])
        {
            let around = [&row[..sides], &row[sides..2 * sides], &row[2 * sides..], below, above];
            advance(block, [tau * rate, tau_in_y], [c, u, v], around, scratch);
        }
    }

    /// Fills in the traces of the cells before and after each half of a row.
    fn wrap(&self, traces: &mut [T::Pair]) {
        let (side, half, sides) = (self.plane.side(), self.half, 4 * self.plane.modes());
        for (place, cells) in [(0, [side - 1, 2 * side - half - 1]), (half + 1, [half, 0])] {
            let sources = cells
                .map(|i| if i % side < half { (i % side, 0) } else { (i % side + half - side, 1) });
            for at in 0..sides / 2 {
                let lanes = sources.map(|(i, lane)| traces[(i + 1) * sides + at].lanes()[lane]);
                traces[place * sides + at] = T::Pair::of(lanes);
            }
        }
    }
}

/// What v ← c + τ M u takes on one row, besides u and its traces.
struct Update<'a, T: Real> {
    /// τ, and τ 2b/h_j.
    taus: [T::Pair; 2],
    c: &'a [Cell<T::Pair>],
    v: &'a [Cell<T::Pair>],
    below: &'a [T::Pair],
    above: &'a [T::Pair],
}

/// Writes a cell's weighted values on its four sides, as coefficients along each side.
#[inline(always)]
fn trace<T, P: Pair<T>>(block: Block, weights: [P; 4], u: &[Cell<P>], traces: &mut [P]) {
    let modes = block.modes;
    block.each(
        2,
        #[inline(always)]
        |direction| {
            let (step, next_line) = if direction == 0 { (1, modes) } else { (modes, 1) };
            block.each(
                modes,
                #[inline(always)]
                |line| {
                    let at = |k: usize| u[line * next_line + k * step].get();
                    let [mut end, mut start] = [at(0); 2];
                    if block.length(line) > 1 {
                        let (mut even, mut odd) = (at(0), at(1));
                        block.each(
                            block.length(line) - 2,
                            #[inline(always)]
                            |k| {
                                if k % 2 == 0 {
                                    even = even + at(k + 2)
                                } else {
                                    odd = odd + at(k + 2)
                                }
                            },
                        );
                        [end, start] = [even + odd, even - odd];
                    }
                    traces[2 * direction * modes + line] = weights[2 * direction] * end;
                    traces[(2 * direction + 1) * modes + line] = weights[2 * direction + 1] * start;
                },
            );
        },
    );
}

/// v ← c + τ M u on one cell, where `gains` are τ 2a/h_i and τ 2b/h_j.
///
/// In each direction, (M u)_k is the speed in ξ times (2k+1) b_k, with the bracket b_k of
/// [`Advection`](crate::Advection). Each bracket follows from the last but one, as b_k = b_{k−2} + u_{k−1}.
#[inline(always)]
fn advance<T, P: Pair<T>>(
    block: Block,
    gains: [P; 2],
    [c, u, v]: [&[Cell<P>]; 3],
    [before, own, after, below, above]: [&[P]; 5],
    scratch: &mut [P],
) {
    let modes = block.modes;
    let side = |traces: &[P], side: usize, line: usize| traces[side * modes + line];
    let (in_x, in_y) = scratch.split_at_mut(modes);
    let mut gain = gains[0];
    block.each(
        modes,
        #[inline(always)]
        |k| {
            let bottom = side(below, TOP, k) + side(own, BOTTOM, k);
            let top = side(own, TOP, k) + side(above, BOTTOM, k);
            [in_y[k], in_y[modes + k], in_x[k]] = [bottom - top, u[k].get() - (bottom + top), gain];
            gain = gain + (gains[0] + gains[0]);
        },
    );
    let mut gain = gains[1];
    block.each(
        modes,
        #[inline(always)]
        |l| {
            let left = side(before, RIGHT, l) + side(own, LEFT, l);
            let right = side(own, RIGHT, l) + side(after, LEFT, l);
            let (mut bracket, mut next) = (left - right, u[l * modes].get() - (left + right));
            block.each(
                block.length(l),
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
