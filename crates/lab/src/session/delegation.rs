//! Letting someone else do the jobs of a study.

use super::Session;
use crate::jobs::Outcome;

impl Session {
    /// Says whether the caller does the [`jobs`](Self::jobs). If not, [`work`](Self::work) does.
    pub fn delegate(&mut self, is_delegated: bool) {
        self.board.is_delegated = is_delegated;
    }

    /// The links of the [`Job`](crate::Job)s that are wanted and not done, the most urgent first.
    pub fn jobs(&self) -> Vec<String> {
        self.board.open().cloned().collect()
    }

    /// Says how far a job has come, from 0 to 1.
    pub fn note_progress(&mut self, job: String, progress: f64) {
        self.board.note_progress(job, progress);
    }

    /// Takes the outcome of a job.
    pub fn accept(&mut self, job: String, outcome: Outcome) {
        self.board.accept(job, outcome);
    }
}
