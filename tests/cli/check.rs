use serde_json::json;

use crate::program::*;

const MODEL: &str = "--plants 2 --demand 5,7";

#[test]
fn each_verdict_comes_with_its_evidence() {
    for (row, verdict, dimension, code) in [
        ("x_1_1 <= v_1_1 + 7 y_1_1", "facet", json!(8), 0),
        ("-x_1_1 - x_2_1 <= -5", "face", json!(6), 0),
        ("y_1_1 <= 2", "slack", json!(-1), 0),
        ("x_1_1 + x_1_2 >= v_1_1 + v_1_2", "equation", json!(9), 0),
        ("x_1_1 <= v_1_1 + 6 y_1_1", "invalid", json!(null), 1),
        ("y_1_1 = 1", "invalid", json!(null), 1),
    ] {
        let result =
            &facetry(&format!("check {MODEL} -i '{row}' --json")).exits(code).json()["results"][0];
        assert_eq!(
            [&result["verdict"], &result["face_dimension"]],
            [&json!(verdict), &dimension],
            "{row}"
        );
        assert_eq!(
            list(&result["witnesses"]).len() as i64,
            dimension.as_i64().map_or(0, |d| d + 1)
        );
        assert_eq!(result["counterexample"].is_object(), verdict == "invalid");
    }
}

#[test]
fn a_counterexample_is_a_plant_by_period_table() {
    facetry(&format!("check {MODEL} -i 'x_1_1 <= v_1_1 + 6 y_1_1'")).exits(1).prints(
        "violated by 1 at
        period   1  2
    plant 1  x  12  0
             v   5  7
             y   1  0",
    );
}

#[test]
fn example_4_2_has_three_facets_and_two_faces_of_dimension_25() {
    let found = answer("check --plants 2 --demand 5,7,8,9,4 --cuts fixtures/example-4.2.cuts");
    let dimensions: Vec<_> =
        list(&found["results"]).iter().map(|result| &result["face_dimension"]).collect();
    assert_eq!(dimensions, [25, 26, 26, 26, 25]);
}

#[test]
fn expectations_decide_the_exit_code() {
    for (row, expectation, code) in [
        ("y_1_1 <= 1", "facet", 0),
        ("y_1_1 <= 1", "not-facet", 1),
        ("y_1_1 <= 2", "facet", 1),
        ("y_1_1 <= 0", "invalid", 0),
        ("y_1_1 <= 0", "not-facet", 1),
    ] {
        facetry(&format!("check {MODEL} -i '{row}' --expect {expectation}")).exits(code);
    }
}

#[test]
fn a_period_may_have_no_demand() {
    let found =
        facetry("check --plants 2 --demand 0,7,0 -i 'y_1_3 >= 0' -i 'y_1_1 + y_2_1 >= 1' --json");
    let found = found.exits(1).json();
    assert_eq!(
        [&found["results"][0]["verdict"], &found["results"][1]["verdict"]],
        ["facet", "invalid"]
    );
}

#[test]
fn bad_input_points_at_its_cause() {
    for (arguments, cause) in [
        ("--plants 2 --demand 5,7 -i 'x_1_3 >= 0'", "periods 1 to 2\n  x_1_3 >= 0\n  ^^^^^"),
        ("--plants 2 --demand 5,7 -i 'x_1_1 * y_1_1 >= 0'", "product of variables"),
        ("--plants 2 --demand 5,7 -i 'x_1_1 / 0 >= 0'", "division by zero"),
        ("--plants 2 --demand -5,7 -i 'x_1_1 >= 0'", "period 1 is negative"),
        ("--plants 2 --demand 5,7/0 -i 'x_1_1 >= 0'", "value 2: division by zero"),
        ("--plants 0 --demand 5,7 -i 'x_1_1 >= 0'", "at least one plant"),
        ("--plants 2 --demand 5,7 --cuts no-such-file", "no-such-file: cannot read"),
    ] {
        facetry(&format!("check {arguments}")).exits(2).says(cause);
    }
    facetry_reading(&format!("check {MODEL} --cuts -"), "y_1_1 <= 1\nz <= 1")
        .exits(2)
        .says("line 2: no variable z");
}
