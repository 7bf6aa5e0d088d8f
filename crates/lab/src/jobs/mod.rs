//! Runs that a view needs besides its own, such as the meshes of a study. Each is named by its link to
//! the Live view, so it can be done anywhere: here, on another thread, or in a browser's worker.

mod across;
mod job;
mod outcome;
mod queue;

pub use job::Job;
pub(crate) use job::seconds;
pub use outcome::Outcome;
pub(crate) use queue::JobQueue;
