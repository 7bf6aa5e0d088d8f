//! A Runge–Kutta step in 2D. Along each line of a cell the rate is that of
//! [`Advection`](crate::Advection), so a stage costs O(p²) a cell.
//!
//! The square is mirrored so that the velocity points to its upper right. Each row of cells is then
//! folded, so that a vector holds a cell of its left half beside one of its right half. If N is odd,
//! the middle cell is in both halves.

use alloc::{vec, vec::Vec};

use core::cell::Cell;

use wide::f64x2;

use super::block::Block;
use super::{Plane, Space};
use crate::scalar::{Pair, Real};
use crate::solution::Solution;
use crate::time::Integrator;
use crate::time::horner::{Coefficients, Horner, is_within, repeat};

impl<T: Real> Plane<T> {
    /// Takes `count` steps of `dt` in place, by a Runge–Kutta `method`, as a
    /// [`Stepper`](crate::Stepper) does. It stops before a step in which the solution would outgrow about
    /// `bound`, and gives the number of steps that it took. A call allocates, and a step does not.
    ///
    /// # Panics
    /// If the solution is not of this degree and mesh.
    pub fn steps(
        &self,
        solution: &mut Solution<T>,
        method: Integrator,
        dt: T,
        count: u64,
        bound: f64,
    ) -> u64 {
        Step::new(self, method, dt).repeat(solution, count, bound)
    }
}

/// A step of one length on one mesh.
struct Step<'a, T: Real> {
    plane: &'a Plane<T>,
    block: Block<T::Pair>,
    /// The number of vectors across a folded row.
    half: usize,
    /// 2|a|/h_i, folded, and 2|b|/h_j, in the order in which the wind meets them.
    rates: [Vec<T::Pair>; 2],
    /// The τ of each stage.
    taus: Vec<T::Pair>,
}

/// What a stage keeps besides the solution.
struct Room<P> {
    /// Û on the bottom of each cell of a row.
    bottoms: Vec<P>,
    /// Copies of the first row, and of the cells before and after each half of the present row.
    first_row: Vec<Cell<P>>,
    beyond: [Vec<Cell<P>>; 2],
    scratch: Vec<P>,
}

impl<'a, T: Real> Step<'a, T> {
    fn new(plane: &'a Plane<T>, method: Integrator, dt: T) -> Self {
        let (side, half, both) = (plane.side(), plane.side().div_ceil(2), |x| T::Pair::of([x; 2]));
        let rate = |direction: usize, cell: usize| {
            plane.wind[direction].abs()
                / plane.mesh.cells()[downwind(plane, direction, cell)].width.half()
        };
        let rates = [
            (0..half).map(|i| T::Pair::of([rate(0, i), rate(0, side - half + i)])).collect(),
            (0..side).map(|j| both(rate(1, j))).collect(),
        ];
        let Horner { taus, half: one_half, weights } = Horner::new(method, dt, plane.fluxes[0]);
        let (modes, space) = (plane.modes(), plane.space);
        let block = Block { modes, space, is_unrolled: false, weights, half: one_half };
        Self { plane, block, half, rates, taus }
    }

    /// Calls `visit` for each folded line with its place, with those of the two lines of a solution that it holds,
    /// and with the signs that mirroring gives to its even and its odd coefficients.
    fn each_line(&self, visit: &mut dyn FnMut(usize, [usize; 2], [f64x2; 2])) {
        let (plane, modes) = (self.plane, self.plane.modes());
        let [in_x, in_y] = plane.fluxes.map(|flux| flux.downwind_end::<f64>());
        for (j, i) in (0..plane.side()).flat_map(|j| (0..self.half).map(move |i| (j, i))) {
            let cells = [i, plane.side() - self.half + i]
                .map(|i| [downwind(plane, 0, i), downwind(plane, 1, j)]);
            for l in 0..modes {
                let sign = if l % 2 == 0 { 1.0 } else { in_y };
                let lines = cells.map(|cell| plane.line(cell, l) * modes);
                let place = ((j * self.half + i) * modes + l) * modes;
                visit(place, lines, [sign.into(), (sign * in_x).into()]);
            }
        }
    }

    /// Takes up to `count` steps that stay within `bound`, and gives their number.
    fn repeat(&self, solution: &mut Solution<T>, count: u64, bound: f64) -> u64 {
        let (side, modes, zero) =
            (self.plane.side(), self.plane.modes(), T::Pair::of([T::zero(); 2]));
        solution.assert_in(self.plane.degree, side * side * modes);
        let (size, plain) = (modes * modes, &mut solution.coefficients);
        let mut now = vec![zero; side * self.half * size];
        self.each_line(&mut |at, [left, right], signs| {
            (0..modes).for_each(|k| {
                now[at + k] = T::Pair::of([plain[left + k], plain[right + k]]).scaled(signs[k % 2]);
            });
        });

        let [first_row, beyond @ ..] =
            [self.half, 1, 1].map(|cells| vec![Cell::new(zero); cells * size]);
        let (bottoms, scratch) = (vec![zero; self.half * modes], vec![zero; 4 * modes]);
        let mut room = Room { bottoms, first_row, beyond, scratch };
        let taken = repeat(&mut now, count, |c, v| {
            for (stage, &tau) in self.taus.iter().enumerate() {
                self.stage(tau, [c, if stage == 0 { c } else { v }, v], &mut room);
            }
            // A mode that blows up is large in the highest coefficient of one direction or the other.
            let highest =
                |cell: Coefficients<T::Pair>| cell[modes - 1].get() + cell[size - modes].get();
            is_within(v.chunks_exact(size).map(highest), bound)
        });
        self.each_line(&mut |at, [left, right], signs| {
            (0..modes).for_each(|k| {
                [plain[left + k], plain[right + k]] = now[at + k].scaled(signs[k % 2]).lanes();
            });
        });
        taken
    }

    /// v ← c + τ M u. What the periodic sides need is copied first, so u may be v itself.
    #[inline(never)]
    fn stage(&self, tau: T::Pair, all: [Coefficients<T::Pair>; 3], room: &mut Room<T::Pair>) {
        let (u, modes, size) = (all[1], self.block.modes, self.block.modes.pow(2));
        let Room { bottoms, first_row, beyond, scratch } = room;
        first_row.clone_from_slice(&u[..self.half * size]);
        for (i, faces) in bottoms.chunks_exact_mut(modes).enumerate() {
            let cells = [&u[u.len() - first_row.len()..], first_row].map(|row| &row[i * size..]);
            faces.iter_mut().enumerate().for_each(|(k, face)| *face = self.block.face(cells, 1, k));
        }
        let copies = [&first_row[..], &beyond[0], &beyond[1]];
        // With a constant block, a cell's loops are written out and its sums stay in registers.
        macro_rules! unrolled {
            ($($space:ident $modes:literal)*) => {
                match (self.block.space, modes) {
                    $((Space::$space, $modes) if T::Pair::IS_CHEAP => {
                        let block = Block { modes: $modes, space: Space::$space, is_unrolled: true, ..self.block };
                        self.sweep(block, tau, all, copies, bottoms, &mut [tau; 4 * $modes]);
                    })*
                    _ => self.sweep(Block { is_unrolled: false, ..self.block }, tau, all, copies, bottoms, scratch),
                }
            };
        }
        unrolled!(Q 2 Q 3 Q 4 Q 5 Q 6 P 2 P 3 P 4 P 5 P 6);
    }

    /// Goes through the cells, row by row.
    #[inline(always)]
    fn sweep(
        &self,
        block: Block<T::Pair>,
        tau: T::Pair,
        [c, u, v]: [Coefficients<T::Pair>; 3],
        [first_row, before, after]: [Coefficients<T::Pair>; 3],
        bottoms: &mut [T::Pair],
        scratch: &mut [T::Pair],
    ) {
        let (side, half, modes, size) =
            (self.plane.side(), self.half, block.modes, block.modes * block.modes);
        let (width, (left, scratch)) = (half * size, scratch.split_at_mut(modes));
        let (before, after) = (&before[..size], &after[..size]);
        // Each half of a row has cells of the other on both its sides.
        let (lasts, firsts) =
            ([half - 1, (2 * side - half - 1) % side], [(2 * half - side) % half, 0]);
        for (j, &rate_in_y) in self.rates[1].iter().enumerate() {
            let above = u.get((j + 1) * width..(j + 2) * width).unwrap_or(first_row);
            let (c, u, v) =
                (&c[j * width..][..width], &u[j * width..][..width], &v[j * width..][..width]);
            cross_lanes(u, lasts, before);
            if block.weights.is_some() {
                cross_lanes(u, firsts, after);
            }
            block.each(
                modes,
                #[inline(always)]
                |l| left[l] = block.face([before, &u[..size]], 0, l),
            );
            let (mut ahead, gain_in_y) = (u[size..].chunks_exact(size), tau * rate_in_y);
            let cells = c.chunks_exact(size).zip(u.chunks_exact(size)).zip(v.chunks_exact(size));
            let around =
                above.chunks_exact(size).zip(bottoms.chunks_exact_mut(modes)).zip(&self.rates[0]);
            for (((c, u), v), ((above, bottom), &rate)) in cells.zip(around) {
                let blocks = [c, u, v, ahead.next().unwrap_or(after), above];
                block.advance([tau * rate, gain_in_y], blocks, [left, bottom], scratch);
            }
        }
    }
}

/// Makes a `copy` whose first lane has the second lane of one of a row's cells, and whose second lane has the first
/// of another.
#[inline(never)]
fn cross_lanes<T: Copy, P: Pair<T>>(
    row: Coefficients<P>,
    [first, second]: [usize; 2],
    copy: Coefficients<P>,
) {
    let sources = row[first * copy.len()..].iter().zip(&row[second * copy.len()..]);
    for (pair, (first, second)) in copy.iter().zip(sources) {
        pair.set(P::of([first.get().lanes()[1], second.get().lanes()[0]]));
    }
}

/// The cell that the wind meets in this place, counted along a direction.
fn downwind<T: Real>(plane: &Plane<T>, direction: usize, place: usize) -> usize {
    if plane.fluxes[direction].is_leftward() { plane.side() - 1 - place } else { place }
}
