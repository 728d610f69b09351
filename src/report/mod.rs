//! Answers as text, JSON, HTML, LaTeX and CSV. Nothing here computes a verdict.

pub mod answers;
pub mod audit;
pub mod check;
mod check_page;
pub mod completeness;
pub mod findings;
mod findings_page;
pub mod formulations;
pub mod html;
pub mod hull;
mod hull_page;
pub mod json;
pub mod latex;
pub mod markup;
mod notes;
pub mod orbits;
pub mod points;
pub mod separation;
pub mod separator;
pub mod solution;
pub mod table;

use std::io::{self, Write};

pub use latex::write_warnings as write_latex_warnings;
pub use points::Layout;

use crate::wording::grouped;

/// An answer that can be printed for people and for programs.
pub trait Report {
    fn text(&self, out: &mut dyn Write, length: Length) -> io::Result<()>;

    /// The line to be repeated at the end of a text that is taller than a screen.
    fn verdict(&self) -> Option<String> {
        None
    }

    fn json(&self) -> json::Object<'_>;
}

/// How much of a long list is shown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Length {
    Full,
    Brief,
}

impl Length {
    const BRIEF_ITEMS: usize = 6;

    /// The items to be shown. Leaving out one would save nothing.
    pub fn of<T>(self, items: &[T]) -> &[T] {
        match self {
            Self::Brief if items.len() > Self::BRIEF_ITEMS + 1 => &items[..Self::BRIEF_ITEMS],
            _ => items,
        }
    }

    /// Counts the items that [`Self::of`] leaves out.
    pub fn write_rest<T>(self, out: &mut dyn Write, items: &[T]) -> io::Result<()> {
        match items.len() - self.of(items).len() {
            0 => Ok(()),
            rest => writeln!(out, "  and {} more; --full lists all", grouped(rest)),
        }
    }

    /// Writes the items to be shown, and counts the others.
    pub fn write<T>(
        self,
        out: &mut dyn Write,
        items: &[T],
        mut write: impl FnMut(&mut dyn Write, &T) -> io::Result<()>,
    ) -> io::Result<()> {
        for item in self.of(items) {
            write(out, item)?;
        }
        self.write_rest(out, items)
    }
}

/// An answer that can also go into a page, a paper or a spreadsheet.
pub trait Document: Report {
    fn page(&self) -> html::Page;
    fn latex(&self, out: &mut dyn Write) -> io::Result<()>;
    fn table(&self) -> table::Table;
}
