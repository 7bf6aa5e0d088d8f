//! The ways in which codes lay a solution out as a table. Each gives the table's numbers their names.

use super::forms::{Source, Submission};
use super::header::Name;
use super::number::Number;
use super::points::are_in_order;
use super::{Fault, Table, counted};
use crate::catalog::Key;
use crate::model::{MAX_DEGREE, Problem};

/// Codes keep at most so many ghost cells beyond each end.
const MAX_GHOSTS: usize = 3;

/// One way to read a file.
pub(crate) struct Reading {
    pub(crate) file: Submission,
    /// Less likely ways, which are taken only if they fit far better: the same less one ghost cell at each end, less
    /// two, and so on, unless the file itself settles that.
    pub(crate) others: Vec<Submission>,
}

/// A table whose columns have names, and how its numbers stood in the file.
type Layout = (Table, &'static str);

/// All the ways to read a table as one field of this problem. There is at least one.
pub(super) fn readings(table: &Table, problem: &Problem) -> Result<Vec<Reading>, Fault> {
    let layouts =
        if table.is_unnamed() { unnamed(table, problem)? } else { vec![(table.clone(), "")] };
    let all = Vec::from_iter(layouts.iter().map(|layout| Reading::of(layout, problem)));
    match all.iter().all(Result::is_err) {
        true => all.into_iter().collect(),
        false => Ok(all.into_iter().flatten().collect()),
    }
}

impl Reading {
    fn of((table, how): &Layout, problem: &Problem) -> Result<Self, Fault> {
        let stride = if table.column(Name::U).is_some() { problem.degree + 1 } else { 1 };
        let read = |ghosts: usize| {
            let mut file = Submission::of(
                &table.rows(ghosts * stride..table.lines.len() - ghosts * stride),
                problem,
            )?;
            file.reading += how;
            if ghosts > 0 {
                file.reading += &format!(", less {} at each end", counted(ghosts, "ghost cell"));
            }
            Ok(file)
        };
        let counts = (1..=MAX_GHOSTS).filter(|ghosts| 4 * ghosts * stride < table.lines.len());
        let evident = counts.clone().find(|&ghosts| has_ghosts(table, ghosts * stride, problem));
        let file: Submission =
            evident.and_then(|ghosts| read(ghosts).ok()).map_or_else(|| read(0), Ok)?;
        let is_open = evident.is_none() && !file.has_positions;
        Ok(Self { file, others: counts.filter(|_| is_open).flat_map(read).collect() })
    }
}

/// Whether just so many rows at each end lie outside the domain, or repeat those at the other end.
fn has_ghosts(table: &Table, count: usize, problem: &Problem) -> bool {
    let (rows, domain) = (table.lines.len(), problem.mesh.domain());
    if let Some(x) = table.column(Name::X).or(table.column(Name::Left)) {
        let slack = 1e-6 * domain.length();
        let [first, last] = [x[count], x[rows - 1 - count]].map(Number::double);
        let is_beyond =
            x[0].double() < domain.left - slack && x[rows - 1].double() > domain.right - slack;
        return is_beyond && first > domain.left - slack && last < domain.right + slack;
    }
    let are_equal =
        |i: usize, j: usize| table.columns.iter().all(|it| it.1[i].value == it.1[j].value);
    let is_flat = (0..2 * count).any(|i| are_equal(i, i + 1));
    !is_flat && (0..2 * count).all(|i| are_equal(i, rows - 2 * count + i))
}

/// The layouts that a table with no header may have, the most usual first.
fn unnamed(table: &Table, problem: &Problem) -> Result<Vec<Layout>, Fault> {
    let (modes, source) = (problem.degree + 1, Source { table, problem });
    let columns = Vec::from_iter(table.columns.iter().map(|column| &column.1[..]));
    let mut layouts = Vec::from_iter(by_rows(table, modes).into_iter().map(|it| (it, "")));
    if !source.are_coefficients(&columns)
        && columns.iter().any(|column| source.crosses_domain(column))
    {
        layouts.retain(|layout| layout.0.column(Name::X).or(layout.0.column(Name::Left)).is_some());
        if layouts.is_empty() {
            return Err(Fault::new(
                "One of its columns seems to hold positions. Put a header above the columns, \
                such as x,u,exact or x,c0,c1,c2, and write the cells one after the other.",
            ));
        }
        return Ok(layouts);
    }
    let (rows, width) = (table.lines.len(), columns.len());
    if rows <= 2 * modes + 2 {
        layouts.extend(
            by_rows(&table.transposed(), modes).into_iter().map(|it| (it, ", from its rows")),
        );
    }
    if modes > 1
        && rows.min(width) == 1
        && (rows * width).is_multiple_of(modes)
        && rows * width > modes
    {
        let (all, cells) = (columns.concat(), rows * width / modes);
        let by_cell = (0..modes).map(|k| all[k..].iter().step_by(modes).copied().collect());
        let lines = |step: usize| (0..cells).map(|j| table.lines[j * step % rows]).collect();
        layouts.push((Table::of_coefficients(by_cell, lines(modes)), ", cell after cell"));
        layouts.push((
            Table::of_coefficients(all.chunks(cells).map(Vec::from), lines(1)),
            ", with all cells’ first numbers first",
        ));
    }
    match rows.min(width) {
        _ if !layouts.is_empty() => Ok(layouts),
        1 if modes > 1 => Err(Fault::new(format!(
            "It has {}, and p = {} takes {modes} for each cell.",
            counted(rows * width, "number"),
            modes - 1
        ))),
        least if least == width || least > MAX_DEGREE + 1 => Err(source.wrong_width(width)),
        _ => {
            let cause = format!(
                "A column has {}, and p = {} takes {modes}.",
                counted(rows, "number"),
                modes - 1
            );
            Err(Fault::new(cause).mended_by(Key::Degree, Some(rows - 1)))
        }
    }
}

/// The layouts in which a row is a cell or a point.
fn by_rows(table: &Table, modes: usize) -> Vec<Table> {
    let columns = Vec::from_iter(table.columns.iter().map(|column| column.1.clone()));
    let climbs =
        |column: &[Number]| are_in_order(&Vec::from_iter(column.iter().map(|x| x.double())));
    let after = |places: &[Name]| {
        let mut named =
            Table::of_coefficients(columns[places.len()..].iter().cloned(), table.lines.clone());
        named.columns.extend(places.iter().copied().zip(columns.iter().cloned()));
        named
    };
    let points = |x: Vec<Number>, u: Vec<Number>| {
        let lines =
            table.lines.iter().flat_map(|&line| vec![line; x.len() / table.lines.len()]).collect();
        Table::new(vec![(Name::X, x), (Name::U, u)], lines)
    };
    let joined = |columns: &[Vec<Number>]| {
        (0..table.lines.len()).flat_map(|j| columns.iter().map(move |it| it[j])).collect()
    };
    let (width, mut layouts) = (columns.len(), Vec::new());
    match &columns[..] {
        [x, u] if climbs(x) => layouts.push(points(x.clone(), u.clone())),
        [u, x] if climbs(x) => layouts.push(points(x.clone(), u.clone())),
        [left, right, _, ..] if adjoin(left, right) => {
            return vec![after(&[Name::Left, Name::Right])];
        }
        [centres, ..] if width == modes + 1 && climbs(centres) && centres.len() > 2 => {
            layouts.push(after(&[Name::X]));
        }
        _ => {}
    }
    if width == 2 * modes && modes > 1 && columns[..modes].iter().all(|x| climbs(x)) {
        layouts.push(points(joined(&columns[..modes]), joined(&columns[modes..])));
    }
    layouts.extend((width == modes).then(|| after(&[])));
    layouts
}

/// Whether two columns can only be the ends of cells.
fn adjoin(left: &[Number], right: &[Number]) -> bool {
    let is_joined = |(next, end): (&Number, &Number)| {
        (next.double() - end.double()).abs() <= 1e-12 * end.double().abs().max(1.0)
    };
    left.len() > 2 && left[0].value < right[0].value && left[1..].iter().zip(right).all(is_joined)
}

impl Table {
    fn of_coefficients(columns: impl Iterator<Item = Vec<Number>>, lines: Vec<usize>) -> Self {
        Self::new((0..).map(Name::Coefficient).zip(columns).collect(), lines)
    }

    pub(super) fn transposed(&self) -> Self {
        let row =
            |i: usize| (Name::Unknown, self.columns.iter().map(|column| column.1[i]).collect());
        Self::new((0..self.lines.len()).map(row).collect(), vec![self.lines[0]; self.columns.len()])
    }

    pub(super) fn rows(&self, rows: std::ops::Range<usize>) -> Self {
        let columns =
            self.columns.iter().map(|(name, numbers)| (*name, numbers[rows.clone()].to_vec()));
        Self::new(columns.collect(), self.lines[rows].to_vec())
    }
}
