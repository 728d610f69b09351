//! The input types of Normaliz. A constant, or a denominator, stands last in its row.

use super::items::{Items, Matrix};
use crate::exact::{Rational, Vector};
use crate::formats::{Document, PointList, numbered_variables};
use crate::model::{Constraint, Model, Point, Row, Sense, Variables, parse_rows};
use crate::remarks::Remarks;
use crate::wording::quoted;
use crate::{Error, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Type {
    Cone,
    Subspace,
    Vertices,
    Polytope,
    Homogeneous(Sense),
    Inhomogeneous(Sense),
}

const TYPES: [(&str, Type); 8] = [
    ("cone", Type::Cone),
    ("subspace", Type::Subspace),
    ("vertices", Type::Vertices),
    ("polytope", Type::Polytope),
    ("inequalities", Type::Homogeneous(Sense::AtLeast)),
    ("equations", Type::Homogeneous(Sense::Equal)),
    ("inhom_inequalities", Type::Inhomogeneous(Sense::AtLeast)),
    ("inhom_equations", Type::Inhomogeneous(Sense::Equal)),
];
/// Goals that are about the integer points, and not about the polyhedron.
const INTEGER_GOALS: [&str; 2] = ["IntegerHull", "LatticePoints"];

impl Type {
    /// The number of columns, less the dimension of the ambient space.
    fn further_columns(self) -> isize {
        match self {
            Self::Vertices | Self::Inhomogeneous(_) => 1,
            Self::Polytope => -1,
            _ => 0,
        }
    }
}

#[derive(Default)]
struct Reader {
    /// `None` until a matrix settles `amb_space auto`.
    space: Option<Variables>,
    generators: Vec<(Type, Matrix)>,
    rows: Vec<Row>,
    has_inequalities: bool,
    is_nonnegative: bool,
}

pub fn starts_a_file(text: &str) -> bool {
    Items::new(text).takes("amb_space")
}

pub fn parse(text: &str, remarks: &mut Remarks) -> Result<Document> {
    let (mut items, mut reader) = (Items::new(text), Reader::default());
    if !items.takes("amb_space") {
        return Err(items.unexpected("amb_space"));
    }
    if !items.takes("auto") {
        reader.space = Some(numbered_variables(items.count()?)?);
    }
    while !items.peek().is_empty() {
        reader.item(&mut items, remarks)?;
    }
    reader.finish(remarks)
}

impl Reader {
    fn item(&mut self, items: &mut Items, remarks: &mut Remarks) -> Result<()> {
        if !items.peek().starts_with(char::is_alphabetic) {
            return Err(items.unexpected("an input type or a goal; is a count too small?"));
        }
        let (word, line) = (items.word(), items.line);
        let name = word.to_lowercase();
        // Goals have capitals and no data, and some share their name with a type.
        let is_a_goal = word != name
            && word.contains(char::is_lowercase)
            && !items.peek().starts_with(|c: char| c.is_ascii_digit() || c == '[');
        match TYPES.iter().find(|(known, _)| *known == name) {
            _ if name == "nonnegative" => self.is_nonnegative = true,
            _ if INTEGER_GOALS.contains(&word) => {
                remarks.note(format_args!("line {line}: for the goal {word}, give --integer all"));
            }
            _ if is_a_goal => {}
            Some(&(_, kind)) => self.matrix(kind, items, remarks)?,
            // Degrees serve to count lattice points, and leave the cone as it is.
            None if name == "total_degree" => {}
            None if name == "grading" => {
                let length = self.space.as_ref().map(|space| space.len());
                items.skip_a_form(length, remarks)?
            }
            None if name == "constraints" => self.constraints(items, remarks)?,
            None => {
                return Err(Error::input(format!(
                    "Normaliz's input type {} is not supported",
                    quoted(word)
                ))
                .at_line(line));
            }
        }
        Ok(())
    }

    fn matrix(&mut self, kind: Type, items: &mut Items, remarks: &mut Remarks) -> Result<()> {
        let (line, further) = (items.line, kind.further_columns());
        let width = self.space.as_ref().map(|space| space.len().saturating_add_signed(further));
        let matrix = items.matrix(width, remarks)?;
        if self.space.is_none() {
            let dimension = matrix.first().and_then(|row| row.len().checked_add_signed(-further));
            let refusal = || Error::input("an empty matrix gives no dimension").at_line(line);
            self.space = Some(numbered_variables(dimension.ok_or_else(refusal)?)?);
        }
        let (Type::Homogeneous(sense) | Type::Inhomogeneous(sense)) = kind else {
            if kind == Type::Vertices
                && !matrix.iter().all(|row| row.last().is_some_and(Rational::is_positive))
            {
                return Err(Error::input(
                    "the last entry of a vertex is its denominator, and must be positive",
                )
                .at_line(line));
            }
            self.generators.push((kind, matrix));
            return Ok(());
        };
        self.has_inequalities |= sense != Sense::Equal;
        for mut row in matrix {
            let constant = if further > 0 { row.pop().unwrap_or_default() } else { Rational::ZERO };
            self.rows.push(Row::new(row.into_iter().enumerate(), sense, -constant));
        }
        Ok(())
    }

    /// `1 -2 >= 3`, or after `symbolic`, `x[1] >= 2 x[2] + 3;`
    fn constraints(&mut self, items: &mut Items, remarks: &mut Remarks) -> Result<()> {
        let space = self
            .space
            .as_ref()
            .ok_or_else(|| items.unexpected("a matrix in brackets, after amb_space auto"))?;
        let (count, is_symbolic) = (items.count()?, items.takes("symbolic"));
        for _ in 0..count {
            let rows = if is_symbolic {
                let text = items.statement()?.replace("x[", "x").replace([']', '\n'], " ");
                if text.contains('~') {
                    return Err(Error::input("congruences are not supported").at_line(items.line));
                }
                remarks.at_line(items.line, |remarks| parse_rows(&text, space, remarks))?
            } else {
                let terms = items.vector(space.len(), remarks)?.into_iter().enumerate();
                let sense = [Sense::AtMost, Sense::AtLeast, Sense::Equal]
                    .into_iter()
                    .find(|sense| items.takes(&sense.to_string()));
                let sense = sense.ok_or_else(|| {
                    items.unexpected(
                        "<=, >= or = (strict inequalities and congruences are not supported)",
                    )
                })?;
                let row = Row::new(terms, sense, items.number(remarks)?);
                items.takes(";");
                vec![row]
            };
            self.has_inequalities |= rows.iter().any(|row| row.sense() != Sense::Equal);
            self.rows.extend(rows);
        }
        Ok(())
    }

    fn finish(self, remarks: &mut Remarks) -> Result<Document> {
        let mut variables =
            self.space.ok_or_else(|| Error::input("no matrix gives the dimension"))?;
        if !self.generators.is_empty() {
            if self.is_nonnegative || !self.rows.is_empty() {
                return Err(Error::input(
                    "the intersection of generators with constraints is not supported; give one or the other",
                ));
            }
            return point_list(variables, self.generators).map(Document::from);
        }
        if !self.has_inequalities && !self.is_nonnegative {
            remarks.note("with no inequality, the variables are nonnegative, as in Normaliz");
        }
        if !self.has_inequalities || self.is_nonnegative {
            variables.make_nonnegative();
        }
        let named = |(index, row): (usize, Row)| Constraint {
            name: Constraint::numbered(index),
            row: row.with_positive_lead(),
        };
        let constraints = self.rows.into_iter().enumerate().map(named).collect();
        Ok(Model { variables, constraints, ..Model::default() }.into())
    }
}

/// A `polytope` has one coordinate fewer than the space, whose last one is its height.
fn point_list(mut variables: Variables, generators: Vec<(Type, Matrix)>) -> Result<PointList> {
    if generators.iter().any(|(kind, _)| *kind == Type::Polytope) {
        if generators.iter().any(|(kind, _)| *kind != Type::Polytope) {
            return Err(Error::input(
                "polytope cannot stand beside other generators; use vertices",
            ));
        }
        variables = numbered_variables(variables.len().saturating_sub(1))?;
    }
    let mut list = PointList::in_variables(variables);
    for (kind, matrix) in generators {
        for mut row in matrix {
            match kind {
                Type::Polytope => list.points.push(Point::from(row).homogeneous()),
                Type::Vertices => {
                    row.rotate_right(1);
                    list.points.push(Vector::along(&row));
                }
                Type::Subspace => list.lines.push(Point::from(row).as_direction()),
                _ => list.rays.push(Point::from(row).as_direction()),
            }
        }
    }
    Ok(list)
}
