//! The matrix of a linear problem's operator.

use downwind_core::Solution;

use super::Session;
use crate::text::grouped;

/// The most rows that the matrix may have, which makes it 128 MB.
const MAX_ROWS: usize = 4096;

#[doc(hidden)]
impl Session {
    /// The columns of the matrix M in dc/dt = M c + g(t), where c holds the Legendre coefficients cell after cell,
    /// and g comes from the boundary and the source. The error is a sentence for the user.
    pub fn operator(&self) -> Result<Vec<Vec<f64>>, String> {
        let (problem, law) = (&self.settings.problem, self.settings.kind.law());
        if law.is_some_and(|law| {
            law.limiter.is_some() || law.pde.formulas.speed.depends_on('u') && law.pde.varies()
        }) {
            return Err("Only a linear problem has a matrix. Take a flux that is linear in u, and limiter=none.".into());
        }
        let zero = Solution::zero(problem.degree, problem.equation.rows(problem));
        let count = zero.coefficients().len();
        if count > MAX_ROWS {
            return Err(format!(
                "The matrix would have {} rows, and the limit is {}. Lower n or p.",
                grouped(count as u64),
                grouped(MAX_ROWS as u64)
            ));
        }
        let (mut operator, mut at_rest) = (problem.equation.operator(problem, &[]), zero.clone());
        operator.rate(0.0, &zero, &mut at_rest);
        let column = |i: usize| {
            let (mut unit, mut rate) = (zero.clone(), zero.clone());
            unit.coefficients_mut()[i] = 1.0;
            operator.rate(0.0, &unit, &mut rate);
            rate.add(-1.0, &at_rest);
            rate.coefficients().to_vec()
        };
        Ok((0..count).map(column).collect())
    }
}
