//! The arguments that name a model.

use std::path::{Path, PathBuf};

use super::exit::say;
use super::session::Session;
use super::values::{self, Numbers};
use crate::exact::Interval;
use crate::formats::Format;
use crate::formats::text;
use crate::lss::LotSizing;
use crate::lss::input::Input;
use crate::lss::{Formulation, Instance, Network};
use crate::model::Model;
use crate::polyhedra::subject::Subject;
use crate::questions::Set;
use crate::{Error, Result};

#[derive(clap::Args)]
#[command(next_help_heading = "Model")]
pub struct SourceArguments {
    /// A model: .json, .csv, .lp, .mps, .ine, .ext, .ieq, .poi, or a file for PANDA or Normaliz; - for standard input
    #[arg(value_name = "FILE", conflicts_with_all = ["plants", "demand"])]
    file: Option<PathBuf>,
    /// The format of the file, where its content and its extension do not tell
    #[arg(long, value_name = "FORMAT", ignore_case = true, hide_possible_values = true)]
    format: Option<Format>,
    /// The number of plants of a lot-sizing model
    #[arg(long, value_name = "P", requires = "demand", allow_hyphen_values = true)]
    plants: Option<usize>,
    /// The demand of each period, such as 5,7/2,0.25
    #[arg(long, value_name = "LIST", requires = "plants", value_parser = values::numbers, allow_hyphen_values = true)]
    demand: Option<Numbers>,
    /// The formulation of a lot-sizing model [default: natural]
    #[arg(long, value_name = "NAME", ignore_case = true)]
    pub formulation: Option<Formulation>,
    /// Make these variables integer: all, or names with commas between them; * matches any text
    #[arg(long, value_name = "NAMES")]
    pub integer: Option<String>,
    /// Speak of the linear relaxation
    #[arg(long)]
    pub relax: bool,
}

#[derive(clap::Args)]
pub struct ModelArguments {
    #[command(flatten)]
    pub source: SourceArguments,
    /// Speak of the projection on these variables, with commas between them; * matches any text
    #[arg(long, value_name = "NAMES")]
    project: Option<String>,
}

impl SourceArguments {
    pub fn of_file(path: &Path, format: Option<Format>, integer: Option<String>) -> Self {
        let file = Some(path.into());
        Self { file, format, plants: None, demand: None, formulation: None, integer, relax: false }
    }

    pub fn input(&self, session: &Session) -> Result<Input> {
        match (&self.file, self.plants, &self.demand) {
            (Some(path), ..) => {
                session.model.get_or_init(|| text::place(path));
                session.with_remarks(|remarks| Input::read(path, self.format, remarks))
            }
            (None, Some(plants), Some(demand)) => {
                let demand = session.with_remarks(|remarks| demand.read("--demand", remarks))?;
                let network = Network::new(plants, &demand)?;
                session.model.get_or_init(|| format!("lot sizing at {network}"));
                Ok(Input::Instance(Instance::free(network)))
            }
            _ => Err(Error::input("no model is given: name a file, or give --plants and --demand")),
        }
    }

    pub fn subject(&self, session: &Session) -> Result<Subject> {
        let input = self.input(session)?;
        session.with_remarks(|remarks| input.warn_of_projection(remarks));
        self.subject_of(input, false, session)
    }

    /// `for_integer_points` brings in the bounds that a PORTA file has for those.
    pub fn subject_of(
        &self,
        input: Input,
        for_integer_points: bool,
        session: &Session,
    ) -> Result<Subject> {
        let budget = &session.budget;
        let (mut subject, integer_bounds) = match (input, self.formulation) {
            (Input::Instance(instance), formulation) => {
                (LotSizing::new(instance, formulation.unwrap_or_default())?.subject(), Vec::new())
            }
            (_, Some(_)) => return Err(Error::input("--formulation is for lot-sizing models")),
            (Input::Document(mut document), _) => {
                let integer_bounds = std::mem::take(&mut document.integer_bounds);
                (Subject::of_document(document, budget)?, integer_bounds)
            }
        };
        let all = || (0..subject.variables().len()).collect::<Vec<_>>();
        let integers = match self.integer.as_deref() {
            _ if for_integer_points && !integer_bounds.is_empty() => all(),
            Some(names) if names.eq_ignore_ascii_case("all") => all(),
            Some(names) => {
                subject.variables().in_list(names).map_err(|error| error.at("--integer"))?
            }
            None => Vec::new(),
        };
        if !integer_bounds.is_empty() && integers.len() < integer_bounds.len() {
            say(
                "note: LOWER_BOUNDS and UPPER_BOUNDS count only for variables that --integer makes integer",
            );
        }
        if !integers.is_empty() {
            subject = subject
                .with_model(|model| with_integers(model, &integers, &integer_bounds), budget)?;
        }
        if !self.relax {
            return Ok(subject);
        }
        subject.warning_of_relaxed_logic().into_iter().for_each(|warning| session.warn(warning));
        subject.relaxed(budget)
    }
}

fn with_integers(mut model: Model, integers: &[usize], further_bounds: &[Interval]) -> Model {
    for &j in integers {
        model.variables.set_integer(j, true);
        if let Some(bounds) = further_bounds.get(j) {
            model.variables.set_bounds(j, bounds.intersection(&model.variables[j].bounds));
        }
    }
    model
}

impl ModelArguments {
    /// For a command whose model may be left out: refuses the options that then change nothing.
    pub fn is_given(&self) -> Result<bool> {
        let source = &self.source;
        let options = [
            ("--format", source.format.is_some()),
            ("--formulation", source.formulation.is_some()),
            ("--integer", source.integer.is_some()),
            ("--relax", source.relax),
            ("--project", self.project.is_some()),
        ];
        match options.iter().find(|(_, is_used)| *is_used) {
            _ if source.file.is_some() || source.plants.is_some() => Ok(true),
            Some((option, _)) => Err(Error::input(format!(
                "{option} speaks of a model, and none is given: name a file, or give --plants and --demand"
            ))),
            None => Ok(false),
        }
    }

    pub fn set(&self, session: &Session) -> Result<Set> {
        self.set_of(self.source.subject_of(self.input(session)?, false, session)?)
    }

    pub fn input(&self, session: &Session) -> Result<Input> {
        let input = self.source.input(session)?;
        if self.project.is_none() {
            session.with_remarks(|remarks| input.warn_of_projection(remarks));
        }
        Ok(input)
    }

    /// The set for one question, with any projection.
    pub fn set_of(&self, whole: Subject) -> Result<Set> {
        let set = Set::new(whole, 0);
        let Some(names) = &self.project else { return Ok(set) };
        let projection = set.variables().in_list(names).and_then(|kept| set.projected(&kept));
        projection.map_err(|error| error.at("--project"))
    }
}
