//! `facetry hull`

use std::path::PathBuf;

use super::model::{ModelArguments, layout};
use super::session::{Exit, Session};
use crate::Result;
use crate::formats::cuts::{self, Cut};
use crate::formats::text;
use crate::model::Row;
use crate::polyhedra::{Comparison, Hull, compare};
use crate::report::hull::Facets;

/// Find all facets, or compare them with a description
#[derive(clap::Args)]
#[command(after_help = "Examples:
  facetry hull --plants 2 --demand 5,7 -o facets.cuts
  facetry hull --plants 2 --demand 5,7 --against facets.cuts")]
pub struct Arguments {
    /// A cut file: do its rows, and no others, describe the hull?
    #[arg(long, value_name = "FILE")]
    against: Option<PathBuf>,
    /// Write the equations and facets to a cut file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// List every facet, not one of each orbit
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    model: ModelArguments,
}

impl Arguments {
    pub fn run(self, session: &Session) -> Result<Exit> {
        let (subject, budget) = (self.model.subject()?, &session.budget);
        let variables = subject.variables();
        let read = |path: &PathBuf| text::read_with(path, |text| cuts::parse(text, variables));
        let description: Option<Vec<Cut>> = self
            .against
            .as_ref()
            .map(read)
            .transpose()?
            .map(|cuts| cuts.into_iter().map(|c| c.1).collect());
        let set = subject.enumerated(budget)?;
        let hull = subject.hull(&set, budget)?;
        let compared = |cuts: &Vec<Cut>| {
            let rows: Vec<Row> = cuts.iter().map(|cut| cut.row.clone()).collect();
            compare(&set, &hull, &rows, budget)
        };
        let comparison = description.as_ref().map(compared).transpose()?;
        if let Some(path) = &self.output {
            text::write(path, |out| cuts::write(out, &as_cuts(&hull), variables))?;
        }
        let against = description.as_deref().zip(comparison.as_ref());
        session.print(&Facets {
            layout: layout(&subject),
            hull: &hull,
            show_all: self.all,
            against,
        })?;
        Ok(Exit::passed_if(comparison.as_ref().is_none_or(Comparison::is_complete)))
    }
}

fn as_cuts(hull: &Hull) -> Vec<Cut> {
    let equations = hull.equations.iter().map(|row| Cut::new(None, row.clone()));
    equations.chain(hull.facets.iter().map(|f| Cut::new(f.family.clone(), f.row.clone()))).collect()
}
