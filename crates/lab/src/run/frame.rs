//! The solution at one time, with its error measured.

use downwind_core::{CellError, Measures};

use super::cell_slice;
use super::source::{Source, State};
use super::trajectory::Walker;
use crate::settings::Problem;

pub(crate) struct Frame {
    /// The time that was asked for.
    pub(crate) asked: f64,
    pub(crate) state: State,
    pub(crate) cells: Vec<CellError>,
    pub(crate) measures: Measures,
    /// The L² norm of the non-physical part, on a uniform mesh.
    pub(crate) nonphysical: Option<f64>,
}

/// Makes frames, a slice at a time.
pub(super) struct Camera {
    walker: Walker,
    /// A frame whose cells are still being measured.
    exposed: Option<(f64, State, Vec<CellError>)>,
    pub(super) frame: Option<Frame>,
}

impl Camera {
    pub(super) fn new() -> Self {
        Self { walker: Walker::new(), exposed: None, frame: None }
    }

    pub(super) fn frame_at(&self, time: f64) -> Option<&Frame> {
        self.frame.as_ref().filter(|frame| frame.asked == time)
    }

    /// One slice of the work for the frame at `time`. A frame that is being measured is finished
    /// first, so that pictures keep coming while a user scrubs.
    pub(super) fn work(&mut self, source: &mut Source, time: f64) {
        let Some((asked, state, mut cells)) = self.exposed.take() else {
            let state = source.approach(&mut self.walker, time);
            self.exposed = state.map(|state| (time, state, Vec::new()));
            return;
        };
        let problem = &*source.problem;
        let error = state.error(problem, &source.meter);
        cells.extend(cell_slice(problem, cells.len()).map(|j| error.cell(j)));
        if cells.len() < problem.cells() {
            self.exposed = Some((asked, state, cells));
        } else {
            let measures = Measures::of(&problem.mesh, &cells);
            let nonphysical = source.fourier().map(|f| f.modes.nonphysical_norm(state.time));
            self.frame = Some(Frame { asked, state, cells, measures, nonphysical });
        }
    }

    /// How much of the stepping to `time` is done, from 0 to 1.
    pub(super) fn progress(&self, problem: &Problem, time: f64) -> f64 {
        (self.walker.step() as f64 / (time / problem.steps().1).max(1.0)).min(1.0)
    }
}
