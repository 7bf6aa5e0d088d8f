//! What a header says of its columns.

use super::lines::{Line, Splitter};
use super::{Fault, counted};

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Name {
    X,
    U,
    Left,
    Right,
    Coefficient(usize),
    /// The number of a cell or of a row.
    Index,
    Unknown,
}

/// A heading without its letter case, its punctuation and a unit in brackets.
fn word(heading: &str) -> String {
    let unit = heading.split_once(['(', '[']);
    let unit = unit.filter(|(_, unit)| !unit.starts_with(|c: char| c.is_ascii_digit()));
    let letters = unit.map_or(heading, |parts| parts.0).chars().filter(|c| c.is_alphanumeric());
    String::from_iter(letters).to_ascii_lowercase()
}

/// A column whose heading names a field of waves. For any other equation it is unknown.
#[derive(Clone, Copy)]
pub(super) struct FieldColumn {
    /// It is 0 for the pressure, and 1 for the velocity.
    pub(super) field: usize,
    pub(super) is_electromagnetic: bool,
    /// Whether it has the field's values, or one of its coefficients.
    pub(super) name: Name,
}

impl FieldColumn {
    fn of(heading: &str) -> Option<Self> {
        let word = word(heading);
        let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
        let (field, is_electromagnetic) = match stem {
            "p" | "ph" | "pres" | "pressure" => (0, false),
            "v" | "vh" | "vx" | "vel" | "velocity" => (1, false),
            "e" | "ex" | "ey" | "ez" => (0, true),
            "h" | "hx" | "hy" | "hz" => (1, true),
            _ => return None,
        };
        Some(Self {
            field,
            is_electromagnetic,
            name: word[stem.len()..].parse().map_or(Name::U, Name::Coefficient),
        })
    }
}

/// What a header says of one column.
pub(super) type Heading = (Name, Option<FieldColumn>);

impl Name {
    fn of(heading: &str) -> Self {
        let word = word(heading);
        let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
        match (stem, word[stem.len()..].parse()) {
            ("c" | "coef" | "coeff" | "coefficient" | "u" | "uh" | "uhat" | "mode", Ok(k)) => {
                Self::Coefficient(k)
            }
            (_, Ok(_)) => Self::Unknown,
            ("x" | "position" | "xc" | "xm" | "xmid" | "midpoint", _) => Self::X,
            ("centre" | "center" | "xcentre" | "xcenter" | "cellcentre" | "cellcenter", _) => {
                Self::X
            }
            ("u" | "uh" | "udg" | "dg" | "unum" | "numerical" | "solution" | "value", _) => Self::U,
            _ if ["approx", "numeric", "computed"].iter().any(|part| stem.contains(part))
                && stem.len() < 14 =>
            {
                Self::U
            }
            ("left" | "xleft" | "xl" | "leftend", _) => Self::Left,
            ("right" | "xright" | "xr" | "rightend", _) => Self::Right,
            ("" | "i" | "j" | "cell" | "index" | "element" | "row", _) => Self::Index,
            _ => Self::Unknown,
        }
    }

    fn is_telling(self) -> bool {
        !matches!(self, Self::Index | Self::Unknown)
    }
}

/// The names of the columns, from the nearest of the lines `above` the numbers that has any. The rows have
/// `width` fields.
pub(super) fn names(
    above: &[Line],
    splitter: &mut Splitter,
    width: usize,
) -> Result<Option<Vec<Heading>>, Fault> {
    // A row of units or of dashes may stand in between.
    for line in above.iter().rev().take(3) {
        let mut headings = splitter.fields(line.text);
        let is_loose = line.is_comment || splitter.separator == b' ' || headings.len() == 1;
        if is_loose {
            headings = Splitter::new(b' ').fields(&line.text.replace([',', ';', '|'], " "));
            headings.retain(|heading| !heading.starts_with(['(', '[']) && !heading.ends_with(':'));
        }
        let names = Vec::from_iter(headings.iter().map(|heading| Name::of(heading)));
        let telling = names.iter().filter(|name| name.is_telling()).count();
        let all = Vec::from_iter(
            names.iter().copied().zip(headings.iter().map(|it| FieldColumn::of(it))),
        );
        let has_columns = names.iter().any(|name| matches!(name, Name::X | Name::Coefficient(_)));
        let has_fields = [0, 1]
            .into_iter()
            .all(|field| all.iter().any(|it| it.1.is_some_and(|it| it.field == field)));
        let has_prose = is_loose && all.iter().any(|it| it.0 == Name::Unknown && it.1.is_none());
        let has_columns = has_columns || has_fields && !has_prose;
        let is_title = is_loose && (!has_fields || has_prose) && is_title(&headings, &names);
        let is_all_names = telling > 1 && !names.contains(&Name::Unknown);
        if !has_columns && telling < 2 || is_title {
            continue;
        } else if names.len() == width || !is_loose && names.len() > width {
            return Ok(Some(all));
        } else if is_all_names && names.len() + 1 == width && !names.contains(&Name::Index) {
            // R writes no heading over the numbers of its rows. The table checks that they are such.
            return Ok(Some([&[(Name::Index, None)], &all[..]].concat()));
        } else if is_all_names {
            let (named, found) = (counted(names.len(), "column"), counted(width, "field"));
            let cause = format!("The header names {named}, and the rows have {found}.");
            return Err(Fault::at(line.number, cause));
        }
    }
    Ok(None)
}

/// Whether words that are parted by spaces are prose, although some of them name columns.
fn is_title(words: &[String], names: &[Name]) -> bool {
    let is_prose = |word: &String| {
        word.contains('=')
            || ["in", "of", "for", "at", "on", "the", "with"].contains(&&*word.to_ascii_lowercase())
    };
    let unknown = names.iter().filter(|&&name| name == Name::Unknown).count();
    let has_points = names.contains(&Name::X) && (names.contains(&Name::U) || unknown == 1);
    let has_coefficients = names.iter().any(|name| matches!(name, Name::Coefficient(_)));
    !has_coefficients && (!has_points || words.iter().any(is_prose))
}
