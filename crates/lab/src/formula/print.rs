//! Writes a formula with every product's sign and every function's brackets, so that it has one
//! reading. `{}` gives what a keyboard has, `{:#}` what is nicer to look at, and `{:+#}` the page's markup.

use std::fmt::{self, Display, Formatter};

use super::expr::{Expr, Operator, Relation};
use super::names::Name;

/// How tightly a formula holds together, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Condition,
    Sum,
    Product,
    Signed,
    Power,
    Atom,
}

/// A formula, in brackets if it binds less tightly than its place needs.
struct Operand<'a>(&'a Expr, Binding);

impl Display for Operand<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.0.binding() >= self.1 {
            return self.0.fmt(f);
        }
        f.write_str("(")?;
        self.0.fmt(f)?;
        f.write_str(")")
    }
}

impl Expr {
    /// The formula as the mathematics of the page's markup, without the dollar signs.
    pub(crate) fn markup(&self) -> String {
        format!("{self:+#}")
    }

    pub(super) fn as_factor(&self) -> impl Display {
        Operand(self, Binding::Power)
    }

    fn binding(&self) -> Binding {
        match self {
            Self::Chain(..) | Self::Binary(Operator::And | Operator::Or, _) => Binding::Condition,
            Self::Binary(Operator::Add | Operator::Subtract, _) => Binding::Sum,
            Self::Binary(Operator::Multiply | Operator::Divide, _) => Binding::Product,
            Self::Negative(_) => Binding::Signed,
            Self::Binary(Operator::Power, _) => Binding::Power,
            Self::Guarded(inner, _) => inner.binding(),
            _ => Binding::Atom,
        }
    }
}

impl Display for Expr {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(digits, ..) => f.write_str(digits),
            Self::Pi => symbol(f, "pi", "π"),
            Self::E => f.write_str("e"),
            Self::Variable(letter) => letter.fmt(f),
            Self::Negative(inner) => {
                symbol(f, "-", "−")?;
                Operand(inner, Binding::Power).fmt(f)
            }
            Self::Call(function, inner) => {
                call(f, Name::Function(*function), std::slice::from_ref(inner))
            }
            Self::Binary(operator, pair) => binary(f, *operator, pair),
            Self::Guarded(inner, _) => inner.fmt(f),
            Self::Choice(parts) => call(f, Name::Choice, &parts[..]),
            Self::Chain(first, links) => {
                Operand(first, Binding::Sum).fmt(f)?;
                links.iter().try_for_each(|(relation, next)| {
                    let sign = Relation::ALL.iter().find(|known| known.1 == *relation);
                    write!(f, " {} ", sign.map_or("", |known| known.0))?;
                    Operand(next, Binding::Sum).fmt(f)
                })
            }
        }
    }
}

fn binary(f: &mut Formatter<'_>, operator: Operator, pair: &[Expr; 2]) -> fmt::Result {
    let is_markup = f.sign_plus();
    let (left, plain, pretty, right) = match operator {
        Operator::Mod | Operator::Min | Operator::Max => {
            return call(f, Name::Pair(operator), pair);
        }
        Operator::Power if is_markup => {
            return write!(f, "{:+#}^{{{:+#}}}", Operand(&pair[0], Binding::Atom), pair[1]);
        }
        Operator::Or if is_markup => (Binding::Sum, "", " ∨ ", Binding::Sum),
        Operator::And if is_markup => (Binding::Sum, "", " ∧ ", Binding::Sum),
        Operator::Multiply if is_markup && can_touch(pair) => {
            (Binding::Product, "", " ", Binding::Power)
        }
        Operator::Or => (Binding::Sum, " or ", " or ", Binding::Sum),
        Operator::And => (Binding::Sum, " and ", " and ", Binding::Sum),
        Operator::Add => (Binding::Sum, "+", " + ", Binding::Product),
        Operator::Subtract => (Binding::Sum, "-", " − ", Binding::Product),
        // A dot between two digits would look like a decimal point.
        Operator::Multiply if matches!(pair[1], Expr::Number(..)) => {
            (Binding::Product, "*", " × ", Binding::Power)
        }
        Operator::Multiply => (Binding::Product, "*", "·", Binding::Power),
        Operator::Divide => (Binding::Product, "/", "/", Binding::Power),
        Operator::Power => (Binding::Atom, "^", "^", Binding::Atom),
    };
    Operand(&pair[0], left).fmt(f)?;
    symbol(f, plain, pretty)?;
    Operand(&pair[1], right).fmt(f)
}

/// Whether two factors read as their product with no sign between them.
fn can_touch([left, right]: &[Expr; 2]) -> bool {
    let starts_with_digit =
        right.as_factor().to_string().starts_with(|c: char| !c.is_alphabetic() && c != '(');
    !starts_with_digit && !left.to_string().contains('/')
}

fn call(f: &mut Formatter<'_>, name: Name, arguments: &[Expr]) -> fmt::Result {
    // A backslash makes a name upright.
    f.write_str(if f.sign_plus() { "\\" } else { "" })?;
    f.write_str(name.spelling())?;
    for (i, argument) in arguments.iter().enumerate() {
        f.write_str(if i == 0 { "(" } else { ", " })?;
        argument.fmt(f)?;
    }
    f.write_str(")")
}

fn symbol(f: &mut Formatter<'_>, plain: &str, pretty: &str) -> fmt::Result {
    f.write_str(if f.alternate() { pretty } else { plain })
}
