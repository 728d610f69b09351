//! `facetry audit`

use std::path::PathBuf;

use serde_json::Value;

use super::exit::Exit;
use super::model::ModelArguments;
use super::session::Session;
use crate::Result;
use crate::certificate::{Audit, Certificate, Rejection, VERSION, audit};
use crate::exact::Rational;
use crate::formats::{json, text};
use crate::lss;
use crate::lss::all_demands::{SymbolicPart, audit_part};
use crate::report::audit::Audited;

/// Check a certificate, and say what it proves
#[derive(clap::Args)]
#[command(
    mut_arg("file", |model| model.value_name("MODEL")),
    after_help = "Examples:
  facetry audit proof.json
  facetry audit proof.json --plants 2 --demand 5,7"
)]
pub struct Arguments {
    /// A file from --certificate. With a model as well, it must be about that one
    #[arg(value_name = "FILE")]
    certificate: PathBuf,
    #[command(flatten)]
    model: ModelArguments,
}

#[derive(serde::Deserialize)]
struct Header {
    #[serde(default)]
    version: Value,
}

impl Arguments {
    pub fn run(self, session: &Session) -> Result<Exit> {
        // A file with a version but a wrong shape is an unsound certificate, not bad input.
        let certificate = text::read_with(&self.certificate, |text| {
            json::check_version("certificate", &json::parse::<Header>(text)?.version, VERSION)?;
            Ok(json::parse::<Certificate>(text)
                .map_err(|error| Rejection::Malformed(error.to_string())))
        })?;
        let given = self.model.is_given()?.then(|| self.fingerprints(session)).transpose()?;
        let about_it = |audits: Vec<Audit>| match &given {
            Some(given)
                if audits.is_empty()
                    || audits.iter().any(|audit| !given.contains(&audit.fingerprint)) =>
            {
                Err(Rejection::OtherModel(given[0].clone()))
            }
            _ => Ok(audits),
        };
        let outcome = &certificate
            .as_ref()
            .map_err(Rejection::clone)
            .and_then(|certificate| audit(certificate, audit_part))
            .and_then(about_it);
        let not_proved =
            certificate.as_ref().map_or(&[][..], |certificate| &certificate.not_proved);
        session.print(&Audited {
            outcome,
            not_proved,
            is_about_the_given_model: given.is_some(),
        })?;
        Ok(Exit::passed_if(outcome.is_ok()))
    }

    /// A statement for all demands is about every model of its size.
    fn fingerprints(&self, session: &Session) -> Result<Vec<String>> {
        let set = self.model.set(session)?;
        let of_size = lss::paper_network(set.subject()).map(|network| {
            SymbolicPart::fingerprint(
                network.plant_count(),
                &network.demands().iter().map(Rational::is_positive).collect::<Vec<_>>(),
            )
        });
        Ok([set.subject().fingerprint(&session.budget)?].into_iter().chain(of_size).collect())
    }
}
