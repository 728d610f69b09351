//! The extreme rays of a cone, by the double description method.
//!
//! The cone is cut by one constraint at a time. Rays on the wrong side go, and each pair of
//! adjacent rays on opposite sides gives a new ray on the hyperplane. See Fukuda and Prodon,
//! *Double Description Method Revisited*.

mod adjacency;
mod cone;
mod incidences;

use crate::exact::{Span, Vector};
use crate::{Budget, Result};
use cone::Cone;

/// `cone(rays) + span(lines)`, with no generator to spare.
pub struct Rays {
    pub rays: Vec<Vector>,
    pub lines: Vec<Vector>,
}

/// The generators of `{z : c z >= 0 for each constraint, e z = 0 for each equation}`.
pub fn extreme_rays(
    len: usize,
    mut constraints: Vec<Vector>,
    equations: &[Vector],
    budget: &Budget,
) -> Result<Rays> {
    constraints.sort();
    constraints.dedup();
    budget.begin("double description", constraints.len() as u64);
    let (mut cone, lines, rest) = first_cone(Span::of(len, equations), &constraints);
    for constraint in rest {
        cone.cut(constraint, budget)?;
        budget.advance(1)?;
    }
    Ok(Rays { rays: cone.into_rays(), lines })
}

/// The simplicial cone of the first independent constraints, the lines that no constraint
/// crosses, and the other constraints.
fn first_cone(mut span: Span, constraints: &[Vector]) -> (Cone, Vec<Vector>, Vec<&Vector>) {
    let mut rays: Vec<Vector> = Vec::new();
    let mut rest = Vec::new();
    for constraint in constraints {
        let Some(line) = span.insert_and_take_normal(constraint) else {
            rest.push(constraint);
            continue;
        };
        let new_ray = if constraint.dot(&line).is_negative() { line.negated() } else { line };
        let height = constraint.dot(&new_ray);
        for ray in &mut rays {
            *ray = Vector::combination(&height, ray, &-constraint.dot(ray), &new_ray);
        }
        rays.push(new_ray);
    }
    (Cone::simplicial(rays), span.normals().to_vec(), rest)
}
