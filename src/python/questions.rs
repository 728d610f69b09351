//! Each question about a set, from its arguments to its report.

use std::path::Path;
use std::sync::Arc;

use itertools::Itertools;
use pyo3::prelude::*;

use super::answer::Answer;
use super::input::{GivenRow, Number, cuts_of, rows_of};
use super::running::{TimeLimit, run_calling};
use super::set::Shared;
use crate::hull::{Generators, equation_rows};
use crate::lss::separation::PaperFamily;
use crate::lss::{self, Method};
use crate::model::{Point, family_of};
use crate::optimise::solver::{Limits, Status};
use crate::polyhedra::proofs::{Prover, certify_completeness, certify_hull};
use crate::polyhedra::subject::{Engine, Saving};
use crate::polyhedra::{
    Description, Family, HullSeparator, KnownSet, Plane, Start, common_variables,
    compare_formulations,
};
use crate::questions::CutNames;
use crate::report::Layout;
use crate::report::completeness::Completed;
use crate::report::formulations::Compared;
use crate::report::hull::{Conjectures, Dimension, Facets};
use crate::report::orbits::ByOrbit;
use crate::report::points::Enumeration;
use crate::report::separation::Located;
use crate::report::separator::Tested;
use crate::report::solution::Solved;
use crate::theorem::{Fault, SeparatorTest};
use crate::{Budget, Error, Result};

pub fn affine_hull(set: Arc<Shared>, budget: &Budget) -> Result<Answer> {
    let known = set.known(budget)?.clone();
    let equations = equation_rows(known.affine_hull(), &set.subject.own_rows(budget)?);
    Ok(Answer::with_proof(
        (set, known),
        move |(set, known), form, _| {
            let engine = if matches!(known, KnownSet::Listed(_)) {
                Engine::Enumerate
            } else {
                Engine::Oracle
            };
            let (layout, dimension) = (Layout::of(&set.subject), known.affine_hull().dimension());
            form.of_report(&Dimension { layout, dimension, equations: &equations, engine })
        },
        |(set, known), budget| {
            Ok(Prover::new(&set.subject, Some(known.affine_hull()), budget)?.finish())
        },
    ))
}

pub fn points(set: Arc<Shared>, integer_points: bool, budget: &Budget) -> Result<Answer> {
    let listed = if integer_points {
        let mut points = Vec::new();
        set.subject.visit_integer_points(budget, |point| points.push(point.homogeneous()))?;
        Generators::of_points(set.subject.variables().len(), points)
    } else {
        set.subject.vertices(budget)?.expanded()?
    };
    Ok(Answer::new(move |form, _| {
        let (layout, count) = (Layout::of(&set.subject), listed.points.len().into());
        form.of_report(&Enumeration { layout, count, integer_points, listed: Some(&listed) })
    }))
}

pub fn hull(set: Arc<Shared>, against: Option<Vec<GivenRow>>, budget: &Budget) -> Result<Answer> {
    let mut remarks = set.remarks();
    let cuts =
        against.map(|rows| cuts_of(rows, set.subject.variables(), &mut remarks)).transpose()?;
    let described = set.subject.described_in_orbits(budget)?;
    let comparison =
        cuts.as_ref().map(|cuts| described.compare(&set.subject, cuts, budget)).transpose()?;
    let answer = Answer::with_proof(
        (set, described, cuts.zip(comparison)),
        |(set, described, against), form, budget| {
            form.of(&Facets {
                layout: Layout::of(&set.subject),
                hull: &described.hull,
                show_all: false,
                conjectures: &Conjectures::default(),
                against: against.as_ref().map(|(cuts, comparison)| (&cuts[..], comparison)),
                plane: plane(set, form, budget).as_ref(),
            })
        },
        |(set, described, against), budget| {
            let against = against.as_ref().map(|(cuts, comparison)| (&cuts[..], comparison));
            certify_hull(&set.subject, described, against, budget)
        },
    );
    Ok(answer.noting(remarks.warnings(), None))
}

pub fn orbits(set: Arc<Shared>, save: Option<&Path>, budget: &Budget) -> Result<Answer> {
    let saving = save.map(|path| Saving { path, shard: None });
    let mut reached = set.subject.search_for_orbits(saving, budget)?;
    let (limit, open, warnings) = (reached.limit.take(), reached.open, reached.warnings.clone());
    let found = reached.classified(&set.subject, &budget.without_time_limit())?.orbits;
    let answer = Answer::new(move |form, _| {
        let (layout, conjectures) = (Layout::of(&set.subject), &Conjectures::default());
        form.of(&ByOrbit { layout, found: &found, open, conjectures })
    });
    Ok(answer.noting(warnings, limit.as_ref()))
}

fn plane(set: &Shared, form: &super::answer::Form, budget: &Budget) -> Option<Plane> {
    form.is_a_page().then(|| {
        Plane::of(&set.subject, &budget.within(std::time::Duration::from_secs(10))).ok()?
    })?
}

/// Rows by the name of their family, the paper's families, and whether the model's own rows are left out.
#[derive(FromPyObject)]
pub struct Cuts(Vec<(String, Vec<GivenRow>)>, Vec<String>, bool);

pub fn complete(
    set: Arc<Shared>,
    Cuts(listed, named, cuts_only): Cuts,
    budget: &Budget,
) -> Result<Answer> {
    let (mut remarks, mut cuts) = (set.remarks(), Vec::new());
    for (family, rows) in listed {
        let found = cuts_of(rows, set.whole.variables(), &mut remarks)?;
        cuts.extend(
            found
                .into_iter()
                .map(|cut| (cut.name.as_deref().map_or(family.clone(), family_of), cut)),
        );
    }
    let (mut families, names): (_, Vec<CutNames>) = Family::grouped(cuts);
    for name in named {
        let family = <PaperFamily as clap::ValueEnum>::from_str(&name, true).ok();
        let known = family.zip(lss::natural_network(&set.whole)).filter(|_| !cuts_only);
        let (family, network) = known.ok_or_else(|| {
            Error::input("the paper's families are 28 and 29, for the relaxation of lot sizing")
        })?;
        families.push(family.of(network));
    }
    fn description<'a>(set: &'a Shared, start: Start, families: &'a [Family]) -> Description<'a> {
        Description { whole: &set.whole, kept: &set.kept, start, families }
    }
    let start = if cuts_only { Start::Nothing } else { Start::Relaxation };
    let found = description(&set, start, &families).decide(budget)?;
    let mut warnings =
        [remarks.warnings(), description(&set, start, &families).warnings(&found, budget)].concat();
    warnings.extend(set.whole.warning_of_relaxed_logic().filter(|_| !cuts_only));
    let limit = found.limit.clone();
    let answer = Answer::with_proof(
        (set, families, found),
        move |(set, families, answer), form, budget| {
            let (layout, description) =
                (Layout::of(&set.subject), description(set, start, families));
            form.of(&Completed {
                layout,
                description,
                names: &names,
                answer,
                plane: plane(set, form, budget).as_ref(),
            })
        },
        move |(set, families, answer), budget| {
            certify_completeness(&description(set, start, families), answer, budget)
        },
    );
    Ok(answer.noting(warnings, limit.as_ref()))
}

pub fn compare(
    first: &Shared,
    second: &Shared,
    names: [String; 2],
    budget: &Budget,
) -> Result<Answer> {
    let sets = [&first.subject, &second.subject];
    let answer = compare_formulations(
        sets,
        common_variables(sets[0].variables(), sets[1].variables())?,
        budget,
    )?;
    let (shown, own_variables) = (sets[0].on(answer.variables())?, answer.own_variables(sets));
    let (warnings, limit) = (
        sets.iter().filter_map(|set| set.warning_of_relaxed_logic()).collect(),
        answer.limit.clone(),
    );
    let shown = Answer::new(move |form, _| {
        form.of(&Compared {
            layout: Layout::of(&shown),
            names: names.clone(),
            own_variables,
            answer: &answer,
        })
    });
    Ok(shown.noting(warnings, limit.as_ref()))
}

pub fn separate(set: Arc<Shared>, point: Point, budget: &Budget) -> Result<Answer> {
    let mut separator =
        HullSeparator::new(set.known(budget)?.clone(), set.subject.own_rows(budget)?);
    let separation = separator.separate(&point, budget)?;
    Ok(Answer::new(move |form, _| {
        form.of_report(&Located {
            layout: Layout::of(&set.subject),
            point: &point,
            separation: &separation,
        })
    }))
}

pub fn solve(set: Arc<Shared>, budget: &Budget) -> Result<Answer> {
    let (model, method) = (set.subject.model(budget)?, Method::Exact);
    model.objective.require_whole()?;
    let mut solution =
        method.solve_model(model, &Limits { budget: budget.clone(), gap: 0.0, nodes: None })?;
    solution.point = solution.point.map(|point| point.select(&set.subject.kept()));
    let limit = match &solution.status {
        Status::Limit(limit) => Some(Error::limit(limit)),
        _ => None,
    };
    let answer = Answer::new(move |form, _| {
        form.of_report(&Solved {
            layout: Layout::of(&set.subject),
            method: method.name(),
            solution: &solution,
        })
    });
    Ok(answer.noting(Vec::new(), limit.as_ref()))
}

/// Whether it must be complete, the tolerance, the number of points, and the seed.
#[derive(FromPyObject)]
pub struct TestOptions(bool, Number, Option<usize>, u64);

/// The separator's rows; or whether it has crashed, which is not just to be unreadable, and how.
#[derive(FromPyObject)]
enum Reply {
    Failure(bool, String),
    Rows(Vec<GivenRow>),
}

pub fn test_separator(
    py: Python,
    set: &Arc<Shared>,
    separator: &Py<PyAny>,
    options: TestOptions,
    time_limit: TimeLimit,
) -> PyResult<Answer> {
    let TestOptions(expects_complete, Number(tolerance), points, seed) = options;
    let test = SeparatorTest { expects_complete, tolerance, points, seed };
    let call =
        |py: Python, values: Vec<String>| separator.bind(py).call1((values,))?.extract::<Reply>();
    run_calling(py, time_limit, call, |budget, call| {
        let mut remarks = set.remarks();
        let separate = |point: &Point| {
            Ok(match call(point.values().iter().map(ToString::to_string).collect_vec())? {
                Reply::Failure(has_crashed, message) => {
                    Err((if has_crashed { Fault::Crashed } else { Fault::Unreadable }, message))
                }
                Reply::Rows(rows) => rows_of(rows, set.subject.variables(), &mut remarks)
                    .map_err(|error| (Fault::Unreadable, error.to_string())),
            })
        };
        let answer =
            test.run_on(&crate::questions::Set::new(set.subject.clone(), 10), separate, budget)?;
        let outcome = answer.found;
        let mut warnings = if test.tolerance.is_zero() { remarks.warnings() } else { Vec::new() };
        warnings.extend(answer.warnings);
        let set = set.clone();
        let answer = Answer::new(move |form, _| {
            form.of_report(&Tested {
                layout: Layout::of(&set.subject),
                outcome: &outcome,
                replay: None,
            })
        });
        Ok(answer.noting(warnings, None))
    })
}
