//! Puts a lesson's outline and the lab together.

use anyhow::Context;
use downwind_lab::Session;
use pulldown_cmark::{Event, Tag};
use serde_json::Value;

use crate::bench::{Bench, CONCEALING_KEYS};
use crate::lab::Lab;
use crate::lesson::{Answer, Lesson, Question, Step};
use crate::markdown::{Located, read};
use crate::mistakes::Mistakes;
use crate::outline::{Outline, QuestionOutline, StepOutline};
use crate::prose::Prose;
use crate::runs::Runs;
use crate::{claims, controls};

/// Compiles lessons. It remembers the runs of the last one, so a small change compiles quickly.
pub struct Compiler {
    lab: Lab,
}

impl Compiler {
    /// A compiler that runs the lab in this program.
    pub fn native() -> Self {
        Self::new(|link, does_work| {
            serde_json::to_value(Session::open(link).observe(does_work)).unwrap_or_default()
        })
    }

    /// A compiler that asks a lab elsewhere. `observe` gives `Session::observe` of a link as JSON.
    pub fn new(observe: impl Fn(&str, bool) -> Value + 'static) -> Self {
        Self { lab: Lab::new(Box::new(observe)) }
    }

    /// The lesson that links call `name`, with all its mistakes.
    pub fn compile(&self, name: &str, markdown: &str) -> Lesson {
        self.lab.begin_lesson();
        let mistakes = Mistakes::default();
        let text = read(markdown, &mistakes);
        let outline = Outline::of(&text, &mistakes);
        let bench = |number| self.bench(name, number, &outline, &mistakes);
        let steps =
            (1..).zip(&outline.steps).map(|(i, step)| compile_step(step, &bench(i), &mistakes));
        let (steps, title_page) = (steps.collect(), bench(0));
        Lesson {
            name: name.into(),
            summary: Prose::of(&outline.summary, &title_page, &mistakes),
            link: title_page.link("").unwrap_or_default(),
            title: Prose::of(&outline.title, &title_page, &mistakes).to_string(),
            steps,
            markdown: text.text.clone(),
            mistakes: mistakes.into_list(),
        }
    }

    /// The link of a step, or for 0 of the title page, if the lesson has that. No number is computed.
    pub fn link_of(&self, name: &str, markdown: &str, step: usize) -> Option<String> {
        let mistakes = Mistakes::default();
        let text = read(markdown, &mistakes);
        let outline = Outline::of(&text, &mistakes);
        outline.steps.get(step.saturating_sub(1))?;
        self.bench(name, step, &outline, &mistakes).link("").ok()
    }

    /// The title page has the first step's settings. A step whose link is refused has the defaults.
    fn bench(&self, name: &str, step: usize, outline: &Outline, mistakes: &Mistakes) -> Bench<'_> {
        let plain = Bench::new(&self.lab, name, step);
        let block = outline.steps.get(step.saturating_sub(1)).map_or(&[][..], |step| &step.link);
        let Some(&(_, line)) = block.first() else { return plain };
        let link = Vec::from_iter(block.iter().map(|(text, _)| text.as_str())).join("\n");
        let set = plain.set_by(&link).and_then(|bench| bench.run("").map(|_| bench));
        mistakes.checked(line, set).unwrap_or(plain)
    }
}

fn compile_step(step: &StepOutline, bench: &Bench, mistakes: &Mistakes) -> Step {
    let reveals = revealed_keys(step, mistakes);
    let revealed = bench.revealing(&reveals);
    for (claim, line) in &step.claims {
        let result = claims::check(claim, &revealed);
        mistakes.checked(*line, result.with_context(|| format!("The claim “{claim}” fails")));
    }
    let prose = |text, is_try, bench| {
        Prose::of(&controls::check(text, is_try, bench, mistakes), bench, mistakes)
    };
    let option = |(text, is_right): &(Vec<Located>, bool)| Answer {
        text: Prose::of(text, bench, mistakes),
        is_right: *is_right,
    };
    let question = |question: &QuestionOutline| Question {
        text: Prose::of(&question.text, bench, mistakes),
        options: question.options.iter().map(option).collect(),
        reason: Prose::of(&question.reason, bench, mistakes),
    };
    let runs = Runs::of(&step.runs, &step.explanation, &revealed, mistakes);
    let last_try = step.attempt.iter().rev().find_map(|(event, _)| match event {
        Event::Start(Tag::Link { dest_url, .. }) => dest_url.strip_prefix('#'),
        _ => None,
    });
    let (link, screen) = (bench.link("").unwrap_or_default(), bench.run("").ok());
    let [view, figures] = ["beside", "only"]
        .map(|key| screen.as_ref().map(|it| it.setting(key).into()).unwrap_or_default());
    Step {
        title: Prose::of(&step.title, bench, mistakes).to_string(),
        line: step.line,
        solved_link: match runs.rows.first() {
            Some(own) => own.link.clone(),
            None => revealed.link(last_try.unwrap_or_default()).unwrap_or(link.clone()),
        },
        link,
        view,
        figures,
        intro: prose(&step.intro, false, bench),
        predict: prose(&step.question, false, bench),
        options: step.options.iter().map(option).collect(),
        attempt: prose(&step.attempt, true, bench),
        explain: prose(&step.explanation, false, &revealed),
        runs,
        questions: step.review.iter().map(question).collect(),
        reveals,
    }
}

/// The keys that the step's reveal block lists, or all of them if it has none.
fn revealed_keys(step: &StepOutline, mistakes: &Mistakes) -> Vec<&'static str> {
    let Some(block) = &step.reveal else { return CONCEALING_KEYS.into() };
    let mut keys = Vec::new();
    for (text, line) in block {
        for word in text.split([',', ' ']).filter(|word| !word.is_empty()) {
            match CONCEALING_KEYS.iter().find(|key| key.eq_ignore_ascii_case(word)) {
                Some(key) => keys.push(*key),
                None => {
                    mistakes.add(*line, format!("“{word}” is not marks, predictions or orders."));
                }
            }
        }
    }
    keys
}
