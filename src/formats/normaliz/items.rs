//! The words of a Normaliz file, in which lines mean nothing, and its ways to write a matrix.

use itertools::Itertools;

use crate::exact::Rational;
use crate::remarks::Remarks;
use crate::wording::{counted, grouped, quoted};
use crate::{Error, Result};

/// A short sparse matrix can claim any size.
const MAX_ENTRIES: usize = 30_000_000;
const PUNCTUATION: [char; 4] = ['[', ']', ',', ';'];

pub type Matrix = Vec<Vec<Rational>>;

pub struct Items<'a> {
    rest: &'a str,
    /// The line of the word that was last looked at.
    pub line: usize,
}

impl<'a> Items<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text, line: 1 }
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.line += taken.matches('\n').count();
        self.rest = rest;
        taken
    }

    /// The next word or punctuation mark; empty at the end.
    pub fn peek(&mut self) -> &'a str {
        loop {
            self.take(self.rest.len() - self.rest.trim_start().len());
            match self.rest.strip_prefix("/*").and_then(|comment| comment.find("*/")) {
                Some(length) => self.take(length + 4),
                None => break,
            };
        }
        let ends_a_word = |(at, c): &(usize, char)| {
            c.is_whitespace()
                || PUNCTUATION.contains(c)
                || *at > 0 && self.rest[*at..].starts_with("/*")
        };
        let length =
            self.rest.char_indices().find(ends_a_word).map_or(self.rest.len(), |(at, _)| at.max(1));
        &self.rest[..length]
    }

    pub fn word(&mut self) -> &'a str {
        let length = self.peek().len();
        self.take(length)
    }

    pub fn takes(&mut self, word: &str) -> bool {
        self.peek().eq_ignore_ascii_case(word) && !self.word().is_empty()
    }

    /// The text up to the next semicolon.
    pub fn statement(&mut self) -> Result<&'a str> {
        self.peek();
        let length =
            self.rest.find(';').ok_or_else(|| self.unexpected("a constraint that ends with ;"))?;
        Ok(&self.take(length + 1)[..length])
    }

    pub fn unexpected(&mut self, expected: &str) -> Error {
        let cause = match self.peek() {
            "" => format!("expected {expected}, but the file ends; is it cut short?"),
            word => format!("expected {expected}, not {}", quoted(word)),
        };
        Error::input(cause).at_line(self.line)
    }

    pub fn count(&mut self) -> Result<usize> {
        let count = self.peek().parse().map_err(|_| self.unexpected("a count"))?;
        self.word();
        Ok(count)
    }

    pub fn number(&mut self, remarks: &mut Remarks) -> Result<Rational> {
        if self.peek().is_empty() {
            return Err(self.unexpected("a number"));
        }
        let word = self.word();
        remarks.at_line(self.line, |remarks| remarks.number(word))
    }

    pub fn vector(&mut self, length: usize, remarks: &mut Remarks) -> Result<Vec<Rational>> {
        (0..length).map(|_| self.number(remarks)).collect()
    }

    /// Passes over one vector, in any of its ways to be written. `length` is as `width` for a matrix.
    pub fn skip_a_form(&mut self, length: Option<usize>, remarks: &mut Remarks) -> Result<()> {
        match length {
            _ if self.takes("[") => self.row_in_brackets(remarks).map(drop),
            _ if self.takes("unit_vector") => self.count().map(drop),
            Some(length) if self.takes("sparse") => self.sparse_vector(length, remarks).map(drop),
            Some(length) => self.vector(length, remarks).map(drop),
            None => Err(self.unexpected("a vector in brackets, after amb_space auto")),
        }
    }

    /// `width` is `None` if the first matrix is to give the dimension.
    pub fn matrix(&mut self, width: Option<usize>, remarks: &mut Remarks) -> Result<Matrix> {
        let (line, is_transposed) = (self.line, self.takes("transpose"));
        let rows = match width {
            _ if self.takes("[") => self.in_brackets(remarks)?,
            Some(width) if self.takes("unit_matrix") => {
                check_size(width, width).map_err(|error| error.at_line(line))?;
                (0..width)
                    .map(|i| (0..width).map(|j| usize::from(i == j).into()).collect())
                    .collect()
            }
            Some(width) => {
                let count = self.count()?;
                check_size(count, width).map_err(|error| error.at_line(line))?;
                let (rows, length) = if is_transposed { (width, count) } else { (count, width) };
                let is_sparse = self.takes("sparse");
                let row = |_| {
                    if is_sparse {
                        self.sparse_vector(length, remarks)
                    } else {
                        self.vector(length, remarks)
                    }
                };
                (0..rows).map(row).try_collect()?
            }
            None => return Err(self.unexpected("a matrix in brackets, after amb_space auto")),
        };
        let length = rows.first().map_or(0, Vec::len);
        if rows.iter().any(|row| row.len() != length) {
            return Err(Error::input("the rows of this matrix differ in length").at_line(line));
        }
        let column = |j: usize| rows.iter().map(|row| row[j].clone()).collect();
        let rows: Matrix = if is_transposed { (0..length).map(column).collect() } else { rows };
        match (rows.first(), width) {
            (Some(row), Some(width)) if row.len() != width => Err(Error::input(format!(
                "each row of this matrix needs {}",
                counted(width, "number")
            ))
            .at_line(line)),
            _ => Ok(rows),
        }
    }

    /// Whether the list ends here. Commas and semicolons count as blanks.
    fn closes(&mut self) -> bool {
        while self.takes(",") || self.takes(";") {}
        self.takes("]")
    }

    fn in_brackets(&mut self, remarks: &mut Remarks) -> Result<Matrix> {
        let mut rows = Matrix::new();
        while !self.closes() {
            if !self.takes("[") {
                return Err(self.unexpected("[ or ]"));
            }
            rows.push(self.row_in_brackets(remarks)?);
        }
        Ok(rows)
    }

    fn row_in_brackets(&mut self, remarks: &mut Remarks) -> Result<Vec<Rational>> {
        let mut row = Vec::new();
        while !self.closes() {
            row.push(self.number(remarks)?);
        }
        Ok(row)
    }

    /// `1:5 3..4:-1;`
    fn sparse_vector(&mut self, length: usize, remarks: &mut Remarks) -> Result<Vec<Rational>> {
        let mut row = vec![Rational::ZERO; length];
        while !self.takes(";") {
            let entry = self.peek().split_once(':').and_then(|(columns, value)| {
                let (first, last) = columns.split_once("..").unwrap_or((columns, columns));
                let columns = first.parse::<usize>().ok()?.checked_sub(1)?..last.parse().ok()?;
                Some((row.get_mut(columns)?, value))
            });
            let (entries, value) = entry.ok_or_else(|| {
                self.unexpected(&format!("column:value with a column from 1 to {length}, or ;"))
            })?;
            entries.fill(remarks.at_line(self.line, |remarks| remarks.number(value))?);
            self.word();
        }
        Ok(row)
    }
}

fn check_size(rows: usize, columns: usize) -> Result<()> {
    if rows.saturating_mul(columns + 3) > MAX_ENTRIES {
        return Err(Error::limit(format!(
            "the matrix is past the limit of {} entries",
            grouped(MAX_ENTRIES)
        )));
    }
    Ok(())
}
