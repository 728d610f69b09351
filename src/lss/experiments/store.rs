//! Finished instances on disk, so that a run that was killed goes on where it stopped.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{Record, Settings};
use crate::formats::{json, text};
use crate::wording::choice_name;
use crate::{Error, Result};

const VERSION: u64 = 1;

#[derive(Serialize, Deserialize)]
struct Saved {
    version: Value,
    record: Record,
}

/// The folder's name holds every setting that changes an instance's figures.
pub struct Store {
    folder: PathBuf,
    /// The first failure to write. The figures are worth more than their files, so the run goes on.
    failure: OnceLock<Error>,
}

impl Store {
    pub fn open(folder: &Path, settings: &Settings) -> Result<Self> {
        let Settings { experiment, periods, time_limit, gap, seed, .. } = settings;
        let name = format!(
            "{}-periods{}-{}-limit{time_limit}-gap{gap}-seed{seed}",
            choice_name(experiment),
            periods.start(),
            periods.end()
        );
        let created = std::fs::create_dir_all(folder.join(&name));
        created.map_err(|error| {
            Error::input(format!(
                "cannot create it: {}; choose another folder with --results",
                error.kind()
            ))
            .at(text::place(folder))
        })?;
        Ok(Self { folder: folder.join(name), failure: OnceLock::new() })
    }

    /// Refuses a folder that lacks one of these results, and cannot take it.
    pub fn check_room(&self, names: impl IntoIterator<Item = String>) -> Result<()> {
        let lacking = names.into_iter().map(|name| self.path(&name)).find(|path| !path.exists());
        lacking.map_or(Ok(()), |path| text::check_writable(&path))
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.join(format!("{name}.json"))
    }

    pub fn close(self) -> Result<()> {
        self.failure.into_inner().map_or(Ok(()), Err)
    }

    pub fn load_or(&self, name: &str, measure: impl FnOnce() -> Result<Record>) -> Result<Record> {
        let path = self.path(name);
        if path.exists() {
            return text::read_with(&path, |text| {
                let saved: Saved = json::parse(text)?;
                json::check_version("result", &saved.version, VERSION).map(|()| saved.record)
            });
        }
        let saved = Saved { version: VERSION.into(), record: measure()? };
        if let Err(error) = text::write(&path, |out| writeln!(out, "{}", serde_json::json!(saved)))
        {
            self.failure.get_or_init(|| error);
        }
        Ok(saved.record)
    }
}
