//! What can be asked of a problem that is being solved, and what comes back.

use std::cell::Cell;
use std::rc::Rc;

use downwind_core::{Complex, DoubleDouble};

use super::curves::Curves;
use super::frame::{Frame, State};
use crate::slices::Work;

/// A problem that is ready to be solved to any time. It hides the equation and the scalar.
pub(crate) trait Solver {
    /// The work of one task. A sample of the history has the errors of these `curves`.
    fn perform(self: Rc<Self>, task: Task, curves: Curves, pace: Rc<Pace>) -> Work<Product>;
}

/// A piece of work that can be asked of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Task {
    /// The frame at the wanted time.
    Present,
    /// The slow measures of that frame that the wanted curves call for.
    Postprocess,
    /// The change of that frame's solution over one period. The wanted time must not move meanwhile.
    Period,
    /// The solution at the wanted time, without its error.
    Solution,
    /// The frame at t = 0.
    Initial,
    /// The errors along the timeline. The pictures do not wait for them, but grow as they come.
    History,
    /// The frequencies of the mesh.
    Spectrum,
}

impl Task {
    pub(crate) const COUNT: usize = Self::Spectrum as usize + 1;
}

/// What a task and the run that has asked for it tell each other between two slices.
#[derive(Default)]
pub(crate) struct Pace {
    /// The time that is wanted. It may move while the task is stepping toward it.
    pub(crate) wanted: Cell<f64>,
    /// The time that the steps have reached.
    pub(crate) reached: Cell<f64>,
    /// The share of the task's other work that is done.
    pub(crate) share: Cell<f64>,
}

/// The result of a task.
pub(crate) enum Product {
    Frame(Box<Frame>),
    Solution(State<DoubleDouble>),
    /// There is none if the solution blows up within the period.
    ChangeOverPeriod(Option<f64>),
    /// The next sample of the history, and whether the solution has blown up there. There is no sample
    /// once the exact solution has ended.
    Sample(Option<Sample>, bool),
    Frequencies(Frequencies),
}

/// The errors at one time of the timeline. Those of the curves that are not shown are 0.
#[derive(Clone, Copy, Default)]
pub(crate) struct Sample {
    pub(crate) time: f64,
    pub(crate) downwind: f64,
    pub(crate) trace: f64,
    pub(crate) radau: f64,
    pub(crate) l2: f64,
    /// The error of the numerical flux in three parts: from the non-physical modes, from the physical part
    /// of the initial error, and from the drift.
    pub(crate) parts: [f64; 3],
    /// The largest |ε| at the end of a cell, which is nearly the largest of all and costs little.
    pub(crate) peak: f64,
    pub(crate) energy: f64,
}

impl Sample {
    /// The sample of a time at which the exact solution is not known.
    pub(crate) fn of_energy(time: f64, energy: f64) -> Self {
        let [downwind, trace, radau, l2] = [f64::NAN; 4];
        Self { time, downwind, trace, radau, l2, energy, ..Self::default() }
    }
}

pub(crate) struct Frequencies {
    pub(crate) roots: Result<Vec<Root>, Missing>,
    /// On a uniform mesh, what the initial projection puts in each θ from 0 to π.
    pub(crate) content: Vec<Wave>,
}

/// One frequency z = ωh.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Root {
    pub(crate) z: Complex<f64>,
    pub(crate) is_physical: bool,
    /// The phase from cell to cell, on a uniform mesh.
    pub(crate) theta: Option<f64>,
}

/// Why there is no spectrum.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Missing {
    TooLarge,
    NotFound,
}

/// The modes of one phase θ.
pub(crate) struct Wave {
    /// The frequency and the size of each mode, the physical one first.
    pub(crate) modes: Vec<(Complex<f64>, f64)>,
    /// The size of the initial error in the physical mode.
    pub(crate) error: f64,
}
