//! The answer of `audit`.

use std::io::{self, Write};

use super::Length;
use super::Report;
use super::json::Object;
use crate::certificate::{Audit, Checked};
use crate::wording::{counted, printable};

pub struct Audited<'a> {
    /// What is proved, or the reason for rejection.
    pub outcome: &'a Checked<Vec<Audit>>,
    pub not_proved: &'a [String],
    pub is_about_the_given_model: bool,
}

impl Report for Audited<'_> {
    fn text(&self, out: &mut dyn Write, _: Length) -> io::Result<()> {
        let audits = match self.outcome {
            Ok(audits) => audits,
            Err(reason) => return writeln!(out, "rejected: {}", printable(&reason.to_string())),
        };
        let count: usize = audits.iter().map(|audit| audit.proved.len()).sum();
        let about = if self.is_about_the_given_model {
            "the given model".into()
        } else {
            counted(audits.len(), "model")
        };
        writeln!(out, "accepted: it proves {} about {about}", counted(count, "statement"))?;
        for audit in audits {
            writeln!(
                out,
                "\nmodel        {}\nfingerprint  {}",
                printable(&audit.model),
                audit.fingerprint
            )?;
            audit.rests_on.iter().try_for_each(|trust| writeln!(out, "rests on     {trust}"))?;
            let width = audit.proved.len().to_string().len();
            for (statement, number) in audit.proved.iter().zip(1..) {
                writeln!(out, "  {number:width$}. {}", printable(statement))?;
            }
        }
        if !self.not_proved.is_empty() {
            writeln!(out, "\nnot proved")?;
        }
        self.not_proved.iter().try_for_each(|statement| writeln!(out, "  {}", printable(statement)))
    }

    fn json(&self) -> Object<'_> {
        let verdict = Object::default()
            .with("accepted", self.outcome.is_ok())
            .with("reason", self.outcome.as_ref().err().map(ToString::to_string));
        verdict
            .with_list("models", self.outcome.iter().flatten())
            .with_list("not_proved", self.not_proved.iter())
    }
}
