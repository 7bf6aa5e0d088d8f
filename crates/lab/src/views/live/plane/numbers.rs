//! The report's part in 2D: the measures of the present frame, and its coefficients.

use downwind_core::Space;

use crate::equations::Advection2d;
use crate::model::{Frame, Rounding};
use crate::report::{DataTable, Datum, Role};
use crate::run::Run;
use crate::views::live::numbers::{ends, rounding_in_coefficient, values};
use crate::views::{Numbers, Scene};

pub(super) fn of(scene: &Scene) -> Option<Numbers> {
    let (run, frame) = (scene.run, scene.run.present()?);
    Some(Numbers::new(
        values(run, frame),
        vec![("cells", cells(run, frame, scene.settings.kind.plane()?)?)],
    ))
}

/// A row for each cell, with i running fastest. The coefficients that the space P lacks are 0.
fn cells(run: &Run, frame: &Frame, equation: &Advection2d) -> Option<DataTable> {
    let (problem, plane, ends) =
        (&*run.problem, equation.plane(&run.problem, run.problem.mesh.clone()), ends(run));
    let (side, modes) = (problem.cells(), problem.degree + 1);
    let degrees = (0..modes * modes).map(|at| (at / modes, at % modes));
    let uncertainty = frame.map()?.uncertainty_in_cell;
    let weights = degrees.clone().map(|(k, l)| (2 * k + 1) * (2 * l + 1));
    let roundings = Vec::from_iter(weights.map(|weight| {
        Rounding(
            rounding_in_coefficient(run, frame, weight).0 + uncertainty * (weight as f64).sqrt(),
        )
    }));
    let row = |cell: usize| {
        let (i, j) = (cell % side, cell / side);
        let mut row = Vec::with_capacity(6 + modes * modes);
        row.extend([i, j].map(|index| Datum::Whole(index as u32)));
        row.extend(ends[i].iter().chain(&ends[j]).cloned());
        let coefficient = |((k, l), &rounding)| {
            Datum::Raw(frame.coefficient(plane.line([i, j], l), k), run.digits, rounding)
        };
        row.extend(degrees.clone().zip(&roundings).map(coefficient));
        row
    };
    let keys = [("i", "$i$"), ("j", "$j$")].map(|(name, heading)| Role::Key.column(name, heading));
    let sides =
        [("left", "$x_i$"), ("right", "$x_{i+1}$"), ("bottom", "$y_j$"), ("top", "$y_{j+1}$")];
    let sides = sides.map(|(name, heading)| Role::Result.column(name, heading));
    let coefficients = degrees.clone().map(|(k, l)| {
        let is_absent = equation.space == Space::P && k + l >= modes;
        if is_absent { Role::Extra } else { Role::Result }
            .column(format!("c{k}_{l}"), format!("$c_{{{k},{l}}}$"))
    });
    Some(DataTable::new(
        keys.into_iter().chain(sides).chain(coefficients),
        (0..side * side).map(row),
    ))
}
