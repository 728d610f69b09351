//! What Xpress, Gurobi and SCIP write, beyond the usual LP and MPS files.

use crate::program::*;

const BOX: &str = "Bounds\n x <= 4\n y <= 4\n z <= 4\n";

fn lp(rows: &str, sections: &str) -> String {
    format!(
        "Maximize\n 3 x + y + 2 z\nSubject To\n cap: x + y + z <= 10\n{rows}\n{BOX}{sections}\nEnd\n"
    )
}

/// The same model. The three texts stand before the columns of x and of z, and before the end.
fn mps(before_x: &str, before_z: &str, last: &str) -> String {
    format!(
        "NAME\nOBJSENSE MAX\nROWS\n N gain\n L cap\nCOLUMNS\n{before_x}\n x gain 3\n x cap 1\n y gain 1 cap 1\n\
         {before_z}\n z gain 2 cap 1\n{last}\nRHS\n R cap 10\nBOUNDS\n UP B x 4\n UP B y 4\n UP B z 4\nENDATA\n"
    )
}

#[track_caller]
fn optimum(model: &str) -> String {
    let run = facetry_reading("solve - --json --strict --method exact", model).exits(0);
    run.json()["objective"].as_str().unwrap().into()
}

#[test]
fn a_row_of_xpress_that_ends_in_s1_or_s2_is_an_ordered_set() {
    for (row, best) in [
        ("", "22"),
        ("two: x + 2 y + 3 z = S2", "16"),
        ("two: 0 x - y\n + 2.5 z\n =S2", "20"),
        ("x + y + z = S1\n y + 2 z = S1", "12"),
    ] {
        assert_eq!(optimum(&lp(row, "")), best, "{row}");
    }
    facetry_reading("dim -", &lp("x + y = S2", "")).exits(2).says("same weight");
    facetry_reading("dim -", &lp("x + 2 y + 1 = S2", "")).exits(2).says("line 5");
}

#[test]
fn a_variable_may_be_called_s1() {
    let model = lp("x + z = S1\n S1 <= 5", "");
    let run = facetry_reading("solve - --json --method exact", &model).exits(0).says("line 5: S1");
    assert_eq!(run.json()["objective"], "18");
    assert_eq!(optimum(&format!("\\FICO Xpress\n{model}")), "16");
    assert_eq!(optimum(&lp("x + z = s1\n y = 2 S1\n x = S1 + 1", "")), "58/3");
}

#[test]
fn the_other_sections_of_xpress_are_read_or_named() {
    assert_eq!(optimum(&lp("Delayed rows\n x <= 1\nModel cuts\n z <= 1", "")), "9");
    assert_eq!(optimum(&lp("x + z <= 5", "Semi Continuous\n z > 2")), "17");
    facetry_reading("dim -", &lp("", "Partial Integers\n z > 2")).exits(2).says("partial integers");
    facetry_reading("dim -", &lp("y + { SIN ( x ) } <= 1", "")).exits(2).says("nonlinear");
}

#[test]
fn markers_give_an_ordered_set_only_with_a_type_and_an_end() {
    let (start, end) = (|kind| format!(" {kind} one 'MARKER' 'SOSORG'"), " one 'MARKER' 'SOSEND'");
    assert_eq!(optimum(&mps(&start("S1"), end, "")), "20");
    assert_eq!(optimum(&mps(&start("S2"), "", end)), "16");
    for (model, cause) in [
        (mps(&start(""), end, ""), "needs S1 or S2"),
        (mps(&start("S1"), "", ""), "no 'SOSEND'"),
        (mps(&start("S1"), &start("S1"), end), "no 'SOSEND'"),
        (mps("", end, ""), "follows no 'SOSORG'"),
    ] {
        facetry_reading("dim -", &model).exits(2).says(cause);
    }
}

#[test]
fn a_member_of_an_ordered_set_may_be_bounded_by_the_set_alone() {
    let distance = |bound: &str| {
        format!(
            "max\n up + down\nst\n x - up + down = 3\nbounds\n {bound}\nsos\n S1:: up:1 down:2\nend"
        )
    };
    assert_eq!(optimum(&distance("x <= 10")), "7");
    assert_eq!(optimum(&distance("-6 <= x <= 10")), "9");
    facetry_reading("dim -", &distance("x free")).exits(2).says("upper bound on up");
    // The rows let all three grow together. In the set, a or c is 0, and then so is the other.
    gives("min\nst\n b <= 1 + a\n a = c\nsos\n S2:: a:1 b:2 c:3\nend", "a = 0; c = 0; 0 <= b <= 1");
}

#[test]
fn gurobis_nonlinear_rows_and_scenarios_are_refused_by_name() {
    let tree = "( SQUARE , -1 , -1 ) ( VARIABLE , x , 0 )";
    let after_bounds =
        |section: &str| mps("", "", "").replace("ENDATA", &format!("{section}\nENDATA"));
    for (model, cause) in [
        (
            lp("", &format!("Generals\n x\nNonlinear Constraints\n c: {tree} <= 8")),
            "nonlinear constraints",
        ),
        (lp("", &format!("General Constraints\n c: y = NL : {tree}")), "nonlinear general"),
        (lp("", "Generals\n x\nScenario tight\nBounds\n x <= 2"), "scenarios"),
        (after_bounds("NLCONS\n c L 8\n    SQUARE -1 -1"), "nonlinear constraints"),
        (after_bounds("SCENARIOS 1\n NAME tight"), "scenarios"),
    ] {
        facetry_reading("dim -", &model).exits(2).says(cause);
    }
    for model in [
        lp("", &format!("Generals\n x\nNonlinear Objective\n{tree}")),
        after_bounds("NLOBJ\n    SQUARE -1 -1\n    VARIABLE x 0"),
    ] {
        assert_eq!(
            facetry_reading("dim - --json --strict", &model).exits(0).json()["dimension"],
            3
        );
        facetry_reading("solve -", &model).exits(2).says("nonlinear objective");
    }
}

#[test]
fn a_constraint_that_scip_has_dropped_shows_in_its_count() {
    let with = |count: usize, rows: &str| {
        let model = mps("", "", "").replace(" L cap\n", &format!(" L cap\n{rows}"));
        format!("* SCIP STATISTICS\n*   Constraints      : {count}\n{model}")
    };
    let an_and = " L both_op\n G both\n";
    for (count, rows, code) in [(1, "", 0), (2, "", 1), (2, an_and, 0), (3, an_and, 1)] {
        facetry_reading("dim - --strict", &with(count, rows)).exits(code);
    }
}
