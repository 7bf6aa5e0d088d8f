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
    Space,
    Projection,
    Quadrature,
    Dimension,
    InitialCondition,
    Flux,
    Solution,
    Domain,
    Boundary,
    WaveSpeed,
    SpeedInY,
    Mesh,
    Seed,
    Jitter,
    Stepper,
    Bias,
    Riemann,
    Limiter,
    BoundaryFault,
    Cfl,
    Digits,
    Norm,
    Sample,
    Window,
    Refine,
    Meshes,
    At,
    Compare,
    Measures,
    Tolerance,
    Basis,
    Reversed,
    Example,
    Time,
    Play,
    End,
    Reach,
    Scale,
    PlaySpeed,
    Zoom,
    ZoomInY,
    Cut,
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
    pub(crate) const OF_PROBLEM: [Self; 25] = [
        Self::Degree,
        Self::Cells,
        Self::Space,
        Self::Projection,
        Self::Quadrature,
        Self::Dimension,
        Self::InitialCondition,
        Self::Flux,
        Self::Solution,
        Self::Domain,
        Self::Boundary,
        Self::WaveSpeed,
        Self::SpeedInY,
        Self::Mesh,
        Self::Seed,
        Self::Jitter,
        Self::Stepper,
        Self::Bias,
        Self::Riemann,
        Self::Limiter,
        Self::BoundaryFault,
        Self::Cfl,
        Self::Norm,
        Self::Sample,
        Self::Window,
    ];

    /// Those that have a meaning only in 2D, and only in 1D.
    pub(crate) const OF_2D: [Self; 4] = [Self::Space, Self::SpeedInY, Self::ZoomInY, Self::Cut];
    pub(crate) const OF_1D: [Self; 8] = [
        Self::Flux,
        Self::Solution,
        Self::Boundary,
        Self::Riemann,
        Self::Limiter,
        Self::BoundaryFault,
        Self::Sample,
        Self::Window,
    ];

    /// Those that serve only to match another code. They have no control until they are set.
    pub(crate) const OF_OTHER_CODES: [Self; 3] = [Self::BoundaryFault, Self::Basis, Self::Reversed];

    /// Those that make a problem other than plain advection.
    pub(crate) const OF_LAW: [Self; 5] =
        [Self::Flux, Self::Solution, Self::Boundary, Self::Limiter, Self::BoundaryFault];
}
