//! A user's changes to the settings, and what each brings along.

use std::mem::replace;

use super::{Session, clamp_fraction};
use crate::catalog::Key;
use crate::model::Measure;
use crate::page::CARD;
use crate::settings::{Form, Presentation};
use crate::views::{Pointer, live};

impl Session {
    pub(super) fn follow_link(&mut self, link: &str) {
        let opened = self.settings.reopened(link);
        let before = replace(&mut self.settings, opened);
        let was = &before.viewing.presentation;
        let is_to_view = self.settings.viewing.presentation.bookmark.is_none();
        if was.bookmark.is_some() && is_to_view {
            self.put_beside_lesson(&before.form);
        }
        let now = &self.settings.viewing.presentation;
        let [lesson_before, lesson_now] =
            [was, now].map(|it| it.bookmark.as_ref().map(|bookmark| &bookmark.lesson));
        let has_markdown = self.settings.form.field(Key::Markdown).in_force != "none";
        let is_same_lesson = lesson_before == lesson_now && !has_markdown;
        let [step_before, step_now] =
            [&before, &self.settings].map(|it| &it.form.field(Key::Step).in_force);
        let is_same_step = is_same_lesson && (now.bookmark.is_none() || step_before == step_now);
        let kept = [
            (Key::Pins, is_same_step && now.pins.is_empty()),
            (Key::Caption, is_same_step && !is_to_view && now.caption.is_empty()),
            (Key::Detail, is_to_view && was.is_simple),
            (Key::Markdown, is_same_lesson),
        ];
        let kept = kept.into_iter().filter_map(|(key, is_kept)| is_kept.then_some(key));
        self.keep(&before.form, Presentation::SCREEN.into_iter().chain(kept));
    }

    pub(super) fn visit(&mut self, link: &str) {
        let opened = self.settings.reopened(link);
        let before = replace(&mut self.settings, opened);
        self.keep(&before.form, Presentation::SCREEN.into_iter());
    }

    /// Ends the opening of a link, by giving some keys the texts that they had before it.
    fn keep(&mut self, before: &Form, keys: impl Iterator<Item = Key>) {
        self.pointer = None;
        self.set(&Vec::from_iter(keys.map(|key| (key, &*before.field(key).in_force))));
    }

    /// Shows the present view, with its numbers, beside the step that `lesson` has open.
    fn put_beside_lesson(&mut self, lesson: &Form) {
        let view = self.settings.viewing.view;
        let figures = format!("{},{CARD}", view.parts.first().unwrap_or(&CARD));
        let kept = [
            Key::View,
            Key::Lesson,
            Key::Step,
            Key::Measures,
            Key::Marks,
            Key::Predictions,
            Key::Orders,
        ]
        .map(|key| (key, &*lesson.field(key).in_force));
        self.settings
            .set(&[&kept[..], &[(Key::Beside, view.name), (Key::Only, &figures)]].concat());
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
        Pointer { figure, x: clamp_fraction(x), y: clamp_fraction(y) }
    }

    pub(super) fn pick(&mut self, pointer: &Pointer) {
        let changes = (self.view().pick)(&self.scene(), pointer);
        // The two speeds of the wind change at once, since one may have to be 0 only when the other is not.
        if let Some(((key, text), others)) = changes.split_last() {
            others.iter().for_each(|(key, text)| self.settings.form.set(*key, text));
            self.edit(*key, text);
        }
    }

    /// Gives the check a file, by its text or by the cause for which it has none.
    pub(super) fn add_file(&mut self, name: String, text: Result<&str, &str>) {
        self.check.add(name, text);
        self.set(&[(Key::Example, Key::Example.default_text())]);
    }

    pub(super) fn adopt_suspect(&mut self) {
        let verdict = self.check.examination().and_then(|it| it.verdict.as_ref());
        let Some(changes) = verdict.and_then(|it| Some(it.suspects.first()?.changes.clone()))
        else {
            return;
        };
        self.check.note_repetition(&self.settings, &changes);
        self.set(&Vec::from_iter(changes.iter().map(|(key, text)| (*key, &**text))));
    }

    pub(super) fn reveal(&mut self, is_wanted: impl Fn(Key) -> bool) {
        let keys = [Key::Marks, Key::Predictions, Key::Orders].into_iter();
        self.set(&Vec::from_iter(keys.filter(|&key| is_wanted(key)).map(|key| (key, "1"))));
    }

    /// Changes one item of a list. A list whose default is not `none` keeps its last item.
    pub(super) fn include(&mut self, key: Key, item: &str, is_included: bool) {
        // A window and a cut are no lists, but have a checkbox like the items of one.
        if key == Key::Window {
            let text = if is_included {
                live::quiet_window(&self.scene())
            } else {
                key.default_text().into()
            };
            return self.edit(key, &text);
        }
        if key == Key::Cut {
            let text = live::plane::turned_cut(&self.scene(), is_included);
            return text.into_iter().for_each(|text| self.edit(key, &text));
        }
        let text = match key {
            // An equation may have other measures by default than the setting's text says.
            Key::Measures => {
                Vec::from_iter(self.settings.viewing.study.measures.iter().map(|it| it.name()))
                    .join(",")
            }
            _ => self.settings.form.field(key).in_force.clone(),
        };
        // In 2D, the cell averages stand in a study's list for the period.
        let is_stand_in = key == Key::Measures
            && item == "moment0"
            && !self.settings.problem.has_measure(Measure::PERIOD);
        let dropped = [item, "none", if is_stand_in { "period" } else { item }];
        let others = text.split(',').filter(|other| !dropped.contains(other));
        match Vec::from_iter(others.chain(is_included.then_some(item))).join(",") {
            list if !list.is_empty() => self.edit(key, &list),
            _ if key.default_text() == "none" => self.edit(key, "none"),
            _ => {}
        }
    }

    /// A user's own change to one setting.
    pub(super) fn edit(&mut self, key: Key, text: &str) {
        self.settings.form.clear_link_errors();
        if Key::OF_PROBLEM.contains(&key) || key == Key::View {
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
            (Key::Dimension, _) => self.change_dimension(text),
            (Key::Domain, _) => {
                let before = self.settings.problem.mesh.domain();
                self.set(&[(key, text)]);
                if self.settings.problem.mesh.domain() != before {
                    self.set(&[(Key::Zoom, "all"), (Key::ZoomInY, "all"), (Key::Window, "all")]);
                }
            }
            (Key::View | Key::Beside, _) => {
                self.settings.set(&[(key, text), (Key::Only, "all")]);
                // A check is of the code's final time, which only the user knows.
                let asks = self.settings.viewing.view.is_check && self.is_time_incidental;
                self.set(if asks { &[(Key::Time, "0"), (Key::Play, "0")] } else { &[] });
            }
            (Key::Time, _) => self.set(&[(key, text), (Key::Play, "0"), (Key::Reach, "0")]),
            (Key::Cfl, _) => self.set(&[(key, text), (Key::TimeStep, "auto")]),
            (Key::End, _) => self.set(&[(key, text), (Key::Reach, "0")]),
            _ => self.set(&[(key, text)]),
        }
    }
}
