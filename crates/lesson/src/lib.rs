//! From Markdown to a lesson whose numbers are computed and whose claims hold. `docs/writing.md`
//! gives the format. This crate serves Downwind alone, and may change in any release.
//!
//! ```
//! let markdown = "# Cells\n\n## Eight\n\n```link\nn=8&t=0\n```\n\nThe width is `= h`.";
//! let lesson = downwind_lesson::Compiler::native().compile("cells", markdown);
//! assert!(lesson.mistakes.is_empty());
//! assert!(lesson.to_string().contains("The width is 0.250."));
//! ```

// Each module imports only from those above it.

mod mistakes;

mod comments;

mod markdown;

mod outline;

mod screen;

mod lab;

mod bench;

mod claims;

mod prose;

mod controls;

mod runs;

mod lesson;

mod compiler;

pub use compiler::Compiler;
pub use lesson::{Lesson, Step};
pub use markdown::without_comments;
pub use mistakes::Mistake;
pub use prose::Prose;
