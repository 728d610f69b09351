//! Two formulations, on the variables that both have: which is tighter, and whether their hulls are one.

use itertools::Itertools;

use super::inclusion::{Inclusion, Inner, Outcome, Outer, Premise};
use super::subject::Subject;
use crate::budget::MILLISECOND;
use crate::exact::{Echelon, Rational, Vector};
use crate::hull::Minimum;
use crate::model::{Objective, Point, Row, Sense, Variables};
use crate::wording::printable;
use crate::{Budget, Error, Result};

const FIRST_TURN: u64 = 200 * MILLISECOND;

/// How two relaxations lie to each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Relation {
    /// They are the same.
    Equal,
    /// The first lies strictly inside the second.
    FirstTighter,
    /// The second lies strictly inside the first.
    SecondTighter,
    /// Each has a point that the other lacks.
    Incomparable,
}

/// What is known of two sets. For each: a point that the other lacks, or that it has none.
#[derive(Clone, Debug, Default)]
pub struct Difference(pub [Option<Option<Point>>; 2]);

impl Difference {
    pub fn only_in(&self, side: usize) -> Option<&Point> {
        self.0[side].as_ref()?.as_ref()
    }

    fn relation(&self) -> Option<Relation> {
        Some(match (self.0[0].as_ref()?, self.0[1].as_ref()?) {
            (None, None) => Relation::Equal,
            (None, Some(_)) => Relation::FirstTighter,
            (Some(_), None) => Relation::SecondTighter,
            (Some(_), Some(_)) => Relation::Incomparable,
        })
    }
}

/// The best value of an objective on a relaxation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Bound {
    Infeasible,
    Unbounded,
    Value(Rational),
}

/// How two formulations of a problem differ, on the variables that both have.
#[derive(Clone, Debug)]
pub struct Formulations {
    /// The common variables, by their places in each.
    pub(crate) common: [Vec<usize>; 2],
    pub(crate) relaxations: Difference,
    pub(crate) hulls: Difference,
    /// The first's objective, if it has one.
    pub(crate) objective: Option<Objective>,
    /// The second's is `None` if the objective cannot be written in the common variables.
    pub(crate) bounds: [Option<Bound>; 2],
    pub(crate) limit: Option<Error>,
}

impl Formulations {
    /// The common variables, by their places in the first model. Points have them in this order.
    pub fn variables(&self) -> &[usize] {
        &self.common[0]
    }

    /// How many variables each has beside the common ones.
    pub(crate) fn own_variables(&self, sets: [&Subject; 2]) -> [usize; 2] {
        let count =
            |set: &Subject| set.variables().iter().filter(|variable| !variable.is_dummy()).count();
        sets.map(|set| count(set).saturating_sub(self.common[0].len()))
    }

    /// Which relaxation is tighter; `None` if a limit has left that open.
    pub fn relation(&self) -> Option<Relation> {
        self.relaxations.relation()
    }

    /// Whether the hulls are the same; `None` if a limit has left that open.
    pub fn same_hull(&self) -> Option<bool> {
        match self.only_in_hulls() {
            [None, None] => self.hulls.relation().map(|_| true),
            _ => Some(false),
        }
    }

    /// For the first and for the second: a point of its relaxation that the other relaxation lacks.
    pub fn only_in_relaxations(&self) -> [Option<&Point>; 2] {
        [0, 1].map(|side| self.relaxations.only_in(side))
    }

    /// For the first and for the second: a feasible point that is outside the other hull.
    pub fn only_in_hulls(&self) -> [Option<&Point>; 2] {
        [0, 1].map(|side| self.hulls.only_in(side))
    }
}

/// The places of the variables that both have: by name, or else by position if a file has no names.
pub fn common_variables(first: &Variables, second: &Variables) -> Result<[Vec<usize>; 2]> {
    let own = |j: &usize| !first[*j].is_dummy();
    let paired = |j: usize| {
        let k = second.find(first.name(j))?;
        (first.find(second.name(k)) == Some(j)).then_some((j, k))
    };
    let (mut left, mut right): (Vec<_>, Vec<_>) =
        (0..first.len()).filter(own).filter_map(paired).unzip();
    let lacks_names = first.are_numbered() || second.are_numbered();
    if left.is_empty() && lacks_names && first.len() == second.len() {
        (left, right) = ((0..first.len()).collect(), (0..first.len()).collect());
    }
    if left.is_empty() {
        let names = |variables: &Variables| {
            let more = if variables.len() > 4 { " and more" } else { "" };
            variables.iter().take(4).map(|variable| printable(&variable.name)).join(", ") + more
        };
        return Err(Error::input(format!(
            "the models have no variable in common: the first has {}, and the second has {}",
            names(first),
            names(second)
        )));
    }
    Ok([left, right])
}

/// A limit is no error here: it is part of the answer.
pub fn compare_formulations(
    sets: [&Subject; 2],
    common: [Vec<usize>; 2],
    budget: &Budget,
) -> Result<Formulations> {
    let (relaxations, hulls, bounds) = Default::default();
    let mut found =
        Formulations { common, relaxations, hulls, objective: None, bounds, limit: None };
    match search(sets, &mut found, budget) {
        Err(limit @ Error::Limit(_)) => found.limit = Some(limit),
        other => other?,
    }
    Ok(found)
}

/// The four inclusions take turns, so that a hard one holds up no other.
fn search([first, second]: [&Subject; 2], found: &mut Formulations, budget: &Budget) -> Result<()> {
    let wholes = [
        first.clone().relaxed(budget)?,
        second.clone().relaxed(budget)?,
        first.clone(),
        second.clone(),
    ];
    let common = found.common.clone();
    let inner =
        |place: usize| Inner::new(wholes[place].clone(), common[place % 2].clone(), Vec::new());
    let sets: Vec<Subject> =
        (0..4).map(|place| wholes[place].on(&common[place % 2])).try_collect()?;
    find_bounds(&wholes[0], &wholes[1], found, budget)?;

    let mut outers = (0..4).map(|place| Outer::new(&sets[place ^ 1])).collect_vec();
    let inclusion = |(place, outer)| {
        (place, Inclusion::new(inner(place), Some(&sets[place]), outer, Premise::None))
    };
    let mut open = outers.iter_mut().enumerate().map(inclusion).collect_vec();
    let mut work = FIRST_TURN;
    while !open.is_empty() {
        for (place, mut inclusion) in std::mem::take(&mut open) {
            let difference = if place < 2 { &mut found.relaxations } else { &mut found.hulls };
            match budget.attempt(work, |turn| inclusion.decide(turn)) {
                Ok(None) => open.push((place, inclusion)),
                Ok(Some(Outcome::Included(_))) => difference.0[place % 2] = Some(None),
                Ok(Some(Outcome::Outside(point))) => {
                    difference.0[place % 2] = Some(Some(Point::from_homogeneous(&point)));
                }
                Err(limit @ Error::Limit(_)) if budget.check().is_ok() => found.limit = Some(limit),
                Err(error) => return Err(error),
            }
        }
        // One point settles that the hulls differ, so the other direction gets no longer turns.
        if found.same_hull().is_some() && work >= 8 * FIRST_TURN {
            open.retain(|(place, _)| *place < 2);
        }
        work = work.saturating_mul(2);
    }
    Ok(())
}

fn find_bounds(
    first: &Subject,
    second: &Subject,
    found: &mut Formulations,
    budget: &Budget,
) -> Result<()> {
    // The objective is in all of the model's variables, also if the set is a projection.
    let places = |set: &Subject, common: &[usize]| {
        let kept = set.kept();
        common.iter().map(|&j| kept[j]).collect_vec()
    };
    let common = [places(first, &found.common[0]), places(second, &found.common[1])];
    let (first, second) = (&first.unprojected(budget)?, &second.unprojected(budget)?);
    let objective = match first.points() {
        Some(list) => &list.objective,
        None => &first.model(budget)?.objective,
    };
    if objective.terms.is_empty() || objective.obstacle.is_some() {
        return Ok(());
    }
    found.objective = Some(objective.clone());
    found.bounds[0] = Some(bound(first, objective, budget)?);
    if let Some(objective) = in_common_variables(first, objective, &common, budget)? {
        found.bounds[1] = Some(bound(second, &objective, budget)?);
    }
    Ok(())
}

fn bound(relaxation: &Subject, objective: &Objective, budget: &Budget) -> Result<Bound> {
    let form = Row::new(objective.minimised(), Sense::AtLeast, Rational::ZERO);
    let form = form.slack_form(relaxation.variables().len());
    let minimum = match relaxation.points() {
        Some(_) => relaxation.feasible_set(None, 1, budget)?.minimum(&form)?,
        None => relaxation.optimiser(budget)?.minimum(&form, budget)?,
    };
    Ok(match minimum {
        Minimum::Empty => Bound::Infeasible,
        Minimum::Unbounded { .. } => Bound::Unbounded,
        Minimum::At(point) => Bound::Value(objective.value(&Point::from_homogeneous(&point))),
    })
}

/// The objective in the second's variables. The first's equations take out those that it alone has,
/// such as stocks.
fn in_common_variables(
    first: &Subject,
    objective: &Objective,
    [own, other]: &[Vec<usize>; 2],
    budget: &Budget,
) -> Result<Option<Objective>> {
    // The entries are the constant, the value, the common variables, and the others, which go first.
    let count = first.variables().len();
    let order = own.iter().copied().chain(0..count).unique().collect_vec();
    let form = |row: &Row, value: i32| {
        let mut entries = vec![Rational::ZERO; count];
        row.terms().iter().for_each(|(j, a)| entries[*j] = a.clone());
        let ordered = order.iter().map(|&j| entries[j].clone());
        Vector::along(&[-row.rhs(), value.into()].into_iter().chain(ordered).collect_vec())
    };
    let is_hidden =
        |form: &Vector| form.support().next_back().is_some_and(|last| last >= own.len() + 2);
    let mut reduced =
        form(&Row::new(objective.terms.clone(), Sense::Equal, -&objective.constant), -1);
    if is_hidden(&reduced) {
        let equations =
            first.own_rows(budget)?.into_iter().filter(|row| row.sense() == Sense::Equal);
        let equations = Echelon::of(&equations.map(|row| form(&row, 0)).collect_vec());
        reduced =
            Echelon::of(equations.rows().iter().filter(|form| is_hidden(form))).reduce(&reduced);
    }
    let entry = |position: usize| Rational::new(reduced.get(position), -reduced.get(1));
    Ok((!is_hidden(&reduced)).then(|| Objective {
        terms: crate::model::collected(
            other.iter().zip(2..).map(|(&k, position)| (k, entry(position))),
        ),
        constant: entry(0),
        ..objective.clone()
    }))
}
