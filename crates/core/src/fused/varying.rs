//! The fast stage for a flux a(x) u. The speed goes into a matrix for each cell, once. The plain twin is
//! [`Conservation`].

use alloc::vec::Vec;

use super::folded::{self, GHOSTS, lanes};
use super::{MAX_MODES, both, ends};
use crate::equation::FluxForm;
use crate::operator::{Conservation, Riemann};
use crate::scalar::{Pair, Real, sum};
use crate::time::horner::Coefficients;

pub(super) struct Sweep<T: Real> {
    /// Each (2k+1) η_k, with the sign (−1)^k.
    inverse_masses: [T::Pair; MAX_MODES],
    /// For each cell from the last ghost before the first on: the weights of U on the two sides of its right
    /// face in F, then 1/h_j, and then for each k from 1 on the weight of each c_m in (2k+1) η_k ∫ a U P_k′ dξ.
    table: Vec<T::Pair>,
}

/// The length of a cell's part of the table.
const fn width(modes: usize) -> usize {
    3 + (modes - 1) * modes
}

/// Whether an operator is linear, with a flux a(x) u, and not faulty on purpose.
pub(super) fn serves<T: Real>(plain: &Conservation<T>) -> bool {
    let mut positions = plain.faces.iter().chain(&plain.positions);
    plain.law.form() == FluxForm::VaryingSpeed
        && plain.is_closed()
        && plain.quirks.is_empty()
        && positions.all(|&x| plain.law.flux(T::zero(), x).is_zero())
}

impl<T: Real> Sweep<T> {
    pub(super) fn new(plain: &Conservation<T>) -> Self {
        let Conservation { law, element, weights, inverse_widths, .. } = plain;
        let (modes, cells, points) = (plain.degree + 1, inverse_widths.len(), element.points.len());
        let of_cell = |j: isize| {
            let j = j.rem_euclid(cells as isize) as usize;
            let speed = law.speed(T::one(), plain.faces[(j + 1) % cells]);
            // Godunov's, Rusanov's and Roe's flux are the same here.
            let alpha = match plain.riemann {
                Riemann::LaxFriedrichs(alpha) => T::from_f64(alpha),
                _ => speed.abs(),
            };
            let dissipation = plain.damping * alpha;
            let mut row = Vec::from([
                (speed + dissipation).half(),
                (speed - dissipation).half(),
                inverse_widths[j],
            ]);
            let speeds = Vec::from_iter(
                (0..points).map(|q| law.speed(T::one(), plain.positions[q * cells + j])),
            );
            for of_fluxes in &weights[1..] {
                let weight = |m: usize| {
                    sum((0..points).map(|q| of_fluxes[2 + q] * speeds[q] * element.basis[q][m]))
                };
                row.extend((0..modes).map(weight));
            }
            row
        };
        let mut table = Vec::new();
        for [left, right] in lanes(cells).skip(GHOSTS - 1).take(1 + cells.div_ceil(2)) {
            table.extend(
                of_cell(left).into_iter().zip(of_cell(right)).map(|(l, r)| T::Pair::of([l, r])),
            );
        }
        Self {
            inverse_masses: core::array::from_fn(|k| both(weights[k.min(plain.degree)][0])),
            table,
        }
    }

    #[inline(always)]
    fn stage_with(&self, modes: usize, tau: T::Pair, [c, u, v]: [Coefficients<T::Pair>; 3]) {
        let (first, table) = self.table.split_at(width(modes));
        let ends_of = |cell: Coefficients<T::Pair>| ends::<T>(modes, |k| cell[k].get());
        let [c, own, v] = [c, u, v].map(|state| state[GHOSTS * modes..].chunks_exact(modes));
        let [start, mut stop] = ends_of(&u[GHOSTS * modes..]);
        let mut inflow = first[0] * ends_of(&u[(GHOSTS - 1) * modes..])[1] + first[1] * start;
        let ahead = u[(GHOSTS + 1) * modes..].chunks_exact(modes);
        let mut held = self.inverse_masses;
        let held = &mut held[..modes];

        for ((((row, c), u), v), next) in
            table.chunks_exact(width(modes)).zip(c).zip(own).zip(v).zip(ahead)
        {
            let [next_start, next_stop] = ends_of(next);
            let outflow = row[0] * stop + row[1] * next_start;
            let (faces, gain) = ([inflow - outflow, inflow + outflow], tau * row[2]);
            (0..modes).for_each(|m| held[m] = u[m].get());
            v[0].set((c[0].get() + gain * self.inverse_masses[0] * faces[0]).settled());
            for k in 1..modes {
                let (weights, of_faces) =
                    (&row[3 + (k - 1) * modes..][..modes], self.inverse_masses[k] * faces[k % 2]);
                let rate = (0..modes).fold(of_faces, |rate, m| rate + weights[m] * held[m]);
                v[k].set((c[k].get() + gain * rate).settled());
            }
            (inflow, stop) = (outflow, next_stop);
        }
    }
}

impl<T: Real> folded::Sweep<T> for Sweep<T> {
    #[inline(never)]
    fn stage(&mut self, modes: usize, tau: T::Pair, states: [Coefficients<T::Pair>; 3]) {
        unrolled!(T, modes => self.stage_with(modes, tau, states));
    }
}
