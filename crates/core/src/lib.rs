//! The upwind discontinuous Galerkin (DG) method for `u_t + a u_x = 0` on a periodic domain,
//! and the measures of its error that show superconvergence.
//!
//! The mathematics follows N. Chalmers and L. Krivodonova, *Spatial and Modal Superconvergence of
//! the Discontinuous Galerkin Method for Linear Equations*, arXiv 1501.02851.
//!
//! The crate is `no_std`, and generic over its scalar: `f64`, or [`DoubleDouble`] for 32 digits.
//! It calls no platform mathematics
//! and never fuses a multiply with an add, so a result has the same bits on every target.
//!
//! ```
//! use downwind_core::{Domain, Mesh, Meter, Profile, Projection, Projector, Stepper};
//!
//! let (degree, speed, time) = (2, 1.0, 0.5);
//! let domain = Domain { left: -1.0, right: 1.0 };
//! let mesh = Mesh::uniform(domain, 16);
//! let u0 = Profile::new(domain, |x: f64| (std::f64::consts::PI * x).sin(), &[]).unwrap();
//!
//! let start = Projector::new(Projection::L2, degree).solution(&u0, &mesh);
//! let dt = 0.03 * mesh.min_width() / speed;
//! let solution = Stepper::new(&mesh, degree, speed, 6).advance(&start, dt, time);
//!
//! let meter = Meter::new(degree);
//! let error = meter.error(&mesh, &solution, u0.shifted(speed * time)).measures();
//! assert!(error.downwind < error.l2 / 50.0);
//! ```

#![no_std]

extern crate alloc;

mod double_double;
mod exact;
mod fourier;
mod legendre;
mod lu;
mod measure;
mod mesh;
mod nodes;
mod partition;
mod profile;
mod projection;
mod real;
mod solution;
mod stepper;

pub use double_double::{DoubleDouble, NotDecimal};
pub use exact::Exact;
pub use fourier::{Analysis, Mode, Modes, Pade, Spectrum, Stability, Timing};
pub use legendre::Series;
pub use measure::{CellError, ErrorField, Measures, Meter, Piece};
pub use mesh::{Cell, Domain, Mesh};
pub use nodes::radau_points;
pub use num_complex::Complex;
pub use profile::{Jump, Profile, ProfileError};
pub use projection::{Projection, Projector};
pub use real::Real;
pub use solution::Solution;
pub use stepper::{Stepper, whole_steps};
