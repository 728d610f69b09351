//! False dimensions, and false verdicts on rows.

use serde_json::{Value, json};

use super::writing::{Set, by_bounds, dimension, point, row};
use super::{Forgery, audited};
use crate::certificate::Rejection::*;
use crate::certificate::no_family_is_known;

fn square() -> Set {
    Set::of("x 0..1, y 0..1").hull(2, &["", "x=1", "y=1"], &[])
}

fn with_face(set: Set, text: &str, verdict: &str, face: &Value) -> Set {
    set.stating(verdict, json!({"valid": {"validity": by_bounds(text), "face": face}}))
}

pub fn forgeries() -> Vec<Forgery> {
    let (dot, segment) = (|| Set::of("x 0..0"), || Set::of("x 0..1"));
    let shadow = || Set::of("x 0..1, h 0..0").projected_on_x();
    let violated = json!({"violated": {"row": row("x <= 0"), "point": point("x=1")}});
    let (edge, corner) = (dimension(1, &["", "x=1"], &[]), dimension(0, &[""], &[]));
    vec![
        // That a point has dimension 1.
        dot().hull(1, &["", "x=1"], &[]).stopped_only_by(InfeasiblePoint),
        dot().hull(1, &["", ""], &[]).stopped_only_by(DependentWitnesses),
        dot().hull(1, &[""], &["x = 0"]).stopped_only_by(WitnessCount),
        Set::of("x integer 0..1/2").hull(1, &["", "x=1/2"], &[]).stopped_only_by(InfeasiblePoint),
        // That a segment has dimension 0, or no point.
        segment().hull(0, &[""], &[]).stopped_only_by(LargerDimension),
        segment().hull(0, &[""], &["x >= 0"]).stopped_only_by(NoEquation),
        segment().hull(0, &[""], &["x = 0"]).stopped_only_by(LeafDoesNotImply),
        segment().hull(-1, &[], &[]).stopped_only_by(LargerDimension),
        dot().hull(-1, &[], &["x = 0"]).stopped_only_by(LargerDimension),
        shadow().hull(0, &[""], &["h = 0"]).stopped_only_by(HiddenVariable),
        Set::of("x 0..0, y 0..1")
            .hull(0, &[""], &["x = 0", "2 x = 0"])
            .stopped_only_by(LargerDimension),
        // That a projection has the dimension of the whole.
        Set::of("x 0..0, h 0..1")
            .projected_on_x()
            .hull(1, &["", "h=1"], &[])
            .stopped_only_by(DependentWitnesses),
        // That a valid row is invalid, and the other way round.
        segment().invalid("x <= 1", "x=1").stopped_only_by(NoViolation),
        segment().invalid("x <= 1", "x=2").stopped_only_by(InfeasiblePoint),
        segment().stating("valid", violated).stopped_only_by(OtherVerdict("invalid")),
        // That a corner of a square is a facet, and that an edge is none.
        with_face(square(), "x + y >= 0", "facet", &edge).stopped_only_by(WitnessOffTheFace),
        with_face(square(), "y >= 0", "face", &corner).stopped_only_by(LargerDimension),
        with_face(square(), "y >= 0", "face", &edge).stopped_only_by(OtherVerdict("facet")),
        with_face(square(), "x + y >= 1", "facet", &dimension(1, &["x=1", "y=1"], &[]))
            .stopped_only_by(LeafDoesNotImply),
        with_face(shadow().hull(1, &["", "x=1"], &[]), "h >= 0", "facet", &corner)
            .stopped_only_by(HiddenVariable),
        with_face(segment(), "x >= -1", "facet", &corner).breaks_off_at(FaceWithoutHull),
    ]
}

#[test]
fn each_true_verdict_is_put_into_its_own_words() {
    let faces = [
        ("y >= 0", "facet", dimension(1, &["", "x=1"], &[])),
        (
            "y >= -1",
            "slack",
            json!({"dimension": -1, "witnesses": [], "equations": [
            {"row": row("0 x = 1"), "trees": [[{"infeasible": [[0, "-1"]]}], [{"implied": []}]]}]}),
        ),
        ("0 x >= 0", "equation", dimension(2, &["", "x=1", "y=1"], &[])),
        (
            "x + y >= 0",
            "face",
            json!({"dimension": 0, "witnesses": [{}], "equations": [
            {"row": row("x = 0"), "trees": [[{"implied": []}], [{"implied": [[0, "-1"]]}]]}]}),
        ),
    ];
    let stated =
        |set, (text, verdict, face): &(&str, &str, Value)| with_face(set, text, verdict, face);
    let set = faces.iter().fold(square(), stated).valid(&["x <= 1"]).invalid("x <= 0", "x=1");
    assert_eq!(
        audited(&set.certificate(), no_family_is_known).unwrap()[0].proved,
        [
            "the hull has dimension 2",
            "row: y >= 0 is valid and defines a facet",
            "row: y >= -1 is valid and never tight",
            "row: 0 >= 0 is tight at every feasible point",
            "row: x + y >= 0 is valid and defines a face of dimension 0, which is no facet",
            "row: x <= 1 is valid",
            "row: x <= 0 is invalid",
        ]
    );
    let words =
        |set: Set| audited(&set.certificate(), no_family_is_known).unwrap().remove(0).proved;
    assert_eq!(words(Set::of("x 0..0").hull(0, &[""], &["x = 0"])), ["the hull has dimension 0"]);
}
