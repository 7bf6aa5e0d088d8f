//! The views. Each is a pair of functions from the settings and their run: one to the numbers of
//! the report, and one to the page.

pub(crate) mod live;

use crate::notice::Notice;
use crate::page::Page;
use crate::report::{Named, Table};
use crate::run::Run;
use crate::settings::Settings;

pub(crate) const VIEWS: &[View] = &[live::VIEW];

/// Both functions give nothing until the run has done the work that they need.
pub(crate) struct View {
    pub(crate) name: &'static str,
    pub(crate) numbers: fn(&Scene) -> Option<Numbers>,
    pub(crate) page: fn(&Scene) -> Option<Page>,
    /// What the run has to say, beyond the settings' own notices.
    pub(crate) notices: fn(&Scene) -> Vec<Notice>,
}

/// All that a view may look at.
pub(crate) struct Scene<'a> {
    pub(crate) settings: &'a Settings,
    pub(crate) run: &'a Run,
    pub(crate) memo: &'a Memo,
    pub(crate) pointer: Option<&'a Pointer>,
}

/// What views have worked out about the present run, and need not work out for each frame.
#[derive(Default)]
pub(crate) struct Memo {
    live: live::Memo,
}

/// A place on a figure, in fractions of its axes.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Pointer {
    pub(crate) figure: String,
    pub(crate) x: f64,
    pub(crate) y: f64,
}

pub(crate) struct Numbers {
    pub(crate) values: Named<Option<f64>>,
    pub(crate) tables: Named<Table>,
}
