//! What an equation says of its own orders, where those of advection do not hold.

use super::measure::Measure;

/// Above this cell Péclet number, the gradient q does not show its orders.
pub(crate) const MAX_PECLET: f64 = 1.0;

#[derive(Default)]
pub(crate) struct Account {
    /// The measures that have an order, if nothing spoils it.
    pub(crate) orders: Vec<(Measure, usize)>,
    /// The order of the lead measure as a formula in p, unless it has none to settle at.
    pub(crate) rule: Option<&'static str>,
    /// The measures that a study shows unless the user picks others.
    pub(crate) usual: Vec<Measure>,
    /// Whether the value on a face is another than that at the downwind end of a cell.
    pub(crate) has_own_traces: bool,
    /// What has to be said with the orders: the name of the setting that it comes from, and a sentence of markup.
    pub(crate) caveat: Option<(&'static str, &'static str)>,
    /// The same in a few words, for the foot of a table.
    pub(crate) footnote: Option<&'static str>,
    pub(crate) diffusion: Option<Diffusive>,
}

/// The scales of a problem with viscosity.
#[derive(Clone, Copy)]
pub(crate) struct Diffusive {
    pub(crate) viscosity: f64,
    /// About the time in which the non-physical modes die.
    pub(crate) cell_time: f64,
    /// The cell Péclet number A h/ν.
    pub(crate) peclet: f64,
    /// Whether the method's penalty is too small, so that some modes grow at any time step.
    pub(crate) lacks_penalty: bool,
}
