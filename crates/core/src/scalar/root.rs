//! Finds a root between two points.

use super::real::Real;

pub(crate) fn differ_in_sign<T: Real>(a: T, b: T) -> bool {
    (a < T::zero()) != (b < T::zero())
}

/// A root of `f`, to within `tolerance`, between two points (x, f(x)) that differ in sign.
///
/// The method is false position, with the Illinois rule (Dowell and Jarratt 1971) against a stuck end.
pub(crate) fn root<T: Real>(
    f: &dyn Fn(T) -> T,
    mut far: (T, T),
    mut near: (T, T),
    tolerance: T,
) -> T {
    for _ in 0..100 {
        if near.1.is_zero() {
            break;
        }
        let step = (far.0 - near.0) * (near.1 / (near.1 - far.1));
        let x = near.0 + step;
        if step.abs() <= tolerance {
            return x;
        }
        let value = f(x);
        far = if differ_in_sign(value, near.1) { near } else { (far.0, far.1.half()) };
        near = (x, value);
    }
    near.0
}
