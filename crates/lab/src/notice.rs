//! What the lab tells a user about a setting.

use std::fmt;

use serde::Serialize;

use crate::text::printable;

/// How serious a notice is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Level {
    /// The value is used, but may mislead.
    Warning,
    /// The value is refused, and another stands in for it.
    Error,
}

/// A message about one key of a link. It may quote the user, so it is never markup.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Notice {
    /// How serious it is.
    pub level: Level,
    /// The key that it is about; `link` for the link as a whole.
    pub key: String,
    /// The cause, and what is allowed.
    pub text: String,
    /// A remedy that was run and seen to help, as the text of a link with just the changes.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", ts(optional))]
    pub fix: Option<String>,
}

impl Notice {
    #[doc(hidden)]
    pub fn warning(key: &str, text: String) -> Self {
        Self { level: Level::Warning, key: key.into(), text, fix: None }
    }

    pub(crate) fn error(key: &str, text: String) -> Self {
        Self { level: Level::Error, key: key.into(), text, fix: None }
    }
}

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let level = if self.level == Level::Error { "error" } else { "warning" };
        // The key and the text may quote the user, and a terminal obeys control characters.
        write!(f, "{level}: {}: {}", printable(&self.key), printable(&self.text))
    }
}
