//! Recognises tables that have the shape of one form of solution, but hold something else.

use super::Fault;
use super::forms::Source;
use super::number::Number;
use super::points::{self, Points};
use crate::model::MAX_CELLS;

impl Source<'_> {
    /// Whether columns with no names bear each other out as coefficients: in most cells c1 is about the
    /// slope that the neighbours' averages give. The averages of a sawtooth climb as positions do.
    pub(super) fn are_coefficients(self, columns: &[&[Number]]) -> bool {
        let has_slopes = |averages: &[Number], slopes: &[Number]| {
            let agrees = |(around, slope): &(&[Number], &Number)| {
                // Another scaling of the basis changes the ratio, which is else near 1.
                let ratio = 4.0 * slope.double() / (around[2].double() - around[0].double());
                (0.25..2.5).contains(&ratio)
            };
            3 * averages.windows(3).zip(&slopes[1..]).filter(agrees).count()
                > 2 * averages.len().saturating_sub(2)
        };
        columns.len() == self.problem.degree + 1
            && (columns.len() == 1 || has_slopes(columns[0], columns[1]))
    }

    /// Whether the first of two columns with no names holds positions, and not cell averages.
    pub(super) fn are_positions(self, column: &[Number], second: &[Number]) -> Result<bool, Fault> {
        let (values, profile) =
            (Vec::from_iter(column.iter().map(|x| x.double())), &self.problem.initial.profile);
        if self.problem.degree != 1 {
            return Ok(points::are_in_order(&values));
        }
        let (low, high) = profile.range();
        let has_slopes = self.are_coefficients(&[column, second]);
        let could_be_averages = has_slopes
            || values.iter().all(|v| (v - (low + high) / 2.0).abs() <= 0.7 * (high - low));
        // The averages of a smooth periodic solution rise and fall, once there are a few of them.
        let is_short_or_rough = values.len() <= 2 || !self.problem.initial.is_smooth;
        let fits = values.len().is_multiple_of(2)
            && Points::new(column, 1, &self.stated_mesh(values.len() / 2)).is_ok();
        if fits && could_be_averages && (is_short_or_rough || has_slopes) {
            return Err(Fault::new(
                "Its two columns may be x and u, or c0 and c1. Put a header above them.",
            ));
        }
        Ok(fits || !could_be_averages && values.len() > 2 && points::are_in_order(&values))
    }

    /// Whether a column climbs from one end of the domain to the other, once or for each point of a cell.
    pub(super) fn crosses_domain(self, column: &[Number]) -> bool {
        let (domain, data) = (self.problem.mesh.domain(), &self.problem.initial);
        let steps = || column.windows(2).map(|pair| pair[1].double() - pair[0].double());
        let longest = steps().fold(0.0, f64::max);
        let is_at = |row: usize, end: f64| (column[row].double() - end).abs() <= longest;
        // The averages of a sawtooth fall back too.
        let may_start_again = data.is_smooth && data.is_periodic;
        let is_onward = |step: f64| {
            step > -1e-6 * domain.length() || may_start_again && step < -domain.length() / 2.0
        };
        column.len() > 4
            && longest < domain.length() / 3.0
            && is_at(0, domain.left)
            && is_at(column.len() - 1, domain.right)
            && steps().all(is_onward)
    }

    /// Refuses rows of coefficients that end as they begin, as they do with ghost cells.
    pub(super) fn check_ghosts(self, columns: &[&[Number]]) -> Result<(), Fault> {
        let (lines, cells) = (&self.table.lines, self.table.lines.len());
        let are_equal = |i: usize, j: usize| columns.iter().all(|it| it[i].value == it[j].value);
        let can_tell = cells > 5 && !are_equal(0, 1) && !are_equal(0, 2) && !are_equal(1, 2);
        let has_slope =
            || columns.get(1).is_some_and(|it| it[0].double().abs() > 1e-6 * it[1].double().abs());
        let repeats = |count: usize| (0..count).all(|i| are_equal(i, cells - count + i));
        if can_tell && (repeats(2) || repeats(1) && has_slope()) {
            let cause = "The last rows repeat the first, as ghost cells do. Write each cell once.";
            return Err(Fault::at(lines[cells - 1], cause));
        }
        Ok(())
    }

    /// Refuses points that include the cells' ends, but each only once.
    pub(super) fn check_shared_ends(self, x: &[Number]) -> Result<(), Fault> {
        let (degree, gaps) = (self.problem.degree, x.len() - 1);
        if degree == 0
            || gaps < 2 * degree
            || !gaps.is_multiple_of(degree)
            || gaps / degree > MAX_CELLS
        {
            return Ok(());
        }
        let mesh = self.stated_mesh(gaps / degree);
        let nodes = mesh.cells().iter().map(|cell| cell.left).chain([mesh.domain().right]);
        let is_on = |(node, x): (f64, &Number)| (x.double() - node).abs() < 1e-3 * mesh.min_width();
        if nodes.zip(x.iter().step_by(degree)).all(is_on) {
            let cause = "It has one value where two cells meet, and a DG solution has two. Write \
                the p+1 points of each cell, and so each inner end twice.";
            return Err(Fault::at(self.table.lines[degree], cause));
        }
        Ok(())
    }
}
