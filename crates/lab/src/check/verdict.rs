//! Judges a code by what explains its files: it is correct, it has a mistake, or the lab cannot say.

use downwind_core::{Riemann, Stability};

use super::agreement;
use super::case::Case;
use super::choices::has_plain_flux;
use super::explanation::{Explanation, changes};
use super::growth;
use super::guess::{Changes, Guess, OF_FILE};
use super::pacer::Pacer;
use super::search::{Finding, Fit, OF_PROBLEM, as_written};
use super::times::is_plain;
use super::trials::Trials;
use super::{whereabouts, words};
use crate::catalog::Key;
use crate::settings::Settings;
use crate::study::order_between;
use crate::text::{enumeration, quoted, short, typable};

#[derive(Default)]
pub(crate) struct Verdict {
    /// Whether the files are the link's own solution.
    pub(crate) matches: bool,
    /// Whether they are a DG method for the stated problem, if the lab can tell.
    pub(crate) is_correct: Option<bool>,
    /// What the code does otherwise than the link, the likeliest first. There are none if it is right.
    pub(crate) suspects: Vec<Suspect>,
    /// Whether the first suspect's changes let the lab repeat the code's mistake, if it has one.
    pub(crate) is_repeatable: bool,
    /// One sentence, and the evidence for it, as markup.
    pub(crate) sentence: String,
    pub(crate) evidence: String,
    /// That some files have too few digits to show an order, in plain text.
    pub(crate) warning: Option<String>,
}

pub(crate) struct Suspect {
    /// The settings by which the lab does the same, as far as there are any.
    pub(crate) changes: Changes,
    /// What it is, as markup.
    pub(crate) words: String,
    /// The difference that is left with it, on the coarsest mesh that it explains.
    pub(crate) left: f64,
}

impl Suspect {
    /// Whether a change of it states another problem, so that the settings no longer show it to be a mistake.
    pub(crate) fn restates(key: Key) -> bool {
        OF_PROBLEM.contains(&key)
    }
}

impl Verdict {
    /// The `cases` go from coarse to fine.
    pub(super) async fn on(cases: &[Case], stated: &Settings, pacer: &Pacer) -> Self {
        if let Some((case, content)) =
            cases.iter().filter(|it| it.differs()).find_map(|it| Some((it, it.blank_content()?)))
        {
            return Self {
                is_correct: Some(false),
                sentence: format!("This is not the lab’s solution. The file of $N = {}$ holds {content}.", case.cells()),
                evidence: "Look at whether the code sets its initial condition, and whether it writes the array that it has computed.".into(),
                ..Self::default()
            };
        }
        let Explanation { shared, own } = Explanation::of(cases, pacer).await;
        let findings = Vec::from_iter(shared.iter().flatten());
        let is_whole = findings.len() == cases.len() && !is_falling_blur(&findings);
        let odd = (0..cases.len()).find(|&i| shared[i].is_none()).filter(|_| !findings.is_empty());
        let mut verdict = match odd {
            _ if is_whole => Self::explained(cases, &findings, stated, pacer).await,
            Some(i) => {
                let bad = &cases[i..=i];
                let mut verdict = match own[i].as_ref().filter(|it| it.fit != Fit::Unexplained) {
                    Some(finding) => Self::explained(bad, &[finding], stated, pacer).await,
                    None => Self::unexplained(bad, stated, pacer).await,
                };
                let first = cases.iter().zip(&shared).position(|it| it.1.is_some()).unwrap_or(0);
                let others =
                    Self::explained(&cases[first..=first], &findings[..1], stated, pacer).await;
                verdict.set_apart(cases, &shared, others);
                verdict
            }
            None => Self::unexplained(cases, stated, pacer).await,
        };
        verdict.matches = agreement::matches(cases, findings.first().copied().filter(|_| is_whole));
        if verdict.matches && verdict.is_correct != Some(false) {
            verdict.call_right(cases, is_whole);
        }
        Self { warning: agreement::hidden_orders(cases), ..verdict }
    }

    /// The verdict on files that some findings explain, one for each.
    async fn explained(
        cases: &[Case],
        findings: &[&Finding],
        stated: &Settings,
        pacer: &Pacer,
    ) -> Self {
        let (trial, changes) = (&findings[0].trial, changes(findings));
        let mut mistakes = words::mistakes(findings, stated);
        mistakes.extend(shown_mistake(cases, findings, pacer).await);
        let method = words::method(findings);
        let is_same = changes.is_empty() && trial.guess.habits.is_empty();
        let left = if trial.is_exact() { "rounding".into() } else { short(trial.size, 2) };
        let evidence = [
            words::convention(findings[0]),
            (!is_same).then(|| format!("When the lab does the same, the difference at $N = {}$ falls from {} to {left}.", cases[0].cells(), short(cases[0].distance(), 2))),
            findings.iter().any(|it| it.fit == Fit::Blurred).then(|| "What is left is as small as constants in single precision, or nodes typed to six digits, make it.".into()),
            (is_same && !mistakes.is_empty()).then(|| "The settings make the same mistake, so the lab’s solution agrees with it.".into()),
        ];
        let words = if mistakes.is_empty() { method.clone() } else { mistakes.join("; and ") };
        let sentence = match mistakes.len() {
            0 => format!("This code is correct. It is {method}."),
            _ if stated.viewing.time == 0.0 && trial.guess.has(Key::Time) => {
                format!(
                    "Set the final time $t$ of your files. It is 0 now, and they fit $t$ = {}.",
                    short(trial.settings.viewing.time, 6)
                )
            }
            1 => format!("This code has a mistake: {words}."),
            _ => format!("This code has mistakes: {words}."),
        };
        let suspects =
            Vec::from_iter((!is_same).then_some(Suspect { changes, words, left: trial.size }));
        let evidence = Vec::from_iter(evidence.into_iter().flatten()).join(" ");
        let mut verdict = Self {
            is_correct: Some(mistakes.is_empty()),
            is_repeatable: trial.guess.habits.iter().all(|habit| !habit.is_mistake),
            suspects,
            sentence,
            evidence,
            ..Self::default()
        };
        verdict.add_rate(findings, Trials { case: &cases[0], pacer }).await;
        verdict
    }

    /// For advection, another speed moves the wave just as another time does, and for the heat equation another
    /// viscosity acts likewise. So that is named too.
    async fn add_rate(&mut self, findings: &[&Finding], trials: Trials<'_>) -> Option<()> {
        let (trial, stated) = (&findings[0].trial, &trials.case.settings);
        let time = trial.settings.viewing.time;
        let is_shared = findings.iter().all(|it| it.trial.settings.viewing.time == time);
        (trial.guess.has(Key::Time) && is_shared && has_plain_flux(stated)).then_some(())?;
        let (key, name, equation, own) =
            match (stated.problem.theory().diffusion(), stated.problem.equation.velocity()) {
                (Some(diffusion), 0.0) => {
                    (Key::Viscosity, "viscosity, $ν$", "the heat equation", diffusion.viscosity)
                }
                (_, speed) => (
                    Key::WaveSpeed,
                    "speed, $a$",
                    if stated.kind.waves().is_some() { "waves" } else { "advection" },
                    speed,
                ),
            };
        let rate = own * time / stated.viewing.time;
        let guess = trial
            .guess
            .keeping(|key| key != Key::Time, |_| true)
            .and(&Guess::of(key, typable(rate, 12)));
        let other = trials
            .run(guess)
            .await
            .filter(|it| it.size <= (3.0 * trial.size).max(trials.case.harmless()))?;
        let words = format!("another {name} = {}", short(rate, 6));
        let is_likelier = is_plain(rate, 2, 1e-6) && !is_plain(time, 2, 1e-6);
        match is_likelier {
            true => {
                self.sentence = format!(
                    "This code has a mistake: {words}, or else {}.",
                    self.suspects[0].words
                );
            }
            false => self.remark(&format!("For {equation} that is the same as {words}.")),
        }
        let mut changes = other.guess.changes;
        changes.sort_by_cached_key(|change| i64::from(change.0 != key));
        self.suspects
            .insert(usize::from(!is_likelier), Suspect { changes, words, left: other.size });
        Some(())
    }

    /// The verdict on files that nothing explains. It says only what was measured.
    async fn unexplained(cases: &[Case], stated: &Settings, pacer: &Pacer) -> Self {
        // How the files are written is certain even so, and they are measured that way.
        let written = as_written(Trials { case: &cases[0], pacer })
            .await
            .filter(|it| !it.guess.changes.is_empty() && !cases[0].has_blown_up());
        let mut restated = Vec::new();
        if let Some(trial) = &written {
            for case in cases {
                restated.extend(
                    Case::new(
                        &case.name,
                        case.file.clone(),
                        &stated.changed(&trial.guess.changes),
                        pacer,
                    )
                    .await,
                );
            }
        }
        let cases = if restated.is_empty() { cases } else { &restated };
        let written =
            written.map(|trial| Finding { trial, fit: Fit::Unexplained, knows_stepper: false });
        let convention = written.as_ref().and_then(words::convention);
        let suspect = |(finding, words): (Finding, String)| Suspect {
            changes: finding.trial.guess.keeping(|key| OF_FILE.contains(&key), |_| false).changes,
            words,
            left: finding.trial.size,
        };
        let mut suspects = Vec::from_iter(written.zip(convention.clone()).map(suspect));

        let blown = cases.iter().find(|case| case.has_blown_up());
        let cause = blown.and_then(growth::cause).or_else(|| whereabouts::other_problem(cases));
        suspects.extend(cause.filter(|_| blown.is_some()).map(|words| Suspect {
            changes: Vec::new(),
            words: words.into(),
            left: cases[0].distance(),
        }));
        let converges = whereabouts::converge(cases);
        let sentence = match (cause, blown, converges) {
            (Some(cause), Some(_), _) => {
                format!("This code has a mistake: {cause}. It has blown up.")
            }
            (Some(cause), None, _) => format!("This code has a mistake: {cause}."),
            (None, Some(_), _) => {
                "This solution has blown up, and the lab has not found out why.".into()
            }
            (None, None, Some(false)) => {
                "These files do not converge to the solution, and the lab has not found out why."
                    .into()
            }
            (None, None, Some(true)) => {
                "These files converge, but nothing that the lab knows explains them.".into()
            }
            (None, None, None) => "Nothing that the lab knows explains this file.".into(),
        };
        let measured = match (blown, cause) {
            (Some(_), Some(_)) => "What has grown is made of just the modes that this mistake amplifies.".into(),
            (Some(_), None) => "Look at which side each face takes its value from, and at the signs in the scheme. Then try a shorter time step.".into(),
            (None, _) => whereabouts::of(cases, cause.is_none(), pacer.has_skipped.get()),
        };
        let is_wrong = cause.is_some() || blown.is_some() || converges == Some(false);
        let evidence = Vec::from_iter(convention.into_iter().chain([measured])).join(" ");
        Self {
            is_correct: is_wrong.then_some(false),
            is_repeatable: true,
            suspects,
            sentence,
            evidence,
            ..Self::default()
        }
    }

    /// Turns the verdict on one file into that on all, where the `shared` guess explains only the `others`.
    fn set_apart(&mut self, cases: &[Case], shared: &[Option<Finding>], others: Self) {
        let is_like = |like: bool| {
            cases.iter().zip(shared).filter(move |it| it.1.is_some() == like).map(|it| it.0)
        };
        let [good, bad] = [true, false].map(|like| {
            enumeration(is_like(like).map(|case| quoted(&case.name).replace('$', "＄")))
        });
        let error = |case: &Case| {
            (case.cells(), case.frames()[0].measures.l2 / case.frames()[1].measures.l2)
        };
        let is_far_off =
            others.suspects.is_empty() && is_like(false).all(|case| error(case).1 > 10.0);
        self.evidence = format!(
            "Of the first: {} {} Of the others: {}",
            self.sentence, self.evidence, others.sentence
        );
        self.sentence = format!(
            "The files do not agree: {bad} {} unlike {good}.",
            if is_like(false).count() == 1 { "is" } else { "are" }
        );
        self.is_correct =
            (self.is_correct == Some(false) || others.is_correct == Some(false) || is_far_off)
                .then_some(false);
        self.suspects.extend(others.suspects);
    }

    /// Says that the files are the link's solution.
    fn call_right(&mut self, cases: &[Case], is_explained: bool) {
        let digits = |case: &Case| {
            let digits = -libm::log10(case.distance() / case.scale.size).ceil();
            digits.min(case.file.digits.max(1).into()).min(case.lab.digits.count().into())
        };
        let digits = cases.iter().map(digits).fold(f64::INFINITY, f64::min).max(1.0);
        let plural = if digits == 1.0 { "" } else { "s" };
        let method = self
            .sentence
            .strip_prefix("This code is correct. ")
            .filter(|_| is_explained)
            .map(String::from);
        let remarks = [
            (
                cases.iter().any(Case::differs),
                "What sets it apart from the lab’s solution changes no order.",
            ),
            (
                cases[0].settings.viewing.time == 0.0,
                "At $t = 0$ that tests the initial projection alone.",
            ),
            (
                agreement::hidden_orders(cases).is_some(),
                "A small bug could hide beyond those digits.",
            ),
            (
                agreement::is_lab_short(cases),
                "The lab’s own order falls short here too, and the Convergence view says why.",
            ),
        ];
        let remarks = remarks.into_iter().filter(|it| it.0).map(|it| it.1.to_owned());
        self.evidence = Vec::from_iter(method.into_iter().chain(remarks)).join(" ");
        self.sentence =
            format!("This solution is right: it agrees with the lab’s to {digits} digit{plural}.");
        self.is_correct = Some(true);
        self.suspects.clear();
    }

    /// Adds a sentence of markup to the evidence.
    pub(super) fn remark(&mut self, sentence: &str) {
        self.evidence = format!("{} {sentence}", self.evidence).trim_start().into();
    }
}

/// Whether what is left is small, but falls with the mesh, which the error of short constants does not.
fn is_falling_blur(findings: &[&Finding]) -> bool {
    let [first, .., last] = findings else { return false };
    let [coarse, fine] = [first, last].map(|it| (it.trial.settings.problem.cells(), it.trial.size));
    first.fit == Fit::Blurred && coarse.0 < fine.0 && order_between(coarse, fine) > 1.5
}

/// A choice that these very runs show to be a mistake: Roe's flux where it keeps an expansion shock, or a step at
/// which the solution grows.
async fn shown_mistake(cases: &[Case], findings: &[&Finding], pacer: &Pacer) -> Option<String> {
    for (case, finding) in cases.iter().zip(findings).rev() {
        let (settings, stepper) = (&finding.trial.settings, finding.trial.settings.problem.stepper);
        let has_roe = settings.kind.law().is_some_and(|law| law.riemann == Riemann::Roe);
        let is_unstable = settings.problem.theory().is_unstable;
        if !has_roe && !is_unstable {
            continue;
        }
        let Ok(own) = Case::new(&case.name, case.file.clone(), settings, pacer).await else {
            continue;
        };
        let frame = own.frames()[0];
        if let Some(x) =
            own.frames()[1].cells().and_then(|errors| errors.expansion_shock).filter(|_| has_roe)
        {
            return Some(format!(
                "Roe’s flux with no entropy fix, which keeps an expansion shock at $x$ = {}",
                short(x, 3)
            ));
        }
        let is_past_limit = matches!(stepper.stability, Some(Stability::UpTo(_)))
            && settings.problem.theory().is_proven
            && finding.knows_stepper;
        let has_grown = frame.has_exact
            && frame.measures.l2 > (0.2 * case.scale.size).max(10.0 * case.lab_error());
        if is_unstable && (is_past_limit || has_grown) {
            return Some(format!("{}, at CFL {}", growth::UNSTABLE_STEP, short(stepper.cfl, 4)));
        }
    }
    None
}
