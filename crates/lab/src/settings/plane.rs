//! Reads the settings of the plane, and refuses those that have no meaning there.

use std::rc::Rc;

use downwind_core::{Domain, Space};

use super::form::{Form, ParseResult, Parsed};
use super::known::Known;
use super::law;
use super::values::{bare, in_range, named, number, whole};
use crate::catalog::Key;
use crate::equations::{Advection2d, InitialSurface, Kind, MAX_SIDE, MAX_SIDE_MODES};
use crate::formula::{self, Formula};
use crate::model::{InitialCondition, MAX_CELLS};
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

pub(super) fn is_2d(form: &mut Form) -> bool {
    form.read(Key::Dimension, |text| named(text, DIMENSIONS))
}

pub(super) fn cells(text: &str, degree: usize, is_2d: bool) -> ParseResult<u64> {
    let read = whole(text, 1..=MAX_CELLS as u64)?;
    let (cells, most) = (read.value as usize, MAX_SIDE.min(MAX_SIDE_MODES / (degree + 1)));
    match cells {
        _ if !is_2d || cells <= most => Ok(read),
        ..=MAX_SIDE => Err(format!(
            "With dim=2, n(p+1) is limited to {MAX_SIDE_MODES}, for the memory’s sake. Take at most {most} cells a side, or p = {} or less.",
            MAX_SIDE_MODES / cells - 1
        )),
        _ => Err(format!(
            "With dim=2 a side has at most {most} cells at this degree, so take fewer, or set dim=1."
        )),
    }
}

/// Reads a key that has to keep its default in 2D.
pub(super) fn read_in_1d<T>(
    form: &mut Form,
    key: Key,
    is_2d: bool,
    parse: impl Fn(&str) -> ParseResult<T>,
) -> T {
    form.read(key, |text| match parse(text)? {
        read if is_2d && read.text.as_deref() != Some(key.default_text()) => Err(format!(
            "This {name} is made for one dimension, and clashes with dim=2. Set {name}={}, or dim=1.",
            key.default_text(),
            name = key.name()
        )),
        read => Ok(read),
    })
}

/// Warns that a key of the plane does nothing in 1D, unless it has its default.
pub(super) fn idle_in_1d<T>(key: Key, is_2d: bool, text: &str, read: Parsed<T>) -> Parsed<T> {
    let is_idle = !is_2d && read.text.as_deref().unwrap_or(text) != key.default_text();
    read.warning(is_idle.then(|| {
        format!("{} has no meaning with dim=1, and changes nothing. Set dim=2.", key.name())
    }))
}

fn speed(text: &str) -> ParseResult<f64> {
    let read = number(text, None)?;
    if read.value == 0.0 { Ok(read) } else { in_range(read.value.abs()).map(|_| read) }
}

/// The speed b, and the space.
pub(super) fn speed_and_space(form: &mut Form, is_2d: bool) -> (f64, Space) {
    let b =
        form.read(Key::SpeedInY, |text| Ok(idle_in_1d(Key::SpeedInY, is_2d, text, speed(text)?)));
    let space = form.read(Key::Space, |text| {
        let read = named(text, SPACES)?;
        let reading = if read.value == Space::Q { "the space Q" } else { "the space P" };
        Ok(idle_in_1d(Key::Space, is_2d, text, read.with_reading(reading.into())))
    });
    (b, space)
}

/// Advection in 2D, and its initial condition.
pub(super) fn equation(
    form: &mut Form,
    domain: Domain<f64>,
    (b, space): (f64, Space),
    known: Option<Known>,
) -> (Kind, Rc<InitialCondition>) {
    let ends = form.field(Key::Domain).in_force.clone();
    for key in [Key::Flux, Key::Solution, Key::Boundary] {
        read_in_1d(form, key, true, |text| {
            Ok(Parsed::new(()).with_link_text(if law::is_default(key, text) {
                key.default_text()
            } else {
                text
            }))
        });
    }
    // Every Riemann solver is the upwind flux here.
    form.read(Key::Riemann, |text| law::riemann(text, 0.0));
    read_in_1d(form, Key::Limiter, true, law::limiter);
    read_in_1d(form, Key::BoundaryFault, true, |text| law::boundary_fault(text, None));
    let initial = form.read(Key::InitialCondition, |text| {
        let Formula { expr, warning } = formula::function_of(text, &['x', 'y'])?;
        let initial = match known.and_then(|known| known.kind.plane()) {
            Some(known) if known.initial.summary.is_of(&expr, &ends, true) => {
                Rc::clone(&known.initial)
            }
            _ => Rc::new(InitialSurface::new(expr, domain, &ends)?),
        };
        let (reading, roughness) =
            (format!("read as {:#}", initial.summary.formula), initial.warning.clone());
        Ok(Parsed::new(initial).with_reading(reading).warning(warning).warning(roughness))
    });
    let a = form.read(Key::WaveSpeed, |text| match speed(text)? {
        Parsed { value: 0.0, .. } if b == 0.0 => {
            Err("With a = 0 and b = 0 the wave stands still.".into())
        }
        read => Ok(read),
    });
    let summary = Rc::clone(&initial.summary);
    (Kind::Plane(Rc::new(Advection2d { wind: [a, b], space, initial })), summary)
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
