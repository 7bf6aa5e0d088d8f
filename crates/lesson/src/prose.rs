//! A stretch of a lesson as a tree of elements, so that the page never has to parse HTML.

use std::collections::BTreeMap;
use std::fmt;

use anyhow::{Context, Result, anyhow, bail, ensure};
use math_core::{LatexToMathML, MathCoreConfig, MathDisplay};
use pulldown_cmark::{Event, Tag, TagEnd, html};
use serde::Serialize;

use crate::bench::Bench;
use crate::claims::Amount;
use crate::markdown::Located;
use crate::mistakes::Mistakes;

/// The most characters in one formula, which also bounds how deeply it is nested.
const MAX_FORMULA: usize = 1000;

/// Text with its elements. It serialises as nested lists.
#[derive(Debug, Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Prose(Vec<Node>);

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "ProseNode"))]
#[serde(untagged)]
enum Node {
    Text(String),
    /// A tag, its attributes and its children.
    Element(String, BTreeMap<String, String>, Prose),
}

impl Prose {
    /// The tree of Markdown that is to be shown as it is. Only the caller's own text may come as HTML.
    ///
    /// # Errors
    /// If the text has a control character, or HTML that is not XML.
    pub fn from_markdown<'a>(events: impl Iterator<Item = Event<'a>>) -> Result<Self> {
        let mut xml = "<prose>".to_owned();
        html::push_html(&mut xml, events);
        xml += "</prose>";
        Ok(Self::inside(roxmltree::Document::parse(&xml)?.root_element()))
    }

    /// A lesson's text, with its formulas typeset, its numbers computed and its links completed. What
    /// is mistaken stays as the author wrote it.
    pub(crate) fn of(text: &[Located], bench: &Bench, mistakes: &Mistakes) -> Self {
        // Whether each link or image that is open could be made, and so has to be closed.
        let mut open = Vec::new();
        let events = text.iter().filter_map(|(event, line)| {
            let made = mistakes.checked(*line, rendered(event.clone(), bench));
            match event {
                Event::Start(Tag::Link { .. } | Tag::Image { .. }) => open.push(made.is_some()),
                Event::End(TagEnd::Link | TagEnd::Image) if open.pop() != Some(true) => {
                    return None;
                }
                Event::InlineMath(source) | Event::DisplayMath(source) | Event::Code(source) => {
                    return made.or(Some(Event::Code(source.clone())));
                }
                _ => {}
            }
            made
        });
        let tree =
            Self::from_markdown(events).context("The text has a character that cannot be shown");
        mistakes.checked(text.first().map_or(1, |first| first.1), tree).unwrap_or_default()
    }

    /// An inline formula.
    pub(crate) fn formula(latex: &str) -> Result<Self> {
        let markup = mathml(latex, MathDisplay::Inline)?;
        Self::from_markdown([Event::InlineHtml(markup.into())].into_iter())
    }

    fn inside(parent: roxmltree::Node) -> Self {
        let node = |node: roxmltree::Node| match node.text() {
            Some(text) if node.is_text() => Node::Text(text.into()),
            _ => {
                let attributes = node.attributes().map(|a| (a.name().into(), a.value().into()));
                Node::Element(
                    node.tag_name().name().into(),
                    attributes.collect(),
                    Self::inside(node),
                )
            }
        };
        Self(parent.children().map(node).collect())
    }
}

fn rendered<'a>(event: Event<'a>, bench: &Bench) -> Result<Event<'a>> {
    let markup = match event {
        Event::InlineMath(latex) => mathml(&latex, MathDisplay::Inline)?,
        Event::DisplayMath(latex) => mathml(&latex, MathDisplay::Block)?,
        Event::Code(code) if code.starts_with('=') => {
            number(&code[1..], bench).with_context(|| format!("In `{code}`"))?
        }
        Event::Start(Tag::Link { link_type, dest_url, title, id }) => {
            let dest_url = match dest_url.strip_prefix('#') {
                Some(changes) => format!("#{}", bench.link(changes)?).into(),
                None => dest_url,
            };
            let is_allowed =
                ["#", "https://", "http://", "mailto:"].iter().any(|s| dest_url.starts_with(s));
            ensure!(is_allowed, "The link “{dest_url}” has to start with # or https://.");
            return Ok(Event::Start(Tag::Link { link_type, dest_url, title, id }));
        }
        Event::Start(Tag::Image { .. }) => {
            bail!("A lesson’s pictures are the lab’s own, so it has no images.")
        }
        Event::TaskListMarker(_) => {
            bail!("Answers to choose from belong under “### Predict” or “### Question”.")
        }
        Event::Html(text) | Event::InlineHtml(text) => return Ok(Event::Text(text)),
        other => return Ok(other),
    };
    Ok(Event::InlineHtml(markup.into()))
}

/// A computed number links to a run that shows it. A ratio is on no screen, and has no link.
fn number(text: &str, bench: &Bench) -> Result<String> {
    let amount = Amount::of(text, bench)?;
    let (top, digits) = (&amount.top, mathml(&amount.latex(), MathDisplay::Inline)?);
    if let Some(bottom) = &amount.bottom {
        let title = format!("Computed: {:.2e} / {:.2e}", top.value, bottom.value);
        return Ok(format!(r#"<span data-number="" title="{title}">{digits}</span>"#));
    }
    let name = format!(r#"data-number="{}""#, top.name);
    Ok(match bench.link_showing(top)?.map(|link| link.replace('&', "&amp;")) {
        Some(link) => {
            format!(r##"<a href="#{link}" {name} title="Computed: open its run">{digits}</a>"##)
        }
        None => format!(r#"<span {name} title="Computed">{digits}</span>"#),
    })
}

fn mathml(latex: &str, display: MathDisplay) -> Result<String> {
    ensure!(latex.len() <= MAX_FORMULA, "A formula may have {MAX_FORMULA} characters.");
    let converter =
        LatexToMathML::new(MathCoreConfig::default()).map_err(|fault| anyhow!("{}", fault.0))?;
    converter.convert_with_local_counter(latex, display).map_err(|fault| {
        anyhow!("In ${latex}$: {}", fault.to_string().split_once(": ").map_or("", |it| it.1))
    })
}

impl fmt::Display for Prose {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|node| write!(f, "{node}"))
    }
}

impl fmt::Display for Node {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => write!(f, "{text}"),
            Self::Element(tag, _, inside) => match (tag.as_str(), &inside.0[..]) {
                ("msup", [base, power]) => write!(f, "{base}^{}", power.as_operand()),
                ("msub", [base, index]) => write!(f, "{base}_{}", index.as_operand()),
                ("mfrac", [top, bottom]) => {
                    write!(f, "{}/{}", top.as_operand(), bottom.as_operand())
                }
                ("td" | "th", _) => write!(f, "{inside} | "),
                ("mtr", _) => writeln!(f, "{inside}"),
                _ => write!(f, "{inside}"),
            },
        }
    }
}

impl Node {
    /// Its text, in brackets unless it is one number or one letter.
    fn as_operand(&self) -> String {
        let text = self.to_string();
        let is_number = text.trim_start_matches('−').chars().all(|c| c.is_ascii_digit());
        if is_number || text.chars().count() == 1 { text } else { format!("({text})") }
    }
}
