//! Does a session's work: its own run here, and the runs of a study on every core.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;

use downwind_lab::{Job, Outcome, Report, Session};

/// Works until the report is ready, and the `figure` too if one is asked for.
///
/// Every few milliseconds, `goes_on` gets the session and about how many seconds are left. If it says no, the work
/// ends with no report.
pub fn finish(
    session: &mut Session,
    figure: Option<Option<&str>>,
    mut goes_on: impl FnMut(&Session, f64) -> bool,
) -> Option<Report> {
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let with_history = figure.is_some_and(|name| session.figure_needs_history(name));
    let mut goes_on =
        |session: &Session| goes_on(session, session.seconds_left(cores, with_history));
    while goes_on(session) && spread_jobs(session, cores, &mut goes_on) {
        let is_drawn = figure.is_none_or(|name| session.is_figure_ready(name));
        if let Some(report) =
            (is_drawn && session.jobs().is_empty()).then(|| session.report()).flatten()
        {
            return Some(report);
        }
        session.work();
    }
    None
}

/// Does the session's open jobs. False if it was told to stop.
fn spread_jobs(
    session: &mut Session,
    cores: usize,
    goes_on: &mut impl FnMut(&Session) -> bool,
) -> bool {
    // The finest meshes come last, and take longest.
    let links: Vec<String> = session.jobs().into_iter().rev().collect();
    let next = AtomicUsize::new(0);
    let (sender, news) = mpsc::channel::<(&String, Result<Outcome, f64>)>();
    thread::scope(|scope| {
        for sender in vec![sender; cores.min(links.len())] {
            let (links, next) = (&links, &next);
            // A thread ends as soon as nobody listens to it.
            let hand = move || -> Option<()> {
                loop {
                    let link = links.get(next.fetch_add(1, Ordering::Relaxed))?;
                    let outcome = run(link, |progress| sender.send((link, Err(progress))).is_ok())?;
                    sender.send((link, Ok(outcome))).ok()?;
                }
            };
            // What no thread can be had for, the session does itself.
            _ = thread::Builder::new().spawn_scoped(scope, hand);
        }
        news.into_iter().all(|(link, result)| {
            match result {
                Ok(outcome) => session.accept(link.clone(), outcome),
                Err(progress) => session.note_progress(link.clone(), progress),
            }
            goes_on(session)
        })
    })
}

/// The outcome of a job, unless `tell` says to stop when it is told the progress.
fn run(link: &str, tell: impl Fn(f64) -> bool) -> Option<Outcome> {
    const SLICES_BETWEEN_NEWS: usize = 50;
    let mut job = Job::new(link);
    loop {
        match (0..SLICES_BETWEEN_NEWS).find_map(|_| job.work()) {
            Some(outcome) => return Some(outcome),
            None => tell(job.progress()).then_some(())?,
        }
    }
}
