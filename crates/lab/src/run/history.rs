//! The errors at times that are evenly spaced along the timeline.

use super::evolution::Evolution;
use super::state::State;
use super::trajectory::StepCursor;
use crate::formula::Scalar;
use crate::model::{Curves, Timeline};

/// The errors of the curves that are not shown are 0.
#[derive(Clone, Copy, Default)]
pub(crate) struct Sample {
    pub(crate) time: f64,
    pub(crate) downwind: f64,
    pub(crate) trace: f64,
    pub(crate) radau: f64,
    pub(crate) l2: f64,
    /// The face value's errors of the non-physical modes, of the start's physical part, and of the drift.
    pub(crate) parts: [f64; 3],
    /// The largest |ε| at the end of a cell: nearly the largest of all, at little cost.
    pub(crate) peak: f64,
}

/// A sample that has been summed over the first `done` cells.
struct Partial<T> {
    /// The time that was asked for, and the curves.
    aim: (f64, Curves),
    state: State<T>,
    /// Û on the downwind faces, in its three parts.
    parts: Option<[Vec<T>; 3]>,
    sample: Sample,
    done: usize,
}

pub(crate) struct History {
    pub(crate) timeline: Timeline,
    pub(crate) curves: Curves,
    pub(crate) samples: Vec<Sample>,
    intervals: usize,
    /// Whether the solution has blown up, or the exact one is known no further.
    has_ended: bool,
}

impl History {
    pub(super) fn new(timeline: Timeline, curves: Curves, intervals: usize) -> Self {
        Self { timeline, curves, samples: Vec::new(), intervals, has_ended: false }
    }

    /// The time of the next sample.
    pub(super) fn next_time(&self) -> f64 {
        self.timeline.time_at(self.samples.len() as f64 / self.intervals as f64)
    }

    pub(super) fn push(&mut self, sample: Sample, is_last: bool) {
        self.samples.push(sample);
        self.has_ended = is_last;
    }

    /// Follows the timeline and the curves, keeping the samples that still serve.
    pub(super) fn aim(&mut self, timeline: Timeline, curves: Curves) {
        if curves == self.curves && timeline.is_double_of(self.timeline) {
            self.samples = self.samples.iter().copied().step_by(2).collect();
            (self.timeline, self.has_ended) = (timeline, false);
        } else if (timeline, curves) != (self.timeline, self.curves) {
            *self = Self::new(timeline, curves, self.intervals);
        }
    }

    pub(crate) fn is_done(&self) -> bool {
        self.has_ended || self.samples.len() > self.intervals
    }

    pub(super) fn progress(&self) -> f64 {
        self.samples.len() as f64 / (self.intervals + 1) as f64
    }
}

/// Fills a history, a slice at a time.
pub(super) struct Sampler<T> {
    cursor: StepCursor<T>,
    partial: Option<Partial<T>>,
}

impl<T: Scalar> Sampler<T> {
    pub(super) fn new() -> Self {
        Self { cursor: StepCursor::new(), partial: None }
    }

    pub(super) fn work(&mut self, evolution: &mut Evolution<T>, history: &mut History) {
        let aim = (history.next_time(), history.curves);
        let Some(mut partial) = self.partial.take().filter(|partial| partial.aim == aim) else {
            self.partial =
                evolution.advance_toward(&mut self.cursor, T::from_f64(aim.0)).map(|state| {
                    let fourier =
                        evolution.fourier().filter(|_| history.curves.has(Curves::ERROR_PARTS));
                    let parts = fourier.map(|f| f.modes.downwind_parts(&f.u0_downwind, state.time));
                    let sample = Sample { time: state.time.to_f64(), ..Sample::default() };
                    Partial { aim, sample, state, parts, done: evolution.problem.measured.start }
                });
            return;
        };
        if evolution.truth.horizon_before(partial.sample.time).is_some() {
            history.has_ended = true;
            return;
        }
        partial.add_cells(evolution);
        if partial.done < evolution.problem.measured.end {
            self.partial = Some(partial);
        } else {
            history.push(partial.sample, partial.state.blew_up);
        }
    }
}

impl<T: Scalar> Partial<T> {
    fn add_cells(&mut self, evolution: &Evolution<T>) {
        let (problem, sample, curves) = (&*evolution.problem, &mut self.sample, self.aim.1);
        let error = evolution.error(&self.state);
        for j in evolution.cell_slice(self.done).take_while(|j| problem.measured.contains(j)) {
            let end = error.flux(j).downwind_end::<T>();
            let (share, downwind) = (problem.share(j), error.at(j, end));
            let add =
                |total: &mut f64, errors: &[f64]| *total = problem.norm.add(*total, share, errors);
            add(&mut sample.downwind, &[downwind]);
            add(
                &mut sample.trace,
                &[if problem.flux.is_upwind() { downwind } else { error.trace(j) }],
            );
            sample.peak = sample.peak.max(downwind.abs()).max(error.at(j, -end).abs());
            if curves.has(Curves::RADAU) {
                add(&mut sample.radau, &error.at_marks(j));
            }
            if curves.has(Curves::L2) {
                sample.l2 = libm::hypot(sample.l2, share.sqrt() * error.rms(j));
            }
            if let Some([others, start, u0_downwind]) = &self.parts {
                let exact = self.state.solution.at(j, end) - T::from_f64(downwind);
                let parts = [others[j], start[j], u0_downwind[j] - exact];
                sample
                    .parts
                    .iter_mut()
                    .zip(parts)
                    .for_each(|(sum, part)| add(sum, &[part.to_f64()]));
            }
            self.done = j + 1;
        }
    }
}
