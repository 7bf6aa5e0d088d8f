//! The discontinuous Galerkin (DG) method for `u_t + a u_x = 0` on a periodic domain, and the measures
//! of its error that show superconvergence.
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
//! let initial = Projector::new(Projection::L2, degree).solution(&u0, &mesh);
//! let dt = 0.03 * mesh.min_width() / speed;
//! let solution = Stepper::new(&mesh, degree, speed, 6).advance(&initial, dt, time);
//!
//! let meter = Meter::new(degree);
//! let error = meter.error(&mesh, &solution, u0.shifted(speed * time)).measures();
//! assert!(error.downwind < error.l2 / 50.0);
//! ```
//!
//! What this example uses stays the same from release to release. The crate also has other numerical
//! fluxes, scalar conservation laws, diffusion, acoustics, 2D advection, a Fourier analysis and post-processing. Those are
//! exported for Downwind's own use, are hidden from these pages, and may change in any release.

#![no_std]

extern crate alloc;

// Each module imports only from those above it. `tests/lab/layers.rs` holds them to that.
mod scalar;

mod mesh;

mod basis;

mod solution;

mod flux;

mod initial_condition;

mod equation;

mod operator;

mod time;

mod fourier;

mod circulant;

mod projection;

mod measure;

mod postprocess;

mod diffusion;

mod waves;

mod fused;

mod plane;

mod kernels;

pub use equation::{Exact, ExactSolution};
pub use initial_condition::{Jump, Profile, ProfileError};
pub use measure::{ErrorField, Measures, Meter};
pub use mesh::{Cell, Domain, Mesh};
pub use projection::{Projection, Projector};
pub use scalar::{DoubleDouble, Real};
pub use solution::Solution;
pub use time::Stepper;
#[doc(hidden)]
pub use {
    basis::{element::Rule, legendre::Series, nodes::radau_points},
    circulant::{BlockSymbol, Eigenvalues, Leaps, Maker},
    diffusion::{Diffusion, Gradient, HeatFlow, Snapshot, Viscous},
    equation::{
        Batch, Characteristics, ConservationLaw, Flow, FluxForm, Linear, Pointwise, Resolver, Wave,
    },
    flux::NumericalFlux,
    fourier::{Analysis, Mode, Modes, Pade, Spectrum, Stability, Symbol, Timing},
    kernels::Kernels,
    measure::{CellError, Norm},
    num_complex::Complex,
    operator::{Advection, Conservation, Limiter, Limiting, Operator, Quirk, Riemann},
    plane::{Depth, Enclosure, Extent, Piecewise, Place, Plane, Space, Surface, Survey, Tiling},
    plane::{PlaneAnalysis, PlaneError, PlaneMeter, PlaneModes, PlaneProjector},
    postprocess::{Estimator, SiacFilter, SiacFiltered, distance_to_projection},
    projection::Corrector,
    scalar::{Arithmetic, ordinal},
    time::{Integrator, RungeKutta, whole_steps},
    waves::{Acoustics, Field, Superposition, WaveFlux},
};
