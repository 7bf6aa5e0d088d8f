//! All that a user can do.

use serde::Deserialize;

/// A change to a [`Session`](crate::Session). Places on a figure are fractions of its axes.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Action {
    /// Replaces every setting by those of a link.
    Open(String),
    /// The same, but keeps the projector and the embedding. It keeps the pins too, unless the link has
    /// its own or is of another step of a lesson. In a lesson, a link to another view opens beside it.
    /// A link to a view keeps the simple form, and a link within a lesson keeps the lesson's text.
    Follow(String),
    /// Gives a key new text. A name that is not a key is ignored.
    Set(String, String),
    /// Opens the run of the equation on offer that has this name.
    Equation(String),
    /// Puts an item into the list that a key holds, or with `false` takes it out.
    Include(String, String, bool),
    /// Says that this many seconds have passed on the clock.
    Tick(f64),
    /// Says whether the user prefers reduced motion. Time then starts only when Play is pressed.
    Calm(bool),
    /// Stops the time.
    Pause,
    /// Pauses, and moves by this many time steps, forward or back.
    Step(i32),
    /// Pauses, and goes to this fraction of the timeline.
    Scrub(f64),
    /// Pauses, and moves by this fraction of the timeline, or as much farther as changes the time.
    Nudge(f64),
    /// Goes back to t = 0.
    Reset,
    /// Magnifies the domain by a factor, about the place (x, y) of the part that is in view. 0 shows it all.
    Zoom(f64, f64, f64),
    /// Moves the part that is in view, by these fractions of its width and its height.
    Pan(f64, f64),
    /// Points at the place (x, y) of the named figure.
    Point(String, f64, f64),
    /// Picks what is at the place (x, y) of the named figure, or turns the knob of that name to x.
    Pick(String, f64, f64),
    /// Points at nothing.
    Leave,
    /// Shows those of `marks`, `predictions` and `orders` that are named.
    Reveal(Vec<String>),
    /// Shows only the figures in this list.
    Show(String),
    /// Keeps the present curves for comparison.
    Pin,
    /// Drops the pin at this place in the list.
    Unpin(usize),
    /// Replaces every setting by those of a link, but for the projector and the embedding.
    Visit(String),
    /// Gives the Check view a file, by its name and its text. Without a text it was too large to read.
    /// It replaces a file of that name, unless it is refused.
    #[serde(rename = "add_file")]
    AddFile(String, Option<String>),
    /// Gives it a file that has no text, by its name and the cause.
    #[serde(rename = "refuse_file")]
    RefuseFile(String, String),
    /// Makes the changes of a check's first suspect.
    Adopt,
    /// Takes the file of this name away. An earlier one that was checked in its place stays.
    #[serde(rename = "remove_file")]
    RemoveFile(String),
}
