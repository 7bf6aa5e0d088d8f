//! The measures of the present frame, each with its definition and its expected order.

use downwind_core::Norm;

use super::Live;
use crate::model::{Curves, Measure};
use crate::page::{Card, Readout};

impl<E> Live<'_, E> {
    pub(super) fn card(&self) -> Card {
        Card {
            heads: vec!["Error", if self.is_simple() { "" } else { "Definition" }, "Now", "Order"],
            readouts: self
                .measures()
                .into_iter()
                .filter_map(|measure| self.readout(measure))
                .collect(),
            advice: self.offer_of_solution().into_iter().collect(),
            footnote: if self.is_simple() { String::new() } else { self.footnote() },
            ..Card::default()
        }
    }

    /// The table's rows. What the user has ticked comes right after the main errors, where it is in sight.
    fn measures(&self) -> Vec<Measure> {
        let (listed, ticked) = (&self.viewing.study.measures, self.viewing.curves);
        let is_listed = |measure: &Measure| listed.contains(measure);
        let is_ticked =
            |measure: &Measure| measure.curves != Curves::NONE && ticked.has(measure.curves);
        let is_shown = |measure: &Measure| {
            let is_usual = if *measure == Measure::TRACE {
                // With the upwind flux it would repeat the downwind error.
                !self.problem.theory().trace_is_downwind()
                    && (!self.is_simple() || is_listed(&Measure::DOWNWIND))
            } else {
                let is_of_advection = measure.periods_ahead > 0.0 && self.problem.bands().is_some();
                !self.is_simple()
                    && !is_of_advection
                    && (measure.curves == Curves::NONE || is_ticked(measure))
            };
            // On a map the L¹ norm and the maximum are slow to find, and a default list has the period.
            let is_slow =
                self.frame.map().is_some() && [Measure::L1, Measure::MAX].contains(measure);
            match self.problem.has_measure(*measure) {
                true => is_usual && !is_slow || is_listed(measure),
                false => *measure != Measure::PERIOD && is_listed(measure),
            }
        };
        let mut measures = Vec::from_iter(Measure::all(self.problem.degree).filter(is_shown));
        let main = [
            Measure::TRACE,
            Measure::DOWNWIND,
            Measure::RADAU,
            Measure::L2,
            Measure::Q_TRACE,
            Measure::Q_RADAU,
            Measure::Q_L2,
        ];
        measures.sort_by_cached_key(|measure| {
            let place = main.iter().position(|other| other == measure).unwrap_or(main.len());
            place as i64 + i64::from(place == main.len() && measure.curves == Curves::NONE)
        });
        measures
    }

    fn readout(&self, measure: Measure) -> Option<Readout> {
        let (value, rounding) = self.run.measure(measure, self.frame);
        let dimensions = self.problem.dimensions();
        let Some(value) = value else {
            let (label, definition, dash) =
                (measure.label(), measure.limit(dimensions).into(), || "–".to_owned());
            let missing =
                Readout { label, definition, value: dash(), order: dash(), ..Readout::default() };
            let has_no_modes = measure == Measure::NONPHYSICAL
                && (!self.problem.theory().is_modal
                    || dimensions > 1
                    || self.frame.system.is_some());
            return (!measure.limit(dimensions).is_empty()
                && self.frame.has_exact
                && !has_no_modes)
                .then_some(missing);
        };
        let (definition, help) = measure.definition(self.problem.flux, dimensions);
        let order = match self.problem.expected_order(measure, self.frame.state.time) {
            _ if !self.viewing.presentation.shows_predictions => "?".into(),
            None if measure == Measure::NONPHYSICAL && self.is_unstable() => "grows".into(),
            _ if self.is_unstable()
                || self.findings.has_jump() && measure != Measure::NONPHYSICAL =>
            {
                "–".into()
            }
            Some(order) => order.to_string(),
            None if measure == Measure::NONPHYSICAL && self.problem.flux.is_central() => {
                "stays".into()
            }
            None if measure == Measure::NONPHYSICAL => "dies".into(),
            None => "–".into(),
        };
        let hidden = rounding.digits(value) == 0;
        Some(Readout {
            label: measure.label(),
            definition: if self.is_simple() { String::new() } else { definition },
            help,
            value: measure.shown(value, rounding),
            hidden,
            order,
        })
    }

    /// Whether the run has blown up, is bound to, or has outgrown its step. The theory's predictions then do not hold.
    pub(super) fn is_unstable(&self) -> bool {
        self.frame.state.blew_up
            || self.frame.state.outgrowth.is_some()
            || self.findings.swelling.is_some() && self.frame.size > 2.0 * self.initial.size
            || self.problem.theory().blow_up_time.is_some()
    }

    fn footnote(&self) -> String {
        if !self.frame.has_exact {
            return String::new();
        }
        let problem = self.problem;
        let (best, start) = (problem.theory().best_order, problem.theory().projection_order);
        let orders = if !self.viewing.presentation.shows_predictions {
            "The orders are hidden.".into()
        } else if self.is_unstable() {
            "An unstable run has no orders.".into()
        } else if let Some(footnote) = self.law_footnote() {
            footnote.into()
        } else if problem.theory().lacks_mixed_terms() && problem.initial.is_smooth {
            "In $P$ the Radau points have no higher order.".into()
        } else if problem.theory().still_direction.is_some() {
            "Across the wind nothing settles.".into()
        } else if problem.sampling.window.is_some() {
            "Orders hold where the window is smooth.".into()
        } else if !problem.initial.is_smooth || problem.has_late_jump(self.frame.state.time) {
            "A rough solution has no such orders.".into()
        } else if let Some(order) =
            problem.theory().stepper_order.filter(|&order| order < start.min(best))
        {
            format!("The stepper cuts the orders to {order}.")
        } else if !problem.flux.is_galerkin()
            && !problem.flux.is_central()
            && start >= best
            && problem.has_measure(Measure::DOWNWIND)
        {
            "With $η ≠ 1$ the highest order is $2p$.".into()
        } else if start < best {
            format!("This projection cuts the orders to {start}.")
        } else if problem.flux.is_central() {
            "With the central flux nothing settles.".into()
        } else if !problem.layout.is_uniform() {
            "An uneven mesh can lower the orders.".into()
        } else {
            "Orders in $h$ hold once settled.".into()
        };
        let norm = match problem.sampling.norm {
            Norm::Rms => "$⟨·⟩$ is the domain average, or of $|·|$ at points the root mean square.",
            Norm::Max => "$⟨·⟩$ is the domain average, or of $|·|$ at points the maximum.",
            _ => "$⟨·⟩$ is the domain average.",
        };
        let norm = norm.replace(
            "domain",
            if problem.sampling.window.is_some() { "window’s" } else { "domain" },
        );
        format!("{norm} {orders} In {} digits.", self.run.digits.count())
    }
}
