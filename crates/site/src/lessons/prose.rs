//! A stretch of a lesson as a tree of elements, so that the page never has to parse HTML.

use std::collections::BTreeMap;
use std::fmt;

use anyhow::{Context, Result, anyhow, ensure};
use math_core::{LatexToMathML, MathCoreConfig, MathDisplay};
use pulldown_cmark::{CodeBlockKind, Event, Tag, TagEnd, html};
use serde::Serialize;

use super::bench::Bench;
use super::claims::Amount;

#[derive(Debug, Default, Serialize)]
pub(super) struct Prose(Vec<Node>);

#[derive(Debug, Serialize)]
#[serde(untagged)]
enum Node {
    Text(String),
    /// A tag, its attributes and its children.
    Element(String, BTreeMap<String, String>, Prose),
}

/// What the check of the controls reads in a text.
pub(super) enum Piece<'a> {
    Text(&'a str),
    Bold(String),
    /// A link that sets the lab, without its `#`.
    Link(&'a str),
}

impl Prose {
    pub(super) fn of(events: &[Event], bench: &Bench) -> Result<Self> {
        let (mut shown, mut rest) = (Vec::new(), events.iter().cloned());
        while let Some(event) = rest.next() {
            match event {
                Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(label)))
                    if matches!(&*label, "link" | "check") =>
                {
                    rest.find(|event| *event == Event::End(TagEnd::CodeBlock));
                }
                event => shown.push(rendered(event, bench)?),
            }
        }
        let mut xml = String::new();
        html::push_html(&mut xml, shown.into_iter());
        let xml = format!("<prose>{xml}</prose>");
        Ok(Self::inside(roxmltree::Document::parse(&xml)?.root_element()))
    }

    /// In the order of reading.
    pub(super) fn pieces(&self) -> Vec<Piece<'_>> {
        let pieces = self.0.iter().flat_map(|node| match node {
            Node::Text(text) => vec![Piece::Text(text)],
            Node::Element(tag, _, inside) if tag == "strong" => {
                vec![Piece::Bold(inside.to_string())]
            }
            Node::Element(_, attributes, inside) => {
                let link = attributes.get("href").and_then(|href| href.strip_prefix('#'));
                inside.pieces().into_iter().chain(link.map(Piece::Link)).collect()
            }
        });
        pieces.collect()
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
            number(&code[1..], bench).with_context(|| format!("in the number `{code}`"))?
        }
        Event::Start(Tag::Link { link_type, dest_url, title, id }) => {
            let dest_url = match dest_url.strip_prefix('#') {
                Some(changes) => format!("#{}", bench.link(changes)?).into(),
                None => dest_url,
            };
            let is_allowed =
                ["#", "https://", "http://", "mailto:"].iter().any(|s| dest_url.starts_with(s));
            ensure!(is_allowed, "the link “{dest_url}” has to start with # or https://");
            return Ok(Event::Start(Tag::Link { link_type, dest_url, title, id }));
        }
        Event::Start(Tag::Image { .. }) => {
            return Err(anyhow!("a lesson’s pictures are the lab’s own"));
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
    let converter =
        LatexToMathML::new(MathCoreConfig::default()).map_err(|fault| anyhow!("{}", fault.0))?;
    converter
        .convert_with_local_counter(latex, display)
        .map_err(|fault| anyhow!("in ${latex}$: {fault}"))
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
            Self::Element(tag, _, inside) => match &inside.0[..] {
                [base, power] if tag == "msup" => write!(f, "{base}^{power}"),
                _ => write!(f, "{inside}"),
            },
        }
    }
}
