//! The discontinuous Galerkin (DG) method for `u_t + a u_x = 0` on a periodic domain, the measures
//! of its error that show superconvergence, and the post-processing that puts it to use. The flux is
//! upwind unless a [`Flux`] says otherwise. [`Conservation`] solves any other scalar law, and [`Plane`]
//! advection in two dimensions.
//!
//! The mathematics follows N. Chalmers and L. Krivodonova, *Spatial and Modal Superconvergence of
//! the Discontinuous Galerkin Method for Linear Equations*, arXiv 1501.02851.
//!
//! The crate is `no_std`, and generic over its scalar: `f64`, or [`DoubleDouble`] for 32 digits.
//! It calls no platform mathematics and never fuses a multiply with an add, so a result has the same bits on every target.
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

// Each module imports only from those above it. `tests/lab/layers.rs` holds them to that.
mod scalar;

mod basis;

mod mesh;

mod solution;

mod flux;

mod data;

mod equation;

mod operator;

mod time;

mod fourier;

mod start;

mod measure;

mod postprocess;

mod plane;

pub use basis::legendre::Series;
pub use basis::nodes::radau_points;
pub use data::{Jump, Profile, ProfileError};
pub use equation::{
    Batch, Characteristics, Exact, ExactSolution, Flow, Law, Pointwise, Resolver, Wave,
};
pub use flux::Flux;
pub use fourier::{Analysis, Mode, Modes, Pade, Spectrum, Stability, Symbol, Timing};
pub use measure::{CellError, ErrorField, Measures, Meter, Norm, Piece};
pub use mesh::{Cell, Domain, Mesh};
pub use num_complex::Complex;
pub use operator::{Advection, Conservation, Limiter, Operator, Riemann};
pub use plane::{
    Depth, Enclosure, Extent, Piecewise, Place, Plane, PlaneAnalysis, PlaneError, PlaneMeter,
    PlaneModes, PlaneProjector, Space, Surface, Survey, Tiling,
};
pub use postprocess::{Estimator, Filter, Filtered, distance_to_projection};
#[doc(hidden)]
pub use scalar::Arithmetic;
pub use scalar::{DoubleDouble, NotDecimal, Real};
pub use solution::Solution;
pub use start::{Corrector, Projection, Projector};
pub use time::{RungeKutta, Stepper, whole_steps};
