//! Verdicts on rows, as a referee's note.
//!
//! Each row becomes an [`Entry`] that needs no model, so shards can store and merge them.

use std::io::{self, Write};

use itertools::Itertools;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::markup::xml;
use super::table::Table;
use super::{Document, Layout, Length, Report, html, json::Object, latex, markup};
use crate::exact::Rational;
use crate::formats::cuts::Cut;
use crate::model::{Expectation, NamedPoint, NamedRow, Point, Row, Sense};
use crate::polyhedra::subject::Engine;
use crate::polyhedra::{Depth, Explanation, Standing, Verdict};
use crate::wording::{counted, grouped, printable, rendered};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Entry {
    pub name: Option<String>,
    pub row: NamedRow,
    pub verdict: String,
    /// `None` while that is undecided.
    #[serde(default)]
    pub valid: Option<bool>,
    pub face_dimension: Option<isize>,
    /// What the witnesses of a valid row prove.
    #[serde(default)]
    pub face_dimension_at_least: Option<isize>,
    pub witnesses: Vec<NamedPoint>,
    pub counterexample: Option<NamedPoint>,
    pub least_slack: Option<Rational>,
    pub best_rhs: Option<Rational>,
    /// Set if the least slack or the best right-hand side is missing only because of a limit.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub extreme_undecided: bool,
    pub face_equations: Option<Vec<NamedRow>>,
    pub containing_facet: Option<NamedRow>,
    pub expectation: Option<String>,
    pub passed: bool,
    /// Set if the verdict is undecided, and yet known not to be the expected one.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub refuted: bool,
    /// The row in its author's spelling.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub typed: Option<String>,
    /// Set if the typed row has symbols in its coefficients, and `row` is one instance of it.
    #[serde(skip)]
    pub is_symbolic: bool,
    /// In words, as the text report has it.
    pub evidence: String,
    /// HTML for the page.
    #[serde(skip)]
    pub figure: Option<String>,
    /// Fields that only the model's own module knows. They are kept as they are.
    #[serde(flatten)]
    pub other: Map<String, Value>,
}

/// How much evidence an entry gives.
#[derive(Clone, Copy)]
pub struct Detail<'a> {
    pub layout: Layout<'a>,
    pub dimension: Option<isize>,
    pub depth: Depth,
    pub show_witnesses: bool,
}

impl Detail<'_> {
    /// A row with no expectation of its own must be valid.
    pub fn entry(self, cut: &Cut, standing: &Standing, explanation: Option<&Explanation>) -> Entry {
        let layout = self.layout;
        let (least_slack, best_rhs) = match standing {
            Standing::Decided(Verdict::Slack { least_slack }) => (least_slack.clone(), None),
            Standing::Decided(Verdict::Invalid { best_rhs, .. }) => (None, best_rhs.clone()),
            _ => (None, None),
        };
        let verdict = standing.name_at(self.depth);
        let has_a_face = standing.is_valid() == Some(true) && self.depth == Depth::Dimensions;
        let met = standing.meets(cut.expectation.unwrap_or(Expectation::Valid));
        Entry {
            name: cut.name.clone(),
            row: layout.named_row(&cut.row),
            verdict: verdict.unwrap_or("undecided").into(),
            valid: standing.is_valid(),
            face_dimension: standing.face_dimension(),
            face_dimension_at_least: has_a_face.then(|| standing.witnesses().len() as isize - 1),
            witnesses: standing.witnesses().iter().map(|point| layout.named_point(point)).collect(),
            counterexample: standing.counterexample().map(|point| layout.named_point(point)),
            least_slack,
            best_rhs,
            extreme_undecided: matches!(standing, Standing::Violated(_) | Standing::NeverTight),
            face_equations: explanation
                .map(|why| why.equations.iter().map(|row| layout.named_row(row)).collect()),
            containing_facet: explanation.map(|why| layout.named_row(&why.facet)),
            expectation: cut.expectation.map(|expectation| expectation.to_string()),
            passed: verdict.is_some() && met == Some(true),
            refuted: verdict.is_none() && met == Some(false),
            typed: cut.typed.clone(),
            is_symbolic: false,
            figure: None,
            other: Map::new(),
            evidence: rendered(|out| self.write_evidence(out, &cut.row, standing, explanation)),
        }
    }

    fn write_evidence(
        self,
        out: &mut dyn Write,
        row: &Row,
        standing: &Standing,
        explanation: Option<&Explanation>,
    ) -> io::Result<()> {
        let layout = self.layout;
        match standing {
            Standing::Open => writeln!(out, "  no violating point is found, and no proof")?,
            Standing::Valid(_) if self.depth == Depth::Validity => {}
            Standing::Valid(witnesses) if witnesses.is_empty() => {
                writeln!(out, "  valid; no point is known at which it is tight; facet undecided")?
            }
            Standing::Valid(witnesses) => writeln!(
                out,
                "  valid; a face of dimension at least {}; facet undecided",
                witnesses.len() - 1
            )?,
            Standing::Violated(point) => {
                self.write_violation(out, row, point)?;
                writeln!(out, "  the best valid right-hand side is undecided")?
            }
            Standing::NeverTight => writeln!(out, "  never tight; the least slack is undecided")?,
            Standing::Decided(verdict) => self.write_verdict(out, row, verdict)?,
        }
        if let Some(Explanation { equations, facet }) = explanation {
            for equation in equations {
                writeln!(out, "  the face also satisfies {}", layout.row(equation))?;
            }
            writeln!(out, "  it lies in the facet {}", layout.row(facet))?;
        }
        for (number, witness) in (1..).zip(standing.witnesses()).filter(|_| self.show_witnesses) {
            writeln!(out, "  witness {number}")?;
            layout.write_point(out, 4, witness)?;
        }
        Ok(())
    }

    fn write_violation(self, out: &mut dyn Write, row: &Row, point: &Point) -> io::Result<()> {
        writeln!(out, "  violated by {} at", row.violation(point))?;
        self.layout.write_point(out, 4, point)
    }

    fn write_verdict(self, out: &mut dyn Write, row: &Row, verdict: &Verdict) -> io::Result<()> {
        let layout = self.layout;
        match verdict {
            Verdict::Facet { witnesses } | Verdict::Face { witnesses } => writeln!(
                out,
                "  tight at {}: a face of dimension {} in a hull of dimension {}",
                counted(witnesses.len(), "affinely independent point"),
                witnesses.len() - 1,
                self.dimension.iter().format("")
            )?,
            Verdict::Equation { .. } => writeln!(out, "  tight at every feasible point")?,
            Verdict::Slack { least_slack: None } => writeln!(out, "  the set is empty")?,
            Verdict::Slack { least_slack: Some(slack) } => {
                let rhs = if row.sense() == Sense::AtMost {
                    row.rhs() - slack
                } else {
                    row.rhs() + slack
                };
                writeln!(
                    out,
                    "  never tight: the least slack is {slack}, so this holds too: {}",
                    layout.row(&row.with_rhs(rhs))
                )?;
            }
            Verdict::Invalid { counterexample, best_rhs } => {
                self.write_violation(out, row, counterexample)?;
                match best_rhs {
                    Some(rhs) => writeln!(
                        out,
                        "  valid with the right-hand side {rhs}: {}",
                        layout.row(&row.with_rhs(rhs.clone()))
                    )?,
                    None if row.sense() == Sense::Equal => {}
                    None => writeln!(out, "  no right-hand side makes it valid")?,
                }
            }
        }
        Ok(())
    }
}

impl Entry {
    pub fn row_text(&self) -> String {
        printable(self.typed.as_ref().unwrap_or(&self.row.text))
    }

    /// Whether it has neither passed nor failed.
    pub fn is_undecided(&self) -> bool {
        self.verdict == "undecided" && !self.refuted
    }

    fn failure(&self) -> Option<String> {
        (!self.passed).then(|| {
            format!(
                "expected {}, found {}",
                self.expectation.as_deref().unwrap_or("valid"),
                self.verdict
            )
        })
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Check {
    pub dimension: Option<isize>,
    pub engine: Engine,
    /// Fields that only the model's own module knows.
    #[serde(skip)]
    pub other: Vec<(&'static str, Value)>,
    pub shows_witnesses: bool,
    pub results: Vec<Entry>,
}

impl Check {
    pub fn summary(&self) -> String {
        let counts = self.results.iter().counts_by(|entry| entry.verdict.as_str());
        let kinds =
            ["facet", "face", "not-facet", "valid", "slack", "equation", "invalid", "undecided"];
        let tally =
            kinds.iter().filter_map(|kind| Some(format!("{} {kind}", grouped(counts.get(kind)?))));
        format!(
            "{}: {}; {} failed",
            counted(self.results.len(), "row"),
            tally.format(", "),
            grouped(self.failures())
        )
    }

    pub fn failures(&self) -> usize {
        self.results.iter().filter(|entry| !entry.passed && !entry.is_undecided()).count()
    }

    pub fn write_junit(&self, out: &mut dyn Write, warnings: &[String]) -> io::Result<()> {
        let errors = self.results.iter().filter(|entry| entry.is_undecided()).count();
        let counts = format!(
            "tests=\"{}\" failures=\"{}\" errors=\"{errors}\"",
            self.results.len(),
            self.failures()
        );
        writeln!(
            out,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {counts}>\n  <testsuite name=\"facetry check\" {counts}>"
        )?;
        for entry in &self.results {
            write!(
                out,
                "    <testcase classname=\"facetry.check\" name=\"{}\"",
                xml(entry.name.as_ref().unwrap_or(&entry.row_text()))
            )?;
            let Some(message) = entry.failure() else {
                writeln!(out, "/>")?;
                continue;
            };
            let (tag, body) = (
                if entry.is_undecided() { "error" } else { "failure" },
                format!("{}\n{}", entry.row_text(), entry.evidence),
            );
            writeln!(
                out,
                ">\n      <{tag} message=\"{}\">{}</{tag}>\n    </testcase>",
                xml(&message),
                xml(&body)
            )?;
        }
        if !warnings.is_empty() {
            writeln!(out, "    <system-err>{}</system-err>", xml(&warnings.join("\n")))?;
        }
        writeln!(out, "  </testsuite>\n</testsuites>")
    }
}

impl Report for Check {
    /// Where rows are left out, failures come first.
    fn text(&self, out: &mut dyn Write, length: Length) -> io::Result<()> {
        let mut entries = self.results.iter().collect_vec();
        if length.of(&entries).len() < entries.len() {
            entries.sort_by_key(|entry| entry.passed);
        }
        for entry in length.of(&entries) {
            let name = entry.name.as_deref().map(|name| printable(name) + ": ").unwrap_or_default();
            writeln!(out, "{:9} {name}{}", printable(&entry.verdict), entry.row_text())?;
            if let Some(expectation) =
                entry.expectation.as_ref().filter(|_| !entry.passed && !entry.is_undecided())
            {
                writeln!(out, "  FAILED: expected {}", printable(expectation))?;
            }
            // A row that does what its author said needs no more words.
            if entry.expectation.is_none() || !entry.passed || self.shows_witnesses {
                entry.evidence.lines().try_for_each(|line| writeln!(out, "{}", printable(line)))?;
            }
        }
        length.write_rest(out, &entries)?;
        if self.results.len() > 1 {
            writeln!(out, "\n{}", self.summary())?;
        }
        writeln!(out, "engine: {}", self.engine)
    }

    fn json(&self) -> Object<'_> {
        let mut object =
            Object::default().with("dimension", self.dimension).with("engine", self.engine);
        for (name, value) in &self.other {
            object = object.with(name, value);
        }
        object
            .with("shows_witnesses", self.shows_witnesses)
            .with_list("results", self.results.iter())
    }
}

impl Document for Check {
    fn page(&self) -> html::Page {
        super::check_page::page(self)
    }

    fn latex(&self, out: &mut dyn Write) -> io::Result<()> {
        write_latex(out, self)
    }

    fn table(&self) -> Table {
        let line = |entry: &Entry| {
            let (name, expectation) =
                (entry.name.iter().join(""), entry.expectation.iter().join(""));
            vec![
                name,
                entry.row_text(),
                entry.verdict.clone(),
                entry.face_dimension.iter().join(""),
                expectation,
                entry.passed.to_string(),
            ]
        };
        Table::new(
            ["name", "row", "verdict", "face_dimension", "expectation", "passed"],
            "<",
            self.results.iter().map(line),
        )
    }
}

fn write_latex(out: &mut dyn Write, check: &Check) -> io::Result<()> {
    let cells = check.results.iter().map(|entry| {
        let inequality = if entry.is_symbolic {
            markup::latex(&entry.row_text())
        } else {
            latex::row(&entry.row)
        };
        let counterexample = entry
            .counterexample
            .as_ref()
            .map(|named| format!(", violated at {}", latex::point(named)))
            .unwrap_or_default();
        vec![
            markup::latex(entry.name.as_deref().unwrap_or_default()),
            markup::latex(&entry.verdict),
            inequality + &counterexample,
        ]
    });
    latex::write_rows(
        out,
        "llp{0.6\\linewidth}",
        &["name", "verdict", "row"].map(String::from),
        cells,
    )
}
