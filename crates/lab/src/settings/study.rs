//! The settings of a convergence study.

use super::form::{Form, ParseResult, Parsed};
use super::plane;
use super::values::{bare, joined, list, named, number, whole};
use super::viewing::reachable;
use crate::catalog::Key;
use crate::model::{MAX_CELLS, MAX_DEGREE, Measure, Problem};
use crate::text::quoted;

const MAX_MESHES: usize = 16;
/// What a study of the time step divides it by.
const STEP_DIVISORS: [usize; 5] = [1, 2, 4, 8, 16];

pub(crate) struct Study {
    /// Ascending.
    pub(crate) meshes: Vec<usize>,
    /// The time's text, unless it is automatic.
    pub(crate) at: Option<String>,
    /// Whether it keeps the problem's own mesh, and refines the time step.
    pub(crate) refines_time: bool,
    pub(crate) measures: Vec<Measure>,
}

impl Study {
    /// The cost is checked only if the study `is_shown`.
    pub(super) fn read(form: &mut Form, problem: &Problem, is_shown: bool) -> Self {
        let refines_time = form.read(Key::Refine, |text| {
            let read = named(text, &[("mesh", false), ("n", false), ("h", false), ("dt", true), ("cfl", true), ("time", true)])?;
            match read.value && is_shown && problem.stepper.method.is_none() {
                true => Err("The exact stepper has no step to refine, so take another stepper, or set refine=mesh.".into()),
                false => Ok(read),
            }
        });
        let meshes = form.read(Key::Meshes, |text| {
            let meshes = meshes(text)?;
            if is_shown && !refines_time && text != Key::Meshes.default_text() {
                let finest = meshes.value[meshes.value.len() - 1].to_string();
                plane::cells(&finest, problem.degree, problem.dimensions() > 1)?;
                check_cost(problem, meshes.value[meshes.value.len() - 1], 0.0)?;
            }
            Ok(meshes)
        });
        let meshes = if refines_time { vec![problem.cells()] } else { meshes };
        let at = form.read(Key::At, |text| {
            if bare(text) == "auto" {
                return Ok(Parsed::new(None).with_link_text("auto"));
            }
            let mut finest = Parsed::new(0.0);
            for &cells in &meshes {
                finest = number(text, Some(('h', problem.mesh.domain().length() / cells as f64)))?;
                if is_shown || finest.value < 0.0 {
                    check_cost(problem, cells, finest.value)?;
                }
            }
            if number(text, None).is_err() && !finest.reading.is_empty() {
                finest.reading += " on the finest mesh";
            }
            Ok(finest.with(Some(text.to_owned())))
        });
        let picked = form.read(Key::Measures, measures);
        let is_default = form.field(Key::Measures).in_force == Key::Measures.default_text();
        let usual = (is_default && problem.bands().is_some())
            .then(|| problem.theory().account.as_ref())
            .flatten();
        Self {
            meshes,
            at,
            refines_time,
            measures: usual.map_or(picked, |account| account.usual.clone()),
        }
    }

    /// For each run, its number of cells and what its time step is divided by.
    pub(crate) fn runs(&self) -> Vec<(usize, usize)> {
        let divisors = if self.refines_time { &STEP_DIVISORS[..] } else { &[1] };
        self.meshes.iter().flat_map(|&cells| divisors.iter().map(move |&by| (cells, by))).collect()
    }
}

/// `period` takes one more period.
fn check_cost(problem: &Problem, cells: usize, time: f64) -> Result<(), String> {
    let period = if problem.has_period() && time >= 0.0 { problem.period() } else { 0.0 };
    reachable(problem, time + period, problem.cost_on(cells)).map(drop)
}

fn meshes(text: &str) -> ParseResult<Vec<usize>> {
    let items = list(text);
    let cells = items
        .iter()
        .map(|item| whole(item, 1..=MAX_CELLS as u64))
        .collect::<Result<Vec<_>, _>>()?;
    let mut meshes: Vec<usize> = cells.iter().map(|read| read.value as usize).collect();
    let has_formula = cells.iter().any(|read| !read.reading.is_empty());
    let warning = list_warning(text).or(cells.into_iter().find_map(|read| read.warning));
    meshes.sort_by_cached_key(|&cells| cells as i64);
    meshes.dedup();
    let spelling = joined(&meshes);
    let reading = if has_formula { format!("= {spelling}") } else { String::new() };
    match meshes.len() {
        0 => Err("It is empty.".into()),
        1..=MAX_MESHES => {
            Ok(Parsed::new(meshes).with_link_text(spelling).with_reading(reading).warning(warning))
        }
        count => Err(format!("It has {count} meshes, and the limit is {MAX_MESHES}.")),
    }
}

/// Says so if a list of whole numbers looks like MATLAB's range, or like one number with thousands.
pub(super) fn list_warning(text: &str) -> Option<String> {
    let items = list(text);
    let numbers: Vec<u32> = items.iter().map(|item| item.parse().ok()).collect::<Option<_>>()?;
    let is_range = text.matches(':').count() + 1 == numbers.len()
        && match numbers[..] {
            [first, last] => last.saturating_sub(first) > 1,
            [first, step, last] => first < last && (last - first).is_multiple_of(step),
            _ => false,
        };
    let has_thousands = items.iter().skip(1).any(|item| item.len() == 3 && item.starts_with('0'));
    let cause = match (is_range, has_thousands) {
        (true, _) => "A colon does not make a range: write out every entry.",
        (_, true) => "A comma parts two entries: write thousands without one.",
        _ => return None,
    };
    Some(format!("It is read as the list {}. {cause}", joined(numbers)))
}

fn measures(text: &str) -> ParseResult<Vec<Measure>> {
    let items = list(text);
    let find =
        |item: &&str| Measure::all(MAX_DEGREE).find(|measure| bare(&measure.name()) == bare(item));
    if let Some(unknown) = items.iter().find(|item| find(item).is_none()) {
        return Err(format!("{} is not a measure.", quoted(unknown)));
    }
    let picked: Vec<_> = Measure::all(MAX_DEGREE)
        .filter(|&measure| items.iter().any(|item| find(item) == Some(measure)))
        .collect();
    if picked.is_empty() {
        return Err("It is empty.".into());
    }
    Ok(Parsed::new(picked.clone()).with_link_text(joined(picked.into_iter().map(Measure::name))))
}
