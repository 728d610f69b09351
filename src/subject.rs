//! The set that a question is about, and the choice of how to compute with it.

use crate::lotsizing::{
    Formulation, Instance, MultiCommodity, Network, check_integer_points_limit, labelled_hull,
    labelled_multi_commodity_hull,
};
use crate::model::{Model, Point, Row, Variables};
use crate::polyhedra::{Enumerated, Generators, Hull, visit_integer_points};
use crate::{Budget, Result};

/// The convex hull of a model's mixed-integer points.
pub struct Subject {
    instance: Instance,
    multi_commodity: Option<MultiCommodity>,
    variables: Variables,
}

impl Subject {
    pub fn lot_sizing(instance: Instance, formulation: Formulation) -> Result<Self> {
        let multi_commodity = formulation.multi_commodity(&instance.network)?;
        let variables = multi_commodity
            .as_ref()
            .map_or_else(|| instance.network.natural_variables(), MultiCommodity::variables);
        Ok(Self { instance, multi_commodity, variables })
    }

    pub fn variables(&self) -> &Variables {
        &self.variables
    }

    /// The network, if the variables are those of the natural formulation.
    pub fn natural_network(&self) -> Option<&Network> {
        self.multi_commodity.is_none().then_some(&self.instance.network)
    }

    pub fn model(&self) -> Result<Model> {
        self.multi_commodity
            .as_ref()
            .map_or_else(|| self.instance.natural_model(), |m| m.model(&self.instance))
    }

    /// Rows in whose terms the equations of the hull are best written.
    pub fn own_rows(&self) -> Result<Vec<Row>> {
        Ok(self.model()?.all_rows())
    }

    /// The vertices, up to raising, and the extreme rays and lines.
    pub fn vertices(&self, budget: &Budget) -> Result<Generators> {
        self.instance.require_uncapacitated("enumeration", "solve")?;
        self.multi_commodity
            .as_ref()
            .map_or_else(|| self.instance.network.tree_flows(budget), |m| m.assignments(budget))
    }

    pub fn enumerated(&self, budget: &Budget) -> Result<Enumerated> {
        self.vertices(budget).map(Enumerated::new)
    }

    pub fn hull(&self, set: &Enumerated, budget: &Budget) -> Result<Hull> {
        match &self.multi_commodity {
            None => labelled_hull(&self.instance.network, set, budget),
            Some(formulation) => labelled_multi_commodity_hull(formulation, set, budget),
        }
    }

    pub fn visit_integer_points(&self, budget: &Budget, visit: impl FnMut(Point)) -> Result<usize> {
        check_integer_points_limit(&self.instance.network)?;
        visit_integer_points(&self.model()?, budget, visit)
    }
}
