//! Which runs a study takes, and at what time.

use std::rc::Rc;

use super::time;
use crate::catalog::Key;
use crate::model::Problem;
use crate::settings::{Compared, Settings};
use crate::text::typable;

/// One series of a study, before it is run.
pub(super) struct Planned<'a> {
    /// What sets it apart from the study's own series.
    pub(super) compared: Option<&'a Compared>,
    pub(super) problem: &'a Rc<Problem>,
    /// One for each of the study's runs.
    pub(super) links: Vec<String>,
}

/// The links of all the runs of a study.
pub(crate) fn links(settings: &Settings) -> Vec<String> {
    series(settings).into_iter().flat_map(|series| series.links).collect()
}

/// The study's own series, and then each that is compared with it.
pub(super) fn series<'a>(settings: &'a Settings) -> Vec<Planned<'a>> {
    let (form, own, study) = (&settings.form, &settings.problem, &settings.viewing.study);
    let shared = shared_time(settings);
    let series = |compared: Option<&'a Compared>| {
        let problem = compared.map_or(own, |compared| &compared.problem);
        let change = compared.map(|compared| (compared.key, compared.text.as_str()));
        let time = change.filter(|change| change.0 == Key::At).map_or(&*shared, |change| change.1);
        let link = |(cells, divisor): (usize, usize)| {
            let (cells, cfl) =
                (cells.to_string(), typable(problem.stepper.cfl / divisor as f64, 17));
            let mut changes = vec![(Key::Cells, &*cells), (Key::Time, time)];
            changes.extend(change.filter(|change| change.0 != Key::At));
            changes.extend(study.refines_time.then_some((Key::Cfl, &*cfl)));
            form.variant(&changes)
        };
        Planned { compared, problem, links: study.runs().into_iter().map(link).collect() }
    };
    [None].into_iter().chain(settings.compared.iter().map(Some)).map(series).collect()
}

/// The text of the time that the study's runs share.
pub(crate) fn shared_time(settings: &Settings) -> String {
    let automatic = || typable(time::automatic(settings), 17);
    settings.viewing.study.at.clone().unwrap_or_else(automatic)
}
