//! The files that a user has given to a check.
//!
//! Whether a file can be read depends on the settings, so only an examination tells. A file therefore
//! replaces an earlier one of its name only once an examination has accepted it.

use std::rc::Rc;

use super::{Contents, Examination, Fault, File, Table};

const MAX_FILES: usize = 16;

#[derive(Default)]
pub(super) struct Files {
    /// Each name, with the files that were given under it, the oldest first.
    named: Vec<(String, Vec<Contents>)>,
}

impl Files {
    pub(super) fn count(&self) -> usize {
        self.named.len()
    }

    /// Every file, with the newest of each name first.
    pub(super) fn newest_first(&self) -> Vec<File> {
        let files = self.named.iter().flat_map(|(name, versions)| {
            versions.iter().rev().map(|table| (name.clone(), Rc::clone(table)))
        });
        files.collect()
    }

    /// Takes a file, or gives the limit on their number if there is no room for it.
    pub(super) fn add(&mut self, name: &str, table: Result<Table, Fault>) -> Result<(), usize> {
        let is_full = self.count() == MAX_FILES;
        match self.named.iter_mut().find(|file| file.0 == name) {
            Some((_, versions)) => {
                // A file that holds no table is refused whatever the settings are.
                versions.retain(|table| table.is_ok());
                versions.push(Rc::new(table));
            }
            None if is_full => return Err(MAX_FILES),
            None => self.named.push((name.into(), vec![Rc::new(table)])),
        }
        Ok(())
    }

    /// Takes away the files of a name, but for an earlier one that was examined in place of a refused one.
    pub(super) fn remove(&mut self, name: &str, examination: Option<&Examination>) {
        let in_use = examination.and_then(|it| it.earlier.iter().find(|file| file.0 == name));
        self.named.retain_mut(|(own, versions)| {
            if own == name {
                *versions = Vec::from_iter(in_use.map(|file| Rc::clone(&file.1)));
            }
            !versions.is_empty()
        });
    }

    /// Lets each file that an examination has accepted replace the earlier ones of its name.
    pub(super) fn settle(&mut self, examination: &Examination) {
        for (name, versions) in &mut self.named {
            if examination.readings.iter().any(|it| it.0 == *name && it.1.is_ok()) {
                versions.drain(..versions.len() - 1);
            }
        }
    }
}
