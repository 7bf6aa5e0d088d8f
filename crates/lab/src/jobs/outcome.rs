//! The result of a job.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::model::{Digits, Measure, Roughness, Rounding};

/// What a [`Job`](crate::Job) found. It serialises, to cross between threads of one build.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Outcome {
    /// Why there are no numbers, if there are none.
    pub(crate) fault: Option<String>,
    /// Whether the run blew up, or on a uniform mesh has a mode that grows.
    pub(crate) is_unstable: bool,
    pub(crate) roughness: Option<Roughness>,
    pub(crate) time: f64,
    pub(crate) digits: Option<Digits>,
    pub(crate) rounding: Rounding,
    /// The value, the expected order and the rounding of each measure, by its name.
    pub(super) measures: BTreeMap<String, (Option<f64>, Option<usize>, Rounding)>,
    /// The L² error as it is without `sample`.
    pub(crate) true_l2: f64,
    /// (ξ, the mean of |ε(ξ)| over the cells).
    pub(crate) across: Vec<(f64, f64)>,
    /// In a study of the time step, the Legendre coefficients, each as a double and what that leaves out.
    pub(crate) coefficients: Vec<[f64; 2]>,
    /// (t/h, the downwind error).
    pub(crate) curve: Vec<(f64, f64)>,
}

impl Outcome {
    pub(crate) fn value(&self, measure: Measure) -> Option<f64> {
        self.measures.get(&measure.name())?.0
    }

    pub(crate) fn rounding_in(&self, measure: Measure) -> Rounding {
        self.measures.get(&measure.name()).map_or(self.rounding, |known| known.2)
    }

    pub(crate) fn expected_order(&self, measure: Measure) -> Option<usize> {
        self.measures.get(&measure.name())?.1
    }
}
