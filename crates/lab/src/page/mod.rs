//! What a view shows, as plain data. It serialises for the page, but for the figures themselves.
//!
//! Text here is markup, with mathematics between dollar signs. It never holds what a user typed.

mod files;
pub(crate) mod off_scale;

use downwind_plot::{Axis, Figure, Style};
pub(crate) use files::{FileEntry, Files};
use serde::Serialize;

use crate::model::Rounding;

/// The name of the card among a view's parts.
pub(crate) const CARD: &str = "card";
/// The place of the figures that do not belong to a control.
pub(crate) const STAGE: &str = "stage";

/// The tag of what a figure is about, which is what a pin keeps.
pub(crate) const SUBJECT: &str = "subject";
/// The tag of what gives the Radau points away.
pub(crate) const MARK: &str = "mark";
/// The tag of what the theory predicts.
pub(crate) const PREDICTED: &str = "predicted";

/// The words and the pictures of a view.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub(crate) struct Page {
    /// One sentence on what is happening.
    pub(crate) headline: String,
    /// In the simple form, two sentences on what the view is about and where to look.
    pub(crate) preface: &'static str,
    /// What its figures are of, for a figure that is exported and so stands alone.
    #[serde(skip)]
    pub(crate) conditions: String,
    /// A CSS grid template, whose areas are the panels' names and `card`.
    pub(crate) layout: String,
    /// Two figures that take the place of the view's main one, the more telling first.
    #[serde(skip)]
    pub(crate) stand_ins: Option<[&'static str; 2]>,
    /// The parts that it shows in place of the view's usual ones, if it has no use for those.
    #[serde(skip)]
    pub(crate) parts: &'static [&'static str],
    /// The panel that a small screen shows first.
    pub(crate) lead: &'static str,
    /// Whether zoom and the lock on the axes apply.
    pub(crate) is_zoomable: bool,
    pub(crate) panels: Vec<Panel>,
    pub(crate) card: Card,
    /// Paragraphs for under the controls.
    pub(crate) notes: Vec<String>,
    /// The values under the pointer.
    pub(crate) tip: Vec<(String, String)>,
}

impl Page {
    pub(crate) fn panel(&self, id: &str) -> Option<&Panel> {
        self.panels.iter().find(|panel| panel.id == id)
    }
}

/// A figure with its caption.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub(crate) struct Panel {
    pub(crate) id: &'static str,
    /// The part of the page that holds it: the stage, the control of that name, or none.
    pub(crate) place: &'static str,
    pub(crate) title: String,
    /// What its horizontal and vertical axes show, for the page to explain.
    pub(crate) axes: [&'static str; 2],
    pub(crate) legend: Vec<Legend>,
    pub(crate) gesture: DragEffect,
    pub(crate) knob: Option<Knob>,
    pub(crate) handle: Option<Handle>,
    pub(crate) grips: Vec<Grip>,
    /// Why the figure is empty, if it is.
    pub(crate) why_empty: &'static str,
    #[serde(skip)]
    pub(crate) figure: Figure,
    /// The rounding in the figure's vertical values, if they are errors.
    #[serde(skip)]
    pub(crate) rounding: Option<Rounding>,
    /// The axes that the view gave the figure, if they have since grown to hold a pin.
    #[serde(skip)]
    pub(crate) own_axes: Option<[Axis; 2]>,
}

impl Panel {
    pub(crate) fn new(id: &'static str, title: &str, gesture: DragEffect, figure: Figure) -> Self {
        Self {
            id,
            place: STAGE,
            title: title.into(),
            axes: [figure.x.title(), figure.y.title()],
            legend: Vec::new(),
            gesture,
            knob: None,
            handle: None,
            grips: Vec::new(),
            why_empty: "",
            figure,
            rounding: None,
            own_axes: None,
        }
    }

    pub(crate) fn with_legend(mut self, style: Style, label: &str) -> Self {
        self.legend.push(Legend { style, label: label.into(), toggle: None });
        self
    }

    /// A panel with no figure, and the reason for that.
    pub(crate) fn empty(id: &'static str, title: &str, why_empty: &'static str) -> Self {
        let nothing = Figure::sketch(Axis::linear(0.0, 1.0), Axis::linear(0.0, 1.0));
        Self { why_empty, ..Self::new(id, title, DragEffect::None, nothing) }
    }
}

/// A slider that belongs to a figure. Turning it is a pick on the knob's own name.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub(crate) struct Knob {
    pub(crate) id: &'static str,
    pub(crate) label: &'static str,
    /// It has the positions 0…steps.
    pub(crate) steps: usize,
    pub(crate) position: usize,
    pub(crate) reading: String,
}

/// A point of a figure that can be turned about its middle. Moving it is a pick on the handle's own name.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub(crate) struct Handle {
    pub(crate) id: &'static str,
    pub(crate) label: &'static str,
    /// Its place, in fractions of the axes.
    pub(crate) x: f64,
    pub(crate) y: f64,
    pub(crate) reading: String,
}

/// An upright edge or band of a figure that can be slid sideways. Sliding it is a pick on its own name, at
/// the new place of its left side.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub(crate) struct Grip {
    pub(crate) id: &'static str,
    pub(crate) label: &'static str,
    /// Its left side and its width, in fractions of the axis.
    pub(crate) x: f64,
    pub(crate) width: f64,
    pub(crate) reading: String,
}

/// The numbers and formulas beside the figures.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub(crate) struct Card {
    pub(crate) is_hidden: bool,
    /// The headings of the readouts' columns.
    pub(crate) heads: Vec<&'static str>,
    pub(crate) readouts: Vec<Readout>,
    pub(crate) advice: Vec<Note>,
    pub(crate) sheets: Vec<Sheet>,
    pub(crate) paragraphs: Vec<String>,
    /// In a check, the list of its files.
    pub(crate) files: Option<Files>,
    pub(crate) footnote: String,
}

impl Card {
    /// Shows the readouts of another card in place of the definitions.
    pub(crate) fn compare_with(&mut self, pinned: &Self) {
        if let Some(head) = self.heads.get_mut(1) {
            *head = "Last pin";
        }
        for readout in &mut self.readouts {
            let same = pinned.readouts.iter().find(|other| other.label == readout.label);
            readout.definition = same.map_or("–".into(), |other| other.value.clone());
        }
    }
}

/// What dragging a figure does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub(crate) enum DragEffect {
    None,
    Pan,
    /// It pans both ways.
    Roam,
    Scrub,
    Pick,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub(crate) struct Legend {
    pub(crate) style: Style,
    pub(crate) label: String,
    pub(crate) toggle: Option<Toggle>,
}

/// Makes a legend's entry a checkbox.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub(crate) struct Toggle {
    pub(crate) checked: bool,
    /// The setting that holds a list, and the item of it that the checkbox stands for.
    pub(crate) key: &'static str,
    pub(crate) item: String,
}

/// One number, with what it means.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub(crate) struct Readout {
    pub(crate) label: String,
    pub(crate) definition: String,
    /// The definition in words.
    pub(crate) help: String,
    pub(crate) value: String,
    /// Whether rounding hides the value.
    pub(crate) hidden: bool,
    pub(crate) order: String,
}

/// A note on a study: what is wrong, and the changes that were seen to mend it, if any were.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub(crate) struct Note {
    pub(crate) cause: String,
    /// Each a key and its new text. They are shown as text, not as markup.
    pub(crate) changes: Vec<(&'static str, String)>,
    /// What the changes were seen to do.
    pub(crate) effect: String,
    /// In a check, the words on the button that adopts the first suspect. Any other button lists its changes.
    pub(crate) action: Option<&'static str>,
}

/// A table, laid out to be read.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub(crate) struct Sheet {
    pub(crate) title: String,
    /// Rows of headings, each with the number of columns that it spans.
    pub(crate) heads: Vec<Vec<(String, usize)>>,
    pub(crate) rows: Vec<Vec<Cell>>,
}

#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub(crate) struct Cell {
    pub(crate) text: String,
    pub(crate) look: Look,
    /// What a click opens, if anything.
    pub(crate) link: String,
    /// Plain text, for the pointer.
    pub(crate) help: String,
}

impl Cell {
    pub(crate) fn new(text: impl ToString, look: Look) -> Self {
        Self { text: text.to_string(), look, ..Self::default() }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub(crate) enum Look {
    #[default]
    Plain,
    /// An order, or the like.
    Strong,
    /// Not a result: rounding, or a value from elsewhere.
    Faint,
    /// Not what was expected.
    Marked,
}
