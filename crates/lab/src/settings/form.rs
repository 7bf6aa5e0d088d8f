//! The text of every setting: what was typed, and what is in force.
//!
//! The two differ while the typed text is refused. It is kept all the same, and is read again
//! whenever a setting that it depends on changes.

use super::plus;
use crate::catalog::{Catalog, Key, NamedScheme};
use crate::link;
use crate::notice::Notice;
use crate::text::quoted;

/// A text that was understood.
pub(super) struct Parsed<T> {
    pub(super) value: T,
    /// The text for the link, if that is not the typed one.
    pub(super) text: Option<String>,
    /// How the text was understood, shown under the control.
    pub(super) reading: String,
    pub(super) warning: Option<String>,
}

impl<T> Parsed<T> {
    pub(super) fn new(value: T) -> Self {
        Self { value, text: None, reading: String::new(), warning: None }
    }

    pub(super) fn with_link_text(self, text: impl ToString) -> Self {
        Self { text: Some(text.to_string()), ..self }
    }

    /// With a word on how the text was understood.
    pub(super) fn with_reading(self, reading: String) -> Self {
        Self { reading, ..self }
    }

    /// With one more warning, if there is one.
    pub(super) fn warning(self, warning: Option<String>) -> Self {
        let warning = self.warning.into_iter().chain(warning).reduce(|a, b| format!("{a} {b}"));
        Self { warning, ..self }
    }

    /// With another value, and all that was said of this one.
    pub(super) fn with<U>(self, value: U) -> Parsed<U> {
        Parsed { value, text: self.text, reading: self.reading, warning: self.warning }
    }
}

/// A value, or the cause of its refusal.
pub(super) type ParseResult<T> = Result<Parsed<T>, String>;

#[derive(Clone, Debug)]
pub(crate) struct Field {
    pub(crate) typed: String,
    /// The last good text.
    pub(crate) in_force: String,
    pub(crate) reading: String,
    pub(crate) notice: Option<Notice>,
}

#[derive(Clone, Debug)]
pub(crate) struct Form {
    pub(crate) catalog: &'static Catalog,
    /// One for each [`Key`], in its order.
    fields: Vec<Field>,
    /// The keys that the opened link names, whatever their values.
    pub(super) given: Vec<Key>,
    /// About the link that was opened, not about one value.
    link_notices: Vec<Notice>,
}

/// A change, with those that it brings along: a scheme sets three settings.
fn expanded(key: Key, text: &str) -> impl Iterator<Item = (Key, &str)> {
    let scheme = NamedScheme::named(text).filter(|_| key == Key::Scheme);
    [(key, text)]
        .into_iter()
        .chain(scheme.into_iter().flat_map(NamedScheme::settings).map(|it| it as (Key, &str)))
}

impl Form {
    pub(crate) fn open(text: &str, catalog: &'static Catalog) -> Self {
        let field = |default: &str| Field {
            typed: default.into(),
            in_force: default.into(),
            reading: String::new(),
            notice: None,
        };
        let fields = catalog.specs.iter().map(|spec| field(spec.default)).collect();
        let mut form = Self { catalog, fields, given: Vec::new(), link_notices: Vec::new() };
        let mut pairs = link::read(text).unwrap_or_else(|cause| {
            form.link_notices.push(Notice::error("link", cause));
            Vec::new()
        });
        // A scheme comes first, so that the link's own settings prevail over those that it sets.
        pairs.sort_by_cached_key(|pair| i64::from(pair.key != Key::Scheme.name()));
        if pairs.iter().any(|pair| pair.key == Key::Time.name()) {
            form.fields[Key::Play as usize] = field("0");
        }
        // A lesson's name alone opens that lesson. A link that the lab wrote has `v`, and may keep the
        // place of a lesson while it shows the Live view.
        let place = [Key::Lesson, Key::Step, Key::Markdown, Key::Projector, Key::Embed];
        if pairs.iter().any(|pair| pair.key == Key::Lesson.name())
            && pairs.iter().all(|pair| place.iter().any(|key| pair.key == key.name()))
        {
            form.fields[Key::View as usize] = field(crate::catalog::LESSONS);
        }
        for (i, pair) in pairs.iter().enumerate() {
            let (name, value) = (&pair.key, &pair.value);
            let later = pairs[i + 1..].iter().rfind(|other| other.key == *name);
            let remark = match (Key::named(name), later.map(|other| &other.value)) {
                (None, None) => Some(format!("{} is not a setting, and is ignored.", quoted(name))),
                (Some(_), Some(last)) if last != value => Some(format!(
                    "It is given twice: {} gives way to {}.",
                    quoted(value),
                    quoted(last)
                )),
                (Some(key), None) => {
                    let (text, remark) = plus::disambiguate(key, pair);
                    form.set(key, text);
                    form.given.push(key);
                    remark
                }
                _ => None,
            };
            form.link_notices.extend(remark.map(|remark| Notice::warning(name, remark)));
        }
        form
    }

    pub(crate) fn field(&self, key: Key) -> &Field {
        &self.fields[key as usize]
    }

    pub(crate) fn set(&mut self, key: Key, text: &str) {
        for (key, text) in expanded(key, text) {
            self.fields[key as usize].typed = text.trim().into();
        }
    }

    /// Forgets what was wrong with the opened link and has no control to mend it with.
    pub(crate) fn clear_link_errors(&mut self) {
        self.link_notices.clear();
        self.given.clear();
        for spec in self.catalog.specs.iter().filter(|spec| spec.place.is_empty()) {
            let field = &mut self.fields[spec.key as usize];
            field.typed.clone_from(&field.in_force);
        }
    }

    /// The value of the typed text; if that is refused, of the last good text or the default.
    pub(super) fn read<T>(&mut self, key: Key, mut parse: impl FnMut(&str) -> ParseResult<T>) -> T {
        let mut value = None;
        self.parse_with_fallback(key, &mut |text| {
            let Parsed { value: read, text, reading, warning } = parse(text)?;
            value = Some(read);
            Ok(Parsed { value: (), text, reading, warning })
        });
        value.expect("a default is good whatever the other settings are")
    }

    /// All of `read` that does not depend on the value's type, so that it is compiled once.
    fn parse_with_fallback(&mut self, key: Key, parse: &mut dyn FnMut(&str) -> ParseResult<()>) {
        let (spec, field) = (&self.catalog.specs[key as usize], &mut self.fields[key as usize]);
        field.notice = None;
        for text in [field.typed.clone(), field.in_force.clone(), spec.default.into()] {
            match parse(&text) {
                Ok(read) => {
                    field.in_force = read.text.unwrap_or(text);
                    field.reading = read.reading;
                    let warning = read.warning.map(|text| Notice::warning(spec.name, text));
                    field.notice = field.notice.take().or(warning);
                    return;
                }
                Err(cause) => {
                    let text = format!("{cause} Allowed for {}: {}.", spec.name, spec.allowed);
                    field.notice.get_or_insert(Notice::error(spec.name, text));
                }
            }
        }
    }

    pub(crate) fn notices(&self) -> impl Iterator<Item = &Notice> {
        self.link_notices.iter().chain(self.fields.iter().filter_map(|field| field.notice.as_ref()))
    }

    /// Each key's name, with the text in force.
    pub(crate) fn texts(&self) -> impl Iterator<Item = (&'static str, &str)> {
        self.catalog
            .specs
            .iter()
            .zip(&self.fields)
            .map(|(spec, field)| (spec.name, field.in_force.as_str()))
    }

    /// The link to the Live view of the same problem, but for `changes`.
    pub(crate) fn variant(&self, changes: &[(Key, &str)]) -> String {
        let changes = Vec::from_iter(changes.iter().flat_map(|&(key, text)| expanded(key, text)));
        link::write(self.catalog.specs.iter().filter(|spec| spec.key != Key::Scheme).filter_map(
            |spec| {
                let is_kept = Key::OF_PROBLEM.contains(&spec.key)
                    || matches!(spec.key, Key::Version | Key::Digits);
                let changed =
                    changes.iter().rfind(|change| change.0 == spec.key).map(|change| change.1);
                let text = changed.or(is_kept.then_some(self.field(spec.key).in_force.as_str()))?;
                (text != spec.default || matches!(spec.key, Key::Version | Key::Time))
                    .then_some((spec.name, text))
            },
        ))
    }

    /// The version, and those of the `wanted` keys that differ from their defaults.
    pub(crate) fn link(&self, playing: bool, wanted: impl Fn(Key) -> bool) -> String {
        let is_written = |key: Key| wanted(key) && self.field(key).in_force != key.default_text();
        link::write(self.catalog.specs.iter().zip(self.texts()).filter_map(|(spec, pair)| {
            match spec.key {
                Key::Version => Some(pair),
                Key::Scheme => None,
                // A link plays unless it has a time.
                Key::Play => (playing == is_written(Key::Time))
                    .then_some((spec.name, if playing { "1" } else { "0" })),
                key => is_written(key).then_some(pair),
            }
        }))
    }
}
