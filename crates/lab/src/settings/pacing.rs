//! How long the timeline is, its scale, and how fast time runs along it.

use downwind_plot::round_up;

use super::Settings;
use super::viewing::{Pace, Scale, Viewing};
use crate::model::{Problem, Timeline};

/// The coefficient updates that an automatic timeline may take to fill: about a second.
const AFFORDABLE: f64 = 1e9;
/// A transient of more cell crossings than this cannot be watched at an even pace.
const LONG_TRANSIENT: f64 = 100.0;
/// On a linear timeline of more cell crossings than this, a short transient would vanish.
const LONG_TIMELINE: f64 = 1000.0;

impl Settings {
    /// The shortest timeline that holds the present time and `reach`. An automatic one doubles.
    pub(crate) fn timeline(&self) -> Timeline {
        let (settings, problem, viewing) = (self, &self.problem, &self.viewing);
        let held = viewing.time.max(viewing.reach);
        let end = viewing.end.map(|end| end.max(held)).unwrap_or_else(|| {
            let mut doubled =
                std::iter::successors(Some(automatic_end(settings)), |end| Some(2.0 * end));
            doubled.find(|&end| end >= held).unwrap_or(held).min(Viewing::latest(problem))
        });
        let is_log = match viewing.scale {
            Scale::Automatic if problem.theory().blow_up_time.is_some() => false,
            Scale::Automatic => {
                is_accelerated(settings) || end > LONG_TIMELINE * problem.crossing()
            }
            scale => scale == Scale::Log,
        };
        Timeline { end, first: is_log.then(|| (0.1 * beat(problem)).min(0.01 * end)) }
    }
}

/// The time in which the error of a cell visibly changes.
fn beat(problem: &Problem) -> f64 {
    let of_diffusion = problem
        .theory()
        .diffusion()
        .map(|it| it.cell_time / (10 * (problem.degree + 1).pow(2)) as f64);
    of_diffusion.unwrap_or(problem.crossing())
}

/// Whether time runs ever faster. That takes it through a long transient, if it can jump, and from the short
/// times of diffusion across a cell to the long one across the domain.
pub(crate) fn is_accelerated(settings: &Settings) -> bool {
    let problem = &settings.problem;
    let is_long =
        !problem.method().is_stepped() && transient(settings) > LONG_TRANSIENT * problem.crossing();
    problem.theory().blow_up_time.is_none()
        && (is_long || problem.theory().diffusion().is_some() && transient(settings) > 0.0)
}

/// The length of the transient, or of the way to a blow-up, if the view shows one.
fn transient(settings: &Settings) -> f64 {
    let problem = &settings.problem;
    // A law's timeline goes on until its shock has grown.
    let factor = if problem.theory().shock_time.is_some() { 4.0 } else { 1.6 };
    let of_law = problem.theory().study_time.map(|time| factor * time);
    let length = problem.theory().blow_up_time.or(problem.theory().settling_time).or(of_law);
    length.filter(|_| settings.viewing.view.shows_transient).unwrap_or(0.0)
}

/// Somewhat longer than the transient, as a round multiple of h.
fn automatic_end(settings: &Settings) -> f64 {
    let (problem, transient) = (&settings.problem, transient(settings));
    let wanted = match transient {
        0.0 => 8.0 * problem.crossing(),
        _ if problem.theory().diffusion().is_some() => 1.25 * transient,
        _ if is_accelerated(settings) => 3.0 * transient,
        _ => (1.25 * transient).max(2.0 * problem.crossing()),
    };
    let affordable = wanted.min(problem.method().time_for(AFFORDABLE));
    let unit = problem.time_unit().unwrap_or(1.0);
    round_up(affordable / unit) * unit
}

/// Where playing stops.
pub(crate) fn stop(settings: &Settings) -> f64 {
    match settings.viewing.end {
        Some(end) => end,
        None if is_accelerated(settings) => settings.timeline().end,
        None => 0.999 * Viewing::latest(&settings.problem),
    }
}

/// The time that passes in a second of play.
pub(crate) fn rate(settings: &Settings) -> f64 {
    let Settings { problem, viewing, .. } = settings;
    // The transient gets about fourteen seconds, unless its modes would then flicker.
    let even = match transient(settings) {
        0.0 => 0.5 * problem.crossing(),
        transient if problem.theory().blow_up_time.is_some() => transient / 14.0,
        transient => (transient / 14.0).clamp(0.1 * beat(problem), beat(problem)),
    };
    // A decade takes about three seconds.
    let normal = if is_accelerated(settings) { 0.25 * even + 0.8 * viewing.time } else { even };
    match viewing.pace {
        Pace::Slow => normal / 4.0,
        Pace::Normal => normal,
        Pace::Fast => normal * 5.0,
        Pace::Travel => (problem.period() / 3.0).max(10.0 * even),
    }
}

/// A time near `time` at which the picture is steady, for frames that are `stride` apart.
///
/// Like a stroboscope: the slow non-physical modes turn about once while the wave crosses a cell,
/// and the wave is back in place after each period.
pub(crate) fn snapped_to_period(problem: &Problem, time: f64, stride: f64) -> f64 {
    let period = [problem.period(), problem.crossing()]
        .into_iter()
        .find(|&period| stride > period / 12.0 && time > period);
    period
        .filter(|_| problem.theory().diffusion().is_none())
        .map_or(time, |period| (time / period).round() * period)
}
