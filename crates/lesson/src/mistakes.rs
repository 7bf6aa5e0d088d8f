//! What is wrong with a lesson. Compiling goes on past a mistake, so that an author sees them all,
//! and a preview of the rest.

use std::cell::RefCell;

use anyhow::Result;
use serde::Serialize;

/// One thing for the author to mend.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Mistake {
    /// Where it is, counted from 1.
    pub line: usize,
    /// The cause. It may quote the author, so it is never markup.
    pub text: String,
}

#[derive(Default)]
pub(crate) struct Mistakes(RefCell<Vec<Mistake>>);

impl Mistakes {
    pub(crate) fn add(&self, line: usize, text: impl Into<String>) {
        self.0.borrow_mut().push(Mistake { line, text: text.into() });
    }

    /// The value, or nothing once its failure has been noted.
    pub(crate) fn checked<T>(&self, line: usize, result: Result<T>) -> Option<T> {
        result.map_err(|fault| self.add(line, format!("{fault:#}"))).ok()
    }

    /// By their lines, each once.
    pub(crate) fn into_list(self) -> Vec<Mistake> {
        let mut list = self.0.into_inner();
        list.sort();
        list.dedup();
        list
    }
}
