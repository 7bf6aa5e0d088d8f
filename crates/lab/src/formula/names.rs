//! The words that a formula may use.

use super::expr::{Function, Operator};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Name {
    Pi,
    E,
    Function(Function),
    /// A function of two arguments, or of more for `min` and `max`.
    Pair(Operator),
    /// `where(condition, a, b)`
    Choice,
    /// Mathematica's `Boole[condition]`: a condition is 1 or 0 already.
    Identity,
    /// `heaviside(x)`: x ≥ 0.
    Step,
    /// Mathematica's `UnitStep[a, b]`: a ≥ 0 and b ≥ 0.
    Steps,
    /// `sinpi(x)`: the function of πx.
    OfPi(Function),
    /// `clip(x, low, high)`
    Clip,
    /// `hypot(x, y)`
    Hypotenuse,
    /// `rem(a, b)`, which has the sign of a
    Remainder,
    /// Fortran's `merge(a, b, condition)`
    Merge,
    /// Values with their conditions, in the order of NumPy, SymPy, MATLAB or Mathematica.
    Piecewise,
    /// NumPy's `logical_not(condition)`
    Negation,
    /// LaTeX's `\frac{a}{b}`
    Fraction,
    And,
    Or,
    Not,
    /// The two words of Python's `a if condition else b`.
    If,
    Else,
    True,
}

/// The names that may run together, as in `sinpix`. The first of each meaning is the one that is
/// printed.
const NAMES: &[(&str, Name)] = &[
    ("pi", Name::Pi),
    ("e", Name::E),
    ("sin", Name::Function(Function::Sin)),
    ("cos", Name::Function(Function::Cos)),
    ("tan", Name::Function(Function::Tan)),
    ("sinh", Name::Function(Function::Sinh)),
    ("cosh", Name::Function(Function::Cosh)),
    ("tanh", Name::Function(Function::Tanh)),
    ("sech", Name::Function(Function::Sech)),
    ("asin", Name::Function(Function::Asin)),
    ("arcsin", Name::Function(Function::Asin)),
    ("acos", Name::Function(Function::Acos)),
    ("arccos", Name::Function(Function::Acos)),
    ("atan", Name::Function(Function::Atan)),
    ("arctan", Name::Function(Function::Atan)),
    ("exp", Name::Function(Function::Exp)),
    ("ln", Name::Function(Function::Ln)),
    ("log", Name::Function(Function::Ln)),
    ("log10", Name::Function(Function::Log10)),
    ("log2", Name::Function(Function::Log2)),
    ("sqrt", Name::Function(Function::Sqrt)),
    ("abs", Name::Function(Function::Abs)),
    ("fabs", Name::Function(Function::Abs)),
    ("absolute", Name::Function(Function::Abs)),
    ("sign", Name::Function(Function::Sign)),
    ("sgn", Name::Function(Function::Sign)),
    ("floor", Name::Function(Function::Floor)),
    ("ceil", Name::Function(Function::Ceil)),
    ("ceiling", Name::Function(Function::Ceil)),
    ("mod", Name::Pair(Operator::Mod)),
    ("min", Name::Pair(Operator::Min)),
    ("minimum", Name::Pair(Operator::Min)),
    ("max", Name::Pair(Operator::Max)),
    ("maximum", Name::Pair(Operator::Max)),
    ("pow", Name::Pair(Operator::Power)),
    ("power", Name::Pair(Operator::Power)),
    ("where", Name::Choice),
    ("if", Name::Choice),
    ("boole", Name::Identity),
    ("double", Name::Identity),
    ("heaviside", Name::Step),
    ("unitstep", Name::Steps),
    ("frac", Name::Fraction),
    ("and", Name::And),
    ("or", Name::Or),
];

/// The names that count only as whole words.
const WORDS: &[(&str, Name)] = &[("not", Name::Not), ("else", Name::Else), ("true", Name::True)];

/// The names that count only before a bracket: `sinpi(x)` is a function, and `sinpi x` is sin πx.
const CALLS: &[(&str, Name)] = &[
    ("sinpi", Name::OfPi(Function::Sin)),
    ("cospi", Name::OfPi(Function::Cos)),
    ("tanpi", Name::OfPi(Function::Tan)),
    ("log1p", Name::Function(Function::Ln1p)),
    ("expm1", Name::Function(Function::ExpM1)),
    ("alog", Name::Function(Function::Ln)),
    ("alog10", Name::Function(Function::Log10)),
    ("fmin", Name::Pair(Operator::Min)),
    ("fmax", Name::Pair(Operator::Max)),
    ("dmin1", Name::Pair(Operator::Min)),
    ("dmax1", Name::Pair(Operator::Max)),
    ("logical_and", Name::Pair(Operator::And)),
    ("logical_or", Name::Pair(Operator::Or)),
    ("logical_not", Name::Negation),
    ("ifelse", Name::Choice),
    ("conditional", Name::Choice),
    ("merge", Name::Merge),
    ("piecewise", Name::Piecewise),
    ("clip", Name::Clip),
    ("clamp", Name::Clip),
    ("modulo", Name::Pair(Operator::Mod)),
    ("rem", Name::Remainder),
    ("fmod", Name::Remainder),
    ("fmodf", Name::Remainder),
    ("dmod", Name::Remainder),
    ("amod", Name::Remainder),
    ("hypot", Name::Hypotenuse),
    ("heavisidetheta", Name::Steps),
    ("float", Name::Identity),
    ("dble", Name::Identity),
];

/// Words with a meaning of their own, which known names happen to spell.
pub(super) const FALSE_FRIENDS: &[&str] = &["sine", "xor", "sincos", "cossin", "sincospi"];

impl Name {
    pub(super) fn spelling(self) -> &'static str {
        let mut names = NAMES.iter().chain(CALLS);
        names.find(|(_, name)| *name == self).map_or("", |(spelling, _)| spelling)
    }

    /// The meaning of a whole word, which `is_called` if a bracket follows it.
    pub(super) fn of_word(word: &str, is_called: bool) -> Option<Self> {
        if !is_called {
            return find(WORDS, word);
        }
        // Fortran's dexp and C's expf differ from exp in their precision only.
        let root = word.strip_prefix('d').or(word.strip_suffix('f'));
        let is_precision =
            |name: &Self| matches!(name, Self::Function(_) | Self::Pair(Operator::Power));
        (find(WORDS, word).or(find(CALLS, word)))
            .or(root.and_then(|root| find(NAMES, root)).filter(is_precision))
    }

    /// The longest name at the start of `text`, and its length, so that `sinh` is not `sin h`.
    pub(super) fn at_start(text: &str) -> Option<(Self, usize)> {
        let names = NAMES.iter().filter(|(spelling, _)| text.starts_with(spelling));
        names.map(|&(spelling, name)| (name, spelling.len())).max_by_key(|found| found.1)
    }

    pub(super) fn is_function(self) -> bool {
        use Name::{And, E, Else, Fraction, If, Not, Or, Pi, True};
        !matches!(self, Pi | E | Fraction | And | Or | Not | If | Else | True)
    }
}

fn find(names: &[(&str, Name)], word: &str) -> Option<Name> {
    names.iter().find(|known| known.0 == word).map(|known| known.1)
}

/// Whether a word could be part of a formula in x: one name, or several that run together.
pub(super) fn is_known(word: &str) -> bool {
    let mut rest = word;
    while let Some(length) =
        Name::at_start(rest).map(|found| found.1).or(rest.starts_with('x').then_some(1))
    {
        rest = &rest[length..];
    }
    rest.is_empty() && !FALSE_FRIENDS.contains(&word) || Name::of_word(word, true).is_some()
}

/// Whether a formula may have a function of several values, which commas part.
pub(super) fn has_arguments(text: &str) -> bool {
    NAMES.iter().chain(CALLS).any(|(spelling, name)| {
        let takes_one = matches!(name, Name::Function(_) | Name::OfPi(_) | Name::Identity);
        name.is_function() && !takes_one && text.contains(spelling)
    })
}
