//! What can be wrong with an initial condition.

use core::fmt;

use crate::scalar::Real;

/// Why a function cannot be an initial condition.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum ProfileError {
    /// It has no real value.
    Undefined {
        /// The position at which it has none.
        x: f64,
    },
    /// It grows past every bound.
    Unbounded {
        /// A position near the pole.
        x: f64,
    },
}

impl ProfileError {
    /// f(x), if that is a finite number.
    pub(crate) fn check<T: Real>(f: &dyn Fn(T) -> T, x: T) -> Result<T, Self> {
        let value = f(x);
        match value.to_f64() {
            v if v.is_nan() => Err(Self::Undefined { x: x.to_f64() }),
            v if v.is_infinite() => Err(Self::Unbounded { x: x.to_f64() }),
            _ => Ok(value),
        }
    }
}

impl fmt::Display for ProfileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Undefined { x } => write!(f, "no real value at x = {x}"),
            Self::Unbounded { x } => write!(f, "unbounded near x = {x}"),
        }
    }
}

impl core::error::Error for ProfileError {}
