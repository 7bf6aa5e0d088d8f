//! The ways in which codes save two fields: by their names in a header, side by side, or one under the other.
//! A file may also hold one field alone.

use super::forms::{Held, Submission};
use super::header::{FieldColumn, Name};
use super::layouts::{self, Reading};
use super::{Fault, Table};
use crate::model::Problem;

/// All the ways to read a table as a solution of this problem. There is at least one.
pub(crate) fn readings(table: &Table, problem: &Problem) -> Result<Vec<Reading>, Fault> {
    if problem.equation.rows(problem) == problem.cells() {
        return layouts::readings(table, problem);
    }
    match [table.field(0)?, table.field(1)?] {
        [Some(pressure), Some(velocity)] => both([&pressure, &velocity], "by their names", problem),
        [Some(pressure), None] if table.has_own_values() => {
            both([&pressure, table], "by their names", problem)
        }
        [None, Some(velocity)] if table.has_own_values() => {
            both([table, &velocity], "by their names", problem)
        }
        [Some(pressure), None] => alone(&pressure, Held::Field("pressure"), problem),
        [None, Some(velocity)] => alone(&velocity, Held::Field("velocity"), problem),
        [None, None] => {
            // Three rows may be the positions and the two fields.
            let of_rows =
                (table.is_unnamed() && table.lines.len() == 3).then(|| halves(&table.transposed()));
            let pairs = halves(table)
                .into_iter()
                .chain(of_rows.into_iter().flatten())
                .flat_map(|([first, second], how)| both([&first, &second], how, problem));
            let mut all = Vec::from_iter(pairs.flatten().map(with_swap));
            match alone(table, Held::Stated, problem) {
                Err(fault) if all.is_empty() => return Err(fault),
                found => all.extend(found.into_iter().flatten()),
            }
            Ok(all)
        }
    }
}

/// The readings of one field. Unless its name is known, it may be another than the stated one.
fn alone(table: &Table, held: Held, problem: &Problem) -> Result<Vec<Reading>, Fault> {
    let as_field = |file: &Submission, held: Held| {
        let name = if let Held::Field(name) = held {
            format!(", as the {name} alone")
        } else {
            ", as the stated field alone".into()
        };
        Submission { reading: file.reading.clone() + &name, held, ..file.clone() }
    };
    let reading = |Reading { file, others }: Reading| {
        let mut others = Vec::from_iter(others.iter().map(|other| as_field(other, held.clone())));
        let open = ["pressure", "velocity"].into_iter().filter(|_| held == Held::Stated);
        others.extend(open.map(|name| as_field(&file, Held::Field(name))));
        Reading { file: as_field(&file, held.clone()), others }
    };
    Ok(layouts::readings(table, problem)?.into_iter().map(reading).collect())
}

/// The readings in which the pressure's table and the velocity's are laid out alike.
fn both(tables: [&Table; 2], how: &str, problem: &Problem) -> Result<Vec<Reading>, Fault> {
    let joined = |(pressure, velocity): (Submission, Submission)| {
        (pressure.numbers.cells() == velocity.numbers.cells() && pressure.mesh == velocity.mesh)
            .then(|| Submission {
                reading: format!(
                    "{}, with both fields {how}",
                    if velocity.digits > pressure.digits { &velocity } else { &pressure }.reading
                ),
                digits: pressure.digits.max(velocity.digits),
                rounding: libm::hypot(
                    pressure.rounding_unless_zero(),
                    velocity.rounding_unless_zero(),
                ),
                held: Held::Both(velocity.numbers),
                ..pressure
            })
    };
    let pairs = layouts::readings(tables[0], problem)?
        .into_iter()
        .zip(layouts::readings(tables[1], problem)?);
    let reading = |(first, second): (Reading, Reading)| {
        Some(Reading {
            file: joined((first.file, second.file))?,
            others: first.others.into_iter().zip(second.others).filter_map(joined).collect(),
        })
    };
    let all = Vec::from_iter(pairs.filter_map(reading));
    if all.is_empty() {
        Err(Fault::new("Its two fields are not on the same cells."))
    } else {
        Ok(all)
    }
}

/// A reading of two fields that have no names, with the one in which the velocity comes first.
fn with_swap(mut reading: Reading) -> Reading {
    let file = &reading.file;
    if let Held::Both(second) = &file.held {
        let (numbers, held) = (second.clone(), Held::Both(file.numbers.clone()));
        reading.others.push(Submission {
            numbers,
            held,
            reading: file.reading.clone() + ", the velocity first",
            ..file.clone()
        });
    }
    reading
}

/// The ways to cut a table in two: after no, one or two columns of positions that both share, or between its rows.
fn halves(table: &Table) -> Vec<([Table; 2], &'static str)> {
    let (width, rows) = (table.columns.len(), table.lines.len());
    let side_by_side = |shared: usize| {
        let each = (width - shared) / 2;
        let half = |i: usize| {
            table.with_columns(
                [&table.columns[..shared], &table.columns[shared + i * each..][..each]].concat(),
            )
        };
        ([half(0), half(1)], "side by side")
    };
    let can_share = |&shared: &usize| {
        table.is_unnamed() && width > shared && (width - shared).is_multiple_of(2)
    };
    let stacked = (rows > 1 && rows.is_multiple_of(2))
        .then(|| ([table.rows(0..rows / 2), table.rows(rows / 2..rows)], "one under the other"));
    (0..=2).filter(can_share).map(side_by_side).chain(stacked).collect()
}

impl Table {
    fn has_own_values(&self) -> bool {
        self.columns.iter().any(|column| matches!(column.0, Name::U | Name::Coefficient(_)))
    }

    /// The table of the pressure or of the velocity, if the header names its columns. A lone E or H may as well be an
    /// error or a width.
    fn field(&self, field: usize) -> Result<Option<Self>, Fault> {
        let has_partner = |own: &FieldColumn| {
            self.fields.iter().any(|it| it.0.is_electromagnetic && it.0.field != own.field)
        };
        let own = self
            .fields
            .iter()
            .filter(|it| it.0.field == field && (!it.0.is_electromagnetic || has_partner(&it.0)));
        let own = own
            .map(|(column, numbers)| Ok((column.name, numbers.clone()?)))
            .collect::<Result<Vec<_>, _>>()?;
        let places = self
            .columns
            .iter()
            .filter(|column| matches!(column.0, Name::X | Name::Left | Name::Right));
        Ok((!own.is_empty()).then(|| self.with_columns(places.cloned().chain(own).collect())))
    }
}
