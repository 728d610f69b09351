//! The set that a question is about.

mod approximation;
mod elimination;
mod engine;
mod facets;
mod listing;
mod orbits;
mod saving;
#[cfg(test)]
pub mod tests;

pub use engine::Engine;
pub use facets::{Described, FacetForms, FacetSearch};
pub use listing::{Generating, Listing};
pub use orbits::{Classified, Reached};
pub use saving::Saving;

use std::collections::HashMap;
use std::sync::{Arc, OnceLock};

use itertools::Itertools;

use super::emptiness::why_empty;
use super::linearisation::linearised;
use super::structure::Structure;
use crate::formats::{Content, Document, PointList};
use crate::hull::{Enumerated, Generators, Labelling, Symmetry};
use crate::model::{AffineMap, Constraint, Logical, Model, Point, PointTables, Row, Variables};
use crate::wording::{counted, listed, printable};
use crate::{Budget, Error, Result};

#[derive(Clone)]
enum Definition {
    /// By the structure, whose own methods then apply.
    Structure,
    Rows,
    Points(Arc<PointList>),
}

/// The convex hull of a model's mixed-integer points, or a projection of it.
#[derive(Clone)]
pub struct Subject {
    definition: Definition,
    /// It still names facets and shows points once the rows have been changed.
    structure: Option<Arc<dyn Structure>>,
    /// With no logical constraint left. Structures and lists of points build it when it is needed.
    rows: OnceLock<Arc<Model>>,
    /// The model as the user gave it, if it has logical constraints.
    with_logic: Option<Model>,
    /// The variables that are kept. Auxiliary ones never are.
    projection: Option<Vec<usize>>,
    /// As declared, so that a relaxation still knows which should be integer.
    variables: Variables,
    /// What a file gives as symmetries.
    maps: Arc<[AffineMap]>,
}

impl Subject {
    fn defined_by(definition: Definition, variables: Variables) -> Self {
        Self {
            definition,
            structure: None,
            rows: OnceLock::new(),
            with_logic: None,
            projection: None,
            variables,
            maps: Arc::default(),
        }
    }

    /// `variables` are those of the structure's model, which must have no logic.
    pub fn of_structure(variables: Variables, structure: Arc<dyn Structure>) -> Self {
        Self { structure: Some(structure), ..Self::defined_by(Definition::Structure, variables) }
    }

    /// For a structure of any kind. One with logic keeps only its names and pictures.
    pub fn of_any_structure(structure: Arc<dyn Structure>, budget: &Budget) -> Result<Self> {
        let subject = Self::of_model(structure.model()?, budget)?;
        let definition =
            if subject.with_logic.is_some() { Definition::Rows } else { Definition::Structure };
        Ok(Self { definition, structure: Some(structure), ..subject })
    }

    pub fn of_model(model: Model, budget: &Budget) -> Result<Self> {
        let subject = Self::defined_by(Definition::Rows, model.variables.clone());
        if model.logic.is_empty() {
            return Ok(Self { rows: Arc::new(model).into(), ..subject });
        }
        let (rows, own) = (linearised(&model, budget)?, model.variables.len());
        let projection = (rows.variables.len() > own).then(|| (0..own).collect());
        Ok(Self { rows: Arc::new(rows).into(), with_logic: Some(model), projection, ..subject })
    }

    pub fn of_points(list: PointList) -> Self {
        let variables = list.variables.clone();
        Self::defined_by(Definition::Points(list.into()), variables)
    }

    pub fn of_document(document: Document, budget: &Budget) -> Result<Self> {
        let subject = match document.content {
            Content::Rows(model) => Self::of_model(model, budget)?,
            Content::Points(list) => Self::of_points(list),
        };
        Ok(Self { maps: document.maps.into(), ..subject })
    }

    /// The subject with its rows changed. This comes before any projection.
    pub fn with_model(self, change: impl FnOnce(Model) -> Model, budget: &Budget) -> Result<Self> {
        if let Some(model) = self.with_logic {
            return Self::of_model(change(model), budget);
        }
        let model = change(self.model(budget)?.clone());
        let mut variables = self.variables;
        for j in 0..variables.len() {
            variables.set_integer(j, variables[j].integer || model.variables[j].integer);
        }
        Ok(Self { definition: Definition::Rows, rows: Arc::new(model).into(), variables, ..self })
    }

    /// Logical constraints are relaxed as the rows that model them.
    pub fn relaxed(self, budget: &Budget) -> Result<Self> {
        if self.points().is_some() {
            return Ok(self);
        }
        let rows = Arc::new(self.model(budget)?.relaxed()).into();
        Ok(Self { definition: Definition::Rows, rows, with_logic: None, ..self })
    }

    /// `kept` counts among the subject's own variables.
    pub fn projected(self, kept: Vec<usize>) -> Result<Self> {
        if let Some(&j) = kept.iter().duplicates().next() {
            return Err(Error::input(format!(
                "{} is named twice",
                printable(self.variables.name(j))
            )));
        }
        let variables = kept.iter().map(|&j| self.variables[j].clone()).collect();
        let kept = match &self.projection {
            Some(earlier) => kept.iter().map(|&j| earlier[j]).collect(),
            None => kept,
        };
        Ok(Self { variables, projection: Some(kept), ..self })
    }

    /// The projection on these variables, unless they are all of them in their order.
    pub fn on(&self, kept: &[usize]) -> Result<Self> {
        match kept.iter().copied().eq(0..self.variables.len()) {
            true => Ok(self.clone()),
            false => self.clone().projected(kept.to_vec()),
        }
    }

    /// The set before any projection, with any auxiliary variables.
    pub fn unprojected(&self, budget: &Budget) -> Result<Self> {
        let variables = match self.points() {
            _ if self.projection.is_none() => return Ok(self.clone()),
            Some(list) => list.variables.clone(),
            None => self.model(budget)?.variables.clone(),
        };
        Ok(Self { variables, projection: None, with_logic: None, ..self.clone() })
    }

    pub fn variables(&self) -> &Variables {
        &self.variables
    }

    /// Refuses a row that was made for a larger model.
    pub fn check_row(&self, row: &Row) -> Result<()> {
        let count = self.variables.len();
        match row.terms().last().filter(|term| term.0 >= count) {
            Some((index, _)) => Err(Error::input(format!(
                "the row has variable {index}, and the model has only {count}, counted from 0"
            ))),
            None => Ok(()),
        }
    }

    /// The list, if the subject is given by one.
    pub fn points(&self) -> Option<&PointList> {
        match &self.definition {
            Definition::Points(list) => Some(list),
            _ => None,
        }
    }

    pub fn projection(&self) -> Option<&[usize]> {
        self.projection.as_deref()
    }

    /// The place of each of the subject's variables in its [`Self::model`].
    pub fn kept(&self) -> Vec<usize> {
        self.projection.clone().unwrap_or_else(|| (0..self.variables.len()).collect())
    }

    pub fn hides_no_variable(&self, budget: &Budget) -> Result<bool> {
        Ok(self.projection.is_none() || self.model(budget)?.variables.len() == self.variables.len())
    }

    /// For each variable, whether its rows make it integer.
    pub fn integrality(&self, budget: &Budget) -> Result<Vec<bool>> {
        let variables = &self.model(budget)?.variables;
        Ok(self.kept().into_iter().map(|j| variables[j].integer).collect())
    }

    /// The variables that the rows let go up to 1, from any point.
    pub fn raisable(&self, budget: &Budget) -> Result<Vec<usize>> {
        if self.points().is_some() {
            return Ok(Vec::new());
        }
        let raisable = self.model(budget)?.raisable();
        Ok(self.kept().into_iter().positions(|j| raisable[j]).collect())
    }

    /// The structure, if the subject has its variables.
    pub fn structure(&self) -> Option<&dyn Structure> {
        self.structure.as_deref().filter(|_| self.projection.is_none())
    }

    /// The structure, if the subject is exactly its set.
    pub fn own_methods(&self) -> Option<&dyn Structure> {
        self.structure().filter(|_| matches!(self.definition, Definition::Structure))
    }

    /// The permutations of the variables that the structure brings, which are not checked yet.
    fn own_symmetries(&self) -> Vec<Symmetry> {
        let mut symmetries = self.structure().map(Structure::symmetries).unwrap_or_default();
        symmetries.retain(|images| images.iter().copied().sorted().eq(0..self.variables.len()));
        symmetries
    }

    /// Those, or the maps of a file.
    fn proposed_symmetries(&self) -> Vec<AffineMap> {
        let of_the_file = self.maps.iter().filter(|_| self.projection.is_none()).cloned();
        of_the_file.chain(self.own_symmetries().iter().map(|it| AffineMap::permuting(it))).collect()
    }

    /// The point, laid out by the structure or else by the indices in the names.
    pub fn tables(&self, point: &Point) -> PointTables {
        match self.structure().and_then(|structure| structure.tables(point)) {
            Some(tables) => PointTables { tables, ..PointTables::default() },
            None => PointTables::new(point, &self.variables),
        }
    }

    /// What a certificate about this subject has as its fingerprint.
    pub fn fingerprint(&self, budget: &Budget) -> Result<String> {
        Ok(crate::certificate::fingerprint(self.model(budget)?, self.projection()))
    }

    /// The logical constraints, counted by kind; `None` if there are none.
    pub fn logic_in_words(&self) -> Option<String> {
        let kinds = self.with_logic.as_ref()?.logic.iter().map(Logical::kind).sorted();
        Some(listed(
            &kinds.dedup_with_count().map(|(count, kind)| counted(count, kind)).collect_vec(),
        ))
    }

    pub fn warning_of_relaxed_logic(&self) -> Option<String> {
        let logic = self.logic_in_words()?;
        Some(format!(
            "the relaxation of {logic} is that of facetry's own rows for them; a solver's may differ"
        ))
    }

    /// The model in the subject's own variables, with its logic. A projection has none.
    pub fn stated_model(&self, budget: &Budget) -> Result<Option<&Model>> {
        match (&self.with_logic, &self.projection) {
            (None, None) => self.model(budget).map(Some),
            (Some(model), _) if *model.variables == *self.variables => Ok(Some(model)),
            _ => Ok(None),
        }
    }

    /// The rows before any projection, with those for any logic. A list of points is described by
    /// its facets.
    pub fn model(&self, budget: &Budget) -> Result<&Model> {
        if let Some(rows) = self.rows.get() {
            return Ok(rows);
        }
        let model = match (self.points(), &self.structure) {
            (Some(list), _) => {
                let set = Enumerated::new(generators_in(list).with_dominant());
                let hull = Labelling::new(&set, Vec::new(), budget)?.finish(&[]);
                Model { objective: list.objective.clone(), ..hull.model(&list.variables) }
            }
            (None, structure) => {
                structure.as_ref().expect("rows, points or a structure").model()?
            }
        };
        Ok(self.rows.get_or_init(|| model.into()))
    }

    /// The model's rows and bounds in the variables that are kept.
    fn own_constraints(&self, budget: &Budget) -> Result<Vec<Constraint>> {
        if self.points().is_some() {
            return Ok(Vec::new());
        }
        let all = self.model(budget)?.clone().with_bounds_as_rows().constraints;
        let Some(kept) = &self.projection else { return Ok(all) };
        let places: HashMap<usize, usize> = kept.iter().copied().zip(0..).collect();
        let is_inside = |constraint: &Constraint| {
            constraint.row.terms().iter().all(|term| places.contains_key(&term.0))
        };
        let renumbered =
            |Constraint { name, row }| Constraint { name, row: row.renumbered(|j| places[&j]) };
        Ok(all.into_iter().filter(is_inside).map(renumbered).collect())
    }

    /// Rows in whose terms the equations of the hull are best written.
    pub fn own_rows(&self, budget: &Budget) -> Result<Vec<Row>> {
        Ok(self.own_constraints(budget)?.into_iter().map(|constraint| constraint.row).collect())
    }

    /// What to say beside verdicts, if the set is empty.
    pub fn emptiness_warning(&self, budget: &Budget) -> String {
        let warning = "the set is empty, so every row is valid and none is a facet";
        let rows = self.model(budget).ok().filter(|_| self.points().is_none());
        match rows.and_then(|model| why_empty(model, budget)) {
            Some(cause) => format!("{warning}: {cause}"),
            None => warning.into(),
        }
    }
}

fn generators_in(list: &PointList) -> Generators {
    Generators {
        rays: list.rays.clone(),
        lines: list.lines.clone(),
        ..Generators::of_points(list.variables.len(), list.points.clone())
    }
}
