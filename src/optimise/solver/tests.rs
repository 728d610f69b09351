//! Every solver against a brute force, on small integer programs that are no lot sizing.

use itertools::Itertools;
use proptest::collection::vec;
use proptest::prelude::*;

use super::*;
use crate::exact::strategies::seeded;
use crate::exact::{Interval, Rational};
use crate::model::{Model, Objective, Point, Row, Sense, Variable, collected};

fn program(rows: &[Vec<i32>], costs: &[i32], maximise: bool, bounds: &Interval) -> Model {
    let terms =
        |entries: &[i32]| entries.iter().map(|&a| a.into()).enumerate().take(4).collect_vec();
    let variable = |j| Variable { name: format!("z{j}"), bounds: bounds.clone(), integer: true };
    let objective =
        Objective { terms: collected(terms(costs)), constant: 3.into(), maximise, obstacle: None };
    let senses = [Sense::AtMost, Sense::AtLeast, Sense::Equal];
    let rows =
        rows.iter().zip(senses).map(|(row, sense)| Row::new(terms(row), sense, row[4].into()));
    Model { variables: (0..4).map(variable).collect(), objective, ..Model::default() }
        .with_rows(rows)
}

fn solutions(model: &Model) -> Vec<Solution> {
    let limits = Limits::default();
    let mut solutions = vec![solve_exactly(model, &limits), solve(model, &limits)];
    if HAS_HIGHS {
        solutions.extend([
            branch_and_cut(model, no_cuts, &limits),
            cut_and_branch(model, no_cuts, &limits),
        ]);
    }
    solutions.into_iter().map(Result::unwrap).collect()
}

#[test]
fn an_unbounded_relaxation_is_an_unbounded_program_only_if_there_is_a_point() {
    let mut model = program(
        &[vec![2, 0, 0, 0, 1], vec![2, 0, 0, 0, 0]],
        &[0, 1, 0, 0],
        true,
        &Interval::default(),
    );
    assert!(solutions(&model).iter().all(|solution| solution.status == Status::Unbounded));
    model.constraints[1].row = model.constraints[1].row.with_rhs(Rational::ONE);
    assert!(solutions(&model).iter().all(|solution| solution.status == Status::Infeasible));
}

#[cfg(feature = "highs")]
#[test]
fn a_proposal_that_is_wrong_is_not_reported() {
    use crate::optimise::highs::{Ending, Proposal};
    let model = program(
        &[vec![1, 1, 1, 1, 2]],
        &[1, 2, 3, 4],
        true,
        &Interval::between(0.into(), 1.into()),
    );
    for (ending, values, bound) in [
        (Ending::Optimal, Some(vec![1.0; 4]), -10.0),
        (Ending::Optimal, Some(vec![1.0, 0.0, 0.0, 0.0]), -7.0),
        (Ending::Infeasible, None, f64::INFINITY),
    ] {
        let proposal = Proposal { ending, values, bound, nodes: 1 };
        let solution = confirm::confirm(&model, Ok(proposal), &Limits::default()).unwrap();
        assert_eq!((solution.objective, solution.bound_is_exact), (Some(10.into()), true));
    }
}

proptest! {
    #![proptest_config(seeded(128))]

    #[test]
    fn optima_agree_with_brute_force(rows in vec(vec(-5..=5, 5), 1..=3), costs in vec(-5..=5, 4), maximise: bool) {
        let model = program(&rows, &costs, maximise, &Interval::between((-1).into(), 2.into()));
        let grid = (0..4).map(|_| (-1..=2).map(Rational::from)).multi_cartesian_product().map(Point::from);
        let values = grid.filter(|point| model.is_feasible(point)).map(|point| model.objective.value(&point));
        let best = if maximise { values.max() } else { values.min() };
        for solution in solutions(&model) {
            prop_assert_eq!(solution.status, if best.is_some() { Status::Optimal } else { Status::Infeasible });
            prop_assert_eq!((&solution.objective, &solution.bound), (&best, &best));
        }
        let relaxed = solutions(&model.relaxed());
        prop_assert!(relaxed[1].bound_is_exact && relaxed[1].objective == relaxed[0].objective);
    }
}
