//! The lab as a step sets it, and the numbers that it gives with changes to that.

use std::rc::Rc;

use anyhow::{Context, Result, bail};

use crate::lab::Lab;
use crate::screen::Screen;

/// The keys that hide what a class is to guess, while they are 0.
pub(crate) const CONCEALING_KEYS: [&str; 3] = ["marks", "predictions", "orders"];
/// The keys that say where in the lessons a link is, or on what screen, and not how the lab is set.
const PLACE_KEYS: [&str; 6] = ["v", "lesson", "step", "markdown", "projector", "embed"];
/// The keys that choose what is shown of a run, and leave it the same run.
#[rustfmt::skip]
const SHOWING_KEYS: [&str; 19] = [
    "only", "detail", "measures", "compare", "pins", "show", "zoom", "zoomy", "cut", "lock", "marks",
    "predictions", "orders", "caption", "play", "tmax", "reach", "timescale", "speed",
];
/// The measures that a study's table has room for on a phone.
const MAX_MEASURES: usize = 3;

/// A number of a report, and where it came from.
pub(crate) struct Reading {
    pub(crate) name: String,
    pub(crate) value: f64,
    /// The digits that stand clear of rounding. With none, `value` is a bound.
    pub(crate) digits: usize,
    /// The changes to the step that give it.
    changes: String,
}

impl Reading {
    pub(crate) fn is_order(&self) -> bool {
        self.name.ends_with("_order") || self.name == "slope"
    }

    /// Whether a number on the screen is this one, to the digits that a lesson quotes.
    fn is_shown_as(&self, shown: f64) -> bool {
        let last_digit = self.value.abs() * 0.1_f64.powi(self.digits.clamp(1, 3) as i32 - 1);
        (shown - self.value).abs() <= if self.is_order() { 0.0051 } else { last_digit }
    }
}

#[derive(Clone)]
pub(crate) struct Bench<'a> {
    lab: &'a Lab,
    /// How the step sets the lab, and the pairs that name the step.
    link: String,
    bookmark: String,
}

impl<'a> Bench<'a> {
    /// The lab as it is by default, for one page of a lesson.
    pub(crate) fn new(lab: &'a Lab, lesson: &str, step: usize) -> Self {
        Self {
            lab,
            link: String::new(),
            bookmark: format!("view=lessons&lesson={lesson}&step={step}"),
        }
    }

    /// The lab as a link block sets it. The block may hold any link, also one to a lesson's step.
    pub(crate) fn set_by(&self, block: &str) -> Result<Self> {
        let opened = self.opened(block)?;
        let view = match opened.setting("view") {
            "lessons" => opened.setting("beside"),
            view => view,
        };
        let is_setting = |pair: &&str| {
            !PLACE_KEYS.contains(&&*key(pair)) && !["view", "beside"].contains(&&*key(pair))
        };
        let pairs = Vec::from_iter(opened.link().split('&').filter(is_setting)).join("&");
        Ok(Self { link: format!("view={view}&{pairs}"), ..self.clone() })
    }

    /// The lab with these of the [`CONCEALING_KEYS`] set to 1.
    pub(crate) fn revealing(&self, keys: &[&str]) -> Self {
        let changes = Vec::from_iter(keys.iter().map(|key| format!("{key}=1"))).join("&");
        Self { link: changed(&self.link, &changes), ..self.clone() }
    }

    /// The link to this step, with `changes` to the lab.
    ///
    /// It always names its figures. A link with no setting at all would be taken for one that only
    /// names the step, and the page would undo the changes that led to it.
    pub(crate) fn link(&self, changes: &str) -> Result<String> {
        let pairs = changed(&self.link, changes);
        let pairs = pairs.split('&').map(|pair| match pair.split_once('=') {
            Some((_, view)) if key(pair) == "view" => format!("beside={view}"),
            _ => pair.into(),
        });
        let mut opened =
            self.opened(&format!("{}&{}", self.bookmark, Vec::from_iter(pairs).join("&")))?;
        if opened.setting("only") == "all" {
            opened = self.opened(&format!("{}&only={}", opened.link(), opened.usual_figures()))?;
        }
        // Time must not run on while a student looks into another view.
        if !opened.has_timeline() {
            opened = self.opened(&format!("{}&play=0", opened.link()))?;
        }
        Ok(opened.link().into())
    }

    fn opened(&self, link: &str) -> Result<Rc<Screen>> {
        let opened = self.lab.open(link);
        match opened.refusal() {
            Some(cause) => bail!("The link is refused for {cause}"),
            None => Ok(opened),
        }
    }

    /// The screen with `changes` to the lab, once all its work is done.
    pub(crate) fn run(&self, changes: &str) -> Result<Rc<Screen>> {
        self.lab.run(&self.link(changes)?)
    }

    /// The sentence over the pictures, in full detail and with nothing hidden.
    pub(crate) fn headline(&self, changes: &str) -> Result<String> {
        let changes = changed(changes, "detail=full&only=all");
        Ok(self.revealing(&CONCEALING_KEYS).run(&changes)?.headline().into())
    }

    /// One of the report's values, or else the last defined entry of a column of its first table.
    pub(crate) fn read(&self, name: &str, changes: &str) -> Result<Reading> {
        let (value, digits) = (self.run(changes)?.number(&name.to_lowercase()))
            .with_context(|| format!("This run has no number “{name}”."))?;
        Ok(Reading { name: name.to_lowercase(), value, digits, changes: changes.into() })
    }

    /// Whether the lab with `changes` is the run that a number comes from, however it is shown.
    pub(crate) fn gives(&self, changes: &str, reading: &Reading) -> bool {
        let run = |changes| {
            let link = self.link(changes).unwrap_or_default();
            let pairs = link.split('&').filter(|pair| !SHOWING_KEYS.contains(&&*key(pair)));
            Vec::from_iter(pairs.map(String::from))
        };
        run(changes) == run(&reading.changes)
            && self.read(&reading.name, changes).is_ok_and(|it| reading.is_shown_as(it.value))
    }

    /// Whether the screen with `changes` has this number. In a table of chosen measures its own has
    /// to be among them, since another may have the same order.
    pub(crate) fn shows(&self, changes: &str, reading: &Reading) -> bool {
        let measure = reading.name.trim_end_matches("_order");
        self.run(changes).is_ok_and(|screen| {
            let is_left_out = reading.name != measure
                && !screen.setting("measures").split(',').any(|listed| listed == measure);
            !is_left_out && screen.shown_numbers().any(|shown| reading.is_shown_as(shown))
        })
    }

    /// The link to a screen that shows this number, if there is one. It is the number's run as the
    /// step has it, with the number's measure, the table and the full detail added as need be.
    pub(crate) fn link_showing(&self, reading: &Reading) -> Result<Option<String>> {
        let screen = self.run(&reading.changes)?;
        let measure = reading.name.trim_end_matches("_order");
        let mut measures = Vec::from_iter(screen.setting("measures").split(','));
        if !measures.contains(&measure) {
            measures.truncate(MAX_MEASURES - 1);
            measures.push(measure);
        }
        let with_measure = changed(&reading.changes, &format!("measures={}", measures.join(",")));
        let has_effect =
            screen.setting("beside") == "convergence" || screen.setting("detail") == "simple";
        let changes = match has_effect && self.link(&with_measure).is_ok() {
            true => with_measure,
            false => reading.changes.clone(),
        };
        let with_table = changed(&changes, &format!("only={},card", screen.lead()));
        let in_full = changed(&with_table, "detail=full");
        for changes in [changes, with_table, in_full] {
            if self.run(&changes)?.shown_numbers().any(|shown| reading.is_shown_as(shown)) {
                return self.link(&changes).map(Some);
            }
        }
        Ok(None)
    }
}

fn key(pair: &str) -> String {
    pair.split('=').next().unwrap_or_default().trim().to_lowercase()
}

/// The pairs of `link` that `changes` leaves alone, and then the changes.
pub(crate) fn changed(link: &str, changes: &str) -> String {
    let is_changed = |name: &str| changes.split('&').any(|change| key(change) == name);
    // Another view has other figures.
    let is_kept =
        |pair: &&str| !(is_changed(&key(pair)) || key(pair) == "only" && is_changed("view"));
    // A link is paused by its time, and Play has to be set anew with that.
    let is_kept = |pair: &&str| is_kept(pair) && !(key(pair) == "play" && is_changed("t"));
    link.split('&').filter(is_kept).chain(changes.split('&')).collect::<Vec<_>>().join("&")
}
