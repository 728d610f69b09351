//! Files as people bring them. Numbers stay exact, and an error names its line.

pub mod cuts;
pub mod text;
