//! Names and the variable. A run of letters is cut into several, as `sinpix` is, only where that
//! is how people write a product.

use super::{Gap, Kind, Lexer};
use crate::formula::derivatives;
use crate::formula::names::{FALSE_FRIENDS, Name};
use crate::text::{enumeration, quoted};

/// The indices by which code picks the point, or its only coordinate, out of an array.
const INDICES: &[&str] = &["0", "1", "i", "j", ":", ":,0", "0,:", ":,1", "1,:"];

fn is_in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

fn is_call(rest: &str) -> bool {
    rest.strip_prefix('.').unwrap_or(rest).starts_with(['(', '['])
}

impl Lexer<'_> {
    pub(super) fn word(&mut self, gap: Gap) -> Result<(Kind, String), String> {
        let (kind, length) = self.name().ok_or_else(|| self.unknown())?;
        let before = self.touched(gap).filter(|token| token.text.starts_with(char::is_alphabetic));
        if let Some(before) = before.map(|token| token.kind) {
            self.check_run(before, kind, &self.rest[length..])?;
        }
        let text = self.take(length).into();
        if kind == Kind::Variable('x') {
            self.index()?;
        } else if matches!(kind, Kind::Variable('a' | 'u'))
            && ["(x)", "(x,"].iter().any(|it| self.rest.starts_with(it))
        {
            return Err(format!("Write out the formula of {text}(x), or {text}*x for a product."));
        }
        Ok((kind, text))
    }

    /// The meaning and the length of the name that comes next.
    fn name(&self) -> Option<(Kind, usize)> {
        let after = self.rest.trim_start_matches(is_in_word);
        let word = &self.rest[..self.rest.len() - after.len()];
        if FALSE_FRIENDS.contains(&word) {
            return None;
        }
        if word == "if" && after.contains("else") {
            return Some((Kind::Name(Name::If), word.len()));
        }
        let whole = Name::of_word(word, is_call(after.trim_start())).map(|name| (name, word.len()));
        let variable = self.wanted.variables().into_iter().find(|&letter| word.starts_with(letter));
        (whole.or(Name::at_start(word)).map(|(name, length)| (Kind::Name(name), length)))
            .or(variable.map(|letter| (Kind::Variable(letter), 1)))
    }

    /// Judges two names that run together, and are followed by `after`.
    fn check_run(&mut self, first: Kind, second: Kind, after: &str) -> Result<(), String> {
        const E: Kind = Kind::Name(Name::E);
        // This is how u_x is typed in code. A product is written xu, u x or u*x.
        if (first, second) == (Kind::Variable('u'), Kind::Variable('x')) {
            return Err(derivatives::refusal(self.whole_word().0, self.wanted));
        }
        let follows_function = matches!(first, Kind::Name(name) if name.is_function());
        let is_letter = matches!(second, Kind::Name(Name::Pi) | Kind::Variable('h' | 'p'));
        // These are functions that the lab does not have: sine(x), loge(x), asinh(1), sqrtpi(x).
        let is_squared = after.starts_with('^') && second == Kind::Name(Name::Pi);
        if follows_function && (second == E || is_letter && is_call(after) || is_squared) {
            return Err(self.unknown());
        }
        let word = quoted(self.whole_word().0);
        let base = self.tokens.last().and_then(|token| token.text.strip_prefix("log"));
        if let Some(base @ ("2" | "10")) = base {
            self.doubt
                .raise(format!("In {word}, {base} is the base, and no part of the argument."));
        } else if first == E || second == E && !after.starts_with('^') || first == second {
            self.doubt.raise(format!("{word} is not a name, and is taken for a product."));
        }
        Ok(())
    }

    /// Skips the index of `x[0]` or `x(i)`. Every x has to have the same one, since `x - x[0]` and
    /// `x[0]*x[1]` speak of two things.
    fn index(&mut self) -> Result<(), String> {
        let inside = |open, close| self.rest.strip_prefix(open)?.split_once(close);
        let found = (inside('[', ']').or(inside('(', ')')))
            .map(|(index, rest)| (index.replace(' ', ""), rest))
            .filter(|(index, _)| INDICES.contains(&index.as_str()));
        // In the plane, x[1] is x in Julia and y in Python.
        if found.is_some() && self.wanted.variables().contains(&'y') {
            return Err("An index on x may mean either coordinate. Write them as x and y.".into());
        }
        let (index, rest) = found.unwrap_or((String::new(), self.rest));
        self.rest = rest;
        if *self.index.get_or_insert_with(|| index.clone()) != index {
            return Err("It has x with different indices; there is only one x here.".into());
        }
        Ok(())
    }

    /// The word that the lexer stands in, and what follows it.
    fn whole_word(&self) -> (&str, &str) {
        let read = &self.text[..self.text.len() - self.rest.len()];
        let after = self.rest.trim_start_matches(is_in_word);
        let word =
            &self.text[read.trim_end_matches(is_in_word).len()..self.text.len() - after.len()];
        (word.trim_start_matches(|c: char| !c.is_ascii_alphabetic()), after)
    }

    fn unknown(&self) -> String {
        let (word, after) = self.whole_word();
        let word = quoted(word);
        match self.wanted.variables()[..] {
            _ if is_call(after) => format!(
                "{word} is not a known function. Those include sin, cos, tan, sinh, cosh, tanh, \
                 atan, exp, log, sqrt, abs, sign, floor, mod, min, max and where."
            ),
            [] => format!("{word} is not a number or a known name."),
            [only] => format!("{word} is not a known name; the only variable here is {only}."),
            ref several => {
                let variables = enumeration(several.iter().map(char::to_string));
                format!("{word} is not a known name; the variables here are {variables}.")
            }
        }
    }
}
