//! Says about how long the work takes, and shows a bar while it runs.

use std::time::Duration;

use downwind_lab::Session;
use indicatif::{HumanDuration, ProgressBar, ProgressStyle};

use crate::output::tell;

/// Work of more seconds than this is announced, also where the standard error is no terminal.
const LONG: f64 = 5.0;
/// Work that is done sooner than this needs no bar.
const PATIENCE: Duration = Duration::from_millis(300);
/// Where there is no bar, a check says how far it has come after this long, and whenever its time has doubled.
const FIRST_NOTE: Duration = Duration::from_secs(3);

/// A bar that counts milliseconds of estimated work. Only a terminal shows it.
pub(crate) struct Progress {
    bar: ProgressBar,
    whole: f64,
    left: f64,
    /// When a check next says how far it has come.
    next_note: Duration,
}

impl Progress {
    /// Starts on the work of a session, which takes about this many seconds unless it is a check.
    pub(crate) fn of(session: &Session, seconds: f64) -> Self {
        if session.check_progress().is_some() { Self::of_check() } else { Self::new(seconds) }
    }

    /// Shows how far a session has come, which has about so many seconds of work `left`.
    pub(crate) fn show(&mut self, session: &Session, left: f64) {
        match session.check_progress() {
            Some(share) => self.show_check(share),
            None => self.show_left(left),
        }
    }

    fn new(seconds: f64) -> Self {
        if seconds > LONG {
            tell(format!(
                "note: This takes about {}.",
                HumanDuration(Duration::from_secs_f64(seconds))
            ));
        }
        let bar =
            ProgressBar::no_length().with_style(style("{wide_bar} {percent:>3}%  {eta} left"));
        Self { bar, whole: seconds, left: seconds, next_note: FIRST_NOTE }
    }

    /// Starts on a check of files, which ends when it finds a cause, and so has no time to announce.
    fn of_check() -> Self {
        let progress = Self::new(0.0);
        progress.bar.set_style(style("Checking the files {wide_bar} {percent:>3}%"));
        progress
    }

    /// Takes a new estimate of the work that is left. It rises when a study goes on to try remedies.
    fn show_left(&mut self, left: f64) {
        self.whole += (left - self.left).max(0.0);
        self.left = left;
        self.draw(self.whole - left, self.whole);
    }

    /// The note on the `share` of a check that is done, if one is due when so much time has `elapsed`.
    fn note_on_check(&mut self, share: f64, elapsed: Duration) -> Option<String> {
        (elapsed >= self.next_note).then(|| {
            self.next_note = 2 * elapsed;
            format!("note: Checking the files: {:.0}% done.", 100.0 * share)
        })
    }

    /// Shows the share of a check that is done.
    fn show_check(&mut self, share: f64) {
        self.draw(share, 1.0);
        if self.bar.is_hidden() {
            self.note_on_check(share, self.bar.elapsed()).into_iter().for_each(tell);
        }
    }

    fn draw(&self, done: f64, whole: f64) {
        if self.bar.elapsed() > PATIENCE {
            self.bar.update(|state| {
                state.set_len((1e3 * whole) as u64);
                state.set_pos((1e3 * done) as u64);
            });
        }
    }
}

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).expect("the template is well formed")
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_check_says_how_far_it_has_come_and_a_short_one_says_nothing() {
        let mut progress = Progress::of_check();
        let note = |second: u32| {
            progress.note_on_check(f64::from(second) / 10.0, Duration::from_secs(second.into()))
        };
        assert_eq!(
            Vec::from_iter((0..10).filter_map(note)),
            ["note: Checking the files: 30% done.", "note: Checking the files: 60% done."]
        );
    }
}
