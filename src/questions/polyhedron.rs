//! The front end for Rust. It knows its dimension once it is built, and gives a limit as an error.

use std::sync::Arc;

use rayon::prelude::*;

use super::complete::Cuts;
use super::points::PointKind;
use super::set::Set;
use crate::formats::cuts::Cut;
use crate::hull::{Hull, Orbits};
use crate::model::{Expectation, Model, Point, Row};
use crate::polyhedra::subject::Subject;
use crate::polyhedra::{
    Comparison, Completeness, Family, Formulations, Separation, Start, Structure, Verdict,
};
use crate::{Budget, Result};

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
    pub(crate) set: Set,
    dimension: isize,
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
        Self::of_set(Set::new(subject, Set::ROWS_OF_A_SESSION), budget)
    }

    fn of_set(set: Set, budget: &Budget) -> Result<Self> {
        let dimension = set.known(budget)?.affine_hull().dimension();
        let mut warnings = set.subject().model(budget)?.warnings.clone();
        warnings.extend((dimension < 0).then(|| set.subject().emptiness_warning(budget)));
        Ok(Self { set, dimension, warnings, budget: budget.clone() })
    }

    /// The projection on some variables, by their names, in which `*` matches any text. Its rows and points
    /// count the variables in that order: see [`Polyhedron::parse_row`].
    pub fn projected(&self, names: &[&str]) -> Result<Self> {
        let kept = self.set.variables().selected(names.iter().copied())?;
        Self::of_set(self.set.projected(&kept)?, &self.budget)
    }

    /// The polyhedron of the linear relaxation.
    pub fn relaxed(&self) -> Result<Self> {
        Self::of_set(self.set.relaxed(&self.budget)?, &self.budget)
    }

    /// Reads an inequality or equation in the variables of this polyhedron.
    pub fn parse_row(&self, text: &str) -> Result<Row> {
        Model::space(self.set.variables()).parse_row(text)
    }

    /// The row as on paper.
    pub fn row_text(&self, row: &Row) -> Result<String> {
        self.set.subject().check_row(row).map(|()| row.text(self.set.variables()))
    }

    /// Why the answers may not be about the set that was meant: the warnings of the model, and one
    /// if the set is empty. A test should assert that there are none.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The dimension; -1 if the model has no point.
    pub fn dimension(&self) -> isize {
        self.dimension
    }

    /// Whether the row is valid, and on how large a face it is tight.
    pub fn judge(&self, row: &Row) -> Result<Verdict> {
        self.set.verdict(row, &self.budget)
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
                text: row.text(self.set.variables()),
                expectation,
                verdict,
            }))
        };
        let members: Vec<_> = family.into_iter().collect();
        members.into_par_iter().enumerate().map(mismatch).filter_map(Result::transpose).collect()
    }

    /// The vertices. With lines, they are those of one section across the lines.
    pub fn vertices(&self) -> Result<Vec<Point>> {
        let listed = self.set.points(PointKind::Vertices, &self.budget)?.found.listed;
        Ok(listed.iter().flat_map(|list| &list.points).map(Point::from_homogeneous).collect())
    }

    /// The equations and all facets, each with the name of the model's row that defines it.
    pub fn hull(&self) -> Result<Hull> {
        Ok(self.set.hull(None, &self.budget)?.found.described.hull)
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
        Ok(self.set.orbits(None, &self.budget)?.decided()?.classified.orbits)
    }

    /// Whether these rows, and no others, describe the hull.
    pub fn compare(&self, rows: &[Row]) -> Result<Comparison> {
        let cuts = rows.iter().map(|row| Cut::new(None, row.clone())).collect();
        let found = self.set.hull(Some(cuts), &self.budget)?.found;
        Ok(found.against.expect("rows were given").1)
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
            family.rows.iter().try_for_each(|row| self.set.subject().check_row(row))?;
            Ok(Family::new(
                &family.name,
                family.rows.iter().map(|row| row.renumbered(|j| self.set.kept()[j])),
            ))
        };
        let lifted = families.iter().map(lifted).collect::<Result<_>>()?;
        let cuts = Cuts { start: Start::Relaxation, families: lifted, names: Vec::new() };
        let mut answer = self.set.complete(cuts, &self.budget)?.decided()?.completeness;
        for cut in &mut answer.invalid {
            cut.row = families[cut.family].rows[cut.index].clone();
            cut.counterexample = cut.counterexample.select(self.set.kept());
        }
        Ok(answer)
    }

    /// How this formulation and another differ, on the variables that both have by name.
    pub fn compare_formulations(&self, second: &Self) -> Result<Formulations> {
        let answer = self.set.compare(&second.set, None, Default::default(), &self.budget)?;
        Ok(answer.found.formulations)
    }

    /// A convex combination that gives the point, or a facet that cuts it off. No hull is listed.
    pub fn separate(&self, point: &Point) -> Result<Separation> {
        Ok(self.set.separate(point.clone(), &self.budget)?.found.separation)
    }
}
