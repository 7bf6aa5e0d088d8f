//! Fits a view's page to a class: hides what the class is to guess, and shows the chosen figures.

use crate::model::Measure;
use crate::page::{CARD, Card, MARK, PREDICTED, Page, Readout, STAGE};
use crate::views::Scene;

/// The figures that there is room for beside a lesson, in large type, and in a small frame.
const BESIDE_LESSON: usize = 2;
const PROJECTED: usize = 3;
const EMBEDDED: usize = 4;

pub(super) fn apply(scene: &Scene, page: &mut Page) {
    let viewing = &scene.settings.viewing;
    let (presentation, parts) = (&viewing.presentation, viewing.view.parts);
    let hidden = match (presentation.shows_marks, presentation.shows_predictions) {
        (true, true) => None,
        (false, true) => Some((&[MARK][..], "Radau marks")),
        (true, false) => Some((&[PREDICTED][..], "predictions")),
        (false, false) => Some((&[MARK, PREDICTED][..], "Radau marks and the predictions")),
    };
    if let Some((tags, what)) = hidden {
        conceal(page, tags, what);
        if presentation.bookmark.is_some() {
            page.headline = "Make your prediction, and then try it.".into();
        }
    }
    let figures = |most: usize| &parts[..most.min(parts.len() - 1)];
    let shown = match &presentation.only[..] {
        [] if presentation.is_embedded => figures(EMBEDDED),
        [] if presentation.bookmark.is_some() => figures(BESIDE_LESSON),
        [] if presentation.is_on_projector && parts.len() > PROJECTED + 1 => figures(PROJECTED),
        [] => {
            page.lead = parts[0];
            return;
        }
        chosen => chosen,
    };
    page.layout = layout(shown, presentation.bookmark.is_some());
    keep_only(page, shown);
    if presentation.bookmark.is_some() {
        add_lesson_readouts(scene, &mut page.card);
    }
    // The headline speaks of the main figure.
    if hidden.is_none() && !shown.contains(&parts[0]) {
        page.headline.clear();
    }
}

/// The lessons quote two values that a table of errors does not have.
fn add_lesson_readouts(scene: &Scene, card: &mut Card) {
    let maximum = card.readouts.iter().position(|row| row.label == Measure::MAX.label());
    let Some((maximum, frame)) = maximum.zip(scene.run.results.latest.as_ref()) else { return };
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
    let jump = frame.largest_jump();
    let added =
        [readout("Jump", "the largest in $U$", jump), readout("Mean of $U$", "$⟨U⟩$", frame.mass)];
    card.readouts.splice(maximum + 1..maximum + 1, added);
}

fn conceal(page: &mut Page, tags: &[&str], what: &str) {
    for panel in &mut page.panels {
        tags.iter().for_each(|tag| panel.figure.remove(tag));
        panel.legend.retain(|entry| !tags.contains(&entry.style.tag));
    }
    // The headline and the advice would give the answer away.
    page.headline = format!("Guess first: the {what} are hidden.");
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
