//! Keeps the search for advice going while its runs come in.

use super::notes::Advice;
use super::plan;
use super::search::{Plans, Search};
use crate::catalog::Key;
use crate::jobs::JobQueue;
use crate::settings::Settings;

#[derive(Default)]
pub(crate) struct Adviser {
    /// The links of the study's own runs.
    study: Vec<String>,
    /// The texts that bear on the advice and do not show in those links.
    choices: [String; 4],
    plans: Plans,
    /// The links of those runs, and of all the trials so far.
    links: Vec<String>,
    advice: Option<Advice>,
}

impl Adviser {
    /// Takes the search as far as the runs on the queue allow, and gives the links of all the runs
    /// that it needs. It starts anew if `settings` are those of another study.
    pub(crate) fn follow(&mut self, settings: &Settings, queue: &JobQueue) -> Vec<String> {
        let study = plan::links(settings);
        let choices = [Key::At, Key::Compare, Key::Refine, Key::Measures]
            .map(|key| settings.form.field(key).in_force.clone());
        if (&study, &choices) != (&self.study, &self.choices) {
            *self = Self { links: study.clone(), study, choices, ..Self::default() };
        }
        let has_news = self.links.iter().all(|link| queue.outcome(link).is_some());
        let has_no_order = settings.problem.theory().judged_by(&plan::measures(settings)).is_none();
        if has_news && (settings.viewing.study.refines_time || has_no_order) {
            // The remedies are all about an order in h.
            self.advice = Some(Advice::default());
        }
        if self.advice.is_none()
            && has_news
            && let Some(mut search) = Search::new(settings, queue, &mut self.plans)
        {
            self.advice = search.remedy().ok().map(|remedy| Advice::new(&search, remedy));
            self.links = search.links;
        }
        self.links.clone()
    }

    /// The advice, once the search has ended.
    pub(crate) fn advice(&self) -> Option<&Advice> {
        self.advice.as_ref()
    }

    /// The advice at once: the trials that `queue` lacks are run here. There is none until the
    /// study's own runs are done.
    pub(crate) fn conclusion(&self, settings: &Settings, queue: &JobQueue) -> Option<Advice> {
        if self.advice.is_some() || self.study.iter().any(|link| queue.outcome(link).is_none()) {
            return self.advice.clone();
        }
        let (mut adviser, mut own) = (Self::default(), JobQueue::default());
        while adviser.advice.is_none() {
            own.want(adviser.follow(settings, &own));
            own.copy_from(queue);
            while own.work() {}
        }
        adviser.advice
    }
}
