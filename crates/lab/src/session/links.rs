//! The links to a session's state.

use super::Session;
use crate::settings::{Key, Staging};

impl Session {
    /// The link to the present state.
    pub fn link(&self) -> String {
        self.settings.link()
    }

    /// The link to hand on: it opens paused on the present frame, on a screen of any kind.
    pub fn still_link(&self) -> String {
        self.paused_link(|key| !Staging::SCREEN.contains(&key))
    }

    /// The same, for a frame in another page.
    #[doc(hidden)]
    pub fn embedded_link(&self) -> String {
        format!("{}&{}=1", self.still_link(), Key::Embed.spec().name)
    }

    pub(super) fn paused_link(&self, wanted: impl Fn(Key) -> bool) -> String {
        self.settings.form.link(self.settings.viewing.playing && !self.is_playing(), wanted)
    }
}
