//! The Modes view's numbers. The card and the report are made from one list, so they agree.

use super::{Overview, limit, shape};
use crate::model::{Problem, Root, Rounding};
use crate::page::{Card, Readout};
use crate::report::{DataTable, Datum, Printed, Role, Value};
use crate::text::short;
use crate::views::{Numbers, Scene};

/// Each number, with its definition as markup.
fn values(scene: &Scene, overview: &Overview) -> [(Value, &'static str); 7] {
    let (problem, picked) =
        (&*scene.run.problem, overview.picked(scene).map(|i| overview.roots[i]));
    let number = |name, label, value| Value::answer(name, label, Datum::of(value, Datum::Number));
    let settling = problem.theory().settling_time.map(|time| time / problem.h());
    let limit = Datum::of(overview.cfl_limit, Datum::Limit);
    let lasting = Datum::error(overview.lasting, scene.run.rounding(0.0));
    let halving = picked.and_then(|root| shape::half_life(problem, root));
    [
        (number("mu_min", "$μ_{min}$", problem.theory().decay_rate), "least Re $μ_m$"),
        (number("settling", "Settling", settling), "predicted $t/h$"),
        (
            Value::answer("cfl_limit", "CFL limit", limit),
            if problem.theory().is_proven { "over all $θ$" } else { "on this mesh" },
        ),
        (Value::answer("stays", "Stays", lasting), "the initial error"),
        (number("theta", "Phase $θ$", picked.and_then(|root| root.theta)), "of the picked mode"),
        (
            Value::answer(
                "decay",
                "Decay",
                picked.map_or(Datum::Missing, |root| decay(problem, &root)),
            ),
            "its Re $z$",
        ),
        (number("half_life", "Half-life", halving.map(|time| time / problem.h())), "in $t/h$"),
    ]
}

fn decay(problem: &Problem, root: &Root) -> Datum {
    match limit::decay_rounding(problem, root) {
        0.0 => Datum::of(Some(root.z.re), Datum::Number),
        rounding => Datum::error(Some(root.z.re), Rounding(rounding)),
    }
}

fn uniform_limit(scene: &Scene) -> Datum {
    Datum::of(limit::of_uniform_mesh(&scene.run.problem), Datum::Limit)
}

pub(super) fn shown(datum: &Datum) -> String {
    match datum.printed(4) {
        Some(Printed::Significant(value, digits)) => short(value, digits),
        _ => "–".into(),
    }
}

pub(super) fn card(scene: &Scene, overview: &Overview) -> Card {
    let readout = |(value, definition): (Value, &str)| Readout {
        value: shown(&value.datum),
        label: value.label,
        definition: definition.into(),
        ..Readout::default()
    };
    let is_shown = |(value, _): &(Value, &str)| {
        !scene.is_simple()
            || ["mu_min", "cfl_limit"].contains(&&*value.name)
            || scene.settings.viewing.mode.is_some()
    };
    let others = "The first two, the $μ_m$ and all curves in $θ$ are a uniform mesh’s";
    Card {
        heads: vec!["Numbers", "", ""],
        readouts: values(scene, overview).into_iter().filter(is_shown).map(readout).collect(),
        footnote: match uniform_limit(scene) {
            Datum::Limit(0.0) if !scene.run.problem.theory().is_unstable => {
                "This stepper amplifies waves at every CFL number, but here by under 10⁻⁵ a cell."
                    .into()
            }
            _ if scene.run.problem.theory().is_proven => {
                "On cell $j$ a mode goes like exp$(iθj − z a t/h)$.".into()
            }
            Datum::Missing => format!("{others}."),
            limit => format!("{others}, whose CFL limit is {}.", shown(&limit)),
        },
        ..Card::default()
    }
}

pub(super) fn report(scene: &Scene, overview: &Overview) -> Numbers {
    let defined = |(value, definition): (Value, &str)| Value {
        label: format!("{}, {definition}", value.label),
        ..value
    };
    let mut values = Vec::from(values(scene, overview).map(defined));
    let label = "CFL limit on a uniform mesh";
    values.push(Value::context("uniform_cfl_limit", label, uniform_limit(scene)));

    let row = |root @ &Root { z, is_physical, .. }: &Root| {
        let im = Datum::double(z.im, Rounding(limit::ROOT_ERROR * libm::hypot(z.re, z.im)));
        let rounding = Datum::rounding(Rounding(limit::decay_rounding(&scene.run.problem, root)));
        vec![decay(&scene.run.problem, root), im, Datum::Flag(is_physical), rounding]
    };
    let columns = [("re", "Re $z$"), ("im", "Im $z$"), ("physical", "Physical")];
    let found = scene.run.results.frequencies.iter().flat_map(|found| found.roots.iter().flatten());
    let columns = columns.map(|(name, heading)| Role::Result.column(name, heading));
    let spectrum = DataTable::new(
        columns.into_iter().chain([Role::Extra.column("rounding", "Rounding in Re $z$")]),
        found.map(row),
    );
    Numbers::new(values, vec![("spectrum", spectrum)])
}
