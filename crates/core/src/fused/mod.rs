//! The fast forms of the 1D operators other than advection's. Each is made from its plain twin, gives the
//! same rates to rounding, and leaves to the twin whatever it has no loop for. `tests/fused.rs` compares the two.
//!
//! All of them hold two cells in the lanes of a vector, and are unrolled for each degree up to 7.

/// Runs `$body` with `$modes` as a constant, so that a cell's loops are unrolled and its sums stay in
/// registers. Numbers of 32 digits would gain nothing but size from that.
macro_rules! unrolled {
    ($scalar:ty, $modes:ident => $body:expr) => {
        unrolled!($scalar, $modes => $body; 1 2 3 4 5 6 7 8)
    };
    ($scalar:ty, $modes:ident => $body:expr; $($count:literal)*) => {
        match $modes {
            $($count if <$scalar as Real>::Pair::IS_CHEAP => {
                let $modes: usize = $count;
                $body
            })*
            _ => $body,
        }
    };
}

mod diffusion;
mod faces;
mod flux;
mod folded;
mod law;
mod split;
mod varying;
mod waves;

use alloc::boxed::Box;

use flux::{Polynomial, Power, Quadratic, Ratio, Tabulated};
use folded::Folded;
use law::Law;
use split::Split;

use crate::diffusion::Diffusion;
use crate::equation::FluxForm;
use crate::operator::{Conservation, Operator};
use crate::scalar::{Pair, Real};
use crate::waves::Acoustics;

/// The most coefficients that a cell of a fused operator has.
const MAX_MODES: usize = 11;

/// The fastest operator that gives the rates of this `plain` one.
pub(crate) fn conservation<T: Real>(plain: Conservation<T>) -> Box<dyn Operator<T>> {
    let size = [plain.degree + 1, plain.inverse_widths.len()];
    if size[0] <= MAX_MODES && varying::serves(&plain) {
        let sweep = varying::Sweep::new(&plain);
        return Box::new(Folded::new(Box::new(plain), sweep, size, None));
    }
    by_rates(plain)
}

/// The same, for a caller that takes single rates and never whole steps.
fn by_rates<T: Real>(plain: Conservation<T>) -> Box<dyn Operator<T>> {
    if plain.degree >= MAX_MODES || plain.inverse_widths.len() < 2 || !plain.quirks.is_empty() {
        return Box::new(plain);
    }
    let is_cheap = T::Pair::IS_CHEAP;
    let is_power =
        |terms: &[T], n: usize| terms.len() == n + 1 && terms[..n].iter().all(T::is_zero);
    match plain.law.form() {
        FluxForm::Polynomial(terms) => match terms[..] {
            [.., a] if is_cheap && is_power(&terms, 2) => {
                Box::new(Law::new(plain, |_, _| Power::<T, 2>(both(a))))
            }
            [.., a] if is_cheap && is_power(&terms, 3) => {
                Box::new(Law::new(plain, |_, _| Power::<T, 3>(both(a))))
            }
            [_] | [_, _] | [_, _, _] if is_cheap => {
                Box::new(Law::new(plain, |_, _| Quadratic::new(&terms)))
            }
            _ => Box::new(Law::new(plain, |_, _| Polynomial::new(&terms))),
        },
        FluxForm::Ratio(quadratics) if is_cheap => {
            Box::new(Law::new(plain, |_, _| Ratio::new(quadratics)))
        }
        _ => Box::new(Law::new(plain, Tabulated::new)),
    }
}

/// The same for diffusion.
pub(crate) fn diffusion<T: Real>(mut plain: Diffusion<T>) -> Box<dyn Operator<T>> {
    let [modes, cells] = plain.derivative.size();
    match diffusion::Sweep::new(&plain).filter(|_| modes <= MAX_MODES) {
        Some(sweep) => Box::new(Folded::new(Box::new(plain), sweep, [modes, cells], None)),
        None => match plain.convection.take() {
            Some(convection) => {
                Box::new(Split { convection: by_rates(convection), viscous: plain })
            }
            None => Box::new(plain),
        },
    }
}

/// The same for acoustics.
pub(crate) fn acoustics<T: Real>(plain: Acoustics<T>) -> Box<dyn Operator<T>> {
    let [modes, cells] = plain.derivative.size();
    match waves::Sweep::new(&plain).filter(|_| modes <= MAX_MODES) {
        Some(sweep) => {
            // A wall reflects the pressure as it is, and the velocity with the other sign.
            let walls = plain.has_walls.then_some(&[1.0, -1.0][..]);
            Box::new(Folded::new(Box::new(plain), sweep, [modes, cells], walls))
        }
        None => Box::new(plain),
    }
}

/// A number in both lanes.
fn both<T: Real>(value: T) -> T::Pair {
    T::Pair::of([value; 2])
}

/// The sums of a cell's even and of its odd terms, as `term` gives them from k = 0 on. Their difference is the
/// value at −ξ, and their sum that at ξ.
#[inline(always)]
fn even_and_odd<T: Real>(modes: usize, term: impl Fn(usize) -> T::Pair) -> [T::Pair; 2] {
    let (mut even, mut odd) = (term(0), if modes > 1 { term(1) } else { both(T::zero()) });
    for k in 2..modes {
        if k % 2 == 0 { even = even + term(k) } else { odd = odd + term(k) }
    }
    [even, odd]
}

/// A cell's values at its left and at its right end.
#[inline(always)]
fn ends<T: Real>(modes: usize, coefficient: impl Fn(usize) -> T::Pair) -> [T::Pair; 2] {
    let [even, odd] = even_and_odd::<T>(modes, coefficient);
    [even - odd, even + odd]
}
