//! The special ordered sets of an LP file.
//!
//! The section `SOS` has them as `[name:] S1:: x:1 y:2`, with any line breaks. Xpress writes them among the
//! rows, with the weights as coefficients: `[name:] x + 2 y = S1`.

use itertools::Itertools;

use super::dialects::is_from_xpress;
use super::parser::{Parser, Sum};
use super::tokens::{Lexeme, Lexer, Token};
use crate::exact::Rational;
use crate::formats::draft::OrderedSet;
use crate::model::Sense;
use crate::{Error, Result};

/// Whether `middle` is the whole right side of an equation.
fn ends_an_equation([before, middle, after]: [Lexeme; 3]) -> bool {
    before.token == Token::Relation(Sense::Equal)
        && (after.line > middle.line || after.token == Token::EndOfFile)
}

/// Whether the file has the word anywhere but as a whole right side, or before a colon.
fn has_a_variable(text: &str, word: &str) -> bool {
    Lexer::new(text).tuple_windows().any(|(before, middle, after)| {
        middle.text == word
            && !matches!(after.token, Token::Colon | Token::DoubleColon)
            && !ends_an_equation([before, middle, after])
    })
}

impl Parser<'_> {
    pub fn ordered_set(&mut self) -> Result<()> {
        let (line, name) = (self.current.line, self.label().map(str::to_owned));
        let width = OrderedSet::width_of(self.current.text)
            .ok_or_else(|| self.unexpected("S1:: or S2::"))?;
        self.advance();
        if !self.takes(Token::DoubleColon) {
            return Err(self.unexpected("::"));
        }
        let mut members = Vec::new();
        // A weight follows the colon of a member, and a type that of the next set's name.
        while self.at_label() && self.peek(2).token != Token::Name {
            let variable = self.variable()?;
            self.advance();
            members.push((variable, self.weight()?));
        }
        self.draft
            .add_ordered_set(OrderedSet { name, width, members })
            .map_err(|error| error.at_line(line))
    }

    /// The width of the set, if `= S1` or `= S2` follows. A person may also call a stock `S1`.
    pub fn type_of_a_set(&mut self) -> Option<usize> {
        if self.current.token != Token::Relation(Sense::Equal) {
            return None;
        }
        let Lexeme { text: word, line, .. } = self.peek(1);
        let place = ["S1", "S2"].iter().position(|kind| *kind == word)?;
        if !ends_an_equation([self.current, self.peek(1), self.peek(2)]) {
            return None;
        }
        let is_a_set = *self.ends_a_set[place].get_or_insert_with(|| {
            if is_from_xpress(self.text) {
                return true;
            }
            let is_a_set = !has_a_variable(self.text, word);
            match is_a_set {
                true => self.remarks.note(format_args!(
                    "line {line}: = {word} makes an ordered set, as for Xpress"
                )),
                false => self.remarks.warn(format_args!(
                    "line {line}: {word} is read as the variable that it is elsewhere, but for \
                     Xpress it makes an ordered set; move it to the left, or use a section SOS"
                )),
            }
            is_a_set
        });
        is_a_set.then_some(place + 1)
    }

    pub fn ordered_set_as_a_row(
        &mut self,
        name: Option<&str>,
        sum: Sum,
        width: usize,
    ) -> Result<()> {
        self.advance();
        self.advance();
        if !sum.products.is_empty() || !sum.constant.is_zero() || sum.infinite.is_some() {
            return self.here(Err(Error::input("an ordered set has only variables and weights")));
        }
        let set = OrderedSet { name: name.map(str::to_owned), width, members: sum.terms };
        let added = self.draft.add_ordered_set(set);
        self.here(added)
    }

    fn weight(&mut self) -> Result<Rational> {
        let is_negative = self.signs();
        if self.current.token != Token::Number {
            return Err(self.unexpected("a weight"));
        }
        let weight = self.advance().text.parse::<Rational>();
        self.here(weight).map(|weight| if is_negative { -weight } else { weight })
    }
}
