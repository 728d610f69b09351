//! A named family of inequalities.

use std::sync::Arc;

use crate::model::{Point, Row};
use crate::{Budget, Result};

type Separator = dyn Fn(&Point, &Budget) -> Result<Vec<Row>> + Send + Sync;

/// Rows under one name, such as all cover inequalities of a knapsack.
#[derive(Clone)]
pub struct Family {
    pub(crate) name: String,
    pub(crate) rows: Vec<Row>,
    /// For members that are too many to list.
    pub(crate) separator: Option<Arc<Separator>>,
}

impl Family {
    /// The family of these rows.
    pub fn new(name: impl Into<String>, rows: impl IntoIterator<Item = Row>) -> Self {
        Self { name: name.into(), rows: rows.into_iter().collect(), separator: None }
    }

    /// The separator must be exact: if a point of the relaxation violates some members, it gives one.
    pub(crate) fn separated(
        name: impl Into<String>,
        separator: impl Fn(&Point, &Budget) -> Result<Vec<Row>> + Send + Sync + 'static,
    ) -> Self {
        Self { separator: Some(Arc::new(separator)), ..Self::new(name, []) }
    }
}
