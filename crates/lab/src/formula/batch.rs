//! Evaluates a formula over whole arrays, one operation at a time.
//!
//! The positions x are fixed, so all that depends on them alone is worked out once. So is each part that
//! comes more than once.

use downwind_core::{Arithmetic, Batch};

use super::expr::{Expr, Function, Operator};
use super::scalar::Scalar;

/// An operand that is the formula's other variable, and not the result of an earlier step.
const INPUT: usize = usize::MAX;

enum Step {
    /// Its values never change.
    Fixed,
    Arithmetic(Arithmetic, [usize; 2]),
    Call(Function, usize),
    /// A piecewise or a guarded part, which is evaluated point by point.
    Pointwise(Expr),
}

struct Program<T> {
    positions: Vec<T>,
    /// Each step, with the part of the formula that it gives; and the values of that part.
    steps: Vec<(Expr, Step)>,
    values: Vec<Vec<T>>,
}

/// A formula in x and one other variable, at these positions.
pub(crate) fn batch<T: Scalar>(formula: &Expr, positions: Vec<T>) -> Batch<T> {
    let mut program = Program { positions, steps: Vec::new(), values: Vec::new() };
    let last = program.compile(formula);
    Box::new(move |input, output| program.run(last, input, output))
}

impl Expr {
    /// Whether it has no variable but x.
    pub(super) fn is_fixed(&self) -> bool {
        !matches!(self, Self::Variable(letter) if *letter != 'x')
            && self.parts().into_iter().all(Self::is_fixed)
    }

    /// About how many additions one of its values in a batch costs.
    pub(crate) fn batch_cost(&self) -> usize {
        let own = match self {
            _ if self.is_fixed() => return 0,
            Self::Variable(_) => 0,
            Self::Binary(Operator::Add | Operator::Subtract | Operator::Multiply, _) => 1,
            Self::Binary(Operator::Power, pair) => pair[1].small_count().unwrap_or(150),
            Self::Negative(_) | Self::Binary(Operator::Divide, _) => 3,
            Self::Guarded(inner, _) => 40 * inner.size(),
            _ => 40,
        };
        own + self.parts().into_iter().map(Self::batch_cost).sum::<usize>()
    }
}

impl<T: Scalar> Program<T> {
    /// Adds the steps for a formula, and gives the operand that holds its values.
    fn compile(&mut self, formula: &Expr) -> usize {
        if let Some(known) = self.steps.iter().position(|step| step.0 == *formula) {
            return known;
        }
        let binary = |operator, a: &Expr, b: &Expr| Expr::binary(operator, a.clone(), b.clone());
        let step = match formula {
            _ if formula.is_fixed() => Step::Fixed,
            Expr::Variable(_) => return INPUT,
            Expr::Negative(inner) => {
                return self.compile(&binary(Operator::Subtract, &Expr::digit(0), inner));
            }
            Expr::Call(function, inner) => Step::Call(*function, self.compile(inner)),
            Expr::Binary(operator, pair) => match (operator, &**pair, pair[1].small_count()) {
                (Operator::Power, [base, _], Some(1)) => return self.compile(base),
                (Operator::Power, [base, _], Some(count @ 2..)) => {
                    let lower = binary(Operator::Power, base, &Expr::digit(count - 1));
                    return self.compile(&binary(Operator::Multiply, &lower, base));
                }
                (Operator::Divide, [above, below], _) if below.is_fixed() => {
                    let inverse = binary(Operator::Divide, &Expr::digit(1), below);
                    return self.compile(&binary(Operator::Multiply, above, &inverse));
                }
                (Operator::Add, ..) => self.arithmetic(Arithmetic::Add, pair),
                (Operator::Subtract, ..) => self.arithmetic(Arithmetic::Subtract, pair),
                (Operator::Divide, ..) => self.arithmetic(Arithmetic::Divide, pair),
                (Operator::Multiply, ..) if !pair.iter().any(Expr::is_condition) => {
                    self.arithmetic(Arithmetic::Multiply, pair)
                }
                _ => Step::Pointwise(formula.clone()),
            },
            _ => Step::Pointwise(formula.clone()),
        };
        let value = |&x: &T| if let Step::Fixed = step { formula.at(x) } else { T::zero() };
        self.values.push(self.positions.iter().map(value).collect());
        self.steps.push((formula.clone(), step));
        self.steps.len() - 1
    }

    fn arithmetic(&mut self, operation: Arithmetic, [left, right]: &[Expr; 2]) -> Step {
        Step::Arithmetic(operation, [self.compile(left), self.compile(right)])
    }

    /// `last` is the operand that holds the whole formula.
    fn run(&mut self, last: usize, input: &[T], output: &mut [T]) {
        match self.steps.get(last) {
            None => return output.copy_from_slice(input),
            Some((_, Step::Fixed)) => return output.copy_from_slice(&self.values[last]),
            Some(_) => {}
        }
        for (i, (_, step)) in self.steps.iter().enumerate() {
            let (before, rest) = self.values.split_at_mut(i);
            let operand = |place: usize| before.get(place).map_or(input, Vec::as_slice);
            let result = if i == last { &mut *output } else { &mut rest[0] };
            match step {
                Step::Fixed => {}
                Step::Arithmetic(operation, [left, right]) => {
                    T::elementwise(*operation, operand(*left), operand(*right), result);
                }
                Step::Call(function, argument) => {
                    result
                        .iter_mut()
                        .zip(operand(*argument))
                        .for_each(|(value, &a)| *value = T::of(*function, a));
                }
                Step::Pointwise(formula) => {
                    let points = self.positions.iter().zip(input);
                    result
                        .iter_mut()
                        .zip(points)
                        .for_each(|(value, (&x, &other))| *value = formula.at_both(x, other));
                }
            }
        }
    }
}
