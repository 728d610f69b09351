//! The MPS format, in fixed and free form.

mod bounds;
mod logic;
mod markers;
mod read;
mod rows;
mod scip;
mod write;

pub use read::parse;
pub use write::write;
