//! Sets, hulls and points as files, in the format of their extension.

use std::path::Path;

use itertools::Itertools;

use super::subject::{Described, Subject};
use crate::exact::Outcome;
use crate::formats::cuts::{self, Cut};
use crate::formats::{Format, PointList, cdd, lp, mps, porta, readable, text};
use crate::hull::Generators;
use crate::model::{Model, Point, Variables};
use crate::optimise::exact_relaxation;
use crate::remarks::Remarks;
use crate::{Budget, Error, Result};

pub fn format_of(path: &Path) -> Result<Format> {
    let format =
        Format::of_extension(path).filter(|format| !matches!(format, Format::Json | Format::Csv));
    format.ok_or_else(|| {
        Error::input("the extension must be .lp, .mps, .ine, .ieq, .ext or .poi")
            .at(text::place(path))
    })
}

pub fn write_set(
    path: &Path,
    subject: &Subject,
    remarks: &mut Remarks,
    budget: &Budget,
) -> Result<()> {
    let format = format_of(path)?;
    text::check_writable(path)?;
    let rows = match format {
        Format::Lp | Format::Mps => subject.stated_model(budget)?,
        _ if subject.projection().is_some() => None,
        _ => Some(subject.model(budget)?),
    };
    match (format, rows) {
        (Format::Ext | Format::Poi, _) => {
            write_points(path, subject.vertices(budget)?.expanded()?, subject.variables(), remarks)?
        }
        (Format::Ieq, Some(model)) => {
            let valid = match point_of_relaxation(model, budget) {
                Err(Error::Limit(limit)) if budget.check().is_ok() => {
                    remarks.warn(format_args!("the file has no VALID point: {limit}"));
                    None
                }
                found => found?,
            };
            write_rows(path, model, valid.as_ref(), remarks)?;
        }
        (_, Some(model)) => write_rows(path, model, None, remarks)?,
        (_, None) => write_hull(path, &subject.described(budget)?, subject.variables(), remarks)?,
    }
    Ok(())
}

/// Writes a hull as the extension says, or as a cut file.
pub fn write_hull(
    path: &Path,
    Described { hull, affine_hull, .. }: &Described,
    variables: &Variables,
    remarks: &mut Remarks,
) -> Result<()> {
    if Format::of_extension(path) == Some(Format::Ine) {
        // The usual format of large hulls needs no model, which would copy every row.
        let rows = hull.rows().collect_vec();
        return readable::write(path, remarks, |out, _| {
            cdd::write_rows(out, variables.len(), &rows)
        });
    }
    let point = affine_hull.witnesses().first().map(Point::from_homogeneous);
    write_rows(path, &hull.model(variables), point.as_ref(), remarks)
}

/// `valid` is a point that meets the rows, which PORTA wants.
fn write_rows(
    path: &Path,
    model: &Model,
    valid: Option<&Point>,
    remarks: &mut Remarks,
) -> Result<()> {
    let (format, count) = (Format::of_extension(path), model.variables.len());
    readable::write(path, remarks, |out, remarks| {
        if matches!(format, Some(Format::Ine | Format::Ieq)) {
            note_what_is_lost(model, remarks);
        }
        match format {
            Some(Format::Lp) => lp::write(out, model, remarks),
            Some(Format::Mps) => mps::write(out, model, remarks),
            Some(Format::Ine) => cdd::write_rows(out, count, &model.rows()),
            Some(Format::Ieq) => porta::write_rows(out, count, &model.rows(), valid),
            _ => {
                let cuts =
                    model.constraints.iter().map(|c| Cut::new(Some(c.name.clone()), c.row.clone()));
                cuts::write(out, &cuts.collect_vec(), &model.variables)
            }
        }
    })
}

fn note_what_is_lost(model: &Model, remarks: &mut Remarks) {
    let integers = match model.integers().count() {
        0 => None,
        count if count == model.variables.len() => Some("all".into()),
        _ => Some(model.integers().map(|j| format!("x{}", j + 1)).join(",")),
    };
    if let Some(integers) = integers {
        remarks.note(format_args!("this format has no names and no integer variables; read it back with --integer {integers}"));
    }
    if !model.objective.terms.is_empty() {
        remarks.note("the objective is left out");
    }
}

fn point_of_relaxation(model: &Model, budget: &Budget) -> Result<Option<Point>> {
    let mut simplex = exact_relaxation(model)?;
    Ok(match simplex.solve(budget)? {
        Outcome::Infeasible(_) => None,
        _ => Some(simplex.point().to_vec().into()),
    })
}

/// Writes generators for PORTA if the extension says so, and for cdd otherwise.
pub fn write_points(
    path: &Path,
    Generators { points, rays, lines, .. }: Generators,
    variables: &Variables,
    remarks: &mut Remarks,
) -> Result<()> {
    let list = PointList { points, rays, lines, ..PointList::in_variables(variables.clone()) };
    let write = if Format::of_extension(path) == Some(Format::Poi) {
        porta::write_points
    } else {
        cdd::write_points
    };
    readable::write(path, remarks, |out, _| write(out, &list))
}
