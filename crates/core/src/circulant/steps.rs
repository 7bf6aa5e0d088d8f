//! The time step of a linear problem on any mesh.

use crate::operator::Operator;
use crate::scalar::Real;
use crate::solution::Solution;
use crate::time::Integrator;

/// Takes a step of `dt` with an operator that is linear and does not change in time. The step is then a
/// polynomial in the operator, which takes fewer rates than the stages of a method of high order do.
pub fn linear_step<T: Real>(
    operator: &mut dyn Operator<T>,
    (method, dt): (Integrator, T),
    solution: &mut Solution<T>,
    [stage, rate]: &mut [Solution<T>; 2],
) {
    stage.coefficients.copy_from_slice(&solution.coefficients);
    for k in (1..=method.degree()).rev() {
        operator.rate(T::zero(), stage, rate);
        stage.coefficients.copy_from_slice(&solution.coefficients);
        T::add_scaled(method.horner_factor(k, dt), &rate.coefficients, &mut stage.coefficients);
    }
    core::mem::swap(solution, stage);
}
