//! The numbers of a view, as the page, the command line and the tests all get them.

mod data_table;

pub(crate) use data_table::{DataTable, Datum, Printed, Role, Value, shared_digits};
use serde::{Serialize, Serializer};

use crate::notice::Notice;
use crate::text::plain;

/// What a link comes to. It serialises to the report's JSON form.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The link, in its shortest form.
    pub link: String,
    /// Every key, with the text that is in force.
    pub settings: Named<String>,
    /// What was refused, and what may mislead.
    pub notices: Vec<Notice>,
    /// In a check of files, the verdict and its evidence in words.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub verdict: Option<String>,
    /// Single numbers. One that is not finite or not defined is `None`.
    pub values: Named<Option<f64>>,
    /// Tables of numbers.
    pub tables: Named<Table>,
    /// The same values and tables, with all that files need to know about them.
    #[serde(skip)]
    pub(crate) contents: Contents,
}

/// The numbers that a view puts into a report.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Contents {
    pub(crate) values: Vec<Value>,
    /// Each with its name; the main one is first.
    pub(crate) tables: Vec<(&'static str, DataTable)>,
    pub(crate) verdict: Option<String>,
}

impl Report {
    pub(crate) fn new(
        link: String,
        settings: Named<String>,
        notices: Vec<Notice>,
        contents: Contents,
    ) -> Self {
        let values = contents.values.iter().map(|it| (&it.name, it.datum.number())).collect();
        let tables =
            contents.tables.iter().map(|(name, table)| (*name, Table::of(table))).collect();
        Self {
            link,
            settings,
            notices,
            verdict: contents.verdict.clone(),
            values,
            tables,
            contents,
        }
    }

    /// The values as a table of names and numbers, in which rounding is marked as such.
    pub fn value_table(&self) -> Table {
        let row = |value: &Value| vec![Entry::Text(value.name.clone()), Entry::of(&value.datum)];
        let columns = vec!["name".into(), "value".into()];
        Table { columns, rows: self.contents.values.iter().map(row).collect() }
    }
}

/// Things with names, in order. It serialises as a map.
#[derive(Clone, Debug, PartialEq)]
pub struct Named<T>(Vec<(String, T)>);

impl<T> Default for Named<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Named<T> {
    /// The thing with this name.
    pub fn get(&self, name: &str) -> Option<&T> {
        self.iter().find(|entry| entry.0 == name).map(|entry| entry.1)
    }

    /// Each name, with its thing.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &T)> {
        self.0.iter().map(|(name, thing)| (name.as_str(), thing))
    }
}

impl<N: Into<String>, T> FromIterator<(N, T)> for Named<T> {
    fn from_iter<I: IntoIterator<Item = (N, T)>>(entries: I) -> Self {
        Self(entries.into_iter().map(|(name, thing)| (name.into(), thing)).collect())
    }
}

impl<T: Serialize> Serialize for Named<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.iter())
    }
}

/// One entry of a table.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Entry {
    /// A count or an index.
    Whole(u32),
    /// A yes or a no.
    Flag(bool),
    /// A measured number, or `None` if it is not finite or not defined.
    Number(Option<f64>),
    /// A measured number that is only rounding, and a bound on the true one. It serialises as the
    /// number.
    #[serde(serialize_with = "first_of_two")]
    Noise(f64, f64),
    /// A measured number of which only so many digits stand clear of rounding. It serialises as
    /// the number.
    #[serde(serialize_with = "first_of_two")]
    Blurred(f64, usize),
    /// A name or a formula.
    Text(String),
}

fn first_of_two<S: Serializer>(
    first: &f64,
    _: &impl Sized,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.serialize_f64(*first)
}

impl Entry {
    fn of(datum: &Datum) -> Self {
        match (datum, datum.printed(4)) {
            (Datum::Whole(count), _) => Self::Whole(*count),
            (Datum::Flag(flag), _) => Self::Flag(*flag),
            (Datum::Text(text), _) => Self::Text(text.clone()),
            (Datum::Markup(markup), _) => Self::Text(plain(markup)),
            (Datum::Error(value, _), Some(Printed::Below(bound))) => Self::Noise(*value, bound),
            (Datum::Error(value, _), Some(Printed::Significant(_, digits @ ..4))) => {
                Self::Blurred(*value, digits)
            }
            _ => Self::Number(datum.number()),
        }
    }
}

impl From<f64> for Entry {
    fn from(value: f64) -> Self {
        Self::of(&Datum::of(Some(value), Datum::Number))
    }
}

/// Rows under named columns. It serialises as a list of maps.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Table {
    /// The names of the columns.
    pub columns: Vec<String>,
    /// In each row, one entry for each column.
    pub rows: Vec<Vec<Entry>>,
}

impl Table {
    fn of(table: &DataTable) -> Self {
        Self {
            columns: table.columns.iter().map(|column| column.name.clone()).collect(),
            rows: table.rows.iter().map(|row| row.iter().map(Entry::of).collect()).collect(),
        }
    }
}

impl Serialize for Table {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        struct Row<'a>(&'a [String], &'a [Entry]);
        impl Serialize for Row<'_> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_map(self.0.iter().zip(self.1))
            }
        }
        serializer.collect_seq(self.rows.iter().map(|row| Row(&self.columns, row)))
    }
}
