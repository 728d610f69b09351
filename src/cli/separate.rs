//! `facetry separate`

use std::num::NonZeroUsize;
use std::path::PathBuf;

use super::exit::Exit;
use super::model::ModelArguments;
use super::session::Session;
use crate::formats::{point, text};
use crate::lss;
use crate::lss::separation::report::Separated;
use crate::lss::separation::{Search, separate_lsv, separate_upper_bounds};
use crate::model::Point;
use crate::polyhedra::subject::Subject;
use crate::remarks::Remarks;
use crate::report::Layout;
use crate::{Error, Result};

#[derive(Clone, Copy, clap::ValueEnum)]
enum Family {
    /// The facets and equations of the hull, for any model
    Hull,
    /// The (l,S,V) inequalities (29)
    Lsv,
    /// The production upper bounds (28)
    Pub,
}

/// Decide whether a point is in the hull, and find a facet that cuts it off
#[derive(clap::Args)]
#[command(after_help = "Examples:
  facetry separate model.lp --point relaxation.sol
  facetry separate --plants 2 --demand 5,7 --point point.json")]
pub struct Arguments {
    /// A solver's solution file, a JSON object of values by name, or `name value` lines; - for standard input
    #[arg(long, value_name = "FILE")]
    point: PathBuf,
    /// The inequalities to look among [default: lsv for the natural formulation of lot sizing, and else hull]
    #[arg(long)]
    family: Option<Family>,
    /// How to search the family lsv
    #[arg(long, value_name = "M", default_value = "exact")]
    method: Search,
    /// List only this many, the most violated
    #[arg(long, value_name = "N")]
    max_cuts: Option<NonZeroUsize>,
    #[command(flatten)]
    model: ModelArguments,
}

impl Arguments {
    pub fn run(self, session: &Session) -> Result<Exit> {
        let budget = &session.budget;
        let set = &self.model.set(session)?;
        let (layout, network) = (Layout::of(set.subject()), lss::natural_network(set.subject()));
        let family =
            self.family.unwrap_or(if network.is_some() { Family::Lsv } else { Family::Hull });
        if !matches!(family, Family::Hull) && network.is_none() {
            return Err(Error::input(
                "this family is for the natural formulation of lot sizing; give an instance, or --plants and --demand",
            ));
        }
        let point = &self.read_point(set.subject(), session)?;
        let Some(network) = network.filter(|_| !matches!(family, Family::Hull)) else {
            return session.deliver(&set.separate(point.clone(), budget)?);
        };
        if let Some(row) = network.row_violated_by(point) {
            session.warn(format_args!(
                "the point violates {row}, so a more violated cut may be missed"
            ));
        }
        let count = self.max_cuts.map_or(usize::MAX, NonZeroUsize::get);
        let cuts = &match family {
            Family::Pub => separate_upper_bounds(network, point, count, budget)?,
            _ => separate_lsv(
                network,
                point,
                (self.method, self.method.horizons(network)),
                count,
                budget,
            )?,
        };
        session.print(&Separated { layout, cuts })?;
        Ok(Exit::Answered)
    }

    /// A solver's file gives all variables of a model, also those that a projection leaves out.
    fn read_point(&self, subject: &Subject, session: &Session) -> Result<Point> {
        let read = |text: &str, remarks: &mut Remarks| {
            let mut own = remarks.blank();
            let in_own = point::parse(text, subject.variables(), &mut own);
            if in_own.is_ok() || subject.projection().is_none() || subject.points().is_some() {
                remarks.append(own);
                return in_own;
            }
            let all = &subject.model(&session.budget)?.variables;
            Ok(point::parse(text, all, remarks)?.select(&subject.kept()))
        };
        session.with_remarks(|remarks| text::read_with_remarks(&self.point, remarks, read))
    }
}
