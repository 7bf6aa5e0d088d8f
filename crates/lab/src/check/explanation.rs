//! Finds the one guess that explains the most files, and what there is to say of the others.

use super::case::Case;
use super::guess::{Changes, OF_STEPS};
use super::pacer::Pacer;
use super::search::{Finding, Fit, explain, transfer};
use super::trials::Trials;
use crate::catalog::Key;
use crate::text::{typable, typable_to};

/// So many files at most get a search of their own.
const MAX_SEARCHES: usize = 2;

pub(super) struct Explanation {
    /// For each file, what the shared guess comes to on it, unless it does not explain that file.
    pub(super) shared: Vec<Option<Finding>>,
    /// For each file, what a search of its own has found, if it has had one.
    pub(super) own: Vec<Option<Finding>>,
}

impl Explanation {
    /// The `cases` go from coarse to fine.
    pub(super) async fn of(cases: &[Case], pacer: &Pacer) -> Self {
        let mut found = Self { shared: vec![None; cases.len()], own: vec![None; cases.len()] };
        let mut searches = 0;
        for (i, case) in cases.iter().enumerate() {
            if found.shared[i].is_some() || case.differs() && searches == MAX_SEARCHES {
                continue;
            }
            searches += usize::from(case.differs());
            found.own[i] = explain(Trials { case, pacer }).await;
            let Some(own) = found.own[i].clone().filter(|it| it.fit != Fit::Unexplained) else {
                continue;
            };
            let mut shared = Vec::new();
            pacer.begin(0.5, 20 * cases.len(), 0.0);
            for (other, case) in cases.iter().enumerate() {
                shared.push(if other == i {
                    Some(own.clone())
                } else {
                    transfer(&own, Trials { case, pacer }).await
                });
            }
            let count = |all: &[Option<Finding>]| all.iter().flatten().count();
            if count(&shared) > count(&found.shared) {
                found.shared = shared;
            }
        }
        found
    }
}

/// The changes of some findings, which go from coarse to fine. A step or a time that differs from mesh to mesh
/// becomes a formula in h.
pub(super) fn changes(findings: &[&Finding]) -> Changes {
    let first = &findings[0].trial.guess;
    let differs = |keys: &[Key]| {
        findings
            .iter()
            .any(|it| keys.iter().any(|&key| it.trial.guess.text(key) != first.text(key)))
    };
    let mut changes = first.changes.clone();
    let mut by_mesh = |keys: &[Key], key: Key, value: fn(&Finding) -> f64| {
        if differs(keys) {
            changes.retain(|change| !keys.contains(&change.0));
            changes.push((key, formula(findings, value)));
        }
    };
    by_mesh(&OF_STEPS[1..], Key::TimeStep, |it| it.trial.settings.problem.stepper.dt);
    by_mesh(&[Key::Time], Key::Time, |it| it.trial.settings.viewing.time);
    // What makes a file wrong comes first.
    changes.sort_by_cached_key(|change| i64::from(OF_STEPS.contains(&change.0)));
    changes
}

/// A formula in h that has one value on the mesh of each finding.
fn formula(findings: &[&Finding], value: fn(&Finding) -> f64) -> String {
    let mut text = String::new();
    for pair in findings.windows(2).filter(|pair| value(pair[0]) != value(pair[1])) {
        let [coarse, fine] = [0, 1].map(|i| pair[i].trial.settings.problem.h());
        text += &format!(
            "h>{}?{}:",
            typable_to((coarse + fine) / 2.0, (coarse - fine) / 2.0),
            typable(value(pair[0]), 17)
        );
    }
    text + &typable(value(findings[findings.len() - 1]), 17)
}
