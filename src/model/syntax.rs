//! The grammar of an inequality.
//!
//! ```text
//! row     = sum relation sum
//! sum     = product (("+" | "-") product)*
//! product = factor (["*" | "/"] factor)*
//! factor  = ("+" | "-")* (number | variable | "(" sum ")") ["^" number]
//! ```

use std::ops::Range;

use super::affine::{Affine, Coefficient};
use super::lexer::{Lexer, Token, pointing_at};
use super::{Row, Sense, SymbolicRow, Variable, Variables};
use crate::exact::{Polynomial, Rational};
use crate::{Error, Result};

const MAX_NESTING: usize = 100;
const MAX_POWER: i64 = 100;
/// Far above any one number that can be typed, so only runaway arithmetic meets it.
const MAX_BITS: u64 = 100_000;

/// Reads a text that holds one row, and at most a comment after it.
pub fn parse_row(text: &str, variables: &Variables) -> Result<Row> {
    let (row, end) = read_row(text, 0, variables)?;
    if text[end..].starts_with(';') {
        return Err(pointing_at(text, end..text.len(), "unexpected text after the inequality"));
    }
    Ok(row)
}

/// Reads the row at `start`, and tells where it ends: at a `;`, a `#` or the end of the text.
pub fn read_row(text: &str, start: usize, variables: &Variables) -> Result<(Row, usize)> {
    let (Affine::<Rational> { terms, constant }, sense, end) =
        read(text, start, variables, variables.len())?;
    Ok((Row::new(terms, sense, -constant), end))
}

/// The same for a row whose coefficients are polynomials in `d_1` to `d_symbols`.
pub fn read_symbolic_row(
    text: &str,
    start: usize,
    variables: &Variables,
    symbols: usize,
) -> Result<(SymbolicRow, usize)> {
    let mut names = variables.clone();
    for t in 1..=symbols {
        names.push(Variable::nonnegative(format!("d_{t}")));
    }
    let (difference, sense, end) = read::<Polynomial>(text, start, &names, variables.len())?;
    let Affine { terms, constant } =
        if sense == Sense::AtMost { difference.negated() } else { difference };
    let mut form = vec![Polynomial::default(); variables.len() + 1];
    form[0] = constant;
    terms.iter().for_each(|(j, a)| form[j + 1] = &form[j + 1] + a);
    Ok((SymbolicRow { form, is_equation: sense == Sense::Equal }, end))
}

/// The left side minus the right. The names from `first_symbol` on are symbols.
fn read<C: Coefficient>(
    text: &str,
    start: usize,
    names: &Variables,
    first_symbol: usize,
) -> Result<(Affine<C>, Sense, usize)> {
    let mut lexer = Lexer::new(text, start, names);
    let (token, span) = lexer.next_token()?;
    let mut parser = Parser { text, lexer, token, span, previous_end: start, first_symbol };
    let left = parser.sum::<C>(0)?;
    let Token::Relation(sense) = parser.token else {
        return Err(parser.unexpected("expected <=, >= or ="));
    };
    parser.advance()?;
    let right = parser.sum(0)?;
    match parser.token {
        Token::End => Ok((left.plus(right.negated()), sense, parser.span.start)),
        Token::Relation(_) => Err(parser.unexpected("a second relation: write two inequalities")),
        _ => Err(parser.unexpected("expected the end of the inequality")),
    }
}

struct Parser<'a> {
    text: &'a str,
    lexer: Lexer<'a>,
    token: Token,
    span: Range<usize>,
    previous_end: usize,
    first_symbol: usize,
}

impl Parser<'_> {
    fn advance(&mut self) -> Result<()> {
        self.previous_end = self.span.end;
        (self.token, self.span) = self.lexer.next_token()?;
        Ok(())
    }

    fn unexpected(&self, cause: &str) -> Error {
        let cause =
            if self.token == Token::Close { "this bracket is not wanted here" } else { cause };
        pointing_at(self.text, self.span.clone(), cause)
    }

    /// An error about the text from `start` to the last token read.
    fn refusal(&self, start: usize, cause: impl std::fmt::Display) -> Error {
        pointing_at(self.text, start..self.previous_end, cause)
    }

    fn within_limits(&self, value: &impl Coefficient, start: usize) -> Result<()> {
        if value.size() > MAX_BITS {
            return Err(
                self.refusal(start, format!("this value is past the limit of {MAX_BITS} bits"))
            );
        }
        Ok(())
    }

    fn sum<C: Coefficient>(&mut self, depth: usize) -> Result<Affine<C>> {
        let start = self.span.start;
        let mut sum = self.product::<C>(depth)?;
        while matches!(self.token, Token::Plus | Token::Minus) {
            sum = sum.plus(self.product::<C>(depth)?);
            self.within_limits(&sum.constant, start)?;
        }
        Ok(sum)
    }

    fn product<C: Coefficient>(&mut self, depth: usize) -> Result<Affine<C>> {
        let start = self.span.start;
        let mut scale = C::from(Rational::ONE);
        let mut linear: Option<Affine<C>> = None;
        let mut divides = false;
        loop {
            let factor = self.factor::<C>(depth)?;
            match (factor.terms.is_empty(), divides) {
                (true, false) => scale = scale.times(&factor.constant),
                (true, true) => match factor.constant.number() {
                    Some(divisor) if !divisor.is_zero() => {
                        scale = scale.times(&(Rational::ONE / divisor).into())
                    }
                    Some(_) => return Err(self.refusal(start, "division by zero")),
                    None => {
                        return Err(self.refusal(
                            start,
                            "division by a demand: multiply the inequality by it",
                        ));
                    }
                },
                (false, true) => {
                    return Err(self.refusal(start, "division by a variable is not linear"));
                }
                (false, false) if linear.is_some() => {
                    let cause = "a product of variables is not linear; is a + or - missing?";
                    return Err(self.refusal(start, cause));
                }
                (false, false) => linear = Some(factor),
            }
            self.within_limits(&scale, start)?;
            divides = self.token == Token::Over;
            match self.token {
                Token::Times | Token::Over => self.advance()?,
                Token::Variable(_) | Token::Open => {}
                Token::Number(_) => {
                    return Err(self.unexpected("expected +, - or * before this number"));
                }
                _ => break,
            }
        }
        Ok(linear.unwrap_or(Affine::constant(Rational::ONE.into())).scaled(&scale))
    }

    fn factor<C: Coefficient>(&mut self, depth: usize) -> Result<Affine<C>> {
        let mut negated = false;
        while matches!(self.token, Token::Plus | Token::Minus) {
            negated ^= self.token == Token::Minus;
            self.advance()?;
        }
        let start = self.span.start;
        let mut value = match &self.token {
            Token::Number(value) => Affine::constant(value.clone().into()),
            Token::Variable(index) if *index >= self.first_symbol => {
                Affine::constant(C::symbol(index - self.first_symbol))
            }
            Token::Variable(index) => {
                Affine { terms: vec![(*index, Rational::ONE.into())], constant: C::default() }
            }
            Token::Open if depth == MAX_NESTING => {
                return Err(
                    self.unexpected(&format!("brackets nest past the limit of {MAX_NESTING}"))
                );
            }
            Token::Open => {
                let opening = self.span.clone();
                self.advance()?;
                let inner = self.sum(depth + 1)?;
                if self.token != Token::Close {
                    return Err(pointing_at(self.text, opening, "this bracket is never closed"));
                }
                inner
            }
            _ => return Err(self.unexpected("expected a number or a variable")),
        };
        self.advance()?;
        if self.token == Token::Power {
            if !value.terms.is_empty() {
                return Err(self.unexpected("a power is not linear"));
            }
            value.constant = self.power(&value.constant, start)?;
        }
        Ok(if negated { value.negated() } else { value })
    }

    fn power<C: Coefficient>(&mut self, base: &C, start: usize) -> Result<C> {
        self.advance()?;
        let exponent = match &self.token {
            Token::Number(number) if number.is_integer() => {
                number.numerator().to_i64().filter(|&exponent| exponent <= MAX_POWER)
            }
            _ => None,
        };
        let exponent = exponent.ok_or_else(|| {
            self.unexpected(&format!("expected a whole exponent from 0 to {MAX_POWER}"))
        })?;
        self.advance()?;
        (0..exponent).try_fold(C::from(Rational::ONE), |power, _| {
            self.within_limits(&power, start).map(|()| power.times(base))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::strategies::{big_rational, seeded};
    use crate::model::{Sense, Variable};
    use proptest::prelude::*;

    const NAMES: [&str; 11] =
        ["x_1_1", "v_1_1", "y_1_1", "f(1_2)", "g[a, b]", "h#3", "a-b", "3rd", "e1", "7", "q\"; r"];

    fn variables() -> Variables {
        NAMES.into_iter().map(Variable::nonnegative).collect()
    }

    #[test]
    fn spellings_of_one_inequality_agree() {
        let terms = [(0, 1.into()), (1, (-1).into()), (2, (-7).into())];
        let expected = Row::new(terms, Sense::AtMost, Rational::ZERO);
        for text in [
            "x_1_1 <= v_1_1 + 7 y_1_1",
            "x[1,1] =< v[1, 1] + 7*y[1,1]",
            "x_{1,1} \\leq v_{1,1} + 7y_{1,1}",
            "x_1_1−v_1_1≤7y_1_1 # (28)",
            "-(v_1_1 - x_1_1) + 1 <= 14 (y_1_1/2 + 1/14)",
            "0.25 x_1_1 + 3/4 x_1_1\u{a0}<=\tv_1_1 - -.7e+1 y_1_1#note",
        ] {
            assert_eq!(parse_row(text, &variables()), Ok(expected.clone()), "{text}");
        }
    }

    #[test]
    fn names_from_other_tools_need_no_quotes() {
        let row = parse_row("2f(1_2) + g[a, b]-h#3 + a-b + 3rd >= f[1,2]", &variables()).unwrap();
        assert_eq!(row.text(&variables()), "f(1_2) + g[a, b] + \"a-b\" + \"3rd\" >= h#3");
    }

    #[test]
    fn an_error_underlines_its_cause() {
        for (text, cause, carets) in [
            ("x_1_3 >= 0", "no variable x_1_3", "^^^^^"),
            ("1 <= x_1_1 y_1_1", "product of variables", "     ^^^^^^^^^^^"),
            ("x_1_1/(1-1) <= 2", "division by zero", "^^^^^^^^^^^"),
            ("1/x_1_1 <= 2", "division by a variable", "^^^^^^^"),
            ("x_1_1 < 2", "strict", "      ^"),
            ("x_1_1 + 2", "expected <=, >= or =", "         ^"),
            ("0 <= x_1_1 <= 2", "second relation", "           ^^"),
            ("x_1_1 <= 1 000", "before this number", "           ^^^"),
            ("x_1_1 <= 0,5", "comma", "          ^"),
            ("2 (x_1_1 <= 1", "never closed", "  ^"),
            ("2e1 <= 1", "could be a number or a multiple", "^^^"),
        ] {
            let message = parse_row(text, &variables()).unwrap_err().to_string();
            assert!(message.contains(cause), "{message}");
            assert!(message.ends_with(&format!("\n  {text}\n  {carets}")), "{message}");
        }
    }

    #[test]
    fn runaway_input_meets_a_limit() {
        for text in ["(".repeat(100_000), "1e1000*".repeat(100_000)] {
            assert!(parse_row(&text, &variables()).unwrap_err().to_string().contains("limit"));
        }
    }

    proptest! {
        #![proptest_config(seeded(512))]

        #[test]
        fn the_text_of_a_row_parses_back_to_it(
            terms in prop::collection::vec((0..NAMES.len(), big_rational().prop_map(Rational::from)), 0..6),
            sense in prop::sample::select(vec![Sense::AtMost, Sense::AtLeast, Sense::Equal]),
            rhs in big_rational(),
        ) {
            let row = Row::new(terms, sense, rhs.into());
            prop_assert_eq!(parse_row(&row.text(&variables()), &variables()), Ok(row));
        }

        #[test]
        fn no_text_panics(text in "[-+*/()\\[\\]{}<>=\"#;,. xyef_0-3≤−\\\\]{0,12}") {
            if let Err(error) = parse_row(&text, &variables()) {
                prop_assert!(error.to_string().ends_with('^'));
            }
        }
    }
}
