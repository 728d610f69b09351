//! `facetry dim`

use super::exit::{Exit, say};
use super::model::ModelArguments;
use super::output::CertificateFile;
use super::session::Session;
use crate::certificate::Certificate;
use crate::hull::equation_rows;
use crate::polyhedra::Inquiry;
use crate::polyhedra::proofs::Prover;
use crate::polyhedra::subject::Engine;
use crate::report::Layout;
use crate::report::hull::{Dimension, DimensionBounds};
use crate::{Error, Result};

/// Find the dimension of the hull, and its equations
#[derive(clap::Args)]
#[command(after_help = "Examples:
  facetry dim model.lp
  facetry dim --plants 2 --demand 5,7,8")]
pub struct Arguments {
    /// How to know the set [default: whichever is quicker]
    #[arg(long, value_name = "ENGINE")]
    engine: Option<Engine>,
    #[command(flatten)]
    certificate: CertificateFile,
    #[command(flatten)]
    model: ModelArguments,
}

impl Arguments {
    pub fn run(self, session: &Session) -> Result<Exit> {
        let (subject, budget) = (self.model.subject(session)?, &session.budget);
        let answers = session.with_partial_answer(|budget| {
            Inquiry::of_dimension(&subject, self.engine).run(budget)
        })?;
        let (engine, (at_least, at_most)) = (answers.engine, answers.dimensions);
        let Some(hull) = answers.affine_hull() else {
            let limit = answers.limit.expect("only a limit leaves the dimension open");
            if at_least < 0 {
                return Err(limit);
            }
            session.print(&DimensionBounds { at_least, at_most, engine })?;
            say(format_args!("undecided: {limit}"));
            return Ok(Exit::Undecided);
        };
        let equations = &equation_rows(hull, &subject.own_rows(budget)?);
        let mut lacks_proofs = false;
        self.certificate.write(session, || {
            let certificate = match Prover::new(&subject, Some(hull), budget) {
                Err(Error::Limit(limit)) => Certificate::lacking(format!("the dimension: {limit}")),
                prover => prover?.finish(),
            };
            lacks_proofs = !certificate.not_proved.is_empty();
            Ok(certificate)
        });
        let (layout, dimension) = (Layout::of(&subject), hull.dimension());
        session.print(&Dimension { layout, dimension, equations, engine })?;
        Ok(session.unless_cut_short(Exit::Answered, lacks_proofs))
    }
}
