//! The views. Each is a few functions of the settings and their run.

mod convergence;
pub(crate) mod live;
mod modes;
mod pade;
mod paper;
mod sketch;
mod styles;

use std::cell::OnceCell;

use downwind_plot::{Axis, Point};

use crate::IS_WHOLE;
use crate::board::Board;
use crate::data_table::{DataTable, Value};
use crate::notice::Notice;
use crate::page::{Page, Panel};
use crate::report::Findings;
use crate::run::{Run, Task};
use crate::settings::{Key, Settings};
use crate::study::Advice;
use crate::text::short;

pub(crate) const VIEWS: &[View] = &[
    live::VIEW,
    later(modes::VIEW),
    later(pade::VIEW),
    later(convergence::VIEW),
    later(paper::VIEW),
];

/// A view that only the whole module can show.
const fn later(view: View) -> View {
    if IS_WHOLE { view } else { View { name: view.name, ..View::TIMED } }
}

pub(crate) struct View {
    pub(crate) name: &'static str,
    /// The names of its figures and its card, the most telling first.
    pub(crate) parts: &'static [&'static str],
    /// The work that it needs of the run, the most urgent first.
    pub(crate) tasks: &'static [Task],
    /// The links of the other runs that it needs.
    pub(crate) jobs: fn(&Settings) -> Vec<String>,
    /// Whether those runs are a convergence study, which gets advice.
    pub(crate) is_study: bool,
    /// The settings that have no bearing on it.
    pub(crate) hides: &'static [Key],
    /// Nothing until that work is done.
    pub(crate) numbers: fn(&Scene) -> Option<Numbers>,
    /// Nothing until that work is done.
    pub(crate) page: fn(&Scene) -> Option<Page>,
    /// What it has to say, beyond the settings' own notices.
    pub(crate) notices: fn(&Scene) -> Vec<Notice>,
    /// The setting that a pick on a figure or a knob changes, and its new text.
    pub(crate) pick: fn(&Scene, &Pointer) -> Option<(Key, String)>,
}

impl View {
    /// What a view of one run in time starts from.
    const TIMED: Self = Self {
        name: "",
        parts: &[],
        tasks: &[],
        jobs: |_| Vec::new(),
        is_study: false,
        hides: &[Key::Meshes, Key::At, Key::Compare],
        numbers: |_| None,
        page: |_| None,
        notices: |_| Vec::new(),
        pick: |_, _| None,
    };

    pub(crate) fn has_time(&self) -> bool {
        !self.hides.contains(&Key::Time)
    }

    pub(crate) fn shows_transient(&self) -> bool {
        self.tasks.contains(&Task::History)
    }
}

/// All that a view may look at.
pub(crate) struct Scene<'a> {
    pub(crate) settings: &'a Settings,
    pub(crate) run: &'a Run,
    pub(crate) board: &'a Board,
    /// The advice on a study, once its remedies have been tried.
    pub(crate) advice: Option<&'a Advice>,
    pub(crate) memo: &'a Memo,
    pub(crate) pointer: Option<&'a Pointer>,
}

impl Scene<'_> {
    /// The degree and the mesh, as markup for an exported figure.
    fn conditions(&self) -> String {
        format!("$p$ = {}, $N$ = {}", self.run.problem.degree, self.run.problem.cells())
    }

    /// The small picture of the projection.
    fn sketch(&self) -> Panel {
        self.memo.sketch.get_or_init(|| sketch::panel(&self.run.problem)).clone()
    }
}

/// What views have worked out about the present run, and need not work out for each frame.
#[derive(Default)]
pub(crate) struct Memo {
    sketch: OnceCell<Panel>,
    live: live::Memo,
    modes: modes::Memo,
    pade: pade::Memo,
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
    pub(crate) findings: Findings,
}

impl Numbers {
    fn new(values: Vec<Value>, tables: Vec<(&'static str, DataTable)>) -> Self {
        Self { findings: Findings { values, tables }, ..Self::default() }
    }
}

/// Rows of a name and a value, for the pointer.
type Tip = Vec<(String, String)>;

/// The axis of the reference cell.
fn xi_axis() -> Axis {
    Axis::linear(-1.0, 1.0).labelled("ξ").named("xi", "$ξ$")
}

/// The graph of `f` over the reference cell.
fn over_cell(f: impl Fn(f64) -> f64) -> Vec<Point> {
    (-60..=60)
        .map(|i| libm::sin(f64::from(i) * std::f64::consts::PI / 120.0))
        .map(|xi| (xi, f(xi)))
        .collect()
}

/// The largest |y|.
fn height<'a>(points: impl IntoIterator<Item = &'a Point>) -> f64 {
    points.into_iter().fold(0.0, |most, point| point.1.abs().max(most))
}

/// Where the pointer is, for a figure that has nothing better to say.
fn coordinates(pointer: Option<&Pointer>, panels: &[Panel]) -> Tip {
    let under = |pointer: &Pointer| {
        let panel =
            panels.iter().find(|panel| panel.id == pointer.figure && panel.excuse.is_empty())?;
        let (x, y) = (panel.figure.x.value(pointer.x), panel.figure.y.value(pointer.y));
        let [across, up] = [&panel.figure.x, &panel.figure.y].map(|axis| axis.title().to_owned());
        Some(vec![(across, short(x, 3)), (up, short(y, 3))])
    };
    pointer.and_then(under).unwrap_or_default()
}
