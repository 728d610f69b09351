//! Sets, the methods that decide things about them, and the search for proofs.

mod comparison;
mod completeness;
mod emptiness;
mod explanation;
pub mod export;
mod family;
mod formulations;
mod inclusion;
mod inquiry;
mod known_set;
mod linearisation;
pub mod objectives;
mod plane;
pub mod proofs;
mod separation;
mod standing;
mod structure;
pub mod subject;
#[cfg(test)]
mod tests;
mod tilting;
mod verdict;

pub use comparison::{Comparison, compare};
pub use completeness::{Completeness, Description, Gap, GapObjective, InvalidCut, Start};
pub use explanation::{Explanation, explain};
pub use family::Family;
pub use formulations::{Bound, Formulations, Relation, common_variables, compare_formulations};
pub use inclusion::Argument;
#[cfg(test)]
pub use inquiry::brute_force;
pub use inquiry::{Answers, Inquiry};
pub use known_set::KnownSet;
pub use plane::Plane;
pub use separation::{HullSeparator, Separation};
pub use standing::{Depth, Standing};
pub use structure::{Structure, Task, Vertices};
pub use verdict::{Verdict, judge, meets};
