//! Trees for rows that are not valid.

use serde_json::{Value, json};

use super::writing::{Set, point, row, weights};
use super::{Forgery, audited};
use crate::certificate::Rejection::*;
use crate::certificate::no_family_is_known;

fn proving(set: Set, text: &str, tree: &[Value]) -> Set {
    let validity = json!({"row": row(text), "trees": [tree]});
    set.stating("valid", json!({"valid": {"validity": validity, "face": null}}))
}

fn branch(variable: &str, at_most: &str) -> Value {
    json!({"branch": {"variable": variable, "at_most": at_most}})
}

fn split(terms: &str, at_most: &str) -> Value {
    json!({"split": {"terms": point(terms), "at_most": at_most}})
}

fn implied(by: &str) -> Value {
    json!({"implied": weights(by)})
}

fn infeasible(by: &str) -> Value {
    json!({"infeasible": weights(by)})
}

pub fn forgeries() -> Vec<Forgery> {
    let to_three = || Set::of("x integer 0..3");
    let at_most_two = |tree: &[Value]| proving(to_three(), "x <= 2", tree);
    // Each of these trees loses the one point, or all points, between its two sides.
    let losing = |variables: &str, first: Value| {
        let leaves = if first["split"].is_null() { ["", ""] } else { ["0:-1", "0:1"] };
        proving(
            Set::of(variables),
            "x >= 5",
            &[first, infeasible(leaves[0]), infeasible(leaves[1])],
        )
    };
    // It is false at x = 0, y = 1, unless the last leaf keeps the branch on x that came before it.
    let after_a_subtree = |inner: [Value; 3], last: &str| {
        let set = Set::of("x integer 0..1, y integer 0..1").subject_to("x + y >= 1");
        proving(set, "x >= 1", &[&[branch("y", "0")], &inner[..], &[implied(last)]].concat())
    };
    vec![
        at_most_two(&[implied("")]).stopped_only_by(LeafDoesNotImply),
        at_most_two(&[infeasible("")]).stopped_only_by(NoContradiction),
        at_most_two(&[branch("x", "2"), implied("")]).stopped_only_by(OpenBranch),
        at_most_two(&[]).stopped_only_by(OpenBranch),
        at_most_two(&[branch("x", "2"), implied(""), implied("")])
            .stopped_only_by(LeafDoesNotImply),
        at_most_two(&[branch("x", "2"), implied(""), infeasible("")])
            .stopped_only_by(NoContradiction),
        at_most_two(&[split("x=1", "2"), implied("0:-1"), infeasible("0:1")])
            .stopped_only_by(NoContradiction),
        at_most_two(&[split("x=1", "2"), implied("0:-1"), implied("0:-1")])
            .breaks_off_at(WrongSign),
        at_most_two(&[implied("0:1")]).breaks_off_at(NoSuchRow),
        at_most_two(&[branch("y", "2")])
            .breaks_off_at(UnknownName("the model has no variable `y`".into())),
        proving(to_three(), "x = 0", &[implied("")]).stopped_only_by(TreeCount),
        proving(to_three().subject_to("x >= 1"), "x <= 2", &[implied("0:-1")])
            .stopped_only_by(WrongSign),
        proving(to_three().subject_to("x <= 2"), "x >= 1", &[implied("0:1")])
            .stopped_only_by(WrongSign),
        proving(to_three().subject_to("x >= 2"), "2 x >= 5", &[implied("0:2")])
            .stopped_only_by(LeafDoesNotImply),
        proving(Set::of("x 2..3"), "3 x >= 7", &[implied("")]).stopped_only_by(LeafDoesNotImply),
        proving(Set::of("x 0.."), "x <= 2", &[implied("")]).breaks_off_at(UnboundedTerm),
        losing("x 1/4..3/4", branch("x", "0")).stopped_only_by(FractionalBranch),
        losing("x integer 1..1", branch("x", "1/2")).stopped_only_by(FractionalBranch),
        losing("x 1/4..3/4", split("x=1", "0")).stopped_only_by(FractionalSplit),
        losing("x integer 1..1", split("x=1", "1/2")).stopped_only_by(FractionalSplit),
        losing("x integer 1..1", split("x=1/2", "0")).stopped_only_by(FractionalSplit),
        after_a_subtree([branch("x", "0"), infeasible("0:1"), implied("")], "")
            .stopped_only_by(LeafDoesNotImply),
        after_a_subtree([split("x=1", "0"), infeasible("0:1 1:-1"), implied("1:1")], "1:1")
            .breaks_off_at(NoSuchRow),
        // This row is valid, but a proof with parts that are never read may not be what its author meant.
        proving(to_three(), "x <= 3", &[implied(""), infeasible("")])
            .stopped_only_by(NodesAfterTheEnd),
    ]
}

#[test]
fn a_branch_or_a_split_proves_a_rounded_row() {
    let set = || Set::of("x integer 0..3").subject_to("2 x <= 3");
    for tree in [
        [branch("x", "1"), implied(""), infeasible("0:-1")],
        [split("x=1", "1"), implied("1:-1"), infeasible("0:-1 1:2")],
    ] {
        audited(&proving(set(), "x <= 1", &tree).certificate(), no_family_is_known).unwrap();
    }
}
