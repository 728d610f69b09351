//! The questions about a set.

mod polyhedron;

pub use polyhedron::{Mismatch, Polyhedron};
