//! The schemes that people know by name. Each is a correction, a volume rule and an initial projection.

use super::key::Key;

pub(crate) struct NamedScheme {
    pub(crate) name: &'static str,
    pub(crate) label: &'static str,
    /// The texts of `correction`, `volume` and `proj`.
    texts: [&'static str; 3],
}

impl NamedScheme {
    /// The name of any combination that has none of its own.
    pub(crate) const OTHER: &str = "other";

    #[rustfmt::skip]
    pub(crate) const ALL: [Self; 5] = [
        Self { name: "modal", label: "Modal DG", texts: ["dg", "exact", "l2"] },
        Self { name: "nodal", label: "Nodal DG", texts: ["dg", "lobatto", "lobatto"] },
        Self { name: "dgsem-gauss", label: "DGSEM, Gauss", texts: ["dg", "gauss", "gauss"] },
        Self { name: "dgsem", label: "DGSEM, Lobatto", texts: ["lumped", "lobatto", "lobatto"] },
        Self { name: "sd", label: "Flux reconstruction", texts: ["sd", "exact", "l2"] },
    ];

    pub(crate) fn named(text: &str) -> Option<&'static Self> {
        Self::ALL.iter().find(|scheme| scheme.name.eq_ignore_ascii_case(text.trim()))
    }

    pub(crate) fn settings(&self) -> [(Key, &'static str); 3] {
        let [correction, volume, projection] = self.texts;
        [(Key::Correction, correction), (Key::Volume, volume), (Key::Projection, projection)]
    }
}
