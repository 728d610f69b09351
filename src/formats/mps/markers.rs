//! The markers among the columns of an MPS file: of integer columns, and of special ordered sets.

use super::read::Reader;
use crate::formats::draft::OrderedSet;
use crate::wording::quoted;
use crate::{Error, Result};

impl Reader {
    /// A line `[type] name 'MARKER' kind`.
    pub fn marker(&mut self, start: &[&str], kind: &str) -> Result<()> {
        match (kind.trim_matches('\'').to_uppercase().as_str(), start) {
            ("INTORG", [_]) => self.in_integer_block = true,
            ("INTEND", [_]) => self.in_integer_block = false,
            ("SOSORG", _) => {
                self.require_no_open_set()?;
                let typed = OrderedSet::width_of(start[0]).zip(start.get(1));
                let (width, name) = typed.ok_or_else(|| {
                    Error::input("the marker 'SOSORG' needs S1 or S2 before its name; without that, solvers drop the set")
                })?;
                self.sets.push(OrderedSet {
                    name: Some((*name).into()),
                    width,
                    members: Vec::new(),
                });
                self.in_marked_set = true;
            }
            ("SOSEND", _) if self.in_marked_set => self.in_marked_set = false,
            ("SOSEND", _) => return Err(Error::input("the marker 'SOSEND' follows no 'SOSORG'")),
            _ => return Err(Error::input(format!("the marker {} is not supported", quoted(kind)))),
        }
        Ok(())
    }

    pub fn require_no_open_set(&self) -> Result<()> {
        if self.in_marked_set {
            return Err(Error::input("the last marker 'SOSORG' has no 'SOSEND'"));
        }
        Ok(())
    }

    /// Between its markers, a set has its members in the order of their columns.
    pub fn join_marked_set(&mut self, column: usize) {
        if let Some(set) = self.sets.last_mut().filter(|_| self.in_marked_set)
            && set.members.last().is_none_or(|member| member.0 != column)
        {
            set.members.push((column, set.members.len().into()));
        }
    }
}
