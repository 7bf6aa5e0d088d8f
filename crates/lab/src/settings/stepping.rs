//! The time stepper, and what is said of its stability.

use std::f64::consts::TAU;

use downwind_core::{Pade, Stability, Timing};

use super::form::{Read, Reading};
use super::problem::MOST_UNKNOWNS;
use super::values::bare;
use crate::text::{grouped, quoted, short};

/// The order of the Runge–Kutta method; `None` for `exact`.
pub(super) fn order(
    text: &str,
    degree: usize,
    cells: usize,
    is_uniform: bool,
) -> Reading<Option<usize>> {
    let (name, unknowns) = (bare(text), cells * (degree + 1));
    match (name.as_str(), name.strip_prefix("rk").and_then(|order| order.parse().ok())) {
        ("auto", _) => {
            let order = (2 * degree + 2).max(4);
            Ok(Read::new(Some(order))
                .spelled(name)
                .meaning(format!("Runge–Kutta of order {order}")))
        }
        ("exact", _) if !is_uniform && unknowns > MOST_UNKNOWNS => Err(format!(
            "On a mesh that is not uniform, exact needs n(p+1) ≤ {MOST_UNKNOWNS}, and this is {}.",
            grouped(unknowns as u64)
        )),
        ("exact", _) => Ok(Read::new(None).spelled(name)),
        (_, Some(order @ 1..=24)) => Ok(Read::new(Some(order)).spelled(format!("rk{order}"))),
        (_, Some(order)) => Err(format!("The order {order} is out of range.")),
        (_, None) => Err(format!("{} is not a stepper.", quoted(text))),
    }
}

pub(super) fn is_stable(cfl: f64, stability: Stability) -> bool {
    // The limit is found from below, and cfl = 1/3 is exactly on one.
    matches!(stability, Stability::UpTo(limit) if cfl <= limit * (1.0 + 1e-8))
}

/// Growth that would take longer than this many cell crossings to blow up is not watched for.
const MOST_CROSSINGS: f64 = 1e4;

/// About how many cells the wave crosses on a uniform mesh before the fastest-growing mode, which
/// starts from rounding, has blown up. Nothing if that is never, or very late.
pub(super) fn crossings_to_blow_up(
    pade: &Pade<f64>,
    cells: usize,
    order: usize,
    cfl: f64,
) -> Option<f64> {
    let (timing, mut roots, mut fastest) =
        (Timing { order: Some(order), dt: cfl, crossing: 1.0 }, Vec::new(), 0.0);
    for k in (0..=cells / 2).step_by(cells.div_ceil(128)) {
        roots = pade.frequencies(TAU * k as f64 / cells as f64, &roots);
        fastest = roots.iter().map(|&z| timing.growth(z).re / cfl).fold(fastest, f64::max);
    }
    // From 10⁻¹⁷ to 10⁶ is 53 e-foldings.
    Some((53.0 / fastest).max(cfl)).filter(|&crossings| crossings < MOST_CROSSINGS)
}

pub(super) fn warning(
    cfl: f64,
    stability: Stability,
    is_uniform: bool,
    is_violent: bool,
) -> Option<String> {
    match stability {
        _ if is_stable(cfl, stability) => None,
        Stability::Weak if is_violent => Some(
            "At this degree the stepper is weakly unstable at every cfl, and at this one strongly so. \
             rk3, rk4 and auto have a stable limit."
                .into(),
        ),
        Stability::Weak => Some(
            "At this degree the stepper is weakly unstable: at every cfl, waves that span \
             enough cells grow slowly. rk3, rk4 and auto have a stable limit."
                .into(),
        ),
        Stability::UpTo(limit) => Some(format!(
            "cfl = {} is above {}, the stable limit for this degree and stepper{}.",
            short(cfl, 4),
            short(limit, 4),
            if is_uniform { "" } else { " on a uniform mesh" },
        )),
    }
}
