//! The differences between solutions, as vectors, and least squares on them.

/// Coefficients that are weighted so that their length is the L² norm.
#[derive(Clone)]
pub(super) struct Vector(pub(super) Vec<f64>);

impl Vector {
    pub(super) fn size(&self) -> f64 {
        let largest = self.0.iter().fold(0.0, |most, it| it.abs().max(most));
        let squares: f64 = self.0.iter().map(|it| (it / largest) * (it / largest)).sum();
        if largest > 0.0 { largest * squares.sqrt() } else { self.0.iter().sum::<f64>().abs() }
    }

    pub(super) fn dot(&self, other: &Self) -> f64 {
        self.0.iter().zip(&other.0).map(|(a, b)| a * b).sum()
    }

    /// This plus `factor` times another.
    pub(super) fn plus(&self, factor: f64, other: &Self) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(a, b)| a + factor * b).collect())
    }

    pub(super) fn times(&self, factor: f64) -> Self {
        Self(self.0.iter().map(|it| factor * it).collect())
    }
}

/// The space that some directions span, made orthonormal by Gram and Schmidt's method.
pub(super) struct Span {
    units: Vec<Vector>,
    /// For each direction, its parts along the units up to its own.
    parts: Vec<Vec<f64>>,
}

impl Span {
    pub(super) fn of<'a>(directions: impl IntoIterator<Item = &'a Vector>) -> Self {
        let mut span = Self { units: Vec::new(), parts: Vec::new() };
        for direction in directions {
            let rest = span.rest(direction);
            let is_new = rest.size() > 1e-12 * direction.size();
            span.units.push(rest.times(if is_new { 1.0 / rest.size() } else { 0.0 }));
            span.parts.push(span.units.iter().map(|unit| unit.dot(direction)).collect());
        }
        span
    }

    /// What is left of a vector across the space.
    pub(super) fn rest(&self, vector: &Vector) -> Vector {
        self.units.iter().fold(vector.clone(), |rest, unit| rest.plus(-rest.dot(unit), unit))
    }

    /// The factors on the directions that, added to a vector, leave the least of it.
    pub(super) fn cancelling(&self, vector: &Vector) -> Vec<f64> {
        let mut factors = vec![0.0; self.units.len()];
        for i in (0..factors.len()).rev().filter(|&i| self.parts[i][i] != 0.0) {
            let of_later: f64 =
                (i + 1..factors.len()).map(|later| factors[later] * self.parts[later][i]).sum();
            factors[i] = -(self.units[i].dot(vector) + of_later) / self.parts[i][i];
        }
        factors
    }
}
