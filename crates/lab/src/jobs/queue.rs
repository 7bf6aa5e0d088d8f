//! The jobs that the present view wants, and the outcomes so far.

use std::cell::RefCell;
use std::collections::BTreeMap;

use super::job::{self, Job};
use super::outcome::Outcome;
use crate::settings::Settings;

/// Outcomes that are no longer wanted are kept up to this many, for a user who goes back.
const MAX_KEPT: usize = 500;

#[derive(Default)]
pub(crate) struct JobQueue {
    wanted: Vec<String>,
    done: BTreeMap<String, Outcome>,
    /// How far the jobs that are under way have come.
    started: BTreeMap<String, f64>,
    /// The estimates of the wanted jobs' work, made when they are first asked for.
    seconds: RefCell<BTreeMap<String, f64>>,
    /// The job that is being done here, with its link.
    own: Option<(String, Job)>,
    /// Whether someone else does the jobs.
    pub(crate) is_delegated: bool,
}

impl JobQueue {
    /// Says which jobs are wanted now, the most urgent first. One that is not among them is dropped.
    pub(crate) fn want(&mut self, mut links: Vec<String>) {
        let mut seen = std::collections::BTreeSet::new();
        links.retain(|link| seen.insert(link.clone()));
        self.own = self.own.take().filter(|own| links.contains(&own.0));
        self.started.retain(|link, _| links.contains(link));
        self.seconds.get_mut().retain(|link, _| links.contains(link));
        if self.done.len() > MAX_KEPT {
            self.done.retain(|link, _| links.contains(link));
        }
        self.wanted = links;
    }

    /// The links of the jobs that are wanted and not done.
    pub(crate) fn open(&self) -> impl Iterator<Item = &String> {
        self.wanted.iter().filter(|link| !self.done.contains_key(*link))
    }

    pub(crate) fn is_done(&self) -> bool {
        self.open().next().is_none()
    }

    pub(crate) fn outcome(&self, link: &str) -> Option<&Outcome> {
        self.done.get(link)
    }

    pub(crate) fn accept(&mut self, link: String, outcome: Outcome) {
        self.started.remove(&link);
        self.done.insert(link, outcome);
    }

    /// Takes the wanted outcomes that another queue has.
    pub(crate) fn copy_from(&mut self, other: &Self) {
        self.done.extend(
            self.wanted
                .iter()
                .filter_map(|link| Some((link.clone(), other.outcome(link)?.clone()))),
        );
    }

    pub(crate) fn note_progress(&mut self, link: String, progress: f64) {
        if self.wanted.contains(&link) {
            self.started.insert(link, progress);
        }
    }

    pub(crate) fn progress(&self) -> Option<f64> {
        let left: f64 = self.open().map(|link| 1.0 - self.started.get(link).unwrap_or(&0.0)).sum();
        (!self.is_done()).then(|| 1.0 - left / self.wanted.len() as f64)
    }

    /// About how many [seconds](crate::model::Costs) the open jobs take when so many threads share them.
    pub(crate) fn seconds_left(&self, settings: &Settings, threads: usize) -> f64 {
        let mut known = self.seconds.borrow_mut();
        let each = self.open().map(|link| {
            let whole = known.entry(link.clone()).or_insert_with(|| job::seconds(link, settings));
            *whole * (1.0 - self.started.get(link).unwrap_or(&0.0))
        });
        let (sum, longest) = each.fold((0.0, 0.0), |(sum, most), job| (sum + job, job.max(most)));
        longest.max(sum / threads.max(1) as f64)
    }

    /// Does one slice of the first open job. False if there is none to do here.
    pub(crate) fn work(&mut self) -> bool {
        let next = || {
            self.open()
                .next()
                .filter(|_| !self.is_delegated)
                .map(|link| (link.clone(), Job::new(link)))
        };
        let fresh = if self.own.is_none() { next() } else { None };
        let Some((link, mut job)) = self.own.take().or(fresh) else { return false };
        match job.work() {
            Some(outcome) => self.accept(link, outcome),
            None => {
                self.note_progress(link.clone(), job.progress());
                self.own = Some((link, job));
            }
        }
        true
    }
}
