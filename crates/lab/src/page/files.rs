//! The list of a check's files. It quotes the user, so nothing in it is markup.

use serde::Serialize;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub(crate) struct Files {
    pub(crate) entries: Vec<FileEntry>,
    pub(crate) warnings: Vec<String>,
    /// The setting that chooses an example, and each example's text and label.
    pub(crate) example_key: &'static str,
    pub(crate) examples: Vec<(&'static str, &'static str)>,
    /// Whether the entries are an example's, and not the user's.
    pub(crate) shows_example: bool,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub(crate) struct FileEntry {
    pub(crate) name: String,
    /// How it was read, or why it was not.
    pub(crate) text: String,
    pub(crate) is_refused: bool,
    /// Whether an earlier file of its name is checked in its place.
    pub(crate) uses_earlier: bool,
    /// The key and its new text that let it be read.
    pub(crate) mend: Option<(&'static str, String)>,
}
