//! Doing one job.

use std::sync::LazyLock;

use super::across;
use super::outcome::Outcome;
use crate::catalog::{Catalog, ViewInfo};
use crate::model::{Curves, Findings, Finish, Frame, Measure, Stop, Task};
use crate::run::{Goal, Run};
use crate::settings::Settings;

/// A job draws nothing, so its link is read without the views.
static CATALOG: LazyLock<Catalog> = LazyLock::new(|| Catalog::new(vec![&ViewInfo::ONE_RUN]));

/// The most [seconds](crate::model::Costs) that a period may take and still count as quick.
const QUICK_PERIOD: f64 = 0.25;

/// One run on one mesh, for a study. A link with `tmax` asks for the downwind error up to then.
pub struct Job {
    settings: Settings,
    run: Run,
    /// The estimate of its whole work.
    seconds: f64,
}

fn run(settings: &Settings) -> Run {
    let Settings { problem, viewing, .. } = settings;
    // The corrected projection shows its order within a part of a period, and is not kept waiting for a whole one.
    let is_worth_a_period = problem.projection.finish != Finish::Correction
        || problem.seconds_to_reach(problem.period(), viewing.digits) < QUICK_PERIOD;
    let tasks: &[Task] = match viewing.end {
        Some(_) => &[Task::History],
        None if problem.method().is_stepped() && problem.has_period() && is_worth_a_period => {
            &[Task::Present, Task::Postprocess, Task::Period]
        }
        None => &[Task::Present, Task::Postprocess],
    };
    let curves = Curves::DERIVATIVE.with(Curves::SIAC).with(Curves::EXTENT);
    let goal = Goal { tasks, time: viewing.time, timeline: settings.timeline(), curves };
    Run::new(problem, viewing.digits, goal)
}

/// About how many [seconds](crate::model::Costs) the job with this link takes. `known` are settings like its own.
pub(crate) fn seconds(link: &str, known: &Settings) -> f64 {
    run(&known.reopened(link)).seconds_left(true)
}

impl Job {
    /// A job from [`Session::jobs`](crate::Session::jobs).
    pub fn new(link: &str) -> Self {
        let settings = Settings::open(link, &CATALOG);
        let run = run(&settings);
        Self { seconds: run.seconds_left(true), settings, run }
    }

    /// Does about a millisecond of the work, and gives the outcome once it is done.
    pub fn work(&mut self) -> Option<Outcome> {
        let failed = |fault: &str, is_unstable| {
            Some(Outcome { fault: Some(fault.into()), is_unstable, ..Outcome::default() })
        };
        if let Some(refusal) = self.settings.refusal() {
            return failed(&refusal.text, false);
        }
        if self.run.work() {
            return None;
        }
        match self.run.present() {
            Some(Frame { stop: Some(stop), .. }) => failed(
                &format!("{}.", stop.words().0),
                matches!(stop, Stop::BlowUp | Stop::Outgrown(_)),
            ),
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
        let rounding = self.run.rounding(time + problem.period());
        let findings = Findings::of(problem, frame, rounding);
        let measured = |measure: Measure| {
            let (value, rounding) = measure.of(frame, rounding);
            let order = problem.expected_order(measure, time).filter(|_| !findings.has_jump());
            (measure.name(), (value, order, rounding))
        };

        Outcome {
            is_unstable: problem.theory().is_proven && problem.theory().is_unstable
                || problem.theory().is_unstable && findings.swelling.is_some()
                || frame.state.outgrowth.is_some(),
            roughness: findings.roughness,
            time,
            digits: Some(self.run.digits),
            rounding,
            true_l2: frame.measures.l2,
            measures: Measure::all(problem.degree).map(measured).collect(),
            across: across::mean_errors(problem, frame),
            coefficients: if self.settings.viewing.study.refines_time {
                frame.split_coefficients()
            } else {
                Vec::new()
            },
            ..Outcome::default()
        }
    }
}
