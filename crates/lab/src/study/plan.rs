//! Which runs a study takes, and at what time.

use std::f64::consts::TAU;
use std::rc::Rc;

use crate::catalog::Key;
use crate::model::{Finish, Problem, predicted_errors};
use crate::settings::{Compared, Settings};
use crate::text::typable;

/// The coefficient updates that an automatic time may cost on the finest mesh, if that is stepped.
const AFFORDABLE: f64 = 2e9;
/// A mesh with a larger phase a cell does not resolve the data, and is not waited for.
pub(super) const COARSEST: f64 = 1.3;
/// The transient is over when it is this share of the downwind error.
const SETTLED: f64 = 1e-3;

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
    let series = |compared: Option<&'a Compared>| {
        let problem = compared.map_or(own, |compared| &compared.problem);
        let change = compared.map(|compared| (compared.key, compared.text.as_str()));
        let time = match (change, &study.at) {
            (Some((Key::At, time)), _) => time.to_owned(),
            (_, Some(time)) => time.clone(),
            // Other degrees are given as long as the study's own can afford.
            (Some((Key::Degree, _)), None) => {
                typable(automatic_time(problem, own, &study.meshes), 17)
            }
            (_, None) => typable(automatic_time(problem, problem, &study.meshes), 17),
        };
        let link = |(cells, divisor): (usize, usize)| {
            let (cells, cfl) = (cells.to_string(), typable(problem.cfl / divisor as f64, 17));
            let mut changes = vec![(Key::Cells, &*cells), (Key::Time, &*time)];
            changes.extend(change.filter(|change| change.0 != Key::At));
            changes.extend(study.refines_time.then_some((Key::Cfl, &*cfl)));
            form.variant(&changes)
        };
        Planned { compared, problem, links: study.runs().into_iter().map(link).collect() }
    };
    [None].into_iter().chain(settings.compared.iter().map(Some)).map(series).collect()
}

/// One time for all the meshes, at which the problem shows its orders.
fn automatic_time(problem: &Problem, paying: &Problem, meshes: &[usize]) -> f64 {
    if let Some(outlook) = problem.theory.outlook {
        return outlook.clear_time;
    }
    let waves = problem.data.wavenumber() * problem.mesh.domain().length();
    let laps = if problem.flux.is_central() {
        // Nothing settles. At odd p a second mode travels at −(2p+1)a, and the error is of a higher order
        // whenever it meets the first. An uneven mesh has such modes at any p. This time is far from a meeting.
        let meetings = (2 * problem.degree + 2) as f64 * (waves / TAU).max(1.0);
        if problem.degree % 2 == 1 || !problem.theory.is_proven {
            1.0 + 0.4 / meetings
        } else {
            1.0
        }
    } else if let Some(plane) = problem.plane.filter(|_| problem.method.is_stepped()) {
        // A step in the plane is dear, and in the space P there is no transient to wait for.
        let has_transient =
            !plane.lacks_mixed_terms() && problem.start.finish != Finish::Correction;
        let updates = if has_transient { 3.0 * AFFORDABLE } else { AFFORDABLE };
        let affordable = paying.method.time_for(updates) / paying.cost_on(meshes[meshes.len() - 1]);
        let laps = libm::exp2(libm::log2(affordable / problem.lap()).floor());
        return laps.clamp(1.0 / 16.0, if has_transient { 2.0 } else { 0.25 }) * problem.lap();
    } else if problem.start.finish == Finish::Correction {
        // There is no transient to wait for.
        if problem.method.is_stepped() { 0.25 } else { 1.0 }
    } else {
        let affordable =
            paying.method.time_for(AFFORDABLE) / paying.cost_on(meshes[meshes.len() - 1]);
        settled_laps(problem, waves, meshes, affordable / problem.lap())
    };
    laps * (problem.mesh.domain().length() / problem.theory.settling_speed)
}

/// A whole number of laps, so that every mesh meets the wave in the same phase, by which the
/// transient is over on them all. The data's phase over the whole domain is `waves`.
fn settled_laps(problem: &Problem, waves: f64, meshes: &[usize], affordable: f64) -> f64 {
    let laps =
        |&cells: &usize| crossings(problem, (waves / cells as f64).min(COARSEST)) / cells as f64;
    let laps = meshes.iter().map(laps).fold(1.0, f64::max).min(affordable).max(1.0);
    // Two digits, rounded up.
    let grain = libm::pow(10.0, (libm::log10(laps).floor() - 1.0).max(0.0));
    ((laps / grain).ceil() * grain).min(9e11)
}

/// How many cells a wave of phase θ crosses until its slowest non-physical mode no longer shows.
/// On a coarse mesh that mode is much slower than μ_min says.
fn crossings(problem: &Problem, theta: f64) -> f64 {
    let roots = problem.theory.symbol.frequencies(theta, &[]);
    let rate = roots[1..].iter().map(|z| z.re).fold(f64::INFINITY, f64::min);
    let [start, lasting] = predicted_errors(problem.degree, theta);
    // The drift grows meanwhile, and hides the transient sooner.
    let wait = |crossings: f64| {
        libm::log(start / (SETTLED * lasting * (1.0 + theta * crossings))).max(1.0) / rate
    };
    if theta == 0.0 { 0.0 } else { wait(wait(0.0)) }
}
