//! For each rejection of the auditor for all demands, a false statement that it alone stops.
//!
//! The network has two plants and one period, so the positions are 1, x1, x2, v1, v2, y1 and y2, from 0.

use itertools::Itertools;
use serde_json::{Value, json};

use super::audit::audit_part;
use super::format::SymbolicPart;
use super::rejection::Fault::{self, *};
use crate::certificate::Rejection;
use crate::certificate::tests::{Forgery, audited, variants_in};

/// `1 x1, -1 d` is x1 - d.
fn form(text: &str) -> Value {
    let term = |text: &str| {
        let (coefficient, factors) = text.trim().split_once(' ').unwrap_or((text.trim(), ""));
        let names = ["x1", "x2", "v1", "v2", "y1", "y2", "z"];
        let position = names.iter().position(|name| factors.contains(name)).map_or(0, |j| j + 1);
        let symbols = ['d', 'e'].into_iter().positions(|symbol| factors.contains(symbol));
        json!([position, symbols.collect_vec(), coefficient])
    };
    text.split_terminator(',').map(term).collect()
}

fn plan(plant: usize, raised: &[usize]) -> Value {
    json!({"routes": [[plant, 1, 1]], "raised": raised})
}

/// Each plant by itself, and with the other's setup, each with a form that shows it to be new.
fn witnesses() -> [Value; 4] {
    [
        json!([plan(1, &[]), form("1")]),
        json!([plan(1, &[6]), form("1 y2")]),
        json!([plan(2, &[]), form("1 x2")]),
        json!([plan(2, &[5]), form("1 d y1, -1 d, 1 x2")]),
    ]
}

fn equations() -> Vec<Value> {
    let all = [(1, "1 x1, 1 v2, -1 d"), (2, "1 x2, -1 v2"), (3, "1 v1, 1 v2, -1 d")];
    all.map(|(position, text)| json!([position, form(text)])).into()
}

fn rank(witnesses: &[Value], equations: &[Value]) -> Value {
    json!({"witnesses": witnesses, "equations": equations})
}

fn certificate(hull: &Value, statements: &[Value]) -> Value {
    let part = json!({"plants": 2, "has_demand": [true], "hull": hull, "statements": statements});
    let count = 1 + statements.len();
    json!({"version": 1, "statement_count": count, "models": [], "all_demands": [part], "not_proved": []})
}

fn stating(row: &str, verdict: &str, violated_by: &Value, face: &Value) -> Value {
    let statement = json!({"label": "row", "verdict": verdict, "form": form(row), "violated_by": violated_by, "face": face});
    certificate(&rank(&witnesses(), &equations()), &[statement])
}

/// The equations of the face x2 = 0, on which y1 = 1.
fn equations_at_plant_1() -> Vec<Value> {
    let all = [(1, "1 x1, -1 d"), (2, "1 x2"), (3, "1 v1, -1 d"), (4, "1 v2"), (5, "1 y1, -1")];
    all.map(|(position, text)| json!([position, form(text)])).into()
}

fn forgeries() -> Vec<Forgery> {
    fn alone(certificate: Value, rejection: impl Into<Rejection>) -> Forgery {
        Forgery { certificate, rejection: rejection.into(), can_be_waived: true }
    }
    let breaks_off =
        |certificate, fault: Fault| Forgery { can_be_waived: false, ..alone(certificate, fault) };
    let (none, [a, b, c, d]) = (&Value::Null, witnesses());
    let valid = |row| stating(row, "valid", none, none);
    let invalid = |row, plan: Value| stating(row, "invalid", &plan, none);
    let routed = |row, route: [usize; 3]| invalid(row, json!({"routes": [route], "raised": []}));
    let three = &[a.clone(), b.clone(), c.clone()];
    let of_dimension_2 =
        |fourth: Value| certificate(&rank(three, &[equations(), vec![fourth]].concat()), &[]);
    // The face of x2 >= 0 has dimension 1.
    let facet = |third: Value| {
        let face = rank(&[a.clone(), b.clone(), third], &equations_at_plant_1()[..4]);
        stating("1 x2", "facet", none, &face)
    };
    let of_size = |plants: usize, periods: usize| {
        let mut resized = valid("-1");
        resized["all_demands"][0]["plants"] = plants.into();
        resized["all_demands"][0]["has_demand"] = vec![true; periods].into();
        resized
    };
    vec![
        breaks_off(of_size(0, 1), NetworkSize),
        breaks_off(of_size(5, 13), NetworkSize),
        breaks_off(of_size(8, 8), TooManyFlows),
        breaks_off(valid("-1 z"), NoSuchPosition),
        // That the hull has dimension 2.
        alone(certificate(&rank(three, &equations()), &[]), OpenDimension),
        alone(of_dimension_2(json!([5, form("")])), EquationNotShownNew),
        alone(of_dimension_2(json!([4, form("2 x2, -2 v2")])), EquationNotShownNew),
        alone(of_dimension_2(json!([5, form("1 y1, -1")])), FalseEquation),
        // It holds on both tree flows, but not once a setup is raised.
        alone(of_dimension_2(json!([5, form("1 y1, 1 y2, -1")])), FalseEquation),
        // That rows are valid. The last two are so only for some demands.
        alone(valid("1 x1, -1 d"), NegativeSlack),
        alone(valid("1, -1 y1, -1 y2"), NegativeSlack),
        alone(valid("1, -1 x1"), NegativeSlack),
        alone(valid("1 d y1, -1 y1, 1 d y2, -1 y2, 1"), SetupWithoutSign),
        // That valid rows are invalid.
        alone(invalid("1 x1", plan(2, &[])), NoViolationForAll),
        alone(invalid("1 x1, 1 x2, -1 d", json!({"routes": [], "raised": []})), RouteCount),
        alone(invalid("1 v2, -1 x2", plan(1, &[2])), NoSetup),
        alone(routed("1 v1, -1 x1", [1, 1, 2]), NoSuchRoute),
        breaks_off(routed("1 v1, -1 x1", [3, 1, 1]), NoSuchRoute),
        // There is no second demand, so e is 0.
        alone(invalid("-1 e", plan(1, &[])), NoSuchDemand),
        // That a smaller face is a facet.
        alone(facet(c), Rejection::WitnessOffTheFace),
        alone(facet(a.clone()), WitnessNotShownNew),
        alone(facet(json!([plan(1, &[]), form("")])), WitnessNotShownNew),
        alone(
            stating("1 x2", "facet", none, &rank(&[a, b], &equations_at_plant_1())),
            Rejection::OtherVerdict("face"),
        ),
        breaks_off(stating("-1", "facet", &plan(1, &[]), &rank(&[d], &[])), FaceOfAnInvalidRow),
    ]
}

#[test]
fn each_forgery_is_stopped_by_its_own_check_and_by_no_other() {
    forgeries().iter().for_each(|forgery| forgery.check(audit_part));
}

#[test]
fn every_rejection_has_a_forgery() {
    let tried = forgeries().into_iter().map(|forgery| forgery.rejection);
    let own = tried.filter_map(|rejection| match rejection {
        Rejection::OfFamily(words) => Some(words),
        _ => None,
    });
    assert_eq!(own.unique().count(), variants_in(include_str!("rejection.rs")).len());
}

#[test]
fn bounds_on_a_face_that_do_not_meet_give_the_weaker_verdict() {
    let (none, [a, ..]) = (&Value::Null, witnesses());
    let words = |verdict, equations: &[Value]| {
        let certificate =
            stating("1 x2", verdict, none, &rank(std::slice::from_ref(&a), equations));
        audited(&certificate, audit_part).unwrap()[0].proved[1].clone()
    };
    assert!(words("not-facet", &equations_at_plant_1()).ends_with("is valid and defines no facet"));
    assert!(words("valid", &equations_at_plant_1()[..4]).ends_with("is valid"));
}

#[test]
fn a_sound_proof_on_two_periods_is_about_its_own_network() {
    let sound = include_str!("../../../fixtures/formats/certificate-all-demands-version-1.json");
    let audits = audited(&serde_json::from_str(sound).unwrap(), audit_part).unwrap();
    assert_eq!(audits[0].fingerprint, "LSS with P=2, d=(d_1,d_2)");
    assert_eq!(SymbolicPart::fingerprint(3, &[false, true]), "LSS with P=3, d=(0,d_2)");
}

/// A flow that the auditor overlooks is a vertex at which no row is tried.
#[test]
fn the_auditor_lists_as_many_tree_flows_as_a_brute_force_on_the_arcs() {
    for (plants, has_demand) in
        [(1, vec![true; 4]), (2, vec![true; 3]), (2, vec![true, false, true])]
    {
        let periods = (1..=has_demand.len()).filter(|t| has_demand[t - 1]);
        let paths = |t: usize| {
            let routes =
                itertools::iproduct!(1..=plants, 1..=t, 1..=t).filter(|route| route.1 <= route.2);
            // An arc is a tail and a head. Plant 0 stands for the customer, and period 0 for the source.
            let arcs = move |(p, made, sent): (usize, usize, usize)| {
                let nodes = [(p, 0)]
                    .into_iter()
                    .chain((made..=sent).map(|k| (p, k)))
                    .chain((sent..=t).map(|k| (0, k)));
                nodes.tuple_windows::<(_, _)>().collect_vec()
            };
            routes.map(arcs).collect_vec()
        };
        let is_a_tree = |paths: &Vec<Vec<_>>| {
            paths.iter().flatten().unique().map(|&(_, head)| head).all_unique()
        };
        let count = periods.map(paths).multi_cartesian_product().filter(is_a_tree).count();
        let part = json!({"plants": plants, "has_demand": has_demand, "hull": rank(&[], &[]), "statements": []});
        let part: SymbolicPart = serde_json::from_str(&part.to_string()).unwrap();
        assert_eq!(part.tree_flows().unwrap().len(), count);
    }
}
