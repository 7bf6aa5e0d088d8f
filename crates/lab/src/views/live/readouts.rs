//! The measures of the present frame, each with its definition and its expected order.

use super::Live;
use crate::measure::Measure;
use crate::page::{Card, Readout};

/// A measure as a formula, and in words.
fn definition(measure: Measure) -> (String, String) {
    let (formula, words) = match measure {
        Measure::Downwind => {
            ("$⟨|ε_j(1)|⟩$", "The average of |ε| at the downwind end of each cell.")
        }
        Measure::Radau => (
            "$⟨|ε_j|⟩$ at the roots of $R^−$",
            "The average of |ε| at the p+1 roots of R⁻ in each cell.",
        ),
        Measure::L2 => ("$⟨ε^2⟩^{1/2}$", "The root mean square of ε."),
        Measure::L1 => ("$⟨|ε|⟩$", "The average of |ε|."),
        Measure::Max => ("max $|ε|$", "The largest |ε| anywhere."),
        Measure::Nonphysical => {
            ("$L^2$ of those modes", "The root mean square of U’s non-physical part.")
        }
        Measure::Period => {
            ("$⟨∫|U(t + L/a) − U| dξ⟩$", "The change of U over the next lap of the wave.")
        }
        Measure::Moment(m) => {
            let words = format!("The average size of each cell’s moment against P_{m}.");
            return (format!("$⟨|∫ ε_j P_{{{m}}} dξ|⟩$"), words);
        }
    };
    (formula.into(), words.into())
}

impl Live<'_> {
    pub(super) fn card(&self) -> Card {
        let readouts =
            Measure::all(self.problem.degree).filter_map(|measure| self.readout(measure)).collect();
        Card {
            heads: vec!["Error", "Definition", "Now", "Order"],
            readouts,
            footnote: self.footnote(),
            ..Card::default()
        }
    }

    fn readout(&self, measure: Measure) -> Option<Readout> {
        if measure == Measure::Nonphysical && !self.problem.is_uniform {
            let (definition, dash) = ("needs a uniform mesh".into(), || "–".to_owned());
            return Some(Readout {
                label: measure.label(),
                definition,
                value: dash(),
                order: dash(),
                ..Readout::default()
            });
        }
        let (value, (definition, help)) = (self.frame.value(measure)?, definition(measure));
        let order = match self.problem.expected_order(measure) {
            _ if !self.viewing.staging.shows_predictions => "?".into(),
            None if measure == Measure::Nonphysical && self.is_unstable() => "grows".into(),
            _ if self.is_unstable() => "–".into(),
            Some(order) => order.to_string(),
            None if measure == Measure::Nonphysical => "dies".into(),
            None => "–".into(),
        };
        let hidden = self.rounding.digits(value) == 0;
        Some(Readout {
            label: measure.label(),
            definition,
            help,
            value: self.rounding.shown(value),
            hidden,
            order,
        })
    }

    /// Whether the run has blown up or is bound to. The theory's predictions then do not hold.
    pub(super) fn is_unstable(&self) -> bool {
        self.frame.state.blew_up || self.problem.doom.is_some()
    }

    fn footnote(&self) -> String {
        let problem = self.problem;
        let (best, start) =
            (2 * problem.degree + 1, problem.projection.downwind_order(problem.degree));
        let orders = if !self.viewing.staging.shows_predictions {
            "The orders are hidden.".into()
        } else if self.is_unstable() {
            "An unstable run has no orders.".into()
        } else if !problem.data.profile.is_smooth() {
            "Rough data has no such orders.".into()
        } else if let Some(order) = problem.order.filter(|&order| order < start) {
            format!("The stepper cuts the orders to {order}.")
        } else if start < best {
            format!("This projection cuts the orders to {start}.")
        } else if !problem.is_uniform {
            "An uneven mesh can lower the orders.".into()
        } else {
            "Orders in $h$ hold once settled.".into()
        };
        format!("$⟨·⟩$ is the domain average. {orders} In {} digits.", self.run.digits.count())
    }
}
