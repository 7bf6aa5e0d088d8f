//! What a student sees of the lab: the controls by their names, and the numbers.

use anyhow::Result;
use downwind_lab::{Session, specs};
use serde_json::Value;

/// The fold in index.html that holds the controls whose place is `more`.
pub(super) const MORE: &str = "More settings";

/// What a name on the screen belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Part {
    Checkbox,
    /// A control under [`MORE`].
    Folded,
    /// Another control, a figure, or a row or a column of the table.
    Plain,
}

/// The screen as the page gets it.
pub(super) struct Screen(Value);

impl Screen {
    /// Does all of the session's work first.
    pub(super) fn of(session: &mut Session) -> Result<Self> {
        while session.work() {}
        session.refresh();
        Ok(Self(serde_json::to_value(session.screen())?))
    }

    pub(super) fn headline(&self) -> &str {
        text(&self.0["page"]["headline"])
    }

    /// The name of the first figure that is shown.
    pub(super) fn lead(&self) -> &str {
        text(&self.0["page"]["lead"])
    }

    pub(super) fn setting(&self, key: &str) -> &str {
        text(&self.0["fields"][key]["in_force"])
    }

    pub(super) fn has_timeline(&self) -> bool {
        self.0["has_time"] == true
    }

    /// All that bears this name.
    pub(super) fn parts_named(&self, name: &str) -> Result<Vec<Part>> {
        let specs = serde_json::to_value(specs())?;
        let controls = items(&specs)
            .filter(|spec| spec["widget"]["kind"] != "none")
            .filter(|spec| self.0["fields"][text(&spec["name"])]["hidden"] == false)
            .map(|spec| match (text(&spec["place"]), text(&spec["widget"]["kind"])) {
                ("more", _) => (text(&spec["label"]), Part::Folded),
                (_, "switch") => (text(&spec["label"]), Part::Checkbox),
                _ => (text(&spec["label"]), Part::Plain),
            });
        let boxes = self
            .figures()
            .flat_map(|figure| items(&figure["legend"]))
            .filter(|entry| !entry["toggle"].is_null())
            .map(|entry| (text(&entry["label"]), Part::Checkbox));
        let figures =
            self.figures().flat_map(|figure| [&figure["title"], &figure["knob"]["label"]]);
        let rows = items(&self.card()["readouts"]).map(|row| &row["label"]);
        let heads = items(&self.card()["sheets"]).flat_map(|sheet| items(&sheet["heads"]));
        let columns = heads.flat_map(items).map(|head| &head[0]);
        let others = figures.chain(rows).chain(columns).map(text);
        let all = controls.chain(boxes).chain(others.chain([MORE]).map(|n| (n, Part::Plain)));
        // A label can go on with a formula or after a colon, which its name may leave out.
        let is_named = |label: &str| {
            label.split(['$', ':']).take(1).chain([label]).any(|label| bare(label) == bare(name))
        };
        Ok(all.filter(|(label, _)| is_named(label)).map(|(_, part)| part).collect())
    }

    /// The numbers in the table, and those that end a figure's title. A bound counts as its number.
    pub(super) fn numbers(&self) -> impl Iterator<Item = f64> {
        let rows = items(&self.card()["sheets"]).flat_map(|sheet| items(&sheet["rows"]));
        let cells = rows.flat_map(items).map(|cell| text(&cell["text"]));
        let readouts = items(&self.card()["readouts"]).map(|row| text(&row["value"]));
        let titles = self.figures().filter_map(|figure| text(&figure["title"]).rsplit(' ').next());
        cells.chain(readouts).chain(titles).filter_map(number)
    }

    fn figures(&self) -> impl Iterator<Item = &Value> {
        items(&self.0["page"]["panels"]).filter(|panel| panel["place"] == "stage")
    }

    /// Null if it is hidden.
    fn card(&self) -> &Value {
        let card = &self.0["page"]["card"];
        if card["is_hidden"] == true { &Value::Null } else { card }
    }
}

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

/// The letters and digits of a name, so that `Data u₀` is `Data $u_0$`.
fn bare(name: &str) -> String {
    name.chars().map(on_the_line).filter(|c| c.is_alphanumeric()).collect()
}

/// The plain form of a raised or lowered digit, or of a minus sign.
fn on_the_line(c: char) -> char {
    let place = |digits: &str| digits.chars().position(|digit| digit == c);
    match place("⁰¹²³⁴⁵⁶⁷⁸⁹").or(place("₀₁₂₃₄₅₆₇₈₉")) {
        Some(digit) => char::from(b'0' + digit as u8),
        None if "⁻−".contains(c) => '-',
        None => c,
    }
}

/// Reads `0.42`, `2.744 × 10⁻⁶` and `< 10⁻¹⁴`.
fn number(shown: &str) -> Option<f64> {
    let shown: String = shown.chars().filter(|c| !c.is_whitespace()).map(on_the_line).collect();
    shown.replace("<10-", "1e-").replace('<', "").replace("×10", "e").parse().ok()
}
