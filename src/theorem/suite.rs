//! A user's own theorem: a folder with a model `NAME.lp` and a cut file `NAME.cuts` for each size.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use itertools::Itertools;

use super::{Case, Counterexample, Examiner, Finding, Tally};
use crate::certificate::Certificate;
use crate::formats::cuts::{self, CutFile, OfHull};
use crate::formats::{Format, text};
use crate::model::{Expectation, family_of};
use crate::polyhedra::proofs::joined;
use crate::polyhedra::subject::Subject;
use crate::questions::Set;
use crate::remarks::Remarks;
use crate::shard::Shard;
use crate::wording::{printable, shell_word};
use crate::{Budget, Error, Result};

pub struct Suite {
    name: String,
    /// Smallest first.
    members: Vec<Member>,
}

struct Member {
    name: String,
    path: PathBuf,
    subject: Subject,
    file: CutFile,
    cases: Vec<Case>,
}

/// The files of a folder that differ only in their extension.
#[derive(Default)]
struct Namesakes {
    models: Vec<PathBuf>,
    cut_files: Vec<PathBuf>,
    others: Vec<PathBuf>,
}

impl Suite {
    pub fn read(
        folder: &Path,
        read_model: impl Fn(&Path, &mut Remarks) -> Result<Subject>,
        remarks: &mut Remarks,
        budget: &Budget,
    ) -> Result<Self> {
        let refusal = |cause: String| Error::input(cause).at(text::place(folder));
        let paths = std::fs::read_dir(folder).and_then(|entries| {
            entries.map_ok(|entry| entry.path()).collect::<std::io::Result<Vec<_>>>()
        });
        let mut by_name = BTreeMap::<String, Namesakes>::new();
        for path in
            paths.map_err(|error| refusal(format!("cannot read it as a folder: {error}")))?
        {
            let name = text::stem(&path);
            if name.starts_with('.') {
                continue;
            }
            let files = by_name.entry(name).or_default();
            match Format::of_extension(&path) {
                Some(_) => files.models.push(path),
                None if text::extension(&path) == "cuts" => files.cut_files.push(path),
                None => files.others.push(path),
            }
        }
        let mut members = Vec::new();
        for (name, Namesakes { mut models, cut_files, others }) in by_name {
            // Tables, and files for PANDA and Normaliz, have no extension of their own.
            if models.is_empty() && !cut_files.is_empty() {
                models = others;
            }
            match (&models[..], &cut_files[..]) {
                ([path], [cut_file]) => {
                    let subject = read_model(path, remarks)?;
                    let (file, cases) =
                        text::read_with_remarks(cut_file, remarks, |text, remarks| {
                            let file = cuts::parse_whole(text, subject.variables(), remarks)?;
                            let cases = cases_of(&file, &subject, budget)?;
                            Ok((file, cases))
                        })?;
                    members.push(Member { name, path: path.clone(), subject, file, cases });
                }
                ([], []) => {}
                // Results and tables are often kept beside the models.
                (models, [])
                    if models.iter().all(|path| {
                        matches!(Format::of_extension(path), Some(Format::Json | Format::Csv))
                    }) =>
                {
                    remarks.note(format!(
                        "{} is left out: it has no cut file",
                        text::place(&models[0])
                    ));
                }
                _ => {
                    return Err(refusal(format!(
                        "{0} needs one model, such as {0}.lp, and one file {0}.cuts",
                        text::place(Path::new(&name))
                    )));
                }
            }
        }
        if members.iter().all(|member| member.cases.is_empty()) {
            return Err(refusal(
                "it has no case; write NAME.lp and NAME.cuts for each size".into(),
            ));
        }
        members.sort_by_key(|member| member.subject.variables().len());
        let name = folder
            .canonicalize()
            .ok()
            .and_then(|path| Some(path.file_name()?.to_string_lossy().into_owned()));
        Ok(Self { name: name.unwrap_or("suite".into()), members })
    }

    pub fn verify(&self, shard: Shard, budget: &Budget, remarks: &mut Remarks) -> Result<Finding> {
        let mut finding = Finding {
            id: self.name.clone(),
            topic: "the expectations of its cut files".into(),
            ..Finding::default()
        };
        for (member, offset) in self.members.iter().zip(0..) {
            budget.begin(printable(&member.name), member.cases.len() as u64);
            let place = text::place(&member.path);
            if member.cases.is_empty() {
                remarks
                    .warn(format_args!("{place}: its cut file has no row, so nothing is checked"));
            }
            let examiner = member.examiner(budget);
            let tally = examiner.try_listed(&member.cases, |index| shard.takes(index + offset));
            if let Some(warning) = examiner.warning_if_empty() {
                remarks.warn(format_args!("{place}: {warning}"));
            }
            finding.record(
                member.name.clone(),
                Tally::or_undecided(tally).map_err(|error| error.at(&place))?,
            );
        }
        Ok(finding)
    }

    /// Everything that the findings depend on.
    pub fn content(&self, budget: &Budget) -> Result<String> {
        self.members
            .iter()
            .map(|member| {
                Ok(format!(
                    "{} {} {:?}",
                    member.name,
                    member.subject.fingerprint(budget)?,
                    member.file
                ))
            })
            .collect()
    }

    pub fn certify(&self, budget: &Budget) -> Result<Certificate> {
        let part = |member: &Member| {
            member.examiner(budget).certify(&member.name, member.cases.iter().cloned(), budget)
        };
        self.members.iter().map(part).process_results(|parts| joined(parts))
    }
}

impl Member {
    fn examiner(&self, budget: &Budget) -> Examiner {
        let blank = Counterexample { model: Some(self.name.clone()), ..Counterexample::default() };
        let arguments = shell_word(&self.path.to_string_lossy());
        let set = Set::new(self.subject.clone(), self.cases.len() as u64);
        Examiner::new(set, Some(arguments), blank, budget)
    }
}

/// A row with no expectation must be valid.
fn cases_of(file: &CutFile, subject: &Subject, budget: &Budget) -> Result<Vec<Case>> {
    let mut cases = Vec::new();
    for (index, cut) in file.cuts.iter().enumerate() {
        let expectation = cut.expectation.unwrap_or(Expectation::Valid);
        let case = Case::new(cut.label(index), cut.row.clone(), expectation);
        let family = cut.name.as_deref().map_or("unnamed rows".into(), family_of);
        cases.push(Case { typed: cut.typed.clone(), ..case.in_family(family) });
    }
    for &(line, expected) in &file.of_hull {
        cases.push(match (expected, subject.logic_in_words()) {
            (OfHull::Dimension(dimension), _) => {
                Case::dimension(dimension).in_family("hull dimension")
            }
            (OfHull::Complete, Some(logic)) => {
                let cause = format!("only linear rows can be complete, and the model has {logic}");
                return Err(Error::input(cause).at_line(line));
            }
            (OfHull::Complete, None) => {
                let cuts =
                    file.cuts.iter().filter(|cut| cut.expectation != Some(Expectation::Invalid));
                let mut rows = subject.own_rows(budget)?;
                rows.extend(cuts.map(|cut| cut.row.clone()));
                Case::description("the cuts with the model's rows", rows).in_family("complete hull")
            }
        });
    }
    Ok(cases)
}
