//! What is shaded or marked along the domain: the window, the troubled cells and the sonic points.

use downwind_plot::{Dash, Figure, Ink, Style};

use super::{Live, profiles};
use crate::catalog::Key;
use crate::page::{Legend, Panel, Toggle};
use crate::text::typable_to;
use crate::views::{Pointer, Scene};

const OUTSIDE: Style = Style::area(Ink::Grey).faded(0.22);
const TROUBLED: Style = Style::area(Ink::Orange).faded(0.28);
const SONIC: Style = Style::line(Ink::Purple, 1.5, Dash::Dashed);

impl Live<'_> {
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

/// Moves the nearer edge of the window to the pointer, or the whole window if its middle is nearer.
pub(super) fn drag_window(scene: &Scene, pointer: &Pointer) -> Option<(Key, String)> {
    let (problem, (first, last)) = (&scene.run.problem, scene.settings.viewing.zoom);
    let (left, right) = problem.sampling.window.filter(|_| pointer.figure == profiles::SOLUTION)?;
    let (x, domain) = (first + pointer.x * (last - first), problem.mesh.domain());
    let (left, right) = (left.max(domain.left), right.min(domain.right));
    // A narrower window could hold no cell's centre.
    let widest = problem.mesh.cells().iter().fold(0.0, |most, cell| cell.width.max(most));
    let (width, least) = (right - left, 1.5 * widest);
    let (left, right) = match (x - left) / width {
        ..0.25 => (x.min(right - least), right),
        0.75.. => (left, x.max(left + least)),
        _ => {
            let left = (x - width / 2.0).min(domain.right - width).max(domain.left);
            (left, left + width)
        }
    };
    Some((Key::Window, text(scene, left, right)))
}
