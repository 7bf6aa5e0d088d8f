//! A figure as a stand-alone SVG, with its title, its legend and where it came from.

use std::fmt::Write;

use plotters::prelude::SVGBackend;

use crate::axes::FONT;
use crate::axis::Axis;
use crate::draw::{Pen, Rect, Surface, draw_backdrop, draw_data};
use crate::figure::{Figure, Point};
use crate::ink::Ink;
use crate::style::{Kind, Style};

/// The size of the axes and their labels, in CSS pixels.
const SIZE: (f64, f64) = (720.0, 420.0);
/// Drawing this much larger keeps plotters' whole pixels from showing.
const SCALE: f64 = 2.0;
const LINE: f64 = 22.0;

/// The words around a figure. In the title and the legend, mathematics stands between dollar
/// signs, with scripts after `_` and `^`.
#[derive(Clone, Debug)]
pub struct Caption<'a> {
    /// Above the figure.
    pub title: &'a str,
    /// Across from the title.
    pub note: &'a str,
    /// Under the title.
    pub legend: Vec<(Style, &'a str)>,
    /// Plain text at the foot, such as a link.
    pub source: &'a str,
}

/// The figure on white paper.
pub fn svg(figure: &Figure, caption: &Caption) -> String {
    // Plotters' SVG backend shrinks text by this factor.
    let surface = Surface { font_scale: 1.24, ..Surface::new(SCALE, false) };
    let mut pen = SvgPen::default();
    let top = LINE + legend(caption, &mut pen, surface) * LINE;
    let head = pen.take();

    let mut axes = String::new();
    let backend =
        SVGBackend::with_string(&mut axes, ((SIZE.0 * SCALE) as u32, (SIZE.1 * SCALE) as u32));
    if let Ok(Some(area)) = draw_backdrop(figure, backend, &mut pen, surface) {
        draw_data(figure, area, &mut pen, surface);
    }
    let (width, height, source) = (SIZE.0, top + SIZE.1 + LINE, escaped(caption.source));
    let shown: String = caption.source.chars().take(140).collect();
    let [text, label] = [Ink::Text, Ink::Label].map(|ink| ink.hex(false));
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {} {}" font-family="{FONT}">
<desc>{source}</desc>
<rect width="100%" height="100%" fill="#ffffff"/>
<text x="24" y="36" font-size="28" font-weight="600" fill="{text}">{}</text>
<text x="1408" y="36" font-size="26" text-anchor="end" fill="{text}">{}</text>
{head}<g transform="translate(0 {})">
{axes}{}</g>
<text x="24" y="{}" font-size="16" fill="{label}">{}</text>
</svg>
"##,
        width * SCALE,
        height * SCALE,
        typeset(caption.title),
        typeset(caption.note),
        top * SCALE,
        pen.take(),
        (height - 6.0) * SCALE,
        escaped(&shown),
    )
}

/// Draws the legend, and gives the number of lines that it takes.
fn legend(caption: &Caption, pen: &mut SvgPen, surface: Surface) -> f64 {
    let (mut x, mut line) = (12.0, 1.0);
    for &(style, label) in caption.legend.iter().filter(|entry| entry.0.opacity > 0.0) {
        let width = 44.0 + 6.5 * label.chars().filter(|c| !"$^_{}".contains(*c)).count() as f64;
        if x + width > SIZE.0 {
            (x, line) = (12.0, line + 1.0);
        }
        let mut swatch = Figure::sketch(Axis::linear(0.0, 1.0), Axis::linear(0.0, 1.0));
        swatch.add(style.points(match style.kind {
            Kind::Line { .. } => vec![(0.0, 0.5), (1.0, 0.5)],
            Kind::Mark { .. } => vec![(0.5, 0.5)],
            Kind::Area => vec![(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)],
        }));
        let [left, top, across, down] =
            [x, line * LINE + 6.0, 22.0, 10.0].map(|length| length * SCALE);
        draw_data(&swatch, Rect { left, top, width: across, height: down }, pen, surface);
        let (colour, words) = (Ink::Label.hex(false), typeset(label));
        let _ = writeln!(
            pen.text,
            r#"<text x="{}" y="{}" font-size="24" fill="{colour}">{words}</text>"#,
            left + across + 10.0,
            top + down
        );
        x += width;
    }
    if caption.legend.is_empty() { 0.0 } else { line }
}

fn escaped(text: &str) -> String {
    text.replace(char::is_control, " ")
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}

/// Markup as spans of text. A script is smaller and shifted, and the text after it shifts back.
fn typeset(markup: &str) -> String {
    let (mut spans, mut is_math, mut shift) = (String::new(), false, 0.0);
    // For each open brace, the height of the text around it.
    let (mut outer, mut height, mut script) = (Vec::new(), 0.0, None);
    for c in markup.chars() {
        match c {
            '$' => is_math = !is_math,
            '^' if is_math => script = Some(height - 9.0),
            '_' if is_math => script = Some(height + 6.0),
            '{' if is_math => {
                outer.push(height);
                height = script.take().unwrap_or(height);
            }
            '}' if is_math => height = outer.pop().unwrap_or(0.0),
            _ => {
                let (at, letter) = (script.take().unwrap_or(height), escaped(&c.to_string()));
                let size = if at == 0.0 { "" } else { r#" font-size="75%""# };
                let slant =
                    if is_math && c.is_alphabetic() { r#" font-style="italic""# } else { "" };
                spans += &match at - std::mem::replace(&mut shift, at) {
                    0.0 if size.is_empty() && slant.is_empty() => letter,
                    dy => format!(r#"<tspan dy="{dy}"{size}{slant}>{letter}</tspan>"#),
                };
            }
        }
    }
    spans
}

#[derive(Default)]
struct SvgPen {
    text: String,
    /// The attribute for the present clip.
    clip: String,
    clips: usize,
}

impl SvgPen {
    fn take(&mut self) -> String {
        std::mem::take(&mut self.text)
    }

    fn path(&mut self, paths: &[Vec<Point>], attributes: &str) {
        let mut outline = String::new();
        for (i, (x, y)) in paths.iter().flat_map(|path| path.iter().enumerate()) {
            let _ = write!(outline, "{}{x:.2} {y:.2}", if i == 0 { 'M' } else { 'L' });
        }
        if !outline.is_empty() {
            let _ = writeln!(self.text, r#"<path d="{outline}" {attributes}{}/>"#, self.clip);
        }
    }
}

impl Pen for SvgPen {
    fn clip(&mut self, area: Option<Rect>) {
        self.clip.clear();
        if let Some(Rect { left, top, width, height }) = area {
            self.clips += 1;
            let id = self.clips;
            let _ = writeln!(
                self.text,
                r#"<clipPath id="c{id}"><rect x="{left}" y="{top}" width="{width}" height="{height}"/></clipPath>"#
            );
            self.clip = format!(r#" clip-path="url(#c{id})""#);
        }
    }

    fn stroke(&mut self, paths: &[Vec<Point>], colour: &str, alpha: f64, width: f64, dash: &[f64]) {
        let pattern = match dash {
            [on, off] => format!(r#" stroke-linecap="round" stroke-dasharray="{on:.2} {off:.2}""#),
            _ => String::new(),
        };
        let stroke =
            format!(r#"stroke="{colour}" stroke-opacity="{alpha}" stroke-width="{width:.2}""#);
        self.path(paths, &format!(r#"fill="none" {stroke} stroke-linejoin="round"{pattern}"#));
    }

    fn fill(&mut self, paths: &[Vec<Point>], colour: &str, alpha: f64) {
        self.path(paths, &format!(r#"fill="{colour}" fill-opacity="{alpha:.3}""#));
    }

    fn fill_each(&mut self, paths: &[Vec<Point>], colour: &str, alpha: f64) {
        self.fill(paths, colour, alpha);
    }
}
