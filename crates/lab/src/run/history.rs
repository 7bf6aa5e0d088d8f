//! The errors at times that are evenly spaced along the timeline.

use super::cell_slice;
use super::source::{Source, State};
use super::trajectory::Walker;
use crate::settings::Curves;
use crate::timeline::Timeline;

/// About one a pixel. A power of two, to survive each doubling of the timeline.
const INTERVALS: usize = 512;

/// The errors of the curves that are not shown are 0.
#[derive(Clone, Copy, Default)]
pub(crate) struct Sample {
    pub(crate) time: f64,
    pub(crate) downwind: f64,
    pub(crate) radau: f64,
    pub(crate) l2: f64,
    /// The downwind errors of the non-physical modes, of the start's physical part, and of the drift.
    pub(crate) parts: [f64; 3],
    /// The largest |ε| at the end of a cell: nearly the largest of all, at little cost.
    pub(crate) peak: f64,
}

/// A sample that has been summed over the first `done` cells.
struct Partial {
    state: State,
    /// U at the downwind points, in its three parts.
    parts: Option<[Vec<f64>; 3]>,
    sample: Sample,
    done: usize,
}

pub(crate) struct History {
    pub(crate) timeline: Timeline,
    pub(crate) curves: Curves,
    pub(crate) samples: Vec<Sample>,
    walker: Walker,
    partial: Option<Partial>,
    blew_up: bool,
}

impl History {
    pub(super) fn new(timeline: Timeline, curves: Curves) -> Self {
        let (samples, walker) = (Vec::with_capacity(INTERVALS + 1), Walker::new());
        Self { timeline, curves, samples, walker, partial: None, blew_up: false }
    }

    /// Follows the timeline and the curves, keeping the samples that still serve.
    pub(super) fn aim(&mut self, timeline: Timeline, curves: Curves) {
        if curves == self.curves && timeline.is_double_of(self.timeline) {
            self.samples = self.samples.iter().copied().step_by(2).collect();
            (self.timeline, self.partial, self.blew_up) = (timeline, None, false);
        } else if (timeline, curves) != (self.timeline, self.curves) {
            *self = Self::new(timeline, curves);
        }
    }

    pub(crate) fn is_done(&self) -> bool {
        self.blew_up || self.samples.len() > INTERVALS
    }

    pub(super) fn progress(&self) -> f64 {
        self.samples.len() as f64 / (INTERVALS + 1) as f64
    }

    pub(super) fn work(&mut self, source: &mut Source) {
        let Some(mut partial) = self.partial.take() else {
            let time = self.timeline.time_at(self.samples.len() as f64 / INTERVALS as f64);
            self.partial = source.approach(&mut self.walker, time).map(|state| {
                let fourier = source.fourier().filter(|_| self.curves.has(Curves::PARTS));
                let parts = fourier.map(|f| f.modes.downwind_parts(&f.ideal, state.time));
                Partial {
                    sample: Sample { time: state.time, ..Sample::default() },
                    state,
                    parts,
                    done: 0,
                }
            });
            return;
        };
        partial.add_cells(source, self.curves);
        if partial.done < source.problem.cells() {
            self.partial = Some(partial);
        } else {
            self.samples.push(partial.sample);
            self.blew_up = partial.state.blew_up;
        }
    }
}

impl Partial {
    fn add_cells(&mut self, source: &Source, curves: Curves) {
        let (problem, sample) = (&*source.problem, &mut self.sample);
        let error = self.state.error(problem, &source.meter);
        for j in cell_slice(problem, self.done) {
            let (share, downwind) = (problem.mesh.share(j), error.at(j, 1.0));
            sample.downwind += share * downwind.abs();
            sample.peak = sample.peak.max(downwind.abs()).max(error.at(j, -1.0).abs());
            if curves.has(Curves::RADAU) {
                sample.radau += share * error.radau(j);
            }
            if curves.has(Curves::L2) {
                sample.l2 = libm::hypot(sample.l2, share.sqrt() * error.rms(j));
            }
            if let Some([others, start, ideal]) = &self.parts {
                let exact = self.state.solution.at(j, 1.0) - downwind;
                for (sum, part) in
                    sample.parts.iter_mut().zip([others[j], start[j], ideal[j] - exact])
                {
                    *sum += share * part.abs();
                }
            }
            self.done = j + 1;
        }
    }
}
