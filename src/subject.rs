//! The set that a question is about, and the choice of how to compute with it.

use crate::lotsizing::{Network, check_integer_points_limit, labelled_hull};
use crate::model::{Model, Point, Row, Variables};
use crate::polyhedra::{Enumerated, Generators, Hull, visit_integer_points};
use crate::{Budget, Result};

/// The convex hull of a model's mixed-integer points.
pub struct Subject {
    network: Network,
    variables: Variables,
}

impl Subject {
    pub fn lot_sizing(network: Network) -> Self {
        Self { variables: network.natural_variables(), network }
    }

    pub fn variables(&self) -> &Variables {
        &self.variables
    }

    /// The network, if the variables are those of the natural formulation.
    pub fn natural_network(&self) -> Option<&Network> {
        Some(&self.network)
    }

    pub fn model(&self) -> Result<Model> {
        self.network.natural_model()
    }

    /// Rows in whose terms the equations of the hull are best written.
    pub fn own_rows(&self) -> Result<Vec<Row>> {
        Ok(self.model()?.all_rows())
    }

    /// The vertices, up to raising, and the extreme rays and lines.
    pub fn vertices(&self, budget: &Budget) -> Result<Generators> {
        self.network.tree_flows(budget)
    }

    pub fn enumerated(&self, budget: &Budget) -> Result<Enumerated> {
        self.vertices(budget).map(Enumerated::new)
    }

    pub fn hull(&self, set: &Enumerated, budget: &Budget) -> Result<Hull> {
        labelled_hull(&self.network, set, budget)
    }

    pub fn visit_integer_points(&self, budget: &Budget, visit: impl FnMut(Point)) -> Result<usize> {
        check_integer_points_limit(&self.network)?;
        visit_integer_points(&self.model()?, budget, visit)
    }
}
