//! Points as a plain table: a point a line, perhaps under a title and a header of names.

mod cells;
mod data_frames;

use itertools::Itertools;

use super::document::named_variables;
use super::spreadsheet::{MAX_TITLE_LINES, with_decimal_point};
use super::{PointList, numbered_variables};
use crate::model::{Point, Variables};
use crate::remarks::Remarks;
use crate::wording::{counted, quoted};
use crate::{Error, Result};
use cells::{BLANKS, as_digits, cells, count_numbers, likely_separator, lines};
pub use data_frames::counts_from_zero;
use data_frames::{add_a_missing_index_heading, warn_of_numbers_as_names};

/// What pandas and R put above the numbers of the rows.
const INDEX_HEADINGS: [&str; 2] = ["", "Unnamed: 0"];

/// A line's number and its cells.
type Row = (usize, Vec<String>);

/// Whether most of the first lines are mostly numbers.
pub fn looks_like_one(text: &str) -> bool {
    let separator = likely_separator(text);
    let is_point = |line: &str| {
        let cells = cells(line, separator);
        2 * count_numbers(&cells) >= cells.len() && !line.contains('=')
    };
    let counts = lines(text).take(MAX_TITLE_LINES).counts_by(|(_, line)| is_point(line));
    counts.get(&true).is_some_and(|points| points >= counts.get(&false).unwrap_or(&0))
}

struct Header {
    variables: Variables,
    /// The first column numbers the rows, and is no coordinate.
    has_index: bool,
}

impl Header {
    fn read(cells: &[String]) -> Result<Self> {
        let has_index = INDEX_HEADINGS.contains(&cells[0].as_str());
        let names = &cells[usize::from(has_index)..];
        let variables = if has_index && counts_from_zero(names) {
            numbered_variables(names.len())?
        } else {
            named_variables(names.iter().map(String::as_str))?
        };
        Ok(Self { variables, has_index })
    }
}

pub fn parse(text: &str, remarks: &mut Remarks) -> Result<PointList> {
    let separator = likely_separator(text);
    let mut rows: Vec<Row> =
        lines(text).map(|(number, line)| (number, cells(line, separator))).collect();
    for (_, cells) in &mut rows {
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    }
    add_a_missing_index_heading(&mut rows, text, separator, remarks);
    let (header, first) = header(&rows, separator, remarks)?;
    let (rows, width) = (&rows[first..], header.variables.len() + usize::from(header.has_index));
    if header.variables.are_numbered() && !header.has_index {
        warn_of_numbers_as_names(rows, text, separator, remarks);
    }
    if header.has_index && !rows.iter().map(|(_, cells)| cells.first()).all_unique() {
        return Err(Error::input(
            "the first column has no heading, and does not number the points",
        ));
    }
    let decimal_commas = rows.iter().flat_map(|row| &row.1).any(|cell| cell.contains(','));
    let number = |cell: &String, remarks: &mut Remarks| {
        remarks.number(&with_decimal_point(as_digits(cell), separator, decimal_commas)?)
    };
    let mut list = PointList::in_variables(header.variables);
    for (line, cells) in rows {
        let point: Point = remarks.at_line(*line, |remarks| {
            if cells.len() != width {
                return Err(Error::input(format!(
                    "{} for {}",
                    counted(cells.len(), "cell"),
                    counted(width, "column")
                )));
            }
            cells[usize::from(header.has_index)..]
                .iter()
                .map(|cell| number(cell, remarks))
                .collect()
        })?;
        list.points.push(point.homogeneous());
    }
    if let Some(first) = list
        .variables
        .first()
        .filter(|first| ["id", "index"].contains(&first.name.to_lowercase().as_str()))
    {
        remarks.warn(format_args!("the column {} is read as a coordinate; if it only numbers the points, clear its heading", quoted(&first.name)));
    }
    Ok(list)
}

/// The header, and the place of the first point among the rows.
fn header(rows: &[Row], separator: u8, remarks: &mut Remarks) -> Result<(Header, usize)> {
    let widths = rows
        .iter()
        .filter(|(_, cells)| count_numbers(cells) > 0)
        .counts_by(|(_, cells)| cells.len());
    let (width, _) = widths
        .into_iter()
        .max_by_key(|&(width, count)| (count, width))
        .ok_or_else(|| Error::input("it has no number, so it is no table of points"))?;
    // A damaged point must not pass for a title, though a title may hold a year.
    let is_point = |(line, cells): &Row| match count_numbers(cells) {
        0 => false,
        _ if *line == rows[0].0
            && INDEX_HEADINGS.contains(&cells[0].as_str())
            && counts_from_zero(&cells[1..]) =>
        {
            false
        }
        numbers => cells.len() == width || 2 * numbers > cells.len(),
    };
    let first = rows
        .iter()
        .position(is_point)
        .ok_or_else(|| Error::input("no point follows the header"))?;
    let is_header = |cells: &[String]| match separator {
        BLANKS => cells.len() == width,
        _ => cells.len() == width || cells.len() > 1 && count_numbers(cells) == 0,
    };
    let (titles, header) = match rows[..first].split_last() {
        Some(((line, cells), titles)) if is_header(cells) => {
            (titles, Header::read(cells).map_err(|error| error.at_line(*line))?)
        }
        _ => (&rows[..first], Header { variables: numbered_variables(width)?, has_index: false }),
    };
    for (line, cells) in titles {
        if cells.len() > 1
            && cells.len().abs_diff(width) <= 1
            && (separator != BLANKS || titles.len() == first)
        {
            remarks.warn(format_args!(
                "line {line} is taken for a title, but could be a header or a point"
            ));
        } else {
            remarks.note(format_args!("line {line} is taken for a title"));
        }
    }
    Ok((header, first))
}
