//! The links to a session's state.

use super::Session;
use crate::catalog::Key;
use crate::notice::Level;
use crate::settings::Presentation;
use crate::views::specs;

impl Session {
    /// The link to the present state.
    pub fn link(&self) -> String {
        self.settings.link()
    }

    /// The link to hand on: it opens paused on the present frame, on a screen of any kind.
    pub fn still_link(&self) -> String {
        self.paused_link(|key| !Presentation::SCREEN.contains(&key))
    }

    /// The same, for a frame in another page.
    #[doc(hidden)]
    pub fn embedded_link(&self) -> String {
        format!("{}&{}=1", self.still_link(), Key::Embed.name())
    }

    /// What the link leaves out: each key whose typed text is refused, with that text.
    #[doc(hidden)]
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
