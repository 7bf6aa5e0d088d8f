//! A lesson's Markdown, taken apart into its steps and their parts. Nothing is computed here.
//!
//! Text that would have no place in the lesson is a mistake, and is never dropped in silence.

use pulldown_cmark::{CodeBlockKind, Event, HeadingLevel, Tag, TagEnd};

use crate::comments::Uncommented;
use crate::markdown::{Located, OWN_BLOCKS, parse, top_level};
use crate::mistakes::Mistakes;

const MAX_STEPS: usize = 99;

/// The lines of a fenced block that are not empty, each with its number.
pub(crate) type Block = Vec<(String, usize)>;

#[derive(Default)]
pub(crate) struct Outline<'a> {
    pub(crate) title: Vec<Located<'a>>,
    pub(crate) summary: Vec<Located<'a>>,
    pub(crate) steps: Vec<StepOutline<'a>>,
}

#[derive(Default)]
pub(crate) struct StepOutline<'a> {
    pub(crate) title: Vec<Located<'a>>,
    pub(crate) line: usize,
    /// Its four kinds of fenced block.
    pub(crate) link: Block,
    pub(crate) runs: Block,
    pub(crate) claims: Block,
    pub(crate) reveal: Option<Block>,
    /// Its text before the first of the headings Predict, Try and Explain, and then under each.
    pub(crate) intro: Vec<Located<'a>>,
    pub(crate) question: Vec<Located<'a>>,
    pub(crate) attempt: Vec<Located<'a>>,
    pub(crate) explanation: Vec<Located<'a>>,
    pub(crate) options: Options<'a>,
    /// What stands under each of its headings Question.
    pub(crate) review: Vec<QuestionOutline<'a>>,
}

/// The answers to choose from, each with whether it is right.
pub(crate) type Options<'a> = Vec<(Vec<Located<'a>>, bool)>;

/// A task list, with the text before it and the text after it.
#[derive(Default)]
pub(crate) struct QuestionOutline<'a> {
    pub(crate) text: Vec<Located<'a>>,
    pub(crate) options: Options<'a>,
    pub(crate) reason: Vec<Located<'a>>,
}

struct Section<'a, 'b> {
    title: &'b [Located<'a>],
    line: usize,
    body: &'b [Located<'a>],
}

impl<'a> Outline<'a> {
    pub(crate) fn of(markdown: &'a Uncommented, mistakes: &Mistakes) -> Self {
        let events = parse(markdown, mistakes);
        let (before, titled) = sections(&events, HeadingLevel::H1);
        let Some(lesson) = titled.first() else {
            mistakes.add(1, "A lesson starts with its title, as in “# Waves”.");
            return Self::default();
        };
        let (summary, steps) = sections(lesson.body, HeadingLevel::H2);
        // An empty outline calls for no run, so the lesson is refused at once.
        if let Some(step) = steps.get(MAX_STEPS) {
            let count = steps.len();
            let cause = format!(
                "A lesson may have {MAX_STEPS} steps, and this has {count}. Split it in two."
            );
            mistakes.add(step.line, cause);
            return Self::default();
        }
        if let Some((_, line)) = before.first() {
            mistakes.add(*line, "Text above the lesson’s title is not shown. Move it below.");
        }
        for other in &titled[1..] {
            mistakes.add(other.line, "A lesson has one title. A step’s heading starts with “##”.");
        }
        if steps.is_empty() {
            mistakes.add(lesson.line, "A lesson needs a step, as in “## A first look”.");
        }
        for (_, line) in summary.iter().filter(|(event, _)| is_own_block(event)) {
            mistakes.add(*line, "This block belongs in a step, under a heading with “##”.");
        }
        let steps = steps.iter().map(|step| StepOutline::of(step, mistakes));
        Self { title: lesson.title.to_vec(), summary: summary.to_vec(), steps: steps.collect() }
    }
}

impl<'a> StepOutline<'a> {
    fn of(section: &Section<'a, '_>, mistakes: &Mistakes) -> Self {
        let mut step =
            Self { title: section.title.to_vec(), line: section.line, ..Self::default() };
        let body = step.take_blocks(section.body, mistakes);
        if step.link.is_empty() {
            mistakes.add(step.line, "The step needs a ```link block that says how the lab is set.");
        }
        let (intro, parts) = sections(&body, HeadingLevel::H3);
        step.intro = intro.to_vec();
        for Section { title, line, body } in parts {
            let title = words(title);
            match title.trim_end_matches([':', '.']).to_lowercase().as_str() {
                "predict" => step.take_prediction(body, line, mistakes),
                "question" => step.take_question(body, line, mistakes),
                "try" => step.attempt.extend_from_slice(body),
                "explain" => step.explanation.extend_from_slice(body),
                _ => mistakes
                    .add(line, format!("“{title}” is not Predict, Try, Explain or Question.")),
            }
        }
        if let Some((_, line)) = step.runs.first().filter(|_| step.explanation.is_empty()) {
            mistakes.add(*line, "These are the runs of an explanation, and the step has none.");
        }
        step
    }

    /// Keeps the step's own fenced blocks, and gives all that is not in one.
    fn take_blocks(&mut self, body: &[Located<'a>], mistakes: &Mistakes) -> Vec<Located<'a>> {
        let (mut prose, mut rest) = (Vec::new(), body.iter());
        while let Some(located @ (event, line)) = rest.next() {
            if !is_own_block(event) {
                if let Some(meant) = OWN_BLOCKS.iter().rfind(|own| label(event).starts_with(*own)) {
                    mistakes.add(*line, format!("This block’s label has to be just ```{meant}."));
                }
                prose.push(located.clone());
                continue;
            }
            let inside = rest.by_ref().take_while(|it| it.0 != Event::End(TagEnd::CodeBlock));
            let text = words(inside);
            let lines = text.lines().map(|text| text.trim().to_owned()).zip(line + 1..);
            let block: Block = lines.filter(|(text, _)| !text.is_empty()).collect();
            if let Some((_, end)) = block.iter().find(|(text, _)| text.starts_with("##")) {
                mistakes
                    .add(*line, format!("This block has to be closed with ``` before line {end}."));
                continue;
            }
            match label(event).as_str() {
                "check" => self.claims.extend(block),
                "links" => self.runs.extend(block),
                "reveal" => self.reveal.get_or_insert_default().extend(block),
                _ if self.link.is_empty() => self.link = block,
                _ => mistakes
                    .add(*line, "A step has one ```link block. Start another step with “##”."),
            }
        }
        prose
    }

    /// All that is not an answer is the question.
    fn take_prediction(&mut self, body: &[Located<'a>], line: usize, mistakes: &Mistakes) {
        if !self.options.is_empty() {
            return mistakes.add(line, "A step asks one question. Start another step with “##”.");
        }
        let QuestionOutline { text, options, reason } = QuestionOutline::of(body, line, mistakes);
        self.question.extend(text.into_iter().chain(reason));
        self.options = options;
    }

    fn take_question(&mut self, body: &[Located<'a>], line: usize, mistakes: &Mistakes) {
        let question = QuestionOutline::of(body, line, mistakes);
        match question.options.is_empty() {
            true => mistakes.add(line, "A question needs answers to choose from, as in “- [x] 4”."),
            false => self.review.push(question),
        }
    }
}

impl<'a> QuestionOutline<'a> {
    fn of(body: &[Located<'a>], line: usize, mistakes: &Mistakes) -> Self {
        let mut question = Self::default();
        let is_box = |it: &Located| matches!(it.0, Event::TaskListMarker(_));
        for block in top_level(body) {
            if !block.iter().any(is_box) {
                match question.options.is_empty() {
                    true => question.text.extend_from_slice(block),
                    false => question.reason.extend_from_slice(block),
                }
                continue;
            }
            for item in top_level(&block[1..block.len() - 1]) {
                let is_text = |it: &&Located| {
                    !is_box(it)
                        && !matches!(
                            it.0,
                            Event::Start(Tag::Paragraph) | Event::End(TagEnd::Paragraph)
                        )
                };
                let text = item[1..item.len() - 1].iter().filter(is_text).cloned().collect();
                match item.iter().find(|it| is_box(it)) {
                    Some((mark, _)) => {
                        question.options.push((text, *mark == Event::TaskListMarker(true)));
                    }
                    None => mistakes.add(
                        item[0].1,
                        "An answer starts with “- [ ]”, or “- [x]” if it is right.",
                    ),
                }
            }
        }
        if !question.options.is_empty() && question.options.iter().all(|option| !option.1) {
            mistakes.add(line, "No answer is marked as right with “[x]”.");
        }
        question
    }
}

/// What comes before the first heading of a level, and then each such heading with what it heads.
fn sections<'a, 'b>(
    events: &'b [Located<'a>],
    of: HeadingLevel,
) -> (&'b [Located<'a>], Vec<Section<'a, 'b>>) {
    let (mut sections, mut end) = (Vec::new(), events.len());
    let mut place = events.len();
    for block in Vec::from_iter(top_level(events)).into_iter().rev() {
        place -= block.len();
        if matches!(block[0].0, Event::Start(Tag::Heading { level, .. }) if level == of) {
            let body = &events[place + block.len()..end];
            sections.push(Section { title: &block[1..block.len() - 1], line: block[0].1, body });
            end = place;
        }
    }
    sections.reverse();
    (&events[..end], sections)
}

/// The label of the fenced block that an event starts, in lower case.
fn label(event: &Event) -> String {
    match event {
        Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(label))) => label.to_lowercase(),
        _ => String::new(),
    }
}

fn is_own_block(event: &Event) -> bool {
    OWN_BLOCKS.contains(&label(event).as_str())
}

fn words<'a: 'b, 'b>(events: impl IntoIterator<Item = &'b Located<'a>>) -> String {
    let words = events.into_iter().filter_map(|(event, _)| match event {
        Event::Text(text)
        | Event::Code(text)
        | Event::InlineMath(text)
        | Event::InlineHtml(text) => Some(&**text),
        _ => None,
    });
    words.collect()
}
