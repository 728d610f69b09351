use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::exact::strategies::seeded;
use crate::exact::{Interval, Rational, Vector};
use crate::model::{Constraint, Objective, Row, Sense, Variable, collected};

fn written(write: impl FnOnce(&mut Vec<u8>) -> std::io::Result<()>) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

/// Rows and bounds as halfspaces, in no order and at no scale.
fn halfspaces(model: &Model) -> Vec<Vector> {
    let sides = model.rows().into_iter().flat_map(|row| {
        row.sense()
            .ends()
            .iter()
            .map(move |&upper| row.with_sense(if upper { Sense::AtMost } else { Sense::AtLeast }))
    });
    sides.map(|side| side.slack_form(model.variables.len())).sorted().dedup().collect()
}

fn number() -> impl Strategy<Value = Rational> + Clone {
    select(vec!["0", "0", "1", "-1", "7", "0.125", "-2/3", "1e-12", "3e25"])
        .prop_map(|text| text.parse().unwrap())
}

fn model() -> impl Strategy<Value = Model> {
    const NAMES: [&str; 12] = [
        "x",
        "x[1,2]",
        "x(1,2)",
        "end",
        "inflow",
        "e1",
        "a b",
        "2nd",
        "é",
        "$x",
        "RHS",
        "objective",
    ];
    let variable = (
        prop::option::of(number()),
        prop::option::of(number()),
        any::<bool>(),
        select(vec!["0", "-1.5", "4"]),
    );
    let row = (
        select(NAMES.to_vec()),
        vec(number(), 4),
        select(vec![Sense::AtMost, Sense::AtLeast, Sense::Equal]),
    );
    (Just(NAMES).prop_shuffle(), vec(variable, 3), vec(row, 1..4), any::<bool>()).prop_map(
        |(names, variables, rows, maximise)| {
            let costs =
                collected(variables.iter().map(|variable| variable.3.parse().unwrap()).enumerate());
            let variables =
                variables.into_iter().zip(names).map(|((lower, upper, integer, _), name)| {
                    Variable { name: name.into(), bounds: Interval { lower, upper }, integer }
                });
            let constraint = |(name, numbers, sense): (&str, Vec<Rational>, _)| Constraint {
                name: name.into(),
                row: Row::new(numbers[1..].iter().cloned().enumerate(), sense, numbers[0].clone()),
            };
            Model {
                variables: variables.collect(),
                constraints: rows.into_iter().map(constraint).collect(),
                objective: Objective {
                    terms: costs,
                    constant: (-2).into(),
                    maximise,
                    obstacle: None,
                },
                ..Model::default()
            }
        },
    )
}

proptest! {
    #![proptest_config(seeded(512))]

    #[test]
    fn a_model_survives_every_format(model in model()) {
        let remarks = &mut Remarks::default();
        let as_lp = written(|out| lp::write(out, &model, remarks));
        let as_mps = written(|out| mps::write(out, &model, remarks));
        for (back, text) in [(lp::parse(&as_lp, remarks), &as_lp), (mps::parse(&as_mps, remarks), &as_mps)] {
            let back = back.unwrap();
            let declared = |model: &Model| model.variables.iter().map(|v| (v.name.clone(), v.integer)).collect_vec();
            prop_assert_eq!((declared(&back), &back.objective), (declared(&model), &model.objective), "{}", text);
            prop_assert_eq!(halfspaces(&back), halfspaces(&model), "{}", text);
            prop_assert_eq!(&back.constraints[0].name, &model.constraints[0].name);
        }
        let rows = model.rows();
        for back in [cdd::parse(&written(|out| cdd::write_rows(out, 3, &rows)), None, remarks), porta::parse(&written(|out| porta::write_rows(out, 3, &rows, None)), remarks)] {
            prop_assert_eq!(halfspaces(&read_rows(back)), halfspaces(&model));
        }
        // Only the bounds that were drawn may be odd.
        prop_assert!(remarks.warnings().iter().all(|warning| warning.contains("above its upper") || warning.contains("no integer lies")), "{:?}", remarks);
    }

    #[test]
    fn a_list_of_points_survives_both_formats(points in vec(vec(number(), 3), 1..4), ray in vec(1..9, 3)) {
        let points = points.into_iter().map(|values| crate::Point::from(values).homogeneous()).collect();
        let rays = vec![ray.into_iter().map(Rational::from).collect::<crate::Point>().as_direction()];
        let list = PointList { points, rays, ..PointList::in_variables(numbered_variables(3).unwrap()) };
        for back in [cdd::parse(&written(|out| cdd::write_points(out, &list)), None, &mut Remarks::default()), porta::parse(&written(|out| porta::write_points(out, &list)), &mut Remarks::default())] {
            let Content::Points(back) = back.unwrap().content else { panic!("it has rows") };
            prop_assert_eq!((&back.points, &back.rays), (&list.points, &list.rays));
        }
    }
}
