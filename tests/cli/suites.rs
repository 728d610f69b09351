//! `verify --suite`, and theorems from the library beside the program.

use facetry::{Case, Expectation, Model, Study, Theorem};

use crate::program::{Scratch, answer, facetry, list};

/// The stable sets of a triangle: a simplex, whose clique inequality the model lacks.
const TRIANGLE: &str = "max\nst\n edge_1_2: x_1 + x_2 <= 1\n edge_1_3: x_1 + x_3 <= 1\n \
                        edge_2_3: x_2 + x_3 <= 1\nbinary\n x_1 x_2 x_3\nend\n";

fn suite(cuts: &str) -> (Scratch, String) {
    let scratch = Scratch::new();
    scratch.file("k3.lp", TRIANGLE);
    scratch.file("k3.cuts", cuts);
    let command = format!("verify --suite {}", scratch.path(""));
    (scratch, command)
}

#[test]
fn each_kind_of_expectation_can_hold_and_can_fail() {
    let clique = "x_1 + x_2 + x_3 <= 1\n";
    for (holds, fails, found) in [
        ("x_1 + x_2 <= 1 ; dimension 1", "x_1 + x_2 <= 1 ; dimension 2", "found dimension 1"),
        ("x_1 <= 2 ; dimension -1", "x_1 <= 0 ; dimension -1", "found invalid"),
        ("hull ; dimension 3", "hull ; dimension 2", "found dimension 3"),
        ("x_1 <= x_1 ; equation", "x_1 >= 0 ; equation", "found facet"),
        (
            &format!("{clique}x_1 <= 0 ; invalid\nhull ; complete"),
            "hull ; complete",
            "x_1 + x_2 + x_3 <= 1",
        ),
    ] {
        let (scratch, command) = suite(holds);
        let certificate = scratch.path(".proof.json");
        facetry(&format!("{command} --certificate {certificate}")).exits(0).prints("1 holds");
        facetry(&format!("audit {certificate}")).exits(0);
        let (_scratch, command) = suite(fails);
        facetry(&command).exits(1).prints(found);
    }
}

#[test]
fn each_family_has_a_line_and_its_smallest_counterexample() {
    let (_scratch, command) = suite(
        "edge_1_2: x_1+x_2 <= 1 ; facet\nedge_1_3: x_1+x_3 <= 1 ; facet\n\
         sign(1): x_1 >= 0 ; facet\nupper 2: 1 >= x_2 ; facet\n",
    );
    let run = facetry(&command).exits(1).prints("  edge    refuted      2           2");
    run.prints("  sign    holds ").prints("x_1+x_2 <= 1: predicted").prints("1 >= x_2: predicted");
    let json = facetry(&format!("{command} --json")).json();
    let families = list(&json["claims"][0]["families"]);
    assert_eq!((&families[2]["family"], &families[2]["mismatches"]), (&"upper".into(), &1.into()));
    assert_eq!(json["claims"][0]["counterexample"]["plants"], 0);
}

#[test]
fn check_warns_of_what_only_a_suite_checks() {
    let (scratch, _) = suite("x_1 >= 0\nhull ; complete");
    let command = format!("check {} --cuts {}", scratch.path("k3.lp"), scratch.path("k3.cuts"));
    facetry(&command).exits(0).says("line 2: only `verify --suite` checks");
}

fn false_theorem(case: fn(&Model) -> Case) -> Theorem<'static> {
    Theorem::new("halves", move |data| {
        let mut model = Model::default();
        model.add_integer("x[1]", 0, 9)?;
        model.add_row("capacity", &format!("2 x[1] <= {}", data.integer("b", 0..=15)?))?;
        Ok(vec![Study::new(model.clone(), [case(&model)])])
    })
}

#[test]
fn the_files_of_a_counterexample_show_it_again() {
    let cases: [fn(&Model) -> Case; 2] = [
        |model| Case::new("at most 3", model.parse_row("x[1] <= 3").unwrap(), Expectation::Valid),
        |model| Case::description("the model", model.rows()),
    ];
    for (case, instance) in cases.into_iter().zip(["b=8", "b=1"]) {
        let (scratch, finding) = (Scratch::new(), false_theorem(case).verify().unwrap());
        let found = finding.counterexample().unwrap();
        assert_eq!(found.instance(), instance);
        let command = found.write_files(scratch.path("")).unwrap().unwrap();
        let command = command.replace("model.lp", &scratch.path("model.lp"));
        let command = command.replace("case.cuts", &scratch.path("case.cuts"));
        facetry(command.strip_prefix("facetry").unwrap()).exits(1);
    }
}

#[test]
fn a_theorems_shards_are_merged_and_its_certificate_passes_the_audit() {
    let (scratch, theorem) = (Scratch::new(), || false_theorem(|_| Case::dimension(1)));
    let shard =
        |k| scratch.file(&format!("{k}.json"), theorem().shard(k, 2).verify().unwrap().json());
    let merged = facetry(&format!("merge {} {} --json", shard(1), shard(2))).exits(1).json();
    assert_eq!(merged["claims"][0]["cases"], theorem().verify().unwrap().cases());
    assert_eq!(merged["claims"][0]["counterexample"]["instance"], "b=0");

    theorem().write_certificate(scratch.path("proof.json")).unwrap();
    assert!(answer(&format!("audit {}", scratch.path("proof.json"))).is_object());
}

#[test]
fn a_misspelt_claim_gets_a_suggestion() {
    for typed in ["theorm-4.5", "thm4.5", "4.5"] {
        facetry(&format!("verify {typed}")).exits(2).says("did you mean theorem-4.5?");
    }
}

#[test]
fn validity_needs_no_dimension() {
    let (scratch, names) = (Scratch::new(), (0..2001).map(|j| format!("x{j}")).collect::<Vec<_>>());
    let (sum, all) = (names.join(" + "), names.join(" "));
    scratch.file("wide.lp", format!("max\nst\n {sum} <= 2\nbinary\n {all}\nend\n"));
    let verify = |cuts: &str| {
        scratch.file("wide.cuts", cuts);
        facetry(&format!("verify --suite {} --json", scratch.path("")))
    };
    verify("x0 + x1 + x2 <= 2 ; valid\nx0 <= 0 ; invalid").exits(0);
    verify("x0 + x1 <= 1 ; valid").exits(1);
    verify("x0 + x1 <= 1 ; facet").exits(1);
    verify("x0 + x1 + x2 <= 2 ; invalid").exits(1);
    // A dimension takes at most 2,000 variables.
    verify("x0 >= 0 ; facet").exits(3);
    scratch.file("wide.lp", format!("max\nst\n {sum} = 2.5\nbinary\n {all}\nend\n"));
    verify("x0 <= 1 ; valid").exits(0).says("empty");
}
