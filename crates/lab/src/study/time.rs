//! The time of a study with `at=auto`. All the curves of a figure share it, since an error grows with the
//! time, and curves at different times cannot be compared.

use std::f64::consts::TAU;
use std::ops::RangeInclusive;

use crate::catalog::Key;
use crate::model::{Digits, Finish, Problem, predicted_errors};
use crate::settings::{Compared, Settings};
use crate::text::rounded_down;

/// The coefficient updates that an automatic time may cost on the finest mesh, if that is stepped.
const AFFORDABLE: f64 = 2e9;
/// A mesh with a larger phase a cell does not resolve the initial condition, and is not waited for.
pub(super) const COARSEST: f64 = 1.3;
/// The transient is over when it is this share of the downwind error.
const SETTLED: f64 = 1e-3;
/// A series is stepped past its own time, for the sake of another, for at most so many [seconds](crate::model::Costs).
const SECONDS_FOR_OTHERS: f64 = 2.0;
/// An error above this share of the wave no longer grows in proportion to the time, and loses its order.
const SATURATED: f64 = 0.1;
/// With the central flux, a study stops this share of the way from one [meeting](meetings) to the next.
const PAST_MEETING: f64 = 0.4;

/// What one series asks of the time.
struct Wish<'a> {
    problem: &'a Problem,
    /// The time that it takes in a study of its own.
    alone: f64,
    /// The times at which its finest two meshes show their order.
    suitable: RangeInclusive<f64>,
    /// The latest time that it reaches quickly, and before its solution breaks.
    limit: f64,
}

/// The time that the study's own series, those compared with it and those of its pins share.
///
/// It is the latest that any series would take alone, but none at which another has lost its order or is
/// slow to run. Where no time suits them all, the earlier series come first.
pub(super) fn automatic(settings: &Settings) -> f64 {
    let studies = [settings].into_iter().chain(settings.pinned.iter().map(|pinned| &pinned.1));
    let wishes = Vec::from_iter(studies.flat_map(wishes));
    let (mut earliest, mut latest, mut wanted) = (0.0, f64::INFINITY, 0.0);
    for Wish { alone, suitable, .. } in &wishes {
        if *suitable.start() <= latest && earliest <= *suitable.end() {
            (earliest, latest) = (suitable.start().max(earliest), suitable.end().min(latest));
            wanted = alone.max(wanted);
        }
    }
    let time = wishes.iter().map(|wish| wish.limit).fold(wanted.min(latest), f64::min);
    let is_someones = wishes.iter().any(|wish| wish.alone == time);
    between_meetings(if is_someones { time } else { round_time(time, &settings.problem) }, &wishes)
}

/// Whether a series of this study misses its order only because it shares `time` with the others.
pub(super) fn is_compromise(settings: &Settings, compared: Option<&Compared>, time: f64) -> bool {
    let wish = Wish::of(settings, compared);
    settings.viewing.study.at.is_none() && !wish.suitable.contains(&time)
}

/// The wishes of a study's series. One that `compare` gives a time of its own has none.
fn wishes(settings: &Settings) -> impl Iterator<Item = Wish<'_>> {
    let others = settings.compared.iter().filter(|other| other.key != Key::At);
    [None].into_iter().chain(others.map(Some)).map(move |compared| Wish::of(settings, compared))
}

impl<'a> Wish<'a> {
    fn of(settings: &'a Settings, compared: Option<&'a Compared>) -> Self {
        let problem = &**compared.map_or(&settings.problem, |compared| &compared.problem);
        let study = &settings.viewing.study;
        let alone = time_alone(problem, &study.meshes);
        let (earliest, latest) =
            suitable(problem, study.meshes[study.meshes.len().saturating_sub(2)]);

        let digits = compared.filter(|it| it.key == Key::Digits).map(|it| &it.text);
        let digits = match digits.unwrap_or(&settings.form.field(Key::Digits).in_force).as_str() {
            "32" => Digits::ThirtyTwo,
            "auto" if problem.projection.finish == Finish::Correction => Digits::ThirtyTwo,
            _ => Digits::Sixteen,
        };
        let work = study.runs().into_iter().map(|(cells, by)| problem.cost_on(cells) * by as f64);
        let seconds = problem.seconds_to_reach(1.0, digits) * work.fold(0.0, f64::max);
        let steepens = problem.theory().shock_time.is_some() || problem.theory().has_sonic_points;
        let horizon =
            problem.equation.horizon_before(2.0 * SECONDS_FOR_OTHERS / seconds, Digits::Sixteen);
        let known = horizon.map(|horizon| horizon.time).filter(|&until| until > 0.0);
        let limit = (SECONDS_FOR_OTHERS / seconds).min(known.map_or(f64::INFINITY, |it| it / 2.0));
        Self {
            problem,
            alone,
            suitable: earliest.min(alone)..=latest.max(alone),
            limit: if steepens { alone } else { limit.max(alone) },
        }
    }
}

/// When the transient is over on so many cells, and when the error there nears the size of the wave.
fn suitable(problem: &Problem, cells: usize) -> (f64, f64) {
    if let Some(time) =
        problem.theory().study_time.filter(|_| problem.theory().diffusion().is_some())
    {
        return (0.0, 3.0 * time);
    }
    let theta = (waves(problem) / cells as f64).min(COARSEST);
    let crossing = problem.mesh.domain().length() / cells as f64 / problem.theory().settling_speed;
    let has_transient = !problem.flux.is_central()
        && problem.projection.finish == Finish::Nothing
        && !problem.theory().lacks_mixed_terms();
    let earliest = match problem.theory().study_time {
        // The initial error has to leave a domain whose ends are not joined.
        Some(time) if !problem.initial.is_periodic => time,
        _ if has_transient => crossings(problem, theta) * crossing,
        _ => 0.0,
    };
    let drift = predicted_errors(problem.degree, theta)[1] * theta;
    (earliest, if drift > 0.0 { SATURATED / drift * crossing } else { f64::INFINITY })
}

/// The time, cut to two digits of whole periods, or to a half, a quarter or less of one.
fn round_time(time: f64, problem: &Problem) -> f64 {
    let periods = time / problem.period();
    let unit = match periods {
        ..1.0 => libm::exp2(libm::log2(periods).floor()),
        _ => libm::pow(10.0, (libm::log10(periods).floor() - 1.0).max(0.0)),
    };
    (periods / unit).floor() * unit * problem.period()
}

/// `time`, or one a little later that is further from the [meetings] of the series that have any.
fn between_meetings(time: f64, wishes: &[Wish]) -> f64 {
    let meeting = wishes.iter().filter_map(|it| Some((it, meetings(it.problem)?)));
    if meeting.clone().all(|(wish, _)| wish.alone == time) {
        return time;
    }
    let periods = Vec::from_iter(meeting.map(|(wish, count)| wish.problem.period() / count));
    let clearance = |time: &f64| {
        let phases = periods.iter().map(|period| time / period);
        phases.map(|phase| (phase - phase.round()).abs()).fold(1.0, f64::min)
    };
    let later = periods.iter().map(|period| ((time / period).floor() + PAST_MEETING) * period);
    later.chain([time]).max_by(|a, b| clearance(a).total_cmp(&clearance(b))).unwrap_or(time)
}

/// How often in a period a second mode of the central flux meets the wave, if there is such a mode. At odd p it
/// travels at −(2p+1)a, and an uneven mesh has one at any p. At a meeting the error is of a higher order.
fn meetings(problem: &Problem) -> Option<f64> {
    let has_second_mode = problem.degree % 2 == 1 || !problem.theory().is_proven;
    (problem.flux.is_central()
        && has_second_mode
        && problem.bands().is_none()
        && problem.theory().is_modal)
        .then(|| (2 * problem.degree + 2) as f64 * (waves(problem) / TAU).max(1.0))
}

/// The initial condition's phase over the whole domain.
fn waves(problem: &Problem) -> f64 {
    problem.initial.wavenumber() * problem.mesh.domain().length()
}

/// One time for all the meshes, at which the problem shows its orders.
fn time_alone(problem: &Problem, meshes: &[usize]) -> f64 {
    match problem.theory().study_time {
        // Steps of diffusion cost N³, and its transient is short.
        Some(time) if problem.theory().diffusion().is_some() => {
            let affordable =
                problem.method().time_for(AFFORDABLE) / problem.cost_on(meshes[meshes.len() - 1]);
            return if affordable < time { rounded_down(affordable, 1) } else { time };
        }
        Some(time) => return time,
        None => {}
    }
    let waves = waves(problem);
    let periods = if problem.flux.is_central() {
        // Nothing settles.
        1.0 + meetings(problem).map_or(0.0, |meetings| PAST_MEETING / meetings)
    } else if problem.dimensions() > 1 && problem.method().is_stepped() {
        // A step in 2D is dear, and in the space P there is no transient to wait for.
        let has_transient = !problem.theory().lacks_mixed_terms()
            && problem.projection.finish != Finish::Correction;
        let updates = if has_transient { 3.0 * AFFORDABLE } else { AFFORDABLE };
        let affordable =
            problem.method().time_for(updates) / problem.cost_on(meshes[meshes.len() - 1]);
        let periods = libm::exp2(libm::log2(affordable / problem.period()).floor());
        return periods.clamp(1.0 / 16.0, if has_transient { 2.0 } else { 0.25 })
            * problem.period();
    } else if problem.projection.finish == Finish::Correction {
        // There is no transient to wait for.
        if problem.method().is_stepped() { 0.25 } else { 1.0 }
    } else {
        let affordable =
            problem.method().time_for(AFFORDABLE) / problem.cost_on(meshes[meshes.len() - 1]);
        settled_periods(problem, waves, meshes, affordable / problem.period())
    };
    // After whole periods two waves would be back together, where parts of their errors cancel.
    let apart = if problem.bands().is_some() { 0.1 } else { 0.0 };
    (periods + apart) * (problem.mesh.domain().length() / problem.theory().settling_speed)
}

/// A whole number of periods, so that every mesh meets the wave in the same phase, by which the
/// transient is over on them all. The initial condition's phase over the whole domain is `waves`.
fn settled_periods(problem: &Problem, waves: f64, meshes: &[usize], affordable: f64) -> f64 {
    let periods =
        |&cells: &usize| crossings(problem, (waves / cells as f64).min(COARSEST)) / cells as f64;
    let periods = meshes.iter().map(periods).fold(1.0, f64::max).min(affordable).max(1.0);
    // Two digits, rounded up.
    let unit = libm::pow(10.0, (libm::log10(periods).floor() - 1.0).max(0.0));
    ((periods / unit).ceil() * unit).min(9e11)
}

/// How many cells a wave of phase θ crosses until its slowest non-physical mode no longer shows.
/// On a coarse mesh that mode is much slower than μ_min says.
fn crossings(problem: &Problem, theta: f64) -> f64 {
    let roots = problem.theory().symbol.frequencies(theta, &[]);
    let rate = roots[1..].iter().map(|z| z.re).fold(f64::INFINITY, f64::min);
    let [start, lasting] = predicted_errors(problem.degree, theta);
    // The drift grows meanwhile, and hides the transient sooner.
    let wait = |crossings: f64| {
        libm::log(start / (SETTLED * lasting * (1.0 + theta * crossings))).max(1.0) / rate
    };
    if theta == 0.0 { 0.0 } else { wait(wait(0.0)) }
}
