//! What are the vertices, rays and lines, or the integer points?

use super::answer::{Answer, Found};
use super::set::Set;
use crate::exact::Integer;
use crate::hull::Generators;
use crate::model::Point;
use crate::{Budget, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PointKind {
    Vertices,
    /// The feasible points whose coordinates are all integers.
    Integer,
}

pub struct Points {
    pub kind: PointKind,
    pub count: Integer,
    /// `None` if they are only counted.
    pub listed: Option<Generators>,
}

impl Found for Points {}

impl Set {
    pub fn points(&self, kind: PointKind, budget: &Budget) -> Result<Answer<Points>> {
        let (count, listed) = match kind {
            PointKind::Vertices => {
                let vertices = self.subject().vertices(budget)?;
                (vertices.count_with_raisings(), vertices.expanded()?)
            }
            PointKind::Integer => {
                let mut points = Vec::new();
                let keep = |point: Point| points.push(point.homogeneous());
                let count = self.subject().visit_integer_points(budget, keep)?;
                (count.into(), Generators::of_points(self.variables().len(), points))
            }
        };
        Ok(Answer::new(self, Points { kind, count, listed: Some(listed) }))
    }

    /// A count needs no room for the list.
    pub fn count_points(&self, kind: PointKind, budget: &Budget) -> Result<Answer<Points>> {
        let count = match kind {
            PointKind::Vertices => self.subject().vertices(budget)?.count_with_raisings(),
            PointKind::Integer => self.subject().visit_integer_points(budget, drop)?.into(),
        };
        Ok(Answer::new(self, Points { kind, count, listed: None }))
    }
}
