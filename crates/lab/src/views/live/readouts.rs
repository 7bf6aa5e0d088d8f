//! The measures of the present frame, each with its definition and its expected order.

use super::Live;
use crate::page::{Card, Readout};
use crate::text::scientific;

impl Live<'_> {
    pub(super) fn card(&self) -> Card {
        let heads = &["Error", "Definition", "Now", "Order"];
        Card { heads, readouts: self.readouts(), footnote: self.footnote(), ..Card::default() }
    }

    fn readouts(&self) -> Vec<Readout> {
        let (p, measures) = (self.problem.degree, &self.frame.measures);
        let readout = |label: &str, definition: &str, help: &str, value: f64, order| Readout {
            label: label.into(),
            definition: definition.into(),
            help: format!("The average over the domain of {help}."),
            value: self.trusted(value),
            hidden: self.digits(value) == 0,
            order: self.expected_order(order),
        };
        let at_roots = "|ε| at the p+1 roots of R⁻ in each cell";
        let mut readouts = vec![
            readout(
                "Downwind",
                "$⟨|ε_j(1)|⟩$",
                "|ε| at the downwind end of each cell",
                measures.downwind,
                2 * p + 1,
            ),
            readout("Radau", "$⟨|ε_j|⟩$ at the roots of $R^−$", at_roots, measures.radau, p + 2),
            readout("$L^2$", "$⟨ε^2⟩^{1/2}$", "ε², and then its square root", measures.l2, p + 1),
            readout("$L^1$", "$⟨|ε|⟩$", "|ε|", measures.l1, p + 1),
            Readout {
                help: "The largest |ε| anywhere.".into(),
                ..readout("Maximum", "max $|ε|$", "", measures.max, p + 1)
            },
        ];
        let nonphysical = |value| Readout {
            help: "The L² norm of the part of U that its non-physical modes carry.".into(),
            order: "dies".into(),
            ..readout("Non-physical", "$L^2$ of those modes", "", value, 0)
        };
        readouts.extend(self.frame.nonphysical.map(nonphysical));
        readouts.extend(measures.moments.iter().enumerate().map(|(m, &value)| {
            let definition = format!("$⟨|∫ ε_j P_{{{m}}} dξ|⟩$");
            let help = format!("each cell’s moment against the Legendre polynomial of degree {m}");
            readout(&format!("Moment {m}"), &definition, &help, value, 2 * p + 1 - m)
        }));
        readouts
    }

    /// The paper's order, as far as the start and the stepper allow it.
    fn expected_order(&self, best: usize) -> String {
        let problem = self.problem;
        if problem.data.profile.is_smooth() {
            best.min(problem.projection.downwind_order(problem.degree))
                .min(problem.order.unwrap_or(best))
                .to_string()
        } else {
            "–".into()
        }
    }

    fn footnote(&self) -> String {
        let problem = self.problem;
        let (best, start) =
            (2 * problem.degree + 1, problem.projection.downwind_order(problem.degree));
        let orders = if !problem.data.profile.is_smooth() {
            "Rough data has none of the paper’s orders.".into()
        } else if let Some(order) = problem.order.filter(|&order| order < start) {
            format!("The stepper cuts the orders to {order}; $2p+1$ is {best}.")
        } else if start < best {
            format!("This projection cuts the orders to {start}; $2p+1$ is {best}.")
        } else if !problem.is_uniform {
            "An uneven mesh can lower these orders.".into()
        } else {
            "Orders in $h$ are for smooth data, once settled.".into()
        };
        format!("$⟨·⟩$ is the domain average. {orders}")
    }

    /// How many significant digits of an error stand clear of rounding, up to four.
    pub(super) fn digits(&self, value: f64) -> usize {
        match self.rounding {
            0.0 => 4,
            rounding => (value.abs() / rounding).log10().clamp(0.0, 4.0) as usize,
        }
    }

    /// A power of ten above every error that has no such digit.
    pub(super) fn bound(&self) -> f64 {
        10f64.powf((11.0 * self.rounding).log10().ceil())
    }

    /// An error with those digits only, or a bound if it has none.
    pub(super) fn trusted(&self, value: f64) -> String {
        match self.digits(value) {
            0 => format!("< {}", scientific(self.bound(), 1).trim_start_matches("1 × ")),
            digits => scientific(value, digits),
        }
    }
}
