//! The certificate as it stands in JSON.

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use crate::exact::Rational;
use crate::model::{NamedPoint, Sense};

/// The latest version. [`ModelPart::needs_version_2`] says what the second adds.
pub const VERSION: u64 = 2;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Certificate {
    pub version: u64,
    /// The number of statements in all parts, so that a lost one shows.
    pub statement_count: usize,
    pub models: Vec<ModelPart>,
    /// Statements about a whole family of models. Whoever knows the family reads and audits them.
    #[serde(rename = "all_demands")]
    pub parametric: Vec<Box<RawValue>>,
    pub not_proved: Vec<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Declaration {
    pub name: String,
    pub lower: Option<Rational>,
    pub upper: Option<Rational>,
    pub integer: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct PlainRow {
    pub terms: NamedPoint,
    pub sense: Sense,
    pub rhs: Rational,
}

/// Statements about the hull of one model.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ModelPart {
    pub variables: Vec<Declaration>,
    pub rows: Vec<PlainRow>,
    /// The variables of the hull, if it is a projection.
    pub projection: Option<Vec<String>>,
    /// Without it, the statements are about validity alone.
    pub hull: Option<Dimension>,
    pub statements: Vec<Statement>,
    pub descriptions: Vec<Description>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub refutations: Vec<Refutation>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub descriptions_by_rows: Vec<DescriptionByRows>,
}

/// A dimension, from below by points and from above by equations.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Dimension {
    pub dimension: isize,
    pub witnesses: Vec<NamedPoint>,
    pub equations: Vec<ValidRow>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ValidRow {
    pub row: PlainRow,
    /// One tree for an inequality. For an equation, one for `>=` and one for `<=`.
    pub trees: Vec<Vec<Node>>,
}

/// A weight for some rows, by their place from 0.
pub type Multipliers = Vec<(usize, Rational)>;

/// A branching tree is the list of its nodes: each branch, then its lower side, then its upper.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "snake_case")]
pub enum Node {
    Branch {
        variable: String,
        at_most: Rational,
    },
    /// A branch on an integer combination. Each side is one more row for the nodes below it.
    Split {
        terms: NamedPoint,
        at_most: Rational,
    },
    Implied(Multipliers),
    Infeasible(Multipliers),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Statement {
    pub label: String,
    pub verdict: String,
    pub proof: Proof,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "snake_case")]
pub enum Proof {
    Violated { row: PlainRow, point: NamedPoint },
    Valid { validity: ValidRow, face: Option<Dimension> },
}

/// That the rows of some statements describe the hull, from points of the hull.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Description {
    pub statements: Vec<usize>,
    /// Whether the model's own rows and bounds count among them.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub with_relaxation: bool,
    pub raisable: Vec<String>,
    /// For each of the first generators, a form that is positive on it and zero on the others.
    pub first_forms: Vec<Vec<Rational>>,
    pub generators: Vec<Generator>,
    /// For each later generator, and each form that it violates: that form's neighbours.
    pub neighbours: Vec<Vec<Vec<usize>>>,
    /// How the rows imply each final form, each `x <= 1` of a raisable variable, and each equation.
    pub implications: Vec<Multipliers>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "snake_case")]
pub enum Generator {
    Point(NamedPoint),
    Ray(NamedPoint),
    Raise(String),
}

/// That the rows of some statements describe the hull, from those rows.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct DescriptionByRows {
    pub statements: Vec<usize>,
    /// Whether the model's own rows and bounds count among them.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub with_relaxation: bool,
    pub argument: RowArgument,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "snake_case")]
pub enum RowArgument {
    /// No variable is integer, and the rows imply each side of the model's rows and bounds.
    Restates(Vec<Multipliers>),
    Vertices(VertexList),
}

/// An elimination that lists the vertices and rays of some rows, each of which is in the hull.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct VertexList {
    /// Places among `1 >= 0` and the sides of the rows.
    pub order: Vec<usize>,
    /// For each of the first sides, a vector that is positive on it and zero on the others.
    pub first_rays: Vec<Vec<Rational>>,
    pub lines: Vec<Vec<Rational>>,
    pub neighbours: Vec<Vec<Vec<usize>>>,
    /// For each final ray, and each line in both directions: weights on points and rays of the set that give
    /// it. None are needed for one that is itself such a point or ray.
    pub combinations: Vec<Vec<(Rational, Generator)>>,
}

/// That the rows of some statements do not describe the hull.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Refutation {
    pub statements: Vec<usize>,
    /// Whether the model's own rows and bounds count among them.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub with_relaxation: bool,
    pub flaw: Flaw,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "snake_case")]
pub enum Flaw {
    /// This statement is among them, and its row is invalid.
    Invalid(usize),
    /// The point meets all their rows, and violates the valid row of another statement.
    Admits { point: NamedPoint, cut_off_by: usize },
}

impl ValidRow {
    /// Whether its trees have only branches on variables, and cite only the first `rows` rows.
    fn is_plain(&self, rows: usize) -> bool {
        self.trees.iter().flatten().all(|node| match node {
            Node::Branch { .. } => true,
            Node::Split { .. } => false,
            Node::Implied(weights) | Node::Infeasible(weights) => {
                weights.iter().all(|w| w.0 < rows)
            }
        })
    }
}

impl ModelPart {
    /// Whether it has anything that `docs/certificates.md` does not give to version 1.
    pub fn needs_version_2(&self) -> bool {
        let is_hidden = |(name, _): &(String, Rational)| {
            self.projection.as_ref().is_some_and(|kept| !kept.contains(name))
        };
        let has_hidden_terms = |statement: &Statement| match &statement.proof {
            Proof::Violated { row, .. } | Proof::Valid { validity: ValidRow { row, .. }, .. } => {
                row.terms.0.iter().any(is_hidden)
            }
        };
        let is_new =
            |description: &Description| description.with_relaxation || self.projection.is_some();
        if self.descriptions.iter().any(is_new)
            || !self.descriptions_by_rows.is_empty()
            || self.statements.iter().any(has_hidden_terms)
        {
            return true;
        }
        let rows = self.rows.len();
        let is_plain =
            |proof: &Dimension, rows| proof.equations.iter().all(|row| row.is_plain(rows));
        let is_plain_statement = |statement: &Statement| match &statement.proof {
            Proof::Violated { .. } => true,
            Proof::Valid { validity, face } => {
                validity.is_plain(rows) && face.iter().all(|face| is_plain(face, rows + 1))
            }
        };
        !(self.refutations.is_empty()
            && self.hull.as_ref().is_some_and(|hull| is_plain(hull, rows))
            && self.statements.iter().all(is_plain_statement))
    }
}

impl Certificate {
    /// The earliest version that can hold it, so that earlier auditors read what they can.
    pub fn version_needed(&self) -> u64 {
        if self.models.iter().any(ModelPart::needs_version_2) { 2 } else { 1 }
    }

    pub fn count_statements(&self) -> usize {
        let of_models = self.models.iter().map(|part| {
            usize::from(part.hull.is_some())
                + part.statements.len()
                + part.descriptions.len()
                + part.descriptions_by_rows.len()
                + part.refutations.len()
        });
        of_models.chain(self.parametric.iter().map(|part| 1 + statements_in(part))).sum()
    }
}

/// The verdict on a valid row, from the dimensions of its face and of the hull.
pub fn verdict_name(face: isize, hull: isize) -> &'static str {
    match hull - face {
        _ if face < 0 => "slack",
        0 => "equation",
        1 => "facet",
        _ => "face",
    }
}

impl Certificate {
    /// One that only says what it does not prove.
    pub fn lacking(what: impl Into<String>) -> Self {
        Self { not_proved: vec![what.into()], ..Self::default() }
    }
}

/// A malformed part counts none, and its own auditor rejects it.
fn statements_in(part: &RawValue) -> usize {
    #[derive(Deserialize)]
    struct Part {
        statements: Vec<serde::de::IgnoredAny>,
    }
    serde_json::from_str(part.get()).map_or(0, |part: Part| part.statements.len())
}
