//! The numbers of a spectrum, for the card and for a report.

use super::Spectrum;
use crate::model::{Bands, Problem, Root, Rounding};
use crate::page::{Card, Readout};
use crate::report::{DataTable, Datum, Role, Value};
use crate::views::Numbers;
use crate::views::modes::numbers::shown;

/// Each number, with its definition as markup.
fn values(problem: &Problem, bands: &Bands, spectrum: &Spectrum) -> [(Value, &'static str); 4] {
    let (stepper, is_known) = (problem.stepper, !spectrum.roots.is_empty());
    let rate = |rate: f64| {
        Datum::of(is_known.then_some(rate), |rate| {
            Datum::double(rate, Rounding(bands.rounding(rate.into(), spectrum.radius)))
        })
    };
    let is_growth = |root: &&Root| bands.grows(root.z);
    let growth =
        spectrum.roots.iter().filter(is_growth).fold(0.0, |most, root| (-root.z.re).max(most));
    let limit = |unit: f64| Datum::of(spectrum.longest_step.map(|step| step / unit), Datum::Limit);
    [
        (Value::answer("radius", "Radius", rate(spectrum.radius)), "greatest $|z|$"),
        (
            Value::answer(
                "growth",
                "Growth",
                if growth > 0.0 {
                    rate(growth)
                } else {
                    Datum::of(is_known.then_some(0.0), Datum::Number)
                },
            ),
            "greatest $−$Re $z$",
        ),
        (
            Value::answer("cfl_limit", "CFL limit", limit(stepper.dt / stepper.cfl)),
            "of this stepper",
        ),
        (Value::answer("dt_limit", "Step limit", limit(1.0)), "its $Δt$"),
    ]
}

pub(super) fn card(problem: &Problem, bands: &Bands, spectrum: &Spectrum) -> Card {
    let readout = |(value, definition): (Value, &str)| Readout {
        value: shown(&value.datum),
        label: value.label,
        definition: definition.into(),
        ..Readout::default()
    };
    let time = if bands.is_of_waves() { "a t/h" } else { "ν t/h^2" };
    let others = if problem.initial.is_periodic && problem.layout.is_uniform() {
        ""
    } else {
        " The curves are those of a uniform periodic mesh."
    };
    Card {
        heads: vec!["Numbers", "", ""],
        readouts: values(problem, bands, spectrum).map(readout).into(),
        footnote: format!("A mode goes like exp$(−z {time})$.{others}"),
        ..Card::default()
    }
}

pub(super) fn report(problem: &Problem, bands: &Bands, spectrum: &Spectrum) -> Numbers {
    let defined = |(value, definition): (Value, &str)| Value {
        label: format!("{}, {definition}", value.label),
        ..value
    };
    let mut values = Vec::from(values(problem, bands, spectrum).map(defined));
    // The values of advection's modes stay in the report, with no value.
    let of_advection =
        super::VIEW.periodic_values.into_iter().flatten().filter(|&&name| name != "cfl_limit");
    values.extend(of_advection.map(|name| Value::answer(name, name, Datum::Missing)));
    let row = |root: &Root| {
        let rounding = Rounding(bands.rounding(root.z, spectrum.radius));
        let is_physical =
            if root.theta.is_some() { Datum::Flag(root.is_physical) } else { Datum::Missing };
        vec![
            Datum::double(root.z.re, rounding),
            Datum::double(root.z.im, rounding),
            is_physical,
            Datum::rounding(rounding),
        ]
    };
    let columns = [("re", "Re $z$"), ("im", "Im $z$"), ("physical", "Physical")]
        .map(|(name, heading)| Role::Result.column(name, heading));
    let table = DataTable::new(
        columns.into_iter().chain([Role::Extra.column("rounding", "Rounding in Re $z$")]),
        spectrum.roots.iter().map(row),
    );
    Numbers::new(values, vec![("spectrum", table)])
}
