//! Reads the settings that state a problem.

use downwind_core::{Domain, Mesh, Norm, NumericalFlux, Space, Symbol, WaveFlux};

use super::form::{Form, ParseResult, Parsed};
use super::known::Known;
use super::values::{bare, interval, named, number, whole};
use super::{diffusion, law, layout, plane, scheme, stepping, waves};
use crate::catalog::Key;
use crate::equations::{Kind, crossings_to_blow_up, fastest_growth, is_harmless};
use crate::model::{
    Bands, Finish, InitialCondition, InitialProjection, MAX_DEGREE, PROJECTIONS, Problem, Sampling,
    TimeStepper,
};
use crate::text::{quoted, short};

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

pub(super) fn read(form: &mut Form, known: Option<Known>) -> (Kind, Problem) {
    let degree = form.read(Key::Degree, |text| whole(text, 0..=MAX_DEGREE as u64)) as usize;
    let is_2d = plane::is_2d(form);
    let cells = form.read(Key::Cells, |text| plane::cells(text, degree, is_2d)) as usize;
    let domain = form.read(Key::Domain, domain);
    let is_system = waves::is_system(form, is_2d);
    let (viscosity, field) =
        (diffusion::viscosity(form, is_2d, is_system), waves::field(form, is_system));
    let viscous =
        (viscosity, form.read(Key::Diffusion, |text| diffusion::method(text, degree, viscosity)));
    let needs_exact_rule =
        [(is_2d, Key::Dimension), (is_system, Key::System), (viscosity > 0.0, Key::Viscosity)];
    let needs_exact_rule = needs_exact_rule
        .into_iter()
        .find(|it| it.0)
        .map(|it| (it.1, form.field(it.1).in_force.clone()));
    let volume =
        form.read(Key::Volume, |text| scheme::volume(text, degree, needs_exact_rule.as_ref()));
    let correction = form.read(Key::Correction, |text| scheme::correction(text, degree));
    scheme::name(form);
    let (kind, initial) = match plane::speed_and_space(form, is_2d) {
        of_2d if is_2d => plane::equation(form, domain, of_2d, known),
        _ if is_system => waves::equation(form, domain, field, known),
        _ => law::equation(
            form,
            domain,
            volume.is_some_and(|rule| rule.count() < degree),
            viscous,
            known,
        ),
    };
    let equation = kind.equation();
    let is_alternating =
        kind.waves().is_some_and(|waves| waves.system.flux == WaveFlux::Alternating);
    let bias = form.read(Key::Bias, |text| match bias(text)? {
        read if is_alternating && read.value != 1.0 => {
            Err("With riemann=alternating the flux has no bias. Set bias=1, or riemann=godunov."
                .into())
        }
        read => Ok(read),
    });
    let convective = NumericalFlux::new(equation.velocity(), bias).with_correction(correction);
    let flux = equation.measured_flux(convective);
    let layout = layout::read(form, domain, cells);
    let mesh = layout.mesh(domain, cells);
    let is_total_degree = kind.plane().is_some_and(|plane| plane.space == Space::P);
    let projection = form.read(Key::Projection, |text| {
        let read = projection(text)?;
        match equation.departure().filter(|_| read.value.finish != Finish::Nothing) {
            Some(departure) => Err(law::needs_advection("This proj", departure)),
            None if is_total_degree && read.value.finish == Finish::PhysicalPart => {
                Err("The physical projection needs the modes of the space Q, so take another proj, or set space=q.".into())
            }
            None => clash(read.value, layout.is_uniform(), flux, &initial).map_or(Ok(read), |clash| Err(clash.into())),
        }
    });
    let method = form.read(Key::Stepper, |text| match kind.law().and_then(|law| law.limiter) {
        Some(_) => stepping::limited_method(text, degree),
        None => stepping::method(
            text,
            degree,
            cells,
            equation.departure().is_some() || layout.is_uniform() || is_2d,
        ),
    });
    let (width, speed) = (mesh.min_width(), equation.step_speed(degree, mesh.min_width()));
    // With any other flux than the alternating one, each of two waves has the frequencies of advection.
    let bands = (is_alternating || viscosity > 0.0)
        .then(|| equation.bands(degree, convective, width))
        .flatten();
    let stability = method.map(|method| match &bands {
        Some(bands) => bands.stability(method, width / speed),
        None => stepping::stability(degree, method, flux),
    });
    let undamped = bands.as_ref().map_or(flux.is_central().then_some("central"), Bands::undamped);
    // Either of `dt` and `cfl` gives the step, and carries the warning of an unstable one.
    let step = |text: &str, is_outright: bool| {
        let read = stepping::in_p_and_h(text, degree, mesh.mean_width())?;
        let (cfl, cfl_exponent, dt) = match read.value {
            (dt, exponent) if is_outright => (dt * speed / width, exponent - 1.0, dt),
            (cfl, exponent) => {
                (cfl, exponent + f64::from(equation.is_parabolic()), cfl * width / speed)
            }
        };
        let shown =
            if read.reading.is_empty() { short(read.value.0, 4) } else { read.reading.clone() };
        let warning = method.zip(stability).and_then(|(method, stability)| {
            let growth = || match &bands {
                Some(bands) => bands.fastest_growth(Some(method), dt) * width / speed,
                None => fastest_growth(&Symbol::new(degree, flux), cells, method, cfl),
            };
            let blows_up = || crossings_to_blow_up(growth(), cfl).is_some();
            let proviso = if is_total_degree {
                " This goes by the space Q, and P may allow more."
            } else if viscosity > 0.0 && !initial.is_periodic {
                " This goes by a periodic domain, and the two ends may allow less."
            } else {
                ""
            };
            stepping::warning(cfl, stability, undamped, layout.is_uniform(), blows_up)
                .filter(|_| !is_harmless(undamped.is_some(), Some(stability), growth))
                .map(|warning| warning + proviso)
        });
        let other = if is_outright {
            format!("cfl = {}", short(cfl, 4))
        } else {
            format!("Δt = {}", short(dt, 4))
        };
        let read = read.with_reading(format!("{shown}, so {other}")).warning(warning);
        Ok(read.with(TimeStepper { method, stability, cfl, cfl_exponent, dt, is_outright }))
    };
    let outright = form.read(Key::TimeStep, |text| match &*bare(text) {
        "auto" => Ok(Parsed::new(None).with_link_text("auto")),
        _ => step(text, true).map(|read: Parsed<TimeStepper>| {
            let stepper = read.value;
            read.with(Some(stepper))
        }),
    });
    let stepper = form.read(Key::Cfl, |text| match (step(text, false)?, outright) {
        (_, Some(stepper)) => {
            Ok(Parsed::new(stepper).with_reading("not used, since dt is given".into()))
        }
        (read, None) => Ok(read),
    });
    let (quadrature, sampling) = (form.read(Key::Quadrature, points), sampling(form, &mesh, is_2d));
    let answers = Default::default();
    (
        kind,
        Problem {
            equation,
            initial,
            layout,
            mesh,
            degree,
            convective,
            flux,
            volume,
            projection,
            quadrature,
            stepper,
            sampling,
            answers,
        },
    )
}

fn sampling(form: &mut Form, mesh: &Mesh<f64>, is_2d: bool) -> Sampling {
    let window = plane::read_in_1d(form, Key::Window, is_2d, |text| window(text, mesh));
    let (norm, points) = (
        form.read(Key::Norm, |text| named(text, NORMS)),
        plane::read_in_1d(form, Key::Sample, is_2d, scheme::sample),
    );
    let cells = Sampling::cells_in(mesh, window);
    Sampling { norm, points, window, mesh: mesh.part(cells.clone()), cells }
}

/// Why an initial projection has no meaning with the other settings, if it has none.
fn clash(
    start: &InitialProjection,
    is_uniform: bool,
    flux: NumericalFlux,
    data: &InitialCondition,
) -> Option<&'static str> {
    Some(match start.finish {
        Finish::PhysicalPart if !is_uniform => {
            "The physical projection needs a uniform mesh, so take another, or set mesh=uniform."
        }
        Finish::Correction if !flux.is_upwind() => {
            "The corrected projection is made for the upwind flux, so take another proj, or set bias=1."
        }
        Finish::Correction if !flux.is_galerkin() => {
            "The corrected projection is made for η = 1, so take another proj, or set correction=dg."
        }
        Finish::Correction if !data.is_smooth => {
            "The corrected projection takes derivatives of u0, which is not smooth and periodic, so take \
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

fn window(text: &str, mesh: &Mesh<f64>) -> ParseResult<Option<(f64, f64)>> {
    if matches!(&*bare(text), "all" | "none") {
        return Ok(Parsed::new(None).with_link_text("all"));
    }
    let read = interval(text)?;
    let window = Some(read.value);
    match Sampling::cells_in(mesh, window).len() {
        0 => Err(format!("No centre of the {} cells lies in it.", mesh.cells().len())),
        _ => Ok(read.with(window)),
    }
}

/// A number of Gauss points, unless integrals are exact.
fn points(text: &str) -> ParseResult<Option<usize>> {
    if bare(text) == "auto" {
        return Ok(Parsed::new(None).with_link_text("auto"));
    }
    let read = whole(text, 1..=scheme::MAX_POINTS)?;
    let points = read.value as usize;
    Ok(read.with(Some(points)))
}

pub(super) fn projection(text: &str) -> ParseResult<&'static InitialProjection> {
    let names =
        PROJECTIONS.iter().flat_map(|start| start.names.iter().map(move |&name| (name, start)));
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
