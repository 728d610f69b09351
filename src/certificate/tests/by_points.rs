//! Rows that do not describe the hull, with a proof from points that they do.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::writing::{Set, changed, implications, point, vectors};
use super::{Forgery, audited};
use crate::certificate::Rejection::*;
use crate::certificate::{Elimination, no_family_is_known};
use crate::exact::{Integer, Vector};

fn points(texts: &[&str]) -> Vec<Value> {
    texts.iter().map(|text| json!({"point": point(text)})).collect()
}

/// All statements describe the hull. Unless it is changed, the proof is that for `x <= 1` and `x >= 0`.
fn described(set: Set, changes: &Value) -> Set {
    let statements: Vec<usize> = (0..set.0["statements"].as_array().unwrap().len()).collect();
    let usual = json!({
        "statements": statements, "raisable": [], "generators": points(&["", "x=1"]),
        "first_forms": vectors("1 -1, 0 1"), "neighbours": [],
        "implications": implications(&["0:-1", "1:1"]),
    });
    set.with("descriptions", changed(usual, changes))
}

fn segment(from: &str, to: &str) -> Set {
    Set::of(&format!("x {from}..{to}")).hull(1, &[&format!("x={from}"), &format!("x={to}")], &[])
}

/// That the origin and this direction give the half-line `x >= 0`, and the rows imply that.
fn half_line(direction: &Value) -> Set {
    let changes = json!({
        "generators": [{"point": {}}, direction], "first_forms": vectors("1 0, 0 1"),
        "implications": implications(&["", "0:1"]),
    });
    described(segment("0", "1").valid(&["x >= 0"]), &changes)
}

/// That x can be raised from its least value to 1.
fn raised(from: &str, to: &str, second_form: &str, weight: &str) -> Set {
    let changes = json!({
        "raisable": ["x"], "generators": [{"point": {"x": from}}, {"raise": "x"}],
        "first_forms": vectors(&format!("1 0, {second_form}")),
        "implications": implications(&["", weight, "0:-1"]),
    });
    described(segment(from, to).valid(&["x <= 1", &format!("x >= {from}")]), &changes)
}

/// That x and y can be raised from 0 to 1, which gives a square.
fn both_raised(row: &str) -> Set {
    let set = Set::of("x 0..1, y 0..1").subject_to(row).hull(2, &["", "x=1/4", "y=1/4"], &[]);
    let changes = json!({
        "raisable": ["x", "y"], "generators": [{"point": {}}, {"raise": "x"}, {"raise": "y"}],
        "first_forms": vectors("1 0 0, 0 1 0, 0 0 1"),
        "implications": implications(&["", "0:1", "1:1", "2:-1", "3:-1"]),
    });
    described(set.valid(&["x >= 0", "y >= 0", "x <= 1", "y <= 1"]), &changes)
}

/// The point 2 cuts off `x <= 1`, and this step puts nothing in its place.
fn losing_an_end(step: &Value) -> Set {
    let changes = json!({
        "generators": points(&["", "x=1", "x=2"]), "neighbours": [step],
        "implications": implications(&["0:1"]),
    });
    described(segment("0", "2").valid(&["x >= 0"]), &changes)
}

/// The fourth corner of a square cuts off the diagonal, whose neighbours are the forms 1 and 2.
fn square(rows: &[&str], neighbours: &[usize], weights: &[&str]) -> Set {
    let changes = json!({
        "generators": points(&["", "x=1", "y=1", "x=1 y=1"]),
        "first_forms": vectors("1 -1 -1, 0 1 0, 0 0 1"),
        "neighbours": [[neighbours]], "implications": implications(weights),
    });
    described(Set::of("x 0..1, y 0..1").hull(2, &["", "x=1", "y=1"], &[]).valid(rows), &changes)
}

/// It is the set with `x + y <= 1`, and a step back along the ray is raised again.
fn ray_on_a_raisable() -> Set {
    let set = Set::of("x ..1, y 0..").subject_to("x + y <= 1").hull(2, &["", "x=1", "y=1"], &[]);
    let changes = json!({
        "raisable": ["x"],
        "generators": [{"point": point("x=1")}, {"ray": point("x=-1 y=1")}, {"raise": "x"}, {"ray": point("x=-1")}],
        "first_forms": vectors("1 0 0, 0 0 1, -1 1 1"), "neighbours": [[[]]],
        "implications": implications(&["", "1:1", "0:-1"]),
    });
    described(set.valid(&["x <= 1", "y >= 0"]), &changes)
}

/// That the line `x = 1` is a segment on it. The raising takes the place of the second point.
fn line_for_a_segment(rows: &[&str], generators: &Value, forms: &str, weights: &[&str]) -> Set {
    let set = Set::of("x 1..1, y 0..1").hull(1, &["x=1", "x=1 y=1"], &["x = 1"]);
    let changes = json!({
        "raisable": ["x"], "generators": generators, "first_forms": vectors(forms),
        "implications": implications(weights),
    });
    described(set.valid(rows), &changes)
}

pub fn forgeries() -> Vec<Forgery> {
    let (unit, none) = (|| segment("0", "1"), &json!({}));
    let with_no_row = |set: Set, generators: &[&str], forms: &str, weights: &[&str]| {
        let (generators, forms) = (points(generators), vectors(forms));
        let weights = implications(weights);
        described(
            set,
            &json!({"generators": generators, "first_forms": forms, "implications": weights}),
        )
    };
    let shadow = Set::of("x 0..1, h 0..1").projected_on_x().hull(1, &["", "x=1"], &[]);
    let relaxed =
        Set::of("x integer 0..3/2").hull(1, &["", "x=1"], &[]).valid(&["2 x <= 3", "x >= 0"]);
    let its_ends =
        &json!({"generators": points(&["", "x=3/2"]), "first_forms": vectors("3 -2, 0 1")});
    let with_a_raising = &json!([{"point": point("x=1")}, {"raise": "x"}]);
    let two_ends = &json!(points(&["x=1", "x=1 y=1"]));
    vec![
        described(unit().invalid("x <= 1/2", "x=1").valid(&["x >= 0"]), none)
            .stopped_only_by(InvalidRow),
        described(unit(), &json!({"statements": [7]})).breaks_off_at(NoSuchStatement),
        described(unit().valid(&["x <= 2", "x >= 0"]), none).stopped_only_by(NotImplied),
        described(relaxed, its_ends).stopped_only_by(InfeasiblePoint),
        described(unit().valid(&["x <= 1"]), &json!({"implications": implications(&["0:-1"])}))
            .stopped_only_by(ImplicationCount),
        described(
            shadow.valid(&["x <= 1", "x + h >= 0"]),
            &json!({"first_forms": vectors("1 -1 0, 0 1 1")}),
        )
        .stopped_only_by(HiddenFirstForm),
        with_no_row(Set::of("x 0..1"), &[], "", &[]).stopped_only_by(DescriptionWithoutHull),
        with_no_row(unit(), &[""], "1 0", &[""]).stopped_only_by(FirstFormCount),
        with_no_row(unit(), &["", "x=1"], "1 0, 1 0", &["", ""]).stopped_only_by(NoDualBasis),
        with_no_row(unit(), &["", "x=1"], "0 0, 0 0", &["", ""]).stopped_only_by(NoDualBasis),
        with_no_row(unit(), &["", "x=1"], "1 -1 0, 0 1 0", &["", ""]).breaks_off_at(NoDualBasis),
        with_no_row(unit(), &[""], "1 0, 1 0", &["", ""]).breaks_off_at(StepCount),
        // The bounds are no rows of the description, so they cannot help to imply a facet.
        with_no_row(unit(), &["", "x=1"], "1 -1, 0 1", &["", ""]).breaks_off_at(UnboundedTerm),
        half_line(&json!({"ray": point("x=1")})).stopped_only_by(RayLeavesTheModel),
        half_line(&json!({"raise": "x"})).stopped_only_by(NotRaisable),
        raised("1/4", "1/2", "-1 4", "1:4").stopped_only_by(FractionalRaisable),
        raised("0", "1/2", "0 1", "1:1").stopped_only_by(InfeasibleRaising),
        both_raised("x + y <= 1").stopped_only_by(InfeasibleRaising),
        both_raised("x - y <= 1/2").stopped_only_by(InfeasibleRaising),
        ray_on_a_raisable().stopped_only_by(RayMovesARaisable),
        line_for_a_segment(
            &["x = 1"],
            with_a_raising,
            "1 0 0, -1 1 0",
            &["", "0:1", "0:-1", "0:1", "0:-1"],
        )
        .stopped_only_by(OutsideTheAffineHull),
        // The rows give the facets, but not the equation.
        line_for_a_segment(
            &["y <= 1", "y >= 0", "x <= 1"],
            two_ends,
            "1 0 -1, 0 0 1",
            &["0:-1", "1:1", "2:-1"],
        )
        .stopped_only_by(ImplicationCount),
        losing_an_end(&json!([])).stopped_only_by(NeighbourCount),
        losing_an_end(&json!([[]])).stopped_only_by(SkippedEdge),
        losing_an_end(&json!([[0]])).stopped_only_by(NeighbourCoversItsForm),
        losing_an_end(&json!([[2]])).breaks_off_at(NoSuchNeighbour),
        square(&["x >= 0", "y >= 0", "y <= 1"], &[1], &["0:1", "1:1", "2:-1"])
            .stopped_only_by(SkippedEdge),
    ]
}

#[test]
fn the_same_steps_prove_a_true_description() {
    let sides = ["x >= 0", "y >= 0", "y <= 1", "x <= 1"];
    let words =
        |set: Set| audited(&set.certificate(), no_family_is_known).unwrap()[0].proved.clone();
    assert_eq!(
        words(square(&sides, &[1, 2], &["0:1", "1:1", "2:-1", "3:-1"])).last().unwrap(),
        "the hull is described completely by 4 rows: those of statements 2 to 5"
    );
    words(raised("0", "1", "0 1", "1:1"));
    words(both_raised("x + y <= 2"));
}

/// Which pairs are edges is told from bits, which must be right for late generators too.
#[test]
fn an_elimination_finds_every_edge_of_a_polygon_with_more_corners_than_a_word_has_bits() {
    let vector = |entries: [i64; 3]| entries.into_iter().map(Integer::from).collect::<Vector>();
    // The line through the points s and t of a parabola, which is positive between them.
    let chord = |s: i64, t: i64| vector([-s * t, s + t, -1]);
    let corners: Vec<Vector> = (0..70).map(|t| vector([1, t, t * t])).collect();
    let first_forms = vec![chord(1, 2).negated(), chord(0, 2), chord(0, 1).negated()];
    let mut elimination = Elimination::new(first_forms, &corners[..3], corners.len()).unwrap();
    for (corner, t) in corners[3..].iter().zip(3..) {
        let place =
            |form: Vector| elimination.forms.iter().position(|found| found.0 == form).unwrap();
        let neighbours = vec![place(chord(0, 1).negated()), place(chord(t - 2, t - 1).negated())];
        elimination.insert(corner, &[neighbours]).unwrap();
    }
    let edges = (1..70).map(|t| chord(t - 1, t).negated()).chain([chord(0, 69)]);
    let found = elimination.forms.into_iter().map(|(form, _)| form);
    assert_eq!(found.collect::<BTreeSet<_>>(), edges.collect());
}

/// Any two facets of a simplex meet in a ridge, and differ in only two of its many corners.
#[test]
fn an_elimination_misses_no_edge_in_many_dimensions() {
    const RANK: usize = 8;
    let unit = |i: usize| (0..RANK).map(|j| Integer::from(i64::from(i == j))).collect::<Vector>();
    let units: Vec<Vector> = (0..RANK).map(unit).collect();
    let apex: Vector = (0..RANK).map(|j| Integer::from(if j == 0 { -1_i64 } else { 1 })).collect();
    let bipyramid = |neighbours: Vec<usize>| {
        let mut elimination = Elimination::new(units.clone(), &units, RANK + 1).unwrap();
        elimination.insert(&apex, &[neighbours]).map(|()| elimination.forms.len()).ok()
    };
    assert_eq!(bipyramid((1..RANK).collect()), Some(2 * (RANK - 1)));
    assert_eq!(bipyramid((2..RANK).collect()), None);
}
