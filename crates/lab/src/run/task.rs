//! What a run is asked for, and what it has found.

use downwind_core::DoubleDouble;

use super::frame::Frame;
use super::history::History;
use super::spectrum::Frequencies;
use super::state::State;
use crate::model::{Curves, Timeline};

/// A piece of work that can be asked of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Task {
    /// The frame at the wanted time.
    Present,
    /// The solution at the wanted time, which must not move meanwhile, without its error.
    Solution,
    /// The slow measures of that frame that the goal's curves call for.
    Postprocess,
    /// The frame at t = 0.
    Initial,
    /// The change of the solution over one period from the wanted time, which must not move meanwhile.
    Period,
    /// The errors along the timeline. The pictures do not wait for them, but grow as they come.
    History,
    /// The frequencies of the mesh.
    Spectrum,
}

/// What a run works toward.
#[derive(Clone, Copy)]
pub(crate) struct Goal {
    /// The most urgent first.
    pub(crate) tasks: &'static [Task],
    pub(crate) time: f64,
    pub(crate) timeline: Timeline,
    pub(crate) curves: Curves,
}

pub(crate) struct Results {
    /// The last frame that was finished, at whatever time.
    pub(crate) latest: Option<Frame>,
    pub(crate) solution: Option<State<DoubleDouble>>,
    pub(crate) initial: Option<Frame>,
    pub(crate) change_over_lap: Option<f64>,
    pub(crate) history: History,
    pub(crate) frequencies: Option<Frequencies>,
}
