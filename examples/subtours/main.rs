//! The subtour inequalities on six cities: which are facets, and which facets they miss.

use facetry::{Expectation, Model, Polyhedron};
use itertools::Itertools;

const CITIES: usize = 6;

/// The sum over the edges inside a set of cities.
fn edges_within(cities: &[usize]) -> String {
    cities.iter().array_combinations().map(|[i, j]| format!("x_{i}_{j}")).join(" + ")
}

/// A set and its complement give the same inequality, so the sets leave out the last city.
fn subtour_inequalities() -> impl Iterator<Item = (usize, String)> {
    let sets = (1..CITIES).powerset().filter(|set| set.len() >= 2);
    sets.map(|set| (set.len(), format!("{} <= {}", edges_within(&set), set.len() - 1)))
}

fn tours() -> facetry::Result<Model> {
    let mut model = Model::default();
    for [i, j] in (1..=CITIES).array_combinations() {
        model.add_binary(&format!("x_{i}_{j}"))?;
    }
    for i in 1..=CITIES {
        let edges =
            (1..=CITIES).filter(|&j| j != i).map(|j| format!("x_{}_{}", i.min(j), i.max(j)));
        model.add_row("degree", &format!("{} = 2", edges.format(" + ")))?;
    }
    for (_, inequality) in subtour_inequalities() {
        model.add_row("subtour", &inequality)?;
    }
    Ok(model)
}

fn main() -> facetry::Result<()> {
    let model = tours()?;
    let hull = Polyhedron::of(&model)?.hull()?;
    let missed = hull.facets.iter().filter(|facet| facet.family.is_none()).collect_vec();
    println!(
        "{} facets, of which {} are no subtour inequality and no bound, such as",
        hull.facets.len(),
        missed.len()
    );
    println!("{}", model.row_text(&missed[0].row));
    println!("{} mismatches with the theorem on subtour facets", mismatches(&model)?.len());
    Ok(())
}

/// A subtour inequality is a facet exactly when two cities or more lie on each side.
fn mismatches(model: &Model) -> facetry::Result<Vec<facetry::Mismatch>> {
    let case = |(size, text): (usize, String)| {
        Ok((model.parse_row(&text)?, Expectation::facet_iff(size + 2 <= CITIES)))
    };
    Polyhedron::of(model)?
        .mismatches(subtour_inequalities().map(case).collect::<facetry::Result<Vec<_>>>()?)
}

#[test]
fn subtour_inequalities_are_facets_and_miss_sixty_others() -> facetry::Result<()> {
    let model = tours()?;
    assert!(mismatches(&model)?.is_empty());
    let hull = Polyhedron::of(&model)?.hull()?;
    let missed = hull.facets.iter().filter(|facet| facet.family.is_none()).count();
    assert_eq!((hull.dimension, hull.facets.len(), missed), (9, 100, 60));
    Ok(())
}
