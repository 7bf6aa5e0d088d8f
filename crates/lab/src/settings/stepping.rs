//! The time stepper, and what is said of its stability.

use downwind_core::Stability;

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

pub(super) fn warning(cfl: f64, stability: Stability, is_uniform: bool) -> Option<String> {
    match stability {
        _ if is_stable(cfl, stability) => None,
        Stability::Weak => Some(
            "At this degree the stepper is weakly unstable: at every cfl the longest waves grow, \
             though slowly if cfl is small. rk3, rk4 and auto are stable."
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
