//! Exact checks of valid inequalities, facets and convex hulls.
//!
//! Floating point may propose; only exact arithmetic decides. Every verdict comes with its
//! evidence, and what cannot be decided is an [`Error::Limit`].

mod budget;
mod claims;
#[doc(hidden)]
pub mod cli;
mod error;
mod exact;
mod formats;
mod input;
mod lotsizing;
mod model;
mod polyhedra;
mod random;
mod report;
mod solver;
mod subject;
mod wording;

pub use budget::Budget;
pub use error::{Error, Result};
pub use exact::Rational;
pub use model::Point;
