//! How long the timeline is, and how fast time runs along it.

use downwind_plot::round_up;

use crate::settings::{Pace, Problem, Settings, Viewing};

/// The coefficient updates that an automatic timeline may take to fill: about a second.
const AFFORDABLE: f64 = 1e9;

/// A quarter longer than the transient, as a round multiple of h.
fn automatic_end(problem: &Problem) -> f64 {
    let least = if problem.degree == 0 { 8.0 } else { 2.0 } * problem.crossing();
    let wanted = (1.25 * problem.settling_time()).max(least).min(problem.time_for(AFFORDABLE));
    round_up(wanted / problem.h()) * problem.h()
}

/// The end of the shortest timeline that holds the present time. An automatic one doubles.
pub(crate) fn end(settings: &Settings) -> f64 {
    let Viewing { time, end, .. } = settings.viewing;
    if let Some(end) = end {
        return end.max(time);
    }
    let mut end = automatic_end(&settings.problem);
    while end < time {
        end *= 2.0;
    }
    end.min(Viewing::latest(&settings.problem))
}

/// Where playing stops.
pub(crate) fn stop(settings: &Settings) -> f64 {
    settings.viewing.end.unwrap_or_else(|| 0.999 * Viewing::latest(&settings.problem))
}

/// The time that passes in a second of play.
pub(crate) fn rate(settings: &Settings) -> f64 {
    let problem = &settings.problem;
    // The transient gets about fourteen seconds, unless its modes would then flicker.
    let crossings = match problem.degree {
        0 => 1.0,
        _ => (problem.settling_time() / problem.crossing() / 14.0).clamp(0.1, 1.0),
    };
    let normal = crossings * problem.crossing();
    match settings.viewing.pace {
        Pace::Slow => normal / 4.0,
        Pace::Normal => normal,
        Pace::Fast => normal * 6.0,
        Pace::Travel => (problem.mesh.domain().length() / problem.speed / 3.0).max(normal * 10.0),
    }
}
