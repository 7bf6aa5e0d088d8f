//! The points of a nodal file: which cell each lies in, and where.

use std::f64::consts::PI;

use downwind_core::{Domain, DoubleDouble, Mesh, Projection, Real, Series, Solution, ordinal};

use super::number::{Number, position_error};
use super::{Fault, counted};
use crate::catalog::Key;
use crate::text::{short, typable_to};

/// A point may lie outside its cell by this share of the width, as single precision would put it.
const OVERHANG: f64 = 1e-4;

pub(super) struct Points {
    /// For each cell, its points by ascending ξ, each with its row.
    cells: Vec<Vec<(f64, usize)>>,
    /// The usual points that they are in every cell, if they are such, and their name.
    family: Option<(Vec<DoubleDouble>, &'static str)>,
    /// How far a point can be from where it is taken to be, in x and in ξ.
    pub(super) error: f64,
    slack: f64,
}

impl Points {
    /// The [regularity](Self::regularity) of the usual points.
    pub(super) const FAMILY: i32 = 3;

    /// Sorts the positions `x` into the cells, p+1 to each. A fault comes with its row.
    pub(super) fn new(
        x: &[Number],
        degree: usize,
        mesh: &Mesh<f64>,
    ) -> Result<Self, (usize, String)> {
        let (error, count) = (position_error(x) + mesh.domain().slack(), mesh.cells().len());
        let slack = 4.0 * error / mesh.min_width() + 1e-13;
        let is_backward = count > 1 && x[0].value > x[x.len() - 1].value;
        let mut cells = Vec::new();
        for (j, cell) in mesh.cells().iter().enumerate() {
            let first = (degree + 1) * if is_backward { count - 1 - j } else { j };
            let mut points =
                Vec::from_iter((first..=first + degree).map(|row| (cell.xi(x[row].double()), row)));
            let shown = |row: usize| short(x[row].double(), 9);
            if let Some(&(_, row)) = points.iter().find(|it| it.0.abs() > 1.0 + slack + OVERHANG) {
                let (left, right) = (short(cell.left, 9), short(cell.right, 9));
                return Err((
                    row,
                    format!(
                        "x = {} lies outside its cell, which on this mesh of {} runs from {left} to {right}. \
                    Check p, mesh and domain, or add the columns left and right.",
                        shown(row),
                        counted(count, "cell")
                    ),
                ));
            }
            points.sort_by_cached_key(|it| ordinal(it.0));
            if let Some(pair) = points.windows(2).find(|pair| pair[1].0 - pair[0].0 < 1e-3) {
                let row = pair[0].1.max(pair[1].1);
                return Err((row, format!("x = {} comes twice in one cell.", shown(row))));
            }
            cells.push(points);
        }
        let mut points = Self { cells, family: None, error, slack };
        points.family = families(degree).into_iter().find(|(family, _)| {
            points.are_all(&Vec::from_iter(family.iter().map(|xi| xi.to_f64())))
        });
        // The usual points are known to more digits than the file has.
        points.error = if points.family.is_some() { 0.0 } else { error };
        Ok(points)
    }

    fn first(&self) -> Vec<f64> {
        self.cells[0].iter().map(|point| point.0).collect()
    }

    /// Whether every cell has these points.
    fn are_all(&self, places: &[f64]) -> bool {
        let are_near = |(point, xi): (&(f64, usize), &f64)| (point.0 - xi).abs() <= self.slack;
        self.cells.iter().all(|points| points.iter().zip(places).all(are_near))
    }

    /// 1 if the points only lie in their cells, 2 if they are the same in each of several, and 3 if they
    /// are usual ones.
    pub(super) fn regularity(&self) -> i32 {
        match self.family {
            Some(_) => Self::FAMILY,
            None => 1 + i32::from(self.cells.len() > 1 && self.are_all(&self.first())),
        }
    }

    pub(super) fn description(&self) -> String {
        counted(self.cells[0].len(), self.family.as_ref().map_or("point", |family| family.1))
    }

    /// The polynomials through the values `u` of the rows.
    pub(super) fn interpolant(&self, u: &[Number]) -> Solution<DoubleDouble> {
        let mut solution = Solution::zero(self.cells[0].len() - 1, self.cells.len());
        for (j, points) in self.cells.iter().enumerate() {
            let (own, values): (Vec<_>, Vec<_>) =
                points.iter().map(|&(xi, row)| (DoubleDouble::from_f64(xi), u[row].value)).unzip();
            let places = self.family.as_ref().map_or(&own, |family| &family.0);
            solution.cell_mut(j).copy_from_slice(Series::through(places, &values).coefficients());
        }
        solution
    }

    /// The most that an error of 1 in each value changes a cell's polynomial by, in the L² norm.
    pub(super) fn amplification(&self) -> f64 {
        let places = self.first();
        let size = |i: usize| {
            let values = Vec::from_iter((0..places.len()).map(|m| f64::from(m == i)));
            let lagrange = Series::through(&places, &values);
            let squares =
                lagrange.coefficients().iter().zip(0..).map(|(c, k)| c * c / f64::from(2 * k + 1));
            squares.sum::<f64>().sqrt()
        };
        (0..places.len()).map(size).sum()
    }
}

fn families(degree: usize) -> [(Vec<DoubleDouble>, &'static str); 6] {
    let (whole, radau) =
        (DoubleDouble::whole, Projection::RadauPoints.points::<DoubleDouble>(degree));
    let centres = (0..=degree).map(|i| whole(2 * i + 1) / whole(degree + 1) - whole(1));
    [
        (Projection::Gauss.points(degree), "Gauss point"),
        (Projection::Lobatto.points(degree), "Lobatto point"),
        (Projection::Equispaced.points(degree), "equally spaced point"),
        (centres.collect(), "equally spaced point"),
        (radau.iter().rev().map(|&xi| -xi).collect(), "left-Radau point"),
        (radau, "right-Radau point"),
    ]
}

/// Whether some numbers go steadily from one end to the other, as positions do. The points within one
/// cell may go the other way.
pub(super) fn are_in_order(values: &[f64]) -> bool {
    let stride = (values.len() / 4).clamp(1, 11);
    let steps =
        Vec::from_iter(values.iter().zip(&values[stride.min(values.len())..]).map(|(a, b)| b - a));
    let unit = 1e-6 * (values[values.len() - 1] - values[0]).abs();
    values.len() == 1
        || unit > 0.0 && [1.0, -1.0].iter().any(|sign| steps.iter().all(|step| sign * step > -unit))
}

/// Refuses points that lie outside the domain or cover only a part of it, and offers the one they fill.
pub(super) fn check_domain(
    x: &[Number],
    lines: &[usize],
    domain: Domain<f64>,
) -> Result<(), Fault> {
    let mut sorted = Vec::from_iter(x.iter().map(|x| x.double()));
    sorted.sort_by_cached_key(|&it| ordinal(it));
    let (low, high) = (sorted[0], sorted[x.len() - 1]);
    let gaps = || sorted.windows(2).map(|pair| pair[1] - pair[0]);
    let slack = position_error(x) + 1e-6 * domain.length();
    let outside =
        x.iter().position(|x| !(domain.left - slack..=domain.right + slack).contains(&x.double()));
    let is_partial =
        x.len() > 3 && domain.length() - (high - low) > 3.0 * gaps().fold(0.0, f64::max);
    if outside.is_none() && !is_partial {
        return Ok(());
    }
    let (left, right) = (short(domain.left, 9), short(domain.right, 9));
    let fault = match outside {
        Some(row) => Fault::at(
            lines[row],
            format!(
                "x = {} lies outside the domain, which runs from {left} to {right}.",
                short(x[row].double(), 9)
            ),
        ),
        None => Fault::new(format!(
            "Its points run from {} to {} only, and the domain from {left} to {right}.",
            short(low, 9),
            short(high, 9)
        )),
    };
    // The usual points lie closest across a cell's edge, which is halfway between them.
    let margin = gaps().fold(f64::INFINITY, f64::min) / 2.0;
    Err(fault
        .mended_by(Key::Domain, (low < high).then(|| domain_text(low - margin, high + margin))))
}

/// A domain as a link has it, with its ends rounded as a file's may be.
pub(super) fn domain_text(left: f64, right: f64) -> String {
    let resolution = 1e-5 * (right - left);
    let end = |x: f64| match (x / PI).round() {
        turns if turns == 0.0 || (x - turns * PI).abs() > resolution => typable_to(x, resolution),
        turns => format!("{turns}pi").replace("-1pi", "-pi"),
    };
    format!("{}:{}", end(left), end(right))
}
