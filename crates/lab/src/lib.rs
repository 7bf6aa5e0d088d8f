//! Downwind without a screen or a clock: links, formulas, views and the session that holds them.
//!
//! Data flows one way: link → settings → run → the page and the [`Report`]. A [`Session`] is the way in.
//!
//! ```
//! use downwind_lab::{Format, Part, Session};
//!
//! let mut study = Session::open("view=convergence&p=1&ns=16,32");
//! assert!(study.finish().notices.is_empty());
//! let table = study.export(Format::Csv, Part::Main, "").unwrap();
//! assert!(table.starts_with("n,t,downwind,downwind_order"));
//! ```
//!
//! What these docs show is kept in every release. The hidden items serve the page, and may change.

// Each module imports only from those above it. `tests/lab/layers.rs` holds them to that.
mod sorting;

mod text;

mod link;

mod formula;

mod notice;

mod model;

mod catalog;

mod settings;

mod run;

mod jobs;

mod study;

mod check;

mod report;

mod page;

mod views;

mod session;

mod export;

#[cfg(fuzzing)]
#[doc(hidden)]
pub mod fuzzing;

pub use catalog::Spec;
pub use check::MAX_FILE_BYTES;
#[doc(hidden)]
pub use downwind_plot::is_unprintable;
pub use export::{ExportError, Format, Listing, Part};
pub use jobs::{Job, Outcome};
pub use notice::{Level, Notice};
pub use report::{Entry, Named, Report, Table};
pub use session::{Action, Observation, Screen, Session};
pub use settings::Bookmark;
#[doc(hidden)]
pub use text::printable;
pub use views::specs;
