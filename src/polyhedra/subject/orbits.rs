//! A subject's facets by orbit: the search, and then the choice and the naming of one member of each.

use std::collections::HashMap;

use itertools::Itertools;
use rayon::prelude::*;

use super::facets::{FacetForms, Grouped};
use super::saving::{Saved, Saving};
use super::{Described, Generating, Subject};
use crate::budget::MILLISECOND;
use crate::exact::{Integer, Vector};
use crate::formats::text;
use crate::hull::{
    AffineHull, Conversion, Decomposed, Enumerated, Expanded, FeasibleSet, FormOrbit, Labelling,
    Orbit, OrbitOf, Orbits, SetSymmetries, equation_moves, equation_rows, orbits_among, race_for,
    simplest_of,
};
use crate::polyhedra::structure::Task;
use crate::shard::Run;
use crate::wording::listed;
use crate::{Budget, Error, Result};

/// A group that takes longer to set up, as on hundreds of interchangeable variables, waits its turn behind a list.
const MAX_WORK_AHEAD: u64 = 100 * MILLISECOND;
const SHORT_LIST: usize = 5_000;

/// What a search has found, to its end or to a limit.
pub struct Reached {
    affine_hull: AffineHull,
    set: Option<Enumerated>,
    found: Found,
    /// What has stopped it.
    pub limit: Option<Error>,
    /// The number of orbits whose neighbours may be unknown.
    pub open: usize,
    pub warnings: Vec<String>,
    pub shard: Option<Run>,
}

enum Found {
    Listed { facets: Expanded, group_order: Integer, is_whole_group: bool },
    ByOrbit(Box<Decomposed>, Vec<FormOrbit>),
}

impl Found {
    /// In a short list, a row is looked up more quickly than its orbit is told under a large group.
    fn of(decomposed: Decomposed, orbits: Vec<FormOrbit>) -> Result<Self> {
        if orbits.iter().map(|(_, size)| size).sum::<Integer>() > SHORT_LIST.into() {
            return Ok(Self::ByOrbit(decomposed.into(), orbits));
        }
        Ok(Self::Listed {
            facets: decomposed.expanded(&orbits, &Budget::default())?,
            group_order: decomposed.symmetric.group.order(),
            is_whole_group: decomposed.symmetries.is_whole,
        })
    }
}

/// The answer, and the same as a hull with one facet of each orbit.
pub struct Classified {
    pub orbits: Orbits,
    pub representatives: Described,
}

impl Subject {
    /// A limit is an error only if it comes before the first facet.
    pub fn search_for_orbits(&self, saving: Option<Saving>, budget: &Budget) -> Result<Reached> {
        self.check_size(budget)?;
        self.check_limit(Task::Facets)?;
        if let Some(Saving { path, shard: None }) = saving {
            text::check_writable(path)?;
        }
        if saving.is_none() && self.is_continuous(budget)? {
            return Reached::of_list(self.grouped(budget)?, budget);
        }
        let set = self.set_of(Generating::of(self).finish(budget)?);
        let affine_hull = set.affine_hull().clone();
        if affine_hull.dimension() < 1 {
            let facets = FacetForms { forms: Vec::new(), affine_hull, set: Some(set) };
            let grouped =
                Grouped { facets, orbits: Vec::new(), symmetries: None, is_whole_group: true };
            return Reached::of_list(grouped, budget);
        }
        budget.begin("symmetries", 0);
        let symmetries = SetSymmetries::of(set.generators(), &self.proposed_symmetries(), budget)?;
        if saving.is_none() && symmetries.found.work_of_the_group() as u64 > MAX_WORK_AHEAD {
            return Reached::of_list(self.grouped(budget)?, budget);
        }
        let mut warnings = Vec::from_iter(warning_of(&symmetries.false_proposals));
        let (Saved { decomposed, ending, shard, unsaved }, listed) = match saving {
            Some(saving) => (rayon::scope(|_| saving.run(symmetries, budget))?, None),
            None => rayon::scope(|_| by_either_method(&set, symmetries, budget))?,
        };
        warnings.extend(unsaved.map(|error| format!("the progress is not all saved: {error}")));
        let decomposition = &decomposed.decomposition;
        let limit = match ending {
            Err(limit @ Error::Limit(_)) if !decomposition.orbits().is_empty() => Some(limit),
            other => other.map(|()| None)?,
        };
        let (open, orbits) = match listed {
            Some(orbits) => (0, orbits),
            None => (decomposition.open_count(), decomposed.orbits(&Budget::default())?),
        };
        let found = Found::of(decomposed, orbits)?;
        Ok(Reached { affine_hull, set: Some(set), found, limit, open, warnings, shard })
    }
}

fn warning_of(false_proposals: &[usize]) -> Option<String> {
    let numbers = false_proposals.iter().map(|place| (place + 1).to_string()).collect_vec();
    match &numbers[..] {
        [] => None,
        [number] => Some(format!("map {number} is no symmetry of the hull, and is not used")),
        _ => Some(format!(
            "maps {} are no symmetries of the hull, and are not used",
            listed(&numbers)
        )),
    }
}

/// The orbits come beside the decomposition if the plain method has been quicker.
fn by_either_method(
    set: &Enumerated,
    symmetries: SetSymmetries,
    budget: &Budget,
) -> Result<(Saved, Option<Vec<FormOrbit>>)> {
    let (mut decomposed, mut plain) = (Decomposed::new(symmetries, budget)?, Conversion::default());
    let forms = race_for(&decomposed.symmetric.group.order()).run(
        &mut [&mut |budget| plain.facets(set, &budget.quiet()).map(Some), &mut |budget| {
            decomposed.decomposition.finish(budget, &mut |_| Ok(())).map(|()| None)
        }],
        budget,
    );
    let orbits = match &forms {
        Ok(Some(forms)) => {
            let sizes = orbits_among(forms, &decomposed.symmetries.found.maps, budget)?
                .into_iter()
                .counts();
            Some(
                sizes
                    .into_iter()
                    .map(|(first, size)| (forms[first].clone(), size.into()))
                    .collect(),
            )
        }
        _ => None,
    };
    Ok((Saved { decomposed, ending: forms.map(drop), shard: None, unsaved: None }, orbits))
}

impl Reached {
    fn of_list(grouped: Grouped, budget: &Budget) -> Result<Self> {
        let Grouped {
            facets: FacetForms { forms, affine_hull, set },
            orbits,
            symmetries,
            is_whole_group,
        } = grouped;
        let group_order =
            symmetries.map_or(Ok(Integer::ONE), |symmetries| symmetries.order(budget))?;
        let found =
            Found::Listed { facets: Expanded { forms, orbits }, group_order, is_whole_group };
        Ok(Self {
            affine_hull,
            set,
            found,
            limit: None,
            open: 0,
            warnings: Vec::new(),
            shard: None,
        })
    }

    pub fn classified(self, subject: &Subject, budget: &Budget) -> Result<Classified> {
        let equations = equation_rows(&self.affine_hull, &subject.own_rows(budget)?);
        let moves = &equation_moves(&self.affine_hull, &equations);
        let orbits = match &self.found {
            Found::Listed { facets: Expanded { forms, orbits }, group_order, is_whole_group } => {
                let by_orbit = orbits.iter().zip(forms).into_group_map();
                let simple = |(number, members): (&usize, Vec<&Vector>)| {
                    (simplest_of(members.iter().copied(), moves), members.len().into(), *number)
                };
                let key = |form: &Vector| forms.binary_search(form).ok().map(|place| orbits[place]);
                let members = by_orbit.into_par_iter().map(simple).collect();
                self.named(subject, members, key, (group_order.clone(), *is_whole_group), budget)?
            }
            Found::ByOrbit(decomposed, orbits) => {
                let (symmetric, unlimited) = (&decomposed.symmetric, Budget::default());
                let key = |form: &Vector| {
                    let is_on_the_lines =
                        symmetric.cone.lines.iter().all(|line| form.dot(line).is_zero());
                    let image = symmetric.image(&symmetric.cone.values(form), &unlimited).ok();
                    image.filter(|_| is_on_the_lines).map(|image| image.key)
                };
                budget.begin("simple members", orbits.len() as u64);
                let simple = |orbit: &FormOrbit| {
                    budget.advance(1)?;
                    let key = key(&orbit.0).expect("a facet");
                    Ok((decomposed.simple_member(orbit, moves, budget)?, orbit.1.clone(), key))
                };
                let members = orbits.par_iter().map(simple).collect::<Result<_>>()?;
                let group = (symmetric.group.order(), decomposed.symmetries.is_whole);
                self.named(subject, members, key, group, budget)?
            }
        };
        let representatives = Described {
            hull: orbits.representatives(),
            affine_hull: self.affine_hull,
            set: self.set,
        };
        Ok(Classified { orbits, representatives })
    }

    /// `members` has a form of each orbit, with the orbit's size and the key that all its forms have.
    fn named<Key: Eq + std::hash::Hash + Sync>(
        &self,
        subject: &Subject,
        mut members: Vec<(Vector, Integer, Key)>,
        key: impl Fn(&Vector) -> Option<Key> + Sync,
        (group_order, is_whole_group): (Integer, bool),
        budget: &Budget,
    ) -> Result<Orbits> {
        members.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        let (forms, sizes, keys): (Vec<_>, Vec<_>, Vec<_>) = members.into_iter().multiunzip();
        let places: HashMap<Key, usize> = keys.into_iter().zip(0..).collect();
        let orbit_of: &OrbitOf = &|form| places.get(&key(form)?).copied();
        let mut labelling = Labelling::of_orbits(&self.affine_hull, forms, orbit_of);
        let own_rows = subject.label(&mut labelling, budget)?;
        let hull = labelling.in_place(&own_rows);
        let in_order = hull.facets.into_iter().zip(sizes).sorted_by_key(|(facet, _)| facet.orbit);
        Ok(Orbits {
            dimension: hull.dimension,
            equations: hull.equations,
            group_order: group_order.into(),
            is_whole_group,
            orbits: in_order
                .map(|(it, size)| Orbit { row: it.row, family: it.family, size: size.into() })
                .collect(),
        })
    }
}
