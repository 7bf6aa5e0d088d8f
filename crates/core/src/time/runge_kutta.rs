//! Explicit Runge–Kutta methods. They know no PDE: an [`Operator`] gives them the rates.

use alloc::{vec, vec::Vec};

use crate::operator::Operator;
use crate::scalar::{Real, sum};
use crate::solution::Solution;

/// A row of a Butcher tableau, as whole numbers over a common denominator, so that it is exact in
/// any scalar.
type Row = (&'static [usize], usize);

/// For the orders 1 to 4: the rows that lead to each stage after the first, and then the weights.
const TABLEAUS: [&[Row]; 4] = [
    // Euler's method.
    &[(&[1], 1)],
    // Heun's method.
    &[(&[1], 1), (&[1, 1], 2)],
    // Shu and Osher's strong-stability-preserving method.
    &[(&[1], 1), (&[1, 1], 4), (&[1, 1, 4], 6)],
    // The classic method.
    &[(&[1], 2), (&[0, 1], 2), (&[0, 0, 1], 1), (&[1, 2, 2, 1], 6)],
];

/// An explicit Runge–Kutta method with as many stages as its order, and room for those stages.
///
/// ```
/// use downwind_core::{Operator, RungeKutta, Solution};
///
/// /// The equation u_t = 2t.
/// struct Clock;
///
/// impl Operator<f64> for Clock {
///     fn rate(&self, time: f64, _: &Solution<f64>, rate: &mut Solution<f64>) {
///         rate.cell_mut(0)[0] = 2.0 * time;
///     }
/// }
///
/// let mut solution = Solution::zero(0, 1);
/// let mut heun = RungeKutta::new(2, &solution).unwrap();
/// heun.step(&Clock, &mut solution, 0.0, 3.0);
/// assert_eq!(solution.cell(0), [9.0]);
/// ```
#[derive(Clone, Debug)]
pub struct RungeKutta<T> {
    tableau: &'static [Row],
    /// The rate at each stage.
    rates: Vec<Solution<T>>,
    /// The solution at the stage that is being worked out.
    stage: Solution<T>,
}

impl<T: Real> RungeKutta<T> {
    /// The method of this `order`, for solutions of the degree and the mesh of `like`: Euler's, Heun's,
    /// Shu and Osher's or the classic one. Above order 4 a method needs more stages, and there is none.
    pub fn new(order: usize, like: &Solution<T>) -> Option<Self> {
        let tableau = *TABLEAUS.get(order.checked_sub(1)?)?;
        Some(Self { tableau, rates: vec![like.clone(); order], stage: like.clone() })
    }

    /// Moves `solution` on from `time` to `time + dt`. It allocates nothing.
    ///
    /// # Panics
    /// If the solution is not of the degree and the mesh that the method was made for.
    pub fn step(
        &mut self,
        operator: &impl Operator<T>,
        solution: &mut Solution<T>,
        time: T,
        dt: T,
    ) {
        solution.assert_in(self.stage.degree(), self.stage.cells());
        self.stage.coefficients.copy_from_slice(&solution.coefficients);
        let mut stage_time = time;
        for (i, &(weights, denominator)) in self.tableau.iter().enumerate() {
            operator.rate(stage_time, &self.stage, &mut self.rates[i]);
            let unit = dt / T::whole(denominator);
            stage_time = time + unit * T::whole(weights.iter().sum());
            for (n, value) in self.stage.coefficients.iter_mut().enumerate() {
                let terms = weights.iter().zip(&self.rates);
                let slope =
                    sum(terms.map(|(&weight, rate)| T::whole(weight) * rate.coefficients[n]));
                *value = solution.coefficients[n] + unit * slope;
            }
        }
        // The last row holds the weights, so its stage is the new solution.
        solution.coefficients.copy_from_slice(&self.stage.coefficients);
    }
}
