//! Checks the output of a user's own code against the lab's solution.
//!
//! [`reading`] and [`conventions`] turn a file into a solution, and [`case`] sets that beside the lab's. [`search`]
//! then runs the lab with the [`choices`] and the [`habits`] that codes have, until it does what the code does.
//! [`verdict`] judges what that shows.
//!
//! The work is one `async` function, [`examine`], which is done in [slices](crate::slices).

mod agreement;
mod case;
mod choices;
mod conventions;
mod descent;
mod examples;
mod explanation;
mod files;
mod fit;
mod growth;
mod guess;
mod habits;
mod imitation;
mod pacer;
mod reading;
mod scale;
mod search;
mod sweep;
mod times;
mod trials;
mod vector;
mod verdict;
mod whereabouts;
mod words;

use std::rc::Rc;

pub(crate) use case::Case;
use files::Files;
use guess::Changes;
use pacer::Pacer;
pub(crate) use reading::Fault;
use reading::Table;
pub(crate) use verdict::{Suspect, Verdict};

use crate::catalog::Key;
use crate::settings::Settings;
use crate::slices::Work;
use crate::text::quoted;

/// The most bytes that a file may have, for [`Action::AddFile`](crate::Action::AddFile).
pub const MAX_FILE_BYTES: usize = 20_000_000;
pub(crate) const TOO_LARGE: &str = "It has more than 20 MB, which is the limit.";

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
    /// The settings that were changed to repeat a code's mistake: each key, its text before, and its text since.
    repeated: Vec<(Key, [String; 2])>,
}

impl Check {
    /// Takes a file, which replaces any of that name unless it is refused. It has a `text`, or a cause for having none.
    pub(crate) fn add(&mut self, name: String, text: Result<&str, &str>) {
        let text = text
            .and_then(|text| if text.len() > MAX_FILE_BYTES { Err(TOO_LARGE) } else { Ok(text) });
        let table = text.map_err(Fault::new).and_then(Table::read);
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

    /// Notes that these settings are about to be changed, so that the lab does what the code does. Where that
    /// states another problem, codes are still judged by the present one.
    pub(crate) fn note_repetition(&mut self, settings: &Settings, changes: &Changes) {
        for (key, text) in changes.iter().filter(|change| Suspect::restates(change.0)) {
            let before = self
                .repeated
                .iter()
                .position(|it| it.0 == *key)
                .map(|i| self.repeated.remove(i).1[0].clone());
            let before = before.unwrap_or_else(|| settings.form.field(*key).in_force.clone());
            // At t = 0 the user has not yet said what the final time is.
            if before != "0" {
                self.repeated.push((*key, [before, text.clone()]));
            }
        }
    }

    /// How many files the user has given.
    pub(crate) fn file_count(&self) -> usize {
        self.files.count()
    }

    /// Starts anew if the settings state another problem than the one that it has worked on.
    pub(crate) fn follow(&mut self, settings: &Settings) {
        self.repeated.retain(|(key, [_, since])| settings.form.field(*key).typed == *since);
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
            let intended = Changes::from_iter(
                self.repeated.iter().map(|(key, [before, _])| (*key, before.clone())),
            );
            self.work = Some(Work::new(async move {
                match example {
                    Some(example) => examples::examination(example, &stated, &pacer).await,
                    None if intended.is_empty() => examine(&stated, files, &pacer).await,
                    None => examine_as_intended(&stated, intended, files, &pacer).await,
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
            Ok(table) => match conventions::submission(table, stated, pacer).await {
                Ok(file) => Case::new(&name, file, stated, pacer).await,
                Err(fault) => Err(fault),
            },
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
    let verdict =
        if cases.is_empty() { None } else { Some(Verdict::on(&cases, stated, pacer).await) };
    Examination { readings, cases, earlier, verdict }
}

/// The same, where the settings repeat a code's mistake. The files are drawn against those, and judged by the
/// `intended` ones.
async fn examine_as_intended(
    stated: &Settings,
    intended: Changes,
    files: Vec<File>,
    pacer: &Pacer,
) -> Examination {
    let mut examination = examine(stated, files.clone(), pacer).await;
    let judged = examine(&stated.changed(&intended), files, pacer).await.verdict;
    if let Some((verdict, mut judged)) = examination.verdict.as_mut().zip(judged) {
        judged.suspects.truncate(usize::from(!verdict.matches));
        if verdict.matches {
            judged.remark("The settings now make the same mistake, so the lab’s solution agrees with the files.");
        } else if judged.is_correct == Some(true) {
            judged.remark("The settings still make the earlier mistake.");
            let own = judged.suspects.pop().map_or(Vec::new(), |suspect| suspect.changes);
            judged.suspects.push(Suspect {
                changes: [intended, own].concat(),
                words: "the problem as it was stated".into(),
                left: 0.0,
            });
        }
        *verdict = Verdict { matches: verdict.matches, ..judged };
    }
    examination
}
