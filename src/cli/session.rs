//! What every command shares: the global options, the budget, and standard output.

use std::cell::{OnceCell, RefCell};
use std::ffi::OsString;
use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::time::Duration;

use itertools::Itertools;

use super::exit::{Exit, say};
use super::values;
use super::watchdog::Watchdog;
use crate::questions::{Answer, Found};
use crate::remarks::{FloatDigits, Remarks};
use crate::report::answers::{Extras, Shown};
use crate::report::json::Object;
use crate::report::{Length, Report};
use crate::wording::{counted, rendered};
use crate::{Budget, Error, Result};

/// What a small terminal shows between two prompts.
const SCREEN_LINES: usize = 22;

#[derive(clap::Args)]
#[command(next_help_heading = "Options of every command")]
pub struct Options {
    /// Print the answer as JSON
    #[arg(long, global = true)]
    json: bool,
    /// Print long lists in full on a terminal too
    #[arg(long, global = true)]
    full: bool,
    /// Exit with 1 if there is a warning
    #[arg(long, global = true)]
    strict: bool,
    /// Read a decimal that came through a float, such as 0.333333333333, as the fraction beside it
    #[arg(long, global = true)]
    snap: bool,
    /// Use this many threads [default: one a core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Stop after this many seconds
    #[arg(long, global = true, value_name = "S", value_parser = values::seconds, allow_hyphen_values = true)]
    time_limit: Option<Duration>,
    /// Stop past this much memory: MiB, or with a unit, as in 2G
    #[arg(long, global = true, value_name = "SIZE", value_parser = values::bytes, allow_hyphen_values = true)]
    memory_limit: Option<usize>,
}

pub struct Session {
    pub budget: Budget,
    pub time_limit: Option<Duration>,
    /// The command line, without the name of the program.
    pub arguments: Vec<OsString>,
    json: bool,
    is_brief: bool,
    /// The name of the model, once one is read.
    pub model: OnceCell<String>,
    strict: bool,
    float_digits: FloatDigits,
    warnings: RefCell<Vec<String>>,
    /// Why some files are not written.
    failed_writes: RefCell<Vec<Error>>,
    /// What has cut the certificate short.
    certificate_limit: OnceCell<Error>,
    watchdog: Watchdog,
}

impl Session {
    pub fn start(options: &Options, arguments: Vec<OsString>) -> Result<Self> {
        if let Some(threads) = options.threads {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global();
            pool.map_err(|error| Error::limit(format!("cannot start {threads} threads: {error}")))?;
        }
        let budget = options.time_limit.map_or_else(Budget::default, Budget::with_time_limit);
        let budget = budget.set_by("--time-limit");
        let watchdog = Watchdog::start(budget.clone(), options.memory_limit);
        Ok(Self {
            budget,
            time_limit: options.time_limit,
            arguments,
            json: options.json,
            is_brief: !options.full && io::stdout().is_terminal(),
            model: OnceCell::new(),
            strict: options.strict,
            float_digits: if options.snap { FloatDigits::Snap } else { FloatDigits::Keep },
            warnings: RefCell::default(),
            failed_writes: RefCell::default(),
            certificate_limit: OnceCell::new(),
            watchdog,
        })
    }

    /// For a command that has an answer to give even at the limit, and may need time to check it.
    pub fn leave_the_time_limit_to_the_command(&self) {
        self.watchdog.ignore_time();
    }

    /// Runs a task that has something to say however it is stopped. Ctrl-C and the limits then end the
    /// task, and not the process.
    pub fn with_partial_answer<T>(&self, task: impl FnOnce(&Budget) -> T) -> T {
        self.watchdog.ask_first();
        let answer = task(&self.budget);
        if self.budget.check().is_err() {
            self.watchdog.stand_down();
        }
        answer
    }

    /// Asks a question that has something to say however it is stopped, and passes on its warnings.
    pub fn ask<T>(&self, question: impl FnOnce(&Budget) -> Result<Answer<T>>) -> Result<Answer<T>> {
        self.with_partial_answer(question).inspect(|answer| self.pass_on_warnings(answer))
    }

    pub fn pass_on_warnings<T>(&self, answer: &Answer<T>) {
        answer.warnings.iter().for_each(|warning| self.warn(warning));
    }

    /// Prints an answer that has only text and JSON, and gives its exit code.
    pub fn deliver<T: Found>(&self, answer: &Answer<T>) -> Result<Exit>
    where
        Answer<T>: Shown,
    {
        self.print(answer.view(&Extras::default(), &self.budget)?.report())?;
        Ok(Exit::of_answer(answer))
    }

    /// For a certificate that lacks some proofs, which fails the command if a limit is the reason.
    pub fn note_missing_proofs(&self) {
        if let Err(limit) = self.budget.check() {
            self.certificate_limit.get_or_init(|| limit);
        }
    }

    /// For a command in which `--time-limit` is for each of many steps.
    pub fn budget_without_time_limit(&self) -> Budget {
        self.leave_the_time_limit_to_the_command();
        self.budget.without_time_limit()
    }

    /// Runs a task, and passes on what it has to remark.
    pub fn with_remarks<T>(&self, task: impl FnOnce(&mut Remarks) -> T) -> T {
        let mut remarks = Remarks::new(self.float_digits);
        let result = task(&mut remarks);
        for note in remarks.notes() {
            say(format_args!("note: {note}"));
        }
        for warning in remarks.warnings() {
            self.warn(warning);
        }
        result
    }

    pub fn warn(&self, warning: impl Display) {
        let (warning, mut earlier) = (warning.to_string(), self.warnings.borrow_mut());
        if !earlier.contains(&warning) {
            say(format_args!("warning: {warning}"));
            earlier.push(warning);
        }
    }

    /// Writes a file beside the answer, and tells whether that worked. If not, the answer is still to be
    /// printed, and the command fails after that.
    pub fn write_aside(&self, write: impl FnOnce(&mut Remarks) -> Result<()>) -> bool {
        let failure = self.with_remarks(write).err();
        let has_worked = failure.is_none();
        self.failed_writes.borrow_mut().extend(failure);
        has_worked
    }

    pub fn warnings(&self) -> Vec<String> {
        self.warnings.borrow().clone()
    }

    /// The exit code of a command that has given its answer.
    pub fn conclude(&self, exit: Exit) -> Exit {
        let of_failed_writes = self.failed_writes.borrow().iter().map(Exit::saying).collect_vec();
        let exit = match self.certificate_limit.get() {
            Some(limit) if exit == Exit::Answered => {
                say(format_args!("undecided: the certificate lacks some proofs, since {limit}"));
                Exit::Undecided
            }
            _ => exit,
        };
        match self.warnings.borrow().len() {
            _ if self.watchdog.is_interrupted() => Exit::Interrupted,
            _ if !of_failed_writes.is_empty() => of_failed_writes[0],
            count @ 1.. if self.strict => {
                say(format_args!("failed: {} with --strict", counted(count, "warning")));
                Exit::Failed
            }
            _ => exit,
        }
    }

    pub fn print(&self, report: &dyn Report) -> Result<()> {
        if self.json {
            self.print_json(report.json())
        } else if self.is_brief {
            let mut text = rendered(|out| report.text(out, Length::Brief));
            if let Some(verdict) = report.verdict().filter(|_| text.lines().count() > SCREEN_LINES)
            {
                text += &format!("\n{verdict}\n");
            }
            self.print_with(|out| out.write_all(text.as_bytes()))
        } else {
            self.print_with(|out| report.text(out, Length::Full))
        }
    }

    /// For a command whose answer is a file: with `--json` it still prints an object.
    pub fn print_nothing(&self) -> Result<()> {
        if self.json { self.print_json(Object::default()) } else { Ok(()) }
    }

    pub fn print_json(&self, answer: Object) -> Result<()> {
        self.print_with(|out| answer.with("warnings", self.warnings()).write(out))
    }

    /// Writes the answer. The work is done by now, so no limit can cut the answer short.
    pub fn print_with(&self, answer: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        self.watchdog.stand_down();
        let mut out = BufWriter::new(io::stdout().lock());
        match answer(&mut out).and_then(|()| out.flush()) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(Error::input(format!("cannot write to standard output: {error}")))
            }
            _ => Ok(()),
        }
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        self.watchdog.stand_down();
    }
}
