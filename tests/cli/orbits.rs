use std::process::{Command, Stdio};

use itertools::Itertools;
use serde_json::Value;

use crate::program::*;

/// The cuts of a complete graph, as a table of points.
fn cuts(scratch: &Scratch, nodes: usize) -> String {
    let cut = |side: usize| {
        (0..nodes).array_combinations().map(|[i, j]| (side >> i ^ side >> j) & 1).join(" ")
    };
    scratch.file(&format!("cut{nodes}.txt"), (0..1 << (nodes - 1)).map(cut).join("\n"))
}

fn sizes(found: &Value) -> Vec<usize> {
    list(&found["orbits"])
        .iter()
        .map(|orbit| orbit["size"].as_str().unwrap().parse().unwrap())
        .sorted()
        .collect()
}

#[test]
fn the_group_is_found_and_plain_hull_has_the_same_orbits() {
    let scratch = Scratch::new();
    let file = cuts(&scratch, 6);
    let found = answer(&format!("hull {file} --orbits"));
    assert_eq!((&found["facet_count"], &found["group_order"]), (&"368".into(), &"23040".into()));
    assert_eq!((sizes(&found), &found["whole_group"]), (vec![80, 96, 192], &true.into()));
    let plain = answer(&format!("hull {file}"));
    let by_orbit = list(&plain["facets"]).iter().counts_by(|facet| facet["orbit"].as_u64());
    assert_eq!(by_orbit.into_values().sorted().collect_vec(), sizes(&found));
    facetry(&format!("hull {file}")).prints("[192 facets]");
}

#[test]
fn threads_do_not_change_the_answer() {
    let scratch = Scratch::new();
    let file = cuts(&scratch, 7);
    let [one, four] =
        [1, 4].map(|threads| answer(&format!("hull {file} --orbits --threads {threads}")));
    assert_eq!((&one, &one["facet_count"], sizes(&one).len()), (&four, &"116764".into(), 11));
}

#[test]
fn a_row_names_its_orbit_but_not_its_images_in_a_list() {
    let scratch = Scratch::new();
    let triangle = scratch.file("a.lp", "max\nst\n wide: 2 x + 2 y <= 3\nbinary\n x y\nend");
    let found = answer(&format!("hull {triangle} --orbits"));
    assert_eq!((sizes(&found), &found["orbits"][0]["family"]), (vec![3], &"bounds".into()));
    let plain = answer(&format!("hull {triangle}"));
    let labels =
        list(&plain["facets"]).iter().map(|it| (it["family"].as_str(), it["orbit"].as_u64()));
    assert!(labels.eq([Some("bounds"), Some("bounds"), None].map(|family| (family, Some(1)))));
}

#[test]
fn lot_sizing_gets_its_families_and_keeps_the_orbits_of_plants_in_a_list() {
    let found = answer("hull --plants 2 --demand 5,7,8 --orbits");
    let new = list(&found["orbits"]).iter().filter(|orbit| orbit["family"].is_null());
    let new: usize =
        new.map(|orbit| orbit["size"].as_str().unwrap().parse::<usize>().unwrap()).sum();
    assert_eq!((&found["facet_count"], new), (&"76".into(), 18));
    let plain = answer("hull --plants 2 --demand 5,7,8");
    assert!(
        list(&plain["facets"])
            .iter()
            .counts_by(|it| it["orbit"].as_u64())
            .values()
            .all(|&size| size <= 2)
    );
}

#[test]
fn a_large_cube_gets_its_group_from_its_rows_and_small_sets_have_no_orbits() {
    let scratch = Scratch::new();
    let bounds = (0..12).map(|j| format!("0 <= x{j} <= 1")).join("\n");
    let cube = scratch.file("cube.lp", format!("max\nst\nbounds\n{bounds}\nend"));
    let found = answer(&format!("hull {cube} --orbits"));
    assert_eq!((sizes(&found), &found["group_order"]), (vec![24], &"1961990553600".into()));
    let point = scratch.file("point.txt", "1 2");
    for file in [&point, "fixtures/sets/empty.ine"] {
        assert_eq!(answer(&format!("hull {file} --orbits"))["facet_count"], "0");
    }
    assert_eq!(sizes(&answer("hull fixtures/sets/strip.ine --orbits")), [1, 2]);
}

#[test]
fn a_false_map_is_a_warning_and_is_not_used() {
    let scratch = Scratch::new();
    let file =
        scratch.file("a.panda", "Names\nx y\nMaps\n3-x y\ny x\nVertices\n0 0\n1 1\n2 1\n3 0\n");
    let found = facetry(&format!("hull {file} --orbits --json"))
        .exits(0)
        .says("map 2 is no symmetry")
        .json();
    assert_eq!((sizes(&found), &found["group_order"]), (vec![1, 1, 2], &"2".into()));
}

#[test]
fn at_a_limit_the_orbits_so_far_are_true_facets() {
    let scratch = Scratch::new();
    let (file, rows) = (cuts(&scratch, 9), scratch.path("some.cuts"));
    let run = facetry(&format!("hull {file} --orbits --time-limit 2 --json -o {rows}")).exits(3);
    let found = run.says("there may be more orbits").json();
    assert!(
        found["facet_count"].is_null() && found["complete"] == false && found["open_orbits"] != 0
    );
    let first = scratch.file("first.cuts", scratch.read("some.cuts").lines().take(50).join("\n"));
    let checked = answer(&format!("check {file} --cuts {first}"));
    let verdicts =
        list(&checked["results"]).iter().map(|result| result["verdict"].as_str().unwrap());
    assert_eq!(verdicts.dedup().collect_vec(), ["facet"]);
}

#[test]
fn a_run_that_is_killed_goes_on_to_the_same_orbits() {
    let scratch = Scratch::new();
    let (file, saved) = (cuts(&scratch, 7), scratch.path("run"));
    let (unbroken, command) =
        (answer(&format!("hull {file} --orbits")), format!("hull {file} --orbits --save {saved}"));
    let mut run = Command::new(env!("CARGO_BIN_EXE_facetry"));
    let mut run = run.args(shlex::split(&command).unwrap()).stdout(Stdio::null()).spawn().unwrap();
    while run.try_wait().unwrap().is_none()
        && !std::fs::read_to_string(&saved).is_ok_and(|text| text.contains("finished"))
    {
        std::thread::yield_now();
    }
    run.kill().and_then(|()| run.wait()).unwrap();
    assert_eq!(answer(&command), unbroken);

    // A kill can come in the middle of any line after the first, which is written whole.
    let whole = scratch.read("run");
    for end in (whole.find('\n').unwrap()..whole.len()).step_by(whole.len() / 8) {
        scratch.file("run", &whole[..end]);
        assert_eq!(answer(&command), unbroken);
    }
}

#[test]
fn a_saved_run_is_refused_unless_it_is_sound_and_of_this_set() {
    let scratch = Scratch::new();
    let (file, other) = (cuts(&scratch, 6), cuts(&scratch, 5));
    let fixture = std::fs::read_to_string("fixtures/formats/orbits-version-1.jsonl").unwrap();
    let resumed = |file: &str, text: &str| {
        facetry(&format!("hull {file} --orbits --save {}", scratch.file("run", text)))
    };
    resumed(&file, &fixture).exits(0).prints("368 facets in 3 orbits");
    resumed(&other, &fixture).exits(2).says("another set");
    resumed(&file, "max\nst\nend").exits(2).says("not a saved run");
    assert_eq!(scratch.read("run"), "max\nst\nend");
    resumed(&file, &fixture.replace("\"version\":1", "\"version\":2")).exits(2).says("version");
    resumed(&file, &fixture.replacen("{\"found\":[\"", "{\"found\":[\"7", 1))
        .exits(2)
        .says("no facet");
    let (first, rest) = fixture.split_once('\n').unwrap();
    resumed(&file, &format!("{first}\n{}", rest.split_once('\n').unwrap().1))
        .exits(2)
        .says("line is missing");
}

#[test]
fn rounds_of_shards_come_to_the_same_orbits() {
    let scratch = Scratch::new();
    let (file, saved) = (cuts(&scratch, 7), scratch.path("run"));
    let command = format!("hull {file} --orbits --save {saved}");
    facetry(&format!("{command} --shard 1/2")).exits(2).says("no saved run");
    let unbroken = answer(&command);
    scratch.file("run", scratch.read("run").lines().take(2).join("\n"));
    loop {
        let shard = |k| {
            scratch.file(
                &format!("{k}.json"),
                facetry(&format!("{command} --shard {k}/3")).exits(0).stdout,
            )
        };
        let shards = [1, 2, 3].map(shard).join(" ");
        facetry(&format!("merge {shards}")).exits(2).says("--save");
        if answer(&format!("merge {shards} --save {saved}"))["another_round"] == false {
            break;
        }
    }
    assert!(scratch.read("run").matches("finished").count() >= 10);
    assert_eq!(answer(&command), unbroken);
}

#[test]
fn a_saved_run_with_a_tail_of_zero_bytes_resumes_from_its_whole_lines() {
    let scratch = Scratch::new();
    let command = format!("hull {} --orbits --save {}", cuts(&scratch, 6), scratch.path("run"));
    let (expected, whole) = (answer(&command), scratch.read("run"));
    let after_the_header = whole.find('\n').unwrap() + 1;
    for kept in [0, after_the_header, after_the_header + 9, whole.len() - 5, whole.len()] {
        scratch.file("run", [&whole.as_bytes()[..kept], &[0; 4096]].concat());
        assert_eq!(answer(&command), expected);
        assert_eq!(scratch.read("run").lines().count(), whole.lines().count());
    }
}
