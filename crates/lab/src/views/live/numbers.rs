//! The Live view's part of a report: the measures of the present frame, and its coefficients.

use downwind_core::{DoubleDouble, Real};

use crate::model::{Digits, Frame, Measure, Rounding};
use crate::report::{DataTable, Datum, Role, Value};
use crate::run::Run;
use crate::views::{Numbers, Scene};

pub(super) fn of(scene: &Scene) -> Option<Numbers> {
    let (run, frame) = (scene.run, scene.run.present()?);
    Some(Numbers::new(values(run, frame), vec![("cells", cells(run, frame))]))
}

pub(super) fn values(run: &Run, frame: &Frame) -> Vec<Value> {
    let (problem, rounding) = (&*run.problem, run.rounding(frame.state.time));
    let error = |value| Datum::error(value, rounding);
    // A time is a double in any run. A run of 32 digits goes by all the digits of that double.
    let time = |time| Datum::Raw(DoubleDouble::from_f64(time), run.digits, Rounding::default());
    let mut values = vec![
        Value::context("t", "Time $t$", time(frame.state.time)),
        Value::context("h", "Mean width $h$", Datum::Number(problem.h())),
        Value::context("dt", "Time step $Δt$", time(problem.stepper.dt)),
        Value::context("mass", "Mean of $U$", error(Some(frame.mass))),
        Value::context(
            "jump",
            "Largest jump",
            error(frame.cells().map(|errors| errors.largest_jump())),
        ),
    ];
    let measured = |measure: Measure| {
        let (value, rounding) = run.measure(measure, frame);
        Value::answer(&measure.name(), &measure.label(), Datum::error(value, rounding))
    };
    values.extend(Measure::all(problem.degree).map(measured));
    let troubled = frame.cells().map_or(0, |errors| errors.troubled.len());
    values.extend([
        Value::context("troubled", "Troubled cells", Datum::Integer(troubled as f64)),
        Value::context("digits", "Digits", Datum::Integer(run.digits.count().into())),
        Value::context("rounding", "Rounding", Datum::rounding(rounding)),
    ]);
    values
}

/// The two ends of each cell of the mesh, with all the digits of the run.
pub(super) fn ends(run: &Run) -> Vec<[Datum; 2]> {
    let (problem, domain) = (&*run.problem, run.problem.mesh.domain());
    let wide = (run.digits == Digits::ThirtyTwo).then(|| problem.wide_mesh()).flatten();
    let ends = |j: usize| match &wide {
        Some(mesh) => [mesh.cells()[j].left, mesh.cells()[j].right],
        None => [problem.mesh.cells()[j].left, problem.mesh.cells()[j].right].map(Real::from_f64),
    };
    let rounding = Rounding(run.digits.epsilon() * (domain.left.abs() + domain.right.abs()));
    (0..problem.cells()).map(|j| ends(j).map(|x| Datum::Raw(x, run.digits, rounding))).collect()
}

/// The rounding in the coefficient of a polynomial whose mean square is 1/`weight`, as that of P_k is 1/(2k+1).
pub(super) fn rounding_in_coefficient(run: &Run, frame: &Frame, weight: usize) -> Rounding {
    Rounding(run.rounding(frame.state.time).0 * libm::sqrt(weight as f64))
}

fn cells(run: &Run, frame: &Frame) -> DataTable {
    let (problem, ends) = (&*run.problem, ends(run));
    let roundings = Vec::from_iter(
        (0..=problem.degree).map(|k| rounding_in_coefficient(run, frame, 2 * k + 1)),
    );
    let row = |j: usize| {
        let coefficient = |k| Datum::Raw(frame.coefficient(j, k), run.digits, roundings[k]);
        let mut row = vec![Datum::Whole(j as u32)];
        row.extend(ends[j].clone());
        row.extend((0..=problem.degree).map(coefficient));
        row
    };
    let places = [
        Role::Key.column("j", "$j$"),
        Role::Result.column("left", "$x_j$"),
        Role::Result.column("right", "$x_{j+1}$"),
    ];
    let coefficients =
        (0..=problem.degree).map(|k| Role::Result.column(format!("c{k}"), format!("$c_{{{k}}}$")));
    DataTable::new(places.into_iter().chain(coefficients), (0..problem.cells()).map(row))
}
