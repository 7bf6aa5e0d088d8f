//! Writes the example files, as a user's code would. They are then read like any other.

use std::rc::Rc;

use downwind_core::Real;

use super::pacer::{Pacer, run};
use super::{Fault, File, Table};
use crate::catalog::Key;
use crate::run::Task;
use crate::settings::{Example, Settings};

const MESHES: [usize; 3] = [16, 32, 64];

pub(super) async fn files(example: Example, stated: &Settings, pacer: &Pacer) -> Vec<File> {
    let mut files = Vec::new();
    for cells in MESHES {
        let mut changes = vec![(Key::Cells, cells.to_string()), (Key::Digits, "16".into())];
        changes.extend(example.bug.map(|(key, text)| (key, text.into())));
        let settings = stated.changed(&changes);
        let solution = match settings.refusal() {
            Some(_) => None,
            None => pacer.solution(run(&settings, &[Task::Solution])).await,
        };
        let none = || Fault::new("This example has no solution with the present settings.");
        let table = solution.ok_or_else(none).and_then(|solution| {
            let number = |c: &_| format!("{:.16e} ", Real::to_f64(*c));
            let row = |j| String::from_iter(solution.cell(j).iter().map(number)) + "\n";
            Table::read(&String::from_iter((0..cells).map(row)))
        });
        files.push((format!("{}-n{cells}.txt", example.name), Rc::new(table)));
    }
    files
}
