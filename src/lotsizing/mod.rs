//! Two-level lot sizing with supplier selection (LSS).
//!
//! The source is Arslan, Richard and Guan, *On the Polyhedral Structure of Two-Level Lot-Sizing
//! Problems with Supplier Selection*, preprint of 10 December 2015. Numbers in brackets are its
//! equations.
//!
//! Plant `p` produces `x(p,t)` in period `t` if it is set up, `y(p,t) = 1`, and ships `v(p,t)`
//! to one customer with demand `d(t)`. Plants and customer may hold stock.

mod families;
mod lsv;
mod natural;
mod network;
#[cfg(test)]
pub mod tests;
mod tree_flows;
mod upper_bounds;

pub use families::labelled_hull;
pub use lsv::{Partition, Partitions, PlantPartition, Term};
pub use natural::{BasicRow, check_integer_points_limit};
pub use network::{Network, Period, Plant, periods_in};
pub use upper_bounds::UpperBound;
