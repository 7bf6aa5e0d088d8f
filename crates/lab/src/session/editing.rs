//! A user's changes to the settings, and what each brings along.

use std::mem::replace;

use super::{Session, unit};
use crate::settings::{Key, Problem, Settings, Staging};
use crate::views::{Pointer, live};

impl Session {
    pub(super) fn follow(&mut self, link: &str) {
        let before = replace(&mut self.settings, Settings::open(link));
        let (was, now) = (&before.viewing.staging, &self.settings.viewing.staging);
        let pins = (was.bookmark == now.bookmark && now.pins.is_empty()).then_some(Key::Pins);
        let kept = Staging::SCREEN.into_iter().chain(pins);
        self.pointer = None;
        self.set(&kept.map(|key| (key, &*before.form.field(key).in_force)).collect::<Vec<_>>());
    }

    /// A place on a figure as it is drawn, in fractions of the axes that its view gave it.
    pub(super) fn pointer_at(&self, figure: String, x: f64, y: f64) -> Pointer {
        let panel = self.page.as_ref().and_then(|page| page.panel(&figure));
        let (x, y) = match panel.and_then(|panel| Some((&panel.figure, panel.own_axes.as_ref()?))) {
            Some((drawn, own)) => {
                (own[0].fraction(drawn.x.value(x)), own[1].fraction(drawn.y.value(y)))
            }
            None => (x, y),
        };
        Pointer { figure, x: unit(x), y: unit(y) }
    }

    pub(super) fn pick(&mut self, pointer: &Pointer) {
        if let Some((key, text)) = (self.settings.viewing.view.pick)(&self.scene(), pointer) {
            self.edit(key, &text);
        }
    }

    /// A user's own change to one setting.
    pub(super) fn edit(&mut self, key: Key, text: &str) {
        self.settings.form.leave_link_behind();
        if Problem::KEYS.contains(&key) || key == Key::View {
            self.settings.form.set(Key::Reach, "0");
        }
        match (key, text) {
            (Key::Play, "1") => self.play(),
            (Key::Lock, "on") => {
                self.refresh();
                if let Some(axes) = self.page.as_ref().and_then(live::present_axes) {
                    self.set(&[(key, &axes.text())]);
                }
            }
            (Key::Domain, _) => {
                let before = self.settings.problem.mesh.domain();
                self.set(&[(key, text)]);
                if self.settings.problem.mesh.domain() != before {
                    self.set(&[(Key::Zoom, "all")]);
                }
            }
            (Key::View | Key::Beside, _) => self.set(&[(key, text), (Key::Only, "all")]),
            (Key::Time, _) => self.set(&[(key, text), (Key::Play, "0"), (Key::Reach, "0")]),
            (Key::End, _) => self.set(&[(key, text), (Key::Reach, "0")]),
            _ => self.set(&[(key, text)]),
        }
    }
}
