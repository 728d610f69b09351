//! `facetry test-separator`

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use itertools::Itertools;

use super::exit::{Exit, say};
use super::model::SourceArguments;
use super::session::Session;
use crate::exact::Rational;
use crate::formats::text;
use crate::model::Point;
use crate::questions::Set;
use crate::report::Layout;
use crate::report::separator::{Replay, Tested};
use crate::theorem::separator_test::{Failure, Program, SeparatorTest, Server};
use crate::wording::shell_word;
use crate::{Error, Result};

const DEFAULT_TIME_LIMIT: Duration = Duration::from_secs(10);
/// How many cuts the engine is chosen for.
const EXPECTED_CUTS: u64 = 200;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Expect {
    /// Every cut is valid, and violated by its point
    Valid,
    /// Also, every point outside the hull gets a cut
    Complete,
}

/// Test a separator that reads a point as JSON and prints a cut file
#[derive(clap::Args)]
#[command(
    after_help = "Here --time-limit is for each answer of the program, and is 10 s by default.

Example:
  facetry test-separator model.lp --expect complete -- python3 separator.py"
)]
pub struct Arguments {
    /// How many points to try [default: 60, and one for each facet that is no row of the model; up to 400 if the facets are too many to list]
    #[arg(long, value_name = "N")]
    points: Option<NonZeroUsize>,
    /// The seed of the points
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// What the separator must achieve
    #[arg(long, default_value = "valid")]
    expect: Expect,
    /// Overlook violations up to this size, for a program that prints floats
    #[arg(long, value_name = "SIZE", default_value = "0", allow_hyphen_values = true)]
    tolerance: Rational,
    /// Start the program once: it reads a point a line, and prints the line `end` after the cuts for each
    #[arg(long)]
    persistent: bool,
    /// The folder for the point of each failure
    #[arg(long, value_name = "DIR", default_value = "facetry-failures")]
    failures: PathBuf,
    #[command(flatten)]
    source: SourceArguments,
    /// The program and its arguments, run directly and with no shell
    #[arg(last = true, required = true, value_name = "COMMAND")]
    command: Vec<OsString>,
}

impl Arguments {
    pub fn run(self, session: &Session) -> Result<Exit> {
        if self.tolerance.is_negative() {
            return Err(Error::input("--tolerance must not be negative"));
        }
        let budget = &session.budget_without_time_limit();
        let set = &Set::new(self.source.subject(session)?, EXPECTED_CUTS);
        let expects_complete = self.expect == Expect::Complete;
        let program = Program {
            command: &self.command,
            time_limit: session.time_limit.unwrap_or(DEFAULT_TIME_LIMIT),
            variables: set.variables(),
        };
        let (tolerance, points) = (self.tolerance.clone(), self.points.map(NonZeroUsize::get));
        let test = SeparatorTest { expects_complete, tolerance, points, seed: self.seed };
        let answer = &session.with_remarks(|remarks| {
            let (mut on_cuts, mut server) =
                (remarks.blank(), self.persistent.then(|| Server::new(&program)));
            let separate = |point: &Point| match &mut server {
                Some(server) => server.separate(point, &mut on_cuts),
                None => program.separate(point, &mut on_cuts),
            };
            let answer = test.run_on(set, separate, budget);
            // With a tolerance, the user knows that the program prints floats.
            if self.tolerance.is_zero() {
                remarks.append_file("the program's output", on_cuts);
            }
            answer
        })?;
        session.pass_on_warnings(answer);
        let outcome = &answer.found;
        let files: Vec<String> =
            outcome.failures.iter().map(|failure| self.save(failure, &program)).collect();
        let command = self.command.iter().map(|word| shell_word(&word.to_string_lossy())).join(" ");
        session.print(&Tested {
            layout: Layout::of(set.subject()),
            outcome,
            replay: Some(Replay { command, files }),
        })?;
        Ok(Exit::of_answer(answer))
    }

    /// A folder that cannot be written must not hide the failure.
    fn save(&self, failure: &Failure, program: &Program) -> String {
        let mark = if failure.is_shrunk { format!("-{}", failure.kind) } else { String::new() };
        let path = self.failures.join(format!("point-{}{mark}.json", failure.number));
        std::fs::create_dir_all(&self.failures).ok();
        if let Err(error) =
            text::write(&path, |out| out.write_all(program.input(&failure.point).as_bytes()))
        {
            say(format_args!("note: {error}; choose another folder with --failures"));
        }
        path.to_string_lossy().into()
    }
}
