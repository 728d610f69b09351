//! Tables of text, in columns and as CSV.

use std::io::{self, Write};

use super::markup::spreadsheet_cell;

pub struct Table {
    /// Empty for a table with no heading.
    pub header: Vec<String>,
    /// A `<` or `>` for each column. The last serves for any further columns.
    alignment: &'static str,
    pub rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new(
        header: impl IntoIterator<Item: Into<String>>,
        alignment: &'static str,
        rows: impl IntoIterator<Item = Vec<String>>,
    ) -> Self {
        Self {
            header: header.into_iter().map(Into::into).collect(),
            alignment,
            rows: rows.into_iter().collect(),
        }
    }

    pub fn plain(alignment: &'static str, rows: impl IntoIterator<Item = Vec<String>>) -> Self {
        Self::new(Vec::<String>::new(), alignment, rows)
    }

    pub fn is_flush_left(&self, column: usize) -> bool {
        self.alignment.as_bytes()[column.min(self.alignment.len() - 1)] == b'<'
    }

    fn lines(&self) -> impl Iterator<Item = &Vec<String>> {
        Some(&self.header).filter(|header| !header.is_empty()).into_iter().chain(&self.rows)
    }

    pub fn write_text(&self, out: &mut dyn Write, indent: usize) -> io::Result<()> {
        let mut widths = Vec::new();
        for row in self.lines() {
            widths.resize(widths.len().max(row.len()), 0);
            widths
                .iter_mut()
                .zip(row)
                .for_each(|(width, cell)| *width = cell.chars().count().max(*width));
        }
        for row in self.lines() {
            let mut line = " ".repeat(indent);
            for (column, (cell, width)) in row.iter().zip(&widths).enumerate() {
                let padding = " ".repeat(width - cell.chars().count());
                line.extend(if self.is_flush_left(column) {
                    [cell, &padding, "  "]
                } else {
                    [&padding, cell, "  "]
                });
            }
            writeln!(out, "{}", line.trim_end())?;
        }
        Ok(())
    }

    pub fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut writer = csv::Writer::from_writer(Vec::new());
        self.lines().try_for_each(|row| {
            writer.write_record(row.iter().map(|cell| spreadsheet_cell(cell)))
        })?;
        out.write_all(&writer.into_inner().map_err(csv::IntoInnerError::into_error)?)
    }
}
