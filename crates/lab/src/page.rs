//! What a view shows, as plain data. It serialises for the page, but for the figures themselves.
//!
//! Text here is markup, with mathematics between dollar signs. It never holds what a user typed.

use downwind_plot::{Figure, Style};
use serde::Serialize;

/// The words and the pictures of a view.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Page {
    /// One sentence on what is happening.
    pub(crate) headline: String,
    pub(crate) panels: Vec<Panel>,
    pub(crate) readouts: Vec<Readout>,
    /// When the readouts' expected orders hold.
    pub(crate) footnote: String,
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
pub(crate) struct Panel {
    pub(crate) id: &'static str,
    /// The part of the page that holds it: the stage, or the control of that name.
    pub(crate) place: &'static str,
    pub(crate) title: String,
    pub(crate) legend: Vec<Legend>,
    pub(crate) gesture: Gesture,
    #[serde(skip)]
    pub(crate) figure: Figure,
}

impl Panel {
    pub(crate) fn new(id: &'static str, title: &str, gesture: Gesture, figure: Figure) -> Self {
        Self { id, place: "stage", title: title.into(), legend: Vec::new(), gesture, figure }
    }

    pub(crate) fn explaining(mut self, style: Style, label: &str) -> Self {
        self.legend.push(Legend { style, label: label.into(), toggle: None });
        self
    }
}

/// What dragging a figure does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Gesture {
    None,
    Pan,
    Scrub,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Legend {
    pub(crate) style: Style,
    pub(crate) label: String,
    pub(crate) toggle: Option<Toggle>,
}

/// Makes a legend's entry a checkbox.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Toggle {
    pub(crate) checked: bool,
    /// The setting that a click changes, and its text after the click.
    pub(crate) key: &'static str,
    pub(crate) text: &'static str,
}

/// One measure of the error.
#[derive(Clone, Debug, Serialize)]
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
