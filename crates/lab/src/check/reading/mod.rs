//! From the text of a file to the solution that it holds.
//!
//! [`lines`] and [`table`] find the numbers, however they were saved, and need no settings. [`layouts`] lists the
//! ways in which those may be laid out, and [`forms`] takes each for a solution of the stated problem. [`fields`]
//! does so for each field of a system.

mod doubts;
mod fields;
mod forms;
mod header;
mod layouts;
mod lines;
mod number;
mod points;
mod table;

pub(super) use fields::readings;
pub(super) use forms::{Held, Submission};
pub(super) use layouts::Reading;
pub(super) use number::{Arithmetic, is_binary_fraction};
pub(super) use table::Table;

use crate::catalog::Key;

/// Why a file cannot be checked.
#[derive(Clone, Debug)]
pub(crate) struct Fault {
    line: Option<usize>,
    /// Plain text, which may quote the file.
    cause: String,
    /// The setting's new text that lets the file be read.
    pub(crate) mend: Option<(Key, String)>,
}

impl Fault {
    pub(super) fn new(cause: impl Into<String>) -> Self {
        Self { line: None, cause: cause.into(), mend: None }
    }

    fn at(line: usize, cause: impl Into<String>) -> Self {
        Self { line: Some(line), ..Self::new(cause) }
    }

    fn mended_by(self, key: Key, text: Option<impl ToString>) -> Self {
        Self { mend: text.map(|text| (key, text.to_string())), ..self }
    }

    /// Puts one more sentence after the cause.
    pub(super) fn add(&mut self, sentence: &str) {
        self.cause = format!("{} {sentence}", self.cause);
    }

    pub(crate) fn text(&self) -> String {
        self.line.map(|line| format!("Line {line}: ")).unwrap_or_default() + &self.cause
    }
}

/// "1 row", "3 rows".
fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", crate::text::grouped(count as u64), if count == 1 { "" } else { "s" })
}
