//! A figure as a stand-alone SVG, with its title, its legend and where it came from.

use std::fmt::Write;

use base64::prelude::{BASE64_STANDARD, Engine};
use plotters::prelude::SVGBackend;

use crate::axes::FONT;
use crate::axis::Axis;
use crate::draw::{draw_backdrop, draw_data, draw_image};
use crate::figure::{Figure, Point};
use crate::ink::Ink;
use crate::style::{Kind, Style};
use crate::surface::{Pen, Rect, Surface};

/// The size of the axes and their labels, in CSS pixels.
const SIZE: (f64, f64) = (720.0, 420.0);
/// Drawing this much larger keeps plotters' whole pixels from showing.
const SCALE: f64 = 2.0;
const LINE: f64 = 22.0;

/// The room beside and under the axes for their titles.
const MARGINS: (f64, f64) = (24.0, 20.0);
/// The foot has lines of this many characters, this far apart.
const FOOT: (usize, f64) = (144, 10.0);

/// The words around a figure. In the heading and the legend, mathematics stands between dollar
/// signs, with scripts after `_` and `^`.
#[derive(Clone, Debug)]
pub struct Caption<'a> {
    /// The title above the figure, and a note across from it. A figure without them has no foot
    /// either: a paper gives it a caption of its own.
    pub heading: Option<[&'a str; 2]>,
    /// Under the title.
    pub legend: Vec<(Style, String)>,
    /// Plain text for the description and the foot, such as a link.
    pub source: &'a str,
}

/// The figure on white paper.
pub fn svg(figure: &Figure, caption: &Caption) -> String {
    // Plotters' SVG backend shrinks text by this factor.
    let surface = Surface { font_scale: 1.24, ..Surface::new(SCALE, false) };
    let mut pen = SvgPen::default();
    if let Some([title, note]) = caption.heading {
        pen.write(Ink::Text, (12.0, 18.0), r#"font-size="28" font-weight="600""#, &typeset(title));
        pen.write(
            Ink::Text,
            (SIZE.0 - 16.0, 18.0),
            r#"font-size="24" text-anchor="end""#,
            &typeset(note),
        );
    }
    let top =
        legend(caption, if caption.heading.is_some() { LINE } else { 0.0 }, &mut pen, surface);
    let body = plot(figure, top, &mut pen, surface);

    let mut height = top + SIZE.1 + MARGINS.1;
    let source: Vec<char> = caption.source.chars().filter(|_| caption.heading.is_some()).collect();
    for line in source.chunks(FOOT.0).map(String::from_iter) {
        height += FOOT.1;
        let font = r#"font-size="16" font-family="monospace""#;
        pen.write(Ink::Label, (12.0, height - 4.0), font, &escaped(&line));
    }
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{}" height="{height}" viewBox="0 0 {} {}" font-family="{FONT}">
<desc>{}</desc>
<rect width="100%" height="100%" fill="#ffffff"/>
{body}{}</svg>
"##,
        SIZE.0,
        SIZE.0 * SCALE,
        height * SCALE,
        escaped(caption.source),
        pen.take(),
    )
}

/// All that the pen has drawn so far, and under it, from `top` on, the axes and the data.
fn plot(figure: &Figure, top: f64, pen: &mut SvgPen, surface: Surface) -> String {
    // The titles take the place of the labels, which plotters can neither turn nor typeset.
    let [x, y] = [&figure.x, &figure.y].map(|axis| axis.clone().labelled(""));
    let figure = Figure { x, y, ..figure.clone() };
    let (head, mut axes) = (pen.take(), String::new());
    let size = (((SIZE.0 - MARGINS.0) * SCALE) as u32, (SIZE.1 * SCALE) as u32);
    let backend = SVGBackend::with_string(&mut axes, size);
    if let Ok(Some(area)) = draw_backdrop(&figure, backend, pen, surface) {
        let mut under = SvgPen::default();
        draw_image(&figure, area, &mut under, surface);
        axes.insert_str(0, &under.text);
        draw_data(&figure, area, pen, surface);
        let [across, down] =
            [area.left + area.width / 2.0, area.top + area.height / 2.0].map(|place| place / SCALE);
        let centred = r#"font-size="26" text-anchor="middle""#;
        pen.write(Ink::Text, (across, SIZE.1 + 12.0), centred, &typeset(figure.x.title()));
        let turned = format!(r#"{centred} transform="rotate(-90)""#);
        pen.write(
            Ink::Text,
            (-down, figure.image.as_ref().map_or(-4.0, |_| area.left / SCALE - 46.0)),
            &turned,
            &typeset(figure.y.title()),
        );
    }
    let (left, top) = (MARGINS.0 * SCALE, top * SCALE);
    format!("{head}<g transform=\"translate({left} {top})\">\n{axes}{}</g>\n", pen.take())
}

/// Draws the legend from `top` on, and gives the height at which it ends.
fn legend(caption: &Caption, top: f64, pen: &mut SvgPen, surface: Surface) -> f64 {
    let (mut x, mut bottom) = (f64::INFINITY, top);
    for (style, label) in caption.legend.iter().filter(|entry| entry.0.opacity > 0.0) {
        let width = 44.0 + 6.5 * label.chars().filter(|c| !"$^_{}".contains(*c)).count() as f64;
        if x + width > SIZE.0 {
            (x, bottom) = (12.0, bottom + LINE);
        }
        let mut swatch = Figure::sketch(Axis::linear(0.0, 1.0), Axis::linear(0.0, 1.0));
        swatch.add(style.points(match style.kind {
            Kind::Line { .. } => vec![(0.0, 0.5), (1.0, 0.5)],
            Kind::Mark { .. } => vec![(0.5, 0.5)],
            Kind::Area => vec![(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)],
        }));
        let [left, top, across, down] = [x, bottom - 16.0, 22.0, 10.0].map(|length| length * SCALE);
        draw_data(&swatch, Rect { left, top, width: across, height: down }, pen, surface);
        pen.write(Ink::Label, (x + 27.0, bottom - 6.0), r#"font-size="24""#, &typeset(label));
        x += width;
    }
    bottom
}

/// Whether a character is a control, breaks a line, reorders the text around it, or is forbidden in XML.
pub fn is_unprintable(c: char) -> bool {
    let is_bidirectional = matches!(
        c,
        '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}'
    );
    c.is_control()
        || is_bidirectional
        || matches!(c, '\u{2028}' | '\u{2029}' | '\u{fffe}' | '\u{ffff}')
}

fn escaped(text: &str) -> String {
    text.replace(is_unprintable, " ")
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

    /// Writes spans of text at a place in CSS pixels.
    fn write(&mut self, ink: Ink, (x, y): Point, attributes: &str, spans: &str) {
        let (x, y, colour) = (x * SCALE, y * SCALE, ink.hex(false));
        let _ = writeln!(
            self.text,
            r#"<text x="{x}" y="{y}" {attributes} fill="{colour}">{spans}</text>"#
        );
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

    fn image(&mut self, levels: &[u8], pixels: usize, colours: &[[u8; 3]], area: Rect) {
        // Only a heat map with no pixels fails to be encoded, and it has nothing to show.
        let Ok(file) = indexed_png(levels, pixels, colours) else { return };
        let (Rect { left, top, width, height }, data) = (area, BASE64_STANDARD.encode(file));
        let _ = writeln!(
            self.text,
            r#"<image x="{left}" y="{top}" width="{width}" height="{height}" preserveAspectRatio="none" href="data:image/png;base64,{data}"/>"#
        );
    }

    fn fill_each(&mut self, paths: &[Vec<Point>], colour: &str, alpha: f64) {
        self.fill(paths, colour, alpha);
    }
}

/// A PNG file of `width` pixels a row. `levels` are their indices into `colours`, from the top down.
fn indexed_png(
    levels: &[u8],
    width: usize,
    colours: &[[u8; 3]],
) -> Result<Vec<u8>, png::EncodingError> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width as u32, (levels.len() / width) as u32);
    encoder.set_color(png::ColorType::Indexed);
    encoder.set_palette(colours.as_flattened());
    let mut writer = encoder.write_header()?;
    writer.write_image_data(levels)?;
    writer.finish()?;
    Ok(file)
}
