//! Runs the lab as a guess says, and sets the result against one file.

use std::rc::Rc;

use downwind_core::{DoubleDouble, Real, RungeKutta, Solution};

use super::case::{Case, difference, meant};
use super::guess::{Guess, OF_FILE};
use super::imitation;
use super::pacer::{Pacer, run};
use super::vector::Vector;
use crate::catalog::Key;
use crate::model::Task;
use crate::settings::Settings;

/// About how many seconds a stage of a plain operator takes for each coefficient.
const STAGE: f64 = 12e-9;

/// A guess that has been run.
#[derive(Clone)]
pub(super) struct Trial {
    pub(super) guess: Guess,
    pub(super) settings: Rc<Settings>,
    /// The lab's solution less the file's, and its size.
    pub(super) left: Vector,
    pub(super) size: f64,
    /// The most that rounding alone can leave.
    pub(super) floor: f64,
}

impl Trial {
    pub(super) fn is_exact(&self) -> bool {
        self.size <= self.floor
    }

    /// Whichever leaves less, of this one and an `other`, if there is one.
    pub(super) fn or_better(self, other: Option<Self>) -> Self {
        other.filter(|other| other.size < self.size).unwrap_or(self)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Trials<'a> {
    pub(super) case: &'a Case,
    pub(super) pacer: &'a Pacer,
}

impl Trials<'_> {
    /// The file's settings with the changes of a guess, unless the lab refuses them.
    pub(super) fn settings(self, guess: &Guess) -> Option<Rc<Settings>> {
        Some(Rc::new(self.case.settings.changed(&guess.changes)))
            .filter(|it| it.refusal().is_none())
    }

    /// There is no trial if the lab refuses the guess, if its run blows up, or if the check has no time left for it.
    pub(super) async fn run(self, guess: Guess) -> Option<Trial> {
        self.pacer.advance(1);
        let guess = guess.beyond(&self.case.settings);
        let settings = self.settings(&guess)?;
        let solution = if !guess.habits.is_empty() {
            self.imitation(&guess, &settings).await?
        } else if guess.changes.iter().all(|change| OF_FILE.contains(&change.0)) {
            self.case.lab_solution().clone()
        } else {
            let run = run(&settings, &[Task::Solution]);
            self.pacer.can_afford(run.seconds_left(false)).then_some(())?;
            self.pacer.solution(run).await?
        };
        self.judged(guess, settings, &solution)
    }

    /// The trial whose run has given this `solution`.
    pub(super) fn judged(
        self,
        guess: Guess,
        settings: Rc<Settings>,
        solution: &Solution<DoubleDouble>,
    ) -> Option<Trial> {
        let own = meant(&self.case.file, &settings.viewing.checking.convention, &settings);
        let (left, floor) =
            (difference(solution, &own, &self.case.settings), self.case.floor(&own, &settings));
        Some(Trial { size: left.size(), guess, settings, left, floor })
            .filter(|it| it.size.is_finite())
    }

    async fn imitation(self, guess: &Guess, settings: &Settings) -> Option<Solution<DoubleDouble>> {
        let at_start = settings.changed(&[(Key::Time, "0".into()), (Key::Limiter, "none".into())]);
        let initial = self.pacer.solution(run(&at_start, &[Task::Solution])).await?.rounded();
        let (method, dt) = imitation::method_and_stable_step(&settings.problem, &guess.habits);
        let rates = RungeKutta::<f64>::stages(method) as f64 * settings.viewing.time / dt;
        let seconds = STAGE * rates * initial.coefficients().len() as f64;
        self.pacer.can_afford(seconds).then(|| self.pacer.spend(seconds))?;
        Some(
            imitation::solution(settings, &guess.habits, initial)
                .await?
                .map(DoubleDouble::from_f64),
        )
    }
}
