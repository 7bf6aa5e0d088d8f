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

impl Name {
    /// Letter case, punctuation and a unit in brackets do not count.
    fn of(heading: &str) -> Self {
        let unit = heading.split_once(['(', '[']);
        let unit = unit.filter(|(_, unit)| !unit.starts_with(|c: char| c.is_ascii_digit()));
        let letters = unit.map_or(heading, |parts| parts.0).chars().filter(|c| c.is_alphanumeric());
        let word = String::from_iter(letters).to_ascii_lowercase();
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
) -> Result<Option<Vec<Name>>, Fault> {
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
        let has_columns = names.iter().any(|name| matches!(name, Name::X | Name::Coefficient(_)));
        let is_all_names = telling > 1 && !names.contains(&Name::Unknown);
        if !has_columns && telling < 2 || is_loose && is_title(&headings, &names) {
            continue;
        } else if names.len() == width || !is_loose && names.len() > width {
            return Ok(Some(names));
        } else if is_all_names && names.len() + 1 == width && !names.contains(&Name::Index) {
            // R writes no heading over the numbers of its rows. The table checks that they are such.
            return Ok(Some([&[Name::Index], &names[..]].concat()));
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
