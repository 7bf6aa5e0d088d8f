//! Runs that a view needs besides its own. Each is named by its link to the Live view, so it can be
//! done anywhere: here, or in a worker.

use std::collections::BTreeMap;

use downwind_core::{Projection, radau_points};
use serde::{Deserialize, Serialize};

use crate::measure::Measure;
use crate::notice::Level;
use crate::precision::{Digits, Rounding};
use crate::run::{Frame, Run, Task};
use crate::settings::Settings;

/// Outcomes that are no longer wanted are kept up to this many, for a user who goes back.
const MOST_KEPT: usize = 500;

/// One run on one mesh, for a study. A link with `tmax` asks for the downwind error up to then.
pub struct Job {
    settings: Settings,
    run: Run,
}

/// What a [`Job`] found. It serialises, to cross between threads of one build.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Outcome {
    /// Why there are no numbers, if there are none.
    pub(crate) fault: Option<String>,
    pub(crate) time: f64,
    pub(crate) digits: Option<Digits>,
    pub(crate) rounding: Rounding,
    /// The value and the expected order of each of [`Measure::all`].
    measures: Vec<(Option<f64>, Option<usize>)>,
    /// (ξ, the mean of |ε(ξ)| over the cells).
    pub(crate) across: Vec<(f64, f64)>,
    /// (t/h, the downwind error).
    pub(crate) curve: Vec<(f64, f64)>,
}

impl Outcome {
    pub(crate) fn value(&self, measure: Measure) -> Option<f64> {
        self.measures.get(measure.index())?.0
    }

    pub(crate) fn expected_order(&self, measure: Measure) -> Option<usize> {
        self.measures.get(measure.index())?.1
    }
}

impl Job {
    /// A job from [`Session::jobs`](crate::Session::jobs).
    pub fn new(link: &str) -> Self {
        let settings = Settings::open(link);
        let mut run = Run::new(&settings);
        run.tasks = match settings.viewing.end {
            Some(_) => &[Task::History],
            None if settings.problem.is_uniform => &[Task::Present],
            None => &[Task::Present, Task::Period],
        };
        Self { settings, run }
    }

    /// Does about a millisecond of the work, and gives the outcome once it is done.
    pub fn work(&mut self) -> Option<Outcome> {
        let failed =
            |fault: &str| Some(Outcome { fault: Some(fault.into()), ..Outcome::default() });
        if let Some(refusal) =
            self.settings.form.notices().find(|notice| notice.level == Level::Error)
        {
            return failed(&refusal.text);
        }
        if self.run.work() {
            return None;
        }
        match self.run.present() {
            Some(frame) if frame.state.blew_up => failed("The solution blew up."),
            Some(frame) => Some(self.measured(frame)),
            None => {
                let samples = self.run.results.history.samples.iter();
                let curve = samples
                    .map(|sample| (sample.time / self.run.problem.h(), sample.downwind))
                    .collect();
                Some(Outcome { curve, ..Outcome::default() })
            }
        }
    }

    /// How far it has come, from 0 to 1.
    pub fn progress(&self) -> f64 {
        self.run.progress().unwrap_or(1.0)
    }

    fn measured(&self, frame: &Frame) -> Outcome {
        let (problem, time) = (&*self.run.problem, frame.state.time);
        let value = |measure| {
            frame.value(measure).or(self.run.results.period.filter(|_| measure == Measure::Period))
        };
        let measured =
            |measure| (value(measure).filter(|v| v.is_finite()), problem.expected_order(measure));

        let mean = |error: &dyn Fn(usize) -> f64| {
            (0..problem.cells()).map(|j| problem.mesh.share(j) * error(j).abs()).sum()
        };
        // At the start, the error of the L² projection is small at the Gauss points.
        let grid = (0..128)
            .map(|i| f64::from(i) / 64.0 - 1.0)
            .chain(Projection::Gauss.points(problem.degree))
            .map(|xi| (xi, mean(&|j| frame.cells[j].at(xi))));
        let roots = radau_points::<f64>(problem.degree).into_iter().enumerate();
        let mut across: Vec<(f64, f64)> =
            grid.chain(roots.map(|(k, xi)| (xi, mean(&|j| frame.cells[j].at_radau[k])))).collect();
        across.sort_by(|a, b| a.0.total_cmp(&b.0));
        Outcome {
            time,
            digits: Some(self.run.digits),
            rounding: self.run.rounding(time + problem.lap()),
            measures: Measure::all(problem.degree).map(measured).collect(),
            across,
            ..Outcome::default()
        }
    }
}

/// The jobs that the present view wants, and the outcomes so far.
#[derive(Default)]
pub(crate) struct Board {
    wanted: Vec<String>,
    done: BTreeMap<String, Outcome>,
    /// How far the jobs that are under way have come.
    started: BTreeMap<String, f64>,
    own: Option<(String, Job)>,
    /// Whether someone else does the jobs.
    pub(crate) is_delegated: bool,
}

impl Board {
    /// A job that is no longer wanted is dropped at once.
    pub(crate) fn want(&mut self, mut links: Vec<String>) {
        let mut seen = std::collections::BTreeSet::new();
        links.retain(|link| seen.insert(link.clone()));
        self.own = self.own.take().filter(|own| links.contains(&own.0));
        self.started.retain(|link, _| links.contains(link));
        if self.done.len() > MOST_KEPT {
            self.done.retain(|link, _| links.contains(link));
        }
        self.wanted = links;
    }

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

    pub(crate) fn note_progress(&mut self, link: String, progress: f64) {
        if self.wanted.contains(&link) {
            self.started.insert(link, progress);
        }
    }

    pub(crate) fn progress(&self) -> Option<f64> {
        let left: f64 = self.open().map(|link| 1.0 - self.started.get(link).unwrap_or(&0.0)).sum();
        (!self.is_done()).then(|| 1.0 - left / self.wanted.len() as f64)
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
