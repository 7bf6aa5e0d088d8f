//! The settings, by name.

/// A setting. Its row in the table of settings has its name and its default.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Key {
    Version,
    View,
    Lesson,
    Step,
    Beside,
    Detail,
    Degree,
    Cells,
    Projection,
    Data,
    Domain,
    WaveSpeed,
    Mesh,
    Seed,
    Stepper,
    Cfl,
    Digits,
    Meshes,
    At,
    Compare,
    Measures,
    Time,
    Play,
    End,
    Reach,
    Scale,
    PlaySpeed,
    Zoom,
    Curves,
    Lock,
    Mode,
    Xi,
    Only,
    Marks,
    Predictions,
    Orders,
    Pins,
    Caption,
    Projector,
    Embed,
    Markdown,
}

impl Key {
    /// The settings that state a problem. A change to any of them needs a new run.
    pub(crate) const OF_PROBLEM: [Self; 10] = [
        Self::Degree,
        Self::Cells,
        Self::Projection,
        Self::Data,
        Self::Domain,
        Self::WaveSpeed,
        Self::Mesh,
        Self::Seed,
        Self::Stepper,
        Self::Cfl,
    ];
}
