//! The measures of the present frame, each with its definition and its expected order.

use super::Live;
use crate::model::Measure;
use crate::page::{Card, Readout};

impl Live<'_> {
    pub(super) fn card(&self) -> Card {
        let is_shown =
            |measure: &Measure| !self.is_simple() || self.viewing.study.measures.contains(measure);
        let measures = Measure::all(self.problem.degree).filter(is_shown);
        Card {
            heads: vec!["Error", if self.is_simple() { "" } else { "Definition" }, "Now", "Order"],
            readouts: measures.filter_map(|measure| self.readout(measure)).collect(),
            footnote: if self.is_simple() { String::new() } else { self.footnote() },
            ..Card::default()
        }
    }

    fn readout(&self, measure: Measure) -> Option<Readout> {
        if measure == Measure::NONPHYSICAL && !self.problem.method.has_modes() {
            let (definition, dash) = ("needs a uniform mesh".into(), || "–".to_owned());
            return Some(Readout {
                label: measure.label(),
                definition,
                value: dash(),
                order: dash(),
                ..Readout::default()
            });
        }
        let (value, (definition, help)) = (measure.of(self.frame.errors())?, measure.definition());
        let order = match self.problem.theory.order(measure) {
            _ if !self.viewing.presentation.shows_predictions => "?".into(),
            None if measure == Measure::NONPHYSICAL && self.is_unstable() => "grows".into(),
            _ if self.is_unstable() => "–".into(),
            Some(order) => order.to_string(),
            None if measure == Measure::NONPHYSICAL => "dies".into(),
            None => "–".into(),
        };
        let rounding = self.run.rounding_in(measure, self.frame.state.time);
        let hidden = rounding.digits(value) == 0;
        Some(Readout {
            label: measure.label(),
            definition: if self.is_simple() { String::new() } else { definition },
            help,
            value: rounding.shown(value),
            hidden,
            order,
        })
    }

    /// Whether the run has blown up or is bound to. The theory's predictions then do not hold.
    pub(super) fn is_unstable(&self) -> bool {
        self.frame.state.blew_up || self.problem.theory.blow_up_time.is_some()
    }

    fn footnote(&self) -> String {
        let problem = self.problem;
        let (best, start) = (2 * problem.degree + 1, problem.theory.start_order);
        let orders = if !self.viewing.presentation.shows_predictions {
            "The orders are hidden.".into()
        } else if self.is_unstable() {
            "An unstable run has no orders.".into()
        } else if !problem.data.profile.is_smooth() {
            "Rough data has no such orders.".into()
        } else if let Some(order) = problem.order.filter(|&order| order < start) {
            format!("The stepper cuts the orders to {order}.")
        } else if start < best {
            format!("This projection cuts the orders to {start}.")
        } else if !problem.theory.is_proven {
            "An uneven mesh can lower the orders.".into()
        } else {
            "Orders in $h$ hold once settled.".into()
        };
        format!("$⟨·⟩$ is the domain average. {orders} In {} digits.", self.run.digits.count())
    }
}
