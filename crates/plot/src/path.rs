//! Paths in pixels: cleaning them, thinning them, and the outlines of marks.

use std::f64::consts::TAU;

use crate::figure::Point;
use crate::style::Marker;

/// Points are held within this many pixels of the origin. Far off the figure that is as good as
/// infinity, and rasterisers lose accuracy or time on more.
const REACH: f64 = 3e4;

/// Splits a path where it has no value, and pulls in the points that are far away.
pub(crate) fn clean(path: impl Iterator<Item = Point>) -> Vec<Vec<Point>> {
    let near: Vec<Point> =
        path.map(|(x, y)| (x.clamp(-REACH, REACH), y.clamp(-REACH, REACH))).collect();
    let runs = near.split(|(x, y)| x.is_nan() || y.is_nan());
    runs.filter(|run| !run.is_empty()).map(<[Point]>::to_vec).collect()
}

/// Of each run of points in one column of pixels, keeps the ends, the lowest and the highest.
/// The line looks the same and loses no peak (M4; Jugel and others 2014).
pub(crate) fn thin(path: &[Point]) -> Vec<Point> {
    let mut kept = Vec::with_capacity(path.len());
    for run in path.chunk_by(|a, b| a.0.floor() == b.0.floor()) {
        if run.len() <= 4 {
            kept.extend(run);
            continue;
        }
        let height = |a: &usize, b: &usize| run[*a].1.total_cmp(&run[*b].1);
        let (low, high) = ((0..run.len()).min_by(height), (0..run.len()).max_by(height));
        let is_kept = |i: usize| [Some(0), low, high, Some(run.len() - 1)].contains(&Some(i));
        kept.extend((0..run.len()).filter(|&i| is_kept(i)).map(|i| run[i]));
    }
    kept
}

/// Drops the points that lie within a tenth of a pixel of the line without them.
///
/// From the last point kept, each point leaves a wedge of directions that pass close to it. The
/// line goes on for as long as the wedges overlap (Zhao and Saalfeld 1997).
pub(crate) fn simplify(path: &[Point]) -> Vec<Point> {
    const TOLERANCE: f64 = 0.1;
    let mut kept = Vec::with_capacity(path.len());
    let mut rest = path;
    while let [anchor, next, ..] = rest {
        kept.push(*anchor);
        // Coordinates along and across the first segment, so that a direction is a slope.
        let (dx, dy) = (next.0 - anchor.0, next.1 - anchor.1);
        let length = (dx * dx + dy * dy).sqrt();
        let (mut low, mut high, mut reached) = (-TOLERANCE / length, TOLERANCE / length, length);
        let fits = |point: &&Point| {
            let (x, y) = (point.0 - anchor.0, point.1 - anchor.1);
            let (along, across) = ((x * dx + y * dy) / length, (y * dx - x * dy) / length);
            let fits = along >= reached && (low..=high).contains(&(across / along));
            low = low.max((across - TOLERANCE) / along);
            high = high.min((across + TOLERANCE) / along);
            reached = along;
            fits
        };
        rest = &rest[1 + rest[2..].iter().take_while(fits).count()..];
    }
    kept.extend(rest);
    kept
}

/// The closed outline of a mark around the origin. The shapes look alike in weight.
pub(crate) fn outline(marker: Marker, radius: f64) -> Vec<Point> {
    let (corners, size, turn) = match marker {
        Marker::Circle => (14, 1.0, 0.0),
        Marker::Diamond => (4, 1.4, 0.0),
        Marker::Square => (4, 1.25, 0.5),
        Marker::Triangle => (3, 1.5, 0.25),
        Marker::Nabla => (3, 1.5, 0.75),
        Marker::Cross => return cross(radius),
    };
    let corner = |i: i32| {
        let (sin, cos) = libm::sincos(TAU * (f64::from(i) + turn) / f64::from(corners));
        (size * radius * cos, size * radius * sin)
    };
    (0..=corners).map(corner).collect()
}

fn cross(radius: f64) -> Vec<Point> {
    let arm = [(0.45, 0.0), (1.35, 0.9), (0.9, 1.35)].map(|(x, y)| (x * radius, y * radius));
    let turned = |(x, y): Point, turns: usize| [(x, y), (-y, x), (-x, -y), (y, -x)][turns];
    (0..4).flat_map(|turns| arm.map(|corner| turned(corner, turns))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn thinning_loses_no_peak() {
        let height = |i: i32| f64::from(i32::from(i == 4321) - i32::from(i == 777));
        let path: Vec<Point> = (0..10_000).map(|i| (f64::from(i) / 1000.0, height(i))).collect();
        let kept = thin(&path);
        assert!(kept.len() <= 40 && kept.contains(&path[4321]) && kept.contains(&path[777]));
    }

    #[test]
    fn a_simplified_curve_stays_within_a_tenth_of_a_pixel() {
        let curve: Vec<Point> =
            (0..2000).map(|i| f64::from(i) / 4.0).map(|x| (x, 9.0 * (x / 30.0).sin())).collect();
        let kept = simplify(&curve);
        assert!(kept.len() < 60 && kept.last() == curve.last());
        for &(x, y) in &curve[1..] {
            let next = kept.partition_point(|point| point.0 < x);
            let (a, b) = (kept[next - 1], kept[next]);
            assert!((a.1 + (b.1 - a.1) * (x - a.0) / (b.0 - a.0) - y).abs() < 0.11);
        }
    }

    #[test]
    fn a_missing_value_breaks_the_line_and_an_infinite_one_leaves_the_figure() {
        let path = [(0.0, 1.0), (1.0, f64::NAN), (2.0, f64::INFINITY), (3.0, 1.0)];
        assert_eq!(clean(path.into_iter()), [vec![(0.0, 1.0)], vec![(2.0, REACH), (3.0, 1.0)]]);
    }
}
