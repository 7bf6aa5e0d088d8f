//! Cuts a plainly spelled formula into tokens.

mod numbers;
mod words;

use super::expr::{Function, Relation};
use super::names::{Name, has_arguments};
use super::{Doubt, Wanted};
use crate::text::quoted;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Number,
    Variable(char),
    Name(Name),
    Relation(Relation),
    /// One of `+ - * / ^ % | , ? : !` or a bracket.
    Sign(char),
    End,
}

/// What parts a token from the one before, narrowest first.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(super) enum Gap {
    None,
    /// The edge of a LaTeX command or of a symbol such as π, which does not show in print.
    Command,
    Space,
    Line,
}

impl Gap {
    fn of(blank: &str) -> Self {
        let widest = [('\n', Self::Line), (' ', Self::Space), ('\\', Self::Command)];
        widest.into_iter().find(|gap| blank.contains(gap.0)).map_or(Self::None, |gap| gap.1)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    /// As it was written, but a number as a keyboard has it.
    pub(super) text: String,
    pub(super) gap: Gap,
    /// Whether it has a backslash, as in LaTeX.
    pub(super) is_command: bool,
}

struct Lexer<'a> {
    text: &'a str,
    /// What is still to be read.
    rest: &'a str,
    wanted: Wanted,
    tokens: Vec<Token>,
    /// The index that the first x had, as in x[0], or an empty one.
    index: Option<String>,
    doubt: &'a mut Doubt,
}

/// The tokens of `text`, and then [`Kind::End`].
pub(super) fn tokens(text: &str, wanted: Wanted, doubt: &mut Doubt) -> Result<Vec<Token>, String> {
    // In min(1,5) the comma parts two arguments.
    let takes_comma = !wanted.is_function() && !has_arguments(text);
    let mut lexer = Lexer { text, rest: text, wanted, tokens: Vec::new(), index: None, doubt };
    loop {
        let blank = lexer.take_while(|c| " \\\n".contains(c));
        let gap = Gap::of(blank);
        let (kind, text) = match lexer.rest.as_bytes() {
            [] => (Kind::End, String::new()),
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
                (Kind::Number, lexer.number(takes_comma, gap)?)
            }
            [b'a'..=b'z', ..] => lexer.word(gap)?,
            _ => lexer.sign()?,
        };
        lexer.tokens.push(Token { kind, text, gap, is_command: blank.ends_with('\\') });
        if kind == Kind::End {
            return Ok(lexer.tokens);
        }
    }
}

impl<'a> Lexer<'a> {
    fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    fn take_while(&mut self, is_wanted: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|c| !is_wanted(c)).unwrap_or(self.rest.len()))
    }

    /// The last token, if the next one touches it.
    fn touched(&self, gap: Gap) -> Option<&Token> {
        self.tokens.last().filter(|_| gap == Gap::None)
    }

    fn sign(&mut self) -> Result<(Kind, String), String> {
        // MATLAB and Julia put a point before what works on each entry of an array.
        let follows_function = matches!(self.tokens.last(), Some(Token { kind: Kind::Name(name), .. }) if name.is_function());
        let is_elementwise = |c: char| "+-*/^%<>=!&|".contains(c) || c == '(' && follows_function;
        if self.rest.strip_prefix('.').is_some_and(|rest| rest.starts_with(is_elementwise)) {
            self.take(1);
        }
        if let Some(&(sign, relation)) = Relation::ALL.iter().find(|r| self.rest.starts_with(r.0)) {
            return Ok((Kind::Relation(relation), self.take(sign.len()).into()));
        }
        let sign = self.rest.chars().next().unwrap_or_default();
        let kind = match sign {
            '&' => Kind::Name(Name::And),
            '√' => Kind::Name(Name::Function(Function::Sqrt)),
            '~' | '!' => Kind::Sign('!'),
            '=' => return Err("A single “=” has no meaning in a formula; “==” compares.".into()),
            _ if "+-*/^%|,?:()[]{}".contains(sign) => Kind::Sign(sign),
            _ => return Err(format!("{} has no meaning in a formula.", quoted(&sign.to_string()))),
        };
        Ok((kind, self.take(sign.len_utf8()).into()))
    }
}
