//! Says about how long the work takes, and shows a bar while it runs.

use std::time::Duration;

use indicatif::{HumanDuration, ProgressBar, ProgressStyle};

use crate::output::tell;

/// Work of more seconds than this is announced, also where the standard error is no terminal.
const LONG: f64 = 5.0;
/// Work that is done sooner than this needs no bar.
const PATIENCE: Duration = Duration::from_millis(300);

/// A bar that counts milliseconds of estimated work. Only a terminal shows it.
pub(crate) struct Progress {
    bar: ProgressBar,
    whole: f64,
    left: f64,
}

impl Progress {
    /// Starts on work of about this many seconds.
    pub(crate) fn new(seconds: f64) -> Self {
        if seconds > LONG {
            tell(format!(
                "note: This takes about {}.",
                HumanDuration(Duration::from_secs_f64(seconds))
            ));
        }
        let style = ProgressStyle::with_template("{wide_bar} {percent:>3}%  {eta} left");
        let bar = ProgressBar::no_length().with_style(style.expect("the template is well formed"));
        Self { bar, whole: seconds, left: seconds }
    }

    /// Takes a new estimate of the work that is left. It rises when a study goes on to try remedies.
    pub(crate) fn show(&mut self, left: f64) {
        self.whole += (left - self.left).max(0.0);
        self.left = left;
        if self.bar.elapsed() > PATIENCE {
            self.bar.update(|state| {
                state.set_len((1e3 * self.whole) as u64);
                state.set_pos((1e3 * (self.whole - left)) as u64);
            });
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
