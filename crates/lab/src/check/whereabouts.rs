//! Says where a difference lies that no known cause explains, and what to try next.

use super::case::Case;
use crate::study::order_between;
use crate::text::short;

/// A difference lies where this share of its square does.
const MOST: f64 = 0.9;

/// `cases` differ from the lab's solution, and go from coarse to fine.
pub(super) fn of(cases: &[&Case], has_skipped: bool) -> String {
    let (first, last) = (cases[0], cases[cases.len() - 1]);
    let (problem, time) = (&last.settings.problem, last.settings.viewing.time);
    let squares = Vec::from_iter(last.difference.0.iter().map(|d| (d / last.distance()).powi(2)));
    let by_cell = Vec::from_iter(squares.chunks(problem.degree + 1).map(|cell| cell.iter().sum()));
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
    let order =
        match order_between((first.cells(), first.distance()), (last.cells(), last.distance())) {
            _ if first.cells() == last.cells() => String::new(),
            ..0.05 => " It does not fall as the mesh is refined.".into(),
            order => format!(" It has order {order:.1}."),
        };
    let next = if time == 0.0 {
        "They differ at $t = 0$, so compare your initial condition and your domain with the settings."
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
        "At $N = {}$ it is {}, and lies {place}{coefficient}.{order} {next}{skipped}",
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
        && 4 * reach <= 3 * shares.len()
        && (0..reach).map(|j| shares[from_inflow(j)]).sum::<f64>() > 0.98
}
