//! Recognises tables that have the shape of one form of solution, but hold something else.

use super::Fault;
use super::forms::Source;
use super::number::Number;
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
