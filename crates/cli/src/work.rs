//! Does a session's work: its own run here, and the runs of a study on every core.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use downwind_lab::{Job, Outcome, Report, Session};
use indicatif::{ProgressBar, ProgressStyle};

/// Works until the report is ready. A long run shows a bar, if the standard error is a terminal.
pub(crate) fn finish(session: &mut Session) -> Report {
    const PATIENCE: Duration = Duration::from_millis(300);
    const STEPS: u64 = 1000;
    let style = ProgressStyle::with_template("{wide_bar} {percent:>3}%  {eta} left");
    let bar = ProgressBar::new(STEPS).with_style(style.expect("the template is well formed"));
    let show = |session: &Session| {
        if bar.elapsed() > PATIENCE {
            bar.set_position((session.progress().unwrap_or(1.0) * STEPS as f64) as u64);
        }
    };
    spread_jobs(session, show);
    loop {
        if let Some(report) = session.report() {
            bar.finish_and_clear();
            return report;
        }
        session.work();
        show(session);
    }
}

fn spread_jobs(session: &mut Session, show: impl Fn(&Session)) {
    // The finest meshes come last, and take longest.
    let links: Vec<String> = session.jobs().into_iter().rev().collect();
    let (next, cores) =
        (AtomicUsize::new(0), thread::available_parallelism().map_or(1, usize::from));
    let (sender, news) = mpsc::channel::<(&String, Result<Outcome, f64>)>();
    thread::scope(|scope| {
        for sender in vec![sender; cores.min(links.len())] {
            let (links, next) = (&links, &next);
            let hand = move || {
                while let Some(link) = links.get(next.fetch_add(1, Ordering::Relaxed)) {
                    let outcome = run(link, |progress| _ = sender.send((link, Err(progress))));
                    _ = sender.send((link, Ok(outcome)));
                }
            };
            // What no thread can be had for, the session does itself.
            _ = thread::Builder::new().spawn_scoped(scope, hand);
        }
        for (link, result) in news {
            match result {
                Ok(outcome) => session.accept(link.clone(), outcome),
                Err(progress) => session.note_progress(link.clone(), progress),
            }
            show(session);
        }
    });
}

fn run(link: &str, tell: impl Fn(f64)) -> Outcome {
    const SLICES_BETWEEN_NEWS: usize = 50;
    let mut job = Job::new(link);
    loop {
        match (0..SLICES_BETWEEN_NEWS).find_map(|_| job.work()) {
            Some(outcome) => return outcome,
            None => tell(job.progress()),
        }
    }
}
