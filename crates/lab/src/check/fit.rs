//! Finds the number in a cause, such as the flux's bias, that leaves the least difference.

use std::ops::RangeInclusive;

use super::case::{Case, Difference};
use super::causes::Changes;
use super::search::Trials;
use crate::catalog::Key;
use crate::text::{decimal, typable, typable_to};

const MAX_STEPS: usize = 14;

#[derive(Clone)]
pub(super) struct Parameter {
    pub(super) key: Key,
    /// The values to start from the best of.
    pub(super) seeds: Vec<f64>,
    pub(super) range: RangeInclusive<f64>,
    pub(super) scale: Scale,
}

/// How a parameter acts.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scale {
    /// It is the same on every mesh.
    Shared,
    /// Each mesh has its own.
    PerMesh,
    /// Each mesh may have its own, and the solution changes like this power of it.
    Power(usize),
}

/// A parameter's value, and the difference that is left with it.
struct Point {
    value: f64,
    left: Difference,
    size: f64,
}

impl Parameter {
    /// The best value for one file, with no more digits than the file decides. `changes` are made too.
    ///
    /// The method is Gauss and Newton's, with the slope from the last two trials.
    pub(super) async fn fit(
        &self,
        case: &Case,
        changes: &Changes,
        trials: &mut Trials<'_>,
    ) -> Option<f64> {
        let mut best: Option<Point> = None;
        for &seed in &self.seeds {
            let Some(point) = self.trial(seed, case, changes, trials).await else { continue };
            best = best.filter(|best| best.size <= 1.0001 * point.size).or(Some(point));
        }
        let mut best = best?;
        let (low, high) = (*self.range.start(), *self.range.end());
        let first_step =
            if let Scale::Power(_) = self.scale { 0.5 * best.value } else { 1e-4 * (high - low) };
        let mut next =
            best.value + if best.value + first_step < high { first_step } else { -first_step };
        let mut resolution = 0.0;
        for step in 0..MAX_STEPS {
            let Some(point) = self.trial(next, case, changes, trials).await else { break };
            let has_stalled = step > 1 && point.size > 0.9 * best.size;
            let other =
                if point.size < best.size { std::mem::replace(&mut best, point) } else { point };
            let blur = best.size.max(case.noise / 100.0);
            let Some((wanted, spread)) = self.secant_step(&best, &other, blur) else { break };
            (next, resolution) = (wanted.clamp(low, high), spread);
            if has_stalled || (next - best.value).abs() <= resolution / 10.0 {
                break;
            }
        }
        Some(shortest(best.value, resolution))
    }

    async fn trial(
        &self,
        value: f64,
        case: &Case,
        changes: &Changes,
        trials: &mut Trials<'_>,
    ) -> Option<Point> {
        let changes = [&changes[..], &[(self.key, typable(value, 17))]].concat();
        let left = trials.difference(case, &changes).await?;
        Some(Point { value, size: left.size(), left })
    }

    /// The value at which the line through two trials comes nearest to the file, and how far from it a
    /// value changes the solution by no more than `blur`.
    fn secant_step(&self, best: &Point, other: &Point, blur: f64) -> Option<(f64, f64)> {
        let power = if let Scale::Power(order) = self.scale { order as f64 } else { 1.0 };
        let [near, far] = [best, other].map(|point| libm::pow(point.value, power));
        let change =
            Difference(other.left.0.iter().zip(&best.left.0).map(|(a, b)| a - b).collect());
        let length = change.size();
        let along: f64 =
            change.0.iter().zip(&best.left.0).map(|(a, b)| a / length * (b / length)).sum();
        let wanted = near - along * (far - near);
        let value = |of: f64| if power == 1.0 { of } else { libm::pow(of.max(0.0), 1.0 / power) };
        let spread = value(near + blur / length * (far - near).abs()) - value(near);
        wanted.is_finite().then(|| (value(wanted), spread))
    }
}

/// The number with the fewest digits that lies within `resolution` of `value`.
fn shortest(value: f64, resolution: f64) -> f64 {
    let mut rounded = (1..17).filter_map(|digits| decimal(&typable(value, digits)));
    rounded.find(|short| (short - value).abs() <= resolution).unwrap_or(value)
}

/// A formula in h that has one value on each of these meshes, which go from coarse to fine.
pub(super) fn by_mesh(values: &[(&Case, f64)]) -> String {
    let mut text = String::new();
    for pair in values.windows(2).filter(|pair| pair[0].1 != pair[1].1) {
        let [coarse, fine] = [0, 1].map(|i| pair[i].0.settings.problem.h());
        let between = typable_to((coarse + fine) / 2.0, (coarse - fine) / 2.0);
        text += &format!("h>{between}?{}:", typable(pair[0].1, 17));
    }
    text + &values.last().map(|last| typable(last.1, 17)).unwrap_or_default()
}

/// The factor by which each of a file's columns is the lab's coefficients, by least squares.
pub(super) fn factors(case: &Case) -> Option<Vec<f64>> {
    let (own, lab) = (case.file.numbers.rounded(), &case.frames()[1].state.solution);
    let factor = |k: usize| {
        let pairs = || (0..own.cells()).map(|j| (own.cell(j)[k], lab.cell(j)[k]));
        let size = pairs().map(|pair| pair.1).fold(0.0, libm::hypot);
        let factor: f64 = pairs().map(|(own, lab)| own / size * (lab / size)).sum();
        let miss = pairs().map(|(own, lab)| own - factor * lab).fold(0.0, libm::hypot) / size;
        Some(shortest(factor, miss + 1e-15 * factor.abs())).filter(|it| it.is_normal())
    };
    let factors: Vec<f64> = (0..=own.degree()).map(factor).collect::<Option<_>>()?;
    // Factors this near 1 would only restate an error in the wave's height.
    factors.iter().any(|factor| (factor - 1.0).abs() > 0.02).then_some(factors)
}
