use crate::program::*;

/// The files of three shards of a command.
fn shards(scratch: &Scratch, name: &str, command: &str) -> Vec<String> {
    (1..=3)
        .map(|k| {
            scratch.file(
                &format!("{name}-{k}.json"),
                facetry(&format!("{command} --shard {k}/3")).stdout,
            )
        })
        .collect()
}

#[test]
fn three_shards_merge_into_the_answer_of_one_run() {
    let scratch = Scratch::new();
    for command in [
        "verify --plants 1..2 --periods 2..3",
        "check --plants 2 --demand 5,7,8,9,4 --cuts fixtures/example-4.2.cuts",
        "verify --suite examples/knapsack",
    ] {
        let files = shards(&scratch, "run", command);
        let merge = format!("merge {} {} {}", files[2], files[0], files[1]);
        assert_eq!(answer(&merge), answer(command));
        assert_eq!(facetry(&merge).stdout, facetry(command).stdout);
    }
}

#[test]
fn an_incomplete_or_mixed_set_of_shards_is_refused() {
    let scratch = Scratch::new();
    let (ours, other) = (
        shards(&scratch, "a", "verify theorem-4.3"),
        shards(&scratch, "b", "verify theorem-4.3 --seed 1"),
    );
    facetry(&format!("merge {} {}", ours[0], ours[2])).exits(2).says("shard 2/3 is missing");
    facetry(&format!("merge {} {} {}", ours[0], other[1], ours[2])).exits(2).says("different runs");
    facetry(&format!("merge {0} {0} {1}", ours[0], ours[2])).exits(2).says("both shard 1/3");
    facetry("merge fixtures/instance.json").exits(2).says("--shard");
}

#[test]
fn stored_shards_of_version_1_still_merge() {
    for (command, answer) in [("verify", "erratum"), ("check", "facet"), ("experiment", "2.25")] {
        facetry(&format!("merge fixtures/formats/shard-{command}-version-1.json"))
            .exits(0)
            .prints(answer);
    }
}

#[cfg(feature = "highs")]
mod experiments {
    use super::*;

    const SMALL: &str = "experiment table-1 --plants 2 --periods 8 --delta 25,100 --instances 2";

    fn gaps(answer: &serde_json::Value) -> Vec<String> {
        list(&answer["rows"])
            .iter()
            .flat_map(|row| list(&row["methods"]))
            .map(|method| method["root_gap"].to_string())
            .collect()
    }

    #[test]
    fn a_killed_run_resumes_and_shards_merge_to_the_same_gaps() {
        let scratch = Scratch::new();
        let whole = answer(&format!("{SMALL} --results {}", scratch.path("whole")));
        assert!(whole["rows"][0]["methods"][0]["root_gap"].as_f64() > Some(5.0));
        assert_eq!(whole["rows"][0]["methods"][0]["paper"]["root_gap"], 25.8);

        let broken = format!("{SMALL} --threads 1 --results {}", scratch.path("broken"));
        let mut run = std::process::Command::new(env!("CARGO_BIN_EXE_facetry"))
            .args(broken.split(' '))
            .stdout(std::process::Stdio::null())
            .spawn()
            .unwrap();
        let first = std::path::PathBuf::from(
            scratch.path("broken/table-1-periods8-8-limit3600-gap0.001-seed0/p2-delta25-1.json"),
        );
        while !first.exists() && run.try_wait().unwrap().is_none() {
            std::thread::yield_now();
        }
        run.kill().and_then(|()| run.wait()).unwrap();
        let saved = std::fs::read(&first).unwrap();
        assert_eq!(gaps(&answer(&broken)), gaps(&whole));
        assert_eq!(
            std::fs::read(&first).unwrap(),
            saved,
            "a finished instance is not measured again"
        );

        let files =
            shards(&scratch, "part", &format!("{SMALL} --results {}", scratch.path("sharded")));
        assert_eq!(gaps(&answer(&format!("merge {}", files.join(" ")))), gaps(&whole));
    }

    #[test]
    fn a_stored_result_of_version_1_is_taken_up() {
        let found = answer(
            "experiment table-1 --plants 2 --periods 4 --delta 25 --instances 1 --results fixtures/formats/results-version-1",
        );
        assert_eq!(found["rows"][0]["methods"][0]["seconds"], 77.0);
    }

    #[test]
    fn table_2_solves_small_instances_by_every_method() {
        let scratch = Scratch::new();
        let found = answer(&format!(
            "experiment table-2 --plants 2 --periods 5..6 --delta 125 --instances 1 --results {}",
            scratch.path("")
        ));
        let methods = list(&found["rows"][0]["methods"]);
        assert!(
            methods.len() == 4
                && methods
                    .iter()
                    .all(|method| method["solved"] == 1.0
                        && method["final_gap"].as_f64() <= Some(0.1))
        );
    }
}
