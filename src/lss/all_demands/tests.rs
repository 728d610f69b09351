//! The certificates of lot sizing, for given demands and for all, and tampering with them.

use serde_json::{Value, json};

use super::*;
use crate::Budget;
use crate::certificate::Checked;
use crate::formats::cuts::{Symbolic, parse_line};
use crate::lss::tests::network;
use crate::polyhedra::proofs::joined;
use crate::polyhedra::proofs::tests::{certificate, proved_with, withstands_tampering};

fn proved(certificate: &Value) -> Checked<Vec<String>> {
    proved_with(certificate, audit_part)
}

fn two_by_two() -> Value {
    let subject = network(2, &[5, 7]).subject();
    certificate(
        &subject,
        &["v_2_1 + 5 y_1_1 >= 5", "x_1_1 + v_2_1 >= 5", "x_1_1 <= v_1_1 + 6 y_1_1", "y_1_1 <= 2"],
    )
}

fn all_demands() -> Value {
    let (network, budget) = (network(2, &[5, 7]), &Budget::default());
    let (all, variables) =
        (AllDemands::new(&network, budget).unwrap(), &network.natural_variables());
    let statement = |text| {
        let row = parse_line(text, &Symbolic { variables, symbols: 2 }, &mut Default::default())
            .unwrap()
            .remove(0)
            .row;
        all.prove_row("row", &row, budget).unwrap().unwrap().statement
    };
    let texts = ["x_1_1 <= v_1_1 + d_2 y_1_1", "x_1_1 + v_2_1 >= d_1", "x_1_1 <= d_2 y_1_1"];
    json!(joined([all.certificate(texts.map(statement).into())]))
}

fn list(value: &mut Value) -> &mut Vec<Value> {
    value.as_array_mut().unwrap()
}

#[test]
fn each_kind_of_tampering_is_rejected() {
    let sound = two_by_two();
    assert!(
        proved(&sound)
            .unwrap()
            .iter()
            .any(|statement| statement.contains("described completely by 21 rows"))
    );
    // Statements 0 to 20 are the description, and the further rows follow.
    type Tamper = fn(&mut Value);
    let tamperings: [(&str, Tamper, &str); 12] = [
        ("/statements/21/proof/valid/validity/row/terms/y_1_1", |a| *a = "4".into(), "leaf"),
        (
            "/statements/21/proof/valid/validity/trees/0",
            |tree| drop(list(tree).pop()),
            "without a proof",
        ),
        (
            "/statements/21/proof/valid/validity/trees/0/0/branch/variable",
            |name| *name = "v_2_1".into(),
            "integer variable",
        ),
        (
            "/statements/21/proof/valid/validity/trees/0",
            |tree| list(tree).clear(),
            "without a proof",
        ),
        (
            "/statements/21/proof/valid/face/witnesses",
            |points| points[1] = points[0].clone(),
            "affinely independent",
        ),
        (
            "/statements/3/proof/valid/validity/trees/0/0/implied/0/1",
            |weight| *weight = "-1".into(),
            "wrong sign",
        ),
        ("/statements/22/verdict", |verdict| *verdict = "facet".into(), "verdict face"),
        (
            "/statements/22/proof/valid/face/equations",
            |equations| list(equations).clear(),
            "larger dimension",
        ),
        ("/statements/23/proof/violated/point/y_1_1", |y| *y = "1/2".into(), "not feasible"),
        ("/descriptions/0/statements/20", |last| *last = 19.into(), "a description"),
        ("/descriptions/0/raisable", |names| list(names).push("x_1_1".into()), "a description"),
        ("/rows/0/rhs", |rhs| *rhs = "-1".into(), "model 1"),
    ];
    for (place, tamper, reason) in tamperings {
        let mut tampered = sound.clone();
        tamper(tampered["models"][0].pointer_mut(place).unwrap_or_else(|| panic!("no {place}")));
        assert!(
            proved(&tampered).is_err_and(|found| found.to_string().contains(reason)),
            "{place}: {:?}",
            proved(&tampered).err()
        );
    }
    assert!(proved(&json!(joined([]))).is_err());
}

#[test]
fn an_elimination_cannot_skip_an_edge() {
    let mut tampered = two_by_two();
    let steps = list(&mut tampered["models"][0]["descriptions"][0]["neighbours"]);
    steps.iter_mut().flat_map(list).for_each(|neighbours| list(neighbours).clear());
    assert!(proved(&tampered).unwrap_err().to_string().contains("left out with no reason"));
}

#[test]
fn a_row_that_holds_only_for_some_demands_is_not_certified() {
    let mut tampered = all_demands();
    let term = list(&mut tampered["all_demands"][0]["statements"][0]["form"]).last_mut().unwrap();
    term[1] = json!([0]);
    assert!(proved(&tampered).is_err());
}

#[test]
fn a_changed_proof_for_all_demands_is_rejected_or_proves_the_same() {
    withstands_tampering(&all_demands(), proved);
}
