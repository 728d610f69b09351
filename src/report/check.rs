//! Verdicts on rows, as a referee's note.

use std::io::{self, Write};

use itertools::Itertools;
use serde_json::json;

use super::{Layout, Report, json::Object};
use crate::formats::cuts::Cut;
use crate::model::{Expectation, Sense};
use crate::polyhedra::Verdict;
use crate::wording::{counted, grouped, printable};

pub struct Judged {
    pub cut: Cut,
    pub verdict: Verdict,
}

impl Judged {
    /// A row with no expectation of its own must be valid.
    pub fn passes(&self) -> bool {
        self.verdict.meets(self.cut.expectation.unwrap_or(Expectation::Valid))
    }
}

pub struct Check<'a> {
    pub layout: Layout<'a>,
    pub dimension: isize,
    pub results: &'a [Judged],
    pub show_witnesses: bool,
}

impl Check<'_> {
    fn write_evidence(&self, out: &mut dyn Write, judged: &Judged) -> io::Result<()> {
        let (row, verdict) = (&judged.cut.row, &judged.verdict);
        match verdict {
            Verdict::Facet { witnesses } | Verdict::Face { witnesses } => writeln!(
                out,
                "  tight at {}: a face of dimension {} in a hull of dimension {}",
                counted(witnesses.len(), "affinely independent point"),
                witnesses.len() - 1,
                self.dimension
            )?,
            Verdict::Equation { .. } => writeln!(out, "  tight at every feasible point")?,
            Verdict::Slack { least_slack: None } => writeln!(out, "  the set is empty")?,
            Verdict::Slack { least_slack: Some(slack) } => {
                writeln!(out, "  never tight: the least slack is {slack}")?;
            }
            Verdict::Invalid { counterexample, best_rhs } => {
                writeln!(out, "  violated by {} at", row.violation(counterexample))?;
                self.layout.write_point(out, 4, counterexample)?;
                match best_rhs {
                    Some(rhs) => {
                        let mended = self.layout.row(&row.with_rhs(rhs.clone()));
                        writeln!(out, "  valid with the right-hand side {rhs}: {mended}")?;
                    }
                    None if row.sense() == Sense::Equal => {}
                    None => writeln!(out, "  no right-hand side makes it valid")?,
                }
            }
        }
        if self.show_witnesses {
            for (number, witness) in (1..).zip(verdict.witnesses()) {
                writeln!(out, "  witness {number}")?;
                self.layout.write_point(out, 4, witness)?;
            }
        }
        Ok(())
    }

    pub fn summary(&self) -> String {
        let counts = self.results.iter().counts_by(|judged| judged.verdict.name());
        let kinds = ["facet", "face", "slack", "equation", "invalid"];
        let tally =
            kinds.iter().filter_map(|kind| Some(format!("{} {kind}", grouped(counts.get(kind)?))));
        let failed = self.results.iter().filter(|judged| !judged.passes()).count();
        format!(
            "{}: {}; {} failed",
            counted(self.results.len(), "row"),
            tally.format(", "),
            grouped(failed)
        )
    }
}

impl Report for Check<'_> {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        for judged in self.results {
            let Judged { cut, verdict, .. } = judged;
            let name = cut.name.as_deref().map(|name| printable(name) + ": ").unwrap_or_default();
            writeln!(out, "{:9} {name}{}", verdict.name(), self.layout.row(&cut.row))?;
            if let Some(expectation) = cut.expectation.filter(|_| !judged.passes()) {
                writeln!(out, "  FAILED: expected {expectation}")?;
            }
            // A row that does what its author said needs no more words.
            if cut.expectation.is_none() || !judged.passes() || self.show_witnesses {
                self.write_evidence(out, judged)?;
            }
        }
        if self.results.len() > 1 {
            writeln!(out, "\n{}", self.summary())?;
        }
        Ok(())
    }

    fn json(&self) -> Object<'_> {
        let result = |judged: &Judged| {
            let Judged { cut, verdict, .. } = judged;
            let named = |point| self.layout.named_point(point);
            let (least_slack, best_rhs) = match verdict {
                Verdict::Slack { least_slack } => (least_slack.as_ref(), None),
                Verdict::Invalid { best_rhs, .. } => (None, best_rhs.as_ref()),
                _ => (None, None),
            };
            json!({
                "name": cut.name,
                "row": self.layout.named_row(&cut.row),
                "verdict": verdict.name(),
                "face_dimension": verdict.face_dimension(),
                "witnesses": verdict.witnesses().iter().map(named).collect_vec(),
                "counterexample": verdict.counterexample().map(named),
                "least_slack": least_slack,
                "best_rhs": best_rhs,
                "expectation": cut.expectation.map(|expectation| expectation.to_string()),
                "passed": judged.passes(),
            })
        };
        Object::default()
            .with("dimension", self.dimension)
            .with_list("results", self.results.iter().map(result))
    }
}
