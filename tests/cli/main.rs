//! The `facetry` program, run as a user runs it.

mod check;
mod hull;
mod limits;
mod program;
mod separate;
mod solve;
mod verify;
