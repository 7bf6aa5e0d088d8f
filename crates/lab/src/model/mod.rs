//! The problem that is solved, how it is solved, and what the theory expects of the result.
//!
//! Nothing here knows of links, controls or views.

mod convention;
pub(crate) mod cost;
mod curves;
mod data;
mod equation;
mod layout;
mod measure;
mod measures;
mod method;
mod outlook;
mod plane;
mod precision;
mod problem;
mod relief;
mod seam;
mod significance;
mod starts;
mod statement;
mod theory;
mod timeline;
mod truth;

pub(crate) use convention::{Basis, Convention, Reversal};
pub(crate) use curves::Curves;
pub(crate) use data::Data;
pub(crate) use equation::Equation;
pub(crate) use layout::Layout;
pub(crate) use measure::{Errors, Measure, Postprocessed};
pub(crate) use method::Method;
pub(crate) use outlook::{Hindrance, Stop, excess_of_inflow};
pub(crate) use plane::{MAX_SIDE, MAX_SIDE_MODES, Planar};
pub(crate) use precision::{Digits, Rounding, predicted_errors};
pub(crate) use problem::{MAX_CELLS, MAX_DEGREE, MAX_UNKNOWNS, Problem, cells_in};
pub(crate) use seam::{Misjoined, Seam};
pub(crate) use starts::{Finish, STARTS, Start};
pub(crate) use statement::Statement;
pub(crate) use theory::{Theory, crossings_to_blow_up, fastest_growth, is_harmless, is_stable};
pub(crate) use timeline::Timeline;
pub(crate) use truth::{Exact, Truth, travelling};
