//! The Live view: the solution at one time, its error, and how that error came to be.

mod along;
mod headline;
mod history;
mod numbers;
mod overlay;
mod probe;
mod readouts;
mod scales;

use std::cell::OnceCell;

use downwind_core::radau_points;
use downwind_plot::{Layer, Style};
pub(crate) use history::ID as HISTORY;

use super::{Scene, View, styles};
use crate::IS_WHOLE;
use crate::notice::Notice;
use crate::page::{CARD, Legend, Page, Panel, Toggle};
use crate::precision::Rounding;
use crate::run::{Frame, Run, Task};
use crate::settings::{Curves, Key, Lock, Problem, Viewing};
use crate::text::short;

pub(super) const VIEW: View = View {
    name: "live",
    parts: &[overlay::ID, along::ERROR, history::ID, along::SOLUTION, CARD],
    tasks: &[Task::Present, Task::Start, Task::History],
    numbers: numbers::of,
    page,
    notices,
    ..View::TIMED
};

const LAYOUT: &str = r#""solution overlay" minmax(0, 26fr) "error overlay" minmax(0, 32fr)
    "history card" minmax(0, 42fr) / minmax(0, 60fr) minmax(36rem, 40fr)"#;

#[derive(Default)]
pub(super) struct Memo {
    ghost: OnceCell<Vec<Layer>>,
    radau: OnceCell<Vec<f64>>,
}

/// What the parts of this view draw from.
struct Live<'a> {
    problem: &'a Problem,
    viewing: &'a Viewing,
    run: &'a Run,
    memo: &'a Memo,
    frame: &'a Frame,
    start: &'a Frame,
    /// The roots of R⁻.
    radau: &'a [f64],
    /// Errors of this size are rounding.
    rounding: Rounding,
}

impl Live<'_> {
    /// An entry of a legend; with a `switch`, one that shows and hides its curves.
    fn legend(&self, style: Style, label: &str, switch: Option<Curves>) -> Legend {
        let (curves, key) = (self.viewing.curves, Key::Show.spec().name);
        let toggle = |switch| Toggle {
            checked: curves.has(switch),
            key,
            text: curves.toggled(switch).text(),
        };
        Legend { style, label: label.into(), toggle: switch.map(toggle) }
    }
}

fn page(scene: &Scene) -> Option<Page> {
    let (problem, memo, frame) =
        (&*scene.run.problem, &scene.memo.live, scene.run.results.latest.as_ref()?);
    let live = Live {
        problem,
        viewing: &scene.settings.viewing,
        run: scene.run,
        memo,
        frame,
        start: scene.run.results.start.as_ref()?,
        radau: memo.radau.get_or_init(|| radau_points(problem.degree)),
        rounding: scene.run.rounding(frame.state.time),
    };
    let mut panels = vec![live.solution(), live.error(), live.overlay(), live.history()];
    panels.iter_mut().for_each(|panel| panel.rounding = Some(live.rounding));
    let tip = match scene.pointer {
        Some(pointer) if IS_WHOLE => live.probe(pointer, &mut panels),
        _ => Vec::new(),
    };
    panels.push(scene.sketch());
    let (headline, card) = (live.headline(), live.card());
    Some(Page {
        headline,
        conditions: scene.conditions(),
        layout: LAYOUT.into(),
        is_zoomable: true,
        panels,
        card,
        tip,
        ..Page::default()
    })
}

/// The ranges that the vertical axes of a page have now.
pub(crate) fn present_axes(page: &Page) -> Option<Lock> {
    let range = |id| page.panel(id).map(|panel| panel.figure.y.range());
    Some(Lock {
        solution: range(along::SOLUTION)?,
        error: range(along::ERROR)?,
        history: range(history::ID)?,
    })
}

/// A draft has no errors in time. An empty figure would only flash, so the last one stays.
pub(crate) fn keep_history(draft: &mut Page, before: &Page) {
    let empty = draft.panels.iter_mut().find(|panel| panel.id == history::ID);
    if let Some((empty, kept)) = empty.zip(before.panel(history::ID)) {
        *empty = Panel { place: empty.place, ..kept.clone() };
    }
}

pub(super) fn notices(scene: &Scene) -> Vec<Notice> {
    let stopped = scene.run.present().filter(|frame| frame.state.blew_up);
    let notice = |frame: &Frame| {
        let text = format!(
            "The solution blew up, and the run stopped at t = {}. Lower cfl.",
            short(frame.state.time, 4)
        );
        Notice::warning(Key::Cfl.spec().name, text)
    };
    let mut notices: Vec<_> = stopped.map(notice).into_iter().collect();
    let rest = scene.run.present().and_then(|frame| frame.nonphysical).unwrap_or(0.0);
    if scene.run.problem.is_physical
        && stopped.is_none()
        && rest > 1e-9 * scene.run.problem.data.profile.amplitude()
    {
        let text = "The data has a wave of two cells, at θ = π, where two modes tie for physical. The \
            start keeps half of it, so a non-physical part is left. An odd or a larger n avoids that.";
        notices.push(Notice::warning(Key::Projection.spec().name, text.into()));
    }
    if scene.settings.viewing.curves.has(Curves::PARTS) && !scene.run.problem.is_uniform {
        let text = "The three parts of the error need a uniform mesh, and are left out.";
        notices.push(Notice::warning(Key::Mesh.spec().name, text.into()));
    }
    notices
}
