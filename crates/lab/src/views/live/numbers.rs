//! The Live view's part of a report: the measures of the present frame, and its coefficients.

use downwind_core::{DoubleDouble, Real};

use crate::model::{Digits, Measure, Rounding};
use crate::report::{DataTable, Datum, Role, Value};
use crate::run::{Frame, Run};
use crate::views::{Numbers, Scene};

pub(super) fn of(scene: &Scene) -> Option<Numbers> {
    let (run, frame) = (scene.run, scene.run.present()?);
    Some(Numbers::new(values(run, frame), vec![("cells", cells(run, frame))]))
}

fn values(run: &Run, frame: &Frame) -> Vec<Value> {
    let (problem, rounding) = (&*run.problem, run.rounding(frame.state.time));
    let error = |value| Datum::error(value, rounding);
    // A time is a double in any run. A run of 32 digits goes by all the digits of that double.
    let time = |time| Datum::Raw(DoubleDouble::from_f64(time), run.digits, Rounding::default());
    let mut values = vec![
        Value::context("t", "Time $t$", time(frame.state.time)),
        Value::context("h", "Mean width $h$", Datum::Number(problem.h())),
        Value::context("dt", "Time step $Δt$", time(problem.dt)),
        Value::context("mass", "Mean of $U$", error(Some(frame.mass))),
        Value::context("jump", "Largest jump", error(Some(frame.largest_jump()))),
    ];
    let measured = |measure: Measure| {
        let (value, rounding) = run.measure(measure, frame);
        Value::answer(&measure.name(), &measure.label(), Datum::error(value, rounding))
    };
    values.extend(Measure::all(problem.degree).map(measured));
    values.extend([
        Value::context("digits", "Digits", Datum::Integer(run.digits.count().into())),
        Value::context("rounding", "Rounding", Datum::rounding(rounding)),
    ]);
    values
}

fn cells(run: &Run, frame: &Frame) -> DataTable {
    let (problem, domain) = (&*run.problem, run.problem.mesh.domain());
    let wide = (run.digits == Digits::ThirtyTwo).then(|| problem.in_double_double()).flatten();
    let ends = |j: usize| match &wide {
        Some((mesh, _)) => [mesh.cells()[j].left, mesh.cells()[j].right],
        None => [problem.mesh.cells()[j].left, problem.mesh.cells()[j].right].map(Real::from_f64),
    };
    let in_x = Rounding(run.digits.epsilon() * (domain.left.abs() + domain.right.abs()));
    // An error of some size in U is one of √(2k+1) times that size in c_k.
    let in_u = run.rounding(frame.state.time).0;
    let in_coefficient = |k: usize| Rounding(in_u * libm::sqrt((2 * k + 1) as f64));
    let row = |j: usize| {
        let coefficient = |k| Datum::Raw(frame.coefficient(j, k), run.digits, in_coefficient(k));
        let mut row = vec![Datum::Whole(j as u32)];
        row.extend(ends(j).map(|x| Datum::Raw(x, run.digits, in_x)));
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
