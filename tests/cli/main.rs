//! The `facetry` program, run as a user runs it.

mod check;
mod descriptions;
mod dialects;
#[cfg(all(unix, feature = "highs"))]
mod docs;
mod exports;
mod files;
mod hull;
mod limits;
mod logic;
mod orbits;
mod output;
mod own_models;
mod partial;
mod peers;
mod program;
mod proofs;
mod reports;
mod separate;
mod shards;
mod solve;
mod suites;
mod tables;
mod unbounded;
mod verify;
mod warnings;
mod writing;
