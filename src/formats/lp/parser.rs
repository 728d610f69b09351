//! The place in an LP file, and the sums that its sections are made of.

use super::tokens::{Lexeme, Lexer, Token};
use crate::exact::Rational;
use crate::formats::draft::Draft;
use crate::formats::extended::{self, Extended};
use crate::formats::strays::Property;
use crate::model::{Product, Sense, Terms};
use crate::remarks::Remarks;
use crate::wording::quoted;
use crate::{Error, Result};

/// `terms + products + constant`.
#[derive(Default)]
pub struct Sum {
    pub terms: Terms,
    pub products: Vec<Product>,
    pub constant: Rational,
    /// The sign of an infinite constant: true for plus.
    pub infinite: Option<bool>,
}

impl Sum {
    pub fn has_variables(&self) -> bool {
        !self.terms.is_empty() || !self.products.is_empty()
    }

    /// Adds a multiple of the other's terms and products.
    pub fn add_variables_of(&mut self, other: &Self, factor: &Rational) {
        self.terms.extend(other.terms.iter().map(|(j, a)| (*j, a * factor)));
        let scaled =
            |product: &Product| Product { coefficient: &product.coefficient * factor, ..*product };
        self.products.extend(other.products.iter().map(scaled));
    }
}

/// Where a sum stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Objective,
    Left,
    /// It ends with its line, since the next row may start with a sign or a name.
    Right,
    InBrackets,
}

pub struct Parser<'a> {
    pub text: &'a str,
    lexer: Lexer<'a>,
    pub current: Lexeme<'a>,
    pub previous_line: usize,
    pub draft: Draft,
    pub remarks: &'a mut Remarks,
    /// They take effect once all bounds are known.
    pub binaries: Vec<usize>,
    /// Constants such as `2e1`, which are ambiguous if `e1` turns out to be a variable.
    pub constants_with_exponent: Vec<Lexeme<'a>>,
    /// Whether a row that ends in `= S1`, and in `= S2`, is an ordered set, once one has come.
    pub ends_a_set: [Option<bool>; 2],
}

pub fn is_infinity(lexeme: Lexeme) -> bool {
    lexeme.token == Token::Name && extended::is_infinity(lexeme.text)
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, remarks: &'a mut Remarks) -> Self {
        let mut lexer = Lexer::new(text);
        Self {
            current: lexer.next_lexeme(),
            text,
            lexer,
            previous_line: 0,
            draft: Draft::default(),
            remarks,
            binaries: Vec::new(),
            constants_with_exponent: Vec::new(),
            ends_a_set: [None; 2],
        }
    }

    /// The lexeme this many after the current one.
    pub fn peek(&self, steps: usize) -> Lexeme<'a> {
        let mut lexer = self.lexer.clone();
        (0..steps).fold(self.current, |_, _| lexer.next_lexeme())
    }

    /// Passes over the current token if it is this one.
    pub fn takes(&mut self, token: Token) -> bool {
        let is_there = self.current.token == token;
        if is_there {
            self.advance();
        }
        is_there
    }

    pub fn advance(&mut self) -> Lexeme<'a> {
        self.previous_line = self.current.line;
        std::mem::replace(&mut self.current, self.lexer.next_lexeme())
    }

    pub fn unexpected(&self, expected: &str) -> Error {
        let cause = match self.current.token {
            Token::Refused(what) => format!("{what} are not supported"),
            Token::EndOfFile => format!("expected {expected}, but the file ends; is it cut short?"),
            _ => format!("expected {expected}, not {}", quoted(self.current.text)),
        };
        Error::input(cause).at_line(self.current.line)
    }

    pub fn here<T>(&self, result: Result<T>) -> Result<T> {
        result.map_err(|error| error.at_line(self.previous_line))
    }

    pub fn in_section(&self) -> bool {
        !matches!(self.current.token, Token::Section(_) | Token::EndOfFile)
    }

    pub fn at_label(&self) -> bool {
        matches!(self.current.token, Token::Name | Token::Number)
            && self.peek(1).token == Token::Colon
    }

    pub fn label(&mut self) -> Option<&'a str> {
        let name = self.at_label().then(|| self.advance().text)?;
        self.advance();
        Some(name)
    }

    fn name(&mut self) -> Result<&'a str> {
        if self.current.token != Token::Name || self.current.text.starts_with([',', ';', '(', ')'])
        {
            return Err(self.unexpected("a variable"));
        }
        Ok(self.advance().text)
    }

    pub fn variable(&mut self) -> Result<usize> {
        let name = self.name()?;
        let variable = self.draft.variable(name);
        self.here(variable)
    }

    pub fn declared_variable(&mut self, property: Property) -> Result<usize> {
        let name = self.name()?;
        let variable = self.draft.declared(name, property, self.previous_line);
        self.here(variable)
    }

    fn value_of(&mut self, number: Lexeme) -> Result<Rational> {
        self.remarks.at_line(number.line, |remarks| remarks.number(number.text))
    }

    /// Solvers write infinity as 1e30; a person who types out thirty digits means them.
    pub fn limit_of(&mut self, number: Lexeme) -> Result<Extended> {
        if number.text.contains(char::is_alphabetic) {
            self.remarks.at_line(number.line, |remarks| Extended::read(number.text, remarks))
        } else {
            self.value_of(number).map(Extended::Finite)
        }
    }

    /// Whether the signs that stand here make a minus.
    pub fn signs(&mut self) -> bool {
        let mut is_minus = false;
        while let Token::Sign { negative } = self.current.token {
            is_minus ^= negative;
            self.advance();
        }
        is_minus
    }

    fn goes_on(&self, side: Side) -> bool {
        side != Side::Right || self.current.line == self.previous_line
    }

    pub fn sum(&mut self, side: Side) -> Result<Sum> {
        let mut sum = Sum::default();
        loop {
            self.term(side, &mut sum)?;
            if !(matches!(self.current.token, Token::Sign { .. }) && self.goes_on(side)) {
                return Ok(sum);
            }
        }
    }

    fn term(&mut self, side: Side, sum: &mut Sum) -> Result<()> {
        let sign = if self.signs() { -Rational::ONE } else { Rational::ONE };
        if side != Side::InBrackets && self.takes(Token::Open) {
            return self.brackets(&sign, sum);
        }
        if side != Side::InBrackets && is_infinity(self.current) {
            self.advance();
            sum.infinite = Some(sign.is_positive());
            return Ok(());
        }
        let mut coefficient = sign.clone();
        if self.current.token == Token::Number {
            let number = self.advance();
            let multiplies = self.takes(Token::Times)
                || self.current.token == Token::Name && self.goes_on(side) && !self.at_label();
            if !multiplies {
                return self.constant(number, &sign, side, sum);
            }
            self.warn_of_fortran_exponent(number);
            coefficient *= self.value_of(number)?;
        }
        let variable = self.variable()?;
        if self.takes(Token::Times) {
            sum.products.push(Product { factors: [variable, self.variable()?], coefficient });
        } else if self.takes(Token::Power) {
            if self.current.text != "2" {
                return Err(self.unexpected("the power 2"));
            }
            self.advance();
            sum.products.push(Product { factors: [variable; 2], coefficient });
        } else {
            sum.terms.push((variable, coefficient));
        }
        Ok(())
    }

    /// The rest of `[ products ]` or `[ products ] / 2`.
    fn brackets(&mut self, sign: &Rational, sum: &mut Sum) -> Result<()> {
        let inner = if self.current.token == Token::Close {
            Sum::default()
        } else {
            self.sum(Side::InBrackets)?
        };
        if !self.takes(Token::Close) {
            return Err(self.unexpected("+, - or ]"));
        }
        let mut factor = sign.clone();
        if self.takes(Token::Over) {
            if self.current.text.parse() != Ok(Rational::from(2)) {
                return Err(self.unexpected("2"));
            }
            self.advance();
            factor /= Rational::from(2);
        }
        sum.add_variables_of(&inner, &factor);
        Ok(())
    }

    fn constant(
        &mut self,
        number: Lexeme<'a>,
        sign: &Rational,
        side: Side,
        sum: &mut Sum,
    ) -> Result<()> {
        if number.text.contains(char::is_alphabetic) {
            self.constants_with_exponent.push(number);
        }
        let value = match side {
            Side::Objective => Extended::Finite(self.value_of(number)?),
            Side::Left | Side::Right => self.limit_of(number)?,
            Side::InBrackets => return Err(self.unexpected("a variable")),
        };
        match value {
            Extended::Finite(value) => sum.constant += value * sign,
            Extended::Infinite { .. } => sum.infinite = Some(sign.is_positive()),
        }
        Ok(())
    }

    /// `1.5D3` is a number in MPS, and here a multiple of `D3`.
    fn warn_of_fortran_exponent(&mut self, number: Lexeme) {
        let name = self.current.text;
        let is_an_exponent =
            name.strip_prefix('D').is_some_and(|rest| rest.bytes().all(|b| b.is_ascii_digit()));
        if is_an_exponent
            && self.current.is_attached
            && number.text.contains('.')
            && self.draft.model.variables.named_exactly(name).is_none()
        {
            self.remarks.warn(format_args!(
                "line {}: {}{name} is read as a multiple of the variable {name}; an exponent is written with e",
                number.line, number.text
            ));
        }
    }

    pub fn relation(&mut self) -> Result<Sense> {
        let Token::Relation(sense) = self.current.token else {
            return Err(self.unexpected("+, -, <=, >= or ="));
        };
        self.advance();
        Ok(sense)
    }
}
