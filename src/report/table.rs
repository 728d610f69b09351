//! Columns of text.

use std::io::{self, Write};

/// Writes rows under each other. `alignment` has a `<` or `>` for each column, and its last one
/// serves for any further columns.
pub fn write_table(
    out: &mut dyn Write,
    indent: usize,
    alignment: &str,
    rows: &[Vec<String>],
) -> io::Result<()> {
    let mut widths = Vec::new();
    for row in rows {
        widths.resize(widths.len().max(row.len()), 0);
        widths
            .iter_mut()
            .zip(row)
            .for_each(|(width, cell)| *width = cell.chars().count().max(*width));
    }
    for row in rows {
        let mut line = " ".repeat(indent);
        for (column, (cell, width)) in row.iter().zip(&widths).enumerate() {
            let padding = " ".repeat(width - cell.chars().count());
            let flush_left = alignment.as_bytes()[column.min(alignment.len() - 1)] == b'<';
            line.extend(if flush_left { [cell, &padding, "  "] } else { [&padding, cell, "  "] });
        }
        writeln!(out, "{}", line.trim_end())?;
    }
    Ok(())
}
