//! The entries of Tables 1–6 of Chalmers and Krivodonova, arXiv 1501.02851, as they are printed.

use crate::catalog::Key;
use crate::model::Measure;
use crate::settings::Form;
use crate::text::decimal;

/// The stepper of all the paper's runs.
pub(super) const STEPPER: &str = "rk4";

/// One entry, with the settings of its run.
#[derive(Clone, Copy)]
pub(super) struct Printed {
    pub(super) table: u32,
    pub(super) degree: &'static str,
    pub(super) cells: usize,
    pub(super) data: &'static str,
    pub(super) projection: &'static str,
    pub(super) at: &'static str,
    pub(super) measure: Measure,
    pub(super) value: f64,
    /// Why it differs from a computed value by over 1%, if it does.
    pub(super) note: &'static str,
}

pub(super) fn entries() -> impl Iterator<Item = Printed> {
    include_str!("printed.csv").lines().skip(1).filter_map(|line| {
        let [table, degree, cells, data, projection, at, quantity, value, note] =
            line.split(',').collect::<Vec<_>>()[..]
        else {
            return None;
        };
        let measure = Measure::all(2).find(|measure| measure.name() == quantity)?;
        let (table, cells, value) = (table.parse().ok()?, cells.parse().ok()?, decimal(value)?);
        Some(Printed { table, degree, cells, data, projection, at, measure, value, note })
    })
}

impl Printed {
    pub(super) fn link(&self, form: &Form) -> String {
        let cells = self.cells.to_string();
        let own = [
            (Key::Degree, self.degree),
            (Key::Cells, &cells),
            (Key::InitialCondition, self.data),
            (Key::Projection, self.projection),
            (Key::Time, self.at),
        ];
        paper_link(form, &own)
    }

    /// What tells its column from the others of its table.
    pub(super) fn column(&self) -> (u32, &'static str, &'static str, Measure) {
        (self.table, self.projection, self.at, self.measure)
    }
}

/// A link with the paper's settings and then `own`. Of the user's, only the digits stay.
pub(super) fn paper_link(form: &Form, own: &[(Key, &str)]) -> String {
    let defaults = Key::OF_PROBLEM.map(|key| (key, key.default_text()));
    form.variant(&[&defaults[..], &[(Key::Stepper, STEPPER)], own].concat())
}
