//! How a run gets from its start to a later time. This is chosen once, here. Other code asks the
//! method what it can do and what that costs, and does not look at the mesh for that.

use downwind_core::{Conservation, Law, Mesh, Real, RungeKutta, Stepper};

use super::seam::Seam;
use super::statement::Statement;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Method {
    /// The start is split into its Fourier modes, and each is moved to the wanted time at once. Any
    /// time then costs the same. On an uneven mesh the modes are too ill-conditioned a basis, and in the
    /// space P they are not products.
    Fourier,
    /// The solution is stepped by the fast kernel, with a Runge–Kutta method of this order.
    Steps { order: usize, dt: f64, unknowns: usize },
    /// The solution is stepped stage by stage. A step takes as long as so many of the kernel's updates.
    Stages { dt: f64, updates: usize },
}

/// How many times as long a stage of the plain operator takes as one of the kernel.
const PLAIN_STAGE: usize = 20;

impl Method {
    pub(super) fn choose(statement: &Statement) -> Self {
        let Statement { degree, mesh, flux, .. } = statement;
        let speed = statement.step_speed();
        let is_plain = statement.seam == Seam::Joined && !statement.is_law();
        if statement.has_modes() {
            return Self::Fourier;
        }
        let (order, dt) = match statement.order {
            Some(order) => (order, statement.dt()),
            None => {
                Self::exact_order_and_step(is_plain, mesh, *degree, speed * flux.damping().max(1.0))
            }
        };
        let (cells, modes) = (mesh.cells().len(), degree + 1);
        if is_plain {
            // In the plane a stage goes over each coefficient once for each direction.
            let in_plane = statement.plane.map(|plane| 2 * cells * plane.coefficients(*degree));
            return Self::Steps { order, dt, unknowns: cells * in_plane.unwrap_or(modes) };
        }
        let per_cell =
            if statement.is_law() { updates_of_law(statement) } else { PLAIN_STAGE * modes };
        Self::Stages { dt, updates: RungeKutta::<f64>::stages(order) * cells * per_cell }
    }

    /// An order and a step that leave no time error beyond rounding: for the kernel if the problem
    /// `is_plain`, and else for stages.
    pub(crate) fn exact_order_and_step<T: Real>(
        is_plain: bool,
        mesh: &Mesh<T>,
        degree: usize,
        speed: T,
    ) -> (usize, T) {
        let (order, dt) = Stepper::exact_order_and_step(mesh, degree, speed);
        // The stages grow as the square of the order, and their rounding faster, so a shorter step is better.
        if is_plain { (order, dt) } else { (order / 4 * 2 + 2, dt.half()) }
    }

    /// Whether it knows the solution's modes, and so its physical and non-physical parts.
    pub(crate) fn has_modes(self) -> bool {
        self == Self::Fourier
    }

    /// Whether a later time takes more work to reach.
    pub(crate) fn is_stepped(self) -> bool {
        self != Self::Fourier
    }

    /// How many steps it takes to reach `time`. The Fourier method takes none.
    pub(crate) fn steps_to(self, time: f64) -> f64 {
        match self {
            Self::Fourier => 0.0,
            Self::Steps { dt, .. } | Self::Stages { dt, .. } => time / dt,
        }
    }

    /// The time that this many updates reach, where each stage of a step updates each coefficient
    /// once. The Fourier method reaches any time.
    pub(crate) fn time_for(self, updates: f64) -> f64 {
        match self {
            Self::Fourier => f64::INFINITY,
            Self::Steps { order, dt, unknowns } => updates / (order * unknowns) as f64 * dt,
            Self::Stages { dt, updates: each } => updates / each as f64 * dt,
        }
    }
}

/// As how many of the kernel's updates one stage of a law counts on one cell.
fn updates_of_law(statement: &Statement) -> usize {
    let (formulas, modes) = (&statement.equation.formulas, statement.degree + 1);
    let cells = statement.mesh.cells().len();
    let points = Conservation::<f64>::quadrature_points(
        Law::<f64>::degree(&**formulas),
        statement.degree,
        cells,
    );
    let source =
        formulas.source.as_ref().map_or(0, |source| points * (modes + source.batch_cost()));
    let additions = (points + 2) * (2 * modes + formulas.flux.batch_cost())
        + 2 * formulas.speed.batch_cost()
        + source;
    let ends = if statement.data.is_periodic {
        0
    } else {
        40 * statement.data.cost * if statement.equation.varies() { 50 } else { 1 }
    };
    additions + 6 * modes + 10 + (200 + ends) / cells
}
