//! Reads the settings of linear acoustics, and refuses those that it does not take.

use std::rc::Rc;

use downwind_core::{Domain, Field, WaveFlux};

use super::form::{Form, ParseResult, Parsed};
use super::known::Known;
use super::values::{bare, in_range, named, number};
use super::{law, plane};
use crate::catalog::Key;
use crate::equations::{Data, Kind, System, Waves};
use crate::formula::{self, Formula};
use crate::model::InitialCondition;

#[rustfmt::skip]
const SYSTEMS: &[(&str, bool)] = &[("scalar", false), ("acoustics", true), ("waves", true), ("maxwell", true)];

#[rustfmt::skip]
const FIELDS: &[(&str, Field)] = &[
    ("pressure", Field::Pressure), ("p", Field::Pressure), ("e", Field::Pressure),
    ("velocity", Field::Velocity), ("v", Field::Velocity), ("u", Field::Velocity), ("h", Field::Velocity),
    ("rightward", Field::Rightward), ("right", Field::Rightward), ("leftward", Field::Leftward), ("left", Field::Leftward),
];

/// What the two formulas of `u0` are called. Each message about one of them starts with that.
pub(crate) const FIELD_NAMES: [&str; 2] = ["Pressure", "Velocity"];

pub(super) fn is_system(form: &mut Form, is_2d: bool) -> bool {
    plane::read_in_1d(form, Key::System, is_2d, |text| named(text, SYSTEMS))
}

/// Refuses a setting of scalar equations.
pub(super) fn clash(key: Key) -> String {
    let (name, default) = (key.name(), key.default_text());
    format!(
        "This {name} is made for a scalar equation, and clashes with system=acoustics. Set {name}={default}, or system=scalar."
    )
}

/// Refuses a setting of waves.
pub(super) fn needs_system(key: Key) -> String {
    let (name, default) = (key.name(), key.default_text());
    format!(
        "This {name} is made for waves, and clashes with system=scalar. Set {name}={default}, or system=acoustics."
    )
}

pub(super) fn field(form: &mut Form, is_system: bool) -> Field {
    form.read(Key::Field, |text| match named(text, FIELDS)? {
        read if !is_system && read.value != Field::Pressure => Err(needs_system(Key::Field)),
        read => Ok(read),
    })
}

pub(super) fn is_alternating(text: &str) -> bool {
    matches!(&*bare(text), "alternating" | "alternate")
}

pub(super) fn is_wall(text: &str) -> bool {
    matches!(&*bare(text), "wall" | "walls" | "reflecting" | "reflective")
}

/// Acoustics, and the field of its initial condition that sets its scales.
pub(super) fn equation(
    form: &mut Form,
    domain: Domain<f64>,
    field: Field,
    known: Option<Known>,
) -> (Kind, Rc<InitialCondition>) {
    for key in [Key::Flux, Key::Solution, Key::Limiter, Key::BoundaryFault] {
        form.read(key, |text| match law::is_default(key, text) {
            true => Ok(Parsed::new(()).with_link_text(key.default_text())),
            false => Err(clash(key)),
        });
    }
    let has_walls = form.read(Key::Boundary, |text| match is_wall(text) {
        true => Ok(Parsed::new(true).with_link_text("wall")),
        false => law::is_periodic(text).and_then(|read| {
            if read.value { Ok(read.with(false)) } else { Err(clash(Key::Boundary)) }
        }),
    });
    let flux = form.read(Key::Riemann, |text| match is_alternating(text) {
        true => Ok(Parsed::new(WaveFlux::Alternating).with_link_text("alternating")),
        // Every Riemann solver is the upwind flux here.
        false => Ok(law::riemann(text, 0.0)?.with(WaveFlux::Upwind)),
    });
    let speed = form.read(Key::WaveSpeed, |text| match number(text, None)? {
        Parsed { value: ..=0.0, .. } => {
            Err("With system=acoustics the waves go both ways, and a has to be above 0.".into())
        }
        read => in_range(read.value).map(|_| read),
    });
    let (ends, known) =
        (form.field(Key::Domain).in_force.clone(), known.and_then(|known| known.kind.waves()));
    let data = form.read(Key::InitialCondition, |text| data(text, domain, &ends, has_walls, known));
    let initial = Rc::clone(data.leading());
    (
        Kind::Waves(Rc::new(Waves { system: System { speed, flux, has_walls, field }, data })),
        initial,
    )
}

/// The pressure, and after a semicolon the velocity, which is 0 if it is left out.
fn data(
    text: &str,
    domain: Domain<f64>,
    ends: &str,
    has_walls: bool,
    known: Option<&Waves>,
) -> ParseResult<Rc<Data>> {
    let (pressure, velocity) = text.split_once(';').unwrap_or((text, ""));
    let of_field = |i: usize, message: String| format!("{}: {message}", FIELD_NAMES[i]);
    let read = |i: usize, text: &str| {
        let Formula { expr, warning } =
            formula::function(if i == 1 && text.trim().is_empty() { "0" } else { text })?;
        let field = match known
            .map(|known| &known.data.fields[i])
            .filter(|it| it.is_of(&expr, ends, !has_walls))
        {
            Some(known) => Rc::clone(known),
            None => Rc::new(InitialCondition::new(expr, domain, ends, !has_walls)?),
        };
        Ok((field, warning))
    };
    let [pressure, velocity] = [(0, pressure), (1, velocity)]
        .map(|(i, text)| read(i, text).map_err(|cause| of_field(i, cause)));
    let ((pressure, of_pressure), (velocity, of_velocity)) = (pressure?, velocity?);
    let reading = format!("read as P = {:#}, v = {:#}", pressure.formula, velocity.formula);
    let data = Rc::new(Data::new([pressure, velocity]).ok_or("It is not finite at a wall.")?);
    let mut read = Parsed::new(Rc::clone(&data)).with_reading(reading);
    for (i, warning) in [of_pressure, of_velocity].into_iter().enumerate() {
        let misfit = "It does not join its mirror image in the walls smoothly. The orders hold for a smooth solution only.";
        let at_walls = data.clashes_with_walls(i).then(|| misfit.into());
        let all = [warning, data.fields[i].warning(), at_walls].into_iter().flatten();
        read = all.fold(read, |read, warning| read.warning(Some(of_field(i, warning))));
    }
    Ok(read)
}
