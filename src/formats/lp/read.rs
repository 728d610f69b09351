//! The sections of an LP file.

use super::dialects;
use super::parser::{Parser, Side, Sum};
use super::tokens::{Lexeme, Section, Token};
use crate::exact::{Interval, Rational};
use crate::formats::draft::Statement;
use crate::formats::extended::Extended;
use crate::formats::strays::Property;
use crate::model::{Model, Objective, Sense, Switch, collected, collected_products};
use crate::remarks::Remarks;
use crate::{Error, Result};

pub fn parse(text: &str, remarks: &mut Remarks) -> Result<Model> {
    if dialects::is_from_lp_solve(text) {
        return Err(dialects::refusal_of_lp_solve());
    }
    let mut parser = Parser::new(text, remarks);
    parser.sections()?;
    parser.refuse_ambiguous_exponents()?;
    let Parser { mut draft, remarks, current, binaries, .. } = parser;
    if current.token != Token::EndOfFile {
        remarks.warn(format_args!("line {}: the text after End is not read", current.line));
    }
    for variable in binaries {
        draft.make_binary(variable);
    }
    dialects::heed_comments(text, &mut draft, remarks)?;
    draft.finish(text, remarks)
}

/// What stands before the arrow of an indicator row.
fn switch_of(statement: &Statement) -> Result<Switch> {
    match (&statement.terms[..], statement.range.single_value()) {
        ([(variable, Rational::ONE)], Some(value @ &(Rational::ZERO | Rational::ONE)))
            if statement.products.is_empty() =>
        {
            Ok(Switch { variable: *variable, value: value.is_positive() })
        }
        _ => Err(Error::input("an indicator row starts as in b = 1 -> or b = 0 ->")),
    }
}

impl Parser<'_> {
    fn sections(&mut self) -> Result<()> {
        let mut is_first = true;
        loop {
            let Token::Section(section) = self.current.token else {
                let expected = if is_first { "Minimize or Maximize" } else { "a section or End" };
                return Err(self.unexpected(expected));
            };
            let line = self.advance().line;
            match section {
                Section::End => return Ok(()),
                Section::Objective { maximise } if is_first => self.objective(maximise)?,
                Section::Objective { .. } => {
                    return Err(
                        Error::input("an objective must come first, and only once").at_line(line)
                    );
                }
                Section::LazyConstraints
                    if self.current.line == line && self.peek(1).line > line =>
                {
                    self.takes(Token::Number);
                }
                Section::UserCuts if self.in_section() => {
                    self.remarks.note(format_args!(
                        "line {line}: the user cuts count as rows of the model"
                    ));
                }
                _ => {}
            }
            while self.in_section() {
                self.entry(section)?;
            }
            is_first = false;
        }
    }

    /// Gurobi's heading `Scenario NAME`. The bounds below it would pass for the model's own.
    fn at_a_scenario(&self) -> bool {
        let Lexeme { text, line, .. } = self.current;
        text.eq_ignore_ascii_case("scenario")
            && line > self.previous_line
            && self.draft.model.variables.named_exactly(text).is_none()
            && self.peek(1).line == line
            && matches!(self.peek(1).token, Token::Name | Token::Number)
    }

    fn entry(&mut self, section: Section) -> Result<()> {
        if self.at_a_scenario() {
            return Err(Error::input("scenarios are not supported").at_line(self.current.line));
        }
        match section {
            Section::Constraints | Section::LazyConstraints | Section::UserCuts => {
                self.constraint()?
            }
            Section::Bounds => self.bound()?,
            Section::General => {
                let variable = self.declared_variable(Property::Integer)?;
                self.draft.model.variables.set_integer(variable, true);
            }
            Section::Binary => {
                let variable = self.declared_variable(Property::Integer)?;
                self.binaries.push(variable);
            }
            Section::Semicontinuous { integer } => {
                let variable = self.declared_variable(Property::Semicontinuous)?;
                self.draft.semicontinuous.insert(variable);
                if integer {
                    self.draft.model.variables.set_integer(variable, true);
                }
                self.threshold(variable)?;
            }
            Section::Sos => self.ordered_set()?,
            Section::NonlinearObjective => {
                self.draft.model.objective.mark_as_nonlinear();
                self.advance();
            }
            Section::Refused(what) => {
                // Gurobi writes a general constraint with a formula as `name: y = NL : ...`.
                let has_a_formula = (1..=4).any(|steps| self.peek(steps).text == "NL");
                let kind = if has_a_formula { "nonlinear " } else { "" };
                return self.here(Err(Error::input(format!("{kind}{what} are not supported"))));
            }
            Section::Objective { .. } | Section::End => {
                return Err(self.unexpected("+, - or Subject To"));
            }
        }
        Ok(())
    }

    fn objective(&mut self, maximise: bool) -> Result<()> {
        self.label();
        let sum = if self.in_section() { self.sum(Side::Objective)? } else { Sum::default() };
        if sum.infinite.is_some() {
            return self.here(Err(Error::input("the objective has an infinite term")));
        }
        self.draft.model.objective = Objective {
            terms: collected(sum.terms),
            constant: sum.constant,
            maximise,
            obstacle: None,
        };
        if !collected_products(sum.products).is_empty() {
            self.draft.model.objective.mark_as_quadratic();
        }
        Ok(())
    }

    fn constraint(&mut self) -> Result<()> {
        let name = self.label();
        let left = self.left_side()?;
        if let Some(width) = self.type_of_a_set() {
            return self.ordered_set_as_a_row(name, left, width);
        }
        let mut statement = self.row(left)?;
        if self.takes(Token::Implies) {
            let only_if = Some(self.here(switch_of(&statement))?);
            let left = self.left_side()?;
            statement = Statement { only_if, ..self.row(left)? };
        }
        if self.in_section() && self.current.line == self.previous_line && !self.at_label() {
            return Err(self.unexpected("the end of the row"));
        }
        let added = self.draft.add_row(name, statement);
        self.here(added)
    }

    fn left_side(&mut self) -> Result<Sum> {
        let is_empty = matches!(self.current.token, Token::Relation(_));
        if is_empty { Ok(Sum::default()) } else { self.sum(Side::Left) }
    }

    /// The rest of `left relation right`, or of a range `constant relation middle relation constant`.
    fn row(&mut self, mut body: Sum) -> Result<Statement> {
        let sense = self.relation()?;
        let right = self.sum(Side::Right)?;
        let is_range = matches!(self.current.token, Token::Relation(_))
            && !body.has_variables()
            && sense != Sense::Equal;
        let mut sides = Vec::new();
        if is_range || body.infinite.is_some() {
            sides.push((sense.reversed(), std::mem::replace(&mut body, right)));
        } else {
            sides.push((sense, right));
        }
        if is_range {
            let (second, right) = (self.relation()?, self.sum(Side::Right)?);
            if second != sense || right.has_variables() {
                return self.here(Err(Error::input("write a range as in 1 <= x + y <= 2")));
            }
            sides.push((second, right));
        }
        if body.infinite.is_some() {
            return self.here(Err(Error::input("infinity can stand only at an end of a row")));
        }
        let mut range = Interval::default();
        for (sense, side) in sides {
            body.add_variables_of(&side, &-Rational::ONE);
            let value = match side.infinite {
                Some(positive) => Extended::Infinite { positive },
                None => Extended::Finite(side.constant - &body.constant),
            };
            for &upper in sense.ends() {
                *if upper { &mut range.upper } else { &mut range.lower } =
                    self.here(value.clone().end(upper))?;
            }
        }
        Ok(Statement { terms: body.terms, products: body.products, range, only_if: None })
    }

    fn refuse_ambiguous_exponents(&self) -> Result<()> {
        for Lexeme { text, line, .. } in &self.constants_with_exponent {
            let (coefficient, name) = text.split_at(text.find(char::is_alphabetic).unwrap_or(0));
            if self.draft.model.variables.named_exactly(name).is_some() {
                let cause = format!(
                    "{text} could be a number or a multiple of the variable {name}; write {coefficient} {name}"
                );
                return Err(Error::input(cause).at_line(*line));
            }
        }
        Ok(())
    }
}
