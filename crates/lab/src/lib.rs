//! Downwind without a screen or a clock: links, formulas, views and the session that holds them.
//!
//! Data flows one way: link → settings → run → the page and the [`Report`]. A [`Session`] is the way in.
//!
//! What these docs show is kept in every release. The hidden items serve the page, and may change.

mod board;
mod cost;
mod data_table;
mod export;
mod formula;
#[cfg(fuzzing)]
#[doc(hidden)]
pub mod fuzzing;
mod jobs;
mod link;
mod measure;
mod notice;
mod off_scale;
mod page;
mod precision;
mod report;
mod run;
mod session;
mod settings;
mod significance;
mod study;
mod text;
mod timeline;
mod views;

pub use export::{ExportError, Format, Listing, Part};
pub use jobs::{Job, Outcome};
pub use notice::{Level, Notice};
pub use report::{Entry, Named, Report, Table};
pub use session::{Action, Screen, Session};
pub use settings::{Spec, specs};

/// False in the small module that draws the page's first picture while the whole one loads. What is
/// behind this constant is left out of it, and [`Session::is_served`] says when that is missed.
const IS_WHOLE: bool = cfg!(feature = "whole");
