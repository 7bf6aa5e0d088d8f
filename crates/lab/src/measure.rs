//! The measures of the error, by name.

use downwind_core::Measures;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Measure {
    Downwind,
    Radau,
    L2,
    L1,
    Max,
    Nonphysical,
    Period,
    Moment(usize),
}

impl Measure {
    /// All that a method of this degree has.
    pub(crate) fn all(degree: usize) -> impl Iterator<Item = Self> + Clone {
        let named = [
            Self::Downwind,
            Self::Radau,
            Self::L2,
            Self::L1,
            Self::Max,
            Self::Nonphysical,
            Self::Period,
        ];
        named.into_iter().chain((0..=degree).map(Self::Moment))
    }

    /// Its place in [`all`](Self::all).
    pub(crate) fn index(self) -> usize {
        Self::all(10).position(|measure| measure == self).unwrap_or(0)
    }

    /// As in a link and a report.
    pub(crate) fn name(self) -> String {
        match self {
            Self::Moment(m) => format!("moment{m}"),
            named => format!("{named:?}").to_ascii_lowercase(),
        }
    }

    pub(crate) fn label(self) -> String {
        match self {
            Self::L2 => "$L^2$".into(),
            Self::L1 => "$L^1$".into(),
            Self::Max => "Maximum".into(),
            Self::Nonphysical => "Non-physical".into(),
            Self::Moment(m) => format!("Moment {m}"),
            named => format!("{named:?}"),
        }
    }

    /// The order that the paper proves. The non-physical part has none: it dies.
    pub(crate) fn order(self, p: usize) -> Option<usize> {
        match self {
            Self::Downwind | Self::Period => Some(2 * p + 1),
            Self::Radau => Some((p + 2).min(2 * p + 1)),
            Self::L2 | Self::L1 | Self::Max => Some(p + 1),
            Self::Moment(m) => Some(2 * p + 1 - m),
            Self::Nonphysical => None,
        }
    }

    /// Its value, if it is one that the error at a single time gives.
    pub(crate) fn of(self, measures: &Measures) -> Option<f64> {
        match self {
            Self::Downwind => Some(measures.downwind),
            Self::Radau => Some(measures.radau),
            Self::L2 => Some(measures.l2),
            Self::L1 => Some(measures.l1),
            Self::Max => Some(measures.max),
            Self::Moment(m) => measures.moments.get(m).copied(),
            Self::Nonphysical | Self::Period => None,
        }
    }
}
