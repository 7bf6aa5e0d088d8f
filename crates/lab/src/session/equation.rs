//! The problem as it is typeset over the controls, and the choice of another equation.

use serde::Serialize;

use super::Session;
use crate::catalog::{Key, Offer};
use crate::equations::{Diffusion, Kind, Waves};
use crate::formula::{self, Expr};
use crate::notice::Level;
use crate::text::short;

/// The problem, for the head of the controls.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub(super) struct Statement {
    /// The name and the label of each equation on offer, and the name of the present one.
    offers: Vec<[&'static str; 2]>,
    chosen: &'static str,
    /// The equation, the initial condition and the boundary, as markup.
    lines: [String; 3],
}

impl Session {
    /// The equation on offer that the present one is of the kind of, however it was typed.
    pub(super) fn offer(&self) -> &'static Offer {
        match &self.settings.kind {
            Kind::Plane(_) => &Offer::IN_2D,
            Kind::Waves(_) => &Offer::WAVES,
            Kind::Diffusion(diffusion) if diffusion.is_heat_equation() => &Offer::HEAT,
            Kind::Diffusion(diffusion)
                if diffusion.law.pde.formulas.flux.degree_in('u') == Some(1) =>
            {
                &Offer::CONVECTION_DIFFUSION
            }
            Kind::Diffusion(_) => &Offer::VISCOUS_BURGERS,
            Kind::Law(law) if law.pde.varies() => {
                let (flux, speed) = (&law.pde.formulas.flux, &law.pde.formulas.speed);
                let is_burgers =
                    [0.3, 1.7].into_iter().all(|u: f64| (speed.at_both(0.0, u) - u).abs() < 1e-14);
                match flux.degree_in('u') {
                    Some(1) => &Offer::VARYING,
                    Some(2) if is_burgers && !flux.depends_on('x') => &Offer::BURGERS,
                    _ => &Offer::OWN,
                }
            }
            _ => &Offer::ADVECTION,
        }
    }

    pub(super) fn statement(&self) -> Statement {
        let (problem, text) =
            (&self.settings.problem, |key| &*self.settings.form.field(key).in_force);
        let parsed = |key| {
            formula::function_of(text(key), &['u', 'x', 'y', 't', 'a']).ok().map(|it| it.expr)
        };
        let markup = |key| parsed(key).map_or(String::new(), |it: Expr| it.markup());
        let (flux, speed) = (parsed(Key::Flux), format!(", with $a = {}$", markup(Key::WaveSpeed)));
        let has_source =
            self.settings.kind.law().is_some_and(|law| law.pde.formulas.source.is_some());
        let diffusion = self.settings.kind.diffusion();
        let source = match (diffusion, has_source) {
            (Some(_), true) => "ν u_{xx} + s",
            (Some(_), false) => "ν u_{xx}",
            (None, true) => "s",
            (None, false) => "0",
        };
        let ends =
            [problem.mesh.domain().left, problem.mesh.domain().right].map(|end| short(end, 4));
        let interval = format!("[{}, {}]", ends[0], ends[1]);
        let start =
            |waves: &Waves, i: usize| waves.data.fields[i].formula.clone().unguarded().markup();
        let lines = match (flux, self.settings.kind.waves()) {
            _ if problem.dimensions() > 1 => [
                format!(
                    "$u_t + a u_x + b u_y = 0$, with $a = {}$, $b = {}$",
                    markup(Key::WaveSpeed),
                    markup(Key::SpeedInY)
                ),
                format!("$u(x, y, 0) = {}$", markup(Key::InitialCondition)),
                format!("periodic on {interval}²"),
            ],
            (_, Some(waves)) => [
                format!("$P_t + a v_x = 0$, $v_t + a P_x = 0${speed}"),
                format!("$P(x, 0) = {}$, $v(x, 0) = {}$", start(waves, 0), start(waves, 1)),
                format!(
                    "{} on {interval}",
                    if waves.system.has_walls { "between walls" } else { "periodic" }
                ),
            ],
            (flux, None) => [
                match flux.filter(|_| text(Key::Flux) != Key::Flux.default_text()) {
                    _ if diffusion.is_some_and(Diffusion::is_heat_equation) => {
                        format!("$u_t = {source}$")
                    }
                    Some(flux) if flux.depends_on('a') => {
                        format!("$u_t + ({})_x = {source}${speed}", flux.markup())
                    }
                    Some(flux) => format!("$u_t + ({})_x = {source}$", flux.markup()),
                    None => format!("$u_t + a u_x = {source}${speed}"),
                },
                match self.settings.has_solution() {
                    true => format!("$u(x, t) = {}$", markup(Key::Solution)),
                    false => format!("$u(x, 0) = {}$", markup(Key::InitialCondition)),
                },
                match problem.initial.is_periodic {
                    true => format!("periodic on {interval}"),
                    false if diffusion.is_some() => format!("on {interval}, exact at both ends"),
                    false => format!("on {interval}, with the exact inflow"),
                },
            ],
        };
        Statement {
            offers: Offer::ALL.iter().map(|it| [it.name, it.label]).collect(),
            chosen: self.offer().name,
            lines,
        }
    }

    /// Opens the run of the equation with this name. The method stays, as far as that equation takes it.
    pub(super) fn choose_equation(&mut self, name: &str) {
        let Some(offer) = Offer::ALL.iter().find(|offer| offer.name == name) else { return };
        self.settings.form.clear_link_errors();
        let mut changes = Vec::from_iter(Offer::KEYS.map(|key| (key, offer.text(key))));
        changes.extend([(Key::Reach, "0"), (Key::Play, "1")]);
        let least = offer.least_cells().to_string();
        changes.extend(
            (self.settings.problem.cells() < offer.least_cells()).then_some((Key::Cells, &*least)),
        );
        self.set(&changes);
        self.cap_cells_in_2d();
        let is_refused = |key: &Key| {
            self.settings
                .form
                .field(*key)
                .notice
                .as_ref()
                .is_some_and(|notice| notice.level == Level::Error)
        };
        let refused = Key::OF_PROBLEM.into_iter().filter(is_refused);
        self.set(&Vec::from_iter(refused.map(|key| (key, key.default_text()))));
        if self.view().info.name != self.settings.viewing.view.name {
            // What stands in for a view that does not apply would show no run.
            self.set(&[(Key::View, Key::View.default_text()), (Key::Only, "all")]);
        }
    }
}
