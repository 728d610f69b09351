//! What the prover writes passes the audit, and no tampering with it proves anything false.

use itertools::Itertools;
use proptest::prelude::*;
use serde_json::{Value, json};

use super::*;
use crate::certificate::tests::audited;
use crate::certificate::{Audit, Checked, no_family_is_known};
use crate::exact::strategies::seeded;
use crate::formats::cuts::parse_line;
use crate::hull::FeasibleSet;
use crate::polyhedra::{Completeness, Description, Family, Start, judge};

/// The hull with its completeness, and then the further rows.
pub fn certificate(subject: &Subject, further: &[&str]) -> Value {
    let budget = &Budget::default();
    let set = subject.enumerated(budget).unwrap();
    let judgement = |row: Row| Judgement {
        label: "row".into(),
        standing: Standing::Decided(judge(&set, &row).unwrap()),
        row,
    };
    let mut prover = Prover::new(subject, Some(set.affine_hull()), budget).unwrap();
    let judged =
        &subject.described(budget).unwrap().hull.rows().cloned().map(judgement).collect_vec();
    let claim = Claim { judged, places: &subject.kept(), with_relaxation: false };
    prover.add_description(&claim, Some(&set)).unwrap();
    prover
        .add(
            &further
                .iter()
                .map(|text| {
                    judgement(
                        parse_line(text, subject.variables(), &mut Default::default())
                            .unwrap()
                            .remove(0)
                            .row,
                    )
                })
                .collect_vec(),
        )
        .unwrap();
    json!(joined([prover.finish()]))
}

pub fn proved_with(
    certificate: &Value,
    parametric: fn(&serde_json::value::RawValue) -> Checked<Audit>,
) -> Checked<Vec<String>> {
    Ok(audited(certificate, parametric)?.into_iter().flat_map(|audit| audit.proved).collect())
}

pub fn proved(certificate: &Value) -> Checked<Vec<String>> {
    proved_with(certificate, no_family_is_known)
}

fn leaves(value: &Value, path: &str, found: &mut Vec<String>) {
    found.push(path.into());
    match value {
        Value::Array(items) => items
            .iter()
            .enumerate()
            .for_each(|(i, item)| leaves(item, &format!("{path}/{i}"), found)),
        Value::Object(fields) => {
            fields.iter().for_each(|(key, item)| leaves(item, &format!("{path}/{key}"), found))
        }
        _ => {}
    }
}

/// Changes one number, or drops the end of one list, at each place in turn.
fn tampered_copies(sound: &Value) -> impl Iterator<Item = (String, Value)> {
    let mut places = Vec::new();
    leaves(sound, "", &mut places);
    places.into_iter().filter_map(|place| {
        let mut copy = sound.clone();
        match copy.pointer_mut(&place)? {
            Value::Array(items) => drop(items.pop()?),
            Value::Number(number) => *number = (number.as_i64()? + 1).into(),
            Value::String(text) => {
                *text = (text.parse::<crate::Rational>().ok()? + crate::Rational::ONE).to_string()
            }
            _ => return None,
        }
        Some((place, copy))
    })
}

/// Asserts that no single change makes a certificate prove something else about the same question.
pub fn withstands_tampering(sound: &Value, proved: fn(&Value) -> Checked<Vec<String>>) {
    let (statements, mut rejected) = (proved(sound).unwrap(), 0);
    for (place, copy) in tampered_copies(sound) {
        let changes_the_question =
            ["/variables/", "/rows/", "/row/", "/form"].iter().any(|part| place.contains(part));
        match proved(&copy) {
            Err(_) => rejected += 1,
            // A weaker true statement is no harm, and a different question has its own answer.
            Ok(found) => assert!(found == statements || changes_the_question, "{place}"),
        }
    }
    assert!(rejected > 100);
}

#[test]
fn a_changed_proof_is_rejected_or_proves_the_same() {
    let model =
        Model::from_lp("min\nst\n 3 a + 3 b + 2 c - s <= 4\nbounds\n s <= 1\nbinary\n a b c\nend");
    let subject = Subject::of_model(model.unwrap(), &Budget::default()).unwrap();
    withstands_tampering(&certificate(&subject, &["a + b <= 2", "a + b + c <= 1"]), proved);
}

/// The two proofs that only version 2 has: from the rows, and of a projection.
#[test]
fn a_changed_proof_of_completeness_is_rejected_or_proves_the_same() {
    let budget = &Budget::default();
    let model = Model::from_lp("min\nst\n a + b - 2 w <= 0\n a + c - s <= 1\n w + c <= 1\nbounds\n f free\nbinary\n a b c w\nend").unwrap();
    let whole = &Subject::of_model(model.clone(), budget).unwrap();
    let families =
        &[Family::new("strong", ["a <= w", "b <= w"].map(|text| model.parse_row(text).unwrap()))];
    let kept = &whole.variables().selected(["a", "b", "c", "s"]).unwrap();
    let description = Description { whole, kept, start: Start::Relaxation, families };
    let answer = Completeness { argument: None, ..description.decide(budget).unwrap() };
    let certificate = joined([certify_completeness(&description, &answer, budget).unwrap()]);
    assert_eq!(certificate.models[0].descriptions_by_rows.len(), 1);
    withstands_tampering(&json!(certificate), proved);
    withstands_tampering(&self::certificate(&whole.on(kept).unwrap(), &[]), proved);

    // Without one of its cuts, the same steps must not pass.
    let mut weaker = json!(certificate);
    weaker["models"][0]["descriptions_by_rows"][0]["statements"] = json!([0, 0]);
    assert!(proved(&weaker).is_err());
}

proptest! {
    #![proptest_config(seeded(64))]

    /// These have no list of points, so their proofs take other ways.
    #[test]
    fn the_answers_on_any_continuous_set_pass_the_audit(model in crate::polyhedra::subject::tests::model(), is_emptied: bool, kept in 1..=4usize) {
        let budget = &Budget::default();
        let model = model.relaxed().with_rows(is_emptied.then(|| model.parse_row("z0 + 3 z3 <= -2").unwrap()));
        let (whole, kept) = (&Subject::of_model(model.clone(), budget).unwrap(), &(0..kept).collect_vec());
        let subject = &whole.on(kept).unwrap();
        let described = subject.described_in_orbits(budget).unwrap();
        let mut certificates = vec![certify_hull(subject, &described, None, budget).unwrap()];
        let families = &[Family::new("rows", model.rows()), Family::new("facets", described.hull.rows().cloned())];
        for (start, families) in [(Start::Relaxation, &families[..0]), (Start::Nothing, &families[..1]), (Start::Nothing, &families[1..])] {
            let description = Description { whole, kept, start, families };
            let answer = description.decide(budget).unwrap();
            certificates.push(certify_completeness(&description, &answer, budget).unwrap());
        }
        for certificate in certificates {
            prop_assert_eq!(&certificate.not_proved, &[] as &[String]);
            let statements = proved(&json!(joined([certificate]))).unwrap();
            prop_assert!(statements.last().unwrap().contains("described completely"));
        }
    }

    /// Empty, unbounded and lower-dimensional sets among them.
    #[test]
    fn the_hull_of_any_model_passes_the_audit(model in crate::polyhedra::subject::tests::model()) {
        let subject = Subject::of_model(model, &Budget::default()).unwrap();
        let statements = proved(&certificate(&subject, &["z0 + z3 >= 0", "z3 <= 1"])).unwrap();
        prop_assert!(statements.last().unwrap().contains("described completely"));
        let statements = proved(&certificate(&subject.projected(vec![3, 0]).unwrap(), &["z0 + z3 >= 0", "z3 <= 1"])).unwrap();
        prop_assert!(statements.last().unwrap().contains("described completely"));
    }
}
