//! The command line: arguments in, reports and exit codes out.

mod audit;
mod check;
mod compare;
mod complete;
mod dim;
mod enumerate;
mod exit;
mod experiment;
mod export;
mod generate;
mod hull;
mod manual;
mod merge;
mod model;
mod output;
mod row_files;
mod separate;
mod session;
mod solve;
mod test_separator;
mod values;
mod verify;
mod watchdog;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::Result;
use exit::Exit;
use session::{Options, Session};

const EXAMPLES: &str = "\
Examples:
  facetry check model.lp -i \"a + b <= 1\"
  facetry hull model.lp
  facetry complete model.lp --cuts family.cuts
  facetry verify --suite examples/knapsack

--plants and --demand give a model of the paper by Arslan, Richard and Guan, On the Polyhedral
Structure of Two-Level Lot-Sizing Problems with Supplier Selection. `facetry verify` checks its claims.

Exit codes: 0 answered, 1 a check failed, 2 bad input, 3 undecided at a limit.";

/// Exact checks of valid inequalities, facets and convex hulls
#[derive(Parser)]
#[command(name = "facetry", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    options: Options,
}

#[derive(Subcommand)]
enum Command {
    Check(check::Arguments),
    Hull(hull::Arguments),
    Complete(complete::Arguments),
    Compare(compare::Arguments),
    Dim(dim::Arguments),
    Enumerate(enumerate::Arguments),
    Verify(verify::Arguments),
    Separate(separate::Arguments),
    TestSeparator(test_separator::Arguments),
    Solve(solve::Arguments),
    Generate(generate::Arguments),
    Export(export::Arguments),
    Experiment(experiment::Arguments),
    Audit(audit::Arguments),
    Merge(merge::Arguments),
    Completions(manual::Completions),
    Man(manual::Manual),
}

impl Command {
    fn run(self, session: &Session) -> Result<Exit> {
        match self {
            Self::Verify(arguments) => arguments.run(session),
            Self::Dim(arguments) => arguments.run(session),
            Self::Enumerate(arguments) => arguments.run(session),
            Self::Check(arguments) => arguments.run(session),
            Self::Hull(arguments) => arguments.run(session),
            Self::Complete(arguments) => arguments.run(session),
            Self::Compare(arguments) => arguments.run(session),
            Self::Separate(arguments) => arguments.run(session),
            Self::TestSeparator(arguments) => arguments.run(session),
            Self::Solve(arguments) => arguments.run(session),
            Self::Generate(arguments) => arguments.run(session),
            Self::Export(arguments) => arguments.run(session),
            Self::Experiment(arguments) => arguments.run(session),
            Self::Audit(arguments) => arguments.run(session),
            Self::Merge(arguments) => arguments.run(session),
            Self::Completions(arguments) => arguments.run(Cli::command(), session),
            Self::Man(arguments) => arguments.run(&Cli::command(), session),
        }
    }
}

/// Runs the `facetry` program on the arguments of this process.
pub fn main() -> ExitCode {
    ExitCode::from(run(std::env::args_os().skip(1).collect()))
}

/// Gives the exit code. It takes over Ctrl-C, and may end the process.
pub(crate) fn run(arguments: Vec<OsString>) -> u8 {
    let Cli { command, options } = Cli::parse_from([&["facetry".into()], &arguments[..]].concat());
    let outcome = Session::start(&options, arguments)
        .and_then(|session| command.run(&session).map(|exit| session.conclude(exit)));
    outcome.unwrap_or_else(|error| Exit::saying(&error)) as u8
}
