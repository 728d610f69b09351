//! Statements about LSS for all positive demands at once: their proofs, and the audit of those.

mod audit;
pub mod check;
#[cfg(test)]
mod false_proofs;
mod format;
mod prove;
mod rejection;
mod symbolic_span;
#[cfg(test)]
mod tests;

pub use audit::audit_part;
pub use format::SymbolicPart;
pub use prove::{AllDemands, Proved};
