//! What is shaded or marked along the domain: the window, the troubled cells and the sonic points.

use downwind_plot::{Dash, Figure, Ink, Style};

use super::Live;
use crate::catalog::Key;
use crate::model::Problem;
use crate::page::{Grip, Legend, Panel, Toggle};
use crate::text::{short, typable_to};
use crate::views::{Pointer, Scene};

const OUTSIDE: Style = Style::area(Ink::Grey).faded(0.22);
const TROUBLED: Style = Style::area(Ink::Orange).faded(0.28);
const SONIC: Style = Style::line(Ink::Purple, 1.5, Dash::Dashed);

/// The names of the window's handles.
const WHOLE: &str = "window";
const LEFT_EDGE: &str = "window-left";
const RIGHT_EDGE: &str = "window-right";

impl Live<'_> {
    /// The handles of the window, as far as they are in view.
    pub(super) fn window_grips(&self) -> Vec<Grip> {
        let Some((left, right)) = window(self.problem) else { return Vec::new() };
        let (first, last) = self.viewing.zoom;
        let grip = |id, label, from: f64, to: f64| Grip {
            id,
            label,
            x: (from - first) / (last - first),
            width: (to - from) / (last - first),
            reading: format!("{} to {}", short(left, 3), short(right, 3)),
        };
        let all = [
            grip(WHOLE, "Place of the window", left, right),
            grip(LEFT_EDGE, "Left edge of the window", left, left),
            grip(RIGHT_EDGE, "Right edge of the window", right, right),
        ];
        all.into_iter().filter(|grip| grip.x > -1e-9 && grip.x + grip.width < 1.0 + 1e-9).collect()
    }

    pub(super) fn add_regions(&self, figure: &mut Figure) {
        let (problem, (low, high)) = (self.problem, figure.y.range());
        let band = |(left, right): (f64, f64)| {
            vec![(left, low), (right, low), (right, high), (left, high)]
        };
        if problem.sampling.window.is_some() {
            let [all, inside] = [&problem.mesh, &problem.sampling.mesh].map(|mesh| mesh.domain());
            figure.add(
                OUTSIDE
                    .paths([(all.left, inside.left), (inside.right, all.right)].map(band).into()),
            );
        }
        if !self.errors.troubled.is_empty() {
            let cells = self.errors.troubled.iter().map(|&j| problem.mesh.cells()[j]);
            figure.add(TROUBLED.paths(cells.map(|cell| band((cell.left, cell.right))).collect()));
        }
        if !self.errors.sonic_points.is_empty() {
            figure.add_verticals(SONIC, self.errors.sonic_points.iter().copied());
        }
    }

    /// The legend goes by the problem and not by the frame, so that it stands still while time runs.
    pub(super) fn name_regions(&self, mut panel: Panel) -> Panel {
        let problem = self.problem;
        if problem.theory().has_sonic_points && problem.theory().has_exact_solution() {
            panel = panel.with_legend(SONIC, "sonic point");
        }
        if self.settings.kind.law().is_some_and(|law| law.limiter.is_some()) {
            panel = panel.with_legend(TROUBLED, "troubled cell");
        }
        if problem.sampling.window.is_some()
            || !problem.theory().is_modal
            || !problem.initial.is_smooth
        {
            let toggle = Toggle {
                checked: problem.sampling.window.is_some(),
                key: Key::Window.name(),
                item: String::new(),
            };
            panel.legend.push(Legend {
                style: OUTSIDE.faded(0.0),
                label: "window".into(),
                toggle: Some(toggle),
            });
        }
        panel
    }
}

fn text(scene: &Scene, left: f64, right: f64) -> String {
    let resolution =
        scene.run.problem.h().min(scene.run.problem.mesh.domain().length() / 100.0) / 2.0;
    format!("{}:{}", typable_to(left, resolution), typable_to(right, resolution))
}

/// The text of a window over two fifths of the domain, where the largest error is least.
pub(crate) fn quiet_window(scene: &Scene) -> String {
    let (mesh, frame) = (&scene.run.problem.mesh, scene.run.results.latest.as_ref());
    let (count, width) = (mesh.cells().len(), (2 * mesh.cells().len()).div_ceil(5));
    let errors = frame.and_then(|frame| frame.cells()).map_or(&[][..], |errors| &errors.cells);
    let largest = |first: usize| {
        errors.iter().skip(first).take(width).map(|it| it.high.max(-it.low)).fold(0.0, f64::max)
    };
    let firsts = (0..=count - width).step_by(count.div_ceil(64));
    let first = firsts.min_by(|&a, &b| largest(a).total_cmp(&largest(b))).unwrap_or(0);
    text(scene, mesh.cells()[first].left, mesh.cells()[first + width - 1].right)
}

/// The window as far as it lies in the domain.
fn window(problem: &Problem) -> Option<(f64, f64)> {
    let domain = problem.mesh.domain();
    problem.sampling.window.map(|(left, right)| (left.max(domain.left), right.min(domain.right)))
}

/// Moves the handle that the pointer holds: one edge of the window, or all of it by its left edge.
pub(super) fn drag_window(scene: &Scene, pointer: &Pointer) -> Option<(Key, String)> {
    let (problem, (first, last)) = (&scene.run.problem, scene.settings.viewing.zoom);
    let ((left, right), domain) = (window(problem)?, problem.mesh.domain());
    let x = first + pointer.x * (last - first);
    // A narrower window could hold no cell's centre.
    let least = 1.5 * problem.mesh.cells().iter().fold(0.0, |most, cell| cell.width.max(most));
    let (left, right) = match pointer.figure.as_str() {
        LEFT_EDGE => (x.min(right - least), right),
        RIGHT_EDGE => (left, x.max(left + least)),
        WHOLE => {
            let moved = x.min(domain.right - (right - left));
            (moved, moved + (right - left))
        }
        _ => return None,
    };
    Some((Key::Window, text(scene, left, right)))
}
