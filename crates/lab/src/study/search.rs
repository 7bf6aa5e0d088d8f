//! The search for the least change that mends a study.
//!
//! It never changes the user's equation or initial condition. First it changes only the method, the meshes
//! and the time, and then it takes a uniform mesh.
//!
//! The search is written as if each trial were run on the spot. In fact it stops at the first trial
//! whose runs are not done, and is started again from the top when they are.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::plan;
use super::remedies::{self, Changes, with};
use super::verdict::{TOLERANCE, Verdict};
use crate::catalog::Key;
use crate::jobs;
use crate::jobs::JobQueue;
use crate::link;
use crate::model::{Finish, Obstacle};
use crate::settings::Settings;

/// Each stage of the search may start runs of about this many [seconds](crate::model::Costs) in all.
const BUDGET: f64 = 2.0;
/// An order that falls by less than this has stayed the same.
const NEGLIGIBLE: f64 = 0.05;
/// A mesh resolves the initial condition when its error is below this share of the initial condition's size.
const RESOLVED: f64 = 1e-4;

/// The study with some changes, ready to be run.
pub(super) struct Plan {
    settings: Settings,
    /// The link of each run, and the seconds that it takes.
    runs: Vec<(String, f64)>,
}

/// The plans so far, by their changes; `None` for changes that the lab would refuse.
pub(super) type Plans = BTreeMap<String, Option<Rc<Plan>>>;

impl Plan {
    fn new(study: &Settings, changes: &Changes) -> Option<Self> {
        let mut settings = study.reopened(&study.link());
        settings.set(&changes.iter().map(|(key, text)| (*key, &**text)).collect::<Vec<_>>());
        if settings.refusal().is_some() {
            return None;
        }
        let run = |link: String| (link.clone(), jobs::seconds(&link, &settings));
        Some(Self { runs: plan::links(&settings).into_iter().map(run).collect(), settings })
    }
}

/// A plan that has been run.
#[derive(Clone)]
pub(super) struct Trial {
    pub(super) changes: Changes,
    pub(super) verdicts: Vec<Verdict>,
    plan: Rc<Plan>,
}

impl Trial {
    /// The series that is most in need of a further change.
    fn focus(&self) -> &Verdict {
        let troubled = self.verdicts.iter().find(|verdict| verdict.is_troubled());
        troubled.or(self.verdicts.iter().find(|v| !v.is_steady())).unwrap_or(&self.verdicts[0])
    }

    pub(super) fn is_at_rounding(&self, verdict: &Verdict) -> bool {
        remedies::is_at_rounding(&self.plan.settings, verdict.among(&self.verdicts))
    }

    /// Whether the order has stopped rising short of 2p+1, on uniform meshes that resolve the initial condition.
    pub(super) fn has_levelled_off(&self) -> bool {
        let (own, problem) = (&self.verdicts[0], &self.plan.settings.problem);
        let is_resolved = own
            .clearest
            .is_some_and(|seen| seen.error < RESOLVED * problem.initial.profile.amplitude());
        let is_level = own.order.zip(own.previous).is_some_and(|(now, before)| now < before + 0.1);
        problem.theory().is_proven
            && !remedies::is_nearly_central(problem)
            && is_resolved
            && is_level
            && own.is_short()
            && !own.is_transient
    }
}

/// The search has to wait for runs.
pub(super) struct Pending;

/// Why a stage of the search ends early.
enum Stop {
    Pending,
    /// The last trial mends every series.
    Mended,
}

pub(super) struct Search<'a> {
    pub(super) settings: &'a Settings,
    /// On the study as it is.
    pub(super) verdicts: Vec<Verdict>,
    /// In the order in which they were run.
    pub(super) trials: Vec<Trial>,
    /// The links of the study's runs and of all the trials' runs, done or not.
    pub(super) links: Vec<String>,
    queue: &'a JobQueue,
    plans: &'a mut Plans,
    /// The seconds that the present stage has left.
    budget: f64,
}

impl<'a> Search<'a> {
    /// A search, once the study's own runs are done.
    pub(super) fn new(
        settings: &'a Settings,
        queue: &'a JobQueue,
        plans: &'a mut Plans,
    ) -> Option<Self> {
        let (verdicts, links) = (Verdict::all(settings, queue)?, plan::links(settings));
        Some(Self { settings, verdicts, trials: Vec::new(), links, queue, plans, budget: 0.0 })
    }

    /// The trial to offer, if the study is in trouble and some trial helps.
    pub(super) fn remedy(&mut self) -> Result<Option<Trial>, Pending> {
        let has_no_errors =
            self.settings.problem.theory().obstacle == Some(Obstacle::NoExactSolution);
        let never_settles = self.settings.problem.theory().still_direction.is_some();
        if has_no_errors || never_settles || !self.verdicts.iter().any(Verdict::is_troubled) {
            return Ok(None);
        }
        if let Err(Stop::Pending) = self.explore() {
            return Err(Pending);
        }
        // Of trials that help equally, the earliest keeps most of what the user asked for.
        let best = self.trials.iter().rev().max_by_key(|trial| self.gain(trial));
        match best.filter(|trial| self.gain(trial) > 0).cloned() {
            Some(trial) => self.pruned(trial).map(Some),
            None => Ok(None),
        }
    }

    fn explore(&mut self) -> Result<(), Stop> {
        let is_uniform = self.settings.problem.layout.is_uniform();
        self.refine(remedies::to_method(self.settings, &self.verdicts, is_uniform))?;
        // Another mesh is no remedy for a study whose own order can be had.
        let is_out_of_reach = self.verdicts[0].is_short()
            && !self.trials.iter().any(|trial| is_mended(&trial.verdicts[0]));
        if !is_uniform && is_out_of_reach {
            self.refine(remedies::to_method(self.settings, &self.verdicts, true))?;
        }
        Ok(())
    }

    /// About how many seconds the study takes in 32 digits, unless a trial has run it so or it would be refused.
    pub(super) fn untried_32_digits(&self) -> Option<f64> {
        let has = |trial: &Trial, key| trial.changes.iter().any(|change| change.0 == key);
        let is_tried =
            self.trials.iter().any(|trial| has(trial, Key::Digits) && !has(trial, Key::Meshes));
        let plan =
            Plan::new(self.settings, &vec![(Key::Digits, "32".into())]).filter(|_| !is_tried)?;
        Some(plan.runs.iter().map(|run| run.1).sum())
    }

    /// One stage: tries `changes` by themselves, and then with other meshes and times.
    fn refine(&mut self, mut changes: Changes) -> Result<(), Stop> {
        self.budget = BUDGET;
        let mut first = self.attempt(changes.clone())?;
        if first.is_none()
            && changes.contains(&(Key::Digits, "32".into()))
            && !self.settings.problem.theory().is_modal
        {
            // The other changes may help without the digits, which a conservation law makes dear.
            changes.retain(|change| change.0 != Key::Digits);
            first = self.attempt(changes.clone())?;
        }
        // In 2D, the finest meshes may be beyond the limits.
        let has_failed =
            |trial: &Trial| self.settings.problem.dimensions() > 1 && trial.focus().has_failed;
        if let (None, Some(meshes)) = (
            first.as_ref().filter(|it| !has_failed(it)),
            remedies::fewer_meshes(&self.settings.viewing.study.meshes),
        ) {
            changes = with(&changes, Key::Meshes, meshes);
            first = self.attempt(changes.clone())?;
        }
        let Some(first) = first else { return Ok(()) };

        if first.plan.settings.problem.projection.finish == Finish::Correction {
            // The first trial may have used up the stage's time, and these few cells cost far less.
            self.budget = BUDGET;
            for meshes in remedies::whole_repeats(&first.plan.settings.problem) {
                self.attempt(with(&changes, Key::Meshes, meshes))?;
            }
        }
        let mut finest = first.clone();
        for meshes in remedies::finer_meshes(&first.plan.settings) {
            if !finest.is_at_rounding(finest.focus()) {
                finest = self.attempt(with(&changes, Key::Meshes, meshes))?.unwrap_or(finest);
            }
        }
        // Uneven meshes that are close in N differ too much in other ways to give an order.
        let problem = &finest.plan.settings.problem;
        // Finer meshes of a conservation law are often too slow to try, and so to find at the rounding.
        if (finest.is_at_rounding(finest.focus()) || !problem.theory().is_modal)
            && problem.layout.is_uniform()
        {
            for meshes in remedies::meshes_above_rounding(&finest.plan.settings, finest.focus()) {
                self.attempt(with(&changes, Key::Meshes, meshes))?;
            }
        }
        for time in remedies::earlier_times(&finest.plan.settings.problem, finest.focus()) {
            self.attempt(with(&finest.changes, Key::At, time))?;
        }
        for time in remedies::later_times(&first.plan.settings.problem, first.focus()) {
            self.attempt(with(&changes, Key::At, time))?;
        }
        Ok(())
    }

    /// Runs a trial and keeps it. The search ends if it leaves nothing to mend.
    fn attempt(&mut self, changes: Changes) -> Result<Option<Trial>, Stop> {
        let Some(trial) = self.run(changes).map_err(|Pending| Stop::Pending)? else {
            return Ok(None);
        };
        self.trials.push(trial.clone());
        let is_whole = self.gain(&trial) > 0
            && self
                .verdicts
                .iter()
                .all(|now| !now.is_troubled() || is_mended(now.among(&trial.verdicts)));
        if is_whole { Err(Stop::Mended) } else { Ok(Some(trial)) }
    }

    /// The study with `changes`. There is none if the lab would refuse them, or if it takes too long.
    fn run(&mut self, changes: Changes) -> Result<Option<Trial>, Pending> {
        let known =
            self.plans.entry(link::write(changes.iter().map(|(key, text)| (key.name(), &**text))));
        let known = known.or_insert_with(|| Plan::new(self.settings, &changes).map(Rc::new));
        let Some(plan) = known.clone() else { return Ok(None) };
        let new: Vec<_> = plan.runs.iter().filter(|run| !self.links.contains(&run.0)).collect();
        let seconds: f64 = new.iter().map(|run| run.1).sum();
        if seconds > self.budget {
            return Ok(None);
        }
        self.budget -= seconds;
        self.links.extend(new.into_iter().map(|run| run.0.clone()));
        let verdicts = Verdict::all(&plan.settings, self.queue).ok_or(Pending)?;
        Ok(Some(Trial { changes, verdicts, plan }))
    }

    /// The trial without the changes that it does as well without. Each one that stays is a cause.
    fn pruned(&mut self, mut trial: Trial) -> Result<Trial, Pending> {
        self.budget = BUDGET;
        for (key, _) in trial.changes.clone().into_iter().rev() {
            let fewer = trial.changes.iter().filter(|change| change.0 != key).cloned().collect();
            if let Some(simpler) = self.run(fewer)? {
                trial = if self.gain(&simpler) >= self.gain(&trial) { simpler } else { trial };
            }
        }
        Ok(trial)
    }

    /// How much a trial helps. It is 0 if any series is the worse for it.
    ///
    /// A series that is mended counts most. One whose order only rises counts a little, and only if
    /// the trial puts the method right and no more, for that cannot be advised a second time.
    fn gain(&self, trial: &Trial) -> usize {
        let pairs = || self.verdicts.iter().map(|now| (now, now.among(&trial.verdicts)));
        let is_worse = |(now, then): (&Verdict, &Verdict)| {
            // The order between meshes that are not alike is luck, and nothing to lose.
            then.attained() < now.attained() - NEGLIGIBLE
                && !(now.has_broken_pattern && is_mended(then))
                || then.is_troubled() && !now.is_troubled()
        };
        let is_method_alone = trial.changes.iter().all(|(key, text)| match key {
            Key::Mesh | Key::Meshes => false,
            Key::At => text == key.default_text(),
            _ => true,
        });
        let points = |(now, then): (&Verdict, &Verdict)| match now.is_troubled() {
            true if is_mended(then) => 100,
            true => usize::from(is_method_alone && then.attained() > now.attained() + TOLERANCE),
            false => 0,
        };
        if pairs().any(is_worse) { 0 } else { pairs().map(points).sum() }
    }
}

fn is_mended(verdict: &Verdict) -> bool {
    !verdict.is_troubled() && verdict.is_steady()
}
