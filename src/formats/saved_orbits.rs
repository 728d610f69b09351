//! The file in which a search for orbits of facets keeps its progress: a header, then one JSON object a line.
//!
//! Lines are only added, and an orbit is called finished only after its neighbours are written. So any
//! beginning of the file is a true account, and a run that is killed loses at most its last line.

use std::collections::HashSet;
use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::{json, text};
use crate::exact::{Rational, Vector};
use crate::{Error, Result};

const FORMAT: &str = "facetry-orbits";
const VERSION: u64 = 1;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Header {
    /// A fingerprint of the vertices, rays and lines.
    pub set: String,
    /// Generators of the group, by their images of the sorted vertices and then rays.
    pub symmetries: Vec<Vec<usize>>,
}

/// Orbits, each by the form `(b, a)` of a member `b + a x >= 0`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Progress {
    pub found: Vec<Vec<Rational>>,
    /// Those whose neighbours are all found.
    pub finished: Vec<Vec<Rational>>,
}

/// What a shard hands to `merge`.
#[derive(Serialize, Deserialize)]
pub struct ShardState {
    pub header: Header,
    /// The number of orbits that the file had.
    pub after: usize,
    pub news: Progress,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Line {
    Found {
        found: Vec<Rational>,
    },
    /// `after` counts the orbits before it, which shows a lost line.
    Finished {
        finished: Vec<Rational>,
        after: usize,
    },
}

pub fn numbers(form: &Vector) -> Vec<Rational> {
    form.iter().map(Rational::from).collect()
}

/// `None` if there is no such file yet, or nothing of it was written.
pub fn read(path: &Path) -> Result<Option<(Header, Progress)>> {
    if text::is_standard_stream(path) || text::is_gzip_name(path) {
        return Err(Error::input("a saved run grows line by line, so it needs a plain file")
            .at(text::place(path)));
    }
    if !path.exists() {
        return Ok(None);
    }
    let progress = text::read_bytes(path).and_then(|bytes| match written_part(&bytes) {
        [] => Ok(None),
        written => parse(&text::decode(written)?).map(Some),
    });
    progress.map_err(|error| error.at(text::place(path)))
}

/// After a crash, a file may have zero bytes for what had not reached the disk.
fn written_part(bytes: &[u8]) -> &[u8] {
    // We write UTF-8. In a copy that an editor has saved as UTF-16, zero bytes are text.
    let is_utf8 = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes).starts_with(b"{\"");
    match bytes.iter().position(|&byte| byte == 0) {
        Some(end) if is_utf8 || bytes.iter().all(|&byte| byte == 0) => &bytes[..end],
        _ => bytes,
    }
}

fn parse(text: &str) -> Result<(Header, Progress)> {
    let mut lines =
        text::numbered_lines(text).filter(|(_, line)| !line.trim().is_empty()).peekable();
    let first: Value =
        lines.next().and_then(|(_, line)| json::parse(line).ok()).unwrap_or_default();
    if first["format"] != FORMAT {
        return Err(Error::input("it is not a saved run of hull --orbits, and is left as it is"));
    }
    json::check_version("saved run", &first["version"], VERSION)?;
    let damaged =
        |number| Error::input("the line is damaged; the file is sound up to here").at_line(number);
    let (header, mut progress) =
        (json::parse(&first.to_string()).map_err(|_| damaged(1))?, Progress::default());
    while let Some((number, line)) = lines.next() {
        match json::parse(line) {
            Ok(Line::Found { found }) => progress.found.push(found),
            Ok(Line::Finished { finished, after }) if after <= progress.found.len() => {
                progress.finished.push(finished)
            }
            Ok(_) => {
                return Err(Error::input(
                    "an earlier line is missing; the file is sound up to here",
                )
                .at_line(number));
            }
            Err(_) if lines.peek().is_none() => {}
            Err(_) => return Err(damaged(number)),
        }
    }
    Ok((header, progress))
}

/// A saved run that is open for more lines.
pub struct SavedRun {
    path: PathBuf,
    file: File,
    found: HashSet<Vec<Rational>>,
    finished: HashSet<Vec<Rational>>,
}

impl SavedRun {
    /// Writes the file anew, which drops a line that was cut off.
    pub fn open(path: &Path, header: &Header, progress: &Progress) -> Result<Self> {
        let (mut found, mut finished) = Default::default();
        text::write(path, |out| {
            let Header { set, symmetries } = header;
            writeln!(
                out,
                "{}",
                json!({"format": FORMAT, "version": VERSION, "set": set, "symmetries": symmetries})
            )?;
            out.write_all(new_lines(progress, &mut found, &mut finished).as_bytes())
        })?;
        let file =
            File::options().append(true).open(path).map_err(|error| not_written(path, &error))?;
        Ok(Self { path: path.into(), file, found, finished })
    }

    pub fn add(&mut self, progress: &Progress) -> Result<()> {
        let lines = new_lines(progress, &mut self.found, &mut self.finished);
        self.file.write_all(lines.as_bytes()).map_err(|error| not_written(&self.path, &error))
    }

    /// The numbers of orbits that are found, and that are open.
    pub fn counts(&self) -> (usize, usize) {
        (self.found.len(), self.found.difference(&self.finished).count())
    }
}

fn new_lines(
    progress: &Progress,
    found: &mut HashSet<Vec<Rational>>,
    finished: &mut HashSet<Vec<Rational>>,
) -> String {
    let mut lines = String::new();
    for form in progress.found.iter().filter(|&form| found.insert(form.clone())) {
        lines += &format!("{}\n", json!({"found": form}));
    }
    for form in progress.finished.iter().filter(|&form| finished.insert(form.clone())) {
        lines += &format!("{}\n", json!({"finished": form, "after": found.len()}));
    }
    lines
}

fn not_written(path: &Path, error: &io::Error) -> Error {
    Error::input(format!("cannot write it: {}", error.kind())).at(text::place(path))
}

/// Adds the shards of a round to the run that they were dealt from.
pub fn merge(path: &Path, shards: &[ShardState]) -> Result<SavedRun> {
    let is_theirs = |(header, progress): &(Header, Progress)| {
        shards
            .iter()
            .all(|shard| shard.header.set == header.set && shard.after <= progress.found.len())
    };
    let Some((_, progress)) = read(path)?.filter(is_theirs) else {
        return Err(Error::input("it is not the saved run that these shards were dealt from")
            .at(text::place(path)));
    };
    let mut run = SavedRun::open(path, &shards[0].header, &progress)?;
    shards.iter().try_for_each(|shard| run.add(&shard.news)).map(|()| run)
}
