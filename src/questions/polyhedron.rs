//! The library's front door: a model's hull, and questions about it.

use std::sync::Arc;

use itertools::Itertools;
use rayon::prelude::*;

use crate::hull::{FeasibleSet, Hull, Orbits};
use crate::model::{Expectation, Model, Point, Row};
use crate::polyhedra::Structure;
use crate::polyhedra::subject::Subject;
use crate::polyhedra::{
    Comparison, Completeness, Description, Family, Formulations, HullSeparator, KnownSet,
    Separation, Start, Verdict, common_variables, compare, compare_formulations, judge,
};
use crate::{Budget, Error, Result};

/// How many rows a caller is taken to ask about, in the choice of an engine.
const EXPECTED_ROWS: u64 = 10;

/// The convex hull of a model's mixed-integer points.
///
/// ```
/// use facetry::{Expectation, Model, Polyhedron};
///
/// let model = Model::from_lp("max\n st\n 3 a + 3 b + 2 c <= 5\n binary\n a b c\n end")?;
/// let cover = model.parse_row("a + b <= 1")?;
/// let mismatches = Polyhedron::of(&model)?.mismatches([(cover, Expectation::Facet)])?;
/// assert!(mismatches.is_empty());
/// # Ok::<(), facetry::Error>(())
/// ```
pub struct Polyhedron {
    pub(crate) subject: Subject,
    pub(crate) known: KnownSet,
    set: Box<dyn FeasibleSet>,
    /// The set before any projection, and the variables that are kept of it.
    whole: Subject,
    kept: Vec<usize>,
    warnings: Vec<String>,
    pub(crate) budget: Budget,
}

/// A row whose verdict is not the expected one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Mismatch {
    /// The row's place in its family, from 0.
    pub index: usize,
    /// The row as on paper.
    pub text: String,
    /// What was expected of it.
    pub expectation: Expectation,
    /// What it is, with the evidence.
    pub verdict: Verdict,
}

impl Polyhedron {
    /// The hull of a model, with no limit on time.
    pub fn of(model: &Model) -> Result<Self> {
        Self::within(model, &Budget::default())
    }

    /// The hull of a model. The budget covers this call and every later question.
    pub fn within(model: &Model, budget: &Budget) -> Result<Self> {
        Self::of_subject(Subject::of_model(model.clone(), budget)?, budget)
    }

    /// The hull of a model that brings methods of its own.
    pub fn of_structure(structure: impl Structure, budget: &Budget) -> Result<Self> {
        Self::of_subject(Subject::of_any_structure(Arc::new(structure), budget)?, budget)
    }

    fn of_subject(subject: Subject, budget: &Budget) -> Result<Self> {
        let all = (0..subject.variables().len()).collect();
        Self::of_projection(subject, all, budget)
    }

    fn of_projection(whole: Subject, kept: Vec<usize>, budget: &Budget) -> Result<Self> {
        let subject = whole.on(&kept)?;
        let known = subject.known_set(None, EXPECTED_ROWS, budget)?;
        let mut warnings = subject.model(budget)?.warnings.clone();
        warnings.extend(
            (known.affine_hull().dimension() < 0).then(|| subject.emptiness_warning(budget)),
        );
        Ok(Self {
            subject,
            set: known.within(budget),
            known,
            whole,
            kept,
            warnings,
            budget: budget.clone(),
        })
    }

    /// The projection on some variables, by their names, in which `*` matches any text. Its rows and points
    /// count the variables in that order: see [`Polyhedron::parse_row`].
    pub fn projected(&self, names: &[&str]) -> Result<Self> {
        let kept = self.subject.variables().selected(names.iter().copied())?;
        Self::of_projection(
            self.whole.clone(),
            kept.into_iter().map(|j| self.kept[j]).collect(),
            &self.budget,
        )
    }

    /// The polyhedron of the linear relaxation.
    pub fn relaxed(&self) -> Result<Self> {
        Self::of_projection(
            self.whole.clone().relaxed(&self.budget)?,
            self.kept.clone(),
            &self.budget,
        )
    }

    /// Reads an inequality or equation in the variables of this polyhedron.
    pub fn parse_row(&self, text: &str) -> Result<Row> {
        Model::space(self.subject.variables()).parse_row(text)
    }

    /// The row as on paper.
    pub fn row_text(&self, row: &Row) -> Result<String> {
        self.subject.check_row(row).map(|()| row.text(self.subject.variables()))
    }

    /// Why the answers may not be about the set that was meant: the warnings of the model, and one
    /// if the set is empty. A test should assert that there are none.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The dimension; -1 if the model has no point.
    pub fn dimension(&self) -> isize {
        self.set.affine_hull().dimension()
    }

    /// Whether the row is valid, and on how large a face it is tight.
    pub fn judge(&self, row: &Row) -> Result<Verdict> {
        self.subject.check_row(row).and_then(|()| judge(&*self.set, row))
    }

    /// The members of a family that are not what it predicts.
    pub fn mismatches(
        &self,
        family: impl IntoIterator<Item = (Row, Expectation)>,
    ) -> Result<Vec<Mismatch>> {
        let mismatch = |(index, (row, expectation)): (usize, (Row, Expectation))| {
            self.budget.check()?;
            let verdict = self.judge(&row)?;
            Ok((!verdict.meets(expectation)).then(|| Mismatch {
                index,
                text: row.text(self.subject.variables()),
                expectation,
                verdict,
            }))
        };
        family
            .into_iter()
            .collect_vec()
            .into_par_iter()
            .enumerate()
            .map(mismatch)
            .filter_map(Result::transpose)
            .collect()
    }

    /// The vertices. With lines, they are those of one section across the lines.
    pub fn vertices(&self) -> Result<Vec<Point>> {
        Ok(self
            .subject
            .vertices(&self.budget)?
            .expanded()?
            .points
            .iter()
            .map(Point::from_homogeneous)
            .collect())
    }

    /// The equations and all facets, each with the name of the model's row that defines it.
    pub fn hull(&self) -> Result<Hull> {
        Ok(self.subject.described_in_orbits(&self.budget)?.hull)
    }

    /// One facet of each orbit under the hull's affine symmetries, which a search finds. No list of all facets
    /// is made, unless that is quicker.
    ///
    /// ```
    /// use facetry::{Model, Polyhedron};
    ///
    /// let model = Model::from_lp("max\n st\n a + b + c + d <= 2\n binary\n a b c d\n end")?;
    /// let found = Polyhedron::of(&model)?.orbits()?;
    /// assert_eq!((found.orbits.len(), found.facet_count()), (3, 9.into()));
    /// # Ok::<(), facetry::Error>(())
    /// ```
    pub fn orbits(&self) -> Result<Orbits> {
        self.subject.orbits(&self.budget)
    }

    /// Whether these rows, and no others, describe the hull.
    pub fn compare(&self, rows: &[Row]) -> Result<Comparison> {
        for row in rows {
            self.subject.check_row(row)?;
        }
        compare(&*self.set, &self.hull()?, rows, &self.budget)
    }

    /// Whether the model's relaxation, with these families, is the hull. With none: whether the formulation is
    /// ideal. Unlike [`Polyhedron::compare`], this lists no hull to say no.
    ///
    /// ```
    /// use facetry::{Family, Model, Polyhedron};
    ///
    /// let model = Model::from_lp("max\n st\n 3 a + 3 b + 2 c <= 5\n binary\n a b c\n end")?;
    /// let polyhedron = Polyhedron::of(&model)?;
    /// let missing = polyhedron.complete(&[])?.gap.and_then(|gap| gap.missing).unwrap();
    /// assert_eq!(model.row_text(&missing), "a + b <= 1");
    /// assert!(polyhedron.complete(&[Family::new("cover", [missing])])?.is_complete());
    /// # Ok::<(), facetry::Error>(())
    /// ```
    pub fn complete(&self, families: &[Family]) -> Result<Completeness> {
        let lifted = |family: &Family| {
            family.rows.iter().try_for_each(|row| self.subject.check_row(row))?;
            Ok(Family::new(
                &family.name,
                family.rows.iter().map(|row| row.renumbered(|j| self.kept[j])),
            ))
        };
        let lifted: Vec<Family> = families.iter().map(lifted).collect::<Result<_>>()?;
        let description = Description {
            whole: &self.whole,
            kept: &self.kept,
            start: Start::Relaxation,
            families: &lifted,
        };
        let mut answer = description.decide(&self.budget)?.decided()?;
        for cut in &mut answer.invalid {
            cut.row = families[cut.family].rows[cut.index].clone();
            cut.counterexample = cut.counterexample.select(&self.kept);
        }
        Ok(answer)
    }

    /// How this formulation and another differ, on the variables that both have by name.
    pub fn compare_formulations(&self, second: &Self) -> Result<Formulations> {
        let common = common_variables(self.subject.variables(), second.subject.variables())?;
        compare_formulations([&self.subject, &second.subject], common, &self.budget)
    }

    /// A convex combination that gives the point, or a facet that cuts it off. No hull is listed.
    pub fn separate(&self, point: &Point) -> Result<Separation> {
        let (given, count) = (point.values().len(), self.subject.variables().len());
        if given != count {
            return Err(Error::input(format!(
                "the point has {given} values, and the model has {count} variables"
            )));
        }
        HullSeparator::new(self.known.clone(), self.subject.own_rows(&self.budget)?)
            .separate(point, &self.budget)
    }
}
