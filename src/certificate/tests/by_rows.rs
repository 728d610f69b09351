//! Rows that do not describe the hull, with a proof from those rows that they do.

use serde_json::{Value, json};

use super::writing::{Set, changed, implications, point, vectors};
use super::{Forgery, audited};
use crate::certificate::Rejection::*;
use crate::certificate::no_family_is_known;

fn described(set: Set, with_relaxation: bool, argument: &Value) -> Set {
    let statements: Vec<usize> = (0..set.0["statements"].as_array().unwrap().len()).collect();
    let proof =
        json!({"statements": statements, "with_relaxation": with_relaxation, "argument": argument});
    set.with("descriptions_by_rows", proof)
}

/// Unless it is changed, the list is that of `x <= 2` and `x >= 0`: the vertices 0 and 2.
fn listed(set: Set, changes: &Value) -> Set {
    let usual = json!({
        "order": [1, 2], "first_rays": vectors("1 0, 1 2"), "lines": [], "neighbours": [],
        "combinations": [[], []],
    });
    described(set, false, &json!({"vertices": changed(usual, changes)}))
}

pub fn forgeries() -> Vec<Forgery> {
    let too_long = || Set::of("x integer 0..1").valid(&["x <= 2", "x >= 0"]);
    let two_as = |weights: Value| listed(too_long(), &json!({"combinations": [[], weights]}));
    let (zero, one) = (json!({"point": {}}), json!({"point": point("x=1")}));
    let its_end = &json!({"first_rays": vectors("1 0, 2 3"), "combinations": [[], [["1", {"point": point("x=3/2")}]]]});
    let restating = |weights: &[&str]| json!({"restates": implications(weights)});
    // Rows on x alone, for a set in x and one more variable.
    let strip = |set: Set, rows: &[&str], lines: &str, generators: usize| {
        let changes = json!({
            "first_rays": vectors("1 0 0, 1 1 0"), "lines": vectors(lines),
            "combinations": vec![json!([]); generators],
        });
        listed(set.valid(rows), &changes)
    };
    let (square, ends) = (|| Set::of("x 0..1, y 0..1"), &["x <= 1", "x >= 0"]);
    let shadow = Set::of("x 0..1, h 0..0").projected_on_x();
    let whole_line = json!({"order": [0], "first_rays": vectors("1 0"), "lines": vectors("0 1"), "combinations": [[], [], []]});
    vec![
        described(Set::of("x integer 0..3/2"), true, &restating(&["0:1", "1:-1"]))
            .stopped_only_by(IntegerVariable),
        described(
            Set::of("x 0..1").valid(&["x >= 0", "x <= 2"]),
            false,
            &restating(&["0:1", "1:-1"]),
        )
        .stopped_only_by(NotImplied),
        described(Set::of("x 0..1").valid(&["x >= 0"]), false, &restating(&["0:1"]))
            .stopped_only_by(ImplicationCount),
        listed(too_long(), &json!({"order": [1, 3]})).breaks_off_at(NoSuchSide),
        listed(too_long(), &json!({"combinations": [[]]})).stopped_only_by(CombinationCount),
        listed(too_long(), &json!({"first_rays": vectors("1 0, 1 1")}))
            .stopped_only_by(NoDualBasis),
        listed(Set::of("x 0..3").invalid("x <= 2", "x=3").valid(&["x >= 0"]), &json!({}))
            .stopped_only_by(InvalidRow),
        two_as(json!([])).stopped_only_by(OutsideTheHull),
        two_as(json!([["2", one]])).stopped_only_by(OutsideTheHull),
        two_as(json!([["2", one], ["-1", zero]])).stopped_only_by(WeightNotPositive),
        listed(Set::of("x integer 0..3/2").valid(&["2 x <= 3", "x >= 0"]), its_end)
            .stopped_only_by(InfeasiblePoint),
        two_as(json!([["1", one], ["1", {"ray": point("x=1")}]]))
            .stopped_only_by(RayLeavesTheModel),
        two_as(json!([["1", one], ["1", {"raise": "x"}]])).breaks_off_at(RaisingInACombination),
        // A ray that leaves the hull, and a line that stays in it in one direction only.
        listed(
            Set::of("x 0..1").valid(&["x >= 0"]),
            &json!({"order": [0, 1], "first_rays": vectors("1 0, 0 1")}),
        )
        .stopped_only_by(OutsideTheHull),
        listed(Set::of("x 0.."), &whole_line).stopped_only_by(OutsideTheHull),
        // Without the form 1 >= 0, a generator may be neither a point nor a ray.
        listed(
            Set::of("x 0..1").valid(&["x >= 0", "x >= -1"]),
            &json!({"first_rays": vectors("-1 1, 1 0")}),
        )
        .stopped_only_by(OutsideTheHull),
        strip(square(), ends, "", 2).stopped_only_by(NoBasis),
        strip(square(), ends, "0 0 0", 4).stopped_only_by(DependentLines),
        strip(square(), ends, "0 0 1", 4).stopped_only_by(OutsideTheHull),
        strip(square(), ends, "0 0", 4).breaks_off_at(NoLine),
        strip(shadow, &["x <= 1", "x + h >= 0"], "0 0 1", 4).stopped_only_by(NoLine),
    ]
}

#[test]
fn a_vertex_of_the_rows_may_be_a_combination_of_points_in_a_projection() {
    // Up to their line, the rows have the vertices (0, 0) and (2, 1/2). The second is no point of the set.
    let set = Set::of("x 0..2, h integer 0..1").projected_on_x().valid(&["x <= 2", "x >= 0"]);
    let two = json!([["1/4", {"point": point("x=2")}], ["3/4", {"point": point("x=2 h=1")}]]);
    let changes = json!({
        "first_rays": vectors("1 0 0, 2 4 1"), "lines": vectors("0 0 1"),
        "combinations": [[], two, [], []],
    });
    audited(&listed(set, &changes).certificate(), no_family_is_known).unwrap();
}
