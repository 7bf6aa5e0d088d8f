//! A compiled lesson, as the page gets it.

use std::fmt;

use serde::Serialize;

use crate::mistakes::Mistake;
use crate::prose::Prose;
use crate::runs::Runs;

/// A lesson. It serialises, and it prints as text with its numbers filled in.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Lesson {
    /// Its name in a link.
    pub name: String,
    pub(crate) title: String,
    pub(crate) summary: Prose,
    /// The link to its title page.
    pub(crate) link: String,
    /// Its steps, which are numbered from 1.
    pub steps: Vec<Step>,
    /// What it was compiled from, without its author's comments.
    pub(crate) markdown: String,
    /// What is wrong with it, by line. The rest of it works all the same.
    pub mistakes: Vec<Mistake>,
}

/// One step of a lesson.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Step {
    pub(crate) title: String,
    /// The line of its heading.
    pub(crate) line: usize,
    /// How it sets the lab.
    pub link: String,
    /// How the lab stands beside the explanation: at the run that this names, or else at the last link
    /// under Try.
    pub solved_link: String,
    /// The view beside the step, and the figures of it that the step shows.
    pub(crate) view: String,
    pub(crate) figures: String,
    /// The keys that opening its explanation sets to 1.
    pub(crate) reveals: Vec<&'static str>,
    pub(crate) intro: Prose,
    pub(crate) predict: Prose,
    pub(crate) options: Vec<Answer>,
    #[serde(rename = "try")]
    pub(crate) attempt: Prose,
    pub(crate) explain: Prose,
    /// It has no rows if the explanation names no run.
    pub(crate) runs: Runs,
    pub(crate) questions: Vec<Question>,
}

/// A question on what has been learnt, which needs no experiment.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub(crate) struct Question {
    pub(crate) text: Prose,
    pub(crate) options: Vec<Answer>,
    /// What is shown once it is answered.
    pub(crate) reason: Prose,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "StepOption"))]
pub(crate) struct Answer {
    pub(crate) text: Prose,
    pub(crate) is_right: bool,
}

impl fmt::Display for Lesson {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "# {}\n{}", self.title, self.summary)?;
        self.steps.iter().try_for_each(|step| write!(f, "{step}"))
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "## {}\n{}{}", self.title, self.intro, self.predict)?;
        self.options.iter().try_for_each(|option| write!(f, "{option}"))?;
        write!(f, "{}", self.attempt)?;
        for run in &self.runs.rows {
            write!(f, "{}", run.label)?;
            let mut cells = self.runs.heads.iter().zip(&run.cells);
            cells.try_for_each(|(head, cell)| write!(f, " | {head}: {cell}"))?;
            writeln!(f)?;
        }
        write!(f, "{}", self.explain)?;
        for Question { text, options, reason } in &self.questions {
            write!(f, "{text}")?;
            options.iter().try_for_each(|option| write!(f, "{option}"))?;
            write!(f, "{reason}")?;
        }
        writeln!(f)
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "[{}] {}", if self.is_right { 'x' } else { ' ' }, self.text)
    }
}
