//! A guess at what another code does: some settings that differ from the link's, and some habits that no
//! setting has.

use super::habits::Habit;
use crate::catalog::Key;
use crate::settings::Settings;

/// New text for some keys.
pub(crate) type Changes = Vec<(Key, String)>;

/// The settings that say how a file is written, and those that say how time is stepped.
pub(super) const OF_FILE: [Key; 2] = [Key::Basis, Key::Reversed];
pub(super) const OF_STEPS: [Key; 3] = [Key::Stepper, Key::Cfl, Key::TimeStep];

#[derive(Clone, Default, PartialEq)]
pub(super) struct Guess {
    /// In the order of a link.
    pub(super) changes: Changes,
    pub(super) habits: Vec<&'static Habit>,
}

impl Guess {
    pub(super) fn of(key: Key, text: impl ToString) -> Self {
        let mut changes = vec![(key, text.to_string())];
        // A step that is given outright would override the CFL number.
        changes.extend((key == Key::Cfl).then(|| (Key::TimeStep, "auto".into())));
        Self { changes, habits: Vec::new() }
    }

    pub(super) fn with_habit(mut self, habit: &'static Habit) -> Self {
        self.habits.push(habit);
        self
    }

    /// Both guesses. Where they differ in a setting, the `other` prevails.
    pub(super) fn and(&self, other: &Self) -> Self {
        let is_replaced = |key: Key| other.has(key) || key == Key::Cfl && other.has(Key::TimeStep);
        let mut both =
            self.keeping(|key| !is_replaced(key), |habit| !other.habits.contains(&habit));
        both.changes.extend_from_slice(&other.changes);
        both.changes.sort_by_cached_key(|change| change.0 as i64);
        both.habits.extend(&other.habits);
        both
    }

    pub(super) fn keeping(
        &self,
        keys: impl Fn(Key) -> bool,
        habits: impl Fn(&'static Habit) -> bool,
    ) -> Self {
        Self {
            changes: self.changes.iter().filter(|change| keys(change.0)).cloned().collect(),
            habits: self.habits.iter().copied().filter(|&habit| habits(habit)).collect(),
        }
    }

    /// The same without the changes that the `link` has already.
    pub(super) fn beyond(mut self, link: &Settings) -> Self {
        self.changes.retain(|(key, text)| link.form.field(*key).in_force != *text);
        self
    }

    pub(super) fn text(&self, key: Key) -> Option<&str> {
        self.changes.iter().find(|change| change.0 == key).map(|change| &*change.1)
    }

    pub(super) fn has(&self, key: Key) -> bool {
        self.text(key).is_some()
    }
}

/// One of the things that a code has to choose, with the ways in which codes do. They exclude each other.
pub(super) struct Choice(pub(super) Vec<Guess>);

impl Choice {
    /// A choice among some texts of one setting.
    pub(super) fn of(key: Key, texts: impl IntoIterator<Item: ToString>) -> Self {
        Self(texts.into_iter().map(|text| Guess::of(key, text)).collect())
    }

    /// A choice of one of some habits, or of none.
    pub(super) fn of_habits(habits: impl IntoIterator<Item = &'static Habit>) -> Self {
        let each = habits.into_iter().map(|habit| Guess::default().with_habit(habit));
        Self([Guess::default()].into_iter().chain(each).collect())
    }

    /// A `guess` with this way in place of any other of the choice.
    pub(super) fn made(&self, guess: &Guess, way: &Guess) -> Guess {
        let is_other = |habit| self.0.iter().all(|way| !way.habits.contains(&habit));
        guess.keeping(|key| self.0.iter().all(|way| !way.has(key)), is_other).and(way)
    }
}
