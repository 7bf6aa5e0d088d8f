//! The settings that fit a view to a class: lessons, what is hidden, pins, the projector.

use serde::Serialize;

use super::form::{Form, ParseResult, Parsed};
use super::values::{bare, flag, joined, list, whole};
use crate::catalog::{Key, ViewInfo};
use crate::text::{alternatives, quoted};

pub(crate) const MAX_PINS: usize = 3;

/// A place in the lessons. Their text is the site's, and the lab does not know it.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub(crate) struct Bookmark {
    /// `None` for the list of them all.
    lesson: Option<String>,
    step: u64,
}

pub(crate) struct Presentation {
    /// In the Lessons view only.
    pub(crate) bookmark: Option<Bookmark>,
    /// The parts of the view that are shown; none for all of them.
    pub(crate) only: Vec<&'static str>,
    pub(crate) shows_marks: bool,
    pub(crate) shows_predictions: bool,
    /// Their links.
    pub(crate) pins: Vec<String>,
    pub(crate) is_on_projector: bool,
    pub(crate) is_embedded: bool,
}

impl Presentation {
    /// The keys that belong to the screen, and not to what is on it.
    pub(crate) const SCREEN: [Key; 2] = [Key::Projector, Key::Embed];

    pub(super) fn read(form: &mut Form, view: &ViewInfo, is_lesson: bool) -> Self {
        let lesson = form.read(Key::Lesson, lesson);
        let step = form.read(Key::Step, |text| whole(text, 0..=99));
        Self {
            bookmark: is_lesson.then_some(Bookmark { lesson, step }),
            only: form.read(Key::Only, |text| only(text, view)),
            shows_marks: form.read(Key::Marks, flag),
            shows_predictions: form.read(Key::Predictions, flag),
            pins: form.read(Key::Pins, pins),
            is_on_projector: form.read(Key::Projector, flag),
            is_embedded: form.read(Key::Embed, flag),
        }
    }
}

fn lesson(text: &str) -> ParseResult<Option<String>> {
    let name = text.to_ascii_lowercase();
    if name.is_empty() || !name.chars().all(|c| c.is_ascii_alphanumeric() || c == '-') {
        return Err(format!("{} cannot be the name of a lesson.", quoted(text)));
    }
    Ok(Parsed::new((name != "none").then(|| name.clone())).with_link_text(name))
}

fn only(text: &str, view: &ViewInfo) -> ParseResult<Vec<&'static str>> {
    let mut parts = Vec::new();
    for name in list(text).into_iter().filter(|name| bare(name) != "all") {
        let Some(&part) = view.parts.iter().find(|&&part| part == bare(name)) else {
            let choices = alternatives(view.parts);
            return Err(format!("This view has no figure {}: take {choices}.", quoted(name)));
        };
        if !parts.contains(&part) {
            parts.push(part);
        }
    }
    let text = if parts.is_empty() { "all".into() } else { joined(&parts) };
    Ok(Parsed::new(parts).with_link_text(text))
}

fn pins(text: &str) -> ParseResult<Vec<String>> {
    let links = text.split(';').map(str::trim).filter(|link| !matches!(&*bare(link), "" | "none"));
    let links: Vec<String> = links.map(String::from).collect();
    match links.len() {
        0 => Ok(Parsed::new(links).with_link_text("none")),
        1..=MAX_PINS => Ok(Parsed::new(links.clone()).with_link_text(links.join(";"))),
        count => Err(format!("It has {count} pins.")),
    }
}
