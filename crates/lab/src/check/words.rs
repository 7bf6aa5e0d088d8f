//! Says what a code does, in the field's words. All of it is markup.

use downwind_core::{Integrator, Limiting, Riemann, Rule, Viscous, WaveFlux};

use super::choices::is_autonomous;
use super::guess::OF_STEPS;
use super::habits::Effect;
use super::search::Finding;
use super::times::is_one_step_off;
use crate::catalog::Key;
use crate::equations::BoundaryFault;
use crate::model::{Basis, Problem, Reversal};
use crate::settings::Settings;
use crate::text::{enumeration, short};

/// The mistakes that some settings make, whatever problem they state.
pub(super) fn mistakes_in_settings(settings: &Settings) -> Vec<String> {
    let (problem, seam) = (&settings.problem, &settings.form.field(Key::BoundaryFault).in_force);
    let fault = BoundaryFault::ALL.iter().skip(1).find(|it| it.0 == seam);
    let takes_integrals =
        problem.projection.for_flux(problem.flux).points::<f64>(problem.degree).len()
            <= problem.degree;
    let too_few = problem.quadrature.filter(|&points| takes_integrals && points <= problem.degree);
    let in_volume =
        problem.volume.filter(|_| settings.kind.law().is_some_and(|law| law.is_underintegrated));
    let is_naive = settings.kind.diffusion().is_some_and(|it| it.method() == Viscous::Naive);
    let all = [
        is_naive.then(|| "the naive flux for diffusion, which takes the mean of the slopes and ignores the jumps".into()),
        problem.theory().lacks_penalty().then(|| "a penalty that is too small to be stable".into()),
        fault.map(|(.., taken)| {
            format!(
                "a fault at the periodic boundary: the end cells take {taken} for their neighbour’s"
            )
        }),
        too_few.map(|points| {
            format!(
                "too few quadrature points in the initial projection: {} a cell",
                points_of(Rule::Gauss(points))
            )
        }),
        in_volume.map(|rule| {
            format!("too few quadrature points in the volume integrals: {} a cell", points_of(rule))
        }),
    ];
    all.into_iter().flatten().collect()
}

fn points_of(rule: Rule) -> String {
    format!("{} {} point{}", rule.count(), rule.family(), if rule.count() == 1 { "" } else { "s" })
}

/// The mistakes in some findings, one for each mesh, on a problem that is `stated` so.
pub(super) fn mistakes(findings: &[&Finding], stated: &Settings) -> Vec<String> {
    let (trial, time) = (&findings[0].trial, stated.viewing.time);
    let (guess, found) = (&trial.guess, &*trial.settings);
    let mut all = mistakes_in_settings(found);
    all.extend(
        guess.habits.iter().filter(|habit| habit.is_mistake).map(|habit| habit.words.into()),
    );
    if guess.has(Key::Flux) || guess.has(Key::WaveSpeed) {
        all.push("a wave that moves in the wrong direction".into());
    }
    if guess.has(Key::Domain) {
        let domain = found.problem.mesh.domain();
        all.push(format!(
            "another domain, from {} to {}",
            short(domain.left, 4),
            short(domain.right, 4)
        ));
    }
    if findings.iter().any(|it| it.trial.guess.has(Key::Time)) {
        let digits = (6..16)
            .find(|&digits| short(found.viewing.time, digits) != short(time, digits))
            .unwrap_or(6);
        let times = on_each_mesh(findings, |it| short(it.viewing.time, digits));
        let is_late = |it: &&Finding| {
            it.trial.settings.viewing.time > time
                && is_one_step_off(&it.trial.settings, time, 1e-10)
        };
        let is_shared = findings.len() > 1 && !times.contains("$N");
        let longest_step = found.problem.h() / found.problem.step_speed();
        let cause = match (found.viewing.time - time).abs() > longest_step || is_shared {
            true => "another final time",
            false if findings.iter().all(is_late) => "one step too many",
            false => "a last step that misses the final time",
        };
        all.push(format!("{cause}, so that $t$ is {times} in place of {}", short(time, digits)));
    }
    all
}

/// "0.5025 at $N = 16$ and 0.501 at $N = 32$", or one value for all.
fn on_each_mesh(findings: &[&Finding], value: impl Fn(&Settings) -> String) -> String {
    let values = Vec::from_iter(
        findings.iter().map(|it| (value(&it.trial.settings), it.trial.settings.problem.cells())),
    );
    match values.iter().all(|it| it.0 == values[0].0) {
        true => values[0].0.clone(),
        false => {
            enumeration(values.iter().map(|(value, cells)| format!("{value} at $N = {cells}$")))
        }
    }
}

/// The method of some findings, such as "nodal DG with the Lax–Friedrichs flux and SSP RK3 at CFL 0.1".
pub(super) fn method(findings: &[&Finding]) -> String {
    let (guess, settings) = (&findings[0].trial.guess, &*findings[0].trial.settings);
    let (problem, text) = (&settings.problem, |key| &*settings.form.field(key).in_force);
    if settings.viewing.time == 0.0 {
        return problem.projection.words.into();
    }
    // For a constant speed every volume rule is the same, so the projection tells the scheme.
    let is_even =
        !settings.kind.law().is_some_and(|law| law.pde.varies()) && !settings.has_solution();
    let has =
        |nodes: &str| text(Key::Projection) == nodes && (is_even || text(Key::Volume) == nodes);
    let (scheme, is_implied) = match text(Key::Correction) {
        _ if problem.degree == 0 => ("DG of degree 0".into(), false),
        "dg" if has("lobatto") => ("nodal DG".into(), true),
        "dg" if has("gauss") => ("DG on $p+1$ Gauss points".into(), true),
        "dg" => ("modal DG".into(), false),
        "lumped" if has("lobatto") => ("DGSEM on Lobatto points".into(), true),
        "lumped" => ("DG with a lumped mass matrix".into(), false),
        "sd" => ("the spectral difference scheme".into(), false),
        _ => {
            (format!("flux reconstruction at $η$ = {}", short(problem.flux.correction(), 4)), false)
        }
    };
    let start = match problem.quadrature {
        _ if is_implied => None,
        Some(points) => Some(format!("initial integrals at {}", points_of(Rule::Gauss(points)))),
        None => (text(Key::Projection) != "l2")
            .then(|| problem.projection.words.split(',').next().unwrap_or_default().into()),
    };
    let volume = problem
        .volume
        .filter(|_| !is_implied && !is_even)
        .map(|rule| format!("volume integrals at {}", points_of(rule)));
    let limiter = settings.kind.law().and_then(|law| law.limiter).map(|limiter| match limiter {
        Limiting::Tvb(0.0) => "the minmod limiter".into(),
        Limiting::Muscl(0.0) => "the MUSCL limiter".into(),
        Limiting::Tvb(constant) => format!("the TVB limiter at $M$ = {}", short(constant, 4)),
        Limiting::Muscl(constant) => format!("the MUSCL limiter at $M$ = {}", short(constant, 4)),
        Limiting::Bounds => "the bound-preserving limiter".into(),
    });
    let habits = guess
        .habits
        .iter()
        .filter(|it| !it.is_mistake && !matches!(it.effect, Effect::Tableau(..)));
    let flux = (problem.equation.velocity() != 0.0).then(|| flux(settings));
    let parts = [start, volume, flux, viscous_method(settings), limiter, stepper(findings)]
        .into_iter()
        .flatten();
    format!("{scheme} with {}", enumeration(parts.chain(habits.map(|habit| habit.words.into()))))
}

fn viscous_method(settings: &Settings) -> Option<String> {
    Some(match settings.kind.diffusion()?.method() {
        Viscous::Ldg => "the LDG method".into(),
        Viscous::Br1 => "the BR1 method".into(),
        Viscous::Sipg(penalty) => {
            format!("symmetric interior penalty at $σ$ = {}", short(penalty, 6))
        }
        Viscous::Nipg(penalty) => {
            format!("non-symmetric interior penalty at $σ$ = {}", short(penalty, 6))
        }
        Viscous::Naive => "the naive flux".into(),
    })
}

fn flux(settings: &Settings) -> String {
    let (flux, law) =
        (settings.problem.convective, settings.kind.law().filter(|law| law.pde.varies()));
    let solver = match law.map(|law| law.riemann) {
        None if settings.kind.waves().is_some_and(|it| it.system.flux == WaveFlux::Alternating) => {
            "the alternating flux"
        }
        None => "the upwind flux",
        Some(Riemann::Rusanov) => "Rusanov’s flux",
        Some(Riemann::LaxFriedrichs(_)) => "the Lax–Friedrichs flux",
        Some(Riemann::Roe) => "Roe’s flux",
        Some(_) => "Godunov’s flux",
    };
    match (flux.bias(), law) {
        (1.0, _) => solver.into(),
        (0.5, _) => "the central flux".into(),
        (bias, None) => format!("a biased flux of weight {} on the upwind side", short(bias, 6)),
        (bias, Some(_)) => format!("{solver} at a bias of {}", short(bias, 6)),
    }
}

/// The stepper and its step, unless the files show no time error and the link has named no stepper.
fn stepper(findings: &[&Finding]) -> Option<String> {
    let (Finding { trial, knows_stepper, .. }, problem) =
        (findings[0], &*findings[0].trial.settings.problem);
    let is_named =
        OF_STEPS.iter().any(|&key| trial.settings.form.field(key).in_force != key.default_text());
    let method = problem.stepper.method.filter(|_| is_named)?;
    let tableau =
        trial.guess.habits.iter().find(|habit| matches!(habit.effect, Effect::Tableau(..)));
    if !knows_stepper && OF_STEPS.iter().any(|&key| trial.guess.has(key)) {
        // With diffusion, so small an error tells no order.
        let words = format!("a time error like that of a stepper of order {}", method.order());
        return problem.theory().diffusion().is_none().then_some(words);
    }
    let name = match (tableau, method) {
        (Some(habit), _) => habit.words.into(),
        (_, Integrator::Order(1)) => "forward Euler".into(),
        // Where the problem is linear, all the methods of as many stages as their order take the same step.
        (_, Integrator::Order(order @ (2 | 3))) if !is_autonomous(&trial.settings) => {
            format!("SSP RK{order}")
        }
        (_, Integrator::Order(order)) => format!("RK{order}"),
        (_, Integrator::Lsrk54) => "the low-storage RK(5,4)".into(),
        (_, Integrator::Ssprk54) => "SSP RK(5,4)".into(),
        (_, Integrator::Ssprk104) => "SSP RK(10,4)".into(),
    };
    let is_shared = |value: fn(&Problem) -> f64, slack: f64| {
        findings
            .iter()
            .all(|it| (value(&it.trial.settings.problem) / value(problem) - 1.0).abs() <= slack)
    };
    let (cfl, is_outright) = (problem.stepper.cfl, problem.stepper.is_outright);
    Some(match () {
        _ if is_shared(|it| it.stepper.cfl, 1e-6) && !(is_outright && findings.len() == 1) => {
            format!("{name} at CFL {}", short(cfl, 4))
        }
        _ if is_shared(|it| it.stepper.cfl, 0.05) && findings.len() > 1 => {
            format!("{name} at a CFL number of about {}", short(cfl, 2))
        }
        _ => format!(
            "{name} at $Δt$ = {}",
            on_each_mesh(findings, |it| short(it.problem.stepper.dt, 4))
        ),
    })
}

/// How the files are written, as a sentence, unless that is as the link says.
pub(super) fn convention(finding: &Finding) -> Option<String> {
    let (guess, convention) =
        (&finding.trial.guess, &finding.trial.settings.viewing.checking.convention);
    let basis = guess.has(Key::Basis).then(|| match &convention.basis {
        Basis::Scaled(factors) => format!(
            "the numbers are the Legendre coefficients times {}",
            enumeration(factors.iter().map(|&it| short(it, 4)))
        ),
        basis => format!(
            "the numbers are {}",
            Basis::NAMED.iter().find(|it| it.1 == *basis).map_or("", |it| it.2)
        ),
    });
    let reversals = Reversal::ALL
        .iter()
        .filter(|it| convention.reversals.contains(&it.1))
        .map(|it| it.2.to_owned());
    let upright = convention.reversals.is_empty().then(|| "nothing runs backward".into());
    let order = reversals.chain(upright).filter(|_| guess.has(Key::Reversed));
    let parts = enumeration(basis.into_iter().chain(order));
    (!parts.is_empty()).then(|| format!("In the files, {parts}."))
}
