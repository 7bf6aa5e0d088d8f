//! Writes the example files, as a user's code would. They are then read and judged like any other.

use std::rc::Rc;

use downwind_core::{DoubleDouble, Real, Solution};

use super::pacer::{Pacer, run};
use super::{Examination, Fault, File, Table, examine};
use crate::catalog::Key;
use crate::model::{Basis, Convention, Task};
use crate::settings::{Example, Settings};

/// An example has a file for the first three of these that the lab can run.
const MESHES: [usize; 5] = [16, 32, 64, 8, 4];

/// A setting's new text, which makes a mistake.
type Bug = (Key, &'static str);

/// The check of an example's files, with the first of its bugs that shows.
pub(super) async fn examination(example: Example, stated: &Settings, pacer: &Pacer) -> Examination {
    let made = example.bugs.iter().rfind(|&&bug| is_made_by(stated, bug));
    // How the user's own files are written has no bearing on an example's.
    let conventions =
        [Key::Basis, Key::Reversed].into_iter().filter(|&key| made.is_none_or(|bug| bug.0 != key));
    let stated =
        &stated.changed(&Vec::from_iter(conventions.map(|key| (key, key.default_text().into()))));
    for &(key, text) in made.into_iter().chain(example.bugs) {
        let files = files(example, Some((key, text)), stated, pacer).await;
        let mut found = examine(stated, files, pacer).await;
        let is_whole = found.readings.iter().all(|reading| reading.1.is_ok());
        match found.verdict.as_mut().filter(|_| is_whole) {
            // This is how a user who has followed the verdict sees the lab make the same mistake.
            Some(verdict) if verdict.matches && is_made_by(stated, (key, text)) => {
                return found;
            }
            Some(verdict) if !verdict.matches => return found,
            _ => {}
        }
    }
    let mut found = examine(stated, files(example, None, stated, pacer).await, pacer).await;
    if let Some(verdict) = found.verdict.as_mut().filter(|_| !example.bugs.is_empty()) {
        verdict.remark("None of this example’s mistakes would change this solution.");
    }
    found
}

/// Whether the settings make this mistake. Integrals at p+1 Gauss points give the interpolant at those.
fn is_made_by(settings: &Settings, (key, text): Bug) -> bool {
    let in_force = |key| &settings.form.field(key).in_force;
    let interpolates = key == Key::Quadrature && text.parse() == Ok(settings.problem.degree + 1);
    in_force(key) == text || interpolates && in_force(Key::Projection) == "gauss"
}

/// The files of a code with this `bug`. If it has no solution on any mesh, the one file says why.
async fn files(example: Example, bug: Option<Bug>, stated: &Settings, pacer: &Pacer) -> Vec<File> {
    let (mut files, mut first_fault) = (Vec::new(), None);
    pacer.begin(0.1, 3, 0.0);
    for cells in MESHES {
        let name = format!("{}-n{cells}.txt", example.name);
        match table(cells, bug, stated, pacer).await {
            Ok(table) => files.push((name, Rc::new(Ok(table)))),
            Err(fault) => _ = first_fault.get_or_insert((name, Rc::new(Err(fault)))),
        }
        pacer.advance(1);
        if files.len() == 3 {
            break;
        }
    }
    if files.is_empty() { Vec::from_iter(first_fault) } else { files }
}

async fn table(
    cells: usize,
    bug: Option<Bug>,
    stated: &Settings,
    pacer: &Pacer,
) -> Result<Table, Fault> {
    let mut changes = vec![(Key::Cells, cells.to_string()), (Key::Digits, "16".into())];
    changes.extend([Key::Basis, Key::Reversed].map(|key| (key, key.default_text().into())));
    changes.extend(bug.map(|(key, text)| (key, text.into())));
    let settings = stated.changed(&changes);
    let fault = |cause: &str| {
        Fault::new(format!("This example has no solution with the present settings. {cause}"))
    };
    if let Some(refusal) = settings.refusal() {
        return Err(fault(&refusal.text));
    }
    let solution = pacer.solution(run(&settings, &[Task::Solution])).await;
    let solution = solution.ok_or_else(|| fault("It blows up, so take a shorter step."))?;
    let field = settings.kind.waves().map(|waves| waves.system.field.of(&solution));
    let numbers = written(&field.unwrap_or(solution), &settings);
    let header = String::from_iter((0..=numbers.degree()).map(|k| format!("c{k} ")));
    let row = |j| String::from_iter(numbers.cell(j).iter().map(|c| format!("{c:.16e} ")));
    Table::read(&Vec::from_iter([header].into_iter().chain((0..cells).map(row))).join("\n"))
}

/// The numbers that stand for a solution by the convention of the settings, whose basis may only scale them.
fn written(solution: &Solution<DoubleDouble>, settings: &Settings) -> Solution<f64> {
    let (Convention { basis, reversals }, mesh) =
        (settings.viewing.checking.convention.clone(), &settings.problem.mesh);
    let ones = solution.map(|_| DoubleDouble::whole(1));
    let factors = Convention { basis, reversals: Vec::new() }.solution(&ones, true, mesh).rounded();
    let reversed = Convention { basis: Basis::Legendre, reversals }.solution(solution, true, mesh);
    let mut numbers = reversed.rounded();
    for j in 0..numbers.cells() {
        numbers.cell_mut(j).iter_mut().zip(factors.cell(j)).for_each(|(c, factor)| *c /= factor);
    }
    numbers
}
