//! The MPS format, in fixed and free form.

mod read;
mod write;

pub use read::parse;
pub use write::write;
