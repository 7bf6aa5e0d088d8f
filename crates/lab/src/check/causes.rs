//! The mistakes that the lab knows how to make. Each is a change of its settings.

use downwind_core::Projection;

use super::case::Case;
use super::fit::{Parameter, Scale};
use crate::catalog::Key;
use crate::equations::BoundaryFault;
use crate::model::{Basis, InitialProjection, PROJECTIONS, Problem, Reversal};
use crate::text::{enumeration, short, typable};

/// New text for some keys.
pub(crate) type Changes = Vec<(Key, String)>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// The file means its numbers otherwise.
    Convention,
    /// The code solves another problem, or by another scheme.
    Scheme,
    /// The start's integrals are not exact, but good enough for every order.
    FineQuadrature,
    /// The code has the time error of a method of this order.
    Stepper(usize),
    /// The wave has moved too far, or not far enough.
    Drift,
}

/// What is left to find out about a cause.
#[derive(Clone)]
pub(super) enum Unknown {
    Nothing,
    Number(Parameter),
    /// The factor on each coefficient.
    Factors,
}

#[derive(Clone)]
pub(super) struct Cause {
    pub(super) kind: Kind,
    pub(super) changes: Changes,
    pub(super) unknown: Unknown,
    /// What it is, as markup, with `#` for what was unknown.
    pub(super) words: String,
}

impl Cause {
    /// About how many runs it takes to try.
    pub(super) fn runs(&self) -> usize {
        match &self.unknown {
            Unknown::Number(parameter) => parameter.seeds.len() + 5,
            _ => 1,
        }
    }
}

fn cause(kind: Kind, key: Key, text: impl ToString, words: impl Into<String>) -> Cause {
    Cause {
        kind,
        changes: vec![(key, text.to_string())],
        unknown: Unknown::Nothing,
        words: words.into(),
    }
}

fn fitted(kind: Kind, parameter: Parameter, words: impl Into<String>) -> Cause {
    Cause { kind, changes: Vec::new(), unknown: Unknown::Number(parameter), words: words.into() }
}

/// The causes that are quick to try. Of two that explain a difference as well, the earlier is likelier.
pub(super) fn usual(case: &Case) -> Vec<Cause> {
    let problem = &case.settings.problem;
    let mut all = [conventions(case), starts(problem)].concat();
    if case.settings.viewing.time > 0.0 {
        all.extend([fluxes(case), laws(problem), steppers(problem)].concat());
    }
    all.extend(drifts(case));
    if case.file.is_modal {
        let words =
            "another scaling of the basis: the numbers are the Legendre coefficients times #";
        all.push(Cause {
            kind: Kind::Convention,
            changes: Vec::new(),
            unknown: Unknown::Factors,
            words: words.into(),
        });
    }
    let is_in_force =
        |(key, text): &(Key, String)| case.settings.form.field(*key).in_force == *text;
    all.retain(|cause| {
        !matches!(cause.unknown, Unknown::Nothing) || !cause.changes.iter().all(is_in_force)
    });
    all
}

/// The mistakes at the periodic boundary, whose runs have to be stepped.
pub(super) fn seams() -> Vec<Cause> {
    let seam = |(name, seam, taken)| match seam {
        BoundaryFault::Joined => cause(
            Kind::Scheme,
            Key::BoundaryFault,
            name,
            "a periodic boundary that is as it should be",
        ),
        _ => {
            let words = format!(
                "a fault at the periodic boundary: the end cells take {taken} for their neighbour’s"
            );
            cause(Kind::Scheme, Key::BoundaryFault, name, words)
        }
    };
    BoundaryFault::ALL.map(seam).into()
}

fn conventions(case: &Case) -> Vec<Cause> {
    let [cells, xi, columns] = Reversal::ALL;
    let reversal = |listed: &[(&str, Reversal, &str)]| {
        let names = Vec::from_iter(listed.iter().map(|it| it.0)).join(",");
        let words = enumeration(listed.iter().map(|it| it.2.to_owned()));
        cause(Kind::Convention, Key::Reversed, names, format!("values in reverse order: {words}"))
    };
    let mut all = Vec::from([&[cells][..], &[xi], &[cells, xi]].map(reversal));
    all.push(cause(
        Kind::Convention,
        Key::Reversed,
        "none",
        "values that are not in reverse order",
    ));
    if case.file.is_modal {
        all.extend([&[columns][..], &[cells, columns]].map(reversal));
        all.extend(Basis::NAMED.map(|(name, _, numbers)| {
            cause(
                Kind::Convention,
                Key::Basis,
                name,
                format!("another basis: the numbers are {numbers}"),
            )
        }));
    }
    all
}

fn starts(problem: &Problem) -> Vec<Cause> {
    let start = |start: &InitialProjection| {
        cause(
            Kind::Scheme,
            Key::Projection,
            start.names[0],
            format!("another initial projection: {}", start.words),
        )
    };
    let rule = |points: usize| {
        let rule = format!("{points} Gauss point{} a cell", if points == 1 { "" } else { "s" });
        match points > problem.degree + 1 {
            true => cause(
                Kind::FineQuadrature,
                Key::Quadrature,
                points,
                format!("the initial projection’s integrals, taken at {rule}"),
            ),
            false => cause(
                Kind::Scheme,
                Key::Quadrature,
                points,
                format!("too few quadrature points in the initial projection: {rule}"),
            ),
        }
    };
    let exact = cause(
        Kind::Scheme,
        Key::Quadrature,
        "auto",
        "an initial projection whose integrals are exact",
    );
    // Up to p = 2, equally spaced points are the Lobatto points.
    let starts = PROJECTIONS.iter().filter(|start| {
        problem.degree > 2 || start.for_flux(problem.flux) != Projection::Equispaced
    });
    starts.map(start).chain((1..=problem.degree + 5).map(rule)).chain([exact]).collect()
}

fn fluxes(case: &Case) -> Vec<Cause> {
    let linear = format!("{}*u", typable(case.settings.problem.equation.velocity(), 17));
    let (key, reversed) = match has_plain_flux(case) {
        true => (Key::WaveSpeed, typable(-case.settings.problem.equation.velocity(), 17)),
        false => (
            Key::Flux,
            format!(
                "-({})",
                case.settings.kind.law().map_or(linear, |law| law.pde.formulas.flux.to_string())
            ),
        ),
    };
    let seeds = vec![0.55, 0.7, 0.9, 1.15, 1.5, 1.9];
    let bias = Parameter { key: Key::Bias, seeds, range: 0.5..=2.0, scale: Scale::Shared };
    vec![
        cause(Kind::Scheme, Key::Bias, "1", "the upwind flux"),
        cause(Kind::Scheme, Key::Bias, "0.5", "the central flux, in place of one that damps"),
        fitted(Kind::Scheme, bias, "a biased flux, with the weight # on the upwind side"),
        cause(Kind::Scheme, key, reversed, "a wave that moves in the wrong direction"),
    ]
}

/// Whether the speed is the setting `a`.
fn has_plain_flux(case: &Case) -> bool {
    case.settings.form.field(Key::Flux).in_force == Key::Flux.default_text()
}

fn laws(problem: &Problem) -> Vec<Cause> {
    let solvers = [
        ("godunov", "Godunov’s"),
        ("rusanov", "Rusanov’s"),
        ("lax-friedrichs", "the Lax–Friedrichs"),
    ];
    let solver = |(name, whose)| cause(Kind::Scheme, Key::Riemann, name, format!("{whose} flux"));
    let mut all =
        Vec::from_iter(solvers.into_iter().filter(|_| problem.theory().speed_varies).map(solver));
    all.push(cause(Kind::Scheme, Key::Limiter, "none", "no limiter"));
    all.push(cause(Kind::Scheme, Key::Limiter, "minmod", "the minmod limiter"));
    all
}

pub(super) fn steppers(problem: &Problem) -> Vec<Cause> {
    let usual_cfl = 1.0 / (2 * problem.degree + 1) as f64 / problem.flux.damping().max(1.0);
    let stepper = |order: usize| {
        let range = usual_cfl / 1000.0..=4.0 * usual_cfl;
        let cfl = Parameter {
            key: Key::Cfl,
            seeds: vec![0.15 * usual_cfl],
            range,
            scale: Scale::Power(order),
        };
        let words = format!("the time error of a stepper of order {order}, at a CFL number of #");
        Cause {
            changes: [(Key::Stepper, format!("rk{order}"))]
                .into_iter()
                .chain(problem.stepper.is_outright.then(|| (Key::TimeStep, "auto".into())))
                .collect(),
            ..fitted(Kind::Stepper(order), cfl, words)
        }
    };
    let exact = cause(
        Kind::Stepper(usize::MAX),
        Key::Stepper,
        "exact",
        "a stepper with next to no time error",
    );
    [exact].into_iter().chain((1..=5).map(stepper)).collect()
}

fn drifts(case: &Case) -> Vec<Cause> {
    const FACTORS: [f64; 10] =
        [1.0, 2.0, 0.5, 1.25, 0.75, 1.5, 0.25, 3.0, 4.0, std::f64::consts::TAU];
    let (problem, time) = (&case.settings.problem, case.settings.viewing.time);
    let longest_step = 1.5 * problem.crossing() / (2 * problem.degree + 1) as f64;
    let step = Parameter {
        key: Key::Time,
        seeds: vec![time],
        range: (time - longest_step).max(0.0)..=time + longest_step,
        scale: Scale::PerMesh,
    };
    let speed = |sign: f64| {
        let seeds = FACTORS.map(|factor| sign * factor * problem.equation.velocity());
        let ends = [seeds[0] / 16.0, seeds[0] * 16.0];
        let range = ends[0].min(ends[1])..=ends[0].max(ends[1]);
        fitted(
            Kind::Drift,
            Parameter { key: Key::WaveSpeed, seeds: seeds.into(), range, scale: Scale::Shared },
            "another speed, $a$ = #",
        )
    };
    let seeds = (0..16)
        .map(|i| f64::from(i) / 8.0 * problem.period() / 2.0)
        .chain(FACTORS.map(|factor| factor * time));
    let any_time = Parameter {
        key: Key::Time,
        seeds: seeds.collect(),
        range: 0.0..=8.0 * (time + problem.period()),
        scale: Scale::Shared,
    };
    let missed = format!(
        "a last step that misses the final time, so that $t$ is # in place of {}",
        short(time, 6)
    );
    let mut all = vec![fitted(Kind::Drift, step, missed)];
    all.extend([1.0, -1.0].into_iter().filter(|_| time > 0.0 && has_plain_flux(case)).map(speed));
    all.push(fitted(Kind::Drift, any_time, "another final time, $t$ = #"));
    all
}
