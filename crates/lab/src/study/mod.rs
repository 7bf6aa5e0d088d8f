//! A convergence study: which runs it takes, the orders that they show, and what to do about an
//! order that falls short.
//!
//! Advice is found by experiment. [`verdict`] says whether a series is in trouble, [`remedies`] lists
//! the changes that might help, [`search`] runs the study again with them, [`causes`] says what
//! each change has shown, and [`notes`] puts the advice together. No order is promised that was not seen.

mod adviser;
mod causes;
mod notes;
pub(crate) mod plan;
mod remedies;
mod search;
mod series;
mod time;
mod verdict;

pub(crate) use adviser::Adviser;
pub(crate) use notes::Advice;
pub(crate) use series::{Row, Series, order_between};
pub(crate) use verdict::TOLERANCE;
