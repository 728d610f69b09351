//! What pandas and R write by default: numbers for names, and a column of row names with no heading.

use itertools::Itertools;

use super::Row;
use super::cells::{BLANKS, as_digits, count_numbers, is_number, lines};
use crate::remarks::Remarks;

/// These are the names that pandas gives to columns that have none.
pub fn counts_from_zero(names: &[String]) -> bool {
    names.iter().enumerate().all(|(j, name)| *name == j.to_string())
}

/// R's `write.table`, and a printed frame of pandas, have one heading fewer than cells. A title may have as many
/// words, so the first column must also look like the names of rows.
pub fn add_a_missing_index_heading(
    rows: &mut [Row],
    text: &str,
    separator: u8,
    remarks: &mut Remarks,
) {
    let Some(width) = rows.last().map(|(_, cells)| cells.len()) else { return };
    let Some(place) = rows.iter().rposition(|(_, cells)| cells.len() != width) else { return };
    let ((line, header), body) = (&rows[place], &rows[place + 1..]);
    let (heading, written) =
        (lines(text).nth(place).unwrap_or_default().1, lines(text).skip(place + 1));
    let mut written = written.map(|(_, line)| line);
    // Pandas aligns what it prints to the right.
    let is_printed =
        heading.starts_with("  ") && written.clone().all(|line| line.len() == heading.len());
    let has_names = count_numbers(header) == 0 || is_printed && counts_from_zero(header);
    if header.len() + 1 != width || !has_names {
        return;
    }
    let labels = body.iter().map(|(_, cells)| &cells[0]);
    let counts_from = |first: usize| labels.clone().zip(first..).all(|(a, b)| *a == b.to_string());
    let are_quoted = written.all(|line| line.starts_with('"') && !line.trim_end().ends_with('"'));
    let may_be_a_title = separator == BLANKS || header.len() == 1;
    let are_numbered = is_printed || !may_be_a_title && (counts_from(0) || counts_from(1));
    if labels.clone().all_unique()
        && (are_quoted || are_numbered || !labels.clone().any(|label| is_number(label)))
    {
        remarks.note(format_args!(
            "line {line} has no heading for the first column, so that names the rows"
        ));
        rows[place].1.insert(0, String::new());
    }
}

/// A first line `0,1,2` may be a point, or the header of pandas. Pandas puts no blanks between cells unless it is told
/// to, so there the line is suspect only if it is unlike the rest.
pub fn warn_of_numbers_as_names(rows: &[Row], text: &str, separator: u8, remarks: &mut Remarks) {
    let [(line, first), rest @ ..] = rows else { return };
    if first.len() < 2 || rest.is_empty() || !counts_from_zero(first) {
        return;
    }
    let is_bare = |line: &str| !line.trim().contains([' ', '(', '[']);
    let is_as_from_pandas = separator != BLANKS
        && lines(text).any(|(number, written)| number == *line && is_bare(written));
    let mut last_column = rest.iter().filter_map(|(_, cells)| cells.last());
    let only_decimals = last_column.clone().all(|cell| cell.contains('.'));
    let only_binary =
        first.len() > 2 && last_column.all(|cell| matches!(as_digits(cell), "0" | "1"));
    if is_as_from_pandas || only_decimals || only_binary {
        remarks.warn(format_args!(
            "line {line} is read as a point, but looks like the header that pandas gives to columns \
             without names; a header of names settles that"
        ));
    }
}
