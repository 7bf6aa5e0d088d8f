//! What a problem is, and what can be known and measured of it, for any kind of equation.
//!
//! Nothing here knows of a particular equation, or of links, controls or views.

// Each module imports only from those above it.
mod convention;

mod curves;

mod timeline;

mod layout;

mod projections;

mod initial;

mod precision;

mod horizon;

mod stop;

mod method;

mod frame;

mod measure;

mod measures;

mod account;

mod bands;

mod theory;

mod solver;

mod problem;

mod rounding;

mod findings;

pub(crate) use account::{Account, Diffusive, MAX_PECLET};
pub(crate) use bands::{Bands, Motion};
pub(crate) use convention::{Basis, Convention, Reversal};
pub(crate) use curves::Curves;
pub(crate) use findings::{Findings, Remainder, Roughness, SHAPE, percentage};
pub(crate) use frame::{
    CellErrors, ErrorField, ErrorMap, Estimators, Frame, SiacError, SlopeErrors, State,
};
pub(crate) use horizon::{Cause, Horizon, LateJump};
pub(crate) use initial::{InitialCondition, inner_jumps, jump_positions};
pub(crate) use layout::Layout;
pub(crate) use measure::{Measure, Scheme};
pub(crate) use method::{Costs, Method};
pub(crate) use precision::{Digits, Rounding, Scales};
pub(crate) use problem::{
    Equation, MAX_CELLS, MAX_DEGREE, MAX_UNKNOWNS, Problem, Request, Sampling, TimeStepper,
};
pub(crate) use projections::{Finish, InitialProjection, PROJECTIONS};
pub(crate) use rounding::predicted_errors;
pub(crate) use solver::{Frequencies, Missing, Pace, Product, Root, Sample, Solver, Task, Wave};
pub(crate) use stop::{BLOW_UP, Outgrowth, Stop};
pub(crate) use theory::{Obstacle, Theory};
pub(crate) use timeline::Timeline;
