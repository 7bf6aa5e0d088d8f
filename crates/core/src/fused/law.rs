//! The fast rate of a scalar conservation law. Its plain twin is [`Conservation`].
//!
//! A vector holds two neighbouring cells. The quadrature points come in pairs ±ξ, where the even polynomials
//! have the same values and the odd ones opposite values, which halves the products with the basis.

use alloc::{rc::Rc, vec, vec::Vec};
use core::ops::Range;

use super::flux::Flux;
use super::{MAX_MODES, both, ends, even_and_odd, faces};
use crate::equation::ConservationLaw;
use crate::operator::{Conservation, Operator};
use crate::scalar::{Pair, Real};
use crate::solution::Solution;

pub(super) struct Law<T: Real, F> {
    /// It keeps the settings, and looks after the boundary, the source and the limiter.
    plain: Conservation<T>,
    flux: F,
    tables: Tables<T>,
    /// U on the left of each face, then on its right, and for a tabulated flux then at the quadrature points.
    values: Vec<[T; 2]>,
    /// F through each face.
    through: Vec<[T; 2]>,
    /// For each face, the larger 1/h_j of its two cells.
    reach: Vec<[f64; 2]>,
}

/// The constants of the reference element.
struct Tables<T: Real> {
    modes: usize,
    /// Each (2k+1) η_k.
    inverse_masses: [T::Pair; MAX_MODES],
    /// For each point ξ > 0 and each k, P_k(ξ) and the weight (2k+1) η_k w P_k′(ξ) of the flux there.
    outer: Vec<[T::Pair; 2]>,
    /// The same for ξ = 0, if that is among the points.
    middle: Vec<[T::Pair; 2]>,
}

/// Two runs of an even number of cells that cover a mesh. If it has an odd number, the second is its last two.
fn runs(cells: usize) -> [Range<usize>; 2] {
    [0..cells - cells % 2, cells - 2 * (cells % 2)..cells]
}

/// Coefficient k of two neighbouring cells.
#[inline(always)]
fn coefficient<T: Real>(two_cells: &[T], k: usize) -> T::Pair {
    Pair::of([two_cells[k], two_cells[two_cells.len() / 2 + k]])
}

impl<T: Real, F: Flux<T>> Law<T, F> {
    /// `flux` gets the law, the positions beside the faces, and those of the quadrature points.
    pub(super) fn new(
        plain: Conservation<T>,
        flux: impl FnOnce(Rc<dyn ConservationLaw<T>>, [Vec<T>; 2]) -> F,
    ) -> Self {
        let (tables, positions, reach) = prepare(&plain);
        let count = positions[0].len() + if F::IS_TABULATED { positions[1].len() } else { 0 };
        let zeros = |pairs: usize| vec![[T::zero(); 2]; pairs];
        let flux = flux(Rc::clone(&plain.law), positions);
        Self { flux, tables, values: zeros(count / 2), through: zeros(reach.len()), reach, plain }
    }

    fn sides(&self) -> [&[[T; 2]]; 2] {
        let pairs = self.reach.len();
        [&self.values[..pairs], &self.values[pairs..2 * pairs]]
    }

    /// Writes the `rates` of a `run` of cells, whose first pair of quadrature points has the number `place`.
    #[inline(never)]
    fn integrate(&self, run: Range<usize>, place: usize, u: &[T], rates: &mut [T]) {
        let modes = self.tables.modes;
        unrolled!(T, modes => self.integrate_with(modes, run, place, u, rates));
    }

    #[inline(always)]
    fn integrate_with(
        &self,
        modes: usize,
        run: Range<usize>,
        mut place: usize,
        u: &[T],
        rates: &mut [T],
    ) {
        let Self { tables, flux, .. } = self;
        let (through, start) = (self.through.as_flattened(), run.start * modes);
        let faces =
            through[run.start..].as_chunks().0.iter().zip(through[run.start + 1..].as_chunks().0);
        let cells =
            u[start..].chunks_exact(2 * modes).zip(rates[start..].chunks_exact_mut(2 * modes));
        let inverse_widths = self.plain.inverse_widths[run].as_chunks().0;
        let (middle, outer) = (tables.middle.get(..modes), tables.outer.chunks_exact(modes));
        let (mut c, mut sums) = (tables.inverse_masses, tables.inverse_masses);
        let (c, sums) = (&mut c[..modes], &mut sums[..modes]);

        for (((u, rates), (&left, &right)), &inverse_width) in cells.zip(faces).zip(inverse_widths)
        {
            (0..modes).for_each(|k| c[k] = coefficient(u, k));
            let [left, right] = [T::Pair::of(left), Pair::of(right)];
            let (difference, sum) = (left - right, left + right);
            // The sums for odd k hold the negative of the rate, which saves a change of sign.
            for (k, total) in sums.iter_mut().enumerate() {
                *total = tables.inverse_masses[k] * if k % 2 == 0 { difference } else { sum };
            }
            // P₀ has no slope, so an average changes only through the faces.
            if let Some(row) = middle.filter(|_| modes > 1) {
                let value =
                    (1..modes.div_ceil(2)).fold(c[0], |sum, k| sum + row[2 * k][0] * c[2 * k]);
                let f = flux.flux(place, value);
                (0..modes / 2)
                    .for_each(|k| sums[2 * k + 1] = sums[2 * k + 1] + row[2 * k + 1][1] * f);
                place += 1;
            }
            for row in outer.clone().filter(|_| modes > 1) {
                let [even, odd] =
                    even_and_odd::<T>(modes, |k| if k == 0 { c[0] } else { row[k][0] * c[k] });
                let (before, after) =
                    (flux.flux(place, even - odd), flux.flux(place + 1, even + odd));
                let (difference, sum) = (after - before, after + before);
                for k in 1..modes {
                    sums[k] = sums[k] + row[k][1] * if k % 2 == 0 { difference } else { sum };
                }
                place += 2;
            }
            let gain = T::Pair::of(inverse_width);
            let gains = [gain, both(T::zero()) - gain];
            for k in 0..modes {
                [rates[k], rates[modes + k]] = (gains[k % 2] * sums[k]).settled().lanes();
            }
        }
    }
}

/// The tables of an operator, the positions beside its faces and of its quadrature points, and each face's reach.
fn prepare<T: Real>(plain: &Conservation<T>) -> (Tables<T>, [Vec<T>; 2], Vec<[f64; 2]>) {
    let Conservation { element, weights, faces, inverse_widths, .. } = plain;
    let (modes, cells, points) = (plain.degree + 1, inverse_widths.len(), element.points.len());
    let sign = |k: usize| if k.is_multiple_of(2) { T::one() } else { -T::one() };
    let row = |q: usize| {
        (0..modes).map(move |k| [element.basis[q][k], sign(k) * weights[k][2 + q]].map(both))
    };
    let (middle, outer) = (points / 2..points.div_ceil(2), points.div_ceil(2)..points);
    let tables = Tables {
        modes,
        inverse_masses: core::array::from_fn(|k| both(-weights[k.min(plain.degree)][1])),
        middle: middle.clone().flat_map(row).collect(),
        outer: outer.clone().flat_map(row).collect(),
    };

    // A spare lane repeats the last face.
    let padded = (0..faces.len().next_multiple_of(2)).map(|face| face.min(cells));
    let sides = Vec::from_iter(padded.clone().map(|face| faces[face])).repeat(2);
    let reach = Vec::from_iter(padded.map(|face| {
        let [before, after] =
            [face.max(1) - 1, face.min(cells - 1)].map(|j| inverse_widths[j].to_f64());
        before.max(after)
    }));
    let mut inner = Vec::new();
    for j in runs(cells).into_iter().flat_map(|run| run.step_by(2)).filter(|_| modes > 1) {
        for q in middle.clone().chain(outer.clone().flat_map(|q| [points - 1 - q, q])) {
            inner.extend(plain.positions[q * cells + j..][..2].iter().copied());
        }
    }
    (tables, [sides, inner], reach.as_chunks().0.into())
}

impl<T: Real> Tables<T> {
    /// Writes the values at the `starts` and at the `stops` of an even number of cells.
    #[inline(never)]
    fn take_ends(&self, u: &[T], starts: &mut [T], stops: &mut [T]) {
        let (modes, out) =
            (self.modes, starts.as_chunks_mut().0.iter_mut().zip(stops.as_chunks_mut().0));
        unrolled!(T, modes => {
            for (u, (start, stop)) in u.chunks_exact(2 * modes).zip(out) {
                let [left, right] = ends::<T>(modes, |k| coefficient(u, k));
                (*start, *stop) = (left.settled().lanes(), right.settled().lanes());
            }
        });
    }

    /// Writes the `values` at the quadrature points of an even number of cells.
    #[inline(never)]
    fn spread(&self, u: &[T], values: &mut [[T; 2]]) {
        let (modes, points) = (self.modes, self.points());
        unrolled!(T, modes => {
            for (u, values) in u.chunks_exact(2 * modes).zip(values.chunks_exact_mut(points)) {
                let at = |row: &[[T::Pair; 2]]| {
                    even_and_odd::<T>(modes, |k| if k == 0 { coefficient(u, 0) } else { row[k][0] * coefficient(u, k) })
                };
                let (middle, outer) = values.split_at_mut(points % 2);
                if let ([value], Some(row)) = (middle, self.middle.get(..modes)) {
                    *value = at(row)[0].settled().lanes();
                }
                for (pair, row) in outer.as_chunks_mut().0.iter_mut().zip(self.outer.chunks_exact(modes)) {
                    let [even, odd] = at(row);
                    *pair = [(even - odd).settled().lanes(), (even + odd).settled().lanes()];
                }
            }
        });
    }

    /// The number of quadrature points in a cell.
    fn points(&self) -> usize {
        (self.middle.len() + 2 * self.outer.len()) / self.modes
    }
}

impl<T: Real, F: Flux<T>> Operator<T> for Law<T, F> {
    fn rate(&mut self, time: T, solution: &Solution<T>, rate: &mut Solution<T>) {
        let (modes, cells) = (self.tables.modes, self.plain.inverse_widths.len());
        solution.assert_in(modes - 1, cells);
        rate.assert_in(modes - 1, cells);
        let (u, pairs, points) = (solution.coefficients(), self.reach.len(), self.tables.points());
        let first_point = |run: &Range<usize>| run.start.div_ceil(2) * points;
        let runs = || runs(cells).into_iter().filter(|run| !run.is_empty());

        let (sides, inner) = self.values.split_at_mut(2 * pairs);
        let (left, right) = sides.as_flattened_mut().split_at_mut(2 * pairs);
        for run in runs() {
            let u = &u[run.start * modes..run.end * modes];
            self.tables.take_ends(u, &mut right[run.start..], &mut left[run.start + 1..]);
            if F::IS_TABULATED && modes > 1 {
                self.tables.spread(u, &mut inner[first_point(&run)..]);
            }
        }
        [left[0], right[cells]] = self.plain.outer_values(time).unwrap_or([left[cells], right[0]]);
        (left[2 * pairs - 1], right[2 * pairs - 1]) = (left[cells], right[cells]);
        self.flux.tabulate(&self.values);

        let sides = [&self.values[..pairs], &self.values[pairs..2 * pairs]];
        faces::cross(&self.plain, &self.flux, sides, &mut self.through);
        for run in runs() {
            self.integrate(run.clone(), 2 * pairs + first_point(&run), u, rate.coefficients_mut());
        }
        self.plain.finish_rate(time, rate);
    }

    fn begin_step(&mut self, time: T) {
        self.plain.begin_step(time);
    }

    fn limit(&mut self, solution: &mut Solution<T>) {
        self.plain.limit(solution);
    }

    fn troubled(&self) -> Vec<usize> {
        self.plain.troubled()
    }

    fn crossing_rate(&self) -> f64 {
        faces::fastest(&self.flux, self.sides(), &self.reach)
    }
}
