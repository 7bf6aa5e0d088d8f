//! Evaluates a formula in x and y on a grid. A part in x alone or in y alone is worked out once for each
//! column or row, which makes a product of two waves cheap.

use downwind_core::Arithmetic;

use super::expr::{Expr, Operator};
use super::scalar::Scalar;

impl Expr {
    /// A row of values for each of the `ys`.
    pub(crate) fn on_grid<T: Scalar>(&self, xs: &[T], ys: &[T]) -> Vec<T> {
        if !self.depends_on('y') {
            return Vec::from_iter(xs.iter().map(|&x| self.at(x))).repeat(ys.len());
        }
        let mut values = Vec::with_capacity(xs.len() * ys.len());
        let combined = |operation, [left, right]: &[Self; 2], values: &mut Vec<T>| {
            values.resize(xs.len() * ys.len(), T::zero());
            T::elementwise(operation, &left.on_grid(xs, ys), &right.on_grid(xs, ys), values);
        };
        match self {
            _ if !self.depends_on('x') => {
                ys.iter().for_each(|&y| values.extend([self.at(y)].repeat(xs.len())));
            }
            Self::Call(function, inner) => {
                values = inner.on_grid(xs, ys);
                values.iter_mut().for_each(|value| *value = T::of(*function, *value));
            }
            Self::Binary(Operator::Add, pair) => combined(Arithmetic::Add, pair, &mut values),
            Self::Binary(Operator::Subtract, pair) => {
                combined(Arithmetic::Subtract, pair, &mut values);
            }
            Self::Binary(Operator::Multiply, pair) => {
                combined(Arithmetic::Multiply, pair, &mut values);
            }
            Self::Binary(Operator::Divide, pair) => combined(Arithmetic::Divide, pair, &mut values),
            _ => ys.iter().for_each(|&y| values.extend(xs.iter().map(|&x| self.at_both(x, y)))),
        }
        // A false condition switches off a factor that has no value, and only a single point knows that.
        if matches!(self, Self::Binary(Operator::Multiply, _)) && self.has_condition() {
            for (at, value) in values.iter_mut().enumerate().filter(|it| it.1.to_f64().is_nan()) {
                *value = self.at_both(xs[at % xs.len()], ys[at / xs.len()]);
            }
        }
        values
    }

    fn has_condition(&self) -> bool {
        self.is_condition() || self.parts().into_iter().any(Self::has_condition)
    }
}
