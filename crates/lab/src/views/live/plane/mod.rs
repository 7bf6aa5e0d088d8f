//! The Live view in 2D: the solution and its error as heat maps, and the wells that open in the error.
//! The errors against time and the table are those of the view in 1D.

mod cut;
mod headline;
mod maps;
mod numbers;
mod probe;
mod wells;
mod wind;

use std::rc::Rc;

pub(crate) use cut::{ID as CUT, turned_cut};
use downwind_core::{NumericalFlux, Plane, PlaneError, Space};

use super::{Live, energy, history, overlay, profiles};
use crate::catalog::{Key, ViewInfo};
use crate::equations::Advection2d;
use crate::model::{Curves, ErrorMap, Frame};
use crate::notice::Notice;
use crate::page::{CARD, Page};
use crate::views::{Pointer, Scene, SimpleForm, View};

pub(in crate::views) const VIEW: View = View {
    info: ViewInfo {
        parts: &[overlay::ID, profiles::ERROR, history::ID, profiles::SOLUTION, cut::ID, CARD],
        extras: &[energy::ID],
        ..super::VIEW.info
    },
    simple: Some(SimpleForm {
        parts: &[overlay::ID, profiles::ERROR, history::ID, profiles::SOLUTION],
        layout: r#""solution error overlay" minmax(0, 3fr) "history history overlay" minmax(0, 2fr) / minmax(0, 5fr) minmax(0, 5fr) minmax(0, 7fr)"#,
        preface: "In 2D, the error over a cell is a landscape. Watch “Every cell’s error”: dark wells \
                  open where the lines cross, and one in the corner that the wind blows toward.",
    }),
    numbers: numbers::of,
    page,
    notices,
    pick,
    ..super::VIEW
};

const LAYOUT: &str = r#""solution error overlay" minmax(0, 58fr) "history cut card" minmax(0, 42fr) / minmax(0, 1fr) minmax(0, 1fr) minmax(0, 1.2fr)"#;

/// What the figures of the plane draw from.
struct PlaneView<'a> {
    live: Live<'a, ErrorMap>,
    planar: &'a Advection2d,
    error: &'a PlaneError,
    lines: &'a Lines,
}

/// For x and for y: the flux, and its marks. They are known before any frame is.
struct Lines {
    fluxes: [NumericalFlux; 2],
    radau_points: [Vec<f64>; 2],
}

impl Lines {
    fn of(scene: &Scene) -> Option<Rc<Self>> {
        let (degree, flux) = (scene.run.problem.degree, scene.run.problem.flux);
        let fluxes = scene.settings.kind.plane()?.wind.map(|speed| flux.for_speed(speed));
        Some(scene.cache.get_or_make(|| Self {
            fluxes,
            radau_points: fluxes.map(|it| it.radau_points(degree)),
        }))
    }
}

/// Calls `draw` with the view of the latest frame, if there is one.
fn with_view<T>(scene: &Scene, draw: impl FnOnce(PlaneView) -> T) -> Option<T> {
    let lines = Lines::of(scene)?;
    let live = Live::of(scene, &lines.radau_points[0], Frame::map)?;
    let error = &live.errors.values;
    Some(draw(PlaneView { live, planar: scene.settings.kind.plane()?, error, lines: &lines }))
}

fn page(scene: &Scene) -> Option<Page> {
    with_view(scene, |view| {
        let live = &view.live;
        let mut panels =
            vec![view.solution(), view.error_map(), view.wells(), live.history(), view.cut_panel()];
        panels.iter_mut().for_each(|panel| panel.rounding = Some(live.rounding));
        let tip = scene.pointer.map(|pointer| view.probe(pointer, &mut panels)).unwrap_or_default();
        let tip =
            if tip.is_empty() { crate::views::coordinates(scene.pointer, &panels) } else { tip };
        panels.extend(live.wants(energy::ID, Curves::ENERGY).then(|| live.energy()));
        panels.push(scene.sketch());
        let [a, b] = view.planar.wind.map(|speed| crate::text::short(speed, 4));
        Page {
            headline: view.headline(),
            conditions: format!(
                "${}$, {}, $a$ = {a}, $b$ = {b}",
                if view.planar.space == Space::Q { "Q" } else { "P" },
                scene.conditions()
            ),
            layout: LAYOUT.into(),
            stand_ins: live.viewing.curves.has(Curves::ENERGY).then_some([energy::ID; 2]),
            is_zoomable: true,
            panels,
            card: live.card(),
            tip,
            ..Page::default()
        }
    })
}

fn notices(scene: &Scene) -> Vec<Notice> {
    let viewing = &scene.settings.viewing;
    let is_of_line = |it: &&(&str, Curves)| {
        !Curves::RADAU.with(Curves::L2).with(Curves::ENERGY).with(Curves::EIGENVALUES).has(it.1)
    };
    let curves = Curves::NAMES.iter().filter(is_of_line).filter(|it| viewing.curves.has(it.1));
    let figures = viewing
        .presentation
        .only
        .iter()
        .filter(|id| !VIEW.info.parts.contains(id) && !VIEW.info.extras.contains(id));
    let left_out = |(key, name): (Key, &str)| {
        Notice::warning(
            key.name(),
            format!("“{name}” is made for one dimension, and is left out with dim=2."),
        )
    };
    let all = curves.map(|it| (Key::Curves, it.0)).chain(figures.map(|&id| (Key::Only, id)));
    super::notices(scene).into_iter().chain(all.map(left_out)).collect()
}

fn pick(scene: &Scene, pointer: &Pointer) -> Vec<(Key, String)> {
    match (&*pointer.figure, scene.settings.kind.plane()) {
        (wind::HANDLE, Some(planar)) => wind::turned(planar, pointer),
        (cut::KNOB, _) => Vec::from_iter(cut::moved(scene, pointer.x)),
        _ => Vec::new(),
    }
}

/// The mark within `reach` of a reference coordinate, or else that coordinate.
fn snapped(radau_points: &[f64], xi: f64, reach: f64) -> f64 {
    let nearest =
        radau_points.iter().copied().min_by(|a, b| (a - xi).abs().total_cmp(&(b - xi).abs()));
    nearest.filter(|mark| (mark - xi).abs() < reach).unwrap_or(xi.clamp(-1.0, 1.0))
}

impl PlaneView<'_> {
    /// The share of its pixels that a heat map has along each side. One that moves needs fewer.
    fn sharpness(&self) -> f64 {
        if self.live.viewing.playing { 0.625 } else { 1.0 }
    }

    /// The core's operator, which knows how a solution is laid out.
    fn operator(&self) -> Plane<f64> {
        self.planar.plane(self.live.problem, self.live.problem.mesh.clone())
    }

    /// The reference coordinates of the downwind corner.
    fn corner(&self) -> (f64, f64) {
        (self.lines.fluxes[0].downwind_end(), self.lines.fluxes[1].downwind_end())
    }

    /// What a legend calls the lines of the Radau points.
    fn lines_name(&self) -> &'static str {
        if self.lines.fluxes[0].is_upwind() && self.lines.fluxes[0].is_galerkin() {
            "Radau lines"
        } else {
            "roots of $R$"
        }
    }
}
