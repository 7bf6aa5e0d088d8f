//! The regions where a function of two variables is above a level, by marching squares.

use crate::axis::Axis;
use crate::figure::Point;

/// A function sampled on a square grid that reaches a little beyond two axes.
#[derive(Clone, Debug)]
pub struct Field {
    xs: Vec<f64>,
    ys: Vec<f64>,
    /// Row by row.
    values: Vec<f64>,
}

/// The edge between two neighbouring points of the grid, by their indices.
type Edge = (usize, usize);

impl Field {
    /// Samples `f` with this many intervals along each axis. Both `y` and `f` are symmetric about 0.
    pub fn mirrored(x: &Axis, y: &Axis, intervals: usize, f: impl Fn(f64, f64) -> f64) -> Self {
        let along = |axis: &Axis| -> Vec<f64> {
            (0..=intervals + 4).map(|i| axis.value((i as f64 - 2.0) / intervals as f64)).collect()
        };
        let (xs, ys, last) = (along(x), along(y), intervals + 4);
        // The rim counts as low, so that every contour closes, out of sight.
        let value = |i: usize, j: usize| match f(xs[i], ys[j]) {
            value if value.is_nan() || i.is_multiple_of(last) || j.is_multiple_of(last) => -1e300,
            value => value.clamp(-1e300, 1e300),
        };
        let mut values: Vec<f64> =
            (0..=last / 2).flat_map(|j| (0..=last).map(move |i| value(i, j))).collect();
        for j in (0..last.div_ceil(2)).rev() {
            values.extend_from_within(j * (last + 1)..(j + 1) * (last + 1));
        }
        Self { xs, ys, values }
    }

    /// Closed outlines of where the function is above `level`. Those of holes wind the other way.
    pub fn above(&self, level: f64) -> Vec<Vec<Point>> {
        let side = self.xs.len();
        let slot = |(a, b): Edge| 2 * a.min(b) + usize::from(a.abs_diff(b) > 1);
        let is_above = |point: usize| self.values[point] > level;
        // Within each square, the outline runs from an edge that goes down to the next that goes up.
        let mut next: Vec<Option<Edge>> = vec![None; 2 * self.values.len()];
        for corner in (0..side * (side - 1)).filter(|corner| corner % side != side - 1) {
            let corners = [corner, corner + 1, corner + side + 1, corner + side];
            let edge = |k: usize| (corners[k % 4], corners[(k + 1) % 4]);
            for k in (0..4).filter(|&k| is_above(edge(k).0) && !is_above(edge(k).1)) {
                next[slot(edge(k))] = (k + 1..k + 4).map(edge).find(|edge| is_above(edge.1));
            }
        }
        let mut outlines = Vec::new();
        for start in 0..2 * self.values.len() {
            let (mut at, mut outline) = (start, Vec::new());
            while let Some(edge) = next[at].take() {
                outline.push(self.crossing(edge, level));
                at = slot(edge);
            }
            if let Some(&first) = outline.first() {
                outline.push(first);
                outlines.push(outline);
            }
        }
        outlines
    }

    fn crossing(&self, (a, b): Edge, level: f64) -> Point {
        let place = |point: usize| (self.xs[point % self.xs.len()], self.ys[point / self.xs.len()]);
        let share = (level - self.values[a]) / (self.values[b] - self.values[a]);
        let (from, to) = (place(a), place(b));
        (from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ring_has_its_area_and_a_hole() {
        let axis = Axis::linear(-3.0, 3.0);
        let outlines =
            Field::mirrored(&axis, &axis, 90, |x, y| -(x.hypot(y) - 1.5).abs()).above(-0.5);
        let edges = outlines.iter().flat_map(|outline| outline.windows(2));
        let area: f64 = edges.map(|e| (e[0].0 * e[1].1 - e[1].0 * e[0].1) / 2.0).sum();
        assert_eq!(outlines.len(), 2);
        assert!((area.abs() / (3.0 * std::f64::consts::PI) - 1.0).abs() < 1e-3);
    }
}
