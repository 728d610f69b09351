//! Files as people bring them. Numbers stay exact, and an error names its line.

pub mod cuts;
pub mod json;
pub mod point;
pub mod text;
