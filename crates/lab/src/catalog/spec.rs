//! How a setting is described to people: in its control, and in help.

use serde::Serialize;

use super::key::Key;

/// One setting. It serialises, for the page to build a control from.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Spec {
    #[serde(skip)]
    pub(crate) key: Key,
    /// Its key in a link.
    pub name: &'static str,
    /// Markup, with mathematics between dollar signs.
    pub(crate) label: &'static str,
    /// What it means, in a sentence or two.
    pub help: &'static str,
    /// The values that it takes, in a phrase.
    pub allowed: &'static str,
    /// Its value when a link leaves it out.
    pub default: &'static str,
    /// The part of the page that holds its control.
    pub(crate) place: &'static str,
    pub(crate) widget: Widget,
}

/// `keys` are its shortcuts on the keyboard: one to switch it, or one to lower and one to raise it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "lowercase")]
pub(crate) enum Widget {
    None,
    /// A number, dragged from stop to stop or typed.
    Slider {
        stops: &'static [Choice],
        keys: &'static str,
    },
    /// A name, dragged to or picked.
    Dial {
        stops: &'static [Choice],
        keys: &'static str,
    },
    Text {
        presets: &'static [Choice],
    },
    Menu {
        options: &'static [Choice],
    },
    Tabs {
        options: &'static [Choice],
    },
    Switch {
        on: &'static str,
        off: &'static str,
        keys: &'static str,
    },
    Player {
        on: &'static str,
        off: &'static str,
        keys: &'static str,
    },
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub(crate) struct Choice {
    /// The value, as a link has it.
    pub(crate) text: &'static str,
    pub(crate) label: &'static str,
    /// The short label under a slider's stop, if it has one.
    pub(crate) mark: &'static str,
}

impl Spec {
    /// The texts of its presets or options that belong to another kind of equation.
    pub(crate) fn unfit_presets(
        &self,
        is_2d: bool,
        has_viscosity: bool,
        is_system: bool,
    ) -> Vec<&'static str> {
        let (Widget::Text { presets: choices } | Widget::Menu { options: choices }) = self.widget
        else {
            return Vec::new();
        };
        let is_unfit = |text: &&str| match (self.key, text.split(':').next().unwrap_or_default()) {
            (Key::InitialCondition, _) => text.contains('y') != is_2d,
            (Key::Compare, "space") => !is_2d,
            (Key::Compare, "diffusion") => !has_viscosity,
            (Key::Compare, "field" | "riemann")
            | (Key::Boundary, "wall")
            | (Key::Riemann, "alternating") => !is_system,
            (Key::Boundary, "inflow") => is_system,
            _ => false,
        };
        choices.iter().map(|choice| choice.text).filter(is_unfit).collect()
    }
}
