use crate::program::*;

fn with_status(answer: &serde_json::Value, status: &str) -> Vec<String> {
    let claims = list(&answer["claims"]).iter().filter(|claim| claim["status"] == status);
    claims.map(|claim| claim["id"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn the_search_finds_the_errata_and_nothing_else() {
    let found = answer("verify");
    let errata = with_status(&found, "erratum");
    assert_eq!(
        errata,
        [
            "theorem-3.1",
            "theorem-4.2",
            "theorem-4.5",
            "corollary-4.2",
            "algorithm-1",
            "extended-formulation"
        ]
    );
    let listed = list(&answer("verify --list")["claims"]).len();
    // The cross-check is left out of a build without HiGHS.
    let left_out = usize::from(!cfg!(feature = "highs"));
    assert_eq!(with_status(&found, "holds").len() + errata.len() + left_out, listed);

    let theorem = list(&found["claims"]).iter().find(|claim| claim["id"] == "theorem-4.5").unwrap();
    let mismatches: Vec<_> = list(&theorem["sizes"])
        .iter()
        .map(|s| format!("{}: {}", s["size"].as_str().unwrap(), s["mismatches"]))
        .collect();
    assert_eq!(
        mismatches,
        [
            "P=2, T=2: 16",
            "P=3, T=2: 48",
            "P=2, T=3: 32",
            "P=4, T=2: 128",
            "P=2, T=4: 52",
            "P=3, T=3: 96"
        ]
    );
}

#[test]
fn an_erratum_comes_from_the_search_and_not_from_a_list() {
    assert_eq!(answer("verify theorem-4.2 --plants 2..3")["claims"][0]["status"], "holds");
}

#[test]
fn a_counterexample_is_the_smallest_and_its_command_shows_it() {
    let found = &answer("verify theorem-4.2")["claims"][0]["counterexample"];
    assert_eq!([&found["plants"], &found["periods"]], [1, 2]);
    assert_eq!(found["row"]["text"], "x_1_1 <= 12 y_1_1");
    let command = found["command"].as_str().unwrap().strip_prefix("facetry ").unwrap();
    assert_eq!(answer(command)["results"][0]["verdict"], "facet");
}

#[test]
fn a_claim_with_no_case_does_not_hold() {
    let claim = &answer("verify theorem-4.5 --plants 1")["claims"][0];
    assert_eq!(claim["status"], "undecided");
    assert_eq!(claim["cases"], 0);
}

#[test]
fn demands_may_be_fractions_or_very_long() {
    let demand = format!("1/3,0.25,{}", "9".repeat(40));
    let claim = &answer(&format!("verify theorem-4.5 --plants 2 --demand {demand}"))["claims"][0];
    assert_eq!([&claim["cases"], &claim["mismatches"]], [1_979, 32]);
}

#[test]
fn bad_requests_name_their_cause() {
    for (arguments, cause) in [
        ("--demand 5,0", "Assumption 3.1"),
        ("theorem-9", "no claim `theorem-9`"),
        ("--plants 0..2", "at least one plant"),
        ("--periods 3..2", "write 2..3"),
        ("--periods 3 --demand 5,7", "--demand has 2 values"),
    ] {
        facetry(&format!("verify {arguments}")).exits(2).says(cause);
    }
}

#[test]
fn threads_do_not_change_the_answer() {
    let [one, three] =
        [1, 3].map(|n| answer(&format!("verify --plants 2 --periods 3 --seed 4 --threads {n}")));
    assert_eq!(one, three);
}
