//! No certificate is written before it has passed the audit.

use std::path::Path;

use super::audit::FamilyAuditor;
use super::{Certificate, Rejection, audit};
use crate::formats::{readable, text};
use crate::remarks::Remarks;
use crate::{Error, Result};

impl Certificate {
    pub fn save(&self, path: &Path, auditor: FamilyAuditor, remarks: &mut Remarks) -> Result<()> {
        let place = text::place(path);
        match audit(self, auditor) {
            Ok(_) => readable::write(path, remarks, |out, _| {
                serde_json::to_writer(&mut *out, self)?;
                writeln!(out)
            }),
            // There was nothing to prove, as in a shard with no row.
            Err(Rejection::Empty) => {
                let lacking = Self::lacking("anything, since there was no statement");
                Self { version: self.version, ..lacking }.save(path, auditor, remarks)
            }
            Err(rejection) => Err(Error::limit(format!(
                "{place} is not written, since the audit rejects it ({rejection}). That is a bug \
                 of facetry: do not rely on the answer, and please report it"
            ))),
        }
    }
}
