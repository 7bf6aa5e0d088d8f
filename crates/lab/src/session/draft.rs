//! A first picture in doubles, for a run in 32 digits that would take several frames to give one.
//! Reports and exports wait for the run itself.

use super::Session;
use crate::IS_WHOLE;
use crate::precision::Digits;
use crate::run::Run;
use crate::views::{Memo, Scene};

impl Session {
    /// Whether the pictures can show the present settings and time, if only as a draft.
    #[doc(hidden)]
    pub fn is_drawable(&self) -> bool {
        self.is_ready() || self.draft().is_some()
    }

    /// Whether there is a picture to replace, the run has none yet, and doubles would look the same.
    fn wants_draft(&self) -> bool {
        let (viewing, results) = (&self.settings.viewing, &self.run.results);
        IS_WHOLE
            && self.page.is_some()
            && self.run.asked == Digits::ThirtyTwo
            && (results.start.is_none() || results.latest.is_none())
            && viewing.view.shows_transient()
            && Digits::can_draft(&self.run.problem, viewing.time)
    }

    /// Aims the spare run, which is the one in doubles, at the present frame.
    pub(super) fn follow_draft(&mut self) {
        if self.wants_draft() {
            let fresh = || (Run::in_digits(&self.settings, Digits::Sixteen), Memo::default());
            self.spare.get_or_insert_with(fresh).0.aim(&self.settings);
        }
    }

    /// Does one slice of the draft. False if there is none to do.
    pub(super) fn work_on_draft(&mut self) -> bool {
        self.wants_draft()
            && self.spare.as_mut().is_some_and(|(run, _)| !run.is_ready() && run.work())
    }

    /// What to draw in place of the run, once the draft is done.
    pub(super) fn draft(&self) -> Option<Scene<'_>> {
        let (run, memo) = self.spare.as_ref().filter(|_| self.wants_draft())?;
        run.is_ready().then(|| Scene { run, memo, ..self.scene() })
    }
}
