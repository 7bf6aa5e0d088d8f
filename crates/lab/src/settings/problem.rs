//! Reads the settings that state a problem.

use std::rc::Rc;

use downwind_core::{Domain, Flux, Mesh, Norm, Space, Stability, Symbol};

use super::form::{Form, ParseResult, Parsed};
use super::values::{bare, interval, named, number, whole};
use super::{law, layout, plane, stepping};
use crate::catalog::Key;
use crate::model::{
    Data, Finish, MAX_DEGREE, Planar, Problem, STARTS, Seam, Start, Statement, cells_in,
    crossings_to_blow_up, fastest_growth, is_harmless,
};
use crate::text::{plain, quoted, short};

const NORMS: &[(&str, Norm)] = &[
    ("mean", Norm::Mean),
    ("l1", Norm::Mean),
    ("rms", Norm::Rms),
    ("l2", Norm::Rms),
    ("max", Norm::Max),
    ("maximum", Norm::Max),
    ("linf", Norm::Max),
    ("inf", Norm::Max),
];

/// What is slow to find out is taken from the `known` problem, where that shares it.
pub(super) fn read(form: &mut Form, known: Option<&Problem>) -> Problem {
    let degree = form.read(Key::Degree, |text| whole(text, 0..=MAX_DEGREE as u64)) as usize;
    let is_plane = plane::is_plane(form);
    let cells = form.read(Key::Cells, |text| plane::cells(text, degree, is_plane)) as usize;
    let domain = form.read(Key::Domain, domain);
    let (of_plane, known_equation) =
        (plane::speed_and_space(form, is_plane), known.map(|known| &known.equation));
    let (equation, plane) = if is_plane {
        let (equation, plane) = plane::equation(form, domain, of_plane, known_equation);
        (equation, Some(plane))
    } else {
        (law::equation(form, domain, known_equation), None)
    };
    let is_total_degree = plane.is_some_and(|plane| plane.space == Space::P);
    let (data, velocity) = (Rc::clone(&equation.data), equation.velocity());
    let (speed, flux) = (velocity.abs(), Flux::new(velocity, form.read(Key::Bias, bias)));
    let riemann = form.read(Key::Riemann, |text| law::riemann(text, speed));
    let limiter = read_on_line(form, Key::Limiter, is_plane, law::limiter);
    let law = equation.departure().or(limiter.map(|_| "a limiter"));
    let seam = read_on_line(form, Key::Seam, is_plane, |text| seam(text, law));
    let departure = law.or((seam != Seam::Joined).then_some("a fault at the seam"));
    let layout = layout::read(form, domain, cells);
    let mesh = layout.mesh(domain, cells);
    let window = read_on_line(form, Key::Window, is_plane, |text| window(text, &mesh));
    let start = form.read(Key::Projection, |text| {
        let start = start(text)?;
        match departure.filter(|_| start.value.finish != Finish::Nothing) {
            Some(departure) => Err(needs_advection("This proj", departure)),
            None if is_total_degree && start.value.finish == Finish::PhysicalPart => {
                Err("The physical start needs the modes of the space Q, so take another proj, or set space=q.".into())
            }
            None => clash(start.value, layout.is_uniform(), flux, &data)
                .map_or(Ok(start), |clash| Err(clash.into())),
        }
    });
    let order = form.read(Key::Stepper, |text| match limiter {
        Some(_) => stepping::limited_order(text, degree),
        None => stepping::order(
            text,
            degree,
            cells,
            departure.is_some() || layout.is_uniform() || is_plane,
        ),
    });
    let stability = match known {
        Some(known) if (known.degree, known.order, known.flux) == (degree, order, flux) => {
            known.theory.stability
        }
        _ => order.map(|order| Stability::with_flux(degree, order, flux)),
    };
    let (cfl, cfl_power) = form.read(Key::Cfl, |text| {
        let read = stepping::cfl(text, degree, mesh.mean_width())?;
        let cfl = read.value.0;
        let shown = if read.reading.is_empty() { short(cfl, 4) } else { read.reading.clone() };
        let reading = format!(
            "{shown}, so Δt = {}",
            short(cfl * mesh.min_width() / plane.map_or(speed, Planar::total_speed), 4)
        );
        let warning = order.zip(stability).and_then(|(order, stability)| {
            let growth = || fastest_growth(&Symbol::new(degree, flux), cells, order, cfl);
            let blows_up = || crossings_to_blow_up(growth(), cfl).is_some();
            stepping::warning(cfl, stability, flux, layout.is_uniform(), blows_up)
                .filter(|_| !is_harmless(flux, Some(stability), growth))
                .map(|warning| {
                    warning
                        + if is_total_degree {
                            " This goes by the space Q, and P may allow more."
                        } else {
                            ""
                        }
                })
        });
        Ok(read.with_reading(reading).warning(warning))
    });
    let norm = form.read(Key::Norm, |text| named(text, NORMS));
    let (sample, quadrature) =
        (read_on_line(form, Key::Sample, is_plane, points), form.read(Key::Quadrature, points));
    Problem::new(Statement {
        degree,
        layout,
        mesh,
        start,
        quadrature,
        data,
        equation,
        riemann,
        limiter,
        window,
        speed,
        flux,
        plane,
        seam,
        order,
        stability,
        cfl,
        cfl_power,
        norm,
        sample,
    })
}

/// Reads a key that has to keep its default in the plane.
fn read_on_line<T>(
    form: &mut Form,
    key: Key,
    is_plane: bool,
    parse: impl Fn(&str) -> ParseResult<T>,
) -> T {
    form.read(key, |text| {
        let read = parse(text)?;
        let is_default = read.text.as_deref() == Some(key.default_text());
        plane::on_line(key, is_plane, read, is_default)
    })
}

/// Why a start has no meaning with the other settings, if it has none.
fn clash(start: &Start, is_uniform: bool, flux: Flux, data: &Data) -> Option<&'static str> {
    Some(match start.finish {
        Finish::PhysicalPart if !is_uniform => {
            "The physical start needs a uniform mesh, so take another, or set mesh=uniform."
        }
        Finish::Correction if !flux.is_upwind() => {
            "The corrected start is made for the upwind flux, so take another proj, or set bias=1."
        }
        Finish::Correction if !data.is_smooth() => {
            "The corrected start takes derivatives of u0, which is not smooth and periodic, so take \
             another proj or another u0."
        }
        _ => return None,
    })
}

pub(super) fn bias(text: &str) -> ParseResult<f64> {
    let read = match bare(text).as_str() {
        "upwind" => return Ok(Parsed::new(1.0).with_link_text("1")),
        "central" | "centred" | "centered" => return Ok(Parsed::new(0.5).with_link_text("0.5")),
        "downwind" => return Err("The downwind flux is unstable.".into()),
        _ => number(text, None)?,
    };
    match read.value {
        // A slider needs a plain number to find its place.
        bias @ 0.5..=2.0 => Ok(read.with_link_text(bias)),
        ..0.5 => Err(format!("{} is below 0.5, where the method is unstable.", quoted(text))),
        _ => Err(format!("{} is out of range.", quoted(text))),
    }
}

/// Refuses a value that has no meaning where a problem has this `departure` from plain advection.
fn needs_advection(what: &str, departure: &str) -> String {
    format!(
        "{what} is made for advection at one speed round a periodic domain, and this problem has {}. Take \
        another, or reset flux, solution, boundary, limiter and seam.",
        plain(departure)
    )
}

fn window(text: &str, mesh: &Mesh<f64>) -> ParseResult<Option<(f64, f64)>> {
    if matches!(&*bare(text), "all" | "none") {
        return Ok(Parsed::new(None).with_link_text("all"));
    }
    let read = interval(text)?;
    let window = Some(read.value);
    match cells_in(mesh, window).len() {
        0 => Err(format!("No centre of the {} cells lies in it.", mesh.cells().len())),
        _ => Ok(read.with(window)),
    }
}

/// `law` is how the problem departs from plain advection, if it does.
fn seam(text: &str, law: Option<&str>) -> ParseResult<Seam> {
    let read = named(text, &Seam::ALL.map(|(name, seam, _)| (name, seam)))?;
    if let Some(departure) = law.filter(|_| read.value != Seam::Joined) {
        return Err(needs_advection("This seam", departure));
    }
    let mistake = Seam::ALL.iter().skip(1).find(|it| it.1 == read.value).map(|(.., taken)| {
        format!("This is a mistake on purpose: the end cells take {taken} for their neighbour’s.")
    });
    Ok(read.warning(mistake))
}

/// A number of Gauss points, unless integrals are exact.
fn points(text: &str) -> ParseResult<Option<usize>> {
    if bare(text) == "auto" {
        return Ok(Parsed::new(None).with_link_text("auto"));
    }
    let read = whole(text, 1..=40)?;
    let points = read.value as usize;
    Ok(read.with(Some(points)))
}

pub(super) fn start(text: &str) -> ParseResult<&'static Start> {
    let names = STARTS.iter().flat_map(|start| start.names.iter().map(move |&name| (name, start)));
    named(text, &Vec::from_iter(names))
}

fn domain(text: &str) -> ParseResult<Domain<f64>> {
    let ends = interval(text)?;
    let (left, right) = ends.value;
    let length = right - left;
    if !(1e-60..=1e60).contains(&length) {
        return Err(format!("Its length, {}, is outside 10⁻⁶⁰ to 10⁶⁰.", short(length, 3)));
    }
    if left.abs() > 1e6 * length {
        return Err("It lies over a million lengths from 0, where rounding blurs the cells.".into());
    }
    Ok(ends.with(Domain { left, right }))
}
