//! Which runs a study takes, at what time, and which measures it shows.

use std::rc::Rc;

use super::time;
use crate::catalog::Key;
use crate::model::{Measure, Problem};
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
            let (key, step) = match problem.stepper {
                stepper if stepper.is_outright => (Key::TimeStep, stepper.dt),
                stepper => (Key::Cfl, stepper.cfl),
            };
            let (cells, step) = (cells.to_string(), typable(step / divisor as f64, 17));
            let mut changes = vec![(Key::Cells, &*cells), (Key::Time, time)];
            changes.extend(change.filter(|change| change.0 != Key::At));
            changes.extend(
                [(key, &*step), (Key::Refine, "dt")].into_iter().filter(|_| study.refines_time),
            );
            form.variant(&changes)
        };
        Planned { compared, problem, links: study.runs().into_iter().map(link).collect() }
    };
    [None].into_iter().chain(settings.compared.iter().map(Some)).map(series).collect()
}

/// The measures that a study shows: those that are picked, as far as its problem has them.
pub(crate) fn measures(settings: &Settings) -> Vec<Measure> {
    let picked = &settings.viewing.study.measures;
    let mut picked: Vec<_> =
        Measure::all(settings.problem.degree).filter(|m| picked.contains(m)).collect();
    // 2D has no period, and the cell averages take its place.
    let has_moment = picked.contains(&Measure::MOMENT);
    if !settings.problem.has_measure(Measure::PERIOD)
        && picked.contains(&Measure::PERIOD)
        && !has_moment
    {
        picked.push(Measure::MOMENT);
    }
    picked.retain(|measure| measure.periods_ahead == 0.0 || settings.problem.has_period());
    if picked.is_empty() {
        picked.push(Measure::DOWNWIND);
    }
    let compared = settings.compared.iter().map(|other| &other.problem);
    let is_biased =
        compared.chain([&settings.problem]).any(|problem| !problem.theory().trace_is_downwind());
    // Methods are compared by a measure that they all have.
    let is_default = settings.form.field(Key::Measures).in_force == Key::Measures.default_text();
    if is_default && settings.compared.iter().any(|other| other.key == Key::Diffusion) {
        return vec![Measure::L2, Measure::TRACE, Measure::Q_L2];
    }
    // With any other flux than the upwind one, the numerical flux has the order that the downwind end loses.
    if is_biased && picked.contains(&Measure::DOWNWIND) {
        picked.retain(|&measure| measure != Measure::TRACE);
        picked.insert(0, Measure::TRACE);
    }
    picked
}

/// The text of the time that the study's runs share.
pub(crate) fn shared_time(settings: &Settings) -> String {
    let automatic = || typable(time::automatic(settings), 17);
    settings.viewing.study.at.clone().unwrap_or_else(automatic)
}
