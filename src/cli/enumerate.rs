//! `facetry enumerate`

use std::path::PathBuf;

use itertools::Itertools;

use super::exit::Exit;
use super::export::check_extension;
use super::model::ModelArguments;
use super::row_files::read_rows;
use super::session::Session;
use super::values;
use crate::Result;
use crate::formats::{Format, readable};
use crate::polyhedra::export::write_points;
use crate::questions::PointKind;
use crate::report::answers::{Extras, Shown};

/// List the vertices of the hull, or all integer points
#[derive(clap::Args)]
#[command(after_help = "Examples:
  facetry enumerate model.lp
  facetry enumerate --plants 2 --demand 5,7 --count")]
pub struct Arguments {
    /// Give only the number of points
    #[arg(long, conflicts_with = "output")]
    count: bool,
    /// List every point whose coordinates are all integers
    #[arg(long)]
    integer_points: bool,
    /// Add the rows of this cut file to the model first
    #[arg(long, value_name = "FILE")]
    cuts: Vec<PathBuf>,
    /// Write the list to a file: .ext for cdd and lrs, .poi for PORTA, and JSON otherwise
    #[arg(short, long, value_name = "FILE", value_parser = values::output_path())]
    output: Option<PathBuf>,
    #[command(flatten)]
    model: ModelArguments,
}

impl Arguments {
    pub fn run(self, session: &Session) -> Result<Exit> {
        check_extension(
            self.output.as_ref(),
            &[Format::Ext, Format::Poi, Format::Json],
            "points: use .ext, .poi or .json",
        )?;
        let (source, budget) = (&self.model.source, &session.budget);
        let subject =
            source.subject_of(self.model.input(session)?, self.integer_points, session)?;
        let rows = self
            .cuts
            .iter()
            .map(|path| {
                session
                    .with_remarks(|remarks| read_rows(path, subject.variables(), remarks, budget))
            })
            .flatten_ok()
            .map_ok(|cut| cut.row)
            .try_collect()?;
        let set = self.model.set_of(subject)?.restricted(&[], rows, budget)?;
        let kind = if self.integer_points { PointKind::Integer } else { PointKind::Vertices };
        let mut answer =
            if self.count { set.count_points(kind, budget) } else { set.points(kind, budget) }?;
        if let (Some(path), Some(listed)) = (&self.output, &answer.found.listed) {
            let is_written = session.write_aside(|remarks| match Format::of_extension(path) {
                Some(Format::Ext | Format::Poi) => {
                    write_points(path, listed.clone(), set.variables(), remarks)
                }
                _ => {
                    let extras = &Extras::default();
                    let view = answer.view(extras, budget)?;
                    readable::write(path, remarks, |out, _| view.report().json().write(out))
                }
            });
            if is_written {
                answer.found.listed = None;
            }
        }
        session.deliver(&answer)
    }
}
