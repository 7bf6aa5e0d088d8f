//! What can be measured of files that no known cause explains: their orders, and where the difference lies.

use super::case::Case;
use crate::model::Measure;
use crate::study::order_between;
use crate::text::short;

/// A difference lies where this share of its square does.
const MOST: f64 = 0.9;

/// The order of some error from the coarsest of the `cases` to the finest, if there are two meshes.
fn order(cases: &[Case], error: impl Fn(&Case) -> Option<f64>) -> Option<f64> {
    let [first, last] =
        [&cases[0], &cases[cases.len() - 1]].map(|case| Some((case.cells(), error(case)?)));
    Some(order_between(first?, last?)).filter(|order| order.is_finite())
}

/// Whether the files converge to the solution, if there are two meshes to tell.
pub(super) fn converge(cases: &[Case]) -> Option<bool> {
    let error = |case: &Case| {
        // The measures of a system are of one field, and the distance is of all that the file has.
        let of_system = case.settings.kind.waves().map_or(0.0, |_| case.distance());
        Some(case.measure(Measure::L2).0.map_or(case.distance(), |error| error.max(of_system)))
    };
    // Across a jump the lab's own order is low, and a small error may have levelled off at the time step's.
    let last = &cases[cases.len() - 1];
    let is_small = error(last)? <= (3.0 * last.lab_error()).max(1e-4 * last.scale.size);
    Some(order(cases, error)? > 0.3 || is_small)
}

/// Says that the files solve another problem, if they are as smooth as a DG solution and yet differ in what the
/// equation keeps for all time.
pub(super) fn other_problem(cases: &[Case]) -> Option<&'static str> {
    let is_other = |case: &Case| {
        let ([own, lab], problem) = (case.frames(), &case.settings.problem);
        let jumps = |frame: &crate::model::Frame| {
            (1..case.cells()).map(|j| frame.state.solution.jump(j).abs()).fold(0.0, f64::max)
        };
        let is_smooth = problem.degree > 0
            && jumps(own)
                < 0.02
                    * problem.h()
                    * case.scale.slope.max(own.norm / problem.mesh.domain().length());
        let keeps_mass = problem.initial.is_periodic && !case.settings.has_solution();
        let slope = |frame: &crate::model::Frame| {
            frame.state.solution.slope(&problem.mesh).norm(&problem.mesh)
        };
        // Advection keeps the wave's shape. A wrong stepper can only change its height.
        let has_other_shape = problem.theory().is_modal
            && own.system.is_none()
            && ((slope(own) / own.norm) / (slope(lab) / lab.norm) - 1.0).abs() > 0.2;
        is_smooth
            && keeps_mass
            && ((own.mass - lab.mass).abs() > 0.005 * case.scale.size || has_other_shape)
    };
    (converge(cases) != Some(true) && is_other(&cases[cases.len() - 1]))
        .then_some("another initial condition or domain, since the solution is smooth but has another mean or shape")
}

/// The measurements as markup, with what to try next if the files `are_open`. The `cases` go from coarse to fine.
pub(super) fn of(cases: &[Case], are_open: bool, has_skipped: bool) -> String {
    let last = &cases[cases.len() - 1];
    let (problem, time) = (&last.settings.problem, last.settings.viewing.time);
    let squares = Vec::from_iter(last.difference.0.iter().map(|d| (d / last.distance()).powi(2)));
    let of_cell =
        |j: usize| squares.chunks(problem.degree + 1).skip(j).step_by(last.cells()).flatten().sum();
    let by_cell = Vec::from_iter((0..last.cells()).map(of_cell));
    let of_coefficient = |k: usize| squares.iter().skip(k).step_by(problem.degree + 1).sum::<f64>();
    let coefficient = match (0..=problem.degree).find(|&k| of_coefficient(k) > MOST) {
        Some(0) => ", in the cell averages".into(),
        Some(k) => format!(", in the coefficient $c_{{{k}}}$"),
        None => String::new(),
    };
    let stretch = stretch(&by_cell).map(|ends| ends.map(|j| problem.mesh.cells()[j]));
    let place = match stretch {
        Some([left, right]) => {
            format!("from $x$ = {} to {}", short(left.left, 3), short(right.right, 3))
        }
        None => "all over the domain".into(),
    };
    let falls = match order(cases, |case| Some(case.distance())) {
        None => String::new(),
        Some(..0.05) => " It does not fall as the mesh is refined.".into(),
        Some(order) => format!(" It has order {order:.1}."),
    };
    let [l2, lead] = [Measure::L2, problem.theory().lead]
        .map(|measure| order(cases, |case| case.measure(measure).0));
    let orders = l2.zip(lead).map_or(String::new(), |(l2, lead)| match problem.theory().lead {
        measure if measure == Measure::L2 => format!("The error has order {l2:.1} in $L^2$. "),
        measure => format!(
            "The errors have the orders {l2:.1} ($L^2$) and {lead:.1} ({}). ",
            measure.label()
        ),
    });
    let next = if time == 0.0 || !are_open {
        "Compare your final time, your initial condition and your domain with the settings."
    } else if is_behind_seam(last, &by_cell) {
        "The wave there has come through the periodic boundary, so look at the faces at the domain’s ends, and \
        at whether each stage joins them anew."
    } else {
        "Next, check a file at $t = 0$. If that is right, check one after a single step."
    };
    let skipped = if has_skipped {
        " Some causes take too long to try on this mesh, so add a coarser one."
    } else {
        ""
    };
    format!(
        "{orders}At $N = {}$ the difference from the lab’s solution is {}, and lies {place}{coefficient}.{falls} {next}{skipped}",
        last.cells(),
        short(last.distance(), 2)
    )
}

/// The first and the last cell of the shortest stretch that holds most of the difference, if that is under
/// half of the domain. It may run across the periodic boundary.
fn stretch(shares: &[f64]) -> Option<[usize; 2]> {
    let count = shares.len();
    let mut before = vec![0.0];
    for share in shares.iter().chain(shares) {
        before.push(before[before.len() - 1] + share);
    }
    let length = |first: usize| {
        before.partition_point(|&sum| sum < before[first] + MOST).saturating_sub(first).max(1)
    };
    let first = (0..count).min_by_key(|&first| length(first))?;
    (2 * length(first) < count).then(|| [first, (first + length(first) - 1) % count])
}

/// Whether nearly all of a difference lies in the part of the wave that has crossed the periodic boundary.
fn is_behind_seam(case: &Case, shares: &[f64]) -> bool {
    let problem = &case.settings.problem;
    let crossed = problem.speed() * case.settings.viewing.time / problem.mesh.domain().length();
    let reach = (crossed * shares.len() as f64) as usize + 2;
    let from_inflow = |j: usize| if problem.flux.is_leftward() { shares.len() - 1 - j } else { j };
    problem.theory().is_modal
        && problem.bands().is_none()
        && 4 * reach <= 3 * shares.len()
        && (0..reach).map(|j| shares[from_inflow(j)]).sum::<f64>() > 0.98
}
