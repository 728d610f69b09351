//! Certificates, and their auditor. `docs/certificates.md` gives the format and the arguments.
//!
//! The auditor does no search. It uses exact numbers and the model, and none of the engines.

mod audit;
mod by_rows;
mod complete;
mod elimination;
mod format;
mod incomplete;
mod rejection;
mod saving;
#[cfg(test)]
pub mod tests;
mod validity;

pub use audit::{Audit, audit, fingerprint, in_words, no_family_is_known};
pub use by_rows::forms_of_rows;
pub use complete::targets;
pub use elimination::Elimination;
pub use format::*;
pub use rejection::{Checked, Part, Rejection, each, require};
pub use validity::{check_tree, sides};
