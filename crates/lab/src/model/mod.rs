//! The problem that is solved, how it is solved, and what the theory expects of the result.
//!
//! Nothing here knows of links, controls or views.

mod convention;
pub(crate) mod cost;
mod curves;
mod data;
mod equation;
mod exact;
mod extremes;
mod horizon;
mod layout;
mod measure;
mod measures;
mod method;
mod outlook;
mod plane;
mod precision;
mod problem;
mod relief;
mod scales;
mod seam;
mod significance;
mod starts;
mod statement;
mod stop;
mod survey;
mod theory;
mod timeline;
mod truth;
mod varying;

pub(crate) use convention::{Basis, Convention, Reversal};
pub(crate) use curves::Curves;
pub(crate) use data::Data;
pub(crate) use equation::Equation;
pub(crate) use exact::Exact;
pub(crate) use horizon::Horizon;
pub(crate) use layout::Layout;
pub(crate) use measure::{Errors, Measure, Postprocessed};
pub(crate) use method::Method;
pub(crate) use outlook::Hindrance;
pub(crate) use plane::{MAX_SIDE, MAX_SIDE_MODES, Planar};
pub(crate) use precision::{Digits, Rounding, predicted_errors};
pub(crate) use problem::{MAX_CELLS, MAX_DEGREE, MAX_UNKNOWNS, Problem, cells_in};
pub(crate) use scales::SCALES_AHEAD;
pub(crate) use seam::{Misjoined, Seam};
pub(crate) use starts::{Finish, STARTS, Start};
pub(crate) use statement::Statement;
pub(crate) use stop::{Outgrowth, Stop};
pub(crate) use theory::{Theory, crossings_to_blow_up, fastest_growth, is_harmless, is_stable};
pub(crate) use timeline::Timeline;
pub(crate) use truth::{Truth, travelling};
