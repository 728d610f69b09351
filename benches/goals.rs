//! The speed goals other than the hull engine's. It prints the table of `docs/performance.md`.
//!
//! Arguments select rows by a part of their name.

mod timing;

use facetry::benchmarks::float_separation;
use itertools::Itertools;
use timing::{FACETRY, folder, is_selected, measure};

const CAP: u32 = 600;

fn goal(name: &str, goal: &str, arguments: &str) {
    if is_selected(name) {
        let run = measure(FACETRY, &format!("{arguments} --threads 2"), CAP);
        println!("| {name} | {goal} | {run} s, {} MiB |", run.mebibytes);
    }
}

fn prepare(arguments: &str) {
    assert!(
        std::process::Command::new(FACETRY)
            .args(arguments.split(' '))
            .current_dir(folder())
            .status()
            .unwrap()
            .success()
    );
}

fn save(name: &str, content: &str) {
    std::fs::write(folder().join(name), content).unwrap();
}

fn separation() {
    if is_selected("float separation") {
        let median = |plants, periods, algorithm_1| {
            (0..5)
                .map(|_| float_separation(plants, periods, algorithm_1).unwrap())
                .sorted_by(f64::total_cmp)
                .nth(2)
                .unwrap()
        };
        let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
        let (speed_up, growth) = one_thread.install(|| {
            (
                median(5, 100, true) / median(5, 100, false),
                median(5, 2_000, false) / median(5, 200, false),
            )
        });
        println!(
            "| float separation, Algorithm 1 over exact, P=5, T=100 | 20 times or more | {speed_up:.0} times |"
        );
        println!(
            "| float separation, T=2,000 over T=200 | 150 times or less | {growth:.0} times |"
        );
    }
    prepare("generate --plants 2 --periods 2000 -o long.json");
    // Each value has a denominator of its own, which is the hard case for exact arithmetic.
    let value = |(letter, p, t): (char, usize, usize)| {
        format!(
            "{letter}_{p}_{t} {}/{}",
            (t * 37 + p * 11) % 90 * if letter == 'y' { 1 } else { 800 },
            900 + t
        )
    };
    save(
        "point.txt",
        &itertools::iproduct!(['x', 'v', 'y'], 1..=2, 1..=2_000).map(value).join("\n"),
    );
    goal(
        "`separate --max-cuts 1`, exact point, P=2, T=2,000",
        "5 s",
        "separate long.json --point point.txt --max-cuts 1",
    );
}

/// An (l,S,V) inequality for l=18. Without setup terms for plant 2 it is no facet.
fn lsv_row(plants: usize, demand: &[usize], is_facet: bool) -> String {
    let term = |(p, i): (usize, usize)| match (p + i) % 3 {
        _ if i > 12 + p => format!("v_{p}_{i}"),
        0 if is_facet || p != 2 => format!("{} y_{p}_{i}", demand[i - 1..18].iter().sum::<usize>()),
        _ => format!("x_{p}_{i}"),
    };
    format!(
        "{} >= {}",
        (1..=plants).cartesian_product(1..=18).map(term).join(" + "),
        demand[..18].iter().sum::<usize>()
    )
}

fn real_sizes() {
    let demand = (0..25).map(|t| 50 + t * 17 % 51).collect_vec();
    for ((plants, limit), expectation) in [(2, "2 s"), (3, "30 s"), (4, "none"), (5, "none")]
        .into_iter()
        .cartesian_product(["facet", "not-facet"])
    {
        let row = lsv_row(plants, &demand, expectation == "facet");
        let arguments = format!(
            "check --plants {plants} --demand {} -i '{row}' --expect {expectation} --witnesses",
            demand.iter().format(",")
        );
        goal(&format!("`check` of a {expectation}, P={plants}, T=25"), limit, &arguments);
    }
}

fn branch_and_cut() {
    println!("\n| P, δ, seed 1 | `branch-and-cut` | `natural` | `mc3` |\n|---|--:|--:|--:|");
    for (plants, delta) in (2..=5).cartesian_product([50, 100]) {
        prepare(&format!(
            "generate --plants {plants} --periods 25 --delta {delta} --seed 1 -o instance.json"
        ));
        let runs = ["branch-and-cut", "natural", "mc3"]
            .map(|method| measure(FACETRY, &format!("solve instance.json --method {method}"), 60));
        let optima = runs
            .iter()
            .filter(|run| run.succeeded)
            .map(|run| run.output.lines().find(|line| line.starts_with("objective")));
        assert!(optima.dedup().count() == 1, "the optima differ");
        println!("| {plants}, {delta} | {} |", runs.iter().format(" | "));
    }
}

fn main() {
    println!("| task | goal | measured |\n|---|--:|--:|");
    goal("`verify`", "10 s", "verify");
    goal(
        "`verify` of Theorems 4.4 and 4.5, P=2, T=5",
        "60 s, 1 GiB",
        "verify theorem-4.4 theorem-4.5 --plants 2 --periods 5",
    );
    for (name, sizes) in
        [("P=2, T=2 and 3", "--plants 2 --periods 2..3"), ("P=3, T=2", "--plants 3 --periods 2")]
    {
        let arguments = format!(
            "verify theorem-4.1 theorem-4.3 theorem-4.4 theorem-4.5 {sizes} --all-demands --certificate proof.json"
        );
        goal(
            &format!("`verify --all-demands --certificate`, four theorems, {name}"),
            "30 s",
            &arguments,
        );
    }
    prepare("generate --plants 3 --periods 50 -o instance.json");
    goal("`solve --method dp`, P=3, T=50", "1 s", "solve instance.json --method dp");
    separation();
    for (periods, demand, limit) in [(3, "5,7,8", "1 s"), (4, "5,7,8,9", "60 s")] {
        prepare(&format!("export --plants 2 --demand {demand} -o model.lp"));
        goal(&format!("`hull` of LSS as an LP file, P=2, T={periods}"), limit, "hull model.lp");
    }
    real_sizes();
    if is_selected("branch-and-cut") {
        branch_and_cut();
    }
}
