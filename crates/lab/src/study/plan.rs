//! Which runs a study takes, and at what time.

use downwind_core::Pade;

use crate::catalog::Key;
use crate::model::{Problem, predicted_errors};
use crate::settings::Settings;
use crate::text::typable;

/// The coefficient updates that an automatic time may cost on the finest mesh, if that is stepped.
const AFFORDABLE: f64 = 2e9;
/// A mesh with a larger phase a cell does not resolve the data, and is not waited for.
pub(super) const COARSEST: f64 = 1.3;
/// The transient is over when it is this share of the downwind error.
const SETTLED: f64 = 1e-3;

/// The links of all the runs of a study.
pub(crate) fn links(settings: &Settings) -> Vec<String> {
    series(settings).into_iter().flat_map(|series| series.1).collect()
}

/// The setting in which a compared series differs from the study's own, and its text there.
type Difference = (Key, String);

/// For the study's own series, and then for each that is compared: the change that sets it apart,
/// and a link for each mesh.
pub(super) fn series(settings: &Settings) -> Vec<(Option<Difference>, Vec<String>)> {
    let (form, problem, study) = (&settings.form, &*settings.problem, &settings.viewing.study);
    let others = study.others.iter().filter(|(key, text)| form.field(*key).in_force != *text);
    let series = |compared: Option<&(Key, String)>| {
        let degree = match compared {
            Some((Key::Degree, text)) => text.parse().unwrap_or(0),
            _ => problem.degree,
        };
        let automatic = || typable(automatic_time(problem, degree, &study.meshes), 17);
        let time = study.at.clone().unwrap_or_else(automatic);
        let link = |cells: &usize| {
            let cells = cells.to_string();
            let mut changes = vec![(Key::Cells, &*cells), (Key::Time, &*time)];
            changes.extend(compared.map(|(key, text)| (*key, &**text)));
            form.variant(&changes)
        };
        (compared.cloned(), study.meshes.iter().map(link).collect())
    };
    [None].into_iter().chain(others.map(Some)).map(series).collect()
}

/// A whole number of laps, so that every mesh meets the wave in the same phase, by which the
/// transient is over on them all.
fn automatic_time(problem: &Problem, degree: usize, meshes: &[usize]) -> f64 {
    let (pade, waves) =
        (Pade::<f64>::new(degree), problem.data.wavenumber() * problem.mesh.domain().length());
    let laps = meshes.iter().map(|&cells| {
        crossings(&pade, degree, (waves / cells as f64).min(COARSEST)) / cells as f64
    });
    let laps = laps.fold(1.0, f64::max);
    let finer = meshes[meshes.len() - 1] as f64 / problem.cells() as f64;
    let affordable = problem.method.time_for(AFFORDABLE) / (finer * finer) / problem.lap();
    let laps = laps.min(affordable).max(1.0);
    // Two digits, rounded up.
    let grain = libm::pow(10.0, (libm::log10(laps).floor() - 1.0).max(0.0));
    ((laps / grain).ceil() * grain).min(9e11) * problem.lap()
}

/// How many cells a wave of phase θ crosses until its slowest non-physical mode no longer shows.
/// On a coarse mesh that mode is much slower than μ_min says.
fn crossings(pade: &Pade<f64>, degree: usize, theta: f64) -> f64 {
    let rate = pade.frequencies(theta, &[])[1..].iter().map(|z| z.re).fold(f64::INFINITY, f64::min);
    let [start, lasting] = predicted_errors(degree, theta);
    // The drift grows meanwhile, and hides the transient sooner.
    let wait = |crossings: f64| {
        libm::log(start / (SETTLED * lasting * (1.0 + theta * crossings))).max(1.0) / rate
    };
    if theta == 0.0 { 0.0 } else { wait(wait(0.0)) }
}
