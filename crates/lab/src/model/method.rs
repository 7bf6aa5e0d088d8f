//! How a run gets from t = 0 to a later time, and about how long its work takes.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Method {
    /// The initial projection is split into its Fourier modes, and each is moved to the wanted time at
    /// once. Any time then costs the same.
    Fourier,
    /// Each Fourier wave of the initial projection is moved by a power of its own small matrix. That too
    /// reaches any time at once, but does not tell the modes apart.
    Leaps,
    /// The solution is stepped, and one step takes as long as so many `updates`. An update is one stage
    /// of the fast kernel for one coefficient.
    Steps { dt: f64, updates: usize },
}

impl Method {
    /// Whether it knows the solution's modes, and so its physical and non-physical parts.
    pub(crate) fn has_modes(self) -> bool {
        self == Self::Fourier
    }

    /// Whether a later time takes more work to reach.
    pub(crate) fn is_stepped(self) -> bool {
        matches!(self, Self::Steps { .. })
    }

    /// How many steps it takes to reach `time`. The Fourier method takes none.
    pub(crate) fn steps_to(self, time: f64) -> f64 {
        if let Self::Steps { dt, .. } = self { time / dt } else { 0.0 }
    }

    /// The time that this many updates reach. The Fourier method reaches any time.
    pub(crate) fn time_for(self, updates: f64) -> f64 {
        match self {
            Self::Fourier | Self::Leaps => f64::INFINITY,
            Self::Steps { dt, updates: each } => updates / each as f64 * dt,
        }
    }
}

/// About how many seconds each part of a run takes on one core. `docs/performance.md` lists the constants.
///
/// The estimates come from the settings alone, so whatever depends on them is the same on every machine.
#[derive(Clone, Copy)]
pub(crate) struct Costs {
    /// One update of a [`Method`].
    pub(crate) update: f64,
    /// The initial projection, and the errors of one frame.
    pub(crate) frame: f64,
    /// The slow measures of one frame.
    pub(crate) postprocessing: f64,
    /// The errors at all the samples of a timeline, without the steps between them.
    pub(crate) samples: f64,
    /// The number of intervals between those samples. It is a power of two, to survive each doubling of
    /// the timeline.
    pub(crate) intervals: usize,
}
