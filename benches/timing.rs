//! Runs a command under a time cap, and measures it.

use std::fmt;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

pub const FACETRY: &str = env!("CARGO_BIN_EXE_facetry");
/// A run that is quicker than this is repeated, and its median is taken.
const REPEAT_BELOW_SECONDS: f64 = 3.0;
const TIMED_OUT: i32 = 124;

pub struct Measured {
    /// `None` at the cap.
    pub seconds: Option<f64>,
    pub cap: u32,
    pub mebibytes: u64,
    pub succeeded: bool,
    pub output: String,
}

/// The folder in which commands run.
pub fn folder() -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("bench");
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

/// Whether a benchmark is among those named on the command line; all are, if none is named.
pub fn is_selected(name: &str) -> bool {
    let filters: Vec<String> =
        std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    filters.is_empty() || filters.iter().any(|filter| name.contains(filter))
}

fn run_once(program: &str, arguments: &str, cap: u32) -> Measured {
    let (output, start) = (folder().join("output.txt"), Instant::now());
    let mut command = Command::new("timeout");
    command
        .arg(cap.to_string())
        .arg(program)
        .args(shlex::split(arguments).unwrap())
        .current_dir(folder());
    let usage = command
        .stdout(File::create(&output).unwrap())
        .stderr(Stdio::null())
        .spawn()
        .unwrap()
        .wait4()
        .unwrap();
    Measured {
        seconds: (usage.status.code() != Some(TIMED_OUT)).then(|| start.elapsed().as_secs_f64()),
        cap,
        mebibytes: usage.rusage.maxrss >> 20,
        succeeded: usage.status.success(),
        output: std::fs::read_to_string(output).unwrap(),
    }
}

pub fn measure(program: &str, arguments: &str, cap: u32) -> Measured {
    let mut runs = vec![run_once(program, arguments, cap)];
    if runs[0].seconds.is_some_and(|seconds| seconds < REPEAT_BELOW_SECONDS) {
        runs.extend([(); 2].map(|()| run_once(program, arguments, cap)));
    }
    runs.sort_by(|a, b| a.at_least().total_cmp(&b.at_least()));
    runs.swap_remove(runs.len() / 2)
}

impl Measured {
    pub fn at_least(&self) -> f64 {
        self.seconds.unwrap_or(self.cap.into())
    }
}

impl fmt::Display for Measured {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.seconds {
            None => write!(f, "> {}", self.cap),
            Some(_) if !self.succeeded => f.write_str("failed"),
            Some(seconds) => write!(
                f,
                "{seconds:.0$}",
                if seconds < 0.1 {
                    3
                } else if seconds < 10.0 {
                    2
                } else {
                    1
                }
            ),
        }
    }
}
