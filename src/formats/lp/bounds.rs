//! The section `Bounds` of an LP file.

use super::parser::{Parser, is_infinity};
use super::tokens::Token;
use crate::formats::extended::Extended;
use crate::formats::strays::Property;
use crate::model::Sense;
use crate::wording::printable;
use crate::{Error, Result};

impl Parser<'_> {
    /// `[value relation] variable [relation value]`, or `variable free`.
    pub fn bound(&mut self) -> Result<()> {
        let mut sides = Vec::new();
        if self.current.token != Token::Name || is_infinity(self.current) {
            let value = self.bound_value()?;
            sides.push((self.relation()?.reversed(), value));
        }
        let variable = self.declared_variable(Property::Bounded)?;
        if matches!(self.current.token, Token::Relation(_)) {
            sides.push((self.relation()?, self.bound_value()?));
        } else if sides.is_empty() {
            return self.free(variable);
        }
        for (sense, value) in sides {
            for &upper in sense.ends() {
                self.set_bound(variable, upper, value.clone())?;
            }
        }
        Ok(())
    }

    /// Xpress gives the least nonzero value of a semi-continuous variable after its name: `x > 2`.
    pub fn threshold(&mut self, variable: usize) -> Result<()> {
        if !self.takes(Token::Relation(Sense::AtLeast)) {
            return Ok(());
        }
        if self.draft.has_stated(variable, false) {
            let cause = "a lower bound beside a threshold is not supported; give one of them";
            return self.here(Err(Error::input(cause)));
        }
        let value = self.bound_value()?;
        self.set_bound(variable, false, value)
    }

    fn bound_value(&mut self) -> Result<Extended> {
        let is_negative = self.signs();
        if self.current.token != Token::Number && !is_infinity(self.current) {
            return Err(self.unexpected("a number"));
        }
        let number = self.advance();
        let value = self.limit_of(number)?;
        Ok(if is_negative { value.negated() } else { value })
    }

    /// CBC writes `(-inf, 2]` as `k <= 2` and then `k Free`.
    fn free(&mut self, variable: usize) -> Result<()> {
        if !self.current.text.eq_ignore_ascii_case("free") {
            return Err(self.unexpected("<=, >=, = or free"));
        }
        let line = self.advance().line;
        let declared = &self.draft.model.variables[variable];
        if let Some(upper) = &declared.bounds.upper {
            self.remarks.warn(format_args!(
                "line {line}: {} is free below and keeps its upper bound {upper}, as CBC means it; \
                 other readers drop that bound",
                printable(&declared.name)
            ));
        }
        self.set_bound(variable, false, Extended::Infinite { positive: false })
    }

    fn set_bound(&mut self, variable: usize, upper: bool, value: Extended) -> Result<()> {
        let draft = &mut self.draft;
        self.remarks
            .at_line(self.previous_line, |remarks| draft.set_bound(variable, upper, value, remarks))
    }
}
