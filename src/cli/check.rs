//! `facetry check`

use std::path::PathBuf;

use rayon::prelude::*;

use super::model::{ModelArguments, layout};
use super::session::{Exit, Session};
use crate::formats::cuts::{self, Cut};
use crate::formats::text;
use crate::model::{Expectation, Variables};
use crate::polyhedra::{FeasibleSet, judge};
use crate::report::check::{Check, Judged};
use crate::{Error, Result};

/// Decide whether inequalities are valid, and whether they are facets
#[derive(clap::Args)]
#[command(
    group = clap::ArgGroup::new("rows").required(true).multiple(true),
    after_help = "Example:
  facetry check --plants 2 --demand 5,7 -i \"x_1_1 <= v_1_1 + 7 y_1_1\""
)]
pub struct Arguments {
    /// An inequality, typed as on paper; repeat the option for more
    #[arg(short, long, value_name = "INEQUALITY", group = "rows", allow_hyphen_values = true)]
    inequality: Vec<String>,
    /// A file with one `[name:] inequality [; expectation]` a line
    #[arg(long, value_name = "FILE", group = "rows")]
    cuts: Vec<PathBuf>,
    /// What rows with no expectation of their own must be: valid, invalid, facet or not-facet
    #[arg(long, value_name = "VERDICT")]
    expect: Option<Expectation>,
    /// Show the affinely independent points behind each dimension
    #[arg(long)]
    witnesses: bool,
    #[command(flatten)]
    model: ModelArguments,
}

impl Arguments {
    pub fn run(self, session: &Session) -> Result<Exit> {
        let (subject, budget) = (self.model.subject(&session.budget)?, &session.budget);
        let cuts = self.read_cuts(subject.variables())?;
        let set = subject.enumerated(budget)?;
        budget.begin("judging rows", cuts.len() as u64);
        let judged = |cut: Cut| {
            budget.advance(1)?;
            Ok(Judged { verdict: judge(&set, &cut.row)?, cut })
        };
        let results: Vec<Judged> = cuts.into_par_iter().map(judged).collect::<Result<_>>()?;
        session.print(&Check {
            layout: layout(&subject),
            dimension: set.affine_hull().dimension(),
            results: &results,
            show_witnesses: self.witnesses,
        })?;
        Ok(Exit::passed_if(results.iter().all(Judged::passes)))
    }

    fn read_cuts(&self, variables: &Variables) -> Result<Vec<Cut>> {
        let typed = self.inequality.iter().map(|text| cuts::parse_line(text, variables));
        let mut all = typed.collect::<Result<Vec<Cut>>>()?;
        for path in &self.cuts {
            let in_file = cuts::read(path, variables)?;
            if in_file.is_empty() {
                return Err(Error::input("there is no inequality in it").at(text::place(path)));
            }
            all.extend(in_file);
        }
        all.iter_mut().for_each(|cut| cut.expectation = cut.expectation.or(self.expect));
        Ok(all)
    }
}
