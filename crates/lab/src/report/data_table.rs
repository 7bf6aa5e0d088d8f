//! Tables of results in which each number knows how many of its digits stand. The report and every
//! kind of file are made from them.

use downwind_core::{DoubleDouble, Real};

use crate::model::{Digits, Rounding};
use crate::text::safe_limit;

/// One entry of a table.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Datum {
    /// A number that is not defined.
    Missing,
    /// A count or an index.
    Whole(u32),
    Flag(bool),
    /// Plain text, which may be the user's.
    Text(String),
    /// The lab's own words, with mathematics between dollar signs.
    Markup(String),
    /// A number whose digits all stand, as far as anyone prints them.
    Number(f64),
    /// A number that is known to be whole.
    Integer(f64),
    /// An order of convergence, which is good to two decimals.
    Order(f64),
    /// A number that is good to this many digits only, such as an estimate.
    Rough(f64, usize),
    /// A limit, which must never be rounded up.
    Limit(f64),
    /// An error. Where it is only rounding, print gives a bound in its place.
    Error(f64, Rounding),
    /// A number that errors are recomputed from, such as a coefficient. CSV gives it as the run
    /// held it, noise and all.
    Raw(DoubleDouble, Digits, Rounding),
}

/// A number as it is printed for people to read.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Printed {
    /// With this many significant digits.
    Significant(f64, usize),
    /// With this many decimals.
    Fixed(f64, usize),
    /// Only rounding: the size is below this power of ten.
    Below(f64),
}

impl Datum {
    /// A number of some `kind`, such as `Datum::Order`, if it is defined and finite.
    pub(crate) fn of(value: Option<f64>, kind: impl FnOnce(f64) -> Self) -> Self {
        // Adding zero turns −0 into 0, which JSON readers would tell apart.
        value.filter(|value| value.is_finite()).map_or(Self::Missing, |value| kind(value + 0.0))
    }

    pub(crate) fn error(value: Option<f64>, rounding: Rounding) -> Self {
        Self::of(value, |value| Self::Error(value, rounding))
    }

    /// The estimate of rounding itself.
    pub(crate) fn rounding(rounding: Rounding) -> Self {
        Self::of(Some(rounding.0), |size| Self::Rough(size, 2))
    }

    /// A [`Raw`](Self::Raw) number in doubles.
    pub(crate) fn double(value: f64, rounding: Rounding) -> Self {
        Self::of(Some(value), |v| Self::Raw(DoubleDouble::from_f64(v), Digits::Sixteen, rounding))
    }

    /// The measured number, as the nearest double.
    pub(crate) fn number(&self) -> Option<f64> {
        match *self {
            Self::Number(value)
            | Self::Integer(value)
            | Self::Order(value)
            | Self::Rough(value, _)
            | Self::Limit(value)
            | Self::Error(value, _) => Some(value),
            Self::Raw(value, ..) => Some(value.to_f64() + 0.0),
            _ => None,
        }
    }

    /// The estimate of the rounding in the number, if it has one.
    pub(crate) fn own_rounding(&self) -> Self {
        match *self {
            Self::Error(_, rounding) | Self::Raw(_, _, rounding) => Self::rounding(rounding),
            _ => Self::Missing,
        }
    }

    /// The number with the digits that stand, and at most `most` of them.
    pub(crate) fn printed(&self, most: usize) -> Option<Printed> {
        let value = self.number()?;
        Some(match *self {
            Self::Integer(_) => Printed::Fixed(value, 0),
            // An order of −0.001 is not printed as −0.00.
            Self::Order(_) => Printed::Fixed(if value.abs() < 0.005 { 0.0 } else { value }, 2),
            Self::Rough(_, digits) => Printed::Significant(value, digits.min(most)),
            Self::Limit(_) => Printed::Significant(safe_limit(value, most), most),
            Self::Raw(..) if value == 0.0 => Printed::Significant(0.0, most),
            Self::Error(_, rounding) | Self::Raw(_, _, rounding) => {
                match rounding.digits_up_to(most, value) {
                    0 => Printed::Below(rounding.bound()),
                    digits => Printed::Significant(value, digits),
                }
            }
            _ => Printed::Significant(value, most),
        })
    }
}

/// About how many leading digits all the numbers from `low` to `high` share. To tell such numbers apart,
/// print gives that many digits more.
pub(crate) fn shared_digits(low: f64, high: f64) -> usize {
    let shared = libm::log10(low.abs().max(high.abs()) / (high - low));
    if shared.is_finite() { libm::round(shared).clamp(0.0, 11.0) as usize } else { 0 }
}

/// What a column is for, which decides where a printed table has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Role {
    /// It says which table of several a row belongs to.
    Group,
    /// It tells one row from another, and comes first.
    Key,
    Result,
    /// It is for programs, and is left out of print.
    Extra,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Column {
    /// Its name in the report and in CSV, which never changes once it is released.
    pub(crate) name: String,
    /// Its heading in print, as markup.
    pub(crate) heading: String,
    pub(crate) role: Role,
}

impl Role {
    pub(crate) fn column(self, name: impl Into<String>, heading: impl Into<String>) -> Column {
        Column { name: name.into(), heading: heading.into(), role: self }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct DataTable {
    pub(crate) columns: Vec<Column>,
    /// In each row, one datum for each column.
    pub(crate) rows: Vec<Vec<Datum>>,
    /// What a reader has to know about the numbers, as sentences of markup.
    pub(crate) remarks: Vec<String>,
    /// Whose data it holds, if not only its own.
    pub(crate) credit: Option<&'static str>,
}

impl DataTable {
    pub(crate) fn new(
        columns: impl IntoIterator<Item = Column>,
        rows: impl IntoIterator<Item = Vec<Datum>>,
    ) -> Self {
        let (columns, rows) = (columns.into_iter().collect(), rows.into_iter().collect());
        Self { columns, rows, ..Self::default() }
    }

    /// The table as it is printed: the keys first, no extras, and in the order of its first column
    /// if that holds whole numbers.
    pub(crate) fn for_print(&self) -> Self {
        let mut places: Vec<usize> = (0..self.columns.len()).collect();
        places.retain(|&i| self.columns[i].role != Role::Extra);
        places.sort_by_cached_key(|&i| self.columns[i].role as i64);
        let picked = |row: &Vec<Datum>| places.iter().map(|&i| row[i].clone()).collect();
        let mut rows: Vec<Vec<Datum>> = self.rows.iter().map(picked).collect();
        rows.sort_by_cached_key(
            |row| if let Datum::Whole(key) = row[0] { i64::from(key) } else { 0 },
        );
        let columns = places.iter().map(|&i| self.columns[i].clone()).collect();
        Self { columns, rows, remarks: self.remarks.clone(), credit: self.credit }
    }
}

/// One of a view's single numbers.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Value {
    /// Its name in the report.
    pub(crate) name: String,
    /// What it is, as markup.
    pub(crate) label: String,
    pub(crate) datum: Datum,
    /// Whether it describes the run, and is not one of the answers that the run is made for.
    pub(crate) is_context: bool,
}

impl Value {
    pub(crate) fn answer(name: &str, label: &str, datum: Datum) -> Self {
        Self { name: name.into(), label: label.into(), datum, is_context: false }
    }

    pub(crate) fn context(name: &str, label: &str, datum: Datum) -> Self {
        Self { is_context: true, ..Self::answer(name, label, datum) }
    }
}
