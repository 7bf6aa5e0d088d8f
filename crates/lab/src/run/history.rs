//! The errors at evenly spaced times along the whole timeline.

use downwind_core::Meter;

use super::cell_slice;
use super::trajectory::{State, Trajectory, Walker};
use crate::settings::{Curves, Problem};

/// About one a pixel. A multiple of a large power of two, to survive each doubling of the timeline.
const INTERVALS: usize = 512;

#[derive(Clone, Copy, Default)]
pub(crate) struct Sample {
    pub(crate) time: f64,
    pub(crate) downwind: f64,
    /// 0 unless its curve is shown.
    pub(crate) radau: f64,
    /// 0 unless its curve is shown.
    pub(crate) l2: f64,
    /// The largest |ε| at the end of a cell: nearly the largest of all, at little cost.
    pub(crate) peak: f64,
}

pub(crate) struct History {
    pub(crate) end: f64,
    pub(crate) curves: Curves,
    pub(crate) samples: Vec<Sample>,
    walker: Walker,
    /// A sample that has been summed over the cells before this one.
    partial: Option<(State, Sample, usize)>,
    blew_up: bool,
}

impl History {
    pub(super) fn new(end: f64, curves: Curves) -> Self {
        let (samples, walker) = (Vec::with_capacity(INTERVALS + 1), Walker::new());
        Self { end, curves, samples, walker, partial: None, blew_up: false }
    }

    /// Follows the timeline and the curves, keeping the samples that still serve.
    pub(super) fn aim(&mut self, end: f64, curves: Curves) {
        if curves == self.curves && end == 2.0 * self.end {
            self.samples = self.samples.iter().copied().step_by(2).collect();
            (self.end, self.partial, self.blew_up) = (end, None, false);
        } else if (end, curves) != (self.end, self.curves) {
            *self = Self::new(end, curves);
        }
    }

    pub(crate) fn is_done(&self) -> bool {
        self.blew_up || self.samples.len() > INTERVALS
    }

    pub(super) fn progress(&self) -> f64 {
        self.samples.len() as f64 / (INTERVALS + 1) as f64
    }

    pub(super) fn work(&mut self, problem: &Problem, meter: &Meter<f64>, path: &mut Trajectory) {
        let Some((state, mut sample, mut done)) = self.partial.take() else {
            let time = self.end * (self.samples.len() as f64 / INTERVALS as f64);
            let state = path.approach(&mut self.walker, time);
            self.partial = state.map(|state| (state, Sample::default(), 0));
            return;
        };
        let error = state.error(problem, meter);
        for j in cell_slice(problem, done) {
            let (share, downwind) = (problem.mesh.share(j), error.at(j, 1.0).abs());
            sample.downwind += share * downwind;
            sample.peak = sample.peak.max(downwind).max(error.at(j, -1.0).abs());
            if self.curves.radau {
                sample.radau += share * error.radau(j);
            }
            if self.curves.l2 {
                sample.l2 = libm::hypot(sample.l2, share.sqrt() * error.rms(j));
            }
            done = j + 1;
        }
        if done < problem.cells() {
            self.partial = Some((state, sample, done));
        } else {
            self.samples.push(Sample { time: state.time, ..sample });
            self.blew_up = state.blew_up;
        }
    }
}
