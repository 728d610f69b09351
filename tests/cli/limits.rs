use std::io::Read;
use std::process::{Command, Stdio};

use crate::program::*;

const ENDLESS: &str = "hull --plants 3 --demand 5,7,8,9,4";

#[test]
fn a_request_that_is_too_large_is_refused_with_its_size_and_the_limit() {
    for (arguments, size) in [
        ("enumerate --plants 9 --demand 1,2,3,4,5,6,7,8,9", "tree flows"),
        ("enumerate --plants 3 --demand 5,7,8,9,4,6", "points"),
        ("enumerate --plants 2 --demand 1e30,1 --integer-points", "integer points"),
        ("hull --plants 99999999999 --demand 1", "P times T"),
        ("verify --plants 500 --periods 500", "P=500"),
    ] {
        let run = facetry(arguments).exits(3).says(size).says("limit");
        assert_eq!(run.stdout, "");
    }
}

#[test]
fn a_run_that_meets_a_limit_prints_no_partial_hull() {
    for limit in ["--time-limit 0.2", "--memory-limit 1M"] {
        let run =
            facetry(&format!("{ENDLESS} {limit}")).exits(3).says(limit.split(' ').next().unwrap());
        assert_eq!(run.stdout, "");
    }
}

#[test]
fn a_time_limit_leaves_claims_undecided() {
    let found = facetry("verify theorem-4.4 --time-limit 0 --json").exits(3).json();
    assert_eq!(found["claims"][0]["status"], "undecided");
}

#[test]
fn a_closed_pipe_is_no_error() {
    let mut child = Command::new(env!("CARGO_BIN_EXE_facetry"))
        .args(["enumerate", "--plants", "2", "--demand", "5,7,8,9"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 8]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}
