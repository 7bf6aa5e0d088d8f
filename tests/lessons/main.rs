//! Tests of the compiler of lessons, and of the course.

mod course;
mod format;

use downwind_lesson::{Compiler, Lesson};

fn compile(markdown: &str) -> Lesson {
    Compiler::native().compile("trial", markdown)
}
