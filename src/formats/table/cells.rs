//! The lines of a table, and how they split into cells.

use itertools::Itertools;

use crate::exact::Rational;
use crate::formats::spreadsheet::{MAX_TITLE_LINES, SEPARATORS, reader};
use crate::formats::text::numbered_lines;

/// Stands for any run of blanks.
pub const BLANKS: u8 = b' ';

/// The lines that hold more than separators or a comment.
pub fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    // A spreadsheet's errors start with `#` too.
    let is_an_error = |cell: &str| {
        ["DIV/0!", "N/A", "NAME?", "NULL!", "NUM!", "REF!", "VALUE!"]
            .iter()
            .any(|error| cell.starts_with(error))
    };
    let is_comment = move |line: &str| {
        line.trim_start().strip_prefix('#').is_some_and(|rest| !is_an_error(rest))
    };
    let is_blank =
        |line: &str| line.bytes().all(|b| b.is_ascii_whitespace() || SEPARATORS.contains(&b));
    let kept = numbered_lines(text).filter(move |(_, line)| !is_blank(line) && !is_comment(line));
    kept.map(|(number, line)| (number, line.split(" # ").next().unwrap_or(line)))
}

/// A point may stand in brackets, as Python prints it.
pub fn cells(line: &str, separator: u8) -> Vec<String> {
    let line = match line.trim().strip_prefix(['(', '[']) {
        Some(inner) if inner.ends_with([')', ']', ',']) => {
            inner.trim_start_matches('[').trim_end_matches([')', ']', ','])
        }
        _ => line,
    };
    if separator == BLANKS {
        let mut is_quoted = false;
        let words = line.split(|c: char| {
            is_quoted ^= c == '"';
            c.is_whitespace() && !is_quoted
        });
        words
            .filter(|word| !word.is_empty())
            .map(|word| word.trim_matches('"').to_owned())
            .collect()
    } else if line.contains('"') {
        let record = reader(line, separator).into_records().flatten().next().unwrap_or_default();
        record.iter().map(str::to_owned).collect()
    } else {
        line.split(char::from(separator)).map(|cell| cell.trim().to_owned()).collect()
    }
}

/// pandas writes a column of truth values in words.
pub fn as_digits(cell: &str) -> &str {
    match cell {
        "True" | "TRUE" | "true" => "1",
        "False" | "FALSE" | "false" => "0",
        _ => cell,
    }
}

pub fn is_number(cell: &str) -> bool {
    !cell.contains(char::is_whitespace)
        && !cell.ends_with(',')
        && as_digits(cell).replace(',', ".").parse::<Rational>().is_ok()
}

pub fn count_numbers(cells: &[String]) -> usize {
    cells.iter().filter(|cell| is_number(cell)).count()
}

/// The separator that finds the most numbers in the first lines. A comma loses a tie, since it may
/// be a decimal one, and tabs that only align the columns are blanks.
pub fn likely_separator(text: &str) -> u8 {
    let first_lines = lines(text).take(MAX_TITLE_LINES).map(|(_, line)| line).collect_vec();
    let numbers = |&separator: &u8| -> usize {
        if separator == b'\t' && first_lines.iter().any(|line| line.trim().contains("\t\t")) {
            return 0;
        }
        let rows = first_lines.iter().map(|line| cells(line, separator));
        rows.filter(|cells| cells.len() > 1).map(|cells| count_numbers(&cells)).sum()
    };
    let candidates =
        [b',', BLANKS, b'|', b'\t', b';'].into_iter().filter(|separator| numbers(separator) > 0);
    candidates.max_by_key(numbers).unwrap_or(b',')
}
