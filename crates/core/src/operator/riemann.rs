//! The numerical flux of a conservation law, from the two values of U beside it.

use crate::equation::ConservationLaw;
use crate::scalar::{Real, differ_in_sign, root};

/// A numerical flux F₀ from the values l and r on the left and on the right of a face.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Riemann {
    /// The least f on [l, r] if l ≤ r, and else the greatest on [r, l].
    Godunov,
    /// (f(l) + f(r))/2 − α (r − l)/2, where α is the larger of the two sides' speeds.
    Rusanov,
    /// Rusanov's flux with this α everywhere.
    LaxFriedrichs(f64),
    /// (f(l) + f(r))/2 − |f(r) − f(l)| sign(r − l)/2. It has no entropy fix, so it keeps an expansion shock.
    Roe,
}

/// One side of a face.
#[derive(Clone, Copy)]
pub(crate) struct Side<T> {
    pub(crate) value: T,
    pub(crate) flux: T,
    pub(crate) speed: T,
}

/// An extreme of f between two values is sought on at most so many equal parts.
const MAX_PARTS: usize = 64;

impl Riemann {
    /// F₀ at the position x. Within a change of u by `sonic_gap`, the speed changes its sign at most once.
    #[inline(always)]
    pub(crate) fn flux<T: Real>(
        self,
        law: &dyn ConservationLaw<T>,
        [l, r]: [Side<T>; 2],
        x: T,
        sonic_gap: T,
    ) -> T {
        let damped = |alpha: T| (l.flux + r.flux - alpha * (r.value - l.value)).half();
        match self {
            Self::Godunov
                if l.speed * r.speed > T::zero() && (r.value - l.value).abs() <= sonic_gap =>
            {
                if l.speed > T::zero() { l.flux } else { r.flux }
            }
            Self::Godunov => extreme(law, [l, r], x, sonic_gap),
            Self::Rusanov => {
                damped(if l.speed.abs() > r.speed.abs() { l.speed.abs() } else { r.speed.abs() })
            }
            Self::LaxFriedrichs(alpha) => damped(T::from_f64(alpha)),
            Self::Roe if l.value == r.value => (l.flux + r.flux).half(),
            Self::Roe if (l.flux < r.flux) == (l.value < r.value) => l.flux,
            Self::Roe => r.flux,
        }
    }
}

/// Godunov's flux where f may turn between the two values.
fn extreme<T: Real>(law: &dyn ConservationLaw<T>, [l, r]: [Side<T>; 2], x: T, sonic_gap: T) -> T {
    let better = |best: T, flux: T| if (flux < best) == (l.value <= r.value) { flux } else { best };
    let jump = r.value - l.value;
    if !jump.to_f64().is_finite() {
        return jump;
    }
    let parts = (libm::ceil((jump / sonic_gap).abs().to_f64()) as usize).clamp(1, MAX_PARTS);
    let (mut best, mut before) = (better(l.flux, r.flux), (l.value, l.speed));
    for i in 1..=parts {
        let u = l.value + jump * T::whole(i) / T::whole(parts);
        let here = if i == parts { (r.value, r.speed) } else { (u, law.speed(u, x)) };
        if differ_in_sign(before.1, here.1) {
            let sonic =
                root(&|u| law.speed(u, x), before, here, T::from_f64(T::EPSILON) * jump.abs());
            best = better(best, law.flux(sonic, x));
        }
        before = here;
    }
    best
}
