//! Which errors a run follows in time, besides the downwind one.

/// A set of the curves that the Live view can add.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Curves(u8);

impl Curves {
    pub(crate) const RADAU: Self = Self(1);
    pub(crate) const L2: Self = Self(2);
    pub(crate) const ERROR_PARTS: Self = Self(4);
    pub(crate) const LEADING_TERM: Self = Self(8);
    pub(crate) const NAMES: [(&str, Self); 4] = [
        ("radau", Self::RADAU),
        ("l2", Self::L2),
        ("parts", Self::ERROR_PARTS),
        ("leading", Self::LEADING_TERM),
    ];

    pub(crate) fn has(self, curves: Self) -> bool {
        self.0 & curves.0 == curves.0
    }

    pub(crate) fn with(self, curves: Self) -> Self {
        Self(self.0 | curves.0)
    }

    /// Those that are drawn against time.
    pub(crate) fn in_time(self) -> Self {
        Self(self.0 & !Self::LEADING_TERM.0)
    }

    pub(crate) fn text(self) -> String {
        let names: Vec<_> =
            Self::NAMES.iter().filter(|name| self.has(name.1)).map(|name| name.0).collect();
        if names.is_empty() { "none".into() } else { names.join(",") }
    }
}
