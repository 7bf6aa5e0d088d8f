//! Reads the equation and its data, the flux through the faces, and the limiter.

use std::rc::Rc;

use downwind_core::{Domain, Limiting, Riemann, Viscous};

use super::form::{Form, ParseResult, Parsed};
use super::known::Known;
use super::values::{bare, named, nonzero, number};
use super::waves;
use crate::catalog::Key;
use crate::equations::{BoundaryFault, Diffusion, Kind, Law, Pde};
use crate::formula::{self, Expr, Formula};
use crate::model::{Equation, InitialCondition};
use crate::text::{plain, quoted};

#[rustfmt::skip]
const BOUNDARIES: &[(&str, bool)] = &[("periodic", true), ("inflow", false), ("dirichlet", false), ("exact", false)];

/// Lax and Friedrichs' α is not known yet when the name is read.
#[rustfmt::skip]
const SOLVERS: &[(&str, Riemann)] = &[
    ("godunov", Riemann::Godunov), ("rusanov", Riemann::Rusanov), ("llf", Riemann::Rusanov),
    ("local-lax-friedrichs", Riemann::Rusanov), ("lax-friedrichs", Riemann::LaxFriedrichs(0.0)),
    ("lf", Riemann::LaxFriedrichs(0.0)), ("roe", Riemann::Roe),
];

/// The laws that `flux` takes by name.
#[rustfmt::skip]
const LAWS: &[(&str, &str)] = &[
    ("advection", "a*u"), ("linear", "a*u"), ("burgers", "u^2/2"), ("burgers'", "u^2/2"), ("burgers’", "u^2/2"),
    ("buckleyleverett", "u^2/(u^2+(1-u)^2/2)"),
];

/// An equation in 1D, and its initial condition. It `is_underintegrated` if its volume rule is too weak even for
/// advection.
pub(super) fn equation(
    form: &mut Form,
    domain: Domain<f64>,
    is_underintegrated: bool,
    (viscosity, method): (f64, Viscous),
    known: Option<Known>,
) -> (Kind, Rc<InitialCondition>) {
    let pde = pde(form, domain, viscosity, known.filter(|known| known.problem.dimensions() == 1));
    let riemann = form.read(Key::Riemann, |text| riemann(text, pde.velocity().abs()));
    let limiter = form.read(Key::Limiter, |text| match (limiter(text)?, pde.why_unbounded()) {
        (Parsed { value: Some(Limiting::Bounds), .. }, Some((key, why))) => Err(format!(
            "With {why}, the solution does not stay within the bounds of u0. Take another limiter, or another {key}."
        )),
        (read, _) => Ok(read),
    });
    let law = Law { pde: Rc::clone(&pde), riemann, limiter, is_underintegrated };
    let fault = form.read(Key::BoundaryFault, |text| {
        boundary_fault(text, law.departure().or((viscosity > 0.0).then_some("viscosity")))
    });
    let kind = if viscosity > 0.0 {
        Kind::Diffusion(Rc::new(Diffusion::new(law, method)))
    } else {
        Kind::in_1d(law, fault)
    };
    (kind, Rc::clone(&pde.initial))
}

/// Whether a text leaves one of the settings of a conservation law as plain advection has it.
pub(super) fn is_default(key: Key, text: &str) -> bool {
    [&*bare(key.default_text()), "advection", "linear", "au", "off", ""].contains(&&*bare(text))
}

pub(super) fn is_periodic(text: &str) -> ParseResult<bool> {
    if waves::is_wall(text) {
        Err(waves::needs_system(Key::Boundary))
    } else {
        named(text, BOUNDARIES)
    }
}

fn pde(form: &mut Form, domain: Domain<f64>, viscosity: f64, known: Option<Known>) -> Rc<Pde> {
    let ends = form.field(Key::Domain).in_force.clone();
    let is_periodic = form.read(Key::Boundary, is_periodic);
    let data_of = |formula: Expr| match known {
        Some(Known { problem, .. }) if problem.initial.is_of(&formula, &ends, is_periodic) => {
            Ok(Rc::clone(&problem.initial))
        }
        _ => InitialCondition::new(formula, domain, &ends, is_periodic).map(Rc::new),
    };
    let manufactured = form.read(Key::Solution, |text| {
        if matches!(&*bare(text), "none" | "") {
            return Ok(Parsed::new(None).with_link_text("none"));
        }
        let Formula { expr: solution, warning } = formula::function_of(text, &['x', 't'])?;
        let mut start = solution.clone();
        start.replace('t', 0.0);
        let data = data_of(start).map_err(|cause| format!("At t = 0: {cause}"))?;
        // Advection is the default flux, and a default has to be good with whatever is read before it.
        let advection = Pde::new(Expr::Variable('u'), Some(solution.clone()), viscosity, Rc::clone(&data), domain)?;
        if viscosity > 0.0 && !(data.is_smooth && advection.has_smooth_solution()) {
            return Err("With viscosity, a solution has to be smooth, also across ends that are joined. Take another, \
                or set boundary=inflow, or viscosity=0."
                .into());
        }
        let read =
            Parsed::new(()).with_reading(format!("read as {solution:#}")).warning(warning).warning(
                data.warning().or_else(|| is_periodic.then(|| seam_warning(&solution, domain))?),
            );
        Ok(read.with(Some((solution, data))))
    });
    let (solution, own_data) = manufactured.unzip();
    let data = form.read(Key::InitialCondition, |text| {
        let Formula { expr, warning } = formula::function(text).map_err(|cause| {
            match formula::function_of(text, &['x', 'y']) {
                Ok(_) => format!("{cause} An initial condition in x and y needs dim=2."),
                Err(_) if text.trim_end_matches(';').contains(';') => {
                    format!("{cause} Two formulas need system=acoustics.")
                }
                Err(_) => cause,
            }
        })?;
        if let Some(data) = &own_data {
            return Ok(Parsed::new(Rc::clone(data))
                .with_reading("not used, since the exact solution is given".into()));
        }
        let data = data_of(expr)?;
        if viscosity > 0.0 && !is_periodic {
            Pde::new(Expr::Variable('u'), None, viscosity, Rc::clone(&data), domain)?;
        }
        let (reading, roughness) = (format!("read as {:#}", data.formula), data.warning());
        Ok(Parsed::new(data).with_reading(reading).warning(warning).warning(roughness))
    });
    let speed = form.read(Key::WaveSpeed, |text| match number(text, None)? {
        read if read.value == 0.0 && viscosity > 0.0 => Ok(read),
        _ => nonzero(text),
    });
    form.read(Key::Flux, |text| {
        let read = flux(text)?;
        let mut flux = read.value.clone();
        flux.replace('a', speed);
        let is_idle = speed != 1.0 && !read.value.depends_on('a');
        let equation = match known.and_then(|known| Some(&known.kind.law()?.pde)) {
            Some(known) if known.is_of(&flux, solution.as_ref(), viscosity, &data) => {
                Rc::clone(known)
            }
            _ => Rc::new(Pde::new(flux, solution.clone(), viscosity, Rc::clone(&data), domain)?),
        };
        let idle =
            is_idle.then(|| "It has no a in it, so the wave speed a changes nothing.".into());
        Ok(read.warning(idle).warning(equation.warning()).with(equation))
    })
}

/// Warns of a solution that is periodic at the start, but not later.
fn seam_warning(solution: &Expr, domain: Domain<f64>) -> Option<String> {
    let is_cut = |time: f64| {
        let at = |share: f64| solution.at_both(domain.left + share * domain.length(), time);
        let size =
            [0.0, 0.21, 0.43, 0.77].map(at).into_iter().fold(0.0, |most, u| u.abs().max(most));
        (at(0.0) - at(1.0)).abs() > 1e-9 * size
    };
    [0.0137, 0.173, 0.61].into_iter().any(is_cut).then(|| {
        "After t = 0 it differs at the two ends of the domain, which are joined. Set boundary=inflow.".into()
    })
}

fn flux(text: &str) -> ParseResult<Expr> {
    let word = bare(text);
    let solver = SOLVERS
        .iter()
        .map(|it| it.0)
        .find(|name| bare(name) == word)
        .map(|name| format!("riemann={name}"));
    let bias = ["upwind", "central", "centred", "centered"]
        .contains(&&*word)
        .then(|| format!("bias={word}"));
    if let Some(setting) = solver.or(bias) {
        return Err(format!(
            "{} is a numerical flux, and not a flux function: set {setting}.",
            quoted(text)
        ));
    }
    let text = LAWS.iter().find(|law| law.0 == word).map_or(text, |law| law.1);
    let Formula { expr, warning } = formula::function_of(text, &['u', 'x', 'a'])?;
    let reading =
        if text == Key::Flux.default_text() { String::new() } else { format!("read as {expr:#}") };
    Ok(Parsed::new(expr).with_link_text(text).with_reading(reading).warning(warning))
}

/// `fastest` is the greatest speed in the initial condition.
pub(super) fn riemann(text: &str, fastest: f64) -> ParseResult<Riemann> {
    if waves::is_alternating(text) {
        return Err(waves::needs_system(Key::Riemann));
    }
    let read = named(text, SOLVERS)?;
    Ok(if let Riemann::LaxFriedrichs(_) = read.value {
        read.with(Riemann::LaxFriedrichs(fastest))
    } else {
        read
    })
}

/// The limiter, if there is one.
pub(super) fn limiter(text: &str) -> ParseResult<Option<Limiting>> {
    let (name, constant) = text.split_once([':', '=', '(', ' ']).unwrap_or((text, ""));
    let constant =
        if text[name.len()..].starts_with('(') { constant.trim_end_matches(')') } else { constant }
            .trim();
    match (&*bare(name), constant) {
        ("none" | "off", "") => Ok(Parsed::new(None).with_link_text("none")),
        ("minmod" | "tvd", "") => {
            Ok(Parsed::new(Some(Limiting::Tvb(0.0))).with_link_text("minmod"))
        }
        ("muscl", "") => Ok(Parsed::new(Some(Limiting::Muscl(0.0))).with_link_text("muscl")),
        ("bounds" | "zhangshu", "") => {
            Ok(Parsed::new(Some(Limiting::Bounds)).with_link_text("bounds"))
        }
        ("tvb", "") => Err("The TVB limiter takes its constant M, as in tvb:20.".into()),
        (name @ ("tvb" | "muscl"), _) => match number(constant, None)? {
            read @ Parsed { value: value @ 0.0..1e100, .. } => {
                let limiting =
                    if name == "tvb" { Limiting::Tvb(value) } else { Limiting::Muscl(value) };
                Ok(read.with(Some(limiting)).with_link_text(format!("{name}:{constant}")))
            }
            _ => Err(format!("{} is out of range.", quoted(constant))),
        },
        _ => Err(format!("{} is not a limiter.", quoted(text))),
    }
}

/// `law` is how the problem departs from plain advection, if it does.
pub(super) fn boundary_fault(text: &str, law: Option<&str>) -> ParseResult<BoundaryFault> {
    let read = named(text, &BoundaryFault::ALL.map(|(name, seam, _)| (name, seam)))?;
    if let Some(departure) = law.filter(|_| read.value != BoundaryFault::Joined) {
        return Err(needs_advection("This seam", departure));
    }
    let mistake =
        BoundaryFault::ALL.iter().skip(1).find(|it| it.1 == read.value).map(|(.., taken)| {
            format!(
                "This is a mistake on purpose: the end cells take {taken} for their neighbour’s."
            )
        });
    Ok(read.warning(mistake))
}

/// Refuses a value that has no meaning where a problem has this `departure` from plain advection.
pub(super) fn needs_advection(what: &str, departure: &str) -> String {
    format!(
        "{what} is made for advection at one speed round a periodic domain, and this problem has {}. Take \
        another, or reset system, flux, viscosity, solution, boundary, limiter, volume and seam.",
        plain(departure)
    )
}
