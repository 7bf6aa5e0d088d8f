//! Runs the lab with each known mistake, and keeps those that explain how the files differ from it.

use downwind_core::ordinal;

use super::case::{Case, Difference, difference, meant};
use super::causes::{self, Cause, Changes, Kind, Unknown};
use super::fit::{self, Parameter, Scale};
use super::pacer::{Pacer, run};
use crate::catalog::Key;
use crate::model::{Measure, Task};
use crate::settings::Settings;
use crate::text::{decimal, enumeration, short, typable};

/// The runs of one check may take about this many [seconds](crate::model::Costs) in all.
const BUDGET: f64 = 30.0;
/// One cause explains a difference if it leaves at most this share of it, and two if they leave less.
const SHARES: [f64; 2] = [0.05, 0.01];
/// What is left also has to be below this share of the method's own L² error.
const SHARE_OF_ERROR: f64 = 0.1;

/// A cause with its number fitted, or two such.
#[derive(Clone, Default)]
pub(crate) struct Suspect {
    pub(crate) changes: Changes,
    /// What it is, as markup.
    pub(crate) words: String,
    /// The difference that is left with it, on the coarsest mesh that differs.
    pub(crate) left: f64,
    pub(super) kinds: Vec<Kind>,
}

/// Runs the lab with changed settings.
pub(super) struct Trials<'a> {
    pacer: &'a Pacer,
    /// The last trial's settings, which often know the next one's limit of stability.
    last: Option<Settings>,
    /// Whether some trial was left out because it would take too long.
    pub(super) has_skipped: bool,
}

impl Trials<'_> {
    /// The lab's solution with `changes` less the file's, unless the lab refuses them or blows up.
    pub(super) async fn difference(
        &mut self,
        case: &Case,
        changes: &Changes,
    ) -> Option<Difference> {
        let known = self.last.as_ref().unwrap_or(&case.settings);
        let settings = &*self.last.insert(case.settings.changed_like(changes, known));
        if settings.refusal().is_some() {
            return None;
        }
        let lab = if changes.iter().all(|change| [Key::Basis, Key::Reversed].contains(&change.0)) {
            case.frames()[1].wide_solution()
        } else {
            let run = run(settings, &[Task::Solution]);
            let is_too_long = self.pacer.seconds() + run.seconds_left(false) > BUDGET;
            self.has_skipped |= is_too_long;
            self.pacer.solution((!is_too_long).then_some(run)?).await?
        };
        Some(difference(&lab, &meant(&case.file, settings), settings))
            .filter(|it| it.size().is_finite())
    }
}

pub(super) struct Search<'a> {
    /// The files that differ from the lab's solution, the coarsest first. Causes are fitted on that one.
    cases: Vec<&'a Case>,
    pub(super) trials: Trials<'a>,
    /// The causes that explain the difference, in the order in which they were tried.
    suspects: Vec<Suspect>,
    /// Those that only lessen it.
    partial: Vec<Suspect>,
}

impl<'a> Search<'a> {
    pub(super) fn new(cases: Vec<&'a Case>, pacer: &'a Pacer) -> Self {
        let trials = Trials { pacer, last: None, has_skipped: false };
        Self { cases, trials, suspects: Vec::new(), partial: Vec::new() }
    }

    /// Tries each cause by itself.
    pub(super) async fn singles(&mut self) {
        let (first, nothing) = (self.cases[0], Suspect::default());
        let alone =
            |causes: Vec<Cause>| Vec::from_iter(causes.into_iter().map(|it| (&nothing, it)));
        self.attempt_all(0.35, alone(causes::usual(first))).await;
        if self.suspects.is_empty() && first.settings.viewing.time > 0.0 {
            self.attempt_all(0.1, alone(causes::seams())).await;
        }
    }

    /// Tries a second cause beside those that came nearest: any beside the best, and a time error, which
    /// every code has, beside the next.
    pub(super) async fn pairs(&mut self) {
        let (first, mut nearest) = (self.cases[0], std::mem::take(&mut self.partial));
        nearest.retain(|it| !matches!(it.kinds[0], Kind::Stepper(_)));
        nearest.sort_by_cached_key(|it| ordinal(it.left));
        let is_drift = |it: &Suspect| it.kinds[0] == Kind::Drift;
        let others = nearest.iter().skip(1).filter(|it| !is_drift(it)).take(3);
        let mut pairs = Vec::new();
        for (place, base) in nearest.first().into_iter().chain(others).enumerate() {
            let seconds = if place == 0 {
                causes::usual(first)
            } else {
                causes::steppers(&first.settings.problem)
            };
            for cause in seconds {
                // A drift and a time error together can imitate any smooth difference.
                let is_smooth = matches!(cause.kind, Kind::Drift | Kind::Stepper(_));
                if !(is_drift(base) && is_smooth || matches!(cause.unknown, Unknown::Factors)) {
                    pairs.push((base, cause));
                }
            }
        }
        self.attempt_all(0.99, pairs).await;
    }

    /// Tries each cause beside its suspect, as one stage that takes this `share` of the progress that is left.
    async fn attempt_all(&mut self, share: f64, attempts: Vec<(&Suspect, Cause)>) {
        let (pacer, runs) = (self.trials.pacer, attempts.iter().map(|it| it.1.runs()).sum());
        let each = run(&self.cases[0].settings, &[Task::Solution]).seconds_left(false);
        pacer.begin(share, runs, (each * runs as f64).min(BUDGET - pacer.seconds()).max(0.0));
        for (base, cause) in attempts {
            self.attempt(base, &cause).await;
            pacer.advance(cause.runs());
        }
    }

    /// The causes that explain the difference, the best first. Those that leave about as little keep their order.
    pub(super) fn suspects(&self) -> Vec<Suspect> {
        let mut suspects = self.suspects.clone();
        let least = suspects.iter().map(|it| it.left).fold(f64::INFINITY, f64::min);
        let tie = (1.5 * least).max(self.cases[0].noise);
        suspects.sort_by_cached_key(|it| ordinal(it.left.max(tie)));
        suspects
    }

    async fn attempt(&mut self, base: &Suspect, cause: &Cause) -> Option<()> {
        let first = self.cases[0];
        let mut changes = [&base.changes[..], &cause.changes].concat();
        let mut fitted = None;
        let found = match &cause.unknown {
            Unknown::Nothing => String::new(),
            // Fitted factors leave less than any cause that has a name.
            Unknown::Factors if !self.suspects.is_empty() => return None,
            Unknown::Factors => {
                let factors = fit::factors(first)?;
                changes.push((
                    Key::Basis,
                    Vec::from_iter(factors.iter().map(|&it| typable(it, 17))).join(":"),
                ));
                enumeration(factors.into_iter().map(|factor| short(factor, 4)))
            }
            Unknown::Number(parameter) => {
                let value = parameter.fit(first, &changes, &mut self.trials).await?;
                changes.push((parameter.key, typable(value, 17)));
                fitted = Some((parameter, value));
                short(value, 6)
            }
        };
        let is_new = |change: &(Key, String)| base.changes.iter().all(|known| known.0 != change.0);
        changes[base.changes.len()..].iter().all(is_new).then_some(())?;
        let left = self.trials.difference(first, &changes).await?.size();
        let kinds = [&base.kinds[..], &[cause.kind]].concat();
        let mut suspect =
            Suspect { changes, words: base.and(&cause.words.replace('#', &found)), left, kinds };
        if !suspect.explains(first, left) {
            self.partial.extend((left < 0.999 * first.distance()).then_some(suspect));
            return None;
        }
        let is_shared = fitted.is_none_or(|(parameter, _)| parameter.scale != Scale::PerMesh);
        if !(is_shared && self.explains_others(&suspect).await) {
            self.partial.push(suspect.clone());
            let (parameter, value) = fitted.filter(|it| it.0.scale != Scale::Shared)?;
            let values = self.fit_on_each(&suspect, parameter, value).await?;
            suspect.changes.last_mut()?.1 = fit::by_mesh(&values);
            suspect.words = base.and(&cause.words.replace('#', &on_each_mesh(&values)));
            self.explains_others(&suspect).await.then_some(())?;
        }
        suspect.drop_idle_changes(first);
        let is_known = self.suspects.iter().any(|known| known.changes == suspect.changes);
        self.suspects.extend((!is_known).then_some(suspect));
        Some(())
    }

    async fn explains_others(&mut self, suspect: &Suspect) -> bool {
        for case in &self.cases[1..] {
            let left = self.trials.difference(case, &suspect.changes).await;
            if !left.is_some_and(|left| suspect.explains(case, left.size())) {
                return false;
            }
        }
        true
    }

    /// Fits a suspect's last number anew on each finer mesh. On the coarsest it has this `value`.
    async fn fit_on_each(
        &mut self,
        suspect: &Suspect,
        parameter: &Parameter,
        value: f64,
    ) -> Option<Vec<(&'a Case, f64)>> {
        let (changes, mut values) =
            (suspect.changes[..suspect.changes.len() - 1].to_vec(), vec![(self.cases[0], value)]);
        for &case in &self.cases[1..] {
            let seeds = vec![
                value,
                if parameter.key == Key::Time { case.settings.viewing.time } else { value / 2.0 },
            ];
            let parameter = Parameter { seeds, ..parameter.clone() };
            let value = parameter.fit(case, &changes, &mut self.trials).await?;
            let all = [&changes[..], &[(parameter.key, typable(value, 17))]].concat();
            suspect
                .explains(case, self.trials.difference(case, &all).await?.size())
                .then_some(())?;
            values.push((case, value));
        }
        Some(values)
    }
}

/// "0.5025 at $N = 16$ and 0.501 at $N = 32$", or one value for all.
fn on_each_mesh(values: &[(&Case, f64)]) -> String {
    match values.iter().all(|it| short(it.1, 6) == short(values[0].1, 6)) {
        true => short(values[0].1, 6),
        false => enumeration(
            values
                .iter()
                .map(|(case, value)| format!("{} at $N = {}$", short(*value, 6), case.cells())),
        ),
    }
}

impl Suspect {
    fn and(&self, words: &str) -> String {
        if self.words.is_empty() {
            words.into()
        } else {
            format!("{}; together with {words}", self.words)
        }
    }

    fn explains(&self, case: &Case, left: f64) -> bool {
        let of_difference = SHARES[self.kinds.len() - 1] * case.distance();
        // A time error can be fitted only roughly, since a code's steps need not be the lab's.
        let of_error = match self.kinds.last() {
            Some(Kind::Stepper(_)) if self.kinds.len() == 1 => f64::INFINITY,
            _ => {
                SHARE_OF_ERROR
                    * case.lab_measure(if case.frames()[1].has_exact {
                        Measure::L2
                    } else {
                        Measure::ESTIMATE
                    })
            }
        };
        // Rounding is scaled with a file's numbers.
        let noise = case.noise * if self.kinds[0] == Kind::Convention { 20.0 } else { 1.0 };
        left <= noise + of_difference.min(of_error) && left < case.distance() / 2.0
    }

    /// Leaves out a CFL number that the link has already.
    fn drop_idle_changes(&mut self, case: &Case) {
        let is_own = |text: &str| {
            decimal(text)
                .is_some_and(|cfl| (cfl / case.settings.problem.stepper.cfl - 1.0).abs() < 1e-6)
        };
        self.changes.retain(|(key, text)| *key != Key::Cfl || !is_own(text));
    }
}
