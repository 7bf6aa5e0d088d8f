//! Pins: other runs, whose curves lie under the present ones. Each is a link, and a session of its own.

use downwind_plot::{Dash, Ink, Style};
use serde::Serialize;

use super::Session;
use crate::catalog::Key;
use crate::jobs::JobQueue;
use crate::link;
use crate::notice::{Level, Notice};
use crate::page::{DragEffect, Legend, Page, Panel, STAGE, SUBJECT};
use crate::settings::{MAX_PINS, Settings};
use crate::study::plan;
use crate::views::CATALOG;

const LOOKS: [Style; MAX_PINS] = [
    Style::line(Ink::Green, 1.5, Dash::Solid).faded(0.9).tagged("pin"),
    Style::line(Ink::Purple, 1.5, Dash::Dashed).faded(0.9).tagged("pin"),
    Style::line(Ink::Label, 2.0, Dash::Dotted).faded(0.9).tagged("pin"),
];

/// What shapes a view's curves, besides the problem.
#[rustfmt::skip]
const KEPT: [Key; 14] = [
    Key::Digits, Key::Refine, Key::Meshes, Key::At, Key::Compare, Key::Measures, Key::Tolerance,
    Key::Time, Key::End, Key::Reach, Key::Curves, Key::Mode, Key::Xi, Key::Cut,
];

/// Room in a link for the address of the site, and for a longer time.
const SPARE_CHARACTERS: usize = 500;

pub(super) struct Pin {
    link: String,
    /// The time of the present study, if it is a study that has been given that in place of its own.
    shared_time: Option<String>,
    session: Session,
    is_done: bool,
}

/// A pin in the list of them.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub(super) struct Tab {
    style: Style,
    /// How it differs from the present settings. It quotes the user, so it is not markup.
    label: String,
}

impl Pin {
    /// `known` may have done its jobs already.
    fn new(link: &str, shared_time: Option<String>, known: &JobQueue) -> Self {
        let mut settings = Settings::open(link, &CATALOG);
        let mut changes = vec![(Key::Pins, "none"), (Key::Play, "0")];
        changes.extend(shared_time.as_deref().map(|time| (Key::At, time)));
        settings.set(&changes);
        let mut session = Session::new(settings, None);
        session.queue.copy_from(known);
        Self { link: link.into(), shared_time, session, is_done: false }
    }

    /// Does one slice of the work for its page. False if there is none.
    pub(super) fn work(&mut self) -> bool {
        let is_open = !self.is_done;
        if is_open && !self.session.work() {
            self.session.refresh();
            self.is_done = true;
        }
        is_open
    }

    pub(super) fn progress(&self) -> Option<f64> {
        (!self.is_done).then(|| self.session.progress().unwrap_or(1.0))
    }

    pub(super) fn seconds_left(&self) -> f64 {
        self.session.seconds_left(1, true)
    }

    fn label(&self, present: &Settings) -> String {
        let differences = self.differences(present);
        if differences.is_empty() { "now change a setting".into() } else { differences }
    }

    fn differences(&self, present: &Settings) -> String {
        let Settings { form, viewing, .. } = &self.session.settings;
        if viewing.view.name != present.viewing.view.name {
            return format!("in view={}", viewing.view.name);
        }
        let keys = Key::OF_PROBLEM.into_iter().chain(KEPT).filter(|&key| {
            form.field(key).in_force != present.form.field(key).in_force
                && !viewing.hides(key)
                && ![Key::Reach, Key::Curves, Key::Scheme].contains(&key)
                && (key != Key::At || self.shared_time.is_none())
        });
        let pairs: Vec<_> =
            keys.map(|key| format!("{} = {}", key.name(), form.field(key).in_force)).collect();
        pairs.join(", ")
    }
}

impl Session {
    pub(super) fn pin(&mut self) {
        if let Some(text) = self.pins_with_present() {
            self.set(&[(Key::Pins, &text)]);
        }
    }

    /// The text of `pins` with the present run added, if that is new and there is room.
    pub(super) fn pins_with_present(&self) -> Option<String> {
        let Settings { viewing, .. } = &self.settings;
        let own = self.paused_link(|key| Key::OF_PROBLEM.contains(&key) || KEPT.contains(&key));
        let own = match viewing.view.name {
            name if name == Key::View.default_text() => own,
            name => format!("{own}&{}={name}", Key::View.name()),
        };
        let (pins, added) = (&viewing.presentation.pins, link::write([("", &*own)]).len());
        let fits = self.link().len() + added + SPARE_CHARACTERS <= link::MAX_CHARACTERS;
        (fits
            && !viewing.view.hides.contains(&Key::Degree)
            && !viewing.view.is_check
            && pins.len() < MAX_PINS
            && !pins.contains(&own))
        .then(|| [&pins[..], &[own]].concat().join(";"))
    }

    pub(super) fn unpin(&mut self, place: usize) {
        let links = self.pins.iter().enumerate().filter(|(i, _)| *i != place);
        let text = links.map(|(_, pin)| pin.link.as_str()).collect::<Vec<_>>().join(";");
        self.set(&[(Key::Pins, &text)]);
    }

    /// Keeps the pins that the settings still list, and starts the others.
    pub(super) fn sync_pins(&mut self) {
        let mut before = std::mem::take(&mut self.pins);
        for link in &self.settings.viewing.presentation.pins {
            let follows = self.settings.pinned.iter().any(|pinned| pinned.0 == *link);
            let time = follows.then(|| plan::shared_time(&self.settings));
            let known = before.iter().position(|pin| pin.link == *link && pin.shared_time == time);
            let new = || Pin::new(link, time, &self.queue);
            self.pins.push(known.map_or_else(new, |i| before.swap_remove(i)));
        }
    }

    pub(super) fn pin_tabs(&self) -> Vec<Tab> {
        let tab = |(pin, style): (&Pin, Style)| Tab { style, label: pin.label(&self.settings) };
        self.pins.iter().zip(LOOKS).map(tab).collect()
    }

    /// A legend's label, which for a pin goes on to say how that differs from the present run.
    pub(crate) fn with_pin_settings(&self, label: &str) -> String {
        match self.pins.iter().enumerate().find(|(i, _)| name(*i) == label) {
            // A dollar sign of the user's would start mathematics.
            Some((_, pin)) => match pin.differences(&self.settings).replace('$', "＄") {
                differences if differences.is_empty() => label.into(),
                differences => format!("{label}: {differences}"),
            },
            None => label.into(),
        }
    }

    pub(super) fn pin_notices(&self) -> impl Iterator<Item = Notice> {
        self.pins.iter().enumerate().flat_map(|(i, pin)| {
            let faults = pin
                .session
                .settings
                .form
                .notices()
                .filter(|n| n.level == Level::Error || Key::named(&n.key).is_none());
            faults.map(move |fault| {
                Notice::error(Key::Pins.name(), format!("In pin {}: {}", i + 1, fault.text))
            })
        })
    }

    pub(super) fn add_pins(&self, page: &mut Page) {
        let viewing = &self.settings.viewing;
        let is_locked = viewing.lock.is_some() && page.is_zoomable;
        let mut cards = Vec::new();
        for (i, pin) in self.pins.iter().enumerate() {
            let is_alike = pin.session.settings.viewing.view.name == viewing.view.name;
            let Some(pinned) = pin.session.page.as_ref().filter(|_| is_alike) else { continue };
            for panel in page.panels.iter_mut().filter(|panel| panel.place == STAGE) {
                // The spectrum can be drawn in two planes.
                let fits =
                    |pinned: &&Panel| panel.why_empty.is_empty() && pinned.axes == panel.axes;
                if let Some(pinned) = pinned.panel(panel.id).filter(fits) {
                    underlay(panel, pinned, i, is_locked);
                }
            }
            cards.push(&pinned.card);
        }
        if let Some(pinned) = cards.last() {
            page.card.compare_with(pinned);
        }
    }
}

/// What a legend calls the pin at this place in the list.
fn name(place: usize) -> String {
    format!("pin {}", place + 1)
}

fn underlay(panel: &mut Panel, pinned: &Panel, place: usize, is_locked: bool) {
    let (figure, other) = (&mut panel.figure, &pinned.figure);
    let subjects = Vec::from_iter(other.layers().iter().filter(|layer| layer.style.tag == SUBJECT));
    let Some(first) = subjects.first().map(|layer| layer.style) else { return };
    let has_lines = subjects.iter().any(|layer| !layer.style.is_mark());
    // An axis that is dragged belongs to the zoom or to the timeline.
    let is_dragged = matches!(panel.gesture, DragEffect::Pan | DragEffect::Scrub);
    let x = if is_dragged { figure.x.clone() } else { figure.x.holding(&other.x) };
    let y = if is_locked { figure.y.clone() } else { figure.y.holding(&other.y) };
    panel.own_axes.get_or_insert_with(|| [figure.x.clone(), figure.y.clone()]);
    figure.reframe(x, y);
    let label = name(place);
    for layer in subjects {
        // Lines have the pin's look, so the marks on them can keep the ink that tells them apart.
        let style = if layer.style.is_mark() && has_lines {
            layer.style.scaled(0.8).faded(0.45).tagged(LOOKS[place].tag)
        } else {
            layer.style.like(LOOKS[place])
        };
        let name = if layer.name.is_empty() { "" } else { &label };
        figure.underlay(style.paths(layer.paths.clone()).named(name));
    }
    let style = if has_lines { LOOKS[place] } else { first.like(LOOKS[place]) };
    panel.legend.push(Legend { style, label, toggle: None });
}
