use crate::program::*;

const MODEL: &str = "--plants 2 --demand 5,7";

#[test]
fn two_plants_and_two_periods_have_18_labelled_facets() {
    let hull = answer(&format!("hull {MODEL}"));
    assert_eq!((list(&hull["equations"]).len(), list(&hull["facets"]).len()), (3, 18));
    assert!(list(&hull["facets"]).iter().all(|facet| facet["family"].is_string()));
    assert_eq!(answer(&format!("dim {MODEL}"))["dimension"], 9);
    assert_eq!(list(&answer(&format!("enumerate {MODEL}"))["vertices"]).len(), 56);
    assert_eq!(answer(&format!("enumerate {MODEL} --integer-points --count"))["count"], 5_002);
}

#[test]
fn with_any_row_left_out_against_names_it() {
    let scratch = Scratch::new();
    let file = scratch.path("hull.cuts");
    facetry(&format!("hull {MODEL} -o {file}")).exits(0);
    assert_eq!(answer(&format!("hull {MODEL} --against {file}"))["complete"], true);
    let written = std::fs::read_to_string(&file).unwrap();
    let rows: Vec<&str> = written.lines().skip(1).collect();
    assert_eq!(rows.len(), 21);
    for left_out in &rows {
        let others: Vec<&str> = rows.iter().copied().filter(|row| row != left_out).collect();
        let found =
            facetry_reading(&format!("hull {MODEL} --against - --json"), &others.join("\n"));
        let found = found.exits(1).json();
        let [missing] = list(&found["missing"]) else { panic!("{}", found["missing"]) };
        assert!(left_out.ends_with(missing["text"].as_str().unwrap()));
        assert!(found["outside_point"].is_object());
    }
}

#[test]
fn against_tells_invalid_rows_from_redundant_ones() {
    let stored = std::fs::read_to_string("fixtures/formats/version-1.cuts").unwrap();
    let rows = stored + "wrong: y_1_1 <= 0\nweak: y_1_1 <= 2\n";
    let found = facetry_reading(&format!("hull {MODEL} --against - --json"), &rows).exits(1).json();
    assert_eq!([&found["invalid"][0]["name"], &found["redundant"][0]["name"]], ["wrong", "weak"]);
    assert!(list(&found["missing"]).is_empty() && found["outside_point"].is_null());
}

#[test]
fn a_facet_that_the_paper_misses_is_unexplained() {
    let row = "2 v_1_1 + 2 v_1_2 + y_1_1 + 2 y_2_1 + 2 y_2_2 >= x_1_1 + x_2_2 + 2";
    answer(&format!("check --plants 2 --demand 1,1,1 -i '{row}' --expect facet"));
    facetry("hull --plants 2 --demand 1,1,1")
        .exits(0)
        .prints("unexplained facets, one of each orbit");
}

#[test]
fn two_plants_and_four_periods_have_the_reference_counts_with_any_number_of_threads() {
    let hull = answer("hull --plants 2 --demand 5,7,8,9");
    let count = |family: Option<&str>| {
        list(&hull["facets"]).iter().filter(|facet| facet["family"].as_str() == family).count()
    };
    let counts = ["27a", "27c", "27e", "27f", "27g", "27h", "27i", "28", "29"].map(Some).map(count);
    assert_eq!((counts, count(None)), ([6, 3, 8, 1, 8, 6, 4, 20, 311], 2_380));
    assert!(hull == answer("hull --plants 2 --demand 5,7,8,9 --threads 1"));
}
