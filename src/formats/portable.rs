//! A model in the names and numbers that every solver reads.
//!
//! LP and MPS files have no fractions, so such rows are scaled to integers. A name that a solver
//! would misread gets a stand-in. Readers differ on a constant in the objective, so a variable that
//! is fixed at 1 carries it. Our own readers undo both, from comments.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::io::{self, Write};

use itertools::Itertools;

use super::extended::INFINITE;
use crate::exact::{Integer, Interval, Rational};
use crate::model::{Condition, Model, Objective, Product, Row, Sense, Switch, Variable};
use crate::remarks::Remarks;

/// The variable that is fixed at 1, and carries the constant of the objective.
pub const CONSTANT: &str = crate::model::CONSTANT_VARIABLE;
const MARK: &str = " stands for ";
const CONSTANT_MARK: &str = " is 1, and carries the constant of the objective";
/// The significant digits of a number that cannot be scaled, and whose decimal does not end.
/// That is more than a float holds, and as many as CBC reads.
const DIGITS: usize = 20;
/// CBC reads no longer ones.
pub const MAX_NAME_LENGTH: usize = 80;

pub struct Portable {
    /// The bounds of a semi-continuous one say where it lies if it is not 0.
    pub variables: Vec<Variable>,
    pub semicontinuous: BTreeSet<usize>,
    pub objective: Objective,
    pub objective_name: String,
    pub rows: Vec<PortableRow>,
    pub sets: Vec<PortableSet>,
    /// The last variable carries the constant, and the objective has none.
    carries_constant: bool,
    /// Each stand-in with its original.
    renamed: Vec<(String, String)>,
}

pub struct PortableRow {
    pub name: String,
    pub row: Row,
    pub products: Vec<Product>,
    pub only_if: Option<Switch>,
}

pub struct PortableSet {
    pub name: String,
    pub width: usize,
    pub members: Vec<usize>,
}

/// The model with what the comments of our own writers restore.
pub fn restored(mut model: Model, text: &str) -> Model {
    let comments = text.lines().filter_map(|line| line.strip_prefix(['\\', '*']));
    if let Some(name) =
        comments.clone().find_map(|comment| comment.trim().strip_suffix(CONSTANT_MARK))
    {
        restore_constant(&mut model, name);
    }
    let originals: HashMap<&str, String> = comments
        .filter_map(|comment| comment.split_once(MARK))
        .filter_map(|(name, original)| Some((name.trim(), serde_json::from_str(original).ok()?)))
        .collect();
    if originals.is_empty() {
        return model;
    }
    let original = |name: &String| originals.get(name.as_str()).unwrap_or(name).clone();
    let variables = model
        .variables
        .iter()
        .map(|variable| Variable { name: original(&variable.name), ..variable.clone() });
    if variables.clone().map(|variable| variable.name).all_unique() {
        model.variables = variables.collect();
    }
    let row_names = model.constraints.iter_mut().map(|constraint| &mut constraint.name);
    for name in row_names.chain(model.logic.iter_mut().map(|logical| &mut logical.name)) {
        *name = original(name);
    }
    model
}

/// Takes the variable out, unless the file has since been edited to use it.
fn restore_constant(model: &mut Model, name: &str) {
    let Some((last, others)) = model.variables.split_last() else { return };
    let carrier = others.len();
    let in_a_row = model
        .constraints
        .iter()
        .flat_map(|constraint| constraint.row.terms())
        .any(|term| term.0 == carrier);
    let in_logic = model.logic.iter().any(|logical| logical.variables().contains(&carrier));
    if last.name == name
        && last.bounds == Interval::exactly(Rational::ONE)
        && !in_a_row
        && !in_logic
    {
        if let Some((_, constant)) = model.objective.terms.pop_if(|term| term.0 == carrier) {
            model.objective.constant += constant;
        }
        model.variables = others.iter().cloned().collect();
    }
}

pub fn decimal(number: &Rational) -> String {
    number.decimal().unwrap_or_else(|| {
        let zeros = number
            .denominator()
            .to_string()
            .len()
            .saturating_sub(number.numerator().to_string().len());
        let scale = Rational::from(Integer::from(10).pow(DIGITS + zeros));
        decimal(&((number * &scale).floor() / scale))
    })
}

/// It is declared binary, since some solvers take no other variable for a switch.
pub fn is_zero_or_one(variable: &Variable) -> bool {
    variable.integer && variable.bounds == Interval::between(Rational::ZERO, Rational::ONE)
}

fn is_writable(bound: &Rational) -> bool {
    bound.decimal().is_some() && bound.to_f64().abs() < INFINITE
}

impl PortableRow {
    fn plain(name: &str, row: &Row) -> Self {
        Self { name: name.into(), row: row.clone(), products: Vec::new(), only_if: None }
    }

    fn scale_to_decimals(&mut self) {
        let (row, of_products) =
            (&self.row, self.products.iter().map(|product| &product.coefficient));
        let numbers = row
            .terms()
            .iter()
            .map(|term| &term.1)
            .chain([row.rhs()])
            .chain(of_products)
            .collect_vec();
        let mut scale = match numbers.iter().all(|number| number.decimal().is_some()) {
            true => Rational::ONE,
            false => Rational::common_denominator(numbers).into(),
        };
        while !is_writable(&(row.rhs() * &scale)) {
            scale /= Rational::from(1_000_000);
        }
        let terms = row.terms().iter().map(|(j, a)| (*j, a * &scale));
        self.row = Row::new(terms, row.sense(), row.rhs() * &scale);
        for product in &mut self.products {
            product.coefficient *= &scale;
        }
    }
}

impl Portable {
    /// `legal` turns a name into one that the format allows.
    pub fn new(model: &Model, legal: fn(&str) -> String, remarks: &mut Remarks) -> Self {
        let rows = model.constraints.iter().map(|c| PortableRow::plain(&c.name, &c.row));
        let mut portable = Self {
            variables: model.variables.to_vec(),
            semicontinuous: BTreeSet::new(),
            objective: model.objective.clone(),
            objective_name: String::new(),
            rows: rows.collect(),
            sets: Vec::new(),
            carries_constant: false,
            renamed: Vec::new(),
        };
        portable.move_odd_bounds_to_rows();
        portable.add_logic(model);
        // Gurobi fails on an MPS file in which an indicator row follows a quadratic one.
        portable.rows.sort_by_key(|row| !row.products.is_empty());
        portable.rows.iter_mut().for_each(PortableRow::scale_to_decimals);
        portable.move_constant_to_a_variable(model);
        portable.rename(legal);
        portable.warn_of_losses(remarks);
        portable
    }

    /// GLPK also refuses a fraction as a bound of an integer variable.
    fn move_odd_bounds_to_rows(&mut self) {
        for (j, Variable { bounds, integer, .. }) in self.variables.iter_mut().enumerate() {
            for (end, sense) in
                [(&mut bounds.lower, Sense::AtLeast), (&mut bounds.upper, Sense::AtMost)]
            {
                if let Some(end) =
                    end.take_if(|end| !is_writable(end) || *integer && !end.is_integer())
                {
                    self.rows.push(PortableRow::plain(
                        "bounds",
                        &Row::new([(j, Rational::ONE)], sense, end),
                    ));
                }
            }
        }
    }

    /// Several readers also refuse a file that has no variable.
    fn move_constant_to_a_variable(&mut self, model: &Model) {
        if self.objective.constant.is_zero() && !self.variables.is_empty() {
            return;
        }
        let mut name = CONSTANT.to_owned();
        while model.variables.named_exactly(&name).is_some() {
            name.push('_');
        }
        self.objective
            .terms
            .push((self.variables.len(), std::mem::take(&mut self.objective.constant)));
        self.variables.push(Variable {
            name,
            bounds: Interval::exactly(Rational::ONE),
            integer: false,
        });
        self.carries_constant = true;
    }

    fn add_logic(&mut self, model: &Model) {
        for logical in &model.logic {
            let name = &logical.name;
            match &logical.condition {
                Condition::Indicator { switch, row } => {
                    self.rows.push(PortableRow {
                        only_if: Some(*switch),
                        ..PortableRow::plain(name, row)
                    });
                }
                Condition::Products { row, products } => {
                    self.rows.push(PortableRow {
                        products: products.clone(),
                        ..PortableRow::plain(name, row)
                    });
                }
                Condition::Sos { width, members } => {
                    self.sets.push(PortableSet {
                        name: name.clone(),
                        width: *width,
                        members: members.clone(),
                    });
                }
                Condition::Semicontinuous { variable, range } => {
                    self.variables[*variable].bounds = range.clone();
                    self.semicontinuous.insert(*variable);
                }
            }
        }
    }

    fn rename(&mut self, legal: fn(&str) -> String) {
        let variables = self.variables.iter_mut().map(|variable| &mut variable.name).collect_vec();
        let rows = self.rows.iter_mut().map(|row| &mut row.name);
        let rows = rows.chain(self.sets.iter_mut().map(|set| &mut set.name)).collect_vec();
        let mut taken: HashSet<String> =
            variables.iter().chain(&rows).map(|name| (*name).clone()).collect();
        let mut serial = 1;
        let mut fresh = |name: &str| {
            let mut candidate = legal(name);
            while !taken.insert(candidate.clone()) {
                serial += 1;
                candidate = format!("{}_{serial}", legal(name));
            }
            candidate
        };
        self.objective_name = fresh("objective");
        for names in [variables, rows] {
            let mut used = HashSet::new();
            for name in names {
                if !used.insert(name.clone()) || legal(name) != *name {
                    let stand_in = fresh(name);
                    self.renamed.push((stand_in.clone(), std::mem::replace(name, stand_in)));
                }
            }
        }
    }

    fn warn_of_losses(&self, remarks: &mut Remarks) {
        if self.objective.terms.iter().any(|(_, cost)| cost.decimal().is_none()) {
            remarks.warn(format_args!(
                "the format has no fractions, so the objective is rounded to {DIGITS} digits"
            ));
        }
        if let Some(obstacle) = &self.objective.obstacle {
            remarks.warn(format_args!("{obstacle}; the file has at most a linear part of it"));
        }
        for Variable { name, bounds, .. } in self.semicontinuous.iter().map(|&j| &self.variables[j])
        {
            if !bounds.lower.iter().chain(&bounds.upper).all(is_writable) {
                remarks.warn(format_args!("the format cannot hold the range of {name} exactly"));
            }
        }
    }

    pub fn name(&self, variable: usize) -> &str {
        &self.variables[variable].name
    }

    pub fn write_comments(&self, out: &mut dyn Write, comment: char) -> io::Result<()> {
        writeln!(out, "{comment} Written by facetry")?;
        if self.carries_constant {
            writeln!(out, "{comment} {}{CONSTANT_MARK}", self.name(self.variables.len() - 1))?;
        }
        for (name, original) in &self.renamed {
            writeln!(out, "{comment} {name}{MARK}{}", serde_json::json!(original))?;
        }
        Ok(())
    }
}
