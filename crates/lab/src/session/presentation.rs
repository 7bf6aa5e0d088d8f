//! Fits a view's page to a class: hides what the class is to guess, and shows the chosen figures.

use crate::model::Measure;
use crate::page::{CARD, Card, MARK, PREDICTED, Page, Readout, STAGE};
use crate::settings::Presentation;
use crate::views::{Scene, View};

/// The figures that there is room for beside a lesson, in large type, and in a small frame.
pub(super) const BESIDE_LESSON: usize = 2;
const PROJECTED: usize = 3;
const EMBEDDED: usize = 4;

pub(super) fn apply(scene: &Scene, view: &View, page: &mut Page) {
    let viewing = &scene.settings.viewing;
    let presentation = &viewing.presentation;
    let simple = view.simple.as_ref().filter(|_| presentation.is_simple);
    let is_in_lesson = presentation.bookmark.is_some();
    let usual = simple.map_or(view.info.parts, |simple| simple.parts);
    let mut main = page.stand_ins.map_or(vec![usual[0]], Vec::from);
    main.dedup();
    let parts = &[&main, &usual[1..]].concat()[..];
    let has_figures = page.panels.iter().any(|panel| panel.place == STAGE);
    let is_2d = scene.run.problem.dimensions() > 1;
    // Some figures that `only` can name are not there for every equation.
    let is_there = |id: &&str| view.info.parts.contains(id) || view.info.extras.contains(id);
    let chosen = match &Vec::from_iter(presentation.only.iter().copied().filter(is_there))[..] {
        _ if !has_figures => vec![CARD],
        [] if !page.parts.is_empty() => page.parts.into(),
        // A check is of no use without its files.
        [] if page.card.files.is_some()
            && (is_in_lesson || presentation.is_embedded || presentation.is_on_projector) =>
        {
            vec![parts[0], CARD]
        }
        [] if presentation.is_embedded => first_figures(parts, EMBEDDED),
        [] if is_in_lesson => first_figures(parts, BESIDE_LESSON),
        [] if presentation.is_on_projector && simple.is_none() && parts.len() > PROJECTED + 1 => {
            first_figures(parts, PROJECTED)
        }
        only => only.to_vec(),
    };
    if !chosen.is_empty() {
        page.layout = match chosen[..] {
            // A lesson's table has a few rows, and leaves the rest of the height to its figure.
            [figure, CARD] if is_in_lesson && simple.is_some() => {
                format!(r#""{figure}" minmax(0, 1fr) "{CARD}" fit-content(50%) / minmax(0, 1fr)"#)
            }
            // A heat map is square, and would leave most of a wide row empty.
            [first, second] if is_2d && !is_in_lesson && view.info.has_time() => {
                format!(r#""{first} {second}" minmax(0, 1fr) / minmax(0, 1fr) minmax(0, 1fr)"#)
            }
            _ => layout(&chosen, is_in_lesson),
        };
    } else if let Some(simple) = simple {
        page.layout = simple.layout.into();
        // A lecturer's sentence takes the place of the lab's, and what is hidden is not pointed to.
        let is_open = presentation.shows_marks && presentation.shows_predictions;
        if is_open && presentation.caption.is_empty() {
            page.preface = simple.preface;
        }
    }
    if let Some([first, second]) = page.stand_ins.filter(|_| chosen.is_empty()) {
        // The main figure spans several rows, of which the second stand-in takes the top one.
        page.layout =
            page.layout.replacen(usual[0], "?", 1).replace(usual[0], first).replace('?', second);
    }
    let shown = if chosen.is_empty() { parts } else { &chosen };
    keep_only(page, shown);
    // The headline speaks of the main figure.
    if !shown.contains(&parts[0]) && has_figures && page.parts.is_empty() {
        page.headline.clear();
    }
    if is_in_lesson && presentation.is_simple && !viewing.view.is_check {
        // The lesson says what happens, and only in words that it has taught.
        page.headline.clear();
        page.card.advice.clear();
    } else if is_in_lesson {
        add_lesson_readouts(scene, &mut page.card);
    }
    conceal(page, presentation);
}

/// The most telling of a view's parts, but for its card.
pub(super) fn first_figures(parts: &[&'static str], most: usize) -> Vec<&'static str> {
    parts.iter().copied().filter(|&part| part != CARD).take(most).collect()
}

/// The lessons quote two values that a table of errors does not have.
fn add_lesson_readouts(scene: &Scene, card: &mut Card) {
    let maximum = card.readouts.iter().position(|row| row.label == Measure::MAX.label());
    let Some((maximum, frame)) = maximum.zip(scene.run.results.latest.as_ref()) else { return };
    let Some(jump) = frame.cells().map(|errors| errors.largest_jump()) else { return };
    let rounding = scene.run.rounding(frame.state.time);
    // With a pin, the column of definitions holds the pin's values.
    let is_pinned = !scene.settings.viewing.presentation.pins.is_empty();
    let readout = |label: &str, definition: &str, value: f64| Readout {
        label: label.into(),
        definition: if is_pinned { "–" } else { definition }.into(),
        value: rounding.shown(value),
        hidden: rounding.digits(value) == 0,
        order: "–".into(),
        ..Readout::default()
    };
    let added =
        [readout("Jump", "the largest in $U$", jump), readout("Mean of $U$", "$⟨U⟩$", frame.mass)];
    card.readouts.splice(maximum + 1..maximum + 1, added);
}

/// Takes away what the class is to guess or to compute.
fn conceal(page: &mut Page, presentation: &Presentation) {
    let Presentation { shows_marks, shows_predictions, shows_orders, .. } = *presentation;
    let tags = [(MARK, shows_marks), (PREDICTED, shows_predictions && shows_orders)];
    for (tag, _) in tags.into_iter().filter(|(_, is_shown)| !is_shown) {
        for panel in &mut page.panels {
            panel.figure.remove(tag);
            panel.legend.retain(|entry| entry.style.tag != tag);
        }
    }
    let is_in_lesson = presentation.bookmark.is_some();
    // The headline and the advice would give the answer away.
    let headline = match (shows_marks, shows_predictions, shows_orders) {
        (true, true, true) => return,
        (.., false) => "The orders are hidden: work them out from the errors on two meshes.",
        (false, true, _) if is_in_lesson && presentation.is_simple => "",
        _ if is_in_lesson => "Make your prediction, and then try it.",
        (false, true, _) => "Guess first: the Radau points are hidden.",
        (true, false, _) => "Guess first: the predictions are hidden.",
        (false, false, _) => "Guess first: the Radau points and the predictions are hidden.",
    };
    page.headline = headline.into();
    page.card.advice.clear();
}

/// Up to three parts in one column, or the first of them beside the others; more in two columns.
fn layout(parts: &[&str], is_narrow: bool) -> String {
    let (rows, left): (Vec<[&str; 2]>, _) = match *parts {
        [first, second, third] if !is_narrow => (vec![[first, second], [first, third]], 2),
        [_, _, _, _, ..] => (parts.chunks(2).map(|row| [row[0], row[row.len() - 1]]).collect(), 3),
        _ => (parts.iter().map(|&part| [part; 2]).collect(), 3),
    };
    let rows: String = rows.iter().map(|[a, b]| format!("\"{a} {b}\" minmax(0, 1fr) ")).collect();
    format!("{rows}/ minmax(0, {left}fr) minmax(0, 3fr)")
}

fn keep_only(page: &mut Page, parts: &[&'static str]) {
    page.lead = parts.iter().find(|&&part| part != CARD).unwrap_or(&CARD);
    page.card.is_hidden = !parts.contains(&CARD);
    for panel in page.panels.iter_mut().filter(|panel| panel.place == STAGE) {
        if !parts.contains(&panel.id) {
            panel.place = "";
        }
    }
}
