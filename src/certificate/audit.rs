//! The audit of a whole certificate, and of its statements about one model.

use itertools::Itertools;
use serde_json::value::RawValue;

use super::validity::{check_tree, sides, variable_named};
use super::{
    Certificate, Checked, Dimension, ModelPart, Part, PlainRow, Proof, Rejection, Statement,
    ValidRow, each, require, verdict_name,
};
use crate::exact::{Echelon, Interval, Vector, are_independent};
use crate::model::{Model, NamedPoint, Point, Row, Sense, Variable, Variables};
use crate::wording::{counted, sha256};

/// What is proved about one model, in plain words. A statement cites another by its place in
/// `proved`, from 1: a label is the user's, and two statements may share one.
#[derive(Clone, Debug, serde::Serialize)]
pub struct Audit {
    pub model: String,
    pub fingerprint: String,
    pub proved: Vec<String>,
    /// What the audit takes on trust.
    pub rests_on: Option<&'static str>,
}

/// The auditor of the statements about a whole family of models.
pub type FamilyAuditor = fn(&RawValue) -> Checked<Audit>;

pub fn no_family_is_known(_: &RawValue) -> Checked<Audit> {
    Err(Rejection::OfFamily("it is about an unknown family of models".into()))
}

pub fn audit(certificate: &Certificate, audit_parametric: FamilyAuditor) -> Checked<Vec<Audit>> {
    let count = certificate.count_statements();
    require(count == certificate.statement_count, Rejection::StatementCount)?;
    require(certificate.version >= certificate.version_needed(), Rejection::LaterVersion)?;
    require(count > 0 || !certificate.not_proved.is_empty(), Rejection::Empty)?;
    let audits = certificate
        .models
        .iter()
        .map(ModelPart::audit)
        .chain(certificate.parametric.iter().map(|part| audit_parametric(part)));
    each(audits, Part::Model, |audit| audit)
}

/// SHA-256 of the variables and rows. The order, scale and names of rows play no part.
pub fn fingerprint(model: &Model, kept: Option<&[usize]>) -> String {
    let name = |j: usize| format!("{:?}", model.variables.name(j));
    let inequality = |side: Row| {
        let form = Vector::along(
            &side.terms().iter().map(|term| &term.1).chain([side.rhs()]).cloned().collect_vec(),
        );
        let terms =
            side.terms().iter().zip(form.iter()).map(|((j, _), a)| format!("{} {a}", name(*j)));
        format!("{} >= {}", terms.sorted().format(" "), form.get(form.len() - 1))
    };
    let variables = model.variables.iter().enumerate().map(|(j, variable)| {
        format!(
            "{} integer={} kept={}",
            name(j),
            variable.integer,
            kept.is_none_or(|kept| kept.contains(&j))
        )
    });
    let lines = variables
        .chain(model.rows().iter().flat_map(sides).map(inequality))
        .sorted()
        .dedup()
        .join("\n");
    sha256(&lines)
}

/// A model as the certificate gives it.
pub(super) struct Context {
    pub model: Model,
    /// Its rows and bounds as inequalities.
    pub sides: Vec<Row>,
    pub kept: Vec<usize>,
    /// The number that the first statement is printed with. Any dimension comes before it.
    first_number: usize,
}

/// A row whose statement has passed the audit.
pub(super) struct Judged {
    pub row: Row,
    pub is_valid: bool,
}

impl ModelPart {
    fn audit(&self) -> Checked<Audit> {
        let context = Context::new(self)?;
        let rows =
            context.model.constraints.iter().map(|constraint| constraint.row.clone()).collect_vec();
        let (mut equations, mut proved) = (Vec::new(), Vec::new());
        if let Some(hull) = &self.hull {
            let checked = context.check_dimension(hull, &rows, &[]);
            equations = checked.map_err(|rejection| rejection.at(Part::Hull))?;
            proved.push(match hull.dimension {
                ..0 => "the set is empty".into(),
                dimension => format!("the hull has dimension {dimension}"),
            });
        }
        let dimension = self.hull.as_ref().map(|hull| hull.dimension);
        require(
            dimension.is_some() || self.descriptions.is_empty(),
            Rejection::DescriptionWithoutHull,
        )?;
        let mut judged = Vec::new();
        for statement in &self.statements {
            let checked = context.check_statement(statement, &rows, &equations, dimension);
            let (row, finding) = checked
                .map_err(|rejection| rejection.at(Part::Statement(statement.label.clone())))?;
            proved.push(format!(
                "{}: {} is {finding}",
                statement.label,
                row.text(&context.model.variables)
            ));
            judged.push(Judged { row, is_valid: statement.verdict != "invalid" });
        }
        let complete = |places: &[usize], with_relaxation: bool| {
            format!(
                "the hull is described completely by {}",
                context.cited(places, with_relaxation)
            )
        };
        proved.extend(each(&self.descriptions, Part::Description, |proof| {
            let rows = context.valid_rows(&proof.statements, proof.with_relaxation, &judged)?;
            let rank = self.hull.as_ref().map_or(0, |hull| hull.witnesses.len());
            context.check_description(proof, &rows, &equations, rank)?;
            Ok(complete(&proof.statements, proof.with_relaxation))
        })?);
        proved.extend(each(&self.descriptions_by_rows, Part::DescriptionByRows, |proof| {
            let rows = context.valid_rows(&proof.statements, proof.with_relaxation, &judged)?;
            context.check_by_rows(&proof.argument, &rows)?;
            Ok(complete(&proof.statements, proof.with_relaxation))
        })?);
        proved.extend(each(&self.refutations, Part::Refutation, |refutation| {
            context.check_refutation(refutation, &judged)
        })?);
        let model = &context.model;
        let mut about = format!(
            "{}, {} of them integer, and {}",
            counted(model.variables.len(), "variable"),
            model.integers().count(),
            counted(rows.len(), "row")
        );
        about.extend(
            self.projection.iter().map(|names| format!(", projected on {}", names.join(", "))),
        );
        Ok(Audit {
            model: about,
            fingerprint: fingerprint(model, Some(&context.kept)),
            proved,
            rests_on: None,
        })
    }
}

impl Context {
    fn new(part: &ModelPart) -> Checked<Self> {
        require(
            part.variables.iter().map(|declared| &declared.name).all_unique(),
            Rejection::RepeatedName,
        )?;
        let variables = part.variables.iter().map(|declared| {
            let bounds = Interval { lower: declared.lower.clone(), upper: declared.upper.clone() };
            Variable { name: declared.name.clone(), bounds, integer: declared.integer }
        });
        let model = Model { variables: variables.collect::<Variables>(), ..Model::default() };
        let mut context = Self {
            sides: Vec::new(),
            kept: (0..model.variables.len()).collect(),
            model,
            first_number: 1 + usize::from(part.hull.is_some()),
        };
        context.model = context
            .model
            .with_rows(part.rows.iter().map(|row| context.row(row)).collect::<Checked<Vec<_>>>()?);
        context.sides = context.model.rows().iter().flat_map(sides).collect();
        if let Some(names) = &part.projection {
            context.kept = names
                .iter()
                .map(|name| context.variable(name))
                .collect::<Checked<Vec<_>>>()?
                .into_iter()
                .sorted()
                .dedup()
                .collect();
        }
        Ok(context)
    }

    pub fn variable(&self, name: &str) -> Checked<usize> {
        variable_named(&self.model.variables, name)
    }

    pub fn point(&self, named: &NamedPoint) -> Checked<Point> {
        named.point(&self.model.variables).map_err(|error| Rejection::unknown_name(&error))
    }

    pub fn feasible_point(&self, named: &NamedPoint) -> Checked<Point> {
        let point = self.point(named)?;
        require(self.model.is_feasible(&point), Rejection::InfeasiblePoint).map(|()| point)
    }

    fn row(&self, plain: &PlainRow) -> Checked<Row> {
        let terms = plain.terms.terms(&self.model.variables);
        let terms = terms.map_err(|error| Rejection::unknown_name(&error))?;
        Ok(Row::new(terms, plain.sense, plain.rhs.clone()))
    }

    /// Any row can be valid or not, but only one in the kept variables says something about the hull.
    pub fn require_kept(&self, row: &Row) -> Checked {
        require(
            row.terms().iter().all(|term| self.kept.binary_search(&term.0).is_ok()),
            Rejection::HiddenVariable,
        )
    }

    /// The rows of some statements, and then perhaps the model's rows and bounds.
    fn valid_rows(
        &self,
        places: &[usize],
        with_relaxation: bool,
        judged: &[Judged],
    ) -> Checked<Vec<Row>> {
        let mut rows = Vec::new();
        for &place in places {
            let Judged { row, is_valid } = judged.get(place).ok_or(Rejection::NoSuchStatement)?;
            require(*is_valid, Rejection::InvalidRow)?;
            rows.push(row.clone());
        }
        if with_relaxation {
            rows.extend(self.model.rows());
        }
        Ok(rows)
    }

    pub fn number_of(&self, place: usize) -> usize {
        place + self.first_number
    }

    /// `3 rows: those of statements 2 to 3, 7`
    pub fn cited(&self, places: &[usize], with_relaxation: bool) -> String {
        let run = |run: &[usize]| match (self.number_of(run[0]), self.number_of(run[run.len() - 1]))
        {
            (first, last) if first == last => first.to_string(),
            (first, last) => format!("{first} to {last}"),
        };
        let numbers = places.chunk_by(|a, b| a + 1 == *b).map(run).join(", ");
        let start = if with_relaxation { "the relaxation with " } else { "" };
        match places.len() {
            0 if with_relaxation => "the relaxation".into(),
            0 => "0 rows".into(),
            1 => format!("{start}1 row: that of statement {numbers}"),
            count => format!("{start}{}: those of statements {numbers}", counted(count, "row")),
        }
    }

    fn valid_row(&self, proof: &ValidRow, rows: &[&[Row]]) -> Checked<Row> {
        let row = self.row(&proof.row)?;
        require(sides(&row).len() == proof.trees.len(), Rejection::TreeCount)?;
        sides(&row)
            .iter()
            .zip(&proof.trees)
            .try_for_each(|(side, tree)| check_tree(side, tree, &self.model.variables, rows))?;
        Ok(row)
    }

    /// The dimension of the points that meet `rows` and the `known` equations.
    fn check_dimension(&self, proof: &Dimension, rows: &[Row], known: &[Row]) -> Checked<Vec<Row>> {
        let points = each(&proof.witnesses, Part::Witness, |named| {
            let point = self.feasible_point(named)?;
            let is_on_it = known.iter().all(|row| row.violation(&point).is_zero());
            require(is_on_it, Rejection::WitnessOffTheFace).map(|()| point)
        })?;
        let images =
            points.iter().map(|point| point.select(&self.kept).homogeneous()).collect_vec();
        let independent = are_independent(&images);
        require(independent, Rejection::DependentWitnesses)?;
        require(points.len() as isize - 1 == proof.dimension, Rejection::WitnessCount)?;
        let mut equations = Vec::new();
        each(&proof.equations, Part::Equation, |equation| {
            let row = self.valid_row(equation, &[rows, known, &equations])?;
            require(row.sense() == Sense::Equal, Rejection::NoEquation)
                .map(|()| equations.push(row))
        })?;
        equations.iter().chain(known).try_for_each(|row| self.require_kept(row))?;
        // Equations that have a common solution leave a space of their corank; others leave nothing.
        let forms = equations
            .iter()
            .chain(known)
            .map(|row| row.slack_form(self.model.variables.len()))
            .collect_vec();
        let bounded = match points.len() {
            0 => Echelon::of(&forms)
                .reduce(&Vector::unit(self.model.variables.len() + 1, 0))
                .is_zero(),
            count => Echelon::of(&forms).rows().len() + count == self.kept.len() + 1,
        };
        require(bounded, Rejection::LargerDimension).map(|()| equations)
    }

    fn check_statement(
        &self,
        statement: &Statement,
        rows: &[Row],
        equations: &[Row],
        dimension: Option<isize>,
    ) -> Checked<(Row, String)> {
        let (row, verdict, finding) = match &statement.proof {
            Proof::Violated { row, point } => {
                let (row, point) = (self.row(row)?, self.feasible_point(point)?);
                require(row.violation(&point).is_positive(), Rejection::NoViolation)?;
                (row, "invalid", "invalid".into())
            }
            Proof::Valid { validity, face: None } => {
                (self.valid_row(validity, &[rows, equations])?, "valid", "valid".into())
            }
            Proof::Valid { validity, face: Some(face) } => {
                let row = self.valid_row(validity, &[rows, equations])?;
                let dimension = dimension.ok_or(Rejection::FaceWithoutHull)?;
                self.check_dimension(
                    face,
                    rows,
                    &[&[row.with_sense(Sense::Equal)], equations].concat(),
                )?;
                (row, verdict_name(face.dimension, dimension), in_words(face.dimension, dimension))
            }
        };
        require(statement.verdict == verdict, Rejection::OtherVerdict(verdict))
            .map(|()| (row, finding))
    }
}

pub fn in_words(face: isize, hull: isize) -> String {
    match verdict_name(face, hull) {
        "slack" => "valid and never tight".into(),
        "equation" => "tight at every feasible point".into(),
        "facet" => "valid and defines a facet".into(),
        _ => format!("valid and defines a face of dimension {face}, which is no facet"),
    }
}
