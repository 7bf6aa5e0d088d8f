//! The time stepper, and what is said of its stability.

use std::cell::RefCell;

use downwind_core::{Integrator, NumericalFlux, Stability};

use super::form::{ParseResult, Parsed};
use super::values::{bare, in_range};
use crate::equations::is_stable;
use crate::formula::{self, Formula};
use crate::model::MAX_UNKNOWNS;
use crate::text::{LIMIT_MARGIN, grouped, quoted, rounded_down, short};

/// Other names of methods with as many stages as their order. On a linear problem, all such methods
/// of one order take the same step.
#[rustfmt::skip]
const ALIASES: &[(&str, usize)] = &[
    ("euler", 1), ("forwardeuler", 1), ("expliciteuler", 1), ("ssprk1", 1),
    ("heun", 2), ("midpoint", 2), ("ralston", 2), ("ssprk2", 2), ("ssprk22", 2), ("tvdrk2", 2),
    ("ssprk3", 3), ("ssprk33", 3), ("tvdrk3", 3), ("rk33", 3), ("shuosher", 3),
    ("rk44", 4), ("classicalrk4", 4),
];

/// The methods that have more stages than their order, each first by its name in a link.
#[rustfmt::skip]
const NAMED: &[(&str, Integrator)] = &[
    ("lsrk54", Integrator::Lsrk54), ("lserk4", Integrator::Lsrk54), ("lserk54", Integrator::Lsrk54), ("lsrk4", Integrator::Lsrk54),
    ("lsrk45", Integrator::Lsrk54), ("lserk45", Integrator::Lsrk54), ("carpenterkennedy2n54", Integrator::Lsrk54),
    ("ssprk54", Integrator::Ssprk54), ("ssprk104", Integrator::Ssprk104),
];

/// A method's name in a link.
pub(crate) fn name_of(method: Integrator) -> String {
    NAMED
        .iter()
        .find(|it| it.1 == method)
        .map_or_else(|| format!("rk{}", method.order()), |it| it.0.into())
}

/// How the names of adaptive solvers and of other methods with extra stages start.
const OTHER_METHODS: &[&str] =
    &["rk45", "rk54", "rk78", "rkf", "ode", "dop", "tsit", "ssprk", "lserk", "lsrk"];

/// The Runge–Kutta method; `None` for `exact`, which `may_be_exact` at any size.
pub(super) fn method(
    text: &str,
    degree: usize,
    cells: usize,
    may_be_exact: bool,
) -> ParseResult<Option<Integrator>> {
    let (name, unknowns) = (bare(text), cells * (degree + 1));
    let letters = name.replace(['(', ',', ')'], "");
    if let Some(&(_, method)) = NAMED.iter().find(|it| it.0 == letters) {
        return Ok(Parsed::new(Some(method)).with_link_text(name_of(method)));
    }
    let alias = ALIASES.iter().find(|alias| alias.0 == letters).map(|alias| alias.1);
    match (name.as_str(), alias.or_else(|| name.strip_prefix("rk")?.parse().ok())) {
        ("auto", _) => {
            let order = (2 * degree + 2).max(4);
            Ok(Parsed::new(Some(order.into()))
                .with_link_text(name)
                .with_reading(format!("RK{order}")))
        }
        ("exact", _) if !may_be_exact && unknowns > MAX_UNKNOWNS => Err(format!(
            "On a mesh that is not uniform, exact needs n(p+1) ≤ {MAX_UNKNOWNS}, and this is {}.",
            grouped(unknowns as u64)
        )),
        ("exact", _) => Ok(Parsed::new(None).with_link_text(name)),
        (_, Some(order @ 1..=24)) => {
            let warning = pair_warning(text, order, degree);
            Ok(Parsed::new(Some(order.into()))
                .with_link_text(format!("rk{order}"))
                .warning(warning))
        }
        _ if OTHER_METHODS.iter().any(|start| letters.starts_with(start)) => Err(format!(
            "{} adapts its step or has more stages than its order, and is not one of the lab’s steppers.",
            quoted(text)
        )),
        (_, Some(order)) => Err(format!("The order {order} is out of range.")),
        (_, None) => Err(format!("{} is not a stepper.", quoted(text))),
    }
}

/// The same with a limiter, which acts after each stage of a method in its convex form.
pub(super) fn limited_method(text: &str, degree: usize) -> ParseResult<Option<Integrator>> {
    let read = method(text, degree, 1, true)?;
    match read.value {
        _ if bare(text) == "auto" => Ok(read.with(Some(3.into())).with_reading("RK3".into())),
        None | Some(Integrator::Order(4..)) => Err("With a limiter, the stepper has to be rk1, rk2, rk3, lsrk54, ssprk54 or ssprk104. Take one of those, or set limiter=none.".into()),
        _ => Ok(read),
    }
}

/// Elsewhere two digits name two things: SciPy's RK23 is a pair of orders 2 and 3, and RK22 has two
/// stages and order 2. Only the first is so common that it is in doubt however it is spelled.
fn pair_warning(text: &str, order: usize, degree: usize) -> Option<String> {
    let is_foreign = text != format!("rk{order}") && order > 2 * degree + 2;
    let likely = (order / 10).max(order % 10);
    (order == 23 || matches!(order, 11 | 12 | 21 | 22) && is_foreign).then(|| {
        format!("It is read as the method of order {order}. For order {likely}, write rk{likely}.")
    })
}

/// The stability of a method. It takes milliseconds to find, so the last few answers are kept.
pub(super) fn stability(degree: usize, method: Integrator, flux: NumericalFlux) -> Stability {
    type Answer = ((usize, Integrator, NumericalFlux), Stability);
    thread_local!(static KNOWN: RefCell<Vec<Answer>> = const { RefCell::new(Vec::new()) });
    KNOWN.with_borrow_mut(|known| {
        let question = (degree, method, flux);
        known.iter().find(|it| it.0 == question).map(|it| it.1).unwrap_or_else(|| {
            known.truncate(63);
            known.insert(0, (question, Stability::of(degree, method, flux)));
            known[0].1
        })
    })
}

/// The value of a formula in p and h for this degree and mean width, and the power of h that it goes like there.
pub(super) fn in_p_and_h(text: &str, degree: usize, h: f64) -> ParseResult<(f64, f64)> {
    let Formula { mut expr, warning } = formula::number_in(text, [Some('p'), Some('h')])?;
    let shown = format!("{expr:#}");
    let (is_simple, is_number) = (expr.is_simple(), !expr.has_variable());
    expr.replace('p', degree as f64);
    let cfl: f64 = expr.at(h);
    if !cfl.is_finite() {
        return Err(format!("{} is not a finite number.", quoted(text)));
    }
    let power = libm::log2(in_range(cfl)? / expr.at(h / 2.0));
    let reading = match is_simple {
        true if is_number && text.contains(',') => shown,
        true => String::new(),
        false => format!("{shown} = {}", short(cfl, 4)),
    };
    let value = (cfl, if power.is_finite() { power } else { 0.0 });
    Ok(Parsed::new(value).with_reading(reading).warning(warning))
}

/// What to say of a step that is not stable. A numerical flux that damps nothing has its name in `undamped`.
pub(super) fn warning(
    cfl: f64,
    stability: Stability,
    undamped: Option<&str>,
    is_uniform: bool,
    blows_up: impl Fn() -> bool,
) -> Option<String> {
    match stability {
        _ if is_stable(cfl, stability) => None,
        Stability::Weak if undamped.is_some() => Some(format!(
            "The {} flux damps nothing, and this stepper amplifies waves at every cfl{}. rk3, rk4, \
             rk7 and rk8 have a stable limit.",
            undamped.unwrap_or_default(),
            if blows_up() { ", at this one until they blow up" } else { ", here slowly" },
        )),
        Stability::Weak if is_uniform && blows_up() => Some(
            "At this degree the stepper is weakly unstable at every cfl, and at this one strongly so. \
             rk3, rk4 and auto have a stable limit."
                .into(),
        ),
        Stability::Weak => Some(format!(
            "At this degree the stepper is weakly unstable{}: at every cfl, waves that span \
             enough cells grow slowly. rk3, rk4 and auto have a stable limit.",
            if is_uniform { "" } else { " on a uniform mesh" },
        )),
        Stability::UpTo(limit) => {
            let (cfl, limit) = told_apart(cfl, limit * LIMIT_MARGIN);
            let meaning = match is_uniform {
                true => "the stable limit for this degree, flux and stepper.",
                false => {
                    "the stable limit of a uniform mesh for this degree and stepper. On this mesh \
                     the narrowest cell sets the step, so its own limit may be higher."
                }
            };
            Some(format!("cfl = {cfl} is above {limit}, {meaning}"))
        }
    }
}

/// A cfl and the limit below it, with enough digits to show that it is above. The limit is rounded
/// down, so that it is safe to type.
fn told_apart(cfl: f64, limit: f64) -> (String, String) {
    let digits = (4..16).find(|&digits| rounded_down(cfl, digits) > limit).unwrap_or(16);
    (short(cfl, digits), short(rounded_down(limit, digits), digits))
}
