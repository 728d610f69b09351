//! Exact checks of valid inequalities, facets and convex hulls.
//!
//! Floating point may propose; only exact arithmetic decides. Every verdict comes with its
//! evidence, and what cannot be decided is an [`Error::Limit`].
//!
//! Build or read a [`Model`], and ask its [`Polyhedron`]:
//!
//! ```
//! use facetry::{Model, Polyhedron};
//!
//! let mut model = Model::default();
//! model.add_binary("y")?;
//! model.add_continuous("x", Some(0.into()), Some(7.into()))?;
//! model.add_row("big M", "x <= 1000 y")?;
//!
//! let polyhedron = Polyhedron::of(&model)?;
//! assert_eq!(polyhedron.judge(&model.parse_row("x <= 7 y")?)?.name(), "facet");
//!
//! let wrong = polyhedron.judge(&model.parse_row("x <= 6 y")?)?;
//! assert_eq!(wrong.counterexample().unwrap().values(), [1.into(), 7.into()]);
//! # Ok::<(), facetry::Error>(())
//! ```

mod budget;
mod certificate;
#[doc(hidden)]
pub mod cli;
mod error;
mod exact;
mod floating;
mod formats;
mod hull;
mod lss;
mod model;
mod optimise;
mod polyhedra;
#[cfg(feature = "python")]
mod python;
mod questions;
mod random;
mod remarks;
mod report;
mod shard;
mod theorem;
mod wording;

pub use budget::Budget;
pub use error::{Error, Result};
pub use exact::Rational;
pub use hull::{Facet, Hull, Labelling, Orbit, Orbits};
#[doc(hidden)]
pub use lss::benchmarks;
pub use model::{Expectation, Model, Point, Row, Sense};
pub use polyhedra::{
    Comparison, Completeness, Family, Formulations, Gap, InvalidCut, Relation, Separation,
    Structure, Task, Verdict, Vertices,
};
pub use questions::{Mismatch, Polyhedron};
pub use random::Draws;
pub use theorem::{
    Case, Counterexample, Data, Failure, Fault, Finding, Parameters, SeparatorOutcome,
    SeparatorTest, Status, Study, Theorem,
};
