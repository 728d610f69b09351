//! A decomposition that keeps its progress in a file, or does one shard of a saved run.

use std::path::Path;

use itertools::Itertools;
use rayon::prelude::*;

use crate::exact::{Rational, Vector};
use crate::formats::saved_orbits::{self, Header, Progress, SavedRun, ShardState, numbers};
use crate::formats::text;
use crate::hull::{Decomposed, Permutation, SetSymmetries, Step};
use crate::shard::{Run, Shard};
use crate::wording::sha256;
use crate::{Budget, Error, Result};

/// A shard only reads the file, and gives what it has found to `merge`.
#[derive(Clone, Copy)]
pub struct Saving<'a> {
    pub path: &'a Path,
    pub shard: Option<Shard>,
}

/// Where a decomposition has come to.
pub struct Saved {
    pub decomposed: Decomposed,
    pub ending: Result<()>,
    pub shard: Option<Run>,
    /// Why the file lacks some of the progress.
    pub unsaved: Option<Error>,
}

impl Saving<'_> {
    pub fn run(self, mut symmetries: SetSymmetries, budget: &Budget) -> Result<Saved> {
        let (set, earlier) = (fingerprint(&symmetries), saved_orbits::read(self.path)?);
        let refused = |cause: &str| Error::input(cause).at(text::place(self.path));
        if let Some((header, _)) = &earlier {
            // Orbits stay finished under a larger group, so that of the file need only be part of this one.
            let count = symmetries.found.cone.generators().len();
            let mut is_kept = |images: &Vec<usize>| {
                let permutation = Permutation::checked(images).filter(|_| images.len() == count);
                permutation.is_some_and(|permutation| symmetries.found.offer(permutation))
            };
            if header.set != set || !header.symmetries.iter().all(&mut is_kept) {
                return Err(refused("it is the saved run of another set; name another file"));
            }
        } else if self.shard.is_some() {
            return Err(refused(
                "there is no saved run to deal; begin one with no --shard, and a --time-limit",
            ));
        }
        let generators = symmetries.found.permutations.iter().map(|it| it.images().collect());
        let header = Header { set, symmetries: generators.collect() };
        let progress = earlier.map(|(_, progress)| progress).unwrap_or_default();
        let mut decomposed = Decomposed::new(symmetries, budget)?;
        if !take_up(&mut decomposed, &progress, budget)? {
            return Err(refused("it is damaged: one of its rows is no facet"));
        }

        // What is found must be written even at a limit.
        let (symmetric, unlimited) = (decomposed.symmetric.clone(), Budget::default());
        let written =
            |form: &Vector| symmetric.canonical_form(form, &unlimited).map(|it| numbers(&it));
        let progress_of = |step: Step| -> Result<Progress> {
            let found =
                step.found.par_iter().map(|orbit| written(&orbit.form)).collect::<Result<_>>()?;
            let finished = step
                .finished
                .par_iter()
                .map(|orbit| written(&orbit.form))
                .collect::<Result<_>>()?;
            Ok(Progress { found, finished })
        };
        let decomposition = &mut decomposed.decomposition;
        let Some(shard) = self.shard else {
            // The search is worth more than its file, so it goes on if that fails.
            let mut file = SavedRun::open(self.path, &header, &progress);
            let ending = decomposition.finish(budget, &mut |step| {
                if let Ok(run) = &mut file
                    && let Err(error) = run.add(&progress_of(step)?)
                {
                    file = Err(error);
                }
                Ok(())
            });
            return Ok(Saved { decomposed, ending, shard: None, unsaved: file.err() });
        };
        let mut news = Progress::default();
        let ending = decomposition.finish_part(shard, budget, &mut |step| {
            let Progress { found, finished } = progress_of(step)?;
            news.found.extend(found);
            news.finished.extend(finished);
            Ok(())
        });
        let round = format!("{} {} {}", header.set, progress.found.len(), progress.finished.len());
        let state = ShardState { header, after: progress.found.len(), news };
        Ok(Saved {
            decomposed,
            ending,
            shard: Some(Run::new(shard, &round).holding("hull", state)),
            unsaved: None,
        })
    }
}

/// Of the generators, whose order is that of their coordinates. Their scale is no part of the set.
fn fingerprint(symmetries: &SetSymmetries) -> String {
    let cone = &symmetries.found.cone;
    let line = |vector: &Vector| vector.clone().primitive().iter().join(" ");
    let [generators, lines] =
        [cone.generators(), &cone.lines].map(|it| it.iter().map(line).join(","));
    sha256(&format!("{generators};{lines}"))
}

/// Tells whether all the saved forms are facets.
fn take_up(decomposed: &mut Decomposed, progress: &Progress, budget: &Budget) -> Result<bool> {
    budget.begin("saved orbits", (progress.found.len() + progress.finished.len()) as u64);
    let cone = decomposed.symmetric.cone.clone();
    for (list, is_finished) in [(&progress.found, false), (&progress.finished, true)] {
        let facet = |values: &Vec<Rational>| {
            let form = Vector::along(values);
            budget
                .advance(1)
                .map(|()| (form.len() == cone.len && cone.is_facet(&form)).then_some(form))
        };
        let Some(forms) = list.par_iter().map(facet).collect::<Result<Option<Vec<_>>>>()? else {
            return Ok(false);
        };
        for form in forms {
            let place = decomposed.decomposition.add(&form, budget)?;
            if is_finished {
                decomposed.decomposition.mark_finished(place);
            }
        }
    }
    Ok(true)
}
