//! The Paper view: its Figure 1 and Tables 1–6, computed on the spot beside the printed values.

mod numbers;
mod printed;

use downwind_plot::{Axis, Figure};
use printed::{Printed, entries, paper_link};

use super::{Scene, View, styles};
use crate::catalog::{Key, ViewInfo};
use crate::model::{InitialProjection, Rounding};
use crate::page::{CARD, Card, Cell, DragEffect, Look, Page, Panel, Sheet};
use crate::settings::Settings;
use crate::study::order_between;
use crate::text::plain;

#[rustfmt::skip]
const HIDDEN: &[Key] = &[
    Key::Quadrature, Key::BoundaryFault, Key::Flux, Key::Solution, Key::Boundary, Key::Riemann, Key::Limiter,
    Key::Window, Key::Dimension, Key::Space, Key::SpeedInY,
    Key::Degree, Key::Cells, Key::Projection, Key::InitialCondition, Key::Domain, Key::WaveSpeed, Key::Mesh,
    Key::Seed, Key::Stepper, Key::Cfl, Key::Meshes, Key::At, Key::Compare, Key::Time, Key::Play,
    Key::End, Key::Scale, Key::PlaySpeed, Key::Zoom, Key::Lock, Key::Orders, Key::Jitter, Key::Bias,
    Key::Norm, Key::Sample, Key::Refine, Key::Tolerance, Key::Scheme, Key::Correction, Key::Volume, Key::TimeStep,
];

pub(super) const VIEW: View = View {
    info: ViewInfo {
        name: "paper",
        label: "Paper",
        parts: &[FIGURE[0].0, FIGURE[1].0, FIGURE[2].0, CARD],
        hides: HIDDEN,
        ..View::BLANK.info
    },
    jobs,
    numbers: numbers::of,
    page,
    ..View::BLANK
};

const LAYOUT: &str = r#""figure1a figure1b figure1c" 19rem "card card card" minmax(0, 1fr) / minmax(0, 1fr) minmax(0, 1fr) minmax(0, 1fr)"#;

/// Each panel of Figure 1: its name, its degree, and how far it runs.
const FIGURE: [(&str, &str, &str); 3] =
    [("figure1a", "1", "2h"), ("figure1b", "2", "5h"), ("figure1c", "3", "40h")];

const NOTES: [&str; 6] = [
    "The printed values are those of N. Chalmers and L. Krivodonova, arXiv 1501.02851. The others \
     are computed here, with RK4 on [−1, 1], from sin $4πx$. Each opens its run.",
    "† In Table 3 the two downwind columns seem to have changed places.",
    "‡ The last row of Table 3 comes out 10–25% lower here, most likely from rounding in the authors’ run.",
    "§ In Table 6 the first moments at $N = 16$ are 2–3% off, for no reason that is known.",
    "To get the printed numbers: errors are domain averages, half of what the paper’s formulas \
     give. Tables 4 and 5 use sin $πx$ instead, and the Gauss rule of $p+1$ points. The \
     tables use CFL $0.15/(2p+1)$, and Figure 1 uses $0.05/(2p+1)$.",
    "In its theory: $R^−(−1)$ is $2(−1)^{p+1}$; $g$ has degree $p+1$; the time shift of Corollary 2 \
     is $h/a$; and the proof of Theorem 2 leaves a remainder of order $2p+1$.",
];

fn figure_link(settings: &Settings, degree: &str, end: &str) -> String {
    let own = [
        (Key::Degree, degree),
        (Key::Cells, "64"),
        (Key::InitialCondition, "sin(4*pi*x)"),
        (Key::Cfl, "0.05/(2p+1)"),
        (Key::End, end),
    ];
    paper_link(&settings.form, &own)
}

fn jobs(settings: &Settings) -> Vec<String> {
    let figure = FIGURE.iter().map(|(_, degree, end)| figure_link(settings, degree, end));
    figure.chain(entries().map(|entry| entry.link(&settings.form))).collect()
}

/// A printed entry, with its run's link and, once that is done, its computed value.
struct Pair {
    printed: Printed,
    link: String,
    computed: Option<f64>,
    rounding: Rounding,
}

impl Pair {
    fn all(scene: &Scene) -> Vec<Self> {
        let pair = |printed: Printed| {
            let link = printed.link(&scene.settings.form);
            let outcome = scene.queue.outcome(&link);
            let computed = outcome.and_then(|outcome| outcome.value(printed.measure));
            let rounding = outcome.map(|outcome| outcome.rounding).unwrap_or_default();
            Self { printed, link, computed, rounding }
        };
        entries().map(pair).collect()
    }

    /// The printed and the computed order, from the row above.
    fn orders(&self, all: &[Self]) -> [Option<f64>; 2] {
        let is_above = |other: &&Self| {
            other.printed.column() == self.printed.column()
                && 2 * other.printed.cells == self.printed.cells
        };
        let values: [fn(&Self) -> Option<f64>; 2] =
            [|pair| Some(pair.printed.value), |pair| pair.computed];
        values.map(|value| {
            let above = all.iter().find(is_above)?;
            Some(order_between(
                (above.printed.cells, value(above)?),
                (self.printed.cells, value(self)?),
            ))
        })
    }

    fn cells(&self, all: &[Self]) -> [Cell; 4] {
        let (sign, help) = match self.printed.note {
            "swapped" => ("†", NOTES[1]),
            "rounding" => ("‡", NOTES[2]),
            "unexplained" => ("§", NOTES[3]),
            _ => ("", ""),
        };
        let (help, look) = (plain(help), if sign.is_empty() { Look::Faint } else { Look::Marked });
        let number =
            |value: f64, digits: usize| format!("{value:.*e}", digits - 1).replace('-', "−");
        let standing = |value: f64| match self.rounding.digits_up_to(3, value) {
            0 => format!("< {}", number(self.rounding.bound(), 1)),
            digits => number(value, digits),
        };
        let [printed, computed] =
            self.orders(all).map(|order| order.map_or("–".into(), |order| format!("{order:.2}")));
        [
            Cell { help, ..Cell::new(format!("{sign}{}", number(self.printed.value, 3)), look) },
            Cell::new(printed, Look::Faint),
            Cell {
                link: self.link.clone(),
                ..Cell::new(self.computed.map_or("…".into(), standing), Look::Plain)
            },
            Cell::new(computed, Look::Strong),
        ]
    }
}

fn sheet(all: &[Pair], table: u32) -> Sheet {
    let pairs: Vec<&Pair> = all.iter().filter(|pair| pair.printed.table == table).collect();
    let rows: Vec<&[&Pair]> = pairs.chunk_by(|a, b| a.printed.cells == b.printed.cells).collect();
    let first = pairs[0].printed;
    let is_one_time = pairs.iter().all(|pair| pair.printed.at == first.at);
    let group = |pair: &&Pair| match pair.printed {
        Printed { measure, projection, .. } if is_one_time => (
            format!(
                "{} from the {} projection",
                measure.label(),
                InitialProjection::label_of(projection)
            ),
            4,
        ),
        Printed { at, .. } => (format!("Change over the period from $t = {at}$"), 4),
    };
    let kinds = rows[0].iter().flat_map(|_| ["printed", "order", "computed", "order"]);
    let row = |row: &&[&Pair]| {
        [Cell::new(row[0].printed.cells, Look::Plain)]
            .into_iter()
            .chain(row.iter().flat_map(|pair| pair.cells(all)))
            .collect()
    };
    Sheet {
        title: format!(
            "Table {table}: $p = {}${}",
            first.degree,
            if is_one_time { format!(", $t = {}$", first.at) } else { String::new() }
        ),
        heads: vec![
            [(String::new(), 1)].into_iter().chain(rows[0].iter().map(group)).collect(),
            ["$N$"].into_iter().chain(kinds).map(|head| (head.into(), 1)).collect(),
        ],
        rows: rows.iter().map(row).collect(),
    }
}

fn panel(scene: &Scene, (id, degree, end): (&'static str, &str, &str)) -> Panel {
    let title = format!("Figure 1: downwind error, $p = {degree}$, $N = 64$");
    let outcome = scene.queue.outcome(&figure_link(scene.settings, degree, end));
    let Some(curve @ [.., last]) = outcome.map(|outcome| &outcome.curve[..]) else {
        return Panel::empty(id, &title, "…");
    };
    let (low, high) =
        curve.iter().fold((f64::INFINITY, 0.0_f64), |(low, high), p| (low.min(p.1), high.max(p.1)));
    let x = Axis::linear(0.0, last.0).labelled("t / h").named("t_over_h", "$t/h$");
    let mut figure = Figure::new(x, Axis::decades(low, high).named("error", "downwind error"));
    figure.add(styles::DOWNWIND_CURVE.scaled(0.8).points(curve.to_vec()).named(&title));
    Panel::new(id, &title, DragEffect::None, figure)
}

fn page(scene: &Scene) -> Option<Page> {
    let all = Pair::all(scene);
    let agrees = |pair: &&Pair| {
        pair.computed.is_some_and(|value| (value / pair.printed.value - 1.0).abs() <= 0.01)
    };
    let headline = match all.iter().filter(agrees).count() {
        _ if !scene.queue.is_done() => "Computing the paper’s figure and its six tables…".into(),
        count => format!(
            "Of the paper’s {} entries, {count} come out within 1% when computed here. The others are marked.",
            all.len()
        ),
    };
    let panels = FIGURE.map(|part| panel(scene, part)).to_vec();
    Some(Page {
        headline,
        conditions: "$u_0$ = sin $4πx$, RK4, CFL $0.05/(2p+1)$".into(),
        layout: LAYOUT.into(),
        tip: super::coordinates(scene.pointer, &panels),
        panels,
        card: Card { sheets: (1..=6).map(|table| sheet(&all, table)).collect(), ..Card::default() },
        notes: NOTES.map(String::from).into(),
        ..Page::default()
    })
}
