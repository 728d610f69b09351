//! Answers as text and as JSON. Nothing here computes a verdict.

pub mod check;
pub mod claims;
pub mod hull;
pub mod json;
pub mod points;
pub mod solution;
mod table;

use std::io::{self, Write};

pub use points::Layout;

/// An answer that can be printed in every format.
pub trait Report {
    fn text(&self, out: &mut dyn Write) -> io::Result<()>;

    fn json(&self) -> json::Object<'_>;
}
