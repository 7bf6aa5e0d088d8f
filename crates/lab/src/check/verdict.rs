//! Judges whether the files are the link's solution, and says so in words.

use super::case::Case;
use super::causes::Kind;
use super::pacer::Pacer;
use super::search::{Search, Suspect};
use super::whereabouts;
use crate::study::{TOLERANCE, order_between};
use crate::text::{enumeration, quoted, short};

/// A difference below this share of the method's smallest errors changes no order.
const HARMLESS: f64 = 0.1;

pub(crate) struct Verdict {
    pub(crate) matches: bool,
    /// The best first. There are none if the files match.
    pub(crate) suspects: Vec<Suspect>,
    /// One sentence, and the evidence for it, as markup.
    pub(crate) sentence: String,
    pub(crate) evidence: String,
    /// That some files have too few digits to show an order, in plain text.
    pub(crate) warning: Option<String>,
}

impl Verdict {
    pub(super) async fn on(cases: &[Case], pacer: &Pacer) -> Self {
        let differing = Vec::from_iter(cases.iter().filter(|case| case.differs()));
        let Some(mut first) = differing.first().copied() else { return Self::right(cases, "") };
        if let Some(verdict) = Self::on_blank(&differing) {
            return verdict;
        }
        let large = Vec::from_iter(differing.iter().copied().filter(|case| !is_small(case)));
        let is_small = large.is_empty();
        let mut search = Search::new(differing.clone(), pacer);
        search.singles().await;
        // A file that is left over from another run of the code would hide the cause in the rest.
        if search.suspects().is_empty() && (1..differing.len()).contains(&large.len()) {
            let mut among_large = Search::new(large.clone(), pacer);
            among_large.singles().await;
            if among_large.suspects().first().is_some_and(|it| !is_harmless(it, cases)) {
                (search, first) = (among_large, large[0]);
            }
        }
        if search.suspects().is_empty() && !is_small {
            search.pairs().await;
        }
        let suspects = search.suspects();
        // A small time error looks much like a drift, and a fitted number can imitate it.
        let is_rivalled = |it: &&Suspect| {
            it.left <= 4.0 * suspects[0].left + first.noise
                || suspects[0].kinds == [Kind::Drift] && is_tiny_drift(first)
        };
        if let Some(excuse) = suspects.iter().filter(is_rivalled).find(|it| is_harmless(it, cases))
        {
            let is_outranked =
                suspects[0].kinds.contains(&Kind::Scheme) && suspects[0].left <= first.noise;
            if !is_outranked {
                return Self::right(
                    cases,
                    &format!("The rest is {}, and changes no order.", excuse.words),
                );
            }
        }
        let is_named = suspects.first().is_some_and(|best| {
            best.kinds.contains(&Kind::Scheme)
                || !is_small
                || best.kinds == [Kind::Drift] && !is_tiny_drift(first)
        });
        let (sentence, evidence) = match suspects.first() {
            Some(best) if is_named => {
                let harm = if is_small { " That is too little to change an order here." } else { "" };
                (format!("The likeliest cause is {}.", best.words), evidence(first, &suspects) + harm)
            }
            _ if is_small => {
                return Self::right(cases, "The rest is too small to change an order.");
            }
            _ if differing.iter().any(|case| has_blown_up(case)) => (
                "It has blown up.".into(),
                "Look at which side each face takes its value from, and at the signs in the scheme. \
                Then try a shorter time step.".into(),
            ),
            _ => (
                "Nothing that the lab knows explains the difference.".into(),
                whereabouts::of(&differing, search.trials.has_skipped),
            ),
        };
        let sentence = format!("This is not the lab’s solution. {sentence}");
        Self { matches: false, suspects, sentence, evidence, warning: hidden_orders(cases) }
    }

    /// The verdict if one of the files that differ holds no solution at all. No cause is looked for then.
    fn on_blank(differing: &[&Case]) -> Option<Self> {
        let (case, content) = differing.iter().find_map(|it| Some((it, it.blank_content()?)))?;
        Some(Self {
            matches: false,
            suspects: Vec::new(),
            sentence: format!(
                "This is not the lab’s solution. The file of $N = {}$ holds {content}.",
                case.cells()
            ),
            evidence: "Look at whether the code sets its initial condition, and whether it writes the array \
                that it has computed."
                .into(),
            warning: None,
        })
    }

    /// Adds a sentence of markup to the evidence.
    pub(super) fn remark(&mut self, sentence: &str) {
        self.evidence = format!("{} {sentence}", self.evidence).trim_start().into();
    }

    fn right(cases: &[Case], evidence: &str) -> Self {
        let digits = |case: &Case| {
            let digits = -libm::log10(case.distance() / case.scale.size).ceil();
            digits.min(case.file.digits.max(1).into()).min(case.lab.digits.count().into())
        };
        let digits = cases.iter().map(digits).fold(f64::INFINITY, f64::min).max(1.0);
        let plural = if digits == 1.0 { "" } else { "s" };
        let mut sentence =
            format!("This solution is right: it agrees with the lab’s to {digits} digit{plural}.");
        if cases.iter().all(|case| case.settings.viewing.time == 0.0) {
            sentence += " At $t = 0$ that tests the initial projection alone.";
        }
        let warning = hidden_orders(cases);
        let remarks = [
            Some(evidence).filter(|it| !it.is_empty()),
            warning.as_ref().map(|_| "A small bug could hide beyond those digits."),
            is_lab_short(cases).then_some(
                "The lab’s own order falls short here too, and the Convergence view says why.",
            ),
        ];
        let evidence = Vec::from_iter(remarks.into_iter().flatten()).join(" ");
        Self { matches: true, suspects: Vec::new(), sentence, evidence, warning }
    }
}

/// The smallest of the lab's errors that superconverge.
fn smallest_error(case: &Case) -> f64 {
    if !case.frames()[1].has_exact {
        return 0.0;
    }
    let averages = case.frames()[1].measures.moments[0] / 2.0;
    case.lab_measure(case.settings.problem.theory().lead).min(averages)
}

fn has_blown_up(case: &Case) -> bool {
    case.scale.size > 0.0 && case.distance() > 10.0 * case.scale.size
}

/// Whether the lab's own main error misses its order on the last two meshes.
fn is_lab_short(cases: &[Case]) -> bool {
    let [.., coarse, fine] = cases else { return false };
    let theory = fine.settings.problem.theory();
    let [coarse, fine] = [coarse, fine].map(|case| (case.cells(), case.lab_measure(theory.lead)));
    coarse.0 < fine.0 && order_between(coarse, fine) < theory.best_order as f64 - 0.5
}

fn is_small(case: &Case) -> bool {
    case.distance() <= case.noise + case.single_rounding() + HARMLESS * smallest_error(case)
}

/// Whether the wave is out of place by so much less than a time step that no step can have been missed.
fn is_tiny_drift(case: &Case) -> bool {
    case.distance() < 1e-5 * case.scale.slope * case.settings.problem.h() + case.single_rounding()
}

/// Whether a code that is right may differ from the lab by this.
fn is_harmless(suspect: &Suspect, cases: &[Case]) -> bool {
    let theory = &cases[0].settings.problem.theory();
    let stays_accurate = cases.iter().all(|case| {
        case.frames()[0].measures.l2 <= 3.0 * case.frames()[1].measures.l2 + case.noise
    });
    let stated = theory.stepper_order.unwrap_or(usize::MAX).min(theory.best_order);
    suspect.kinds.iter().all(|kind| match *kind {
        Kind::FineQuadrature => true,
        Kind::Stepper(order) if order.min(theory.best_order) == stated => stays_accurate,
        Kind::Stepper(order) => keeps_orders(cases) && (order > 3 || fades(cases)),
        _ => false,
    })
}

/// Whether a difference is small, or falls as fast as the main error does. The error of a stepper of low
/// order would otherwise take over on the next meshes.
fn fades(cases: &[Case]) -> bool {
    let [first, last] =
        [&cases[0], &cases[cases.len() - 1]].map(|case| (case.cells(), case.distance()));
    let best = cases[0].settings.problem.theory().best_order as f64;
    cases.iter().all(is_small) || first.0 < last.0 && order_between(first, last) > best - 0.5
}

/// Whether the files' main error falls as the lab's does, on each mesh and from each to the next.
fn keeps_orders(cases: &[Case]) -> bool {
    let lead = cases[0].settings.problem.theory().lead;
    let ratio = |case: &Case| {
        (case.measure(lead).0.unwrap_or(0.0) + case.noise) / (case.lab_measure(lead) + case.noise)
    };
    let is_near = |order: f64| order.abs() <= TOLERANCE;
    let pairs = cases.windows(2).filter(|pair| pair[0].cells() < pair[1].cells());
    let orders = Vec::from_iter(pairs.map(|pair| {
        order_between((pair[0].cells(), ratio(&pair[0])), (pair[1].cells(), ratio(&pair[1])))
    }));
    match orders.is_empty() {
        true => cases.iter().all(|case| is_near(libm::log2(ratio(case)))),
        false => orders.into_iter().all(is_near) && cases.iter().all(|case| ratio(case) < 100.0),
    }
}

fn evidence(case: &Case, suspects: &[Suspect]) -> String {
    let best = &suspects[0];
    let left = if best.left <= case.noise { "rounding".into() } else { short(best.left, 2) };
    let rival = suspects.get(1).filter(|next| next.left <= 1.5 * best.left + case.noise);
    format!(
        "When the lab does the same, the difference at $N = {}$ falls from {} to {left}.{}",
        case.cells(),
        short(case.distance(), 2),
        rival
            .map(|rival| format!(" It is explained as well by {}.", rival.words))
            .unwrap_or_default()
    )
}

fn hidden_orders(cases: &[Case]) -> Option<String> {
    let hides = |case: &&Case| {
        let rounding =
            case.printing / 2.0 + if case.differs() { case.single_rounding() / 10.0 } else { 0.0 };
        let is_short = case.file.digits < 15 || rounding > 100.0 * f64::EPSILON * case.scale.size;
        let error = case.lab_measure(case.settings.problem.theory().lead);
        is_short && error > 0.0 && error < 100.0 * rounding && !has_blown_up(case)
    };
    let names = enumeration(cases.iter().filter(hides).map(|case| quoted(&case.name)));
    let digits = cases.iter().filter(hides).map(|case| case.file.digits.max(1)).min()?;
    let cause = if digits < 15 {
        format!("The {digits} digits of")
    } else {
        "The rounded numbers of".into()
    };
    Some(format!(
        "{cause} {names} hide the smallest errors, and so their order. Compute in double precision, and \
        write 17 digits."
    ))
}
