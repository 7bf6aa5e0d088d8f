//! What a student sees of the lab: the controls by their names, and the numbers.

use serde_json::Value;

/// What the button that unfolds more controls may be called.
const MORE: [&str; 2] = ["More", "More settings"];

/// What a name on the screen belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Checkbox,
    /// Another control, a figure, or a row or a column of the table.
    Plain,
}

/// The lab's `Observation` of a link.
pub(crate) struct Screen(Value);

impl Screen {
    pub(crate) fn new(observation: Value) -> Self {
        Self(observation)
    }

    /// The link in its shortest form.
    pub(crate) fn link(&self) -> &str {
        text(&self.0["link"])
    }

    pub(crate) fn seconds(&self) -> f64 {
        self.0["seconds"].as_f64().unwrap_or(f64::INFINITY)
    }

    pub(crate) fn usual_figures(&self) -> &str {
        text(&self.0["usual_figures"])
    }

    /// Why the link is refused, if a value is or if a key is unknown.
    pub(crate) fn refusal(&self) -> Option<String> {
        let screen = &self.0["screen"];
        let is_unknown = |notice: &Value| screen["fields"][text(&notice["key"])].is_null();
        let notice =
            items(&screen["notices"]).find(|it| it["level"] == "error" || is_unknown(it))?;
        Some(format!("{}: {}", text(&notice["key"]), text(&notice["text"])))
    }

    /// A number of the report, and how many of its digits stand clear of rounding.
    pub(crate) fn number(&self, name: &str) -> Option<(f64, usize)> {
        let number = &self.0["numbers"][name];
        Some((number[0].as_f64()?, number[1].as_u64().map_or(usize::MAX, |count| count as usize)))
    }

    pub(crate) fn headline(&self) -> &str {
        text(&self.page()["headline"])
    }

    /// The name of the first figure that is shown.
    pub(crate) fn lead(&self) -> &str {
        text(&self.page()["lead"])
    }

    pub(crate) fn setting(&self, key: &str) -> &str {
        text(&self.0["screen"]["fields"][key]["in_force"])
    }

    pub(crate) fn has_timeline(&self) -> bool {
        self.0["screen"]["has_time"] == true
    }

    /// All that bears this name. A control that is folded away counts, for the page brings out
    /// those that a step names.
    pub(crate) fn parts_named(&self, name: &str) -> Vec<Part> {
        let controls = items(&self.0["specs"])
            .filter(|spec| spec["widget"]["kind"] != "none")
            .filter(|spec| self.0["screen"]["fields"][text(&spec["name"])]["hidden"] == false)
            .map(|spec| match text(&spec["widget"]["kind"]) {
                "switch" => (text(&spec["label"]), Part::Checkbox),
                _ => (text(&spec["label"]), Part::Plain),
            });
        let boxes = self
            .legends()
            .filter(|entry| !entry["toggle"].is_null())
            .map(|entry| (text(&entry["label"]), Part::Checkbox));
        let figures =
            self.figures().flat_map(|figure| [&figure["title"], &figure["knob"]["label"]]);
        let rows = items(&self.card()["readouts"]).map(|row| &row["label"]);
        let heads = items(&self.card()["sheets"]).flat_map(|sheet| items(&sheet["heads"]));
        let columns = heads.flat_map(items).map(|head| &head[0]);
        let others = figures.chain(rows).chain(columns).map(text);
        let all = controls.chain(boxes).chain(others.chain(MORE).map(|n| (n, Part::Plain)));
        // A label can go on with a formula or after a colon, which its name may leave out.
        let is_named = |label: &str| {
            label.split(['$', ':']).take(1).chain([label]).any(|label| bare(label) == bare(name))
        };
        all.filter(|(label, _)| is_named(label)).map(|(_, part)| part).collect()
    }

    /// The numbers in the table, and those that end a figure's title or an entry of its legend. A
    /// bound counts as its number.
    pub(crate) fn shown_numbers(&self) -> impl Iterator<Item = f64> {
        let rows = items(&self.card()["sheets"]).flat_map(|sheet| items(&sheet["rows"]));
        let cells = rows.flat_map(items).map(|cell| text(&cell["text"]));
        let readouts = items(&self.card()["readouts"]).map(|row| text(&row["value"]));
        let titles = self.figures().filter_map(|figure| text(&figure["title"]).rsplit(' ').next());
        let entries = self.legends().filter_map(|entry| text(&entry["label"]).rsplit('=').next());
        cells.chain(readouts).chain(titles).chain(entries).filter_map(number)
    }

    fn page(&self) -> &Value {
        &self.0["screen"]["page"]
    }

    fn legends(&self) -> impl Iterator<Item = &Value> {
        self.figures().flat_map(|figure| items(&figure["legend"]))
    }

    fn figures(&self) -> impl Iterator<Item = &Value> {
        items(&self.page()["panels"]).filter(|panel| panel["place"] == "stage")
    }

    /// Null if it is hidden.
    fn card(&self) -> &Value {
        let card = &self.page()["card"];
        if card["is_hidden"] == true { &Value::Null } else { card }
    }
}

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

/// The letters and digits of a name, in lower case, so that `degree p` is `Degree $p$`.
pub(crate) fn bare(name: &str) -> String {
    name.chars()
        .map(on_the_line)
        .filter(|c| c.is_alphanumeric())
        .flat_map(char::to_lowercase)
        .collect()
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
