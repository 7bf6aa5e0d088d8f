//! What a problem is compared with: the other values of one setting that `compare` gives, and pinned studies.

use std::rc::Rc;

use super::form::{Form, ParseResult, Parsed};
use super::known::Known;
use super::study::list_warning;
use super::values::{bare, joined, list, named, number, whole};
use super::viewing::DIGITS;
use super::{Settings, problem};
use crate::catalog::{Key, NamedScheme};
use crate::model::{InitialProjection, MAX_DEGREE, Problem};
use crate::notice::Level;
use crate::text::quoted;

const MAX_COMPARED: usize = 8;

/// One setting's other value.
pub(crate) struct Compared {
    pub(crate) key: Key,
    pub(crate) text: String,
    /// The link's problem with that value.
    pub(crate) problem: Rc<Problem>,
}

impl Compared {
    /// A setting and its value, as markup.
    pub(crate) fn label(key: Key, text: &str) -> String {
        match key {
            Key::Degree => format!("$p = {text}$"),
            Key::Projection => InitialProjection::label_of(text).into(),
            Key::Scheme => NamedScheme::named(text).map_or(text, |scheme| scheme.label).into(),
            Key::Correction => format!("$η$ = {}", text.replace('$', "＄")),
            Key::Space => format!("${}$", text.to_ascii_uppercase()),
            Key::Bias => format!("$β = {text}$"),
            Key::Diffusion if text != "naive" => match text.split_once(':') {
                Some((name, penalty)) => {
                    format!("{}, $σ$ = {}", name.to_ascii_uppercase(), penalty.replace('$', "＄"))
                }
                None => text.to_ascii_uppercase(),
            },
            Key::Diffusion => "the naive scheme".into(),
            Key::Field if text.ends_with("ward") => format!("the {text} wave"),
            Key::Field => format!("the {text}"),
            // A dollar sign of the user's would start mathematics.
            _ => format!("{} = {}", key.name(), text.replace('$', "＄")),
        }
    }
}

/// Those of the values that are not the link's own.
pub(super) fn read(form: &mut Form, own: Known) -> Vec<Compared> {
    let settings = (form.field(Key::Compare).typed != "none").then(|| form.clone());
    let all = form.read(Key::Compare, |text| match &settings {
        Some(settings) if bare(text) != "none" => comparison(text, settings, own),
        _ => Ok(Parsed::new(Vec::new()).with_link_text("none")),
    });
    let differs = |key: Key, text: &str| form.field(key).in_force != text;
    let is_other = |other: &Compared| match NamedScheme::named(&other.text)
        .filter(|_| other.key == Key::Scheme)
    {
        Some(scheme) => scheme.settings().into_iter().any(|(key, text)| differs(key, text)),
        None => differs(other.key, &other.text),
    };
    all.into_iter().filter(is_other).collect()
}

/// The pinned studies that run to the time of the `present` one.
pub(super) fn pinned(present: &Settings) -> Vec<(String, Settings)> {
    let links = present.viewing.presentation.pins.iter().filter(|_| present.viewing.view.is_study);
    let open = |link: &String| {
        let mut form = Form::open(link, present.form.catalog);
        form.set(Key::Pins, Key::Pins.default_text());
        (link.clone(), Settings::read(form, Some(present.known())))
    };
    links.map(open).filter(|pin| pin.1.follows_time_of(present)).collect()
}

impl Settings {
    /// Whether this pinned study runs to the time of the `present` one. It does unless it states a time, or
    /// differs in nothing else, and so is there to compare two times.
    fn follows_time_of(&self, present: &Self) -> bool {
        let differs = |key: Key| self.form.field(key).in_force != present.form.field(key).in_force;
        let mut keys = Key::OF_PROBLEM.into_iter().chain([Key::Digits, Key::Compare, Key::Refine]);
        self.viewing.view.is_study
            && self.viewing.study.at.is_none()
            && (!differs(Key::At) || keys.any(differs))
    }
}

fn comparison(text: &str, form: &Form, own: Known) -> ParseResult<Vec<Compared>> {
    let (name, values) = text.split_once([':', '=']).unwrap_or((text, ""));
    let read = match Key::named(&name.trim().to_ascii_lowercase()) {
        Some(key) => of_one_key(key, values, form, own)?,
        None => {
            let items = list(text).into_iter().map(|item| by_its_kind(item, form, own));
            let all = items.collect::<Result<Vec<_>, _>>()?;
            let spelling = list(text).into_iter().zip(&all).map(|(item, other)| match other.key {
                Key::Bias => bare(item),
                _ => other.text.clone(),
            });
            let spelling = joined(spelling);
            Parsed::new(all).with_link_text(spelling).warning(list_warning(text))
        }
    };
    match read.value.len() {
        0 => Err("It has no value to compare.".into()),
        1..=MAX_COMPARED => Ok(read),
        count => Err(format!("It has {count} entries.")),
    }
}

/// A value that tells its setting by itself: a degree, a projection, a flux's name, a scheme or a stepper.
fn by_its_kind(item: &str, form: &Form, own: Known) -> Result<Compared, String> {
    let (key, text) = match bare(item).as_str() {
        "upwind" | "central" => (Key::Bias, problem::bias(item)?.value.to_string()),
        _ if NamedScheme::named(item).is_some() => return checked(Key::Scheme, item, form, own),
        name if name.contains("rk") || name == "exact" => {
            return checked(Key::Stepper, item, form, own);
        }
        _ if item.starts_with(|c: char| c.is_ascii_digit()) => {
            (Key::Degree, whole(item, 0..=MAX_DEGREE as u64)?.value.to_string())
        }
        _ => (Key::Projection, problem::projection(item)?.text.unwrap_or_default()),
    };
    // A projection that does not suit the other settings is not refused here. Its runs say why they fail.
    Ok(Compared { problem: changed(key, &text, form, own).1, key, text })
}

fn of_one_key(key: Key, values: &str, form: &Form, own: Known) -> ParseResult<Vec<Compared>> {
    match key {
        Key::Cells | Key::Meshes => return Err("A study takes its meshes from ns.".into()),
        Key::Digits | Key::At => {}
        _ if Key::OF_PROBLEM.contains(&key) => {}
        _ => return Err(format!("{} does not change a run.", quoted(key.name()))),
    }
    let all = split(values).into_iter().map(|value| checked(key, value, form, own));
    let all = all.collect::<Result<Vec<_>, _>>()?;
    let texts = Vec::from_iter(all.iter().map(|other| other.text.as_str()));
    let is_plain = texts.iter().all(|text| split(text).len() == 1);
    let values = if is_plain { texts.join(",") } else { texts.join(";") + ";" };
    Ok(Parsed::new(all).with_link_text(format!("{}:{values}", key.name())))
}

/// The parts between semicolons, or if there are none, between the commas outside brackets.
fn split(values: &str) -> Vec<&str> {
    let (separator, mut depth) = (if values.contains(';') { ';' } else { ',' }, 0);
    let parts = values.split(|c: char| {
        depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        c == separator && depth == 0
    });
    parts.map(str::trim).filter(|part| !part.is_empty()).collect()
}

/// One value of a setting, unless that setting would refuse it.
fn checked(key: Key, value: &str, form: &Form, own: Known) -> Result<Compared, String> {
    let (form, problem) = changed(key, value, form, own);
    let field = form.field(key);
    let refusal = field.notice.as_ref().filter(|notice| notice.level == Level::Error);
    let text = match (key, refusal) {
        (Key::Digits, _) => named(value, DIGITS).map(|read| read.text.unwrap_or_default()),
        (Key::At, _) => number(value, Some(('h', own.problem.h()))).map(|_| value.to_owned()),
        (_, Some(refusal)) => Err(refusal.text.clone()),
        (_, None) => Ok(field.in_force.clone()),
    };
    let text = text.map_err(|cause| format!("For {} = {}: {cause}", key.name(), quoted(value)))?;
    Ok(Compared { key, text, problem })
}

fn changed(key: Key, text: &str, form: &Form, own: Known) -> (Form, Rc<Problem>) {
    let mut form = form.clone();
    form.set(key, text);
    let (_, problem) = problem::read(&mut form, Some(own));
    (form, Rc::new(problem))
}
