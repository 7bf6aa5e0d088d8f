//! Reads the settings that state a problem.

use std::rc::Rc;

use downwind_core::{Domain, Pade, Stability};

use super::form::{Form, ParseResult, Parsed};
use super::stepping;
use super::values::{bare, interval, items, named, numbers, positive, whole};
use crate::catalog::Key;
use crate::model::{
    Data, Layout, MAX_CELLS, MAX_DEGREE, Method, Problem, STARTS, Start, Statement,
    crossings_to_blow_up, fastest_growth,
};
use crate::text::{quoted, short};

/// What is slow to find out is taken from the `known` problem, where that shares it.
pub(super) fn read(form: &mut Form, known: Option<&Problem>) -> Problem {
    let degree = form.read(Key::Degree, |text| whole(text, 0..=MAX_DEGREE as u64)) as usize;
    let cells = form.read(Key::Cells, |text| whole(text, 1..=MAX_CELLS as u64)) as usize;
    let domain = form.read(Key::Domain, domain);
    let ends = form.field(Key::Domain).in_force.clone();
    let data = form.read(Key::Data, |text| data(text, domain, &ends, known));
    let speed = form.read(Key::WaveSpeed, |text| positive(text, None));
    let seed = form.read(Key::Seed, |text| whole(text, 0..=u64::MAX));
    let layout = form.read(Key::Mesh, |text| layout(text, seed));
    let (mesh, has_modes) = (layout.mesh(domain, cells), Method::has_modes_on(&layout));
    let start = form.read(Key::Projection, |text| match start(text)? {
        start if start.value.is_physical && !has_modes => {
            Err("The physical start needs a uniform mesh, so take another, or set mesh=uniform."
                .into())
        }
        start => Ok(start),
    });
    let order = form.read(Key::Stepper, |text| stepping::order(text, degree, cells, has_modes));
    let stability = match known {
        Some(known) if (known.degree, known.order) == (degree, order) => known.theory.stability,
        _ => order.map(|order| Stability::of(degree, order)),
    };
    let cfl = form.read(Key::Cfl, |text| {
        let read = positive(text, Some(('p', degree as f64)))?;
        let cfl = read.value;
        let shown = if read.reading.is_empty() { short(cfl, 4) } else { read.reading.clone() };
        let reading = format!("{shown}, so Δt = {}", short(cfl * mesh.min_width() / speed, 4));
        let warning = order.zip(stability).and_then(|(order, stability)| {
            let growth = || fastest_growth(&Pade::new(degree), cells, order, cfl);
            let blows_up = || crossings_to_blow_up(growth(), cfl).is_some();
            stepping::warning(cfl, stability, layout.is_uniform(), blows_up)
        });
        Ok(read.with_reading(reading).warning(warning))
    });
    Problem::new(Statement { degree, layout, mesh, start, data, speed, order, stability, cfl })
}

/// The `known` problem's data is reused if it is the same, so that a slider does not repeat the
/// search for the data's jumps and pieces.
fn data(
    text: &str,
    domain: Domain<f64>,
    ends: &str,
    known: Option<&Problem>,
) -> ParseResult<Rc<Data>> {
    let data = match known {
        Some(known) if known.data.is_of(text, ends) => Rc::clone(&known.data),
        _ => Rc::new(Data::new(text, domain, ends)?),
    };
    let reading = format!("read as {:#}", data.formula);
    let (doubt, roughness) = (data.doubt.clone(), data.warning());
    Ok(Parsed::new(data).with_reading(reading).warning(doubt).warning(roughness))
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

fn layout(text: &str, seed: u64) -> ParseResult<Layout> {
    match bare(text).as_str() {
        "uniform" => return Ok(Parsed::new(Layout::Pattern(vec![1.0])).with_link_text("uniform")),
        "random" => return Ok(Parsed::new(Layout::Random(seed)).with_link_text("random")),
        _ => {}
    }
    let parts = items(text);
    if parts.len() < 2 {
        return Err(format!("{} is not a kind of mesh.", quoted(text)));
    }
    let read = numbers(&parts, positive)?;
    let widths = read.value.clone();
    let widest = widths.iter().copied().fold(0.0, f64::max);
    if widths.iter().any(|width| width * 1e6 < widest) {
        return Err("One width is over a million times another.".into());
    }
    Ok(read.with(Layout::Pattern(widths)).with_link_text(parts.join(":")))
}
