//! Certificates that are false about themselves, and the words for what a sound one proves.

use serde_json::{Value, json};

use super::writing::{Set, changed, row};
use super::{Forgery, audited};
use crate::certificate::Rejection::*;
use crate::certificate::{Certificate, fingerprint, no_family_is_known};
use crate::formats::lp;
use crate::remarks::Remarks;

pub fn forgeries() -> Vec<Forgery> {
    let sound = Set::of("x 0..1").valid(&["x <= 1"]).certificate();
    let with = |fields: Value, rejection| Forgery {
        certificate: changed(sound.clone(), &fields),
        rejection,
        can_be_waived: true,
    };
    let of_a_family = OfFamily("it is about an unknown family of models".into());
    vec![
        with(json!({"statement_count": 2}), StatementCount),
        with(json!({"version": 1}), LaterVersion),
        with(json!({"statement_count": 0, "models": []}), Empty),
        Forgery {
            can_be_waived: false,
            ..with(json!({"statement_count": 2, "all_demands": [{}]}), of_a_family)
        },
        // That x is at least 5, of the wrong x.
        Set::of("x 0..1, x 5..6").valid(&["x >= 5"]).stopped_only_by(RepeatedName),
        Set::of("x 0..1")
            .invalid("x <= 1", "y=2")
            .breaks_off_at(UnknownName("no variable y: this model has x".into())),
    ]
}

#[test]
fn each_addition_of_version_2_needs_it_and_each_statement_is_counted() {
    let plain = || Set::of("x integer 0..1, h 0..1").subject_to("x <= h").hull(0, &[], &[]);
    let tree = |node: Value| json!({"row": row("x = 0"), "trees": [[node]]});
    let citing = |place: usize| tree(json!({"implied": [[place, "1"]]}));
    let valid = |validity: Value, equations: &[Value]| {
        let face = json!({"dimension": 0, "witnesses": [], "equations": equations});
        plain().stating("face", json!({"valid": {"validity": validity, "face": face}}))
    };
    let description = |with_relaxation: bool| {
        json!({"statements": [], "with_relaxation": with_relaxation, "raisable": [], "generators": [],
            "first_forms": [], "neighbours": [], "implications": []})
    };
    let by_rows = json!({"statements": [], "argument": {"restates": []}});
    for (set, version, statements) in [
        (valid(citing(0), &[citing(1)]), 1, 2),
        (plain().with("descriptions", description(false)), 1, 2),
        (plain().projected_on_x().invalid("x <= 0", ""), 1, 2),
        (plain().projected_on_x().invalid("h <= 0", ""), 2, 2),
        (plain().projected_on_x().with("descriptions", description(false)), 2, 2),
        (plain().with("descriptions", description(true)), 2, 2),
        (plain().with("descriptions_by_rows", by_rows), 2, 2),
        (plain().with("refutations", json!({"statements": [], "flaw": {"invalid": 0}})), 2, 2),
        (valid(citing(1), &[]), 2, 2),
        (valid(citing(0), &[citing(2)]), 2, 2),
        (valid(tree(json!({"split": {"terms": {}, "at_most": "0"}})), &[]), 2, 2),
        (Set::of("x 0..1").valid(&["x <= 1"]), 2, 1),
    ] {
        let read: Certificate = serde_json::from_str(&set.certificate().to_string()).unwrap();
        assert_eq!(
            (read.version_needed(), read.count_statements()),
            (version, statements),
            "{}",
            set.0
        );
    }
}

#[test]
fn a_rejection_names_its_place() {
    let forged = Set::of("x 0..1").hull(1, &["", "x=2"], &[]).certificate();
    assert_eq!(
        audited(&forged, no_family_is_known).unwrap_err().to_string(),
        "model 1: the hull: the witness at place 1: a point is not feasible"
    );
}

#[test]
fn a_certificate_that_the_audit_rejects_is_not_written() {
    let folder = tempfile::tempdir().unwrap();
    let saved = |set: Set| {
        let certificate: Certificate =
            serde_json::from_str(&set.certificate().to_string()).unwrap();
        certificate.save(
            &folder.path().join("proof.json"),
            no_family_is_known,
            &mut Remarks::default(),
        )
    };
    let refusal = saved(Set::of("x 0..2").valid(&["x <= 1"])).unwrap_err();
    assert!(refusal.to_string().contains("the audit rejects it"));
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
    saved(Set::of("x 0..1").valid(&["x <= 1"])).unwrap();
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}

#[test]
fn a_certificate_with_no_statement_says_that_it_proves_nothing() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let empty = Certificate { version: 1, ..Certificate::default() };
    empty.save(file.path(), no_family_is_known, &mut Remarks::default()).unwrap();
    let written: Value = serde_json::from_slice(&std::fs::read(file.path()).unwrap()).unwrap();
    assert_eq!(written["not_proved"], json!(["anything, since there was no statement"]));
    assert!(audited(&written, no_family_is_known).unwrap().is_empty());
}

#[test]
fn a_fingerprint_changes_with_the_set_and_not_with_its_spelling() {
    let of = |rows: &str, kept: Option<&[usize]>| {
        let text = format!("min\n x + y\nst\n{rows}\nend");
        fingerprint(&lp::parse(&text, &mut Remarks::default()).unwrap(), kept)
    };
    let plain = of("x + 2 y <= 3", None);
    assert_eq!(plain, of("-2 x - 4 y >= -6\n x + 2 y <= 3", Some(&[0, 1])));
    for other in ["x + 2 y <= 4", "2 x + y <= 3", "x + 2 y = 3", "x + 2 y <= 3\ngeneral\n x"] {
        assert_ne!(plain, of(other, None), "{other}");
    }
    assert_ne!(plain, of("x + 2 y <= 3", Some(&[0])));
}
