//! `facetry dim`

use super::model::{ModelArguments, layout};
use super::session::{Exit, Session};
use crate::Result;
use crate::polyhedra::{FeasibleSet, equation_rows};
use crate::report::hull::Dimension;

/// Find the dimension of the hull, and its equations
#[derive(clap::Args)]
#[command(after_help = "Example:
  facetry dim --plants 2 --demand 5,7,8")]
pub struct Arguments {
    #[command(flatten)]
    model: ModelArguments,
}

impl Arguments {
    pub fn run(self, session: &Session) -> Result<Exit> {
        let subject = self.model.subject(&session.budget)?;
        let set = subject.enumerated(&session.budget)?;
        let equations = &equation_rows(set.affine_hull(), &subject.own_rows(&session.budget)?);
        let dimension = set.affine_hull().dimension();
        session.print(&Dimension { layout: layout(&subject), dimension, equations })?;
        Ok(Exit::Answered)
    }
}
