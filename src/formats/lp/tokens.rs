//! The tokens of an LP file. A keyword counts only first on its line, and not before a colon.

use crate::exact::decimal_length;
use crate::model::Sense;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Section {
    Objective {
        maximise: bool,
    },
    Constraints,
    /// Gurobi puts a level after the heading.
    LazyConstraints,
    UserCuts,
    Bounds,
    General,
    Binary,
    Semicontinuous {
        integer: bool,
    },
    Sos,
    NonlinearObjective,
    /// What facetry does not handle. It is no error while the section is empty.
    Refused(&'static str),
    End,
}

/// Longer keywords come before their prefixes.
const KEYWORDS: &[(&[&str], Section)] = &[
    (
        &["minimize multi-objectives", "maximize multi-objectives"],
        Section::Refused("several objectives"),
    ),
    (&["minimize", "minimise", "minimum", "min"], Section::Objective { maximise: false }),
    (&["maximize", "maximise", "maximum", "max"], Section::Objective { maximise: true }),
    (&["subject to", "such that", "s.t.", "st.", "st"], Section::Constraints),
    (&["lazy constraints", "delayed rows"], Section::LazyConstraints),
    (&["user cuts", "model cuts"], Section::UserCuts),
    (&["bounds", "bound"], Section::Bounds),
    (
        &["general constraints", "general constraint", "gencons"],
        Section::Refused("general constraints"),
    ),
    (&["nonlinear constraints"], Section::Refused("nonlinear constraints")),
    (&["nonlinear objective"], Section::NonlinearObjective),
    (&["partial integers"], Section::Refused("partial integers")),
    (&["generals", "general", "gen", "integers", "integer"], Section::General),
    (&["binaries", "binary", "bin"], Section::Binary),
    (
        &["semi-integers", "semi-integer", "semi integers", "semi integer"],
        Section::Semicontinuous { integer: true },
    ),
    (
        &["semi-continuous", "semi continuous", "semis", "semi"],
        Section::Semicontinuous { integer: false },
    ),
    (&["sos"], Section::Sos),
    (&["pwlobj"], Section::Refused("piecewise-linear objectives")),
    (&["end"], Section::End),
];

const OPERATORS: &[(&[&str], Token)] = &[
    (&["<->"], Token::Refused("indicator rows that hold both ways")),
    (&["{ "], Token::Refused("nonlinear formulas")),
    (&["->"], Token::Implies),
    (&["<=", "=<", "<", "≤"], Token::Relation(Sense::AtMost)),
    (&[">=", "=>", ">", "≥"], Token::Relation(Sense::AtLeast)),
    (&["==", "="], Token::Relation(Sense::Equal)),
    (&["::"], Token::DoubleColon),
    (&[":"], Token::Colon),
    (&["+"], Token::Sign { negative: false }),
    (&["-", "−"], Token::Sign { negative: true }),
    (&["*"], Token::Times),
    (&["/"], Token::Over),
    (&["^"], Token::Power),
    (&["["], Token::Open),
    (&["]"], Token::Close),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Section(Section),
    Name,
    Number,
    Relation(Sense),
    Sign { negative: bool },
    Times,
    Over,
    Power,
    Open,
    Close,
    Implies,
    Colon,
    DoubleColon,
    Refused(&'static str),
    EndOfFile,
}

#[derive(Clone, Copy, Debug)]
pub struct Lexeme<'a> {
    pub token: Token,
    pub text: &'a str,
    pub line: usize,
    /// No blank stands before it.
    pub is_attached: bool,
}

pub fn starts_a_model(word: &str) -> bool {
    matches!(keyword(word), Some((Section::Objective { .. }, _))) || word == "subject"
}

pub fn is_keyword(name: &str) -> bool {
    keyword(name).is_some_and(|(_, length)| length == name.len())
}

fn ends_name(c: char) -> bool {
    c.is_whitespace() || "+-−*^<>=≤≥:\\".contains(c)
}

/// The keyword that starts `text`, in any case and with any blanks between its words.
fn keyword(text: &str) -> Option<(Section, usize)> {
    let length_of = |spelling: &str| {
        let rest = spelling.split(' ').try_fold(text, |rest, word| {
            let rest = rest.trim_start_matches([' ', '\t']);
            rest.get(..word.len())
                .filter(|head| head.eq_ignore_ascii_case(word))
                .map(|_| &rest[word.len()..])
        })?;
        rest.chars().next().is_none_or(ends_name).then_some(text.len() - rest.len())
    };
    KEYWORDS.iter().find_map(|(spellings, section)| {
        Some((*section, spellings.iter().find_map(|s| length_of(s))?))
    })
}

/// Indices in brackets may hold any sign: `x[-1,a:b]`.
fn name_length(text: &str) -> usize {
    let (mut depth, mut first_stop) = (0usize, None);
    for (at, c) in text.char_indices().chain([(text.len(), ' ')]) {
        match c {
            '[' | '(' => depth += 1,
            ']' | ')' if depth > 0 => {
                depth -= 1;
                first_stop = first_stop.filter(|_| depth > 0);
            }
            ']' => return at,
            _ if ends_name(c) && (depth == 0 || c.is_whitespace() || at > 1_000) => {
                return first_stop.unwrap_or(at);
            }
            _ if ends_name(c) => first_stop = first_stop.or(Some(at)),
            _ => {}
        }
    }
    text.len()
}

#[derive(Clone)]
pub struct Lexer<'a> {
    rest: &'a str,
    line: usize,
    line_of_last_token: usize,
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Lexeme<'a>;

    fn next(&mut self) -> Option<Lexeme<'a>> {
        Some(self.next_lexeme()).filter(|lexeme| lexeme.token != Token::EndOfFile)
    }
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text, line: 1, line_of_last_token: 0 }
    }

    fn cut_off(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.line += taken.matches('\n').count();
        self.rest = rest;
        taken
    }

    fn skip_blanks_and_comments(&mut self) {
        loop {
            self.cut_off(self.rest.len() - self.rest.trim_start().len());
            if !self.rest.starts_with('\\') {
                return;
            }
            // `\* ... *\` may span lines.
            let closing = self.rest[1..].find('\\').map(|at| at + 2).filter(|&end| {
                end >= 4 && self.rest.starts_with("\\*") && self.rest[..end].ends_with("*\\")
            });
            self.cut_off(closing.or(self.rest.find('\n')).unwrap_or(self.rest.len()));
        }
    }

    pub fn next_lexeme(&mut self) -> Lexeme<'a> {
        let unread = self.rest.len();
        self.skip_blanks_and_comments();
        let is_attached = self.rest.len() == unread;
        let (token, length) = self.token();
        let line =
            if token == Token::EndOfFile { self.line_of_last_token.max(1) } else { self.line };
        self.line_of_last_token = line;
        Lexeme { token, line, is_attached, text: self.cut_off(length) }
    }

    fn token(&self) -> (Token, usize) {
        let rest = self.rest;
        if self.line > self.line_of_last_token
            && let Some((section, length)) = keyword(rest)
        {
            let after = rest[length..].trim_start_matches([' ', '\t']);
            let cannot_be_a_name = self.line_of_last_token == 0 || rest[..length].contains(' ');
            match after.strip_prefix(':') {
                Some(after) if cannot_be_a_name => {
                    return (Token::Section(section), rest.len() - after.len());
                }
                None if !after.starts_with(['<', '>', '=']) => {
                    return (Token::Section(section), length);
                }
                _ => {}
            }
        }
        let operator = OPERATORS.iter().find_map(|(spellings, token)| {
            Some((*token, spellings.iter().find(|s| rest.starts_with(**s))?.len()))
        });
        match (operator, decimal_length(rest)) {
            _ if rest.is_empty() => (Token::EndOfFile, 0),
            (Some(operator), _) => operator,
            (None, 0) => (Token::Name, name_length(rest)),
            (None, digits) => {
                let denominator = rest[digits..].strip_prefix('/').map_or(0, decimal_length);
                (Token::Number, digits + denominator + usize::from(denominator > 0))
            }
        }
    }
}
