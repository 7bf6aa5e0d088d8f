//! The numerical flux of a conservation law, at two faces at once.

use wide::{CmpGt, CmpLe, f64x2};

use super::both;
use super::flux::Flux;
use crate::operator::{Conservation, Riemann, Side};
use crate::scalar::{Pair, Real};

/// Writes F `through` each face, from U on its two `sides`. The arrays may end with a spare lane.
#[inline(never)]
pub(super) fn cross<T: Real>(
    plain: &Conservation<T>,
    flux: &impl Flux<T>,
    sides: [&[[T; 2]]; 2],
    through: &mut [[T; 2]],
) {
    let (pairs, last) = (through.len(), plain.faces.len() - 1);
    let (gap, zero) = (f64x2::splat(plain.sonic_gap.to_f64()), f64x2::splat(0.0));
    let is_godunov = plain.riemann == Riemann::Godunov;
    for (i, (through, (&l, &r))) in
        through.iter_mut().zip(sides[0].iter().zip(sides[1])).enumerate()
    {
        let [l, r] = [T::Pair::of(l), Pair::of(r)];
        let speeds = [flux.speed(i, l).settled(), flux.speed(pairs + i, r).settled()];
        let (on_left, on_right) = (speeds[0].rounded(), speeds[1].rounded());
        let is_one_way =
            (on_left * on_right).cmp_gt(zero) & (r.rounded() - l.rounded()).abs().cmp_le(gap);
        // At nearly every face the wave goes one way, and Godunov's flux is that of its upwind side.
        *through = if is_godunov && (is_one_way & on_left.cmp_gt(zero)).all() {
            flux.flux(i, l).settled().lanes()
        } else if is_godunov && (is_one_way & zero.cmp_gt(on_left)).all() {
            flux.flux(pairs + i, r).settled().lanes()
        } else {
            let fluxes = [flux.flux(i, l).settled(), flux.flux(pairs + i, r).settled()];
            let [values, fluxes, speeds] =
                [[l, r], fluxes, speeds].map(|[l, r]| [l.lanes(), r.lanes()]);
            one_by_one(plain, i, &[values, fluxes, speeds])
        };
    }

    if plain.damping != T::one() {
        let [first, end] = [0, last].map(|face| through.as_flattened()[face]);
        let (damping, half) = (both(plain.damping), f64x2::splat(0.5));
        for (i, through) in through.iter_mut().enumerate() {
            let [l, r] = sides.map(|side| T::Pair::of(side[i]));
            let mean = (flux.flux(i, l) + flux.flux(pairs + i, r)).scaled(half);
            *through = (mean + damping * (T::Pair::of(*through) - mean)).settled().lanes();
        }
        // A boundary has the plain flux.
        if plain.outside.is_some() {
            (through[0][0], through.as_flattened_mut()[last]) = (first, end);
        }
    }
    if plain.outside.is_none() {
        through.as_flattened_mut()[last] = through[0][0];
    }
}

/// F₀ at the pair of faces with this number, from the values, the fluxes and the speeds on each side.
#[inline(never)]
fn one_by_one<T: Real>(plain: &Conservation<T>, i: usize, known: &[[[T; 2]; 2]; 3]) -> [T; 2] {
    let [values, fluxes, speeds] = known;
    [0, 1].map(|lane| {
        let side = |s: usize| Side {
            value: values[s][lane],
            flux: fluxes[s][lane],
            speed: speeds[s][lane],
        };
        let x = plain.faces[(2 * i + lane).min(plain.faces.len() - 1)];
        plain.riemann.flux(&*plain.law, [side(0), side(1)], x, plain.sonic_gap)
    })
}

/// The greatest speed beside a face, times that face's `reach`.
pub(super) fn fastest<T: Real>(
    flux: &impl Flux<T>,
    sides: [&[[T; 2]]; 2],
    reach: &[[f64; 2]],
) -> f64 {
    // `max` treats a NaN differently on each target.
    let larger = |most: f64x2, new: f64x2| new.cmp_gt(most).blend(new, most);
    let mut most = [f64x2::splat(0.0); 2];
    for (i, (&reach_here, (&l, &r))) in reach.iter().zip(sides[0].iter().zip(sides[1])).enumerate()
    {
        let rate = |place: usize, u: [T; 2]| {
            flux.speed(place, Pair::of(u)).settled().rounded().abs() * f64x2::from(reach_here)
        };
        most = [larger(most[0], rate(i, l)), larger(most[1], rate(reach.len() + i, r))];
    }
    let [first, second] = larger(most[0], most[1]).to_array();
    first.max(second)
}
