//! Rows that do describe the hull, with a proof that they do not.

use serde_json::{Value, json};

use super::writing::{Set, point, row};
use super::{Forgery, audited};
use crate::certificate::Rejection::*;
use crate::certificate::no_family_is_known;

/// The statements 0 and 1 describe this projection. The statements 2 and 3 are invalid, and 4 is valid.
fn refuted(statements: &[usize], with_relaxation: bool, flaw: &Value) -> Set {
    let set = Set::of("x 0..1, h 0..1").projected_on_x().valid(&["x >= 0", "x <= 1"]);
    let set = set.invalid("x <= 1/2", "x=1").invalid("h <= 0", "h=1").valid(&["h <= 1"]);
    let proof = json!({"statements": statements, "with_relaxation": with_relaxation, "flaw": flaw});
    set.with("refutations", proof)
}

fn admits(values: &str, cut_off_by: usize) -> Value {
    json!({"admits": {"point": point(values), "cut_off_by": cut_off_by}})
}

pub fn forgeries() -> Vec<Forgery> {
    let invalid = |place: usize| json!({"invalid": place});
    vec![
        refuted(&[0, 1], false, &invalid(2)).stopped_only_by(RowOfAnotherList),
        refuted(&[0, 1], false, &invalid(0)).stopped_only_by(NotInvalid),
        refuted(&[0, 1, 3], false, &invalid(3)).stopped_only_by(HiddenVariable),
        refuted(&[0, 1, 9], false, &invalid(9)).breaks_off_at(NoSuchStatement),
        refuted(&[0, 1], false, &admits("x=2", 1)).stopped_only_by(NotAdmitted),
        refuted(&[0, 1], false, &admits("x=1", 1)).stopped_only_by(NotCutOff),
        refuted(&[0, 1], false, &admits("x=1", 2)).stopped_only_by(NotCutOff),
        refuted(&[0, 1], false, &admits("h=2", 4)).stopped_only_by(HiddenVariable),
        refuted(&[], true, &admits("x=2", 1)).stopped_only_by(OutsideTheRelaxation),
    ]
}

#[test]
fn a_relaxation_may_admit_a_point_outside_the_hull() {
    let tree =
        json!([{"branch": {"variable": "x", "at_most": "1"}}, {"implied": []}, {"infeasible": []}]);
    let rounded =
        json!({"valid": {"validity": {"row": row("x <= 1"), "trees": [tree]}, "face": null}});
    let proof = json!({"statements": [], "with_relaxation": true, "flaw": admits("x=3/2", 0)});
    let set = Set::of("x integer 0..3/2").stating("valid", rounded).with("refutations", proof);
    let proved = &audited(&set.certificate(), no_family_is_known).unwrap()[0].proved;
    assert!(proved[1].starts_with("the hull is not described by the relaxation;"));
}

#[test]
fn a_true_refutation_cites_its_statements_by_their_numbers() {
    let words = |set: Set| {
        audited(&set.certificate(), no_family_is_known).unwrap()[0].proved.last().cloned().unwrap()
    };
    assert_eq!(
        words(refuted(&[0], false, &admits("x=2", 1))),
        "the hull is not described by 1 row: that of statement 1; \
         they admit (x = 2, and 0 elsewhere), which the row of statement 2 cuts off"
    );
    assert!(words(refuted(&[], false, &admits("x=2", 1))).contains("described by 0 rows;"));
    assert_eq!(
        words(refuted(&[0, 2, 3], true, &json!({"invalid": 2}))),
        "the hull is not described by the relaxation with 3 rows: those of statements 1, 3 to 4; \
         the row of statement 3 is invalid"
    );
}
