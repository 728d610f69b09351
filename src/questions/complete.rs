//! Is the relaxation, with these cuts, the hull?

use itertools::Itertools;

use super::answer::{Answer, Found, Outcome};
use super::set::Set;
use crate::certificate::Certificate;
use crate::formats::cuts::Cut;
use crate::model::family_of;
use crate::polyhedra::proofs::certify_completeness;
use crate::polyhedra::{Completeness, Description, Family, Start};
use crate::{Budget, Result};

/// The name of each listed cut of one family.
pub type CutNames = Vec<Option<String>>;

/// Families of cuts, in the variables of [`Set::whole`], and what they are added to.
pub struct Cuts {
    pub start: Start,
    pub families: Vec<Family>,
    /// For the first families, which are listed.
    pub names: Vec<CutNames>,
}

impl Cuts {
    /// A cut is of the family that its name has, or else of the one that it comes with. The families are in the
    /// order of their first cuts.
    pub fn grouped(start: Start, given: Vec<(String, Vec<Cut>)>) -> Self {
        let mut cuts = Vec::new();
        for (source, listed) in given {
            let family = |cut: &Cut| cut.name.as_deref().map_or(source.clone(), family_of);
            cuts.extend(listed.into_iter().map(|cut| (family(&cut), cut)));
        }
        let order = cuts.iter().map(|(family, _)| family.clone()).unique().collect_vec();
        let mut groups = cuts.into_iter().into_group_map();
        let family = |name: String| {
            let (rows, names): (Vec<_>, Vec<_>) =
                groups.remove(&name).into_iter().flatten().map(|cut| (cut.row, cut.name)).unzip();
            (Family::new(name, rows), names)
        };
        let (families, names) = order.into_iter().map(family).unzip();
        Self { start, families, names }
    }

    pub fn as_description<'a>(&'a self, set: &'a Set) -> Description<'a> {
        Description {
            whole: set.whole(),
            kept: set.kept(),
            start: self.start,
            families: &self.families,
        }
    }
}

pub struct Completion {
    pub cuts: Cuts,
    pub completeness: Completeness,
}

impl Set {
    pub fn complete(&self, cuts: Cuts, budget: &Budget) -> Result<Answer<Completion>> {
        let description = cuts.as_description(self);
        let completeness = description.decide(budget)?;
        let of_logic =
            self.whole().warning_of_relaxed_logic().filter(|_| cuts.start == Start::Relaxation);
        let warnings =
            of_logic.into_iter().chain(description.warnings(&completeness, budget)).collect();
        let limit = completeness.limit.clone();
        Ok(Answer { warnings, limit, ..Answer::new(self, Completion { cuts, completeness }) })
    }
}

impl Found for Completion {
    const HAS_PROOF: bool = true;

    fn outcome(&self) -> Outcome {
        Outcome::of_check(self.completeness.is_complete)
    }

    fn certificate(&self, set: &Set, budget: &Budget) -> Result<Certificate> {
        certify_completeness(&self.cuts.as_description(set), &self.completeness, budget)
    }
}
