//! `facetry dim`

use super::exit::Exit;
use super::model::ModelArguments;
use super::output::CertificateFile;
use super::session::Session;
use crate::Result;
use crate::polyhedra::subject::Engine;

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
        let set = self.model.set(session)?;
        let answer = session.ask(|budget| set.dimension(self.engine, budget))?;
        self.certificate.write(session, || answer.certificate(&session.budget));
        session.deliver(&answer)
    }
}
