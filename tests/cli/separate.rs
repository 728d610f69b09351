use crate::program::*;

const SEPARATE: &str = "separate --plants 2 --demand 5,7 --json --point";

#[test]
fn only_algorithm_1_misses_the_cut_for_l_1() {
    for method in ["exact", "heuristic", "brute-force"] {
        let found =
            facetry(&format!("{SEPARATE} fixtures/point.json --method {method}")).exits(0).json();
        assert_eq!(
            [&found["cuts"][0]["violation"], &found["cuts"][0]["terms"]["y_1_1"]],
            ["5/2", "5"]
        );
    }
    let found =
        facetry(&format!("{SEPARATE} fixtures/point.json --method algorithm-1")).exits(0).json();
    assert!(list(&found["cuts"]).is_empty());
}

#[test]
fn a_point_is_read_as_solvers_write_it() {
    let expected = facetry(&format!("{SEPARATE} fixtures/point.json")).exits(0).stdout;
    let values = [
        ("x_1_1", "5"),
        ("v_1_1", "5.0"),
        ("y_1_1", "5e-1"),
        ("x_1_2", "7"),
        ("v_1_2", "7"),
        ("y_1_2", "1"),
        ("y_2_1", ".5"),
    ];
    for (before, line, after) in [
        ("# Objective value = 3\n", "NAME VALUE", ""),
        (
            "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 3\n# Columns 12\n",
            "NAME VALUE",
            "# Rows 1\nc1 0\n",
        ),
        ("solution status: optimal\nobjective value: 3\n", "NAME   VALUE \t(obj:2)", ""),
        ("Optimal - objective value 3\n", "   4 NAME   VALUE   0", ""),
        ("name,value\n", "NAME,VALUE", ""),
        ("", "NAME = VALUE", ""),
    ] {
        let lines = values
            .map(|(name, value)| line.replace("NAME", name).replace("VALUE", value) + "\n")
            .concat();
        assert_eq!(
            facetry_reading(&format!("{SEPARATE} -"), &[before, &lines, after].concat())
                .exits(0)
                .stdout,
            expected
        );
    }
    facetry_reading(&format!("{SEPARATE} -"), "x_1_1 5\nx_3_1 5")
        .exits(2)
        .says("line 2: no variable x_3_1");
    facetry_reading(&format!("{SEPARATE} -"), "x_1_1 5\nx_1_1 6").exits(2).says("given twice");
}

#[test]
fn production_upper_bounds_are_scaled_as_28_is() {
    let point = r#"{"x_1_1": 7, "v_1_2": 7, "y_1_1": "7/12", "x_2_1": 5, "v_2_1": 5, "y_2_1": 1}"#;
    let found = facetry_reading(&format!("{SEPARATE} - --family pub"), point).exits(0).json();
    assert_eq!(
        [&found["cuts"][0]["text"], &found["cuts"][0]["violation"]],
        ["x_1_1 <= v_1_1 + 7 y_1_1", "35/12"]
    );
}
