//! The Live view's pictures of another code's solution, with the lab's own beside it.

use super::{Live, styles};
use crate::check::Case;
use crate::model::Findings;
use crate::page::{DragEffect, Panel, SUBJECT};
use crate::views::Cache;

const YOURS: &str = "yours";

/// The solution, its error, and every cell's error.
pub(in crate::views) fn beside(case: &Case) -> Option<[Panel; 3]> {
    let (problem, [frame, labs]) = (&*case.settings.problem, case.frames());
    let own = Live {
        errors: frame.cells()?,
        settings: &case.settings,
        problem,
        viewing: &case.settings.viewing,
        run: &case.own,
        cache: &Cache::default(),
        frame,
        initial: labs,
        frame_names: [YOURS, styles::LABS],
        radau_points: &problem.radau_points(),
        rounding: case.rounding(),
        findings: Findings::of(problem, frame, case.rounding()),
    };
    let lab = Live { errors: labs.cells()?, frame: labs, ..own };
    let with_labs = |mut panel: Panel, labs: Panel| {
        let curves = labs.figure.layers().iter().filter(|layer| layer.style.tag == SUBJECT);
        let curves = curves.flat_map(|layer| layer.paths.clone());
        panel.figure.add(styles::LAB_CURVE.paths(curves.collect()).named(styles::LABS));
        panel.legend.retain(|entry| entry.toggle.is_none() && entry.style != styles::DG);
        panel.with_legend(styles::DG, YOURS).with_legend(styles::LAB_CURVE, styles::LABS)
    };
    let panels = [
        with_labs(own.solution(), lab.solution()),
        with_labs(own.error(), lab.error()),
        own.overlay(),
    ];
    let shown = |panel: &Panel| frame.has_exact || panel.id == super::SOLUTION;
    let panels = panels.map(|it| {
        if shown(&it) { it } else { Panel::empty(it.id, &it.title, "There is no exact solution.") }
    });
    Some(panels.map(|panel| Panel {
        gesture: DragEffect::None,
        grips: Vec::new(),
        rounding: Some(own.rounding),
        ..panel
    }))
}
