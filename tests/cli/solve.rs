use crate::program::*;

/// Plant 1 makes all 19 units in period 1, and ships in periods 1 and 3. A separate brute force over
/// all routes of the three demands found no other plan as cheap.
const OPTIMUM: &str = "265/2";

fn methods() -> Vec<&'static str> {
    let with_highs = ["extended", "natural", "mc3", "mc4", "cut-and-branch", "branch-and-cut"];
    ["enumerate", "dp", "exact"]
        .into_iter()
        .chain(with_highs.into_iter().filter(|_| cfg!(feature = "highs")))
        .collect()
}

#[test]
fn every_method_gives_the_same_plan_from_json_and_csv() {
    for (method, file) in methods().into_iter().zip(["json", "csv"].into_iter().cycle()) {
        let found = answer(&format!("solve fixtures/instance.{file} --method {method}"));
        assert_eq!(
            [&found["status"], &found["objective"], &found["solution"]["x_1_1"]],
            ["optimal", OPTIMUM, "19"]
        );
    }
}

#[test]
fn a_table_from_a_spreadsheet_is_read_like_a_clean_one() {
    let table = "Spring plan;;\r\n\r\nPeriod;Plant;Setup Cost;Production cost;Holding_Cost;Transport Cost;Demand;customer holding cost\r\n\
        3;West;45;6;1;1;;\r\n1;West;65;1;1;2;;\r\n;;;\r\n2;West;20;2;1;2;4;\r\n\
        1;East;40;2,5;1;1;6;2\r\n2;East;55;4;1;3;4;0,5\r\n3;East;30;3;1;1;9;1";
    let scratch = Scratch::new();
    assert_eq!(
        answer(&format!("solve {}", scratch.file("PLAN.CSV", table))),
        answer("solve fixtures/instance.json")
    );
}

#[test]
fn a_flawed_instance_is_refused_with_its_place() {
    let scratch = Scratch::new();
    for (name, content, message) in [
        (
            "a.json",
            r#"{"plants": 1, "demand": [1], "setup_costs": 1}"#,
            "unknown key `setup_costs`",
        ),
        ("a.json", r#"{"plants": 1, "demand": [1], "demand": [2]}"#, "stands twice"),
        (
            "a.json",
            r#"{"demand": [1, 2], "setup_cost": [[1, 2], [3]]}"#,
            "setup_cost: plant 2: 1 value for 2 periods",
        ),
        (
            "a.json",
            r#"{"plants": 2, "demand": [1, 2], "setup_cost": [1, 2]}"#,
            "by plant or by period",
        ),
        ("a.json", r#"{"demand": [1, 2]}"#, "\"plants\""),
        ("a.json", r#"{"version": 2, "plants": 1, "demand": [1]}"#, "version `2`"),
        ("a.json", "{\n\"demand\": [1,]}", "line 2"),
        (
            "a.csv",
            "plant,period,demand\n1,1,5\n\n2,1,6",
            "line 4: the demand of period 1 is 6 here, but 5 on line 2",
        ),
        ("a.csv", "plant,period,demand\n1,1,5\n1,1,5", "line 3: plant `1`, period 1 is repeated"),
        ("a.csv", "plant,period,demand\n1,1,5\n3,1,5", "plant `2`, period 1 is missing"),
        ("a.csv", "plant,period,demand\n1,1,\"1,250\"", "thousands separator"),
        ("a.csv", "plant,period,demand\n1,1,-5", "line 2: demand: -5 is negative"),
    ] {
        facetry(&format!("solve {}", scratch.file(name, content)))
            .exits(2)
            .says(name)
            .says(message);
    }
}

#[test]
fn capacities_rule_out_some_methods_and_can_leave_no_plan() {
    let scratch = Scratch::new();
    let with_capacity = |capacity| {
        let instance = format!(
            r#"{{"plants": 2, "demand": [5, 7], "setup_cost": 10, "production_capacity": {capacity}}}"#
        );
        scratch.file("a.json", instance)
    };
    facetry(&format!("solve {} --method dp", with_capacity(3)))
        .exits(2)
        .says("capacities; use natural");
    assert_eq!(answer(&format!("solve {}", with_capacity(3)))["objective"], "40");
    assert_eq!(answer(&format!("solve {}", with_capacity(2)))["status"], "infeasible");
}

#[test]
fn a_seed_gives_the_stored_instance_in_both_formats() {
    let stored = std::fs::read_to_string("fixtures/formats/instance-version-1.json").unwrap();
    assert_eq!(
        facetry("generate --plants 2 --periods 3 --capacitated --seed 7").exits(0).stdout,
        stored
    );
    let [json, csv] = ["json", "csv"]
        .map(|kind| answer(&format!("solve fixtures/formats/instance-version-1.{kind}")));
    assert_eq!(json, csv);
}

#[test]
fn the_dynamic_program_refuses_what_it_cannot_hold() {
    let instance = facetry("generate --plants 9 --periods 50").exits(0).stdout;
    facetry_reading("solve - --method dp", &instance).exits(3).says("states").says("mc3");
}

#[cfg(feature = "highs")]
#[test]
fn branch_and_cut_matches_mc3_on_25_periods() {
    for plants in 2..=5 {
        let instance = facetry(&format!("generate --plants {plants} --periods 25 --delta 100"))
            .exits(0)
            .stdout;
        let optimum = |method| {
            facetry_reading(&format!("solve - --json --method {method}"), &instance).exits(0).json()
                ["objective"]
                .clone()
        };
        assert_eq!(optimum("branch-and-cut"), optimum("mc3"));
    }
}

#[cfg(feature = "highs")]
#[test]
fn a_time_limit_is_a_status() {
    let instance =
        facetry("generate --plants 5 --periods 60 --capacitated --delta 125").exits(0).stdout;
    for method in ["natural", "cut-and-branch", "branch-and-cut"] {
        let run = facetry_reading(
            &format!("solve - --json --time-limit 0.2 --method {method}"),
            &instance,
        );
        assert_eq!(run.exits(3).says("limit").json()["status"], "limit");
    }
}

#[cfg(not(feature = "highs"))]
#[test]
fn a_method_that_needs_highs_says_so() {
    facetry("solve fixtures/instance.json --method mc3").exits(2).says("needs HiGHS");
}

#[cfg(feature = "highs")]
#[test]
fn a_gap_is_a_fraction_of_the_objective_with_its_constant() {
    let instance = facetry("generate --plants 2 --periods 20 --delta 100").exits(0).stdout;
    for method in ["natural", "branch-and-cut"] {
        let found =
            facetry_reading(&format!("solve - --json --gap 5% --method {method}"), &instance)
                .exits(0)
                .json();
        let [objective, bound] = ["objective", "bound"]
            .map(|key| found[key].as_str().unwrap().parse::<facetry::Rational>().unwrap().to_f64());
        assert!(
            bound <= objective && objective - bound <= 0.050_001 * objective,
            "{method}: {bound} against {objective}"
        );
    }
}
