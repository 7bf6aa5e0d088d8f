//! What a reading of the settings may reuse.

use crate::equations::Kind;
use crate::model::Problem;

/// A problem that has been read before. What is slow to find out is taken from it, where a new one shares that.
#[derive(Clone, Copy)]
pub(super) struct Known<'a> {
    pub(super) problem: &'a Problem,
    pub(super) kind: &'a Kind,
}
