//! Reads the settings of the plane, and refuses those that have no meaning there.

use std::rc::Rc;

use downwind_core::{Domain, Space};

use super::form::{Form, ParseResult, Parsed};
use super::values::{bare, in_range, named, number, whole};
use crate::catalog::Key;
use crate::formula::{self, Expr, Formula};
use crate::model::{Data, Equation, MAX_CELLS, MAX_SIDE, MAX_SIDE_MODES, Planar};
use crate::text::{quoted, short};

#[rustfmt::skip]
const DIMENSIONS: &[(&str, bool)] = &[("1", false), ("2", true), ("1d", false), ("2d", true), ("line", false), ("plane", true)];
const SPACES: &[(&str, Space)] =
    &[("q", Space::Q), ("p", Space::P), ("tensor", Space::Q), ("total", Space::P)];

/// A line of the reference square.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Cut {
    /// 0 if it runs along ξ, and 1 if along η.
    pub(crate) direction: usize,
    /// Its other coordinate.
    pub(crate) at: f64,
}

/// What a cut's text starts with, for each direction: the coordinate that is fixed.
pub(crate) const CUT_NAMES: [&str; 2] = ["eta", "xi"];

pub(super) fn is_plane(form: &mut Form) -> bool {
    form.read(Key::Dimension, |text| named(text, DIMENSIONS))
}

pub(super) fn cells(text: &str, degree: usize, is_plane: bool) -> ParseResult<u64> {
    let read = whole(text, 1..=MAX_CELLS as u64)?;
    let (cells, most) = (read.value as usize, MAX_SIDE.min(MAX_SIDE_MODES / (degree + 1)));
    match cells {
        _ if !is_plane || cells <= most => Ok(read),
        ..=MAX_SIDE => Err(format!(
            "With dim=2, n(p+1) is limited to {MAX_SIDE_MODES}, for the memory’s sake. Take at most {most} cells a side, or p = {} or less.",
            MAX_SIDE_MODES / cells - 1
        )),
        _ => Err(format!(
            "With dim=2 a side has at most {most} cells at this degree, so take fewer, or set dim=1."
        )),
    }
}

/// Refuses another value than the default for a key that is made for a line, where `is_default` says so of a value.
pub(super) fn on_line<T>(
    key: Key,
    is_plane: bool,
    read: Parsed<T>,
    is_default: bool,
) -> ParseResult<T> {
    if is_plane && !is_default {
        let (name, default) = (key.name(), key.default_text());
        return Err(format!(
            "This {name} is made for one dimension, and clashes with dim=2. Set {name}={default}, or dim=1."
        ));
    }
    Ok(read)
}

/// Warns that a key of the plane does nothing on a line, unless it has its default.
pub(super) fn in_plane<T>(key: Key, is_plane: bool, text: &str, read: Parsed<T>) -> Parsed<T> {
    let is_idle = !is_plane && read.text.as_deref().unwrap_or(text) != key.default_text();
    read.warning(is_idle.then(|| {
        format!("{} has no meaning with dim=1, and changes nothing. Set dim=2.", key.name())
    }))
}

fn speed(text: &str) -> ParseResult<f64> {
    let read = number(text, None)?;
    if read.value == 0.0 { Ok(read) } else { in_range(read.value.abs()).map(|_| read) }
}

/// The speed b, and the space.
pub(super) fn speed_and_space(form: &mut Form, is_plane: bool) -> (f64, Space) {
    let b =
        form.read(Key::SpeedInY, |text| Ok(in_plane(Key::SpeedInY, is_plane, text, speed(text)?)));
    let space = form.read(Key::Space, |text| {
        let read = named(text, SPACES)?;
        let reading = if read.value == Space::Q { "the space Q" } else { "the space P" };
        Ok(in_plane(Key::Space, is_plane, text, read.with_reading(reading.into())))
    });
    (b, space)
}

/// The data, the wind, and the equation of advection at the greater speed, in the direction of a. What is slow to
/// find out is taken from the `known` equation, where that shares it.
pub(super) fn equation(
    form: &mut Form,
    domain: Domain<f64>,
    (b, space): (f64, Space),
    known: Option<&Rc<Equation>>,
) -> (Rc<Equation>, Planar) {
    let ends = form.field(Key::Domain).in_force.clone();
    for key in [Key::Flux, Key::Solution, Key::Boundary] {
        form.read(key, |text| {
            let is_default =
                [key.default_text(), "advection", "linear", "au", ""].contains(&&*bare(text));
            on_line(key, true, Parsed::new(()).with_link_text(key.default_text()), is_default)
        });
    }
    let data = form.read(Key::Data, |text| {
        let Formula { expr, warning } = formula::function_of(text, &['x', 'y'])?;
        let data = match known.map(|known| &known.data) {
            Some(known) if known.relief.is_some() && known.is_of(&expr, &ends, true) => {
                Rc::clone(known)
            }
            _ => Rc::new(Data::in_plane(expr, domain, &ends)?),
        };
        let (reading, roughness) = (format!("read as {:#}", data.formula), data.warning());
        Ok(Parsed::new(data).with_reading(reading).warning(warning).warning(roughness))
    });
    let a = form.read(Key::WaveSpeed, |text| match speed(text)? {
        Parsed { value: 0.0, .. } if b == 0.0 => {
            Err("With a = 0 and b = 0 the wave stands still.".into())
        }
        read => Ok(read),
    });
    let flux = Expr::constant(a.abs().max(b.abs()).copysign(a)) * Expr::Variable('u');
    let equation = Equation::new(flux, None, Rc::clone(&data), domain);
    (
        Rc::new(equation.expect("advection at a speed in range is a good law")),
        Planar::new([a, b], space, &data),
    )
}

/// The cut, unless it is automatic.
pub(super) fn cut(text: &str) -> ParseResult<Option<Cut>> {
    if bare(text) == "auto" {
        return Ok(Parsed::new(None).with_link_text("auto"));
    }
    let Some((name, place)) = text.split_once([':', '=']) else {
        return Err(format!("{} does not say which coordinate is fixed.", quoted(text)));
    };
    let direction =
        named(name, &[("eta", 0), ("xi", 1), ("η", 0), ("ξ", 1), ("y", 0), ("x", 1)])?.value;
    let read = number(place, None)?;
    match read.value {
        at @ -1.0..=1.0 => Ok(read.with(Some(Cut { direction, at })).with_link_text(format!(
            "{}:{}",
            CUT_NAMES[direction],
            place.trim()
        ))),
        at => Err(format!("{} is outside the cell.", short(at, 6))),
    }
}
