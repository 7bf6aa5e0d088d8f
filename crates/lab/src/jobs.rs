//! Runs that a view needs besides its own. Each is named by its link to the Live view, so it can be
//! done anywhere: here, or in a worker.

use downwind_core::{Projection, radau_points};
use serde::{Deserialize, Serialize};

use crate::measure::Measure;
use crate::notice::Level;
use crate::precision::{Digits, Rounding};
use crate::run::{Frame, Run, Task};
use crate::settings::Settings;

/// One run on one mesh, for a study. A link with `tmax` asks for the downwind error up to then.
pub struct Job {
    settings: Settings,
    run: Run,
    /// The estimate of its whole work.
    seconds: f64,
}

/// What a [`Job`] found. It serialises, to cross between threads of one build.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Outcome {
    /// Why there are no numbers, if there are none.
    pub(crate) fault: Option<String>,
    /// Whether the run blew up, or on a uniform mesh has a mode that grows.
    pub(crate) is_unstable: bool,
    /// The downwind order that the projection allows.
    pub(crate) start_order: usize,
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

fn run(settings: &Settings) -> Run {
    let mut run = Run::new(settings);
    run.tasks = match settings.viewing.end {
        Some(_) => &[Task::History],
        None if settings.problem.is_uniform => &[Task::Present],
        None => &[Task::Present, Task::Period],
    };
    run
}

/// About how many [seconds](crate::cost) the job with this link takes. `known` are settings like its own.
pub(crate) fn seconds(link: &str, known: &Settings) -> f64 {
    run(&known.reopened(link)).seconds_left(true)
}

impl Job {
    /// A job from [`Session::jobs`](crate::Session::jobs).
    pub fn new(link: &str) -> Self {
        let settings = Settings::open(link);
        let run = run(&settings);
        Self { seconds: run.seconds_left(true), settings, run }
    }

    /// Does about a millisecond of the work, and gives the outcome once it is done.
    pub fn work(&mut self) -> Option<Outcome> {
        let failed = |fault: &str, is_unstable| {
            Some(Outcome { fault: Some(fault.into()), is_unstable, ..Outcome::default() })
        };
        if let Some(refusal) =
            self.settings.form.notices().find(|notice| notice.level == Level::Error)
        {
            return failed(&refusal.text, false);
        }
        if self.run.work() {
            return None;
        }
        match self.run.present() {
            Some(frame) if frame.state.blew_up => failed("The solution blew up.", true),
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
        1.0 - self.run.seconds_left(true) / self.seconds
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
            is_unstable: problem.is_uniform && problem.is_unstable(),
            start_order: problem.projection.downwind_order(problem.degree),
            time,
            digits: Some(self.run.digits),
            rounding: self.run.rounding(time + problem.lap()),
            measures: Measure::all(problem.degree).map(measured).collect(),
            across,
            ..Outcome::default()
        }
    }
}
