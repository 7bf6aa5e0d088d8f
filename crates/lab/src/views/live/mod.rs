//! The Live view: the solution at one time, its error, and how that error came to be.

mod basis;
mod beside;
mod characteristics;
mod derivative;
pub(crate) mod diffusion;
mod energy;
mod filter;
mod headline;
mod history;
mod law;
mod notices;
mod numbers;
mod overlay;
pub(crate) mod plane;
mod probe;
mod profiles;
mod readouts;
mod regions;
mod scales;
pub(crate) mod waves;

pub(super) use beside::beside;
use downwind_core::CellError;
use downwind_plot::Style;
pub(crate) use history::ID as HISTORY;
pub(super) use notices::{notices, notices_of_exact};
pub(super) use overlay::ID as OVERLAY;
pub(super) use profiles::{ERROR, SOLUTION};
pub(crate) use regions::quiet_window;

use super::{Cache, Scene, SimpleForm, View, styles};
use crate::catalog::{Key, ViewInfo};
use crate::model::{CellErrors, Curves, Findings, Frame, Problem, Rounding, Task};
use crate::page::{CARD, Legend, Page, Panel, Toggle};
use crate::run::Run;
use crate::settings::{Lock, Settings, Viewing};

pub(super) const VIEW: View = View {
    info: ViewInfo {
        parts: &[overlay::ID, profiles::ERROR, history::ID, profiles::SOLUTION, CARD],
        extras: &[
            basis::LEGENDRE,
            basis::TERMS,
            filter::FILTERED,
            filter::KERNEL,
            derivative::ID,
            characteristics::ID,
            energy::ID,
            plane::CUT,
            diffusion::ERROR,
            diffusion::OVERLAY,
        ],
        ..ViewInfo::ONE_RUN
    },
    simple: Some(SimpleForm {
        parts: &[overlay::ID, profiles::ERROR, history::ID, profiles::SOLUTION],
        layout: r#""solution overlay" minmax(0, 1fr) "error overlay" minmax(0, 1fr)
            "history overlay" minmax(0, 1fr) / minmax(0, 1fr) minmax(0, 1fr)"#,
        preface: "The discontinuous Galerkin method is far more accurate at a few points of each cell \
            than anywhere else, and that is called superconvergence. Watch “Every cell’s error”: as \
            the wave moves, all its curves come to cross zero at the Radau points.",
    }),
    tasks: &[Task::Present, Task::Postprocess, Task::Initial, Task::History],
    numbers: numbers::of,
    page,
    notices,
    pick: |scene, pointer| Vec::from_iter(regions::drag_window(scene, pointer)),
    ..View::BLANK
};

const LAYOUT: &str = r#""solution overlay" minmax(0, 26fr) "error overlay" minmax(0, 32fr)
    "history card" minmax(0, 42fr) / minmax(0, 60fr) minmax(36rem, 40fr)"#;

/// The roots of R in the cell, for the cache.
struct RadauPoints(Vec<f64>);

/// What the parts of this view draw from. The `errors` are curves on the cells, or in 2D a map.
struct Live<'a, E = CellErrors> {
    errors: &'a E,
    settings: &'a Settings,
    problem: &'a Problem,
    viewing: &'a Viewing,
    run: &'a Run,
    cache: &'a Cache,
    frame: &'a Frame,
    /// The frame at t = 0.
    initial: &'a Frame,
    /// What a legend calls those two frames.
    frame_names: [&'static str; 2],
    /// The roots of R in the cell. For the upwind flux they are the Radau points.
    radau_points: &'a [f64],
    /// Errors of this size are rounding.
    rounding: Rounding,
    findings: Findings,
}

impl<'a, E> Live<'a, E> {
    /// The view of a run's latest frame, once there is one.
    fn of(
        scene: &Scene<'a>,
        radau_points: &'a [f64],
        errors: fn(&Frame) -> Option<&E>,
    ) -> Option<Self> {
        let frame = scene.run.results.latest.as_ref()?;
        let rounding = scene.run.rounding(frame.state.time);
        Some(Self {
            errors: errors(frame)?,
            settings: scene.settings,
            problem: &scene.run.problem,
            viewing: &scene.settings.viewing,
            run: scene.run,
            cache: scene.cache,
            frame,
            initial: scene.run.results.initial.as_ref()?,
            frame_names: ["now", "$t = 0$"],
            radau_points,
            rounding,
            findings: Findings::of(&scene.run.problem, frame, rounding),
        })
    }

    fn is_simple(&self) -> bool {
        self.viewing.presentation.is_simple
    }

    /// The places in `radau_points` of all but the downwind end, which has a mark of its own.
    fn inner_radau_points(&self) -> impl Iterator<Item = usize> {
        let end = self.problem.flux.downwind_end::<f64>();
        (0..self.radau_points.len()).filter(move |&k| self.radau_points[k] != end)
    }

    /// The coordinate in a cell of the point ξ, counted as if the wave there moved as the problem's flux says.
    fn mirrored(&self, cell: &CellError, xi: f64) -> f64 {
        if cell.flux == self.problem.flux { xi } else { -xi }
    }

    /// Whether a figure is drawn that comes with these curves, or that `only` asks for.
    fn wants(&self, id: &str, curves: Curves) -> bool {
        self.viewing.curves.has(curves) || self.viewing.presentation.only.contains(&id)
    }

    /// The filter, the derivative and the energy have figures of their own, which share the key picture's place.
    /// So do the characteristics, where they are more than parallel lines and no window is being studied.
    fn stand_ins(&self) -> Option<[&'static str; 2]> {
        let has_room = self.problem.sampling.window.is_none();
        match [Curves::SIAC, Curves::DERIVATIVE, Curves::ENERGY]
            .map(|it| self.viewing.curves.has(it))
        {
            [false, false, false] => (self.problem.theory().speed_varies && has_room)
                .then_some([overlay::ID, characteristics::ID]),
            [false, false, true] => Some([energy::ID, overlay::ID]),
            [true, false, false] => Some([filter::FILTERED, filter::KERNEL]),
            [true, false, true] => Some([filter::FILTERED, energy::ID]),
            [false, true, false] => Some([derivative::ID, overlay::ID]),
            [false, true, true] => Some([derivative::ID, energy::ID]),
            [true, true, _] => Some([filter::FILTERED, derivative::ID]),
        }
    }

    /// An entry of a legend; with a `switch`, one that shows and hides its curves.
    fn legend(&self, style: Style, label: &str, switch: Option<Curves>) -> Legend {
        let (curves, key) = (self.viewing.curves, Key::Curves.name());
        let toggle = |switch| Toggle { checked: curves.has(switch), key, item: switch.text() };
        Legend { style, label: label.into(), toggle: switch.map(toggle) }
    }
}

fn page(scene: &Scene) -> Option<Page> {
    let (problem, frame) = (&*scene.run.problem, scene.run.results.latest.as_ref()?);
    let roots = scene.cache.get_or_make(|| RadauPoints(problem.radau_points()));
    let live = Live::of(scene, &roots.0, Frame::cells)?;
    let mut panels = vec![live.solution(), live.error(), live.overlay(), live.history()];
    panels.iter_mut().for_each(|panel| panel.rounding = Some(live.rounding));
    let tip = scene.pointer.map(|pointer| live.probe(pointer, &mut panels)).unwrap_or_default();
    panels.extend(live.basis_panels());
    panels.extend(live.filter_panels(scene.pointer));
    panels.extend(live.wants(derivative::ID, Curves::DERIVATIVE).then(|| live.derivative()));
    panels.extend(live.wants(energy::ID, Curves::ENERGY).then(|| live.energy()));
    let cut = live.viewing.presentation.only.contains(&plane::CUT);
    panels.extend(cut.then(|| Panel::empty(plane::CUT, "A cut", "A cut is for 2D.")));
    panels.extend(live.gradient_panels());
    let wants_characteristics = problem.theory().speed_varies
        || live.viewing.presentation.only.contains(&characteristics::ID);
    panels.extend(wants_characteristics.then(|| live.characteristics()));
    let of_errors = [
        profiles::ERROR,
        overlay::ID,
        filter::FILTERED,
        derivative::ID,
        diffusion::ERROR,
        diffusion::OVERLAY,
    ];
    for panel in panels.iter_mut().filter(|panel| !frame.has_exact && of_errors.contains(&panel.id))
    {
        *panel =
            Panel::empty(panel.id, &panel.title, "There is no exact solution to measure against.");
    }
    let has_no_errors = !problem.theory().has_exact_solution();
    // The energy's checkbox is with the errors in time, unless there are none.
    panels[0].legend.extend(has_no_errors.then(|| live.energy_switch()));
    let tip = if tip.is_empty() { super::coordinates(scene.pointer, &panels) } else { tip };
    panels.push(scene.sketch());
    let (headline, card) = (live.headline(), live.card());
    Some(Page {
        headline,
        conditions: scene.conditions(),
        layout: LAYOUT.into(),
        stand_ins: live.stand_ins().filter(|_| !has_no_errors),
        parts: match (has_no_errors, live.viewing.curves.has(Curves::ENERGY)) {
            (false, _) => &[],
            (true, false) if problem.theory().diffusion().is_some() => &[profiles::SOLUTION, CARD],
            (true, false) => &[profiles::SOLUTION, characteristics::ID, CARD],
            (true, true) => &[profiles::SOLUTION, energy::ID, CARD],
        },
        is_zoomable: true,
        panels,
        card,
        tip,
        ..Page::default()
    })
}

/// The ranges that the vertical axes of a page have now, or the colours of its heat maps.
pub(crate) fn present_axes(page: &Page) -> Option<Lock> {
    let range = |id| {
        let figure = &page.panel(id)?.figure;
        Some(figure.image.as_ref().map_or(&figure.y, |image| &image.scale).range())
    };
    Some(Lock {
        solution: range(profiles::SOLUTION)?,
        // A cut has the whole axis of the error, of which a heat map colours only a part.
        error: if page.panel(profiles::ERROR)?.figure.image.is_some() {
            range(plane::CUT)?
        } else {
            range(profiles::ERROR)?
        },
        history: range(history::ID)?,
    })
}
