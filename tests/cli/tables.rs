//! Points as plain tables and as JSON, and our own answers read back.

use crate::program::*;

const NAMED: &str = "p >= 0; q >= 0; 2 p + q <= 3";
const NUMBERED: &str = "x1 >= 0; x2 >= 0; 2 x1 + x2 <= 3";

#[test]
fn a_table_gives_its_points_however_it_is_saved() {
    for table in [
        "p,q\n0,0\n1.5,0\n0,3\n",
        "Corners\n\np;q;\n0;0;\n1,5;0;\n;;\n0;3;",
        "\"\",\"p\",\"q\"\n\"1\",0,0\n\"2\",1.5,0\n\"3\",0,3",
        ",p,q\n7,0.0,False\n8,1.5,0\n9,0.0,3",
        "# drawn by hand\np\tq\n0\t0\n3/2\t0 # far\n0\t3",
        "  q   p\n  0   0\n  0   1,5\n  3   0",
        r#"[{"p": 0, "q": 0}, {"p": "3/2"}, {"q": 3}]"#,
        r#"{"p": {"0": 0, "1": 1.5, "2": 0}, "q": {"2": 3, "1": 0, "0": 0}}"#,
        r#"{"p": [0, 1.5, 0], "q": [0, 0, 3]}"#,
        r#"{"columns": ["p", "q"], "index": [0, 1, 2], "data": [[0, 0], [1.5, 0], [0, 3]]}"#,
    ] {
        gives(table, NAMED);
    }
    for table in [
        "0 0\n1.500000000000000000e+00 0\n0 3",
        "0, 0\n1.5, 0\n0, 3",
        ",0,1\n0,0,0\n1,1.5,0\n2,0,3",
        "(0, 0)\n(1.5, 0)\n(0, 3)",
        "[[0.  0. ]\n [1.5 0. ]\n [0.  3. ]]",
        "[[0, 0], [1.5, 0], [0, 3]]",
    ] {
        gives(table, NUMBERED);
    }
    gives(r#"{"vertices": [[1]], "rays": [[1]]}"#, "x1 >= 1");
    gives("min\n4\n7", "4 <= min <= 7");
}

#[test]
fn the_names_of_rows_from_r_and_pandas_are_no_coordinates() {
    for table in [
        "\"p\" \"q\"\n\"1\" 0 0\n\"2\" 1.5 0\n\"3\" 0 3\n",
        "\"p\"\t\"q\"\n\"New York\"\t0\t0\n\"7\"\t1.5\t0\n\"Rome\"\t0\t3",
        "\"p\" \"q\"\n\"New York\" 0 0\n\"Oslo\" 1.5 0\n\"Rome\" 0 3",
        "\"p\",\"q\"\n\"0\",\"0\"\n\"1.5\",\"0\"\n\"0\",\"3\"",
        "p,q\n1,0,0\n2,1.5,0\n3,0,3",
        "     p  q\n0  0.0  0\n1  1.5  0\n2  0.0  3",
    ] {
        gives(table, NAMED);
    }
    gives("     0  1\n0  0.0  0\n1  1.5  0\n2  0.0  3", NUMBERED);
    // A title is no header, though the first column counts.
    gives("Corners\n0,0\n1,0\n2,1", "x2 >= 0; 2 x2 <= x1; x1 - x2 <= 1");
    facetry_reading("dim - --strict", "0,1\n5,5\n6,5").exits(1).says("pandas");
    facetry_reading("dim - --strict", "Corners\n0;1\n5;5\n6;5").exits(1).says("pandas");
    facetry_reading("dim - --strict", "0 1\n5 5\n6 5").exits(0);
}

#[test]
fn a_table_that_is_wrong_or_in_doubt_says_where() {
    for (table, code, message) in [
        ("0,0\n1,0\n1\n0,1", 2, "line 3: 1 cell for 2 columns"),
        ("0,0\n1,0\n1,O\n0,1", 2, "line 3: `O` is not a number"),
        ("1,O\n0,0\n1,0", 2, "line 1: `O` is not a number"),
        ("p,p\n0,0\n1,0", 2, "the name `p` stands twice"),
        ("p\tq\n1,250\t0\n1\t0", 2, "thousands separator"),
        ("[[0, 0], [1]]", 2, "number 2: 1 number for 2 variables"),
        ("[[0, NaN]]", 2, "`NaN` is not a number"),
        ("plants,period,demand\n1,1,5\n1,2,7", 2, "`plant` and `period`"),
        (r#"[{"plant": 1, "period": 1, "demand": 5}]"#, 2, "save that as CSV"),
        ("p,q,r\n0,0\n1,0", 2, "line 2: 2 cells for 3 columns"),
        ("p q r\n0 0\n1 0", 1, "line 1 is taken for a title, but could be a header"),
        ("p,q\n#DIV/0!,0\n1,0\n0,1", 2, "line 2: `#DIV/0!` is not a number"),
        ("p,q\n,0\n1,0\n0,1", 2, "line 2"),
        ("p,q,note\n0,0,low\n1,0,high", 2, "line 2: `low` is not a number"),
        ("0,1,2\n1,0,0\n0,0,1", 1, "header that pandas gives"),
        ("id,p\n1,5\n2,3", 1, "read as a coordinate"),
        ("0,0\n1,0.6666666666666666", 1, "line 2: `0.6666666666666666`"),
    ] {
        facetry_reading("dim - --strict", table).exits(code).says(message);
    }
}

#[test]
fn instances_from_pandas_and_from_python_are_read() {
    for instance in [
        ",plant,period,demand,setup_cost,production_capacity\n0,1,1,5.0,2,inf\n1,1,2,7.0,9,",
        r#"{"demand": [5, 7], "setup_cost": [[2, 9]], "production_capacity": Infinity}"#,
    ] {
        assert_eq!(facetry_reading("solve - --json --strict", instance).json()["objective"], "2");
    }
}

#[test]
fn the_json_of_hull_and_enumerate_is_read_back_whole() {
    let scratch = Scratch::new();
    let model = scratch
        .file("a.lp", "min\n zero + free\nst\n 3 a + b <= 2\nbounds\n zero = 0\n free free\nend");
    let (hull, vertices) = (scratch.path("hull.json"), scratch.path("vertices.json"));
    facetry(&format!("hull {model} -o {hull}")).exits(0);
    facetry(&format!("enumerate {model} -o {vertices}")).exits(0);
    let stored = ["hull", "vertices"].map(|name| format!("fixtures/formats/{name}-version-1.json"));
    for file in [&hull, &vertices].into_iter().chain(&stored) {
        facetry(&format!("hull {file} --against {model} --strict"))
            .exits(0)
            .prints("in 4 variables");
        facetry(&format!("hull {model} --against {file} --strict")).exits(0);
        facetry(&format!("check {model} --cuts {file}")).exits(0).prints("3 facet, 1 equation");
    }
    // Answers that name no version and no variables.
    let old = "fixtures/formats/hull-without-version.json";
    facetry(&format!("hull examples/knapsack/model.lp --against {old} --strict")).exits(0);
}

#[test]
fn a_suite_takes_models_of_any_format() {
    let scratch = Scratch::new();
    scratch.file("a.txt", "p q\n0 0\n1 0\n0 1");
    scratch.file("a.cuts", "p + q <= 1 ; facet");
    scratch.file("README.md", "two words");
    facetry(&format!("verify --suite {} --strict", scratch.path(""))).exits(0).prints("1 holds");
}
