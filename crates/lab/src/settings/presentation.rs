//! The settings that fit a view to a class: lessons, what is hidden, pins, the projector.

use serde::Serialize;

use super::form::{Form, ParseResult, Parsed};
use super::values::{bare, flag, joined, list, named, whole};
use crate::catalog::{Key, ViewInfo};
use crate::text::{alternatives, quoted};

pub(crate) const MAX_PINS: usize = 3;
const MAX_CAPTION: usize = 300;

/// A place in the lessons. The lab does not read their text.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Bookmark {
    /// `None` for the list of them all.
    pub lesson: Option<String>,
    /// 0 for the title page.
    pub step: usize,
    /// The lesson's text, compressed, if the link carries it.
    pub markdown: Option<String>,
}

pub(crate) struct Presentation {
    /// In the Lessons view only.
    pub(crate) bookmark: Option<Bookmark>,
    /// Whether the view has its simple form.
    pub(crate) is_simple: bool,
    /// The parts of the view that are shown; none for all of them.
    pub(crate) only: Vec<&'static str>,
    pub(crate) shows_marks: bool,
    pub(crate) shows_predictions: bool,
    /// False only in a study whose orders are left to the student.
    pub(crate) shows_orders: bool,
    /// The sender's own words. They are never markup of the lab's.
    pub(crate) caption: String,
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
        let step = form.read(Key::Step, |text| whole(text, 0..=99)) as usize;
        let markdown = form.read(Key::Markdown, markdown);
        let details = [("simple", true), ("full", false)];
        Self {
            bookmark: is_lesson.then_some(Bookmark { lesson, step, markdown }),
            is_simple: form.read(Key::Detail, |text| named(text, &details)),
            only: form.read(Key::Only, |text| only(text, view)),
            shows_marks: form.read(Key::Marks, flag),
            shows_predictions: form.read(Key::Predictions, flag),
            shows_orders: form.read(Key::Orders, flag) || !view.is_study,
            caption: form.read(Key::Caption, caption),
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

fn markdown(text: &str) -> ParseResult<Option<String>> {
    match text {
        "" | "none" => Ok(Parsed::new(None).with_link_text("none")),
        _ if text.chars().all(|c| c.is_ascii_alphanumeric() || "-_".contains(c)) => {
            Ok(Parsed::new(Some(text.into())))
        }
        _ => Err("It is not a compressed lesson. The link may have been damaged.".into()),
    }
}

/// One line, whatever breaks and control characters it was pasted with.
fn caption(text: &str) -> ParseResult<String> {
    let words = text.split(|c: char| c.is_ascii_whitespace() || c.is_control());
    let caption = Vec::from_iter(words.filter(|word| !word.is_empty())).join(" ");
    match caption.chars().count() {
        0..=MAX_CAPTION => Ok(Parsed::new(caption.clone()).with_link_text(caption)),
        length => Err(format!("It has {length} characters.")),
    }
}

fn only(text: &str, view: &ViewInfo) -> ParseResult<Vec<&'static str>> {
    let (mut parts, all) = (Vec::new(), [view.parts, view.extras].concat());
    for name in list(text).into_iter().filter(|name| bare(name) != "all") {
        let Some(&part) = all.iter().find(|&&part| part == bare(name)) else {
            let choices = alternatives(&all);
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
