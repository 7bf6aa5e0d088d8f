//! Why the downwind order falls short, and the change that mends it.

use downwind_core::Stability;

use super::series::Series;
use super::{SHORTFALL, plan};
use crate::jobs::Outcome;
use crate::measure::Measure;
use crate::page::Advice;
use crate::precision::{Digits, predicted_errors, wavenumber};
use crate::settings::{Key, Problem};
use crate::text::typable;
use crate::views::Scene;

fn advise(cause: impl Into<String>, key: Key, text: impl Into<String>) -> Advice {
    Advice { cause: cause.into(), key: key.spec().name, text: text.into() }
}

pub(super) fn of(scene: &Scene, series: &Series) -> Vec<Advice> {
    let problem = &*scene.run.problem;
    let has_failed = series.rows.iter().any(|row| row.outcome.is_some_and(|o| o.fault.is_some()));
    match series.finest(Measure::Downwind) {
        Some((row, order))
            if order >= (2 * problem.degree + 1) as f64 - SHORTFALL && !has_failed =>
        {
            shrinking_time(series, row).into_iter().chain(more_digits(scene, series)).collect()
        }
        _ if problem.is_unstable() => vec![instability(problem)],
        _ if series.rows.len() < 2 => vec![advise(
            "An order takes two meshes or more.",
            Key::Meshes,
            Key::Meshes.spec().default,
        )],
        None if has_failed => vec![advise(
            "These meshes are beyond the limits of an uneven mesh.",
            Key::Mesh,
            "uniform",
        )],
        None => vec![more_digits(scene, series).unwrap_or_else(|| no_pair(scene))],
        Some((row, _)) => {
            shortfalls(scene, series, row).into_iter().chain(more_digits(scene, series)).collect()
        }
    }
}

/// The order may look right on coarse meshes, and even too good, but it falls toward p+1.
fn shrinking_time(series: &Series, row: usize) -> Option<Advice> {
    let [coarse, fine] = [row - 1, row].map(|i| series.rows[i].outcome.map(|outcome| outcome.time));
    let cause = "The time shrinks with $h$, so on fine enough meshes the order falls toward $p+1$.";
    (coarse != fine).then(|| advise(cause, Key::At, "auto"))
}

fn instability(problem: &Problem) -> Advice {
    let cause = "The time stepper is unstable.";
    match problem.stability {
        // No cfl mends that.
        Some(Stability::Weak) => advise(cause, Key::Stepper, "auto"),
        _ => advise(cause, Key::Cfl, Key::Cfl.spec().default),
    }
}

fn more_digits(scene: &Scene, series: &Series) -> Option<Advice> {
    let is_hidden = |row: &&super::Row| {
        row.clear(Measure::Downwind).is_none()
            && row.outcome.is_some_and(|o| o.digits == Some(Digits::Sixteen))
    };
    // Where the automatic choice stays at 16 on a uniform mesh, 32 would not help either.
    let would_help =
        scene.settings.form.field(Key::Digits).in_force == "16" || !scene.run.problem.is_uniform;
    let row = series.rows.iter().find(is_hidden).filter(|_| would_help)?;
    let cost = if scene.run.problem.is_uniform {
        ""
    } else {
        " On an uneven mesh 32 take ten times as long."
    };
    Some(advise(
        format!("Rounding: 16 digits give out at $N = {}$.{cost}", row.cells),
        Key::Digits,
        "32",
    ))
}

/// No two meshes have a downwind error that is clear of rounding, in all the digits that help.
fn no_pair(scene: &Scene) -> Advice {
    let (problem, study) = (&*scene.run.problem, &scene.settings.viewing.study);
    let waves = wavenumber(problem) * problem.mesh.domain().length();
    if waves == 0.0 {
        return advise("Constant data has no error.", Key::Data, sine(scene));
    }
    if study.at.is_some() && scene.settings.form.field(Key::At).in_force == "0" {
        return advise("This start is exact at the downwind points.", Key::At, "auto");
    }
    let is_clear = |&cells: &usize| {
        predicted_errors(problem.degree, waves / cells as f64)[1]
            > 300.0 * Digits::ThirtyTwo.epsilon()
    };
    // Such a mesh has a node on each zero of the wave, or misses it altogether.
    if waves / study.meshes[0] as f64 > 3.0 {
        return finer(&study.meshes);
    }
    let finest =
        (3..=study.meshes[study.meshes.len() - 1]).take_while(is_clear).last().unwrap_or(3);
    let stride = (finest / 6).max(1);
    let meshes = format!("{},{},{finest}", finest - 2 * stride, finest - stride);
    advise(
        "Rounding: on these meshes the downwind error is too small even for 32 digits.",
        Key::Meshes,
        meshes,
    )
}

/// One wave over the domain.
fn sine(scene: &Scene) -> String {
    match scene.settings.form.field(Key::Domain).in_force.split_once(':') {
        Some((left, right)) if (left, right) != ("-1", "1") => {
            format!("sin(2*pi*x/(({right})-({left})))")
        }
        _ => Key::Data.spec().default.into(),
    }
}

fn shortfalls(scene: &Scene, series: &Series, row: usize) -> Vec<Advice> {
    let problem = &*scene.run.problem;
    let (best, start) = (2 * problem.degree + 1, problem.projection.downwind_order(problem.degree));
    let [coarse, fine] =
        [row - 1, row].map(|i| series.rows[i].outcome.cloned().unwrap_or_default());
    let mut advice = Vec::new();
    if !problem.data.profile.is_smooth() {
        advice.push(advise(
            "The data is not smooth, or not periodic on the domain.",
            Key::Data,
            sine(scene),
        ));
    }
    if let Some(order) = problem.order.filter(|&order| order < best) {
        advice.push(advise(
            format!("The time stepper has order {order} only."),
            Key::Stepper,
            "auto",
        ));
    }
    if start < best {
        advice.push(advise(
            format!("This projection breaks Theorem 2’s condition, and has order {start}."),
            Key::Projection,
            "l2",
        ));
    }
    advice.extend(shrinking_time(series, row));
    if !problem.is_uniform {
        advice.push(uneven(scene, series, fine.time));
    }
    if advice.is_empty() {
        advice.push(unexplained(scene, series, row, [&coarse, &fine]));
    }
    advice
}

fn uneven(scene: &Scene, series: &Series, time: f64) -> Advice {
    let cause = "On a rough mesh the start’s error does not die out.";
    if scene.settings.form.field(Key::Mesh).in_force != "random" {
        advise(
            "On a repeating mesh the transient lasts far longer.",
            Key::At,
            typable(10.0 * time.max(scene.run.problem.lap()), 12),
        )
    } else if series.projection == "right-radau" {
        advise("Each mesh is rough in its own way, which scatters the order.", Key::Mesh, "uniform")
    } else {
        advise(cause, Key::Projection, "right-radau")
    }
}

/// With nothing wrong in the settings, the numbers have to tell.
fn unexplained(scene: &Scene, series: &Series, row: usize, pair: [&Outcome; 2]) -> Advice {
    let (problem, meshes) = (&*scene.run.problem, &scene.settings.viewing.study.meshes);
    let theta = |row: usize| {
        wavenumber(problem) * problem.mesh.domain().length() / series.rows[row].cells as f64
    };
    let order = |row| series.order(row, Measure::Downwind).unwrap_or(0.0);
    let lingers =
        |o: &Outcome| o.value(Measure::Nonphysical) > o.value(Measure::Downwind).map(|d| d / 20.0);
    let automatic = plan::automatic_time(problem, problem.degree, meshes);
    // Every other cause wears off as N grows.
    let has_fallen = (1..row)
        .any(|before| theta(before - 1) < plan::COARSEST && order(before) > order(row) + 1.0);

    if theta(row - 1) >= plan::COARSEST {
        finer(meshes)
    } else if pair[1].time < automatic && pair.into_iter().any(lingers) {
        advise("The transient is not over.", Key::At, "auto")
    } else if has_fallen {
        let cause = "The order falls as $N$ grows: to this many digits, the data is not smooth or not periodic.";
        advise(cause, Key::Data, sine(scene))
    } else if pair.into_iter().any(lingers) {
        advise("The transient is not over.", Key::At, typable(10.0 * pair[1].time, 12))
    } else {
        finer(meshes)
    }
}

fn finer(meshes: &[usize]) -> Advice {
    let finest = (4 * meshes[meshes.len() - 1]).clamp(64, 4096);
    let meshes = [8, 4, 2, 1].map(|part| (finest / part).max(1).to_string()).join(",");
    advise("The meshes are too coarse for this data and this time.", Key::Meshes, meshes)
}
