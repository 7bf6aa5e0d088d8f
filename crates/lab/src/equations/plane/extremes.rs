//! Checks that initial data in 2D has a finite value everywhere, and finds its range.

use downwind_core::{Domain, Tiling};

use crate::formula::{Expr, Scalar};
use crate::text::typable_to;

/// At most so many places are searched for a pole.
const MAX_SUSPECTS: usize = 32;

/// A point for a message.
pub(super) fn point(place: [f64; 2], domain: Domain<f64>) -> String {
    let [x, y] = place.map(|it| typable_to(it, domain.length() * 1e-4).replace('-', "−"));
    format!("(x, y) = ({x}, {y})")
}

/// The formula on a grid. A lone 0/0, as in sin(r)/r, takes the value beside it.
pub(super) fn values<T: Scalar>(formula: &Expr, domain: Domain<T>, xs: &[T], ys: &[T]) -> Vec<T> {
    let mut values = formula.on_grid(xs, ys);
    for (at, value) in values.iter_mut().enumerate().filter(|it| it.1.to_f64().is_nan()) {
        *value = beside(formula, domain, [xs[at % xs.len()], ys[at / xs.len()]]);
    }
    values
}

/// The same at one point.
pub(super) fn value(formula: &Expr, domain: Domain<f64>, [x, y]: [f64; 2]) -> f64 {
    let value = formula.at_both(x, y);
    if value.is_nan() { beside(formula, domain, [x, y]) } else { value }
}

fn beside<T: Scalar>(formula: &Expr, domain: Domain<T>, [x, y]: [T; 2]) -> T {
    let inward = |x: T, gap: T| if x + x < domain.left + domain.right { x + gap } else { x - gap };
    formula.at_both(inward(x, domain.slack()), inward(y, domain.slack() + domain.slack()))
}

/// The values of a formula that have been seen. Each error is a sentence for the user.
pub(super) struct Extremes<'a> {
    formula: &'a Expr,
    domain: Domain<f64>,
    /// The least and the greatest value.
    pub(super) range: (f64, f64),
    /// The point at which the size is greatest.
    pub(super) summit: [f64; 2],
}

impl<'a> Extremes<'a> {
    /// Looks at a grid over the whole square, and closes in on its largest value.
    pub(super) fn of(formula: &'a Expr, domain: Domain<f64>) -> Result<Self, String> {
        let (middle, reach) = ([domain.left + domain.length() / 2.0; 2], domain.length() / 2.0);
        let range = (f64::INFINITY, f64::NEG_INFINITY);
        let mut extremes = Self { formula, domain, range, summit: middle };
        extremes.summit = extremes.climb(middle, reach, 48, 0.0)?;
        Ok(extremes)
    }

    pub(super) fn size(&self) -> f64 {
        self.range.1.max(-self.range.0)
    }

    /// Looks at the spots, the bumps and the possible poles that a tiling has found between the grid's points.
    pub(super) fn follow(&mut self, tiling: &Tiling) -> Result<(), String> {
        let (formula, domain) = (self.formula, self.domain);
        for (centre, side) in tiling.possible_poles().take(MAX_SUSPECTS) {
            let near = |place: [f64; 2], distance: f64| {
                let [x, y] = place.map(|it| {
                    if it + distance < domain.right { it + distance } else { it - distance }
                });
                value(formula, domain, [x, y])
            };
            // The search runs on a copy, since rounding can make any value of a 0/0 right beside it.
            let (level, mut search) = (near(centre, 64.0 * side), Self { ..*self });
            let top = search.climb(centre, side, 4, level)?;
            // Toward a pole, even a logarithmic one, each step of a thousandth gains about as much as the last.
            let [far, close, closest] =
                [1e3, 1.0, 1e-3].map(|it| near(top, it * 1e6 * domain.slack()));
            let (gain, next) = (close - far, closest - close);
            if next / gain > 0.9 && next.abs() > 1e-12 * self.size() {
                return Err(format!("It is unbounded near {}.", point(top, domain)));
            }
        }
        for landmark in tiling.landmarks() {
            let (size, here) = (self.size(), value(formula, domain, landmark));
            self.take(landmark, here)?;
            if here.abs() > 1.01 * size {
                self.summit = self.climb(landmark, domain.length() / 64.0, 4, 0.0)?;
            }
        }
        Ok(())
    }

    fn take(&mut self, place: [f64; 2], value: f64) -> Result<(), String> {
        if !value.is_finite() {
            let fault = if value.is_nan() { "has no real value at" } else { "is unbounded near" };
            return Err(format!("It {fault} {}.", point(place, self.domain)));
        }
        self.range = (self.range.0.min(value), self.range.1.max(value));
        Ok(())
    }

    /// Closes in on the value that is farthest from a `level`, by ever smaller grids. The first has so many
    /// `steps` from its `centre` to the end of its `reach`.
    fn climb(
        &mut self,
        mut centre: [f64; 2],
        mut reach: f64,
        steps: i32,
        level: f64,
    ) -> Result<[f64; 2], String> {
        let domain = self.domain;
        for steps in [steps].into_iter().chain([4; 26]) {
            let [xs, ys] = centre.map(|centre| {
                let place = |i: i32| centre + reach * f64::from(i) / f64::from(steps);
                Vec::from_iter((-steps..=steps).map(|i| place(i).clamp(domain.left, domain.right)))
            });
            let (mut largest, middle) = (-1.0, centre);
            for (at, value) in values(self.formula, domain, &xs, &ys).into_iter().enumerate() {
                let (here, size) = ([xs[at % xs.len()], ys[at / xs.len()]], (value - level).abs());
                self.take(here, value)?;
                // Of equal values the last centre is kept, so that the search does not drift to the rim of a plateau.
                if size > largest || size == largest && here == middle {
                    (largest, centre) = (size, here);
                }
            }
            reach /= f64::from(steps);
        }
        Ok(centre)
    }
}
