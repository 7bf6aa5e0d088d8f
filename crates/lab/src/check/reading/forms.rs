//! Takes a table for a solution of the stated problem: as coefficients, or as values at points.

use downwind_core::{Cell, DoubleDouble, Mesh, Solution};

use super::header::Name;
use super::number::{Arithmetic, Number, Precision, position_error};
use super::points::{self, Points};
use super::{Fault, Table, counted};
use crate::catalog::Key;
use crate::model::{MAX_CELLS, MAX_DEGREE, Problem};
use crate::text::{grouped, short, typable};

/// The solution that a file holds.
#[derive(Clone)]
pub(crate) struct Submission {
    /// A cell's numbers as they stand in the file, or the polynomial through its points.
    pub(crate) numbers: Solution<DoubleDouble>,
    pub(crate) held: Held,
    pub(crate) is_modal: bool,
    /// Whether the file says where its cells or its points lie.
    pub(crate) has_positions: bool,
    /// The text of `mesh`, if the file has another mesh than the link.
    pub(crate) mesh: Option<String>,
    pub(crate) digits: i32,
    pub(crate) arithmetic: Arithmetic,
    /// The most that printing has changed the solution by, in the L² norm.
    pub(crate) rounding: f64,
    /// The most that the positions of its points and its cells are off by.
    pub(crate) position_error: f64,
    /// How it was read, in plain words.
    pub(crate) reading: String,
}

/// What a file's numbers are of.
#[derive(Clone, PartialEq)]
pub(crate) enum Held {
    /// The solution, or for a system the field that the link states.
    Stated,
    /// The field of this name.
    Field(&'static str),
    /// The pressure. The file has these numbers of the velocity too.
    Both(Solution<DoubleDouble>),
}

/// The two ends of the cells, row by row.
type Ends<'a> = Option<[&'a [Number]; 2]>;

/// A file's own mesh, and its text as a link has it.
type OwnMesh = (Mesh<f64>, String);

impl Submission {
    /// The solution in a table whose columns have their names.
    pub(super) fn of(table: &Table, problem: &Problem) -> Result<Self, Fault> {
        let ends = match [Name::Left, Name::Right].map(|name| table.column(name)) {
            [Some(left), Some(right)] => Some([left, right]),
            [None, None] => None,
            _ => return Err(Fault::new("The header names only one of left and right.")),
        };
        let (table, x, u) =
            (Source { table, problem }, table.column(Name::X), table.column(Name::U));
        match (table.coefficients(), x.zip(u)) {
            // Beside x and u, a column u0 is the initial condition.
            (Ok(Some(columns)), points)
                if points.is_none() || columns.len() == problem.degree + 1 =>
            {
                table.modal(&columns, ends, x)
            }
            (_, Some((x, u))) => table.nodal(x, u, ends),
            (Err(fault), _) => Err(fault),
            _ => Err(Fault::new("The header has neither x and u, nor c0 to cp.")),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    pub(super) table: &'a Table,
    pub(super) problem: &'a Problem,
}

impl<'a> Source<'a> {
    /// The columns that are named as coefficients, in their order. They may be numbered from 1.
    fn coefficients(self) -> Result<Option<Vec<&'a [Number]>>, Fault> {
        let is_coefficient = |column: &&(Name, _)| matches!(column.0, Name::Coefficient(_));
        let count = self.table.columns.iter().filter(is_coefficient).count();
        let first = usize::from(self.table.column(Name::Coefficient(0)).is_none());
        let column = |k| {
            let missing = || Fault::new(format!("The header has no column c{k}."));
            self.table.column(Name::Coefficient(k)).ok_or_else(missing)
        };
        (count > 0).then(|| (first..first + count).map(column).collect()).transpose()
    }

    pub(super) fn stated_mesh(self, cells: usize) -> Mesh<f64> {
        self.problem.layout.mesh(self.problem.mesh.domain(), cells)
    }

    fn modal(
        self,
        columns: &[&[Number]],
        ends: Ends,
        x: Option<&[Number]>,
    ) -> Result<Submission, Fault> {
        let (degree, cells) = (self.problem.degree, self.table.lines.len());
        if columns.len() != degree + 1 {
            return Err(self.wrong_width(columns.len()));
        }
        let (mesh, position_error) = self.own_mesh(ends, 1)?;
        if let Some(x) = x.filter(|_| ends.is_none()) {
            self.check_in_cells(x)?;
        }
        let precision = Precision::of(&columns.concat());
        let (mut numbers, mut rounding) = (Solution::zero(degree, cells), 0.0);
        for (k, column) in columns.iter().enumerate() {
            let weight = libm::sqrt(((2 * k + 1) * cells) as f64);
            for (j, number) in column.iter().enumerate() {
                numbers.cell_mut(j)[k] = number.value;
                rounding = libm::hypot(rounding, precision.error(number.double()) / weight);
            }
        }
        let form = counted(degree + 1, "coefficient");
        let submission = Submission::new(numbers, mesh.map(|it| it.1), precision, &form);
        let has_positions = ends.is_some() || x.is_some();
        Ok(Submission { is_modal: true, has_positions, rounding, position_error, ..submission })
    }

    pub(super) fn wrong_width(self, width: usize) -> Fault {
        let degree = self.problem.degree;
        let cause = format!(
            "A row has {}, and p = {degree} takes {}.",
            counted(width, "coefficient"),
            degree + 1
        );
        Fault::at(self.table.lines[0], cause)
            .mended_by(Key::Degree, Some(width - 1).filter(|&it| it <= MAX_DEGREE))
    }

    /// Refuses a column that should have a point of each cell, such as its centre, and does not.
    fn check_in_cells(self, x: &[Number]) -> Result<(), Fault> {
        let (mesh, lines) = (self.stated_mesh(x.len()), &self.table.lines);
        points::check_domain(x, lines, mesh.domain())?;
        let is_outside = |(cell, x): (&Cell<f64>, &Number)| cell.xi(x.double()).abs() > 1.001;
        let outside = mesh.cells().iter().zip(x).position(is_outside);
        let is_backward = !mesh.cells().iter().rev().zip(x).any(is_outside);
        outside.filter(|_| !is_backward).map_or(Ok(()), |row| {
            let cause = format!("x = {} lies outside its cell. Check mesh and domain, or add the columns left and right.", short(x[row].double(), 9));
            Err(Fault::at(lines[row], cause))
        })
    }

    fn nodal(self, x: &[Number], u: &[Number], ends: Ends) -> Result<Submission, Fault> {
        let degree = self.problem.degree;
        points::check_domain(x, &self.table.lines, self.problem.mesh.domain())?;
        self.check_shared_ends(x)?;
        let on_mesh = |degree: usize| {
            if !x.len().is_multiple_of(degree + 1) {
                let (count, each) = (counted(x.len(), "point"), degree + 1);
                return Err(Fault::new(format!(
                    "It has {count}, and p = {degree} takes {each} for each cell."
                )));
            }
            let (own, error) = self.own_mesh(ends, degree + 1)?;
            let (mesh, text) = own.unzip();
            let mesh = mesh.unwrap_or_else(|| self.stated_mesh(x.len() / (degree + 1)));
            let points = Points::new(x, degree, &mesh);
            Ok((
                points.map_err(|(row, cause)| Fault::at(self.table.lines[row], cause))?,
                text,
                error,
            ))
        };
        let own = on_mesh(degree);
        let regularity = own.as_ref().map_or(0, |own| own.0.regularity());
        // The points of another degree can fall into the cells of this one by chance.
        let others =
            (0..=MAX_DEGREE).filter(|&other| regularity < Points::FAMILY && other != degree);
        let others = others.filter_map(|other| Some((on_mesh(other).ok()?.0.regularity(), other)));
        let better = others.filter(|it| it.0 > regularity.max(1)).min_by_key(|it| (-it.0, it.1));
        let (points, mesh, mesh_error) = match (own, better) {
            (own, None) => own?,
            (_, Some((_, other))) => {
                let cause = format!(
                    "It has {} in each cell, and p = {degree} takes {}.",
                    counted(other + 1, "point"),
                    degree + 1
                );
                return Err(Fault::new(cause).mended_by(Key::Degree, Some(other)));
            }
        };
        let precision = Precision::of(u);
        let largest = u.iter().map(|u| precision.error(u.double())).fold(0.0, f64::max);
        let submission =
            Submission::new(points.interpolant(u), mesh, precision, &points.description());
        let position_error = mesh_error + points.amplification() * points.error;
        Ok(Submission { rounding: points.amplification() * largest, position_error, ..submission })
    }

    /// The mesh that a file's `ends` give, with its text, unless it is the link's; and the error in its
    /// nodes. A cell has `stride` rows.
    fn own_mesh(self, ends: Ends, stride: usize) -> Result<(Option<OwnMesh>, f64), Fault> {
        let (lines, domain) = (&self.table.lines, self.problem.mesh.domain());
        let cells = lines.len() / stride;
        if cells > MAX_CELLS {
            let (cells, most) = (grouped(cells as u64), grouped(MAX_CELLS as u64));
            return Err(Fault::new(format!("It has {cells} cells, and the limit is {most}.")));
        }
        let Some([left, right]) = ends else { return Ok((None, 0.0)) };
        let error = position_error(&[left, right].concat());
        let slack = error + 16.0 * domain.slack();
        let mut nodes = vec![left[0].double()];
        for row in (0..lines.len()).step_by(stride) {
            let [before, left, right] =
                [nodes[row / stride], left[row].double(), right[row].double()];
            let cause = match (
                left < right,
                (left - before).abs() <= 2.0 * slack + 1e-9 * (right - left),
            ) {
                (true, true) => {
                    nodes.push(right);
                    continue;
                }
                (false, _) => "This cell’s right end is not above its left end.".into(),
                (_, false) => format!(
                    "This cell starts at {}, and the one before ends at {}. The cells go from left to right.",
                    short(left, 9),
                    short(before, 9)
                ),
            };
            return Err(Fault::at(lines[row], cause));
        }
        let is_near = |a: f64, b: f64| (a - b).abs() <= slack + 1e-12 * domain.length();
        if !is_near(nodes[0], domain.left) || !is_near(nodes[cells], domain.right) {
            let ends = points::domain_text(nodes[0], nodes[cells]);
            let (left, right) = (short(domain.left, 9), short(domain.right, 9));
            let cause =
                format!("Its cells cover {ends}, and the domain runs from {left} to {right}.");
            return Err(Fault::new(cause).mended_by(Key::Domain, Some(ends)));
        }
        let is_same = |mesh: &Mesh<f64>| {
            mesh.cells().iter().zip(&nodes).all(|(cell, &x)| is_near(cell.left, x))
        };
        let uniform = Mesh::uniform(domain, cells);
        Ok(if is_same(&self.stated_mesh(cells)) {
            (None, 0.0)
        } else if is_same(&uniform) {
            (Some((uniform, "uniform".into())), 0.0)
        } else {
            let widths = Vec::from_iter(nodes.windows(2).map(|pair| pair[1] - pair[0]));
            let text = Vec::from_iter(widths.iter().map(|&width| typable(width, 17))).join(":");
            (Some((Mesh::patterned(domain, cells, &widths), text)), slack)
        })
    }
}

impl Submission {
    /// The numbers of each of its fields.
    pub(crate) fn fields(&self) -> impl Iterator<Item = &Solution<DoubleDouble>> {
        [&self.numbers].into_iter().chain(if let Held::Both(velocity) = &self.held {
            Some(velocity)
        } else {
            None
        })
    }

    /// Zeros are exact, however few digits they are written with.
    pub(super) fn rounding_unless_zero(&self) -> f64 {
        if self.numbers.rounded().coefficients().iter().all(|&it| it == 0.0) {
            0.0
        } else {
            self.rounding
        }
    }

    /// A nodal one with no rounding. `form` says what a cell has.
    fn new(
        numbers: Solution<DoubleDouble>,
        mesh: Option<String>,
        precision: Precision,
        form: &str,
    ) -> Self {
        let kind = match mesh.as_deref() {
            None => "",
            Some("uniform") => ", on its own uniform mesh",
            Some(_) => ", on its own uneven mesh",
        };
        let Precision { digits, arithmetic, .. } = precision;
        let (cells, written) =
            (counted(numbers.cells(), "cell"), counted(digits.max(1) as usize, "digit"));
        let reading = format!("{cells} of {form}{kind}, to {written}");
        Self {
            numbers,
            held: Held::Stated,
            is_modal: false,
            has_positions: true,
            mesh,
            digits,
            arithmetic,
            rounding: 0.0,
            position_error: 0.0,
            reading,
        }
    }
}
