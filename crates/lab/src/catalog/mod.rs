//! What there is to choose from: the settings, and the views as plain data.

mod choices;
mod equations;
mod key;
mod schemes;
mod spec;
mod table;

use choices::option;
pub(crate) use equations::Offer;
pub(crate) use key::Key;
pub(crate) use schemes::NamedScheme;
pub use spec::Spec;
use spec::{Choice, Widget};

use crate::model::{InitialProjection, MAX_DEGREE, Measure, PROJECTIONS};
use crate::text::{alternatives, enumeration};

/// The value of `view` that shows a lesson's text beside another view.
pub(crate) const LESSONS: &str = "lessons";

/// All that the settings have to know of a view.
#[derive(Debug)]
pub(crate) struct ViewInfo {
    /// Its name in a link, and on its tab.
    pub(crate) name: &'static str,
    pub(crate) label: &'static str,
    /// The names of its figures and its card, the most telling first.
    pub(crate) parts: &'static [&'static str],
    /// The names of further figures, which are shown only if `only` asks for them.
    pub(crate) extras: &'static [&'static str],
    /// The settings that have no bearing on it.
    pub(crate) hides: &'static [Key],
    /// Whether it follows the errors in time. Its timeline then covers the transient, and it takes
    /// 32 digits where the errors need them.
    pub(crate) shows_transient: bool,
    /// Whether it is a convergence study, which gets advice.
    pub(crate) is_study: bool,
    /// Whether it checks the user's files.
    pub(crate) is_check: bool,
}

impl ViewInfo {
    /// The default view, as far as a run with no pictures needs it. Other views start from this.
    pub(crate) const ONE_RUN: Self = Self {
        name: "live",
        label: "Live",
        parts: &[],
        extras: &[],
        hides: &[Key::Refine, Key::Meshes, Key::At, Key::Compare, Key::Tolerance, Key::Orders],
        shows_transient: true,
        is_study: false,
        is_check: false,
    };

    /// Whether it shows the measures of the error for the link's own settings.
    pub(crate) fn measures_errors(&self) -> bool {
        self.shows_transient || self.is_study || self.is_check
    }

    /// Whether it has a timeline.
    pub(crate) fn has_time(&self) -> bool {
        !self.hides.contains(&Key::Play)
    }
}

/// The table of settings, completed with the views, the initial projections and the measures that there are.
#[derive(Debug)]
pub(crate) struct Catalog {
    pub(crate) views: Vec<&'static ViewInfo>,
    /// One for each [`Key`], in its order.
    pub(crate) specs: Vec<Spec>,
}

impl Catalog {
    /// A catalog is made once and kept for good, so the texts that it puts together are leaked.
    pub(crate) fn new(views: Vec<&'static ViewInfo>) -> Self {
        let beside: Vec<Choice> = views.iter().map(|view| option(view.name, view.label)).collect();
        let tabs = [&beside[..], &[option(LESSONS, "Lessons")]].concat();
        let stop = |projection: &InitialProjection| option(projection.names[0], projection.label);

        let mut specs = table::SPECS.to_vec();
        let lists = [
            (Key::View, tabs),
            (Key::Beside, beside),
            (Key::Scheme, NamedScheme::ALL.iter().map(|it| option(it.name, it.label)).collect()),
            (Key::Projection, PROJECTIONS.iter().map(stop).collect()),
        ];
        for (key, choices) in lists {
            let spec = &mut specs[key as usize];
            spec.allowed =
                alternatives(&Vec::from_iter(choices.iter().map(|choice| choice.text))).leak();
            if let Widget::Tabs { options }
            | Widget::Menu { options }
            | Widget::Dial { stops: options, .. } = &mut spec.widget
            {
                *options = choices.leak();
            }
        }
        let measures = enumeration(Measure::names(MAX_DEGREE));
        specs[Key::Measures as usize].allowed = format!("a list from {measures}").leak();
        Self { views, specs }
    }
}
