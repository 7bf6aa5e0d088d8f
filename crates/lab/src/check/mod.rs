//! Checks the output of a user's own code against the lab's solution.
//!
//! [`reading`] turns a file into a solution, [`case`] sets that beside the lab's, [`search`] runs the lab
//! with one known mistake after another, and [`verdict`] judges what that shows.
//!
//! The work is one `async` function, [`examine`], which is done in [slices](crate::slices).

mod case;
mod causes;
mod examples;
mod files;
mod fit;
mod pacer;
mod reading;
mod scale;
mod search;
mod verdict;
mod whereabouts;

use std::rc::Rc;

pub(crate) use case::Case;
use files::Files;
use pacer::Pacer;
pub(crate) use reading::Fault;
use reading::Table;
pub(crate) use search::Suspect;
pub(crate) use verdict::Verdict;

use crate::catalog::Key;
use crate::settings::Settings;
use crate::slices::Work;
use crate::text::quoted;

/// The most bytes that a file may have, for [`Action::AddFile`](crate::Action::AddFile).
pub const MAX_FILE_BYTES: usize = 20_000_000;

/// A file's numbers, or why it has none.
type Contents = Rc<Result<Table, Fault>>;
/// A file's name, and its contents.
type File = (String, Contents);

/// All that a check has found.
pub(crate) struct Examination {
    /// Each file's name, with how it was read or why it was not.
    pub(crate) readings: Vec<(String, Result<String, Fault>)>,
    /// Those that were read, by their number of cells.
    pub(crate) cases: Vec<Case>,
    /// The files that were read in place of a newer one of their name, which was refused.
    pub(crate) earlier: Vec<File>,
    /// There is none without a case.
    pub(crate) verdict: Option<Verdict>,
}

/// The user's files, and the work on them.
#[derive(Default)]
pub(crate) struct Check {
    files: Files,
    /// Why the last file was not taken, if it was not.
    pub(crate) refusal: Option<String>,
    /// The link of the problem that the files are being checked against, or have been.
    subject: Option<String>,
    work: Option<Work<Examination>>,
    pacer: Rc<Pacer>,
    examination: Option<Examination>,
}

impl Check {
    /// Takes a file, which replaces any of that name unless it is refused. Without its `text`, it was
    /// too large to be read.
    pub(crate) fn add(&mut self, name: String, text: Option<&str>) {
        let table = match text.filter(|text| text.len() <= MAX_FILE_BYTES) {
            Some(text) => Table::read(text),
            None => Err(Fault::new("It has more than 20 MB, which is the limit.")),
        };
        let left_out =
            |most| format!("A check takes {most} files, so {} is left out.", quoted(&name));
        self.refusal = self.files.add(&name, table).err().map(left_out);
        if self.refusal.is_none() {
            self.subject = None;
        }
    }

    pub(crate) fn remove(&mut self, name: &str) {
        self.files.remove(name, self.examination.as_ref());
        (self.subject, self.refusal) = (None, None);
    }

    /// How many files the user has given.
    pub(crate) fn file_count(&self) -> usize {
        self.files.count()
    }

    /// Starts anew if the settings state another problem than the one that it has worked on.
    pub(crate) fn follow(&mut self, settings: &Settings) {
        let kept = [Key::Time, Key::Basis, Key::Reversed, Key::Example];
        let subject =
            (settings.viewing.view.is_check && settings.problem.dimensions() == 1).then(|| {
                let kept = kept.map(|key| (key, &*settings.form.field(key).in_force));
                settings.form.variant(&[&kept[..], &[(Key::Cells, "1")]].concat())
            });
        if subject == self.subject {
            return;
        }
        (self.work, self.examination, self.pacer) = (None, None, Rc::default());
        if let Some(link) = &subject {
            let (files, pacer) = (self.files.newest_first(), Rc::clone(&self.pacer));
            let (stated, example) = (settings.reopened(link), settings.viewing.checking.example);
            self.work = Some(Work::new(async move {
                match example {
                    Some(example) => examples::examination(example, &stated, &pacer).await,
                    None => examine(&stated, files, &pacer).await,
                }
            }));
        }
        self.subject = subject;
    }

    /// Does one slice of the work. False if there is none.
    pub(crate) fn work(&mut self) -> bool {
        let Some(work) = &mut self.work else { return false };
        if let Some(found) = work.advance() {
            self.files.settle(&found);
            (self.work, self.examination) = (None, Some(found));
        }
        true
    }

    /// How far the work has come, from 0 to 1. None if there is none.
    pub(crate) fn progress(&self) -> Option<f64> {
        self.work.as_ref().map(|_| self.pacer.progress())
    }

    /// About how many [seconds](crate::model::Costs) the present stage of the work still takes.
    pub(crate) fn seconds_left(&self) -> f64 {
        self.work.as_ref().map_or(0.0, |_| self.pacer.seconds_left())
    }

    pub(crate) fn examination(&self) -> Option<&Examination> {
        self.examination.as_ref()
    }
}

async fn examine(stated: &Settings, files: Vec<File>, pacer: &Pacer) -> Examination {
    pacer.begin(0.15, files.len(), 0.0);
    let (mut readings, mut cases, mut earlier) = (Vec::new(), Vec::<Case>::new(), Vec::new());
    for (name, table) in files {
        if cases.iter().any(|case| case.name == name) {
            continue;
        }
        let case = match &*table {
            Ok(table) => Case::new(&name, table, stated, pacer).await,
            Err(fault) => Err(fault.clone()),
        };
        let reading = case.map(|case| {
            let reading = case.file.reading.clone();
            cases.push(case);
            reading
        });
        match (readings.iter_mut().find(|(newer, _)| *newer == name), reading) {
            (None, reading) => readings.push((name, reading)),
            (Some((_, Err(fault))), Ok(reading)) => {
                fault.add(&format!("The earlier file of this name is checked instead: {reading}"));
                earlier.push((name, table));
            }
            _ => {}
        }
        pacer.advance(1);
    }
    cases.sort_by_cached_key(|case| case.cells() as i64);
    let verdict = if cases.is_empty() { None } else { Some(Verdict::on(&cases, pacer).await) };
    Examination { readings, cases, earlier, verdict }
}
