//! The curves that a user can tick.

/// A set of the curves that a view can add.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Curves(u16);

impl Curves {
    pub(crate) const RADAU: Self = Self(1);
    pub(crate) const L2: Self = Self(2);
    pub(crate) const ERROR_PARTS: Self = Self(4);
    pub(crate) const LEADING_TERM: Self = Self(8);
    pub(crate) const RECOVERED: Self = Self(16);
    pub(crate) const SIAC: Self = Self(32);
    pub(crate) const DERIVATIVE: Self = Self(64);
    pub(crate) const EIGENVALUES: Self = Self(128);
    /// The L¹ norm and the maximum in 2D. They are no curves, but a run works them out ahead likewise.
    pub(crate) const EXTENT: Self = Self(256);
    pub(crate) const ENERGY: Self = Self(512);
    pub(crate) const NONE: Self = Self(0);
    pub(crate) const NAMES: [(&str, Self); 9] = [
        ("radau", Self::RADAU),
        ("l2", Self::L2),
        ("parts", Self::ERROR_PARTS),
        ("leading", Self::LEADING_TERM),
        ("recovered", Self::RECOVERED),
        ("filtered", Self::SIAC),
        ("derivative", Self::DERIVATIVE),
        ("energy", Self::ENERGY),
        ("eigenvalues", Self::EIGENVALUES),
    ];

    pub(crate) fn has(self, curves: Self) -> bool {
        self.0 & curves.0 == curves.0
    }

    pub(crate) fn with(self, curves: Self) -> Self {
        Self(self.0 | curves.0)
    }

    /// Those that are drawn against time.
    pub(crate) fn in_time(self) -> Self {
        Self(self.0 & (Self::RADAU.0 | Self::L2.0 | Self::ERROR_PARTS.0 | Self::ENERGY.0))
    }

    pub(crate) fn text(self) -> String {
        let names: Vec<_> =
            Self::NAMES.iter().filter(|name| self.has(name.1)).map(|name| name.0).collect();
        if names.is_empty() { "none".into() } else { names.join(",") }
    }
}
