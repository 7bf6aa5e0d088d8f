//! What a code for some problem has to choose, and the mistakes that it can make.

use downwind_core::Projection;

use super::case::Case;
use super::fit::Knob;
use super::guess::{Choice, Guess};
use super::habits::{self, Effect};
use crate::catalog::Key;
use crate::equations::BoundaryFault;
use crate::model::PROJECTIONS;
use crate::settings::Settings;
use crate::text::typable;

/// The choices that a textbook allows, for a code that is known to be like these settings.
/// With `is_thorough`, they are the rarer ones too.
pub(super) fn allowed(settings: &Settings, is_thorough: bool) -> Vec<Choice> {
    let (problem, law) = (&settings.problem, settings.kind.law());
    let (degree, varies) = (problem.degree, problem.theory().speed_varies);
    // Up to p = 2, equally spaced points are the Lobatto points.
    let projections = PROJECTIONS
        .iter()
        .filter(|it| degree > 2 || it.for_flux(problem.flux) != Projection::Equispaced);
    let projections = projections
        .map(|it| Guess::of(Key::Projection, it.names[0]).and(&Guess::of(Key::Quadrature, "auto")));
    let rules = [2, 3, 4, degree + 2].map(|more| sampled(degree + more));
    let mut all = vec![Choice(projections.chain(rules).collect())];
    // While a file is far from the lab's solution, one kind of nodes can pass for another.
    let nodes = ["lobatto", "gauss"];
    all.extend(
        nodes
            .contains(&&*settings.form.field(Key::Basis).in_force)
            .then(|| Choice::of(Key::Basis, nodes)),
    );
    let has_limiter = law.is_some_and(|law| law.limiter.is_some());
    if degree > 0 {
        let constants = ["1", "10", "20", "50", "100"].into_iter().filter(|_| has_limiter);
        let spared =
            constants.flat_map(|constant| [format!("tvb:{constant}"), format!("muscl:{constant}")]);
        all.push(Choice::of(
            Key::Limiter,
            ["none", "minmod", "muscl", "bounds"].map(String::from).into_iter().chain(spared),
        ));
        all.extend(
            habits::OF_LIMITERS
                .iter()
                .filter(|_| has_limiter)
                .map(|habit| Choice::of_habits([habit])),
        );
    }
    if settings.viewing.time == 0.0 {
        return all;
    }
    all.extend((degree > 0).then(|| Choice::of(Key::Correction, ["dg", "lumped", "sd"])));
    if varies || settings.has_solution() {
        let counts = [degree.max(1), degree + 2, degree + 3].map(|count| format!("gauss:{count}"));
        all.push(Choice::of(
            Key::Volume,
            ["exact", "gauss", "lobatto"].map(String::from).into_iter().chain(counts),
        ));
    }
    if varies {
        let mut solvers = Choice::of(Key::Riemann, ["godunov", "rusanov", "lax-friedrichs", "roe"]);
        solvers.0.push(solvers.0[2].clone().with_habit(&habits::RENEWED_DISSIPATION));
        all.push(solvers);
        all.extend(is_thorough.then(|| Choice::of_habits([&habits::RENEWED_STEP])));
    }
    all.push(Choice::of(Key::Bias, ["1", "0.5"]));
    if !problem.initial.is_periodic {
        all.extend([
            Choice::of_habits(&habits::INFLOWS),
            Choice::of_habits([&habits::FREE_OUTFLOW]),
        ]);
    }
    if !settings.form.field(Key::BoundaryFault).in_force.eq("joined") {
        all.push(Choice::of(Key::BoundaryFault, ["joined"]));
    }
    all
}

/// The L² projection, with its integrals at so many Gauss points.
fn sampled(points: usize) -> Guess {
    Guess::of(Key::Projection, "l2").and(&Guess::of(Key::Quadrature, points))
}

/// The mistakes that have no number to fit.
pub(super) fn mistakes(case: &Case) -> Vec<Guess> {
    let (settings, problem) = (&case.settings, &case.settings.problem);
    let mut all = Vec::from_iter((1..=problem.degree).map(sampled));
    let domains = ["-1:1", "0:1", "0:2", "0:2pi", "-pi:pi", "-0.5:0.5"].into_iter();
    all.extend(
        domains.filter(|_| !case.file.has_positions).map(|ends| Guess::of(Key::Domain, ends)),
    );
    if settings.viewing.time == 0.0 {
        return all;
    }
    let velocity = problem.equation.velocity();
    all.push(match settings.kind.law().filter(|_| !has_plain_flux(settings)) {
        Some(law) => Guess::of(Key::Flux, format!("-({})", law.pde.formulas.flux)),
        None if has_plain_flux(settings) => Guess::of(Key::WaveSpeed, typable(-velocity, 17)),
        None => Guess::of(Key::Flux, format!("{}*u", typable(-velocity, 17))),
    });
    all.extend(
        BoundaryFault::ALL.iter().skip(1).map(|fault| Guess::of(Key::BoundaryFault, fault.0)),
    );
    all.extend(
        (problem.degree > 1)
            .then(|| Guess::of(Key::Volume, format!("gauss:{}", problem.degree - 1))),
    );
    let speeds =
        habits::MISSING_SPEEDS.iter().filter(|_| !problem.theory().speed_varies && velocity != 1.0);
    let sources = habits::WRONG_SOURCES.iter().filter(|_| settings.has_solution());
    let habits =
        speeds.chain([&habits::REVERSED_DISSIPATION]).chain(&habits::WRONG_FACTORS).chain(sources);
    all.extend(habits.map(|habit| Guess::default().with_habit(habit)));
    all
}

/// Whether the speed is the setting `a`.
pub(super) fn has_plain_flux(settings: &Settings) -> bool {
    settings.form.field(Key::Flux).in_force == Key::Flux.default_text()
}

/// A way to step in time, whose error goes like this power of the step.
pub(super) type Stepper = (Guess, Knob);

/// The time steppers that codes use, the commonest first. With `is_thorough`, they are the rarer ones too, and
/// those that freeze what depends on the time.
pub(super) fn steppers(settings: &Settings, is_thorough: bool) -> Vec<Stepper> {
    let problem = &settings.problem;
    let (has_ends, has_source) = (!problem.initial.is_periodic, settings.has_solution());
    // Exact boundary values do not fit the stages of a method, and cut its order.
    let knob = |order: usize| Knob::Step(if has_ends { order.min(3) } else { order });
    let usual = [
        ("rk3", 3),
        ("rk4", 4),
        ("lsrk54", 4),
        ("rk2", 2),
        ("ssprk54", 4),
        ("rk1", 1),
        ("ssprk104", 4),
        ("rk5", 5),
        ("rk6", 6),
    ];
    let mut all =
        Vec::from(usual.map(|(name, order)| (Guess::of(Key::Stepper, name), knob(order))));
    if settings.viewing.time == 0.0 {
        return Vec::new();
    } else if !is_thorough || problem.theory().is_modal {
        return all;
    }
    let has_limiter = settings.kind.law().is_some_and(|law| law.limiter.is_some());
    for habit in &habits::TABLEAUX[..habits::TABLEAUX.len() - usize::from(!has_limiter)] {
        if let Effect::Tableau(order, _) = habit.effect {
            let nearest = format!("rk{}", if has_limiter { order.min(3) } else { order });
            all.push((Guess::of(Key::Stepper, nearest).with_habit(habit), knob(order)));
        }
    }
    let (boundary, source) = (&habits::FROZEN_BOUNDARY, &habits::FROZEN_SOURCE);
    let frozen = [
        (vec![boundary], has_ends),
        (vec![source], has_source),
        (vec![boundary, source], has_ends && has_source),
    ];
    for (habits, _) in frozen.into_iter().filter(|it| it.1) {
        all.extend(usual[..5].iter().map(|(name, _)| {
            (Guess { habits: habits.clone(), ..Guess::of(Key::Stepper, name) }, Knob::Step(1))
        }));
    }
    all
}
