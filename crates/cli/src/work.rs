//! Does a session's work: its own run here, and the runs of a study on every core.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;

use downwind_lab::{Job, Outcome, Report, Session};

use crate::progress::Progress;

/// Works until the report is ready, and the `figure` too if one is asked for.
pub(crate) fn finish(session: &mut Session, figure: Option<Option<&str>>) -> Report {
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let with_history = figure.is_some_and(|name| session.figure_needs_history(name));
    let is_check = session.check_progress().is_some();
    let mut progress = match is_check {
        true => Progress::of_check(),
        false => Progress::new(session.seconds_left(cores, with_history)),
    };
    let mut show = |session: &Session| match session.check_progress() {
        Some(share) => progress.show_check(share),
        None => progress.show(session.seconds_left(cores, with_history)),
    };
    loop {
        spread_jobs(session, cores, &mut show);
        let is_drawn = figure.is_none_or(|name| session.is_figure_ready(name));
        if let Some(report) =
            (is_drawn && session.jobs().is_empty()).then(|| session.report()).flatten()
        {
            return report;
        }
        session.work();
        show(session);
    }
}

fn spread_jobs(session: &mut Session, cores: usize, show: &mut impl FnMut(&Session)) {
    // The finest meshes come last, and take longest.
    let links: Vec<String> = session.jobs().into_iter().rev().collect();
    let next = AtomicUsize::new(0);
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
