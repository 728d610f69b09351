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
use crate::hull::Generators;
use crate::polyhedra::export::write_points;
use crate::report::Layout;
use crate::report::Report;
use crate::report::points::Enumeration;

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
        let subject = self.model.projected(subject, rows, budget)?;
        let (count, listed) = if self.integer_points {
            let mut points = Vec::new();
            let keep =
                |point: crate::Point| points.extend((!self.count).then(|| point.homogeneous()));
            let count = subject.visit_integer_points(budget, keep)?;
            (count.into(), Generators::of_points(subject.variables().len(), points))
        } else {
            let vertices = subject.vertices(budget)?;
            (
                vertices.count_with_raisings(),
                if self.count { vertices } else { vertices.expanded()? },
            )
        };
        let mut report = Enumeration {
            layout: Layout::of(&subject),
            count,
            integer_points: self.integer_points,
            listed: (!self.count).then_some(&listed),
        };
        if let Some(path) = &self.output {
            let is_written = session.write_aside(|remarks| match Format::of_extension(path) {
                Some(Format::Ext | Format::Poi) => {
                    write_points(path, listed.clone(), subject.variables(), remarks)
                }
                _ => readable::write(path, remarks, |out, _| report.json().write(out)),
            });
            if is_written {
                report.listed = None;
            }
        }
        session.print(&report)?;
        Ok(Exit::Answered)
    }
}
