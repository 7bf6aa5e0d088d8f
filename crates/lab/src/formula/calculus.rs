//! A formula's partial derivatives, as formulas. A piecewise operation takes those of each piece.

use std::ops::{Add, Div, Mul, Neg, Sub};

use downwind_core::{DoubleDouble, Real};

use super::expr::{Expr, Function, Operator, Relation};

impl Expr {
    /// A derivative can lose more digits than its formula, and has to be [guarded](Self::guarded) anew.
    pub(crate) fn derivative(&self, variable: char) -> Self {
        let slope = |part: &Self| part.derivative(variable);
        match self {
            _ if !self.depends_on(variable) => Self::digit(0),
            Self::Variable(_) => Self::digit(1),
            Self::Negative(inner) => -slope(inner),
            Self::Guarded(inner, _) => slope(inner),
            Self::Call(function, inner) => function.slope((**inner).clone()) * slope(inner),
            Self::Choice(parts) => {
                Self::choice(parts[0].clone(), slope(&parts[1]), slope(&parts[2]))
            }
            Self::Binary(operator, pair) => {
                let ([da, db], [a, b]) = (pair.each_ref().map(slope), (**pair).clone());
                match operator {
                    Operator::Add => da + db,
                    Operator::Subtract => da - db,
                    Operator::Multiply => da * b + a * db,
                    Operator::Divide => (da - self.clone() * db) / b,
                    Operator::Power if db.is(0) => b.clone() * a.raised_to(b - Self::digit(1)) * da,
                    Operator::Power => {
                        self.clone() * (db * Self::call(Function::Ln, a.clone()) + b * da / a)
                    }
                    Operator::Mod => da - Self::call(Function::Floor, a / b) * db,
                    Operator::Min => Self::choice((a - b).compared(Relation::Less), da, db),
                    Operator::Max => Self::choice((a - b).compared(Relation::Less), db, da),
                    Operator::And | Operator::Or => Self::digit(0),
                }
            }
            Self::Number(..) | Self::Pi | Self::E | Self::Chain(..) => Self::digit(0),
        }
    }

    /// The same formula without the terms of a sum that have no variable.
    pub(crate) fn without_constant(self) -> Self {
        match self {
            _ if !self.has_variable() => Self::digit(0),
            Self::Binary(operator @ (Operator::Add | Operator::Subtract), pair) => {
                let [a, b] = pair.map(Self::without_constant);
                if operator == Operator::Add { a + b } else { a - b }
            }
            _ => self,
        }
    }

    /// Its degree, if it is written as a polynomial in this variable.
    pub(crate) fn degree_in(&self, variable: char) -> Option<usize> {
        let degree = |part: &Self| part.degree_in(variable);
        match self {
            _ if !self.depends_on(variable) => Some(0),
            Self::Variable(_) => Some(1),
            Self::Negative(inner) | Self::Guarded(inner, _) => degree(inner),
            Self::Choice(parts) if !parts[0].depends_on(variable) => {
                Some(degree(&parts[1])?.max(degree(&parts[2])?))
            }
            Self::Binary(operator, pair) => {
                match (operator, degree(&pair[0])?, degree(&pair[1])?) {
                    (Operator::Add | Operator::Subtract, a, b) => Some(a.max(b)),
                    (Operator::Multiply, a, b) => a.checked_add(b),
                    (Operator::Divide, a, 0) => Some(a),
                    (Operator::Power, a, 0) => a.checked_mul(pair[1].small_count()?),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    /// Its value, if it is a whole number that is small enough as an exponent to be multiplied out.
    pub(super) fn small_count(&self) -> Option<usize> {
        (0..=8).find(|&count| self.is(count))
    }

    fn number(&self) -> Option<DoubleDouble> {
        if let Self::Number(_, value) = self { Some(*value) } else { None }
    }

    pub(crate) fn of_number(value: DoubleDouble) -> Self {
        let size = Self::Number(value.to_f64().abs().to_string(), value.abs());
        if value.to_f64() < 0.0 { -size } else { size }
    }

    fn is(&self, count: usize) -> bool {
        self.number() == Some(DoubleDouble::whole(count))
    }

    fn raised_to(self, exponent: Self) -> Self {
        match exponent.small_count() {
            Some(0) => Self::digit(1),
            Some(1) => self,
            _ => Self::binary(Operator::Power, self, exponent),
        }
    }
}

impl Function {
    /// Its derivative at `a`.
    fn slope(self, a: Expr) -> Expr {
        let (of, one) = (|function| Expr::call(function, a.clone()), || Expr::digit(1));
        let square = |formula: Expr| formula.raised_to(Expr::digit(2));
        let logarithm = |base| one() / (a.clone() * Expr::call(Self::Ln, Expr::digit(base)));
        match self {
            Self::Sin => of(Self::Cos),
            Self::Cos => -of(Self::Sin),
            Self::Tan => one() + square(of(self)),
            Self::Sinh => of(Self::Cosh),
            Self::Cosh => of(Self::Sinh),
            Self::Tanh => square(of(Self::Sech)),
            Self::Sech => -of(self) * of(Self::Tanh),
            Self::Asin => one() / Expr::call(Self::Sqrt, one() - square(a)),
            Self::Acos => -Self::Asin.slope(a),
            Self::Atan => one() / (one() + square(a)),
            Self::Exp | Self::ExpM1 => of(Self::Exp),
            Self::Ln => one() / a,
            Self::Ln1p => one() / (one() + a),
            Self::Log10 => logarithm(10),
            Self::Log2 => logarithm(2),
            Self::Sqrt => one() / (Expr::digit(2) * of(self)),
            Self::Abs => of(Self::Sign),
            Self::Sign | Self::Floor | Self::Ceil => Expr::digit(0),
        }
    }
}

// These leave out terms of 0 and factors of 1, of which a derivative has many.

impl Neg for Expr {
    type Output = Self;

    fn neg(self) -> Self {
        if self.is(0) { self } else { Self::Negative(Box::new(self)) }
    }
}

impl Add for Expr {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        match (self.is(0), other.is(0)) {
            (true, _) => other,
            (_, true) => self,
            _ => Self::binary(Operator::Add, self, other),
        }
    }
}

impl Sub for Expr {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        match self.number().zip(other.number()) {
            Some((a, b)) => Self::of_number(a - b),
            None if self.is(0) => -other,
            None if other.is(0) => self,
            None => Self::binary(Operator::Subtract, self, other),
        }
    }
}

impl Mul for Expr {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        match (self.is(0) || other.is(1), other.is(0) || self.is(1)) {
            (true, _) => self,
            (_, true) => other,
            _ => Self::binary(Operator::Multiply, self, other),
        }
    }
}

impl Div for Expr {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        match self {
            _ if self.is(0) || other.is(1) => self,
            // So the slope of u²/2 is u.
            Self::Binary(Operator::Multiply, pair)
                if pair[0] == other && other.number().is_some() =>
            {
                pair[1].clone()
            }
            _ => Self::binary(Operator::Divide, self, other),
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::formula::{batch, function_of};

    #[test]
    fn derivatives_agree_with_differences_one_by_one_and_over_arrays() {
        for text in [
            "sin(3u)cos(u^2)/(2+tan(u x))-u",
            "sinh(u)-cosh(2u)+tanh(3u)sech(2u x)",
            "asin(u)+acos(u^2)atan(5u)",
            "exp(u^3)+expm1(2u)+log(u)+log1p(u)+log10(u)log2(u)",
            "sqrt(1+u)+u^2.5+u^-3+2^u+u^u+(u-x)^2+u^0.5+u^7/7",
            "abs(u-1)^3+min(u,u^2)max(u,x^2)+mod(7u,u+1)+floor(u+2)sign(u)u^4",
            "(u>0)exp(u)+(x<0)log(-u)+where(u>1,u,-u^5)",
        ] {
            let formula = function_of(text, &['u', 'x']).unwrap().expr;
            let (slope, mut values) = (formula.derivative('u'), [0.0; 2]);
            batch(&formula, vec![0.7; 2])(&[0.3 - 1e-6, 0.3 + 1e-6], &mut values);
            let difference = (values[1] - values[0]) / 2e-6;
            batch(&slope, vec![0.7; 2])(&[0.3; 2], &mut values);
            for found in [values[1], slope.at_both(0.7, 0.3)] {
                assert!(
                    (found / difference - 1.0_f64).abs() < 1e-7,
                    "{text}: {found}, not {difference}"
                );
            }
        }
    }
}
