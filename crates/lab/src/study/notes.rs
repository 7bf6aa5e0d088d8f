//! What a search has found, in words.

use super::causes::{self, name, whose};
use super::remedies::Changes;
use super::search::{Search, Trial};
use super::verdict::{TOLERANCE, Verdict};
use crate::catalog::Key;
use crate::link;
use crate::notice::Notice;
use crate::text::{enumeration, plain};

/// A study of more [seconds](crate::model::Costs) than this is not offered.
const LONGEST: f64 = 120.0;

/// What there is to say about the main order of a study.
#[derive(Clone, Default)]
pub(crate) struct Advice {
    /// The troubles that the remedy is for: a key, and a sentence of markup about it.
    pub(crate) causes: Vec<(Key, String)>,
    /// The changes that were seen to help. There are none without causes.
    pub(crate) remedy: Changes,
    /// What the remedy was seen to do, as markup that goes on from "which" or from a button.
    pub(crate) effect: String,
    /// What no remedy mends, in the same form as the causes.
    pub(crate) remarks: Vec<(Key, String)>,
    /// Whether the study's own series is in trouble, and not only those compared with it.
    pub(crate) is_about_own_series: bool,
}

impl Advice {
    pub(super) fn new(search: &Search, remedy: Option<Trial>) -> Self {
        let troubled = search.verdicts.iter().filter(|verdict| verdict.is_troubled());
        let is_helped = |now: &&Verdict| {
            let then = remedy.as_ref().map(|trial| now.among(&trial.verdicts));
            then.is_some_and(|then| {
                !then.is_troubled() || then.attained() > now.attained() + TOLERANCE
            })
        };
        let (helped, left): (Vec<&Verdict>, Vec<&Verdict>) = troubled.partition(is_helped);
        let remarks = |left: &[&Verdict]| {
            let unmended = left.iter().map(|verdict| causes::unmended(search, verdict));
            unmended.chain(causes::curiosities(search)).collect()
        };
        let bare =
            Self { is_about_own_series: search.verdicts[0].is_troubled(), ..Self::default() };
        if let Some(trial) = remedy.as_ref().filter(|_| !helped.is_empty()) {
            let order = |now: &&Verdict| {
                format!("{:.2}{}", now.among(&trial.verdicts).order.unwrap_or_default(), whose(now))
            };
            let causes = trial.changes.iter().flat_map(|change| reasons(search, &helped, change));
            return Self {
                causes: symptoms(&helped).into_iter().chain(causes).collect(),
                remedy: trial.changes.clone(),
                effect: format!("gives order {}", enumeration(helped.iter().map(order))),
                remarks: remarks(&left),
                ..bare
            };
        }
        // 32 digits are sure to uncover an error that 16 hide, so they are offered even if too slow to try.
        let (hidden, others): (Vec<&Verdict>, Vec<&Verdict>) = left.iter().partition(|it| {
            it.outruns_doubles.is_some() && it.clearest.is_some() && !it.has_jump()
        });
        match hidden
            .first()
            .and_then(|_| search.untried_32_digits())
            .filter(|&seconds| seconds < LONGEST)
        {
            Some(_) => Self {
                causes: reasons(search, &hidden, &(Key::Digits, "32".into())),
                remedy: vec![(Key::Digits, "32".into())],
                effect: "measures the finer meshes too, but takes longer".into(),
                remarks: remarks(&others),
                ..bare
            },
            None => Self { remarks: remarks(&left), ..bare },
        }
    }

    /// A notice for each cause, all with the same `fix`, and one for each remark.
    pub(crate) fn notices(&self) -> Vec<Notice> {
        let pairs = || self.remedy.iter().map(|(key, text)| (key.name(), text.as_str()));
        let notice = |(key, text): &(Key, String)| Notice::warning(key.name(), plain(text));
        let offer = |cause| Notice { fix: Some(link::write(pairs())), ..notice(cause) };
        let mut notices: Vec<Notice> = self.causes.iter().map(offer).collect();
        if let Some(last) = notices.last_mut() {
            let changes = enumeration(pairs().map(|(key, text)| format!("{key}={text}")));
            last.text += &format!(" Try {changes}, which {}.", plain(&self.effect));
        }
        notices.into_iter().chain(self.remarks.iter().map(notice)).collect()
    }
}

/// Says how the compared series fall short. The headline says it of the study's own.
fn symptoms(helped: &[&Verdict]) -> Option<(Key, String)> {
    let symptom = |verdict: &&Verdict| {
        let (name, target) = (name(verdict).filter(|_| verdict.is_short())?, verdict.target);
        Some(match verdict.order {
            _ if verdict.has_failed && verdict.is_unstable => format!("{name} blows up"),
            Some(order) if !verdict.has_failed => {
                format!("{name} has order {order:.2} in place of {target}")
            }
            _ => format!("{name} shows no order"),
        })
    };
    let symptoms = enumeration(helped.iter().filter_map(symptom));
    (!symptoms.is_empty()).then(|| (Key::Compare, format!("In the comparison, {symptoms}.")))
}

/// Why these series need a change. Where their reasons differ, each reason names its series.
fn reasons(
    search: &Search,
    series: &[&Verdict],
    (key, text): &(Key, String),
) -> Vec<(Key, String)> {
    let mut groups: Vec<(String, Vec<&Verdict>)> = Vec::new();
    for (verdict, reason) in
        series.iter().filter_map(|&it| Some((it, causes::of_change(search, it, *key, text)?)))
    {
        match groups.iter_mut().find(|group| group.0 == reason) {
            Some(group) => group.1.push(verdict),
            None => groups.push((reason, vec![verdict])),
        }
    }
    let sentence = |(reason, owners): (String, Vec<&Verdict>)| match owners.len() == series.len() {
        true => (*key, reason),
        false => {
            let names =
                owners.iter().map(|it| name(it).unwrap_or(format!("$p = {}$", it.problem.degree)));
            (*key, format!("For {}: {reason}", enumeration(names)))
        }
    };
    groups.into_iter().map(sentence).collect()
}
