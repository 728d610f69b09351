//! What are all the facets? Do these rows, and no others, describe the hull?

use super::answer::{Answer, Found, Outcome};
use super::set::Set;
use crate::certificate::Certificate;
use crate::formats::cuts::Cut;
use crate::polyhedra::Comparison;
use crate::polyhedra::proofs::certify_hull;
use crate::polyhedra::subject::Described;
use crate::{Budget, Result};

pub struct AllFacets {
    pub described: Described,
    /// The given rows, and how they differ from the facets.
    pub against: Option<(Vec<Cut>, Comparison)>,
}

impl Set {
    pub fn hull(&self, against: Option<Vec<Cut>>, budget: &Budget) -> Result<Answer<AllFacets>> {
        let subject = self.subject();
        against.iter().flatten().try_for_each(|cut| subject.check_row(&cut.row))?;
        let described = subject.described_in_orbits(budget)?;
        let Some(cuts) = against else {
            return Ok(Answer::new(self, AllFacets { described, against: None }));
        };
        let is_empty = described.hull.dimension < 0;
        let warnings = is_empty.then(|| subject.emptiness_warning(budget)).into_iter().collect();
        let comparison = described.compare(subject, &cuts, budget)?;
        let found = AllFacets { described, against: Some((cuts, comparison)) };
        Ok(Answer { warnings, ..Answer::new(self, found) })
    }
}

impl AllFacets {
    pub fn against(&self) -> Option<(&[Cut], &Comparison)> {
        self.against.as_ref().map(|(cuts, comparison)| (&cuts[..], comparison))
    }
}

impl Found for AllFacets {
    const HAS_PROOF: bool = true;

    fn outcome(&self) -> Outcome {
        Outcome::of_check(Some(self.against().is_none_or(|(_, found)| found.is_complete())))
    }

    fn certificate(&self, set: &Set, budget: &Budget) -> Result<Certificate> {
        certify_hull(set.subject(), &self.described, self.against(), budget)
    }
}
