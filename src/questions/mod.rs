//! The questions about a set, a file each. The command line, Rust, Python and theorems all ask them here.
//!
//! A question is a method of [`Set`], and gives an [`Answer`]. What it finds says how it ends, and how it is proved.

mod answer;
mod check;
mod compare;
mod complete;
mod dimension;
mod hull;
mod optimum;
mod orbits;
mod points;
mod polyhedron;
mod separate;
mod set;

pub use answer::{Answer, Found, Outcome};
pub use check::{NO_POINT_IS_KNOWN, Verdicts};
pub use compare::Differences;
pub use complete::{Completion, CutNames, Cuts};
pub use dimension::HullDimension;
pub use hull::AllFacets;
pub use optimum::Optimum;
pub use orbits::FacetOrbits;
pub use points::{PointKind, Points};
pub use polyhedron::{Mismatch, Polyhedron};
pub use separate::Location;
pub use set::Set;
