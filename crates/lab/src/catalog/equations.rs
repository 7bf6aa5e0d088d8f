//! The equations that the page offers by name, each with a run that shows its point.

use super::key::Key;

pub(crate) struct Offer {
    pub(crate) name: &'static str,
    pub(crate) label: &'static str,
    /// Its settings, where they differ from the defaults.
    pub(crate) settings: &'static [(Key, &'static str)],
}

impl Offer {
    /// The settings that choosing an equation gives their default, or the offer's own text.
    pub(crate) const KEYS: [Key; 17] = [
        Key::Dimension,
        Key::InitialCondition,
        Key::Flux,
        Key::Solution,
        Key::Domain,
        Key::Boundary,
        Key::WaveSpeed,
        Key::SpeedInY,
        Key::Space,
        Key::Window,
        Key::At,
        Key::Time,
        Key::End,
        Key::Zoom,
        Key::ZoomInY,
        Key::Cut,
        Key::Lock,
    ];

    pub(crate) const ADVECTION: Self =
        Self { name: "advection", label: "Advection", settings: &[] };
    /// The raised wave has no sonic point, and its shock forms well inside the picture.
    pub(crate) const BURGERS: Self = Self {
        name: "burgers",
        label: "Burgers",
        settings: &[(Key::Flux, "u^2/2"), (Key::InitialCondition, "1+0.5*sin(pi*x)")],
    };
    pub(crate) const VARYING: Self = Self {
        name: "varying",
        label: "Varying speed",
        settings: &[(Key::Flux, "(2+sin(pi*x))*u")],
    };
    pub(crate) const OWN: Self = Self {
        name: "own",
        label: "Your own flux",
        settings: &[(Key::Flux, "u^3/3"), (Key::InitialCondition, "1.5+0.1*sin(pi*x)")],
    };
    pub(crate) const IN_2D: Self = Self {
        name: "2d",
        label: "Advection in 2D",
        settings: &[(Key::Dimension, "2"), (Key::InitialCondition, "sin(pi*x)*sin(pi*y)")],
    };

    /// In the order of the menu.
    pub(crate) const ALL: [Self; 5] =
        [Self::ADVECTION, Self::BURGERS, Self::VARYING, Self::OWN, Self::IN_2D];

    /// The text that it gives a setting.
    pub(crate) fn text(&self, key: Key) -> &'static str {
        self.settings
            .iter()
            .find(|setting| setting.0 == key)
            .map_or(key.default_text(), |setting| setting.1)
    }
}
