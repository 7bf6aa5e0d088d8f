//! `piecewise`, whose arguments each language puts in an order of its own.

use super::{Parsed, Parser, is_closing};
use crate::formula::expr::Expr;
use crate::formula::expr::Operator::Divide;
use crate::formula::lexer::Kind;

const FORM: &str = "Write piecewise(condition, value, …, default), or where(condition, a, b).";

impl Parser<'_> {
    pub(super) fn piecewise(&mut self) -> Parsed {
        let is_mathematica = self.peek() == Kind::Sign('[');
        if !is_mathematica && self.peek() != Kind::Sign('(') {
            return Err(FORM.into());
        }
        let groups = self.list_of(Self::group)?;
        let (zero, flat) = (Expr::digit(0), groups.concat());
        let undefined = Expr::binary(Divide, zero.clone(), zero.clone());
        let pairs = flat.chunks_exact(2);
        let last = pairs.remainder().first();
        // Each case is a condition and its value. The first that holds is taken.
        let (cases, default): (Vec<_>, _) = match &groups[..] {
            // NumPy has (x, [conditions], [values and a default]), and takes the last that holds.
            [x, conditions, values] if matches!(x[..], [Expr::Variable(_)]) => {
                if !matches!(values.len().checked_sub(conditions.len()), Some(0 | 1)) {
                    return Err("piecewise needs one value for each condition.".into());
                }
                let default = values.get(conditions.len()).unwrap_or(&zero);
                (conditions.iter().zip(values).rev().collect(), default)
            }
            // MATLAB has (condition, value, …, default).
            _ if groups.len() == flat.len() => {
                (pairs.map(|pair| (&pair[0], &pair[1])).collect(), last.unwrap_or(&undefined))
            }
            // SymPy and Mathematica have pairs of a value and a condition.
            _ => {
                let default = last.unwrap_or(if is_mathematica { &zero } else { &undefined });
                (pairs.map(|pair| (&pair[1], &pair[0])).collect(), default)
            }
        };
        if cases.is_empty() {
            return Err(FORM.into());
        }
        cases.into_iter().rev().try_fold(
            default.clone(),
            |rest, (condition, value)| match condition {
                _ if *condition == Expr::digit(1) => Ok(value.clone()),
                _ if condition.is_logical() => {
                    Ok(Expr::choice(condition.clone(), value.clone(), rest))
                }
                _ => Err(format!("{condition} is not a condition. {FORM}")),
            },
        )
    }

    /// One argument: a formula, or all those in a list or a list of lists.
    fn group(&mut self) -> Parsed<Vec<Expr>> {
        let after = self.partner(self.next).map(|close| self.tokens[close + 1].kind);
        if after.is_some_and(|kind| kind == Kind::Sign(',') || is_closing(kind)) {
            Ok(self.list_of(Self::group)?.concat())
        } else {
            Ok(vec![self.choice()?])
        }
    }
}
