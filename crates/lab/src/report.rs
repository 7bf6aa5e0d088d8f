//! The numbers of a view, as the page, the command line and the tests all get them.

use serde::{Serialize, Serializer};

use crate::measure::Measure;
use crate::notice::Notice;
use crate::precision::Rounding;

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
    /// Single numbers. One that is not finite or not defined is `None`.
    pub values: Named<Option<f64>>,
    /// Tables of numbers.
    pub tables: Named<Table>,
}

impl Report {
    /// The values as a table of names and numbers, in which rounding is marked as such.
    pub fn value_table(&self) -> Table {
        let rounding = self.values.get("rounding").copied().flatten().map(Rounding);
        let row = |(name, &value): (&str, &Option<f64>)| {
            let rounding = rounding.filter(|_| {
                matches!(name, "mass" | "jump")
                    || Measure::all(10).any(|measure| measure.name() == name)
            });
            let entry = rounding
                .zip(value)
                .map_or(Entry::Number(value), |(rounding, value)| rounding.entry(value));
            vec![Entry::Text(name.into()), entry]
        };
        Table::new(["name", "value"], self.values.iter().map(row))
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

impl From<f64> for Entry {
    fn from(value: f64) -> Self {
        Self::Number(finite(value))
    }
}

pub(crate) fn finite(value: f64) -> Option<f64> {
    // Adding zero turns −0 into 0, which JSON readers would tell apart.
    value.is_finite().then_some(value + 0.0)
}

/// Rows under named columns. It serialises as a list of maps.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Table {
    /// The names of the columns.
    pub columns: Vec<String>,
    /// In each row, one entry for each column.
    pub rows: Vec<Vec<Entry>>,
    /// The columns that a printed page has room for, if not all.
    pub(crate) featured: Option<Vec<String>>,
    /// Whose data it holds, if not only its own.
    pub(crate) credit: Option<&'static str>,
}

impl Table {
    pub(crate) fn new(
        columns: impl IntoIterator<Item = impl Into<String>>,
        rows: impl IntoIterator<Item = Vec<Entry>>,
    ) -> Self {
        Self {
            columns: columns.into_iter().map(Into::into).collect(),
            rows: rows.into_iter().collect(),
            featured: None,
            credit: None,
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
