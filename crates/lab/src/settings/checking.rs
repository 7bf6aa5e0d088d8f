//! The settings of a check: how the files are meant, and the examples that can take their place.

use super::Settings;
use super::form::{Form, ParseResult, Parsed};
use super::values::{bare, items, joined, list, named, nonzero, numbers};
use crate::catalog::Key;
use crate::model::{Basis, Convention, Problem, Reversal};
use crate::text::typable;

/// Files that the lab writes itself.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Example {
    pub(crate) name: &'static str,
    pub(crate) label: &'static str,
    /// The mistakes that they may have, each as a setting's new text. They have the first that the other
    /// settings allow and let show. The last is one of how a file is written, which any problem allows.
    pub(crate) bugs: &'static [(Key, &'static str)],
}

#[rustfmt::skip]
pub(crate) const EXAMPLES: [Example; 4] = [
    Example { name: "right", label: "A right code", bugs: &[] },
    Example { name: "bug-1", label: "Bug 1", bugs: &[(Key::Bias, "0.9"), (Key::Basis, "moments")] },
    Example { name: "bug-2", label: "Bug 2", bugs: &[(Key::Quadrature, "2"), (Key::Basis, "orthonormal")] },
    Example { name: "bug-3", label: "Bug 3", bugs: &[(Key::BoundaryFault, "average"), (Key::Reversed, "cells"), (Key::Basis, "orthonormal-in-x")] },
];

pub(crate) struct Checking {
    pub(crate) convention: Convention,
    pub(crate) example: Option<Example>,
}

impl Checking {
    pub(super) fn read(form: &mut Form, degree: usize) -> Self {
        let convention = Convention {
            basis: form.read(Key::Basis, |text| basis(text, degree)),
            reversals: form.read(Key::Reversed, reversals),
        };
        let examples = EXAMPLES.map(|example| (example.name, Some(example)));
        let examples = [&[("none", None)], &examples[..]].concat();
        Self { convention, example: form.read(Key::Example, |text| named(text, &examples)) }
    }
}

impl Settings {
    /// The convention of the files, with other texts for `basis` and `reversed`.
    pub(crate) fn convention_with(&self, changes: &[(Key, String)]) -> Convention {
        let mut convention = self.viewing.checking.convention.clone();
        for (key, text) in changes {
            match (key, basis(text, self.problem.degree), reversals(text)) {
                (Key::Basis, Ok(read), _) => convention.basis = read.value,
                (Key::Reversed, _, Ok(read)) => convention.reversals = read.value,
                _ => {}
            }
        }
        convention
    }
}

/// The time of an example whose link has t = 0, when no mistake in the scheme has acted yet: a quarter of
/// a period, or for a conservation law a time before any shock.
pub(super) fn example_time(problem: &Problem) -> String {
    // After a quarter of a period, the pressure of two sine waves is 0.
    let share = if problem.bands().is_some() { 0.15 } else { 0.25 };
    typable(problem.theory().study_time.unwrap_or(share * problem.period()), 2)
}

fn basis(text: &str, degree: usize) -> ParseResult<Basis> {
    if text.starts_with(char::is_alphabetic) && !text.contains(':') {
        let read = named(text, &Vec::from_iter(Basis::NAMED.map(|it| it.0).into_iter().zip(0..)))?;
        let basis = Basis::NAMED.into_iter().nth(read.value).map_or(Basis::Legendre, |it| it.1);
        return Ok(read.with(basis));
    }
    let parts = items(text);
    let factor =
        |text: &str, _| nonzero(text).map_err(|_| "A factor is a number other than 0.".into());
    let read = numbers(&parts, factor)?;
    let factors = read.value.clone();
    if factors.len() != degree + 1 {
        return Err(format!("It has {} factors, and p + 1 is {}.", factors.len(), degree + 1));
    }
    Ok(read.with(Basis::Scaled(factors)).with_link_text(parts.join(":")))
}

fn reversals(text: &str) -> ParseResult<Vec<Reversal>> {
    let names = Reversal::ALL.map(|(name, reversal, _)| (name, reversal));
    let listed = list(text).into_iter().filter(|name| bare(name) != "none");
    let listed = listed.map(|name| Ok(named(name, &names)?.value));
    let listed: Vec<Reversal> = listed.collect::<Result<_, String>>()?;
    let spelling = joined(names.iter().filter(|it| listed.contains(&it.1)).map(|it| it.0));
    Ok(Parsed::new(listed).with_link_text(if spelling.is_empty() { "none" } else { &spelling }))
}
