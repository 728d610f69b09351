//! The hull of the natural formulation, with each facet named by the first family that gives it.

use itertools::Itertools;
use rayon::prelude::*;

use super::{BasicRow, Network, Partition, PlantPartition, UpperBound};
use crate::model::Row;
use crate::polyhedra::{Enumerated, Hull, Labelling};
use crate::{Budget, Result};

const BATCH: usize = 8192;

pub fn labelled_hull(network: &Network, set: &Enumerated, budget: &Budget) -> Result<Hull> {
    let symmetries = network.plant_symmetries(&[network.horizon(); 3]);
    let mut hull = Labelling::new(set, symmetries, budget)?;
    let basic = BasicRow::all(network);
    let rows: Vec<Row> = basic.iter().map(|basic| basic.row(network)).collect();
    for (basic, row) in basic.iter().zip(&rows) {
        hull.label(basic.family(network), row);
    }
    for bound in UpperBound::all(network) {
        hull.label("28", &bound.row(network));
    }
    budget.begin("matching (l,S,V) inequalities", 0);
    // A label spreads over its orbit, so one order of the plants is enough.
    let partitions = network.periods().flat_map(|last| {
        let choices = PlantPartition::count(last).to_i64().map_or(u64::MAX, |count| count as u64);
        let multisets = (0..choices).combinations_with_replacement(network.plant_count());
        multisets.map(move |indices| (last, indices))
    });
    for batch in &partitions.chunks(BATCH) {
        if hull.is_complete() {
            break;
        }
        let row = |(last, indices): (usize, Vec<u64>)| {
            Partition(indices.into_iter().map(|i| PlantPartition::nth(last, i)).collect())
                .row(network)
        };
        let rows = batch.collect_vec().into_par_iter().map(row);
        let facets: Vec<Row> = rows.filter(|row| hull.unlabelled_facet(row).is_some()).collect();
        facets.iter().for_each(|row| hull.label("29", row));
        budget.advance(BATCH as u64)?;
    }
    Ok(hull.finish(&rows))
}
