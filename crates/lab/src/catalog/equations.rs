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
    pub(crate) const KEYS: [Key; 22] = [
        Key::Dimension,
        Key::System,
        Key::Viscosity,
        Key::Diffusion,
        Key::Field,
        Key::Meshes,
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
    pub(crate) const HEAT: Self = Self {
        name: "heat",
        label: "Heat equation",
        settings: &[(Key::WaveSpeed, "0"), (Key::Viscosity, "0.1")],
    };
    /// The cell Péclet number is below 1 from the default mesh on.
    pub(crate) const CONVECTION_DIFFUSION: Self = Self {
        name: "convection-diffusion",
        label: "Convection–diffusion",
        settings: &[(Key::Viscosity, "0.2")],
    };
    /// Its runs cost N³, so its study has coarser meshes.
    pub(crate) const VISCOUS_BURGERS: Self = Self {
        name: "viscous-burgers",
        label: "Viscous Burgers",
        settings: &[
            (Key::Flux, "u^2/2"),
            (Key::Viscosity, "0.2"),
            (Key::Solution, "1+0.5*sin(pi*(x-t))"),
            (Key::Meshes, "4,6,8,12"),
        ],
    };
    /// The pulse is periodic to all digits, and splits in two.
    pub(crate) const WAVES: Self = Self {
        name: "waves",
        label: "Waves",
        settings: &[(Key::System, "acoustics"), (Key::InitialCondition, "exp(2*(cos(pi*x)-1))")],
    };
    pub(crate) const IN_2D: Self = Self {
        name: "2d",
        label: "Advection in 2D",
        settings: &[(Key::Dimension, "2"), (Key::InitialCondition, "sin(pi*x)*sin(pi*y)")],
    };

    /// In the order of the menu.
    pub(crate) const ALL: [Self; 9] = [
        Self::ADVECTION,
        Self::BURGERS,
        Self::VARYING,
        Self::OWN,
        Self::HEAT,
        Self::CONVECTION_DIFFUSION,
        Self::VISCOUS_BURGERS,
        Self::WAVES,
        Self::IN_2D,
    ];

    /// The fewest cells on which its run shows its point.
    pub(crate) fn least_cells(&self) -> usize {
        if self.name == Self::WAVES.name { 32 } else { 1 }
    }

    /// The text that it gives a setting.
    pub(crate) fn text(&self, key: Key) -> &'static str {
        self.settings
            .iter()
            .find(|setting| setting.0 == key)
            .map_or(key.default_text(), |setting| setting.1)
    }
}
