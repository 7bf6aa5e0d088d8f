//! The Live view: the solution at one time, its error, and how that error came to be.

mod along;
mod headline;
mod history;
mod overlay;
mod probe;
mod readouts;
mod scales;
mod sketch;
mod styles;

use std::cell::OnceCell;

use downwind_core::radau_points;
use downwind_plot::Layer;

use super::{Numbers, Scene, View};
use crate::notice::Notice;
use crate::page::{Page, Panel};
use crate::report::{Entry, Table, finite};
use crate::run::{Frame, Run};
use crate::settings::{Key, Lock, Problem, Viewing};
use crate::text::short;

pub(super) const VIEW: View = View { name: "live", numbers, page, notices };

#[derive(Default)]
pub(super) struct Memo {
    ghost: OnceCell<Vec<Layer>>,
    sketch: OnceCell<Panel>,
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
    rounding: f64,
}

fn page(scene: &Scene) -> Option<Page> {
    let (problem, memo, frame) = (&*scene.run.problem, &scene.memo.live, scene.run.latest()?);
    let live = Live {
        problem,
        viewing: &scene.settings.viewing,
        run: scene.run,
        memo,
        frame,
        start: scene.run.start()?,
        radau: memo.radau.get_or_init(|| radau_points(problem.degree)),
        rounding: problem.rounding(frame.state.time),
    };
    let mut panels = vec![live.solution(), live.error(), live.overlay(), live.history()];
    let tip = scene.pointer.map(|pointer| live.probe(pointer, &mut panels)).unwrap_or_default();
    panels.push(memo.sketch.get_or_init(|| sketch::panel(problem)).clone());
    let (headline, readouts, footnote) = (live.headline(), live.readouts(), live.footnote());
    Some(Page { headline, panels, readouts, footnote, tip })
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

fn numbers(scene: &Scene) -> Option<Numbers> {
    let (problem, frame) = (&*scene.run.problem, scene.run.present()?);
    let (solution, measures) = (&frame.state.solution, &frame.measures);
    let named = [
        ("t", frame.state.time),
        ("h", problem.h()),
        ("dt", problem.dt),
        ("mass", solution.mass(&problem.mesh)),
        ("downwind", measures.downwind),
        ("radau", measures.radau),
        ("l1", measures.l1),
        ("l2", measures.l2),
        ("max", measures.max),
    ];
    let moments = measures.moments.iter().enumerate().map(|(m, &v)| (format!("moment{m}"), v));
    let values = named.into_iter().map(|(name, value)| (name.into(), value)).chain(moments);

    let coefficients = (0..=problem.degree).map(|k| format!("c{k}"));
    let columns =
        ["j", "left", "right"].into_iter().map(String::from).chain(coefficients).collect();
    let rows = problem.mesh.cells().iter().enumerate().map(|(j, cell)| {
        let numbers = [cell.left, cell.right].into_iter().chain(solution.cell(j).iter().copied());
        [Entry::Whole(j as u32)].into_iter().chain(numbers.map(Entry::from)).collect()
    });
    Some(Numbers {
        values: values.map(|(name, value)| (name, finite(value))).collect(),
        tables: [("cells", Table { columns, rows: rows.collect() })].into_iter().collect(),
    })
}

fn notices(scene: &Scene) -> Vec<Notice> {
    let stopped = scene.run.present().filter(|frame| frame.state.blew_up);
    let notice = |frame: &Frame| {
        let text = format!(
            "The solution blew up, and the run stopped at t = {}. Lower cfl, or take a stepper \
             of higher order.",
            short(frame.state.time, 4)
        );
        Notice::warning(Key::Cfl.spec().name, text)
    };
    stopped.map(notice).into_iter().collect()
}
