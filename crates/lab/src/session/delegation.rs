//! The jobs of a study, and letting someone else do them.

use super::Session;
use crate::jobs::Outcome;
use crate::study::Adviser;

#[doc(hidden)]
impl Session {
    /// Says whether the caller does the [`jobs`](Self::jobs). If not, [`work`](Self::work) does.
    pub fn delegate(&mut self, is_delegated: bool) {
        self.queue.is_delegated = is_delegated;
    }

    /// The links of the [`Job`](crate::Job)s that are wanted and not done, the most urgent first.
    /// More can follow when these are done: a study that falls short goes on to try remedies.
    pub fn jobs(&self) -> Vec<String> {
        self.queue.open().cloned().collect()
    }

    /// Says how far a job has come, from 0 to 1.
    pub fn note_progress(&mut self, job: String, progress: f64) {
        self.queue.note_progress(job, progress);
    }

    /// Takes the outcome of a job.
    pub fn accept(&mut self, job: String, outcome: Outcome) {
        self.queue.accept(job, outcome);
        self.follow_finished_jobs();
    }

    /// Does one slice of a job. False if there is none to do here.
    pub(super) fn work_on_jobs(&mut self) -> bool {
        let has_worked = self.queue.work();
        if has_worked {
            self.follow_finished_jobs();
        }
        has_worked
    }

    fn follow_finished_jobs(&mut self) {
        if self.queue.is_done() {
            self.sync_jobs();
        }
    }

    /// Asks for the jobs that the view needs, and for the trials that its advice needs.
    pub(super) fn sync_jobs(&mut self) {
        let view = self.view();
        let links = match &mut self.adviser {
            Some(adviser) if view.info.is_study => adviser.follow(&self.settings, &self.queue),
            _ => (view.jobs)(&self.settings),
        };
        self.queue.want(links);
    }

    pub(super) fn adviser(&self) -> Option<&Adviser> {
        self.adviser.as_ref().filter(|_| self.settings.viewing.view.is_study)
    }
}
