//! How a layer looks.

use serde::{Deserialize, Serialize};

use crate::ink::Ink;

/// The pattern of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Dash {
    /// Unbroken.
    Solid,
    /// Long dashes.
    Dashed,
    /// Dots.
    Dotted,
}

/// The shape of a mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Marker {
    /// ●
    Circle,
    /// ◆
    Diamond,
    /// ■
    Square,
    /// ▲
    Triangle,
    /// ▼
    Nabla,
    /// ✕
    Cross,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "lowercase")]
pub(crate) enum Kind {
    Line { width: f64, dash: Dash },
    Mark { marker: Marker, radius: f64 },
    Area,
}

/// How a layer looks. Lengths are in CSS pixels. It serialises, for a legend to show.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Style {
    pub(crate) ink: Ink,
    pub(crate) opacity: f64,
    /// What kind of thing it shows, in the caller's own words.
    #[serde(skip)]
    pub tag: &'static str,
    #[serde(flatten)]
    pub(crate) kind: Kind,
}

impl Style {
    /// A line through the points.
    pub const fn line(ink: Ink, width: f64, dash: Dash) -> Self {
        Self { ink, opacity: 1.0, tag: "", kind: Kind::Line { width, dash } }
    }

    /// A mark at each point.
    pub const fn mark(ink: Ink, marker: Marker, radius: f64) -> Self {
        Self { ink, opacity: 1.0, tag: "", kind: Kind::Mark { marker, radius } }
    }

    /// The inside of the polygon through the points.
    pub const fn area(ink: Ink) -> Self {
        Self { ink, opacity: 1.0, tag: "", kind: Kind::Area }
    }

    /// The same, with an opacity between 0 and 1.
    pub const fn faded(self, opacity: f64) -> Self {
        Self { opacity, ..self }
    }

    /// The same, with this pattern if it is a line.
    pub fn dashed(mut self, pattern: Dash) -> Self {
        if let Kind::Line { dash, .. } = &mut self.kind {
            *dash = pattern;
        }
        self
    }

    /// The same, in another ink.
    pub const fn inked(self, ink: Ink) -> Self {
        Self { ink, ..self }
    }

    /// The same, with a tag.
    pub const fn tagged(self, tag: &'static str) -> Self {
        Self { tag, ..self }
    }

    /// The same in the ink of `other`; a line also takes its pattern and is no wider.
    pub fn like(self, other: Self) -> Self {
        let kind = match (self.kind, other.kind) {
            (Kind::Line { width, .. }, Kind::Line { width: most, dash }) => {
                Kind::Line { width: width.min(most), dash }
            }
            (kind, _) => kind,
        };
        Self { opacity: self.opacity * other.opacity, kind, ..other }
    }

    /// A mark of this shape and size, in the same ink.
    pub const fn as_mark(self, marker: Marker, radius: f64) -> Self {
        Self::mark(self.ink, marker, radius)
    }

    /// Whether it draws separate marks.
    pub fn is_mark(self) -> bool {
        matches!(self.kind, Kind::Mark { .. })
    }

    /// The same, with its width or radius multiplied.
    pub fn scaled(mut self, factor: f64) -> Self {
        if let Kind::Line { width: size, .. } | Kind::Mark { radius: size, .. } = &mut self.kind {
            *size *= factor;
        }
        self
    }
}
