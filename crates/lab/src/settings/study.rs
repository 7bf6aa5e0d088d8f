//! The settings of a convergence study.

use super::form::{Form, Read, Reading};
use super::problem::{Problem, STARTS};
use super::table::Key;
use super::values::{bare, joined, list, named, number, whole};
use super::viewing::reachable;
use crate::measure::Measure;
use crate::text::quoted;

const MOST_MESHES: usize = 16;
const MOST_COMPARED: usize = 8;

#[derive(Default)]
pub(crate) struct Study {
    /// Ascending.
    pub(crate) meshes: Vec<usize>,
    /// The time's text, unless it is automatic.
    pub(crate) at: Option<String>,
    /// Each a degree or a projection, as a change to the settings.
    pub(crate) others: Vec<(Key, String)>,
    pub(crate) measures: Vec<Measure>,
}

impl Study {
    /// The cost is checked only if the study `is_shown`.
    pub(super) fn read(form: &mut Form, problem: &Problem, is_shown: bool) -> Self {
        let meshes = form.read(Key::Meshes, |text| {
            let meshes = meshes(text)?;
            if is_shown && text != Key::Meshes.spec().default {
                check_cost(problem, meshes.value[meshes.value.len() - 1], 0.0)?;
            }
            Ok(meshes)
        });
        let at = form.read(Key::At, |text| {
            if bare(text) == "auto" {
                return Ok(Read::new(None).spelled("auto"));
            }
            for &cells in &meshes {
                let time =
                    number(text, Some(('h', problem.mesh.domain().length() / cells as f64)))?;
                if is_shown || time < 0.0 {
                    check_cost(problem, cells, time)?;
                }
            }
            Ok(Read::new(Some(text.to_owned())))
        });
        Self {
            meshes,
            at,
            others: form.read(Key::Compare, others),
            measures: form.read(Key::Measures, measures),
        }
    }
}

/// `period` takes one more lap, and the cost of stepping goes with the square of the cells.
fn check_cost(problem: &Problem, cells: usize, time: f64) -> Result<(), String> {
    let finer = cells as f64 / problem.cells() as f64;
    reachable(problem, if time < 0.0 { time } else { time + problem.lap() }, finer * finer)
        .map(drop)
}

fn meshes(text: &str) -> Reading<Vec<usize>> {
    let cells =
        list(text).into_iter().map(|item| whole(item, 1..=4096).map(|read| read.value as usize));
    let mut meshes = cells.collect::<Result<Vec<_>, _>>()?;
    meshes.sort_unstable();
    meshes.dedup();
    match meshes.len() {
        0 => Err("It is empty.".into()),
        1..=MOST_MESHES => Ok(Read::new(meshes.clone()).spelled(joined(meshes))),
        count => Err(format!("It has {count} meshes, and the limit is {MOST_MESHES}.")),
    }
}

fn others(text: &str) -> Reading<Vec<(Key, String)>> {
    if bare(text) == "none" {
        return Ok(Read::new(Vec::new()).spelled("none"));
    }
    let other = |item: &str| match item.starts_with(|c: char| c.is_ascii_digit()) {
        true => whole(item, 0..=10).map(|read| (Key::Degree, read.value.to_string())),
        false => named(item, STARTS).map(|read| (Key::Projection, read.text.unwrap_or_default())),
    };
    let others = list(text).into_iter().map(other).collect::<Result<Vec<_>, _>>()?;
    match others.len() {
        0 => Err("It is empty.".into()),
        1..=MOST_COMPARED => {
            Ok(Read::new(others.clone()).spelled(joined(others.into_iter().map(|o| o.1))))
        }
        count => Err(format!("It has {count} entries.")),
    }
}

fn measures(text: &str) -> Reading<Vec<Measure>> {
    let items = list(text);
    let find = |item: &&str| Measure::all(10).find(|measure| measure.name() == bare(item));
    if let Some(unknown) = items.iter().find(|item| find(item).is_none()) {
        return Err(format!("{} is not a measure.", quoted(unknown)));
    }
    let picked: Vec<_> = Measure::all(10)
        .filter(|&measure| items.iter().any(|item| find(item) == Some(measure)))
        .collect();
    if picked.is_empty() {
        return Err("It is empty.".into());
    }
    Ok(Read::new(picked.clone()).spelled(joined(picked.into_iter().map(Measure::name))))
}
