//! What a view is, what it is given, and what it gives.

use super::cache::Cache;
use super::sketch;
use crate::catalog::{Key, ViewInfo};
use crate::check::Check;
use crate::jobs::JobQueue;
use crate::model::Task;
use crate::notice::Notice;
use crate::page::{Page, Panel};
use crate::report::{Contents, DataTable, Value};
use crate::run::Run;
use crate::settings::Settings;
use crate::study::Advice;

pub(crate) struct View {
    /// What the settings know of it.
    pub(crate) info: ViewInfo,
    /// How it looks with `detail=simple`, unless that is how it always looks.
    pub(crate) simple: Option<SimpleForm>,
    /// The names of its values, if it applies only to advection at one speed round a periodic domain.
    pub(crate) periodic_values: Option<&'static [&'static str]>,
    /// The work that it needs of the run, the most urgent first.
    pub(crate) tasks: &'static [Task],
    /// The links of the other runs that it needs.
    pub(crate) jobs: fn(&Settings) -> Vec<String>,
    /// Its part of the report, or nothing until its work is done.
    pub(crate) numbers: fn(&Scene) -> Option<Numbers>,
    /// Its words and figures, or nothing until there is something to show.
    pub(crate) page: fn(&Scene) -> Option<Page>,
    /// What it has to say, beyond the settings' own notices.
    pub(crate) notices: fn(&Scene) -> Vec<Notice>,
    /// The settings that a pick on a figure, a knob or a handle changes, with their new texts.
    pub(crate) pick: fn(&Scene, &Pointer) -> Vec<(Key, String)>,
}

/// A view for a newcomer.
pub(crate) struct SimpleForm {
    /// The parts that it keeps, the most telling first, and their CSS grid template.
    pub(crate) parts: &'static [&'static str],
    pub(crate) layout: &'static str,
    /// Two sentences: what the view is about, and which picture to watch.
    pub(crate) preface: &'static str,
}

impl View {
    /// A view of one run that shows nothing. A real view takes from it what it does not define.
    pub(super) const BLANK: Self = Self {
        info: ViewInfo { shows_transient: false, ..ViewInfo::ONE_RUN },
        simple: None,
        periodic_values: None,
        tasks: &[],
        jobs: |_| Vec::new(),
        numbers: |_| None,
        page: |_| None,
        notices: |_| Vec::new(),
        pick: |_, _| Vec::new(),
    };
}

/// All that a view may look at.
pub(crate) struct Scene<'a> {
    pub(crate) settings: &'a Settings,
    pub(crate) run: &'a Run,
    pub(crate) queue: &'a JobQueue,
    /// The advice on a study, once its remedies have been tried.
    pub(crate) advice: Option<&'a Advice>,
    pub(crate) check: &'a Check,
    /// What the views have worked out about this run.
    pub(crate) cache: &'a Cache,
    pub(crate) pointer: Option<&'a Pointer>,
}

impl Scene<'_> {
    /// Whether the figures leave out what a newcomer has no words for.
    pub(super) fn is_simple(&self) -> bool {
        self.settings.viewing.presentation.is_simple
    }

    /// The degree and the mesh, as markup for an exported figure.
    pub(super) fn conditions(&self) -> String {
        format!("$p$ = {}, $N$ = {}", self.run.problem.degree, self.run.problem.cells())
    }

    /// The small picture of the projection.
    pub(super) fn sketch(&self) -> Panel {
        struct Sketch(Panel);
        let problem = &self.run.problem;
        let panel = self.cache.get_or_make(|| Sketch(sketch::panel(problem))).0.clone();
        if self.is_simple() {
            Panel { title: problem.projection.gist.into(), ..panel }
        } else {
            panel
        }
    }
}

/// A place on a figure, in fractions of its axes.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Pointer {
    pub(crate) figure: String,
    pub(crate) x: f64,
    pub(crate) y: f64,
}

#[derive(Default)]
pub(crate) struct Numbers {
    /// Notices that the page shows in its own way.
    pub(crate) remarks: Vec<Notice>,
    /// The texts that the view goes by in place of the user's.
    pub(crate) own_settings: Vec<(Key, &'static str)>,
    pub(crate) contents: Contents,
}

impl Numbers {
    pub(super) fn new(values: Vec<Value>, tables: Vec<(&'static str, DataTable)>) -> Self {
        Self { contents: Contents { values, tables, verdict: None }, ..Self::default() }
    }
}
