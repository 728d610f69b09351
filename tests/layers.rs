//! The modules depend on each other in one direction, and the core knows no paper.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

/// Each may name only those before it.
const LAYERS: [&str; 20] = [
    "wording",
    "error",
    "budget",
    "random",
    "shard",
    "exact",
    "floating",
    "remarks",
    "model",
    "formats",
    "certificate",
    "hull",
    "optimise",
    "polyhedra",
    "questions",
    "theorem",
    "report",
    "lss",
    "cli",
    "python",
];

fn files_in(path: &Path) -> Vec<PathBuf> {
    match std::fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| files_in(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.to_owned()],
    }
}

/// The layers that stand in a path, outside comments. A layer's name after `super` or another
/// module, as in `report::hull`, is that of a part of it.
fn layers_named_in(code: &str) -> BTreeSet<&'static str> {
    let lines = code.lines().filter(|line| !line.trim_start().starts_with("//"));
    let code: String = lines.flat_map(str::split_whitespace).collect();
    let mut names = BTreeSet::new();
    for path in code.split("crate::").skip(1) {
        let heads = match path.strip_prefix('{') {
            Some(list) => list.split(';').next().unwrap().split(',').collect(),
            None => vec![path],
        };
        let words =
            heads.into_iter().filter_map(|head| head.split(|c: char| !c.is_alphabetic()).next());
        names.extend(words.filter_map(|word| LAYERS.into_iter().find(|layer| *layer == word)));
    }
    names
}

fn is_a_test(file: &Path) -> bool {
    file.components()
        .any(|part| ["tests", "tests.rs"].map(Some).contains(&part.as_os_str().to_str()))
}

#[test]
fn each_module_names_only_those_before_it() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    for file in files_in(&source).iter().filter(|file| file.extension().is_some_and(|e| e == "rs"))
    {
        let file = file.strip_prefix(&source).unwrap();
        let module = Path::new(file.iter().next().unwrap()).file_stem().unwrap();
        if module == "lib" || module == "main" {
            continue;
        }
        let place = LAYERS.iter().position(|layer| module == *layer).expect("a listed module");
        // A test may check one layer by a later one, but not by the paper.
        let last = if is_a_test(file) { place.max(LAYERS.len() - 4) } else { place };
        for named in layers_named_in(&std::fs::read_to_string(source.join(file)).unwrap()) {
            assert!(LAYERS[..=last].contains(&named), "{} names {named}", file.display());
        }
    }
}

#[test]
fn the_auditor_for_all_demands_names_no_engine() {
    let code = include_str!("../src/lss/all_demands/audit.rs");
    let named = layers_named_in(code);
    let is_allowed = |layer: &&str| *layer != "floating" && LAYERS[..11].contains(layer);
    assert!(named.iter().all(is_allowed), "{named:?}");
}

#[test]
fn a_name_is_found_in_any_form_of_path() {
    let code = "use crate::{Error,\n lss};\n// crate::cli\nlet _ = crate::report::hull::orbits;";
    assert_eq!(layers_named_in(code), ["lss", "report"].into());
}
