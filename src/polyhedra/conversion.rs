//! From inequalities to generators and back.

use rayon::prelude::*;

use super::engine::{Rays, extreme_rays};
use super::{Enumerated, FeasibleSet, Generators};
use crate::exact::{Echelon, Integer, Vector};
use crate::model::{Row, Sense};
use crate::{Budget, Result};

/// The vertices, extreme rays and lines of the polyhedron that the rows describe. With lines,
/// the vertices and rays are those of one section across them.
pub fn generators_of(variables: usize, rows: &[Row], budget: &Budget) -> Result<Generators> {
    let forms = |equal: bool| {
        let rows = rows.iter().filter(move |row| (row.sense() == Sense::Equal) == equal);
        rows.map(|row| row.slack_form(variables))
    };
    let constraints = forms(false).chain([Vector::unit(variables + 1, 0)]).collect();
    let equations: Vec<Vector> = forms(true).collect();
    let Rays { rays, lines } = extreme_rays(variables + 1, constraints, &equations, budget)?;
    let lines = Echelon::of(&lines);
    let mut rays: Vec<Vector> = rays.iter().map(|ray| lines.reduce(ray)).collect();
    rays.sort();
    let points = rays.split_off(rays.partition_point(|ray| ray.sign(0).is_eq()));
    if points.is_empty() {
        return Ok(Generators::of_points(variables, points));
    }
    Ok(Generators {
        rays,
        lines: lines.rows().to_vec(),
        ..Generators::of_points(variables, points)
    })
}

/// The canonical forms of the facets, sorted.
pub fn facets_of(set: &Enumerated, budget: &Budget) -> Result<Vec<Vector>> {
    let (generators, affine_hull) = (set.generators(), set.affine_hull());
    if affine_hull.dimension() < 1 {
        return Ok(Vec::new());
    }
    let len = generators.variables + 1;
    // A variable that is 1 everywhere gives no direction.
    let raisable = generators
        .raisable
        .iter()
        .copied()
        .filter(|&position| generators.points.iter().any(|point| point.sign(position).is_eq()));
    let unit = |position| Vector::unit(len, position);
    let directions: Vec<Vector> = raisable.map(unit).collect();
    let upper_bounds = directions
        .iter()
        .map(|direction| Vector::combination(&Integer::ONE, &unit(0), &-Integer::ONE, direction));
    let constraints = [&generators.points[..], &generators.rays, &directions].concat();
    let mut forms = extreme_rays(len, constraints, &generators.lines, budget)?.rays;
    forms.extend(upper_bounds);

    // The far face is tight at no point. A facet of the dominant may not survive the upper
    // bounds, and an upper bound may be no facet.
    budget.begin("confirming facets", forms.len() as u64);
    let confirmed = |form: Vector| {
        budget.advance(1)?;
        let is_facet = if directions.is_empty() {
            generators.points.iter().any(|p| form.dot(p).is_zero())
        } else {
            set.face(&form)?.len() as isize == affine_hull.dimension()
        };
        Ok(is_facet.then(|| affine_hull.equations().reduce(&form)))
    };
    let mut facets: Vec<Vector> = forms
        .into_par_iter()
        .map(confirmed)
        .filter_map(Result::transpose)
        .collect::<Result<_>>()?;
    facets.par_sort_unstable();
    facets.dedup();
    Ok(facets)
}
