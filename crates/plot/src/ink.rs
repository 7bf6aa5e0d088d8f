//! The colours, by role. The hues are those of Okabe and Ito's colour-blind-safe palette, darkened
//! or lightened to stand out from each theme's paper.

use serde::{Deserialize, Serialize};

/// A colour that follows the theme.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Ink {
    /// The background.
    Paper,
    /// Grid lines.
    Faint,
    /// Context, such as a reference curve.
    Grey,
    /// Axis labels.
    Label,
    /// The strongest neutral.
    Text,
    /// The first colour for data.
    Blue,
    /// A companion to blue.
    Sky,
    /// The second colour for data.
    Orange,
    /// The third.
    Green,
    /// The fourth.
    Purple,
    /// The colour for what matters most.
    Red,
}

impl Ink {
    /// Every ink.
    pub const ALL: &[Self] = &[
        Self::Paper,
        Self::Faint,
        Self::Grey,
        Self::Label,
        Self::Text,
        Self::Blue,
        Self::Sky,
        Self::Orange,
        Self::Green,
        Self::Purple,
        Self::Red,
    ];

    /// Red, green and blue.
    pub(crate) fn rgb(self, dark: bool) -> [u8; 3] {
        let (on_light, on_dark): (u32, u32) = match self {
            Self::Paper => (0xffffff, 0x171b22),
            Self::Faint => (0xe6e9ee, 0x29303b),
            Self::Grey => (0x949ca8, 0x6f7a8a),
            Self::Label => (0x565f6d, 0xa3adbb),
            Self::Text => (0x161b23, 0xeef1f5),
            Self::Blue => (0x0063a8, 0x4aa8f0),
            Self::Sky => (0x2fa0dd, 0xa5dbfa),
            Self::Orange => (0xe69f00, 0xf5c344),
            Self::Green => (0x008a64, 0x3ccfa0),
            Self::Purple => (0xb4558c, 0xe59cc6),
            Self::Red => (0xc94a00, 0xff7d45),
        };
        let [_, red, green, blue] = if dark { on_dark } else { on_light }.to_be_bytes();
        [red, green, blue]
    }

    /// `#rrggbb`.
    pub fn hex(self, dark: bool) -> String {
        let [red, green, blue] = self.rgb(dark);
        format!("#{red:02x}{green:02x}{blue:02x}")
    }
}
