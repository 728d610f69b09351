//! No answer is lost to a file that cannot be written.

use crate::program::*;

const MODEL: &str = "--plants 2 --demand 5,7";

#[test]
fn a_path_that_cannot_be_written_is_refused_before_the_model_is_read() {
    let scratch = Scratch::new();
    let in_a_file = format!("{}/inside.json", scratch.file("file", ""));
    let too_long = scratch.path(&"n".repeat(300));
    for path in
        [scratch.path("absent/a.json"), scratch.path(""), scratch.path("new/"), in_a_file, too_long]
    {
        for command in [
            "hull -o",
            "hull --report",
            "dim --certificate",
            "check -i x>=0 --junit",
            "enumerate -o",
            "export -o",
        ] {
            facetry(&format!("{command} {path} absent.lp")).exits(2).says("cannot write");
        }
        facetry(&format!("hull {MODEL} --orbits --save {path}")).exits(2).says("cannot write");
    }
    facetry(&format!("hull absent.lp -o {}", scratch.path("new.cuts"))).exits(2).says("absent.lp");
    assert_eq!(std::fs::read_dir(scratch.path("")).unwrap().count(), 1);
}

#[cfg(target_os = "linux")]
#[test]
fn the_answer_is_printed_though_the_disk_is_full() {
    for (command, option) in [
        (format!("dim {MODEL}"), "--certificate"),
        (format!("hull {MODEL}"), "-o"),
        (format!("hull {MODEL} --orbits"), "-o"),
        (format!("complete {MODEL}"), "--report"),
        (format!("check {MODEL} -i x_1_1>=0"), "--junit"),
        (format!("enumerate {MODEL}"), "-o"),
        ("verify theorem-4.3".into(), "--certificate"),
    ] {
        let run = facetry(&format!("--json {command} {option} /dev/full")).exits(2);
        assert_eq!(
            run.says("cannot write /dev/full").json(),
            facetry(&format!("--json {command}")).json()
        );
    }
}
