//! `facetry generate`

use std::path::PathBuf;

use super::exit::Exit;
use super::session::Session;
use super::values;
use crate::exact::Rational;
use crate::formats::text;
use crate::lss::{files, generate};
use crate::random::Draws;
use crate::{Error, Result};

/// Draw a lot-sizing instance as in Section 5.2 of Arslan, Richard and Guan
#[derive(clap::Args)]
#[command(after_help = "Example:
  facetry generate --plants 2 --periods 25 --seed 1 -o instance.json")]
pub struct Arguments {
    /// The number of plants
    #[arg(long, value_name = "P", allow_hyphen_values = true)]
    plants: usize,
    /// The number of periods
    #[arg(long, value_name = "T", allow_hyphen_values = true)]
    periods: usize,
    /// The largest setup cost over the largest production cost
    #[arg(long, value_name = "D", default_value = "50", allow_hyphen_values = true)]
    delta: Rational,
    /// Limit production and shipments to 1.5 to 1.75 times the mean demand
    #[arg(long)]
    capacitated: bool,
    /// The same seed gives the same instance on every platform
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Write to a file: CSV for the extension .csv, and JSON otherwise
    #[arg(short, long, value_name = "FILE", value_parser = values::output_path())]
    output: Option<PathBuf>,
}

impl Arguments {
    pub fn run(self, session: &Session) -> Result<Exit> {
        if self.delta.is_negative() {
            return Err(Error::input(format!(
                "--delta is a ratio of costs, and {} is negative",
                self.delta
            )));
        }
        let instance = generate(
            self.plants,
            self.periods,
            &self.delta,
            self.capacitated,
            &mut Draws::new(self.seed, &[]),
        )?;
        match &self.output {
            Some(path) if text::extension(path) == "csv" => {
                text::write(path, |out| files::write_csv(out, &instance))
            }
            Some(path) => text::write(path, |out| files::write_json(out, &instance)),
            None => session.print_with(|out| files::write_json(out, &instance)),
        }?;
        if self.output.is_some() {
            session.print_nothing()?;
        }
        Ok(Exit::Answered)
    }
}
