//! Finds the table of numbers in a file, among its titles, comments and empty rows.

use super::header::{self, FieldColumn, Heading, Name};
use super::lines::{Line, Splitter, is_numeric, lines};
use super::number::{Number, is_not_finite};
use super::{Fault, counted};
use crate::model::{MAX_CELLS, MAX_DEGREE};
use crate::text::{grouped, quoted};

/// The rows of the largest solution, and room for titles.
const MAX_ROWS: usize = MAX_CELLS * (MAX_DEGREE + 1);
const MAX_TITLES: usize = 1000;
/// Limits that no solution comes near, and that keep the work on any text short.
const MAX_LINE_BYTES: usize = 2_000_000;
const MAX_FIELDS: usize = 12 * MAX_ROWS;

#[derive(Clone)]
pub(crate) struct Table {
    /// Each with its name, unless the file has no header that tells. Those of no use are left out.
    pub(super) columns: Vec<(Name, Vec<Number>)>,
    /// Those that are of use only for waves. A fault in one counts only there.
    pub(super) fields: Vec<(FieldColumn, Result<Vec<Number>, Fault>)>,
    /// The line that each row stands in.
    pub(super) lines: Vec<usize>,
}

struct Row {
    line: usize,
    fields: Vec<String>,
    /// How many of its fields are numbers, and how many are not empty.
    numeric: usize,
    filled: usize,
}

impl Table {
    pub(crate) fn read(text: &str) -> Result<Self, Fault> {
        if text.contains('\0') {
            let cause = "It is not text. Save the numbers as CSV or as one NumPy array, in a file named .npy.";
            return Err(Fault::new(cause));
        }
        let (mut rows, mut splitter) = rows(text)?;
        let width = usual_width(&rows);
        let first = rows.iter().position(|row| row.is_data(width));
        let last = rows.iter().rposition(|row| row.is_data(width) || row.starts_like_number());
        let (first, last) =
            first.zip(last).ok_or_else(|| Fault::new("It has no rows of numbers."))?;
        rows = rows.drain(first..=last).collect();
        let above = lines(text).take_while(|line| line.number < rows[0].line);
        let above = Vec::from_iter(above.take(MAX_TITLES));
        if let Some(line) =
            above.last().filter(|line| line.text.ends_with(" *") && !line.is_comment)
        {
            return Err(Fault::at(
                line.number,
                "The numbers have a common factor. Save them in full.",
            ));
        }
        check_one_time(text, &rows)?;
        let width = if width == 0 { rows[0].fields.len() } else { width };
        let names = header::names(&above, &mut splitter, width)?;
        check_preamble(&mut rows, names.is_some())?;
        Self::of(&rows, names, width, splitter.separator)
    }

    fn of(
        rows: &[Row],
        names: Option<Vec<Heading>>,
        width: usize,
        separator: u8,
    ) -> Result<Self, Fault> {
        let is_named = names.is_some();
        let (mut names, fields): (Vec<_>, Vec<_>) =
            names.unwrap_or_else(|| vec![(Name::Unknown, None); width]).into_iter().unzip();
        let has_own_values =
            names.iter().any(|name| matches!(name, Name::U | Name::Coefficient(_)));
        let unknown = Vec::from_iter((0..names.len()).filter(|&i| names[i] == Name::Unknown));
        if let ([only], true) =
            (&unknown[..], names.contains(&Name::X) && !names.contains(&Name::U))
        {
            names[*only] = Name::U;
        }
        // Only empty fields keep their places, so between spaces every row has to be whole.
        let widths = if separator == b' ' { width..=width } else { 1..=names.len() };
        let widths = if is_named { widths } else { width..=width };
        if let Some(row) =
            rows.iter().find(|row| !widths.contains(&row.fields.len()) || row.numeric == 0)
        {
            return Err(row.out_of_line(width));
        }
        // A lone column that has been taken for the solution is not a second field too.
        let is_apart = |i: &usize| has_own_values || names[*i] == Name::Unknown;
        let field = |i: usize| Some((fields[i]?, rows.iter().map(|row| row.number(i)).collect()));
        let (fields, mut columns) =
            ((0..names.len()).filter(is_apart).filter_map(field).collect(), Vec::new());
        for (i, name) in names.into_iter().enumerate() {
            let is_blank = rows.iter().all(|row| row.field(i).is_empty());
            let is_index = || rows.len() > 2 && is_count(rows.iter().map(|row| row.field(i)));
            let is_label = || rows.iter().all(|row| row.is_label(i));
            match name {
                Name::Unknown if is_named || is_blank => {}
                Name::Unknown
                    if columns.is_empty() && i + 1 < width && (is_index() || is_label()) => {}
                Name::Index
                    if i == 0
                        && !is_blank
                        && !rows.iter().all(|row| {
                            row.number(0).is_ok_and(|it| it.double().fract() == 0.0)
                        }) =>
                {
                    return Err(Fault::at(
                        rows[0].line,
                        "The rows have a first column that the header does not name.",
                    ));
                }
                Name::Index => {}
                _ if is_named && columns.iter().any(|column: &(Name, _)| column.0 == name) => {
                    return Err(Fault::new(match name {
                        Name::U => {
                            "The header has two columns that may be your solution. Call it u, and the other one exact."
                        }
                        _ => "The header has two columns of the same meaning.",
                    }));
                }
                _ => columns
                    .push((name, rows.iter().map(|row| row.number(i)).collect::<Result<_, _>>()?)),
            }
        }
        let table = Self { columns, fields, lines: rows.iter().map(|row| row.line).collect() };
        table.check_decimals(separator).map(|()| table)
    }

    /// Refuses commas and points that could mean two things.
    fn check_decimals(&self, separator: u8) -> Result<(), Fault> {
        let columns =
            || self.columns.iter().map(|it| &it.1).chain(self.fields.iter().flat_map(|it| &it.1));
        let numbers = || columns().flat_map(|column| column.iter().zip(&self.lines));
        let first_with = |point| numbers().find(|it| it.0.point == Some(point)).map(|it| *it.1);
        if let (Some(point), Some(comma)) = (first_with('.'), first_with(',')) {
            let cause = "The file has both decimal points and decimal commas. Write one kind.";
            return Err(Fault::at(point.max(comma), cause));
        }
        let has_fractions = numbers().any(|it| it.0.digits > 3);
        if separator == b',' && has_fractions && numbers().all(|it| it.0.point.is_none()) {
            let cause = "Commas seem to part both the columns and the decimals. Save it with \
                semicolons between the columns, or with decimal points.";
            return Err(Fault::at(self.lines[0], cause));
        }
        Ok(())
    }

    /// Whether it has columns, and no header that tells what they hold.
    pub(super) fn is_unnamed(&self) -> bool {
        !self.columns.is_empty() && self.columns.iter().all(|column| column.0 == Name::Unknown)
    }

    /// The same rows, with these columns and no others.
    pub(super) fn with_columns(&self, columns: Vec<(Name, Vec<Number>)>) -> Self {
        Self::new(columns, self.lines.clone())
    }

    pub(super) fn new(columns: Vec<(Name, Vec<Number>)>, lines: Vec<usize>) -> Self {
        Self { columns, fields: Vec::new(), lines }
    }

    pub(super) fn column(&self, name: Name) -> Option<&[Number]> {
        self.columns.iter().find(|column| column.0 == name).map(|column| &column.1[..])
    }
}

/// The lines that are no comments, split into their fields.
fn rows(text: &str) -> Result<(Vec<Row>, Splitter), Fault> {
    let all = lines(text).filter(|line| !line.is_comment);
    let all: Vec<Line> = all.take(MAX_ROWS + MAX_TITLES).collect();
    if all.len() == MAX_ROWS + MAX_TITLES {
        let most = grouped(MAX_ROWS as u64);
        return Err(Fault::new(format!(
            "It has more than the {most} rows of the largest solution."
        )));
    }
    let too_wide = |line: &Line| Fault::at(line.number, "The rows have far too many numbers.");
    if let Some(line) = all.iter().find(|line| line.text.len() > MAX_LINE_BYTES) {
        return Err(too_wide(line));
    }
    let (mut splitter, mut rows, mut total) = (Splitter::fitting(&all), Vec::new(), 0);
    for line in &all {
        let fields = splitter.fields(line.text);
        total += fields.len();
        if total > MAX_FIELDS {
            return Err(too_wide(line));
        }
        let numeric = fields.iter().filter(|field| is_numeric(field)).count();
        let filled = fields.iter().filter(|field| !field.is_empty()).count();
        rows.push(Row { line: line.number, fields, numeric, filled });
    }
    Ok((rows, splitter))
}

/// The median number of fields in the rows that are mostly numbers; 0 if there is no such row.
fn usual_width(rows: &[Row]) -> usize {
    let numeric = rows.iter().filter(|row| 2 * row.numeric > row.filled);
    let mut widths = Vec::from_iter(numeric.map(|row| row.fields.len()));
    widths.sort_by_cached_key(|&width| width as i64);
    widths.get(widths.len() / 2).copied().unwrap_or(0)
}

/// Whether some fields count up from 0 or from 1.
fn is_count<'a>(fields: impl Iterator<Item = &'a str> + Clone) -> bool {
    let is_its_place =
        |(field, i): (&str, i32)| Number::read(field).is_some_and(|it| it.double() == f64::from(i));
    [0, 1].into_iter().any(|first| fields.clone().zip(first..).all(is_its_place))
}

/// Refuses a comment among the rows that opens the solution of another time.
fn check_one_time(text: &str, rows: &[Row]) -> Result<(), Fault> {
    let among = rows[0].line..rows[rows.len() - 1].line;
    let names_time = |line: &Line| {
        let words = line.text.replace(' ', "").to_ascii_lowercase();
        let words = words.trim_start_matches(|c: char| !c.is_alphabetic());
        ["t=", "time", "step"].iter().any(|start| words.starts_with(start))
    };
    let mut comments = lines(text).filter(|line| line.is_comment && among.contains(&line.number));
    comments.find(names_time).map_or(Ok(()), |line| {
        Err(Fault::at(
            line.number,
            "Another time seems to start here. A file holds the solution at one time.",
        ))
    })
}

/// Takes off a header of column numbers, as pandas writes, and refuses a first row that is a count.
fn check_preamble(rows: &mut Vec<Row>, is_named: bool) -> Result<(), Fault> {
    let [first, rest @ ..] = &rows[..] else { return Ok(()) };
    let is_whole =
        |row: &Row| (0..row.fields.len()).all(|i| row.field(i).is_empty() || row.is_whole(i));
    let headings = first.fields.iter().map(String::as_str).filter(|field| !field.is_empty());
    let is_column_numbers =
        is_whole(first) && is_count(headings.clone()) && !rest.iter().all(is_whole);
    let is_size = |field: &str| {
        field.parse().is_ok_and(|count: usize| count > 3 && rest.len().is_multiple_of(count))
    };
    let has_lone_whole = first.is_whole(0) && !rest.iter().any(|row| row.is_whole(0));
    if is_column_numbers && first.filled > 1 {
        rows.remove(0);
    } else if has_lone_whole
        && !is_named
        && rest.len() > 1
        && (headings.clone().any(is_size) || first.fields == ["0"])
    {
        let cause = "This may be a header or a row of the solution. Put # before it if it is a \
            header, and else put a header such as c0,c1,c2 or x,u above it.";
        return Err(Fault::at(first.line, cause));
    }
    Ok(())
}

impl Row {
    fn field(&self, i: usize) -> &str {
        self.fields.get(i).map_or("", String::as_str)
    }

    fn is_whole(&self, i: usize) -> bool {
        Number::read(self.field(i)).is_some_and(|number| number.is_whole)
    }

    /// Whether a field is a word that may name its row.
    fn is_label(&self, i: usize) -> bool {
        self.field(i).starts_with(char::is_alphabetic)
            && !self.field(i).contains('.')
            && !is_numeric(self.field(i))
    }

    fn starts_like_number(&self) -> bool {
        self.field(0).trim_start_matches(['-', '+', '.']).starts_with(|c: char| c.is_ascii_digit())
    }

    /// Whether it is a row of numbers, perhaps a damaged one, and not a title.
    fn is_data(&self, width: usize) -> bool {
        let has_long_number =
            || self.fields.iter().filter_map(|it| Number::read(it)).any(|it| it.digits > 4);
        self.numeric == self.filled
            || self.fields.len() >= width && 2 * self.numeric > self.filled
            || self.fields.len() == width && has_long_number()
            || self.starts_like_number() && has_long_number()
    }

    fn out_of_line(&self, width: usize) -> Fault {
        let cause = match self.numeric {
            0 => format!(
                "{} stands among the numbers. A file holds one table.",
                quoted(&self.fields.join(" "))
            ),
            _ => format!(
                "This row has {}, and the others have {width}.",
                counted(self.fields.len(), "field")
            ),
        };
        Fault::at(self.line, cause)
    }

    fn number(&self, i: usize) -> Result<Number, Fault> {
        let field = self.field(i);
        let cause = match Number::read(field) {
            Some(number) if number.double().abs() < 1e280 => return Ok(number),
            None if field.is_empty() => format!("Column {} is empty.", i + 1),
            None if !is_not_finite(field) => format!("{} is not a number.", quoted(field)),
            _ => format!(
                "{} is not a finite number. If the run blew up, take a shorter time step.",
                quoted(field)
            ),
        };
        Err(Fault::at(self.line, cause))
    }
}
