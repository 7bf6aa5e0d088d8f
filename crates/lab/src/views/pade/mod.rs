//! The Padé view: what one cell does to a mode, and why that is so accurate at its downwind end.

mod cell;
mod order;
mod plane;

use downwind_core::Pade;

use super::{Numbers, Pointer, Scene, SimpleForm, View, live};
use crate::catalog::{Key, ViewInfo};
use crate::model::{Problem, Task};
use crate::notice::Notice;
use crate::page::{CARD, Card, Page, Panel};
use crate::report::{DataTable, Datum, Role, Value};
use crate::text::short;

pub(super) const VIEW: View = View {
    info: ViewInfo {
        name: "pade",
        label: "Padé",
        parts: &[order::ERRORS, order::PLACE, plane::ID, cell::PDE, cell::PROPOSITION, CARD],
        ..View::BLANK.info
    },
    simple: Some(SimpleForm {
        parts: &[order::ERRORS, order::PLACE],
        layout: r#""point order" minmax(0, 1fr) / minmax(0, 1fr) minmax(0, 1fr)"#,
        preface: "A wave that passes through one cell comes out with a small error, which depends on \
            the point of the cell. Drag that point onto a Radau point, and watch the error’s line steepen.",
    }),
    periodic_values: Some(&["slope"]),
    tasks: &[Task::Present],
    numbers,
    page,
    notices,
    pick: |scene, pointer| Vec::from_iter(pick(scene, pointer)),
    ..View::BLANK
};

const LAYOUT: &str = r#""plane order point" minmax(0, 34fr) "plane order proposition" minmax(0, 32fr)
    "card pde pde" minmax(0, 34fr) / minmax(0, 11fr) minmax(0, 10fr) minmax(0, 10fr)"#;

/// From this degree on, f and g need the wider place.
const LONG: usize = 6;
const WIDE_LAYOUT: &str = r#""plane order point" minmax(0, 32fr) "plane order proposition" minmax(0, 31fr)
    "card card pde" minmax(0, 37fr) / minmax(0, 11fr) minmax(0, 10fr) minmax(0, 10fr)"#;

/// The panels that depend on p alone.
struct FixedPanels([Panel; 2]);

fn page(scene: &Scene) -> Option<Page> {
    let (problem, frame) = (&*scene.run.problem, scene.run.results.latest.as_ref()?);
    let fixed = || FixedPanels([plane::panel(problem), cell::proposition(problem.degree)]);
    let [plane, proposition] = scene.cache.get_or_make(fixed).0.clone();
    let point = order::Point::new(problem, scene.settings.viewing.xi);
    let panels = vec![
        point.errors(),
        point.place(),
        plane,
        proposition,
        cell::pde(problem, frame, scene.is_simple()),
        scene.sketch(),
    ];
    let tip = match scene.pointer {
        Some(pointer) if pointer.figure == plane::ID => plane::probe(problem, &panels[2], pointer),
        pointer => super::coordinates(pointer, &panels),
    };
    let headline = other_flux(problem).map_or_else(|| point.headline(), |other| other.1.into());
    let card = card(problem, scene.settings.viewing.presentation.shows_predictions);
    Some(Page {
        headline,
        conditions: format!(
            "{}, $ξ$ = {}",
            scene.conditions(),
            short(scene.settings.viewing.xi, 4)
        ),
        layout: if problem.degree < LONG { LAYOUT } else { WIDE_LAYOUT }.into(),
        panels,
        card,
        tip,
        ..Page::default()
    })
}

/// The setting that differs from the paper's flux, if one does, and what to say of that.
fn other_flux(problem: &Problem) -> Option<(Key, &'static str)> {
    if !problem.flux.is_upwind() {
        Some((
            Key::Bias,
            "The Padé form is the upwind flux’s, so this view shows that flux, whatever the bias.",
        ))
    } else if !problem.flux.is_galerkin() {
        Some((
            Key::Correction,
            "The Padé form belongs to η = 1 alone, so this view shows that, whatever the correction.",
        ))
    } else if problem.flux.is_leftward() {
        Some((
            Key::WaveSpeed,
            "This view shows a wave that moves to the right. For this speed, read −ξ for ξ.",
        ))
    } else {
        None
    }
}

fn notices(scene: &Scene) -> Vec<Notice> {
    let other =
        other_flux(&scene.run.problem).map(|(key, text)| Notice::warning(key.name(), text.into()));
    live::notices(scene).into_iter().chain(other).collect()
}

fn card(problem: &Problem, is_named: bool) -> Card {
    let (p, pade) = (problem.degree, Pade::<f64>::new(problem.degree));
    let name = format!(" At $ξ = 1$ that is the $[{p}/{}]$ Padé approximant of $e^z$.", p + 1);
    Card {
        paragraphs: vec![polynomial("f(z, 1)", pade.f()), polynomial("g(z)", pade.g())],
        footnote: "A mode that enters a cell at 1 is $f(z, ξ)/g(z)$ across it.".to_owned()
            + if is_named { &name } else { "" },
        ..Card::default()
    }
}

/// Each term is mathematics of its own, so that a line can break between two.
fn polynomial(name: &str, coefficients: &[f64]) -> String {
    let term = |(k, &c): (usize, &f64)| {
        let sign = match c < 0.0 {
            true => "−",
            false if k + 1 == coefficients.len() => "",
            false => "+",
        };
        let factor = if c.abs() == 1.0 && k > 0 { String::new() } else { c.abs().to_string() };
        let power = ["", "z"].get(k).map_or(format!("z^{{{k}}}"), |power| (*power).into());
        // An empty left operand gives a sign the spacing of an operation.
        let operand = if k + 1 == coefficients.len() { "" } else { "{}" };
        format!("${operand}{sign}{factor}{power}$")
    };
    let terms: Vec<String> = coefficients.iter().enumerate().rev().map(term).collect();
    format!("${name} = {{}}${}", terms.join("\u{200b}"))
}

fn pick(scene: &Scene, pointer: &Pointer) -> Option<(Key, String)> {
    Some((Key::Xi, order::picked(scene.run.problem.degree, pointer.x)))
}

fn numbers(scene: &Scene) -> Option<Numbers> {
    let pade = Pade::<f64>::new(scene.run.problem.degree);
    let scale = pade.g()[0];
    let row = |k: usize| {
        let whole = [pade.f(), pade.g()].map(|all| all.get(k).copied().unwrap_or(0.0));
        let mut row = vec![Datum::Whole(k as u32)];
        row.extend(whole.map(|c| Datum::of(Some(c / scale), Datum::Number)));
        row.extend(whole.into_iter().chain([scale]).map(Datum::Integer));
        row
    };
    let columns = [
        Role::Key.column("k", "$k$"),
        Role::Result.column("f", "$f_k/g_0$"),
        Role::Result.column("g", "$g_k/g_0$"),
        Role::Result.column("f_unscaled", "$f_k$"),
        Role::Result.column("g_unscaled", "$g_k$"),
        Role::Extra.column("scaled_by", "$g_0$"),
    ];
    let remark = "The coefficients of $z^k$ in $f(z, 1)$ and $g(z)$: first scaled to $g(0) = 1$, and \
        then unscaled.";
    let table = DataTable {
        remarks: vec![remark.into()],
        ..DataTable::new(columns, (0..pade.g().len()).map(row))
    };
    let slope = order::Point::new(&scene.run.problem, scene.settings.viewing.xi).slope();
    let slope = Value::answer("slope", "Order at $ξ$", Datum::of(Some(slope), Datum::Order));
    Some(Numbers::new(vec![slope], vec![("coefficients", table)]))
}
