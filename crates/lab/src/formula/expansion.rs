//! Multiplies a formula in one variable out, so that a kernel can evaluate it from its coefficients.

use downwind_core::{Domain, DoubleDouble, Real};

use super::expr::{Expr, Operator};

/// A polynomial of higher degree is not multiplied out.
const MAX_DEGREE: usize = 8;
/// The terms may be at most so many times the size of their sum. Beyond that they would lose digits that
/// the formula as it is written keeps, as (u − 100)² does near 100.
const MAX_CANCELLATION: f64 = 32.0;

/// The coefficients of a polynomial, from the constant on.
pub(crate) type Terms = Vec<DoubleDouble>;

impl Expr {
    /// Its numerator and its denominator, if it is written as a polynomial or as a quotient of two, and they are
    /// as accurate as it is on this `range`. A polynomial has no denominator.
    pub(crate) fn expanded(&self, range: Domain<f64>) -> Option<(Terms, Option<Terms>)> {
        // The largest sum of the terms' sizes, and the least and the largest size of their sum.
        let sizes = |terms: &Terms| {
            (0..=16).fold([0.0, f64::INFINITY, 0.0], |[gross, least, most]: [f64; 3], i| {
                let u = range.left + range.length() * f64::from(i) / 16.0;
                let [sum, size] = terms.iter().rev().fold([0.0; 2], |[sum, size], term| {
                    [sum * u + term.to_f64(), size * u.abs() + term.to_f64().abs()]
                });
                [gross.max(size), least.min(sum.abs()), most.max(sum.abs())]
            })
        };
        let (above, below) = match self {
            Self::Binary(Operator::Divide, pair) if pair[1].has_variable() => {
                (pair[0].terms()?, Some(pair[1].terms()?))
            }
            _ => (self.terms()?, None),
        };
        let is_accurate = |gross: f64, net: f64| gross <= MAX_CANCELLATION * net;
        let [gross, _, most] = sizes(&above);
        let is_sound = below.iter().map(sizes).all(|[gross, least, _]| is_accurate(gross, least));
        (is_accurate(gross, most) && is_sound).then_some((above, below))
    }

    fn terms(&self) -> Option<Terms> {
        let (zero, one) = (DoubleDouble::whole(0), DoubleDouble::whole(1));
        let terms = match self {
            _ if !self.has_variable() => vec![self.at(zero)],
            Self::Variable(_) => vec![zero, one],
            Self::Negative(inner) => product(&[-one], &inner.terms()?),
            Self::Binary(operator, pair) => match (operator, pair[0].terms()?, pair[1].terms()?) {
                (Operator::Add, a, b) => sum(a, &b),
                (Operator::Subtract, a, b) => sum(a, &product(&[-one], &b)),
                (Operator::Multiply, a, b) => product(&a, &b),
                (Operator::Divide, a, b) if b.len() == 1 => a.iter().map(|&it| it / b[0]).collect(),
                (Operator::Power, a, _) => {
                    (0..pair[1].small_count()?).fold(vec![one], |power, _| product(&power, &a))
                }
                _ => return None,
            },
            _ => return None,
        };
        Some(terms)
            .filter(|it| it.len() <= MAX_DEGREE + 1 && it.iter().all(|a| a.to_f64().is_finite()))
    }
}

fn sum(mut a: Terms, b: &[DoubleDouble]) -> Terms {
    a.resize(a.len().max(b.len()), DoubleDouble::whole(0));
    a.iter_mut().zip(b).for_each(|(a, &b)| *a += b);
    a
}

fn product(a: &[DoubleDouble], b: &[DoubleDouble]) -> Terms {
    let mut terms = vec![DoubleDouble::whole(0); a.len() + b.len() - 1];
    for (i, &a) in a.iter().enumerate() {
        terms[i..].iter_mut().zip(b).for_each(|(term, &b)| *term += a * b);
    }
    terms
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formula::function_of;

    fn expanded(text: &str, [left, right]: [f64; 2]) -> Option<[Vec<f64>; 2]> {
        let (above, below) =
            function_of(text, &['u']).unwrap().expr.expanded(Domain { left, right })?;
        Some(
            [above, below.unwrap_or_default()]
                .map(|terms| terms.iter().map(|it| it.to_f64()).collect()),
        )
    }

    #[test]
    fn polynomials_and_their_quotients_are_multiplied_out() {
        assert_eq!(
            expanded("-u*(1-2u)^2/4", [0.0, 2.0]),
            Some([vec![0.0, -0.25, 1.0, -1.0], vec![]])
        );
        assert_eq!(
            expanded("u^2/(u^2+(1-u)^2/2)", [0.0, 1.0]),
            Some([vec![0.0, 0.0, 1.0], vec![0.5, -1.0, 1.5]])
        );
    }

    #[test]
    fn other_formulas_and_those_that_would_lose_digits_are_left_as_written() {
        for text in ["exp(u)", "u^2.5", "u^u", "u+1/u", "(u^4)^4", "(u-100)^2", "1/(1+(u-100)^2)"] {
            assert_eq!(expanded(text, [99.0, 101.0]), None, "{text}");
        }
    }
}
