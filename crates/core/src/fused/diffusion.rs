//! The fast stage of convection–diffusion at a constant speed a, on a periodic domain. The plain twin is [`Diffusion`].
//!
//! The rate is one weak derivative, of g = ν q − a U. A first pass finds g and its values ĝ on the faces, and
//! a second differentiates it.

use alloc::{vec, vec::Vec};

use super::folded::{self, GHOSTS, brackets, fold};
use super::{MAX_MODES, both, ends};
use crate::diffusion::{Diffusion, Viscous};
use crate::equation::FluxForm;
use crate::operator::Riemann;
use crate::scalar::{Pair, Real};
use crate::time::horner::Coefficients;

/// How a face takes its values. Each way has a loop of its own.
#[derive(Clone, Copy, PartialEq)]
enum Faces {
    /// û and the convective flux come from this side alone, 0 for the left, and q̂ from the other.
    OneSided(usize),
    /// Each is a mix of the two sides.
    Mixed,
    /// Likewise, but q̂ is made of the slope U_x and a penalty on the jump.
    Penalised,
}

pub(super) struct Sweep<T: Real> {
    /// Each 2 (2k+1) η_k, and each ν k(k+1), which is 2ν P_k′(1).
    gains: [T::Pair; MAX_MODES],
    end_slopes: [T::Pair; MAX_MODES],
    viscosity: T::Pair,
    speed: T::Pair,
    /// Half the weights of a face's left and right side: in û, in q̂, and in the convective flux.
    weights: [[T::Pair; 2]; 3],
    /// Each 1/h_j.
    inverse_widths: Vec<T::Pair>,
    faces: Faces,
    /// Each cell's νσ/2h at its left face.
    penalties: Vec<T::Pair>,
    /// Room for each cell's ĝ/2 at its left face, and then for the coefficients of g that the volume integral needs.
    room: Vec<T::Pair>,
}

impl<T: Real> Sweep<T> {
    /// There is one only if the operator is linear, the same in every cell, and not faulty on purpose.
    pub(super) fn new(plain: &Diffusion<T>) -> Option<Self> {
        let Diffusion { derivative, viscosity, .. } = plain;
        let [modes, cells] = derivative.size();
        let (speed, dissipation) = convection(plain)?;
        let upwind = if plain.is_leftward { [0.0, 1.0] } else { [1.0, 0.0] };
        // The term of interior penalty that has the test function's slope is the volume integral of a lifted gradient.
        let (of_value, of_slope) = match plain.method {
            Viscous::Ldg => (upwind, [upwind[1], upwind[0]]),
            Viscous::Br1 | Viscous::Sipg(_) => ([0.5; 2], [0.5; 2]),
            Viscous::Nipg(_) => ([1.5, -0.5], [0.5; 2]),
            Viscous::Naive => ([1.0, 0.0], [0.5; 2]),
        };
        let of_flux = [speed + dissipation, speed - dissipation].map(T::half);
        let penalty = |j: usize| {
            let [before, here] = [j + cells - 1, j].map(|j| derivative.inverse_widths[j % cells]);
            let sigma = T::from_f64(plain.method.penalty().unwrap_or(0.0));
            (*viscosity * sigma * if before < here { here } else { before }).half()
        };
        let inverse_widths = fold(cells, |j| derivative.inverse_widths[j]);
        (plain.boundary.is_none() && plain.quirks.is_empty()).then(|| Self {
            gains: core::array::from_fn(|k| {
                both(T::whole(2) * derivative.inverse_masses[k.min(modes - 1)])
            }),
            end_slopes: core::array::from_fn(|k| both(*viscosity * T::whole(k * (k + 1)))),
            viscosity: both(*viscosity),
            speed: both(speed),
            weights: [of_value.map(T::from_f64), of_slope.map(T::from_f64), of_flux]
                .map(|two| two.map(|it| both(it.half()))),
            penalties: fold(cells, penalty),
            faces: match (plain.method, usize::from(plain.is_leftward)) {
                (Viscous::Ldg, side) if of_flux[1 - side].is_zero() => Faces::OneSided(side),
                (Viscous::Ldg | Viscous::Br1, _) => Faces::Mixed,
                _ => Faces::Penalised,
            },
            room: vec![both(T::zero()); inverse_widths.len() * modes],
            inverse_widths,
        })
    }

    /// Fills the room, from the last ghost before the first cell to the first ghost after the last.
    #[inline(always)]
    fn find_flux(&mut self, modes: usize, faces: Faces, u: Coefficients<T::Pair>) {
        let Self { weights: [of_value, of_slope, of_flux], speed, .. } = *self;
        let ends_of = |cell: Coefficients<T::Pair>| ends::<T>(modes, |k| cell[k].get());
        let mix = |weights: [T::Pair; 2], left, right| match faces {
            Faces::OneSided(side) => weights[side] * [left, right][side],
            _ => weights[0] * left + weights[1] * right,
        };
        let (mut gains, mut q) = (self.gains, self.gains);
        let (gains, q) = (&mut gains[..modes], &mut q[..modes]);
        gains.iter_mut().for_each(|gain| *gain = *gain * self.viscosity);
        let cells = u[modes..].chunks_exact(modes).zip(u[2 * modes..].chunks_exact(modes));
        let rows = self.room[modes..]
            .chunks_exact_mut(modes)
            .zip(self.inverse_widths[1..].iter().zip(&self.penalties[1..]));

        // What a cell hands on: U at its right end, û/2 there, and its share of ĝ/2 there.
        let ([_, mut last_stop], [mut start, mut stop]) = (ends_of(u), ends_of(&u[modes..]));
        let (mut before, mut share) = (mix(of_value, last_stop, start), both(T::zero()));
        for ((u, next), (row, (&inverse_width, &penalty))) in cells.zip(rows) {
            let [next_start, next_stop] = ends_of(next);
            let after = mix(of_value, stop, next_start);
            if faces == Faces::Penalised {
                // Each cell weighs its own side first, so the two sides of a face need not agree on û.
                before = mix(of_value, start, last_stop);
            }
            brackets::<T>(
                modes,
                [before, after],
                |k| u[k].get(),
                |k, it| q[k] = gains[k] * inverse_width * it,
            );
            let (left, right) = if faces == Faces::Penalised {
                let [odd_left, right] = ends::<T>(modes, |k| self.end_slopes[k] * u[k].get());
                share = share + penalty * (start - last_stop);
                (both(T::zero()) - odd_left * inverse_width, right * inverse_width)
            } else {
                ends::<T>(modes, |k| q[k]).into()
            };
            (row[0], share) = match faces {
                Faces::OneSided(0) => (of_slope[1] * left - share, of_flux[0] * stop),
                Faces::OneSided(_) => (share - of_flux[1] * start, of_slope[0] * right),
                _ => (
                    share + of_slope[1] * left - of_flux[1] * start,
                    of_slope[0] * right - of_flux[0] * stop,
                ),
            };
            (1..modes).for_each(|k| row[k] = q[k - 1] - speed * u[k - 1].get());
            (before, last_stop, start, stop) = (after, stop, next_start, next_stop);
        }
    }

    #[inline(always)]
    fn differentiate(&self, modes: usize, tau: T::Pair, [c, v]: [Coefficients<T::Pair>; 2]) {
        let mut gains = self.gains;
        let gains = &mut gains[..modes];
        gains.iter_mut().for_each(|gain| *gain = *gain * tau);
        let [c, v] = [c, v].map(|state| state[GHOSTS * modes..].chunks_exact(modes));
        let [rows, ahead] =
            [GHOSTS, GHOSTS + 1].map(|first| self.room[first * modes..].chunks_exact(modes));
        let inverse_widths = &self.inverse_widths[GHOSTS..self.inverse_widths.len() - GHOSTS];
        for ((((&inverse_width, c), v), row), next) in
            inverse_widths.iter().zip(c).zip(v).zip(rows).zip(ahead)
        {
            brackets::<T>(
                modes,
                [row[0], next[0]],
                |k| row[k + 1],
                |k, bracket| {
                    v[k].set((c[k].get() + gains[k] * inverse_width * bracket).settled());
                },
            );
        }
    }
}

/// The speed a and the dissipation α of the convective flux a {U} − α ⟦U⟧/2, if that is all of the convection.
fn convection<T: Real>(plain: &Diffusion<T>) -> Option<(T, T)> {
    let Some(convection) = &plain.convection else { return Some((T::zero(), T::zero())) };
    let (FluxForm::Polynomial(terms), degree) = (convection.law.form(), convection.degree) else {
        return None;
    };
    let speed = terms.get(1).copied().unwrap_or(T::zero());
    let alpha = match convection.riemann {
        Riemann::LaxFriedrichs(alpha) => T::from_f64(alpha),
        _ => speed.abs(),
    };
    let is_exact = convection.rule.exactness() + 1 >= 2 * degree;
    let has_same_mass = -convection.weights[degree][1] == plain.derivative.inverse_masses[degree];
    (terms.len() <= 2 && is_exact && has_same_mass && convection.is_closed())
        .then_some((speed, convection.damping * alpha))
}

impl<T: Real> folded::Sweep<T> for Sweep<T> {
    #[inline(never)]
    fn stage(&mut self, modes: usize, tau: T::Pair, [c, u, v]: [Coefficients<T::Pair>; 3]) {
        unrolled!(T, modes => {
            match self.faces {
                Faces::OneSided(0) => self.find_flux(modes, Faces::OneSided(0), u),
                Faces::OneSided(_) => self.find_flux(modes, Faces::OneSided(1), u),
                Faces::Mixed => self.find_flux(modes, Faces::Mixed, u),
                Faces::Penalised => self.find_flux(modes, Faces::Penalised, u),
            }
            self.differentiate(modes, tau, [c, v]);
        });
    }
}
