//! A theorem, and the search through its instances.

use std::ops::RangeInclusive;
use std::path::Path;

use itertools::Itertools;
use rayon::prelude::*;

use super::data::Source;
use super::shrink::shrink_counterexamples;
use super::{Case, Data, Examiner, Finding, Parameters, Study, Tally};
use crate::certificate::{Certificate, no_family_is_known};
use crate::formats::text;
use crate::polyhedra::Task;
use crate::polyhedra::proofs::joined;
use crate::remarks::Remarks;
use crate::shard::{Run, Shard};
use crate::wording::{counted, printable};
use crate::{Budget, Error, Result};

const DEFAULT_DRAWS: u64 = 40;
const MAX_INSTANCES: u64 = 1_000_000;
/// A larger study would give a certificate of hundreds of megabytes.
const MAX_CERTIFIED_CASES: u64 = 2_500;

type Studies<'a> = dyn Fn(&mut Data) -> Result<Vec<Study>> + Sync + 'a;

/// A statement about a family of sets, to be tried on small ones.
///
/// ```
/// use facetry::{Case, Expectation, Model, Status, Study, Theorem};
///
/// let theorem = Theorem::new("a bound is a facet", |data| {
///     let capacity = data.integer("u", 0..=1000)?;
///     let mut model = Model::default();
///     model.add_integer("x", 0, capacity)?;
///     let bound = Case::new("x >= 0", model.parse_row("x >= 0")?, Expectation::Facet);
///     Ok(vec![Study::new(model, [bound])])
/// });
/// let finding = theorem.verify()?;
/// assert_eq!(finding.status(), Status::Refuted);
/// assert_eq!(finding.counterexample().unwrap().instance(), "u=0");
/// # Ok::<(), facetry::Error>(())
/// ```
pub struct Theorem<'a> {
    /// With no tally yet.
    blank: Finding,
    studies: Box<Studies<'a>>,
    pub(super) ranges: Vec<(String, RangeInclusive<usize>)>,
    given: Vec<Parameters>,
    draws: Option<u64>,
    seed: u64,
    shard: Option<Shard>,
    pub(super) budget: Budget,
}

/// The studies at one choice of sizes and data.
pub struct Instance {
    pub parameters: Parameters,
    pub studies: Vec<Study>,
    /// Its number among those drawn at its size. A given instance has none, and is not shrunk.
    draw: Option<u64>,
}

impl<'a> Theorem<'a> {
    /// `studies` builds the sets of one instance, with their cases. It is called many times.
    pub fn new(name: &str, studies: impl Fn(&mut Data) -> Result<Vec<Study>> + Sync + 'a) -> Self {
        Self {
            blank: Finding { id: name.into(), ..Finding::default() },
            studies: Box::new(studies),
            ranges: Vec::new(),
            given: Vec::new(),
            draws: None,
            seed: 0,
            shard: None,
            budget: Budget::default(),
        }
    }

    /// A few words on what the theorem says, for its line in a report.
    pub fn topic(mut self, topic: &str) -> Self {
        self.blank.topic = topic.into();
        self
    }

    /// The wording of the statement and of its correction. See [`Case::corrected_to`].
    pub fn correction(mut self, printed: &str, corrected: &str) -> Self {
        (self.blank.printed, self.blank.corrected) = (Some(printed.into()), Some(corrected.into()));
        self
    }

    /// Sweeps a size over a range. Several sizes are tried in all combinations, smallest first.
    pub fn sizes(mut self, name: &str, range: RangeInclusive<usize>) -> Self {
        self.ranges.push((name.into(), range));
        self
    }

    /// Draws data this many times at each size, in place of 40. Equal draws count once.
    pub fn draws(self, count: u64) -> Self {
        Self { draws: Some(count), ..self }
    }

    /// Tries this instance as it is. With no [`Theorem::sizes`] or [`Theorem::draws`], only such
    /// instances are tried.
    pub fn at(mut self, instance: Parameters) -> Self {
        self.given.push(instance);
        self
    }

    /// The seed of everything that is drawn, in place of 0.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Does part `number` of `count`, from 1. `facetry merge` joins the parts' [`Finding::json`].
    pub fn shard(self, number: u64, count: u64) -> Self {
        Self { shard: Some(Shard { number, count }), ..self }
    }

    /// At the budget's limit, the cases that are left stay undecided.
    pub fn within(self, budget: &Budget) -> Self {
        Self { budget: budget.clone(), ..self }
    }

    /// Tries every case on all threads, and shrinks the counterexamples.
    pub fn verify(&self) -> Result<Finding> {
        self.search(&self.instances()?)
    }

    /// Writes the true verdict of every case with its proof, for `facetry audit`.
    pub fn write_certificate(&self, path: impl AsRef<Path>) -> Result<()> {
        text::check_writable(path.as_ref())?;
        let certificate = joined([
            self.certify(&self.instances()?)?,
            Certificate::lacking(super::BEYOND_CERTIFICATES),
        ]);
        certificate.save(path.as_ref(), no_family_is_known, &mut Remarks::default())
    }

    fn instances(&self) -> Result<Vec<Instance>> {
        let mut instances: Vec<_> =
            self.given.iter().map(|given| self.instance(given)).try_collect()?;
        if !self.given.is_empty() && self.ranges.is_empty() && self.draws.is_none() {
            return Ok(instances);
        }
        let draws = self.draws.unwrap_or(DEFAULT_DRAWS);
        let widths = self.ranges.iter().map(|(_, range)| range.size_hint().0 as u64);
        if widths.fold(draws, u64::saturating_mul) > MAX_INSTANCES {
            let limit = counted(MAX_INSTANCES, "instance");
            return Err(Error::limit(format!("the sizes and draws are past the limit of {limit}")));
        }
        let all_sizes =
            self.ranges.iter().map(|(_, range)| range.clone()).multi_cartesian_product();
        for sizes in all_sizes.sorted_by_key(|sizes| sizes.iter().sum::<usize>()) {
            let names = self.ranges.iter().map(|(name, _)| name.clone());
            let known = Parameters { sizes: names.zip(sizes).collect(), data: Vec::new() };
            let mut seen = std::collections::HashSet::new();
            for draw in 0..draws {
                // Samples of cases count their draws up from 0, and data count theirs down.
                let draws = Box::new(known.draws(self.seed, u64::MAX - draw));
                let source = Source::Drawn { draws, is_awkward: !draw.is_multiple_of(4) };
                let instance = self.built(&known, source)?;
                if seen.insert(instance.parameters.clone()) {
                    instances.push(Instance { draw: Some(draw), ..instance });
                }
                if seen.contains(&known) {
                    break;
                }
            }
        }
        Ok(instances)
    }

    pub(crate) fn instance(&self, given: &Parameters) -> Result<Instance> {
        self.built(given, Source::Given)
    }

    pub(super) fn built(&self, known: &Parameters, source: Source) -> Result<Instance> {
        let (mut data, seed) = (Data::new(known, source, self.seed), self.seed);
        let studies = (self.studies)(&mut data)?;
        let parameters = data.finish();
        let reduced = |study: Study| {
            let own = parameters.clone();
            study.within_reach(move |index| own.draws(seed, index))
        };
        let studies = studies.into_iter().map(reduced).try_collect()?;
        Ok(Instance { parameters, studies, draw: None })
    }

    pub(crate) fn blank_finding(&self) -> Finding {
        self.blank.clone()
    }

    pub(crate) fn search(&self, instances: &[Instance]) -> Result<Finding> {
        let mut finding = self.blank_finding();
        let shard = self.shard.unwrap_or_default();
        if !(1..=shard.count).contains(&shard.number) {
            return Err(Error::input(format!("there is no shard {shard}: shards count from 1")));
        }
        for of_one_size in instances.chunk_by(|a, b| a.parameters.sizes == b.parameters.sizes) {
            let size = of_one_size[0].parameters.size_in_words();
            let cases = of_one_size.iter().flat_map(|instance| &instance.studies);
            let stage = printable(&format!("{} at {size}", finding.id));
            self.budget.begin(stage, cases.map(|study| study.count).sum());
            let tried = |instance: &Instance| {
                // The offset spreads the instances that have one case over the shards.
                let sizes = instance.parameters.sizes.iter().map(|&(_, size)| size as u64);
                let offset = sizes.sum::<u64>() + instance.draw.unwrap_or(0);
                let tally =
                    self.try_instance(instance, |index| shard.takes(index + offset), |_| true);
                Tally::or_undecided(tally).map_err(|error| error.at(&instance.parameters))
            };
            let tallies: Vec<Tally> = of_one_size.par_iter().map(tried).collect::<Result<_>>()?;
            finding.record(size, tallies.into_iter().sum());
        }
        let was_drawn = |parameters: &Parameters| {
            instances.iter().any(|own| own.draw.is_some() && own.parameters == *parameters)
        };
        shrink_counterexamples(self, &mut finding, was_drawn);
        let all = instances.iter().map(|instance| &instance.parameters);
        finding.run = self.shard.map(|shard| {
            Run::new(shard, &format!("{} {} {}", finding.id, self.seed, all.format(";")))
        });
        Ok(finding)
    }

    /// Tries the cases that have a chosen number and are wanted.
    pub(super) fn try_instance(
        &self,
        instance: &Instance,
        chosen: impl Fn(u64) -> bool + Sync,
        wanted: impl Fn(&Case) -> bool + Sync,
    ) -> Result<Tally> {
        let tried = |study: &Study| {
            let examiner = Examiner::of_study(study, &instance.parameters, &self.budget)?;
            let case = |index| {
                Some((study.case)(index)).filter(&wanted).unwrap_or_else(Case::outside_hypotheses)
            };
            let tally = examiner.try_cases(study.count, &chosen, case)?;
            let warnings = examiner.warnings().into_iter().filter(|_| tally.cases > 0).collect();
            Ok(Tally { is_sample: study.is_sample, warnings, ..tally })
        };
        let tallies: Vec<Tally> = instance.studies.par_iter().map(tried).collect::<Result<_>>()?;
        Ok(tallies.into_iter().sum())
    }

    pub(crate) fn certify(&self, instances: &[Instance]) -> Result<Certificate> {
        let (id, mut parts) = (&self.blank.id, Vec::new());
        for Instance { parameters, studies, .. } in instances {
            for study in studies.iter().filter(|study| study.count > 0) {
                let is_listed = study.structure.check_limit(Task::Vertices).is_ok();
                parts.push(if study.count <= MAX_CERTIFIED_CASES && is_listed {
                    let examiner = Examiner::of_study(study, parameters, &self.budget)?;
                    examiner.certify(id, (0..study.count).map(&study.case), &self.budget)?
                } else {
                    let (size, limit) =
                        (parameters.size_in_words(), counted(MAX_CERTIFIED_CASES, "case"));
                    Certificate::lacking(format!(
                        "{id} at {size}: it is past the limit of {limit}, or past enumeration"
                    ))
                });
            }
        }
        Ok(joined(parts))
    }
}
