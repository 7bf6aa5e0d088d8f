//! The links to a session's state.

use super::Session;
use crate::catalog::Key;
use crate::notice::Level;
use crate::settings::{Bookmark, Presentation};
use crate::views::specs;

#[doc(hidden)]
impl Session {
    /// The link to the present state.
    pub fn link(&self) -> String {
        self.settings.link()
    }

    /// The link to hand on: it opens paused on the present frame, on a screen of any kind.
    pub fn still_link(&self) -> String {
        self.paused_link(|key| !Presentation::SCREEN.contains(&key))
    }

    /// The same for a file's foot, where a lesson's whole text has no place.
    pub(crate) fn file_link(&self) -> String {
        self.paused_link(|key| !Presentation::SCREEN.contains(&key) && key != Key::Markdown)
    }

    /// The same, for a frame in another page.
    pub fn embedded_link(&self) -> String {
        format!("{}&{}=1", self.still_link(), Key::Embed.name())
    }

    /// The place in the lessons that the link names, in the Lessons view.
    pub fn bookmark(&self) -> Option<&Bookmark> {
        self.settings.viewing.presentation.bookmark.as_ref()
    }

    /// Whether the link says no more than a place in the lessons, and so leaves it to that step how
    /// the lab is set.
    pub fn only_names_step(&self) -> bool {
        let is_free = |key| match key {
            Key::Time => self.is_playing(),
            Key::View
            | Key::Lesson
            | Key::Step
            | Key::Markdown
            | Key::Caption
            | Key::Play
            | Key::Detail => true,
            _ => Presentation::SCREEN.contains(&key),
        };
        let is_default = |key: Key| self.settings.form.field(key).in_force == key.default_text();
        specs().iter().all(|spec| is_free(spec.key) || is_default(spec.key))
    }

    /// What the link leaves out: each key whose typed text is refused, with that text.
    pub fn refused(&self) -> Vec<(&'static str, &str)> {
        let fields = specs().iter().map(|spec| (spec.name, self.settings.form.field(spec.key)));
        let refused = fields.filter(|(_, field)| {
            field.notice.as_ref().is_some_and(|notice| notice.level == Level::Error)
        });
        refused.map(|(name, field)| (name, &*field.typed)).collect()
    }

    pub(super) fn paused_link(&self, wanted: impl Fn(Key) -> bool) -> String {
        self.settings.form.link(self.settings.viewing.playing && !self.is_playing(), wanted)
    }
}
