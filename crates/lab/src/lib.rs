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
//! That example, and the fields of a report, work in every release. The hidden items serve the page and
//! the command, and may change.

// Each module imports only from those above it. `tests/lab/layers.rs` holds them to that.
mod slices;

mod text;

mod link;

mod formula;

mod notice;

mod model;

mod run;

mod equations;

mod catalog;

mod settings;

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

pub use export::{ExportError, Format, Part};
pub use notice::{Level, Notice};
pub use report::{Entry, Named, Report, Table};
pub use session::Session;
#[doc(hidden)]
pub use {
    catalog::Spec,
    check::MAX_FILE_BYTES,
    downwind_plot::is_unprintable,
    export::Listing,
    jobs::{Job, Outcome},
    session::{Action, Observation, Screen},
    settings::Bookmark,
    text::printable,
    views::specs,
};
