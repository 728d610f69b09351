//! Cut files: one `[name:] inequality [; expectation]` a line, and `#` comments.

use std::io::{self, Write};
use std::path::Path;

use super::text::{numbered_lines, read_with};
use crate::model::{Expectation, Row, SymbolicRow, Variables, read_row, read_symbolic_row};
use crate::wording::{printable, quoted};
use crate::{Error, Result};

/// The first line of a cut file that we write. A file without it is version 1 too.
const VERSION_MARK: &str = "# facetry cuts, version ";
const VERSION: &str = "1";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cut<R = Row> {
    pub name: Option<String>,
    pub row: R,
    pub expectation: Option<Expectation>,
}

impl<R> Cut<R> {
    pub fn new(name: Option<String>, row: R) -> Self {
        Self { name, row, expectation: None }
    }

    /// Its name, or else one from its place in a list.
    pub fn label(&self, index: usize) -> String {
        self.name.clone().unwrap_or_else(|| format!("row {}", index + 1))
    }
}

/// How to read the inequality that starts somewhere in a line.
pub trait RowSyntax {
    type Row;

    /// The row, and where it ends.
    fn read_row(&self, line: &str, start: usize) -> Result<(Self::Row, usize)>;
}

impl RowSyntax for Variables {
    type Row = Row;

    fn read_row(&self, line: &str, start: usize) -> Result<(Row, usize)> {
        read_row(line, start, self)
    }
}

/// Rows with the demands of this many periods in their coefficients.
pub struct Symbolic<'a> {
    pub variables: &'a Variables,
    pub symbols: usize,
}

impl RowSyntax for Symbolic<'_> {
    type Row = SymbolicRow;

    fn read_row(&self, line: &str, start: usize) -> Result<(SymbolicRow, usize)> {
        read_symbolic_row(line, start, self.variables, self.symbols)
    }
}

pub fn read<S: RowSyntax>(path: &Path, syntax: &S) -> Result<Vec<Cut<S::Row>>> {
    read_with(path, |text| parse(text, syntax))
}

pub fn parse<S: RowSyntax>(text: &str, syntax: &S) -> Result<Vec<Cut<S::Row>>> {
    let version = text.lines().next().and_then(|line| line.strip_prefix(VERSION_MARK));
    if let Some(version) = version.map(str::trim).filter(|version| *version != VERSION) {
        let cause = format!("cut files of version {} need a later facetry", quoted(version));
        return Err(Error::input(cause).at_line(1));
    }
    numbered_lines(text)
        .filter(|(_, line)| !line.trim().is_empty() && !line.trim_start().starts_with('#'))
        .map(|(number, line)| parse_line(line, syntax).map_err(|error| error.at_line(number)))
        .collect()
}

pub fn parse_line<S: RowSyntax>(line: &str, syntax: &S) -> Result<Cut<S::Row>> {
    let colon = end_of_name(line);
    let name = colon.map(|colon| line[..colon].trim().to_owned()).filter(|name| !name.is_empty());
    let (row, end) = syntax.read_row(line, colon.map_or(0, |colon| colon + 1))?;
    let expectation = line[end..].strip_prefix(';').and_then(|tail| tail.split('#').next());
    let expectation = expectation.map(str::trim).filter(|word| !word.is_empty());
    Ok(Cut { name, row, expectation: expectation.map(str::parse).transpose()? })
}

/// The first colon that is outside brackets and quotes, and before any comment.
fn end_of_name(line: &str) -> Option<usize> {
    let (mut depth, mut in_quotes, mut after_relation) = (0usize, false, false);
    for (at, c) in line.char_indices() {
        match c {
            '"' => in_quotes = !in_quotes,
            _ if in_quotes => {}
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ if depth > 0 => {}
            ':' => return Some(at),
            '=' | '≤' | '≥' => after_relation = true,
            '#' if after_relation => break,
            _ => {}
        }
    }
    None
}

pub fn write(out: &mut dyn Write, cuts: &[Cut], variables: &Variables) -> io::Result<()> {
    writeln!(out, "{VERSION_MARK}{VERSION}")?;
    for cut in cuts {
        if let Some(name) = &cut.name {
            write!(out, "{}: ", writable_name(name))?;
        }
        write!(out, "{}", cut.row.text(variables))?;
        match cut.expectation {
            Some(expectation) => writeln!(out, " ; {expectation}")?,
            None => writeln!(out)?,
        }
    }
    Ok(())
}

/// A name that cannot change how its line is read.
fn writable_name(name: &str) -> String {
    let name = printable(name.trim());
    if !name.starts_with('#') && end_of_name(&format!("{name}:")) == Some(name.len()) {
        name
    } else {
        name.replace(|c: char| !c.is_alphanumeric(), "_")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Variable;

    fn variables() -> Variables {
        ["x", "y#1", "z[a:b]"].into_iter().map(Variable::nonnegative).collect()
    }

    #[test]
    fn names_expectations_and_comments_are_told_apart() {
        let text =
            "# title: none\n\nl=2, S={1}: x <= y#1 ; Facet # why: see above\nz[a:b] >= 0 # a: b\n";
        let cuts = parse(text, &variables()).unwrap();
        let read: Vec<_> = cuts
            .iter()
            .map(|cut| (cut.name.as_deref(), cut.row.text(&variables()), cut.expectation))
            .collect();
        assert_eq!(
            read,
            [
                (Some("l=2, S={1}"), "x <= y#1".into(), Some(Expectation::Facet)),
                (None, "z[a:b] >= 0".into(), None),
            ]
        );
    }

    #[test]
    fn errors_name_their_line() {
        for (text, cause) in [
            ("x >= 0\nx <= 1 ; facte", "line 2: unknown expectation `facte`"),
            ("\n\nw >= 0", "line 3: no variable w"),
            ("# facetry cuts, version 2\n", "line 1: cut files of version `2`"),
        ] {
            let message = parse(text, &variables()).unwrap_err().to_string();
            assert!(message.starts_with(cause), "{message}");
        }
    }

    #[test]
    fn no_name_hides_or_changes_its_row() {
        let row = parse_line("x <= 1", &variables()).unwrap().row;
        let cuts = ["#a", "a: b", "(a", "a\nx >= 9", "\"a"]
            .map(|name| Cut::new(Some(name.into()), row.clone()));
        let mut file = Vec::new();
        write(&mut file, &cuts, &variables()).unwrap();
        let read = parse(str::from_utf8(&file).unwrap(), &variables()).unwrap();
        assert_eq!(read.into_iter().map(|cut| cut.row).collect::<Vec<_>>(), vec![row; 5]);
    }
}
