//! What a code for some problem has to choose, and the mistakes that it can make.

use downwind_core::Projection;

use super::case::Case;
use super::fit::Knob;
use super::guess::{Choice, Guess};
use super::habits::{self, Effect};
use crate::catalog::Key;
use crate::equations::BoundaryFault;
use crate::model::{Equation, PROJECTIONS};
use crate::settings::Settings;
use crate::text::typable;

/// The choices that a textbook allows, for a code that is known to be like these settings.
/// With `is_thorough`, they are the rarer ones too.
pub(super) fn allowed(settings: &Settings, is_thorough: bool) -> Vec<Choice> {
    let (problem, law) = (&settings.problem, settings.kind.law());
    let (degree, varies) = (problem.degree, law.is_some_and(|law| law.pde.varies()));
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
    if degree > 0 && settings.kind.waves().is_none() {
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
    let moves = problem.equation.velocity() != 0.0;
    all.extend(moves.then(|| numerical_fluxes(settings)));
    all.extend(settings.kind.diffusion().map(|_| viscous_methods()));
    all.extend(
        (has_ends(settings) && settings.kind.diffusion().is_some())
            .then(|| Choice::of_habits(&habits::END_PENALTIES)),
    );
    if has_ends(settings) && moves {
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

/// Whether the ends of the domain take values from the exact solution.
pub(super) fn has_ends(settings: &Settings) -> bool {
    settings.kind.law().is_some() && !settings.problem.initial.is_periodic
}

/// Whether the equation is linear and has no time in it. All the methods of as many stages as their order then
/// take the same step.
pub(super) fn is_autonomous(settings: &Settings) -> bool {
    settings.problem.theory().is_modal
        || settings.kind.diffusion().is_some_and(|it| it.law.departure().is_none())
}

/// The choice that shapes a solution of diffusion or of waves the most. Its effect does not add to that of the mass
/// matrix, so each way comes with the exact mass matrix and with the lumped one.
pub(super) fn foremost(settings: &Settings) -> Option<Choice> {
    let combined = |ways: &[Guess], others: &[Guess]| {
        Vec::from_iter(ways.iter().flat_map(|way| others.iter().map(|it| way.and(it))))
    };
    let ways = match settings.kind.diffusion() {
        None => settings.kind.waves().map(|_| numerical_fluxes(settings))?.0,
        Some(diffusion) if diffusion.is_heat_equation() => viscous_methods().0,
        Some(_) => combined(&viscous_methods().0, &numerical_fluxes(settings).0),
    };
    let schemes = [("dg", "l2"), ("dg", "lobatto"), ("lumped", "lobatto")];
    let schemes = schemes.map(|(correction, start)| {
        Guess::of(Key::Correction, correction).and(&Guess::of(Key::Projection, start))
    });
    Some(Choice(combined(&ways, &schemes)))
}

fn numerical_fluxes(settings: &Settings) -> Choice {
    if settings.kind.waves().is_none() {
        return Choice::of(Key::Bias, ["1", "0.5"]);
    }
    let flux = |riemann: &str, bias: &str| {
        Guess::of(Key::Riemann, riemann).and(&Guess::of(Key::Bias, bias))
    };
    let mirrored = flux("alternating", "1").with_habit(&habits::MIRRORED_ALTERNATION);
    Choice(vec![flux("godunov", "1"), flux("godunov", "0.5"), flux("alternating", "1"), mirrored])
}

/// The consistent methods for diffusion. Those with a penalty have the usual one.
fn viscous_methods() -> Choice {
    let mut methods = Choice::of(Key::Diffusion, ["ldg", "br1", "sipg", "nipg"]);
    methods.0.push(methods.0[0].clone().with_habit(&habits::MIRRORED_LDG));
    methods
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
    let has_viscosity = settings.kind.diffusion().is_some();
    all.extend(has_viscosity.then(|| Guess::of(Key::Diffusion, "naive")));
    let of_diffusion = habits::WRONG_DIFFUSION.iter().chain([&habits::REVERSED_PENALTY]);
    let of_diffusion = of_diffusion.chain(habits::WRONG_ENDS.iter().filter(|_| has_ends(settings)));
    let sources = habits::WRONG_SOURCES.iter().filter(|_| settings.has_solution());
    let habits = of_diffusion
        .filter(|_| has_viscosity)
        .chain(settings.kind.waves().map(|_| &habits::REVERSED_SPEED));
    all.extend(habits.chain(sources).map(|habit| Guess::default().with_habit(habit)));
    if velocity == 0.0 {
        return all;
    }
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
    let speeds = habits::MISSING_SPEEDS
        .iter()
        .filter(|_| !settings.kind.law().is_some_and(|law| law.pde.varies()) && velocity != 1.0);
    let habits = speeds.chain([&habits::REVERSED_DISSIPATION]).chain(&habits::WRONG_FACTORS);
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
    let (has_ends, has_source) = (has_ends(settings), settings.has_solution());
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
    } else if !is_thorough || is_autonomous(settings) {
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
