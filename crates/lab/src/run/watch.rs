//! Watches a stepped solution for a blow-up, and for a speed that outgrows the time step.

use std::rc::Rc;

use downwind_core::{Operator, Real, Solution};

use crate::model::{Equation, Outgrowth, Problem, SCALES_AHEAD};
use crate::text::LIMIT_MARGIN;

/// A solution has blown up when it is this many times the size that it should have.
pub(super) const BLOW_UP: f64 = 1e6;

pub(super) struct Watch {
    /// The size at which the solution has blown up, unless the exact one has grown too.
    pub(super) bound: f64,
    equation: Rc<Equation>,
    /// The greatest CFL number that is safe. There is none to watch if the speed is constant, or if the step
    /// is too long for the data itself.
    limit: Option<f64>,
    /// The greatest speed in the data, over the least width.
    first_rate: f64,
    /// The greatest width of a cell.
    widest: f64,
    /// The first step that was too long for its speed.
    pub(super) outgrowth: Option<Outgrowth>,
}

impl Watch {
    pub(super) fn new(problem: &Problem, dt: f64, bound: f64) -> Self {
        let first_rate = problem.speed / problem.mesh.min_width();
        let limit = Some(problem.safe_cfl())
            .filter(|&safe| problem.equation.varies() && first_rate * dt <= safe * LIMIT_MARGIN);
        let widest = problem.mesh.cells().iter().fold(0.0, |most, cell| cell.width.max(most));
        let equation = Rc::clone(&problem.equation);
        Self { bound, equation, limit, first_rate, widest, outgrowth: None }
    }

    /// Looks at the `solution` after a step of `dt` that has reached `time`. False if it has blown up.
    pub(super) fn passes<T: Real>(
        &mut self,
        operator: &dyn Operator<T>,
        solution: &Solution<T>,
        [time, dt]: [f64; 2],
    ) -> bool {
        if let Some(limit) = self.limit.filter(|_| self.outgrowth.is_none()) {
            // A fast pulse can flow in and pass between the stages of one long step.
            let passed = self.equation.scales(time / SCALES_AHEAD).speed / self.widest;
            let rate = operator.crossing_rate().max(passed);
            let outgrowth =
                Outgrowth { time, factor: rate / self.first_rate, cfl: rate * dt, limit };
            // U overshoots the data a little, so a cfl at the very limit is allowed that much.
            self.outgrowth = Some(outgrowth).filter(|it| it.cfl > limit && it.factor > 1.05);
        }
        let highest = |j: usize| solution.cell(j)[solution.degree()].to_f64().abs();
        let is_within = |bound: f64| (0..solution.cells()).all(|j| highest(j) <= bound);
        is_within(self.bound) || is_within(BLOW_UP * self.equation.scales(time).size)
    }
}
