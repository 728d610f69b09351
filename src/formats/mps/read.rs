//! The sections of an MPS file.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use super::rows::PendingRow;
use crate::exact::Rational;
use crate::formats::draft::{Draft, OrderedSet, Statement};
use crate::formats::extended::Extended;
use crate::formats::text::numbered_lines;
use crate::model::{Model, Sense, collected};
use crate::remarks::Remarks;
use crate::wording::{counted, quoted};
use crate::{Error, Result};

#[derive(Clone, Copy, PartialEq, Eq, Hash, Default)]
enum Section {
    #[default]
    Name,
    Direction,
    ObjectiveName,
    Rows,
    Columns,
    Rhs,
    Ranges,
    Bounds,
    Sets,
    Indicators,
    QuadraticObjective,
    /// `QCMATRIX`, or `QSECTION`, with the name of a row.
    QuadraticRow,
    NonlinearObjective,
    Refused(&'static str),
    End,
}

const SECTIONS: &[(&[&str], Section)] = &[
    (&["NAME"], Section::Name),
    (&["OBJSENSE", "OBJSENS"], Section::Direction),
    (&["OBJNAME"], Section::ObjectiveName),
    (&["ROWS", "LAZYCONS", "USERCUTS", "DELAYEDROWS", "MODELCUTS"], Section::Rows),
    (&["COLUMNS"], Section::Columns),
    (&["RHS"], Section::Rhs),
    (&["RANGES"], Section::Ranges),
    (&["BOUNDS"], Section::Bounds),
    (&["SOS", "SETS"], Section::Sets),
    (&["INDICATORS"], Section::Indicators),
    (&["QUADOBJ", "QMATRIX"], Section::QuadraticObjective),
    (&["QCMATRIX", "QSECTION"], Section::QuadraticRow),
    (&["CSECTION"], Section::Refused("quadratic cones")),
    (&["GENCONS", "PWLOBJ"], Section::Refused("general constraints")),
    (&["NLOBJ"], Section::NonlinearObjective),
    (&["NLCONS"], Section::Refused("nonlinear constraints")),
    (&["SCENARIOS"], Section::Refused("scenarios")),
    (&["ENDATA"], Section::End),
];

/// Where the fields of the fixed form start.
const FIXED_COLUMNS: [usize; 7] = [0, 4, 14, 24, 39, 49, 61];

#[derive(Default)]
pub struct Reader {
    pub draft: Draft,
    section: Section,
    pub rows: Vec<PendingRow>,
    pub sets: Vec<OrderedSet>,
    /// The row of the current quadratic section.
    pub quadratic_row: usize,
    row_numbers: HashMap<String, usize>,
    objective_name: Option<String>,
    pub in_integer_block: bool,
    /// The last of `sets` is between its markers, and takes each column that comes.
    pub in_marked_set: bool,
    /// A section may hold several named sets, of which the first counts.
    first_sets: HashMap<Section, String>,
    skipped_sets: HashSet<String>,
    /// The number of the line that is being read.
    pub line: usize,
}

/// Names may hold blanks only in the fixed form, so that is tried when the free form fails.
pub fn parse(text: &str, remarks: &mut Remarks) -> Result<Model> {
    let attempt = |fields_of| {
        let mut own = remarks.blank();
        Reader::read(text, fields_of, &mut own).map(|reader| (reader, own))
    };
    let (reader, own) =
        attempt(free_fields).or_else(|error| attempt(fixed_fields).map_err(|_| error))?;
    remarks.append(own);
    reader.warn_of_what_scip_dropped(text, remarks);
    reader.finish(remarks)?.finish(text, remarks)
}

fn section_named(word: &str) -> Option<Section> {
    let found =
        SECTIONS.iter().find(|(names, _)| names.iter().any(|name| name.eq_ignore_ascii_case(word)));
    found.map(|(_, section)| *section)
}

type Splitter = fn(&str) -> Option<Vec<&str>>;

fn free_fields(line: &str) -> Option<Vec<&str>> {
    Some(line.split_whitespace().collect())
}

fn fixed_fields(line: &str) -> Option<Vec<&str>> {
    let field = |(&start, &end): (&usize, &usize)| {
        let splits_a_word =
            start > 0 && line.get(start - 1..=start).is_some_and(|pair| !pair.contains(' '));
        line.get(start.min(line.len())..end.min(line.len()))
            .filter(|_| !splits_a_word)
            .map(str::trim)
    };
    let fields: Vec<&str> =
        FIXED_COLUMNS.iter().tuple_windows().map(field).collect::<Option<_>>()?;
    Some(fields.into_iter().filter(|field| !field.is_empty()).collect())
}

impl Reader {
    fn read(text: &str, fields_of: Splitter, remarks: &mut Remarks) -> Result<Self> {
        let mut reader = Self::default();
        for (number, line) in numbered_lines(text).filter(|(_, line)| !line.trim().is_empty()) {
            reader.line = number;
            if line.starts_with("*SENSE:Max") {
                reader.draft.model.objective.maximise = true;
                remarks.note("the objective is maximised, as the comment from PuLP says");
            } else if line.trim_start().starts_with('*') {
                continue;
            } else if reader.section == Section::End {
                // Free text may follow, as in MIPLIB. A section there would change the model.
                if section_named(line.split_whitespace().next().unwrap_or_default()).is_some() {
                    remarks.warn(format_args!("line {number}: the text after ENDATA is not read"));
                    break;
                }
            } else {
                remarks.at_line(number, |remarks| reader.read_line(line, fields_of, remarks))?;
            }
        }
        if reader.section != Section::End {
            return Err(Error::input("no line says ENDATA; is the file cut short?"));
        }
        Ok(reader)
    }

    fn read_line(&mut self, line: &str, fields_of: Splitter, remarks: &mut Remarks) -> Result<()> {
        let is_comment = |field: &&str| field.starts_with(['$', '*']);
        let words = line
            .split_whitespace()
            .enumerate()
            .take_while(|(i, word)| *i == 0 || !is_comment(word))
            .map(|word| word.1)
            .collect_vec();
        let is_header = |section: &Section| match section {
            _ if words.len() == 1 => true,
            Section::Name | Section::Direction | Section::ObjectiveName => {
                self.rows.is_empty() || !line.starts_with([' ', '\t']) && words.len() == 2
            }
            // Gurobi puts a level after LAZYCONS.
            Section::Rows | Section::QuadraticRow => words.len() == 2,
            Section::QuadraticObjective | Section::Refused(_) => !line.starts_with([' ', '\t']),
            _ => false,
        };
        if let Some(section) = section_named(words[0]).filter(is_header) {
            self.require_no_open_set()?;
            self.section = section;
            if section == Section::QuadraticRow {
                return self.begin_quadratic_row(&words);
            }
            let has_entry =
                words.len() > 1 && matches!(section, Section::Direction | Section::ObjectiveName);
            return if has_entry { self.entry(&words[1..], remarks) } else { Ok(()) };
        }
        let fields =
            fields_of(line).ok_or_else(|| Error::input("the fields are not in their columns"))?;
        let is_name = |field: &str| {
            self.row_numbers.contains_key(field)
                || self.draft.model.variables.named_exactly(field).is_some()
        };
        let length = (2..fields.len())
            .find(|&i| is_comment(&fields[i]) && !is_name(fields[i]))
            .unwrap_or(fields.len());
        self.entry(&fields[..length], remarks)
    }

    fn entry(&mut self, fields: &[&str], remarks: &mut Remarks) -> Result<()> {
        match (self.section, fields) {
            (Section::Refused(what), _) => {
                return Err(Error::input(format!("{what} are not supported")));
            }
            (Section::Direction, [word])
                if ["MAX", "MIN"].iter().any(|start| word.to_uppercase().starts_with(start)) =>
            {
                self.draft.model.objective.maximise = word.to_uppercase().starts_with("MAX");
            }
            (Section::ObjectiveName, [name]) => self.objective_name = Some((*name).into()),
            (Section::Rows, [kind, name]) => self.row(kind, name)?,
            (Section::Rows, [kind, _, _, _, _, _]) if kind.eq_ignore_ascii_case("N") => {
                return Err(Error::input("several objectives are not supported"));
            }
            (Section::Columns, [start @ .., marker, kind])
                if matches!(start.len(), 1 | 2)
                    && marker.trim_matches('\'').eq_ignore_ascii_case("MARKER")
                    && kind.parse::<Rational>().is_err() =>
            {
                self.marker(start, kind)?
            }
            (Section::Columns, [column, pairs @ ..])
                if !pairs.is_empty() && pairs.len().is_multiple_of(2) =>
            {
                self.column(column, pairs, remarks)?
            }
            (Section::Rhs | Section::Ranges, [_, _, ..]) => self.right_sides(fields, remarks)?,
            (Section::Bounds, [kind, rest @ ..]) if (1..=3).contains(&rest.len()) => {
                self.bound(&kind.to_uppercase(), rest, remarks)?
            }
            (Section::Sets, [_, ..]) => self.set_entry(fields)?,
            (Section::Indicators, [word, row, column, value])
                if word.eq_ignore_ascii_case("IF") =>
            {
                self.indicator(row, column, value)?
            }
            (Section::QuadraticObjective, [first, second, value]) => {
                if !self.product([first, second], value, remarks)?.coefficient.is_zero() {
                    self.draft.model.objective.mark_as_quadratic();
                }
            }
            (Section::NonlinearObjective, _) => self.draft.model.objective.mark_as_nonlinear(),
            (Section::QuadraticRow, [first, second, value]) => {
                let product = self.product([first, second], value, remarks)?;
                self.rows[self.quadratic_row].products.push(product);
            }
            _ => {
                let expected = match self.section {
                    Section::Indicators => "IF, a row, a column, and 0 or 1",
                    Section::QuadraticObjective | Section::QuadraticRow => {
                        "two columns and a value"
                    }
                    Section::Direction => "MAX or MIN",
                    Section::Rows => "a type and a name",
                    Section::Columns => "a column, and rows with their values",
                    Section::Rhs | Section::Ranges => "rows with their values",
                    Section::Bounds => "a type, a set, a column and a value",
                    _ => "a section such as ROWS",
                };
                return Err(Error::input(format!(
                    "expected {expected}, not {}",
                    quoted(&fields.join(" "))
                )));
            }
        }
        Ok(())
    }

    fn row(&mut self, kind: &str, name: &str) -> Result<()> {
        let sense = match kind.to_uppercase().as_str() {
            "N" => None,
            "L" => Some(Sense::AtMost),
            "G" => Some(Sense::AtLeast),
            "E" => Some(Sense::Equal),
            _ => {
                return Err(Error::input(format!(
                    "a row has the type N, L, G or E, not {}",
                    quoted(kind)
                )));
            }
        };
        if self.row_numbers.insert(name.into(), self.rows.len()).is_some() {
            return Err(Error::input(format!("the row {} is declared twice", quoted(name))));
        }
        self.rows.push(PendingRow { name: name.into(), sense, ..PendingRow::default() });
        Ok(())
    }

    pub fn row_number(&self, name: &str) -> Result<usize> {
        let unknown = || Error::input(format!("no row {} is declared under ROWS", quoted(name)));
        self.row_numbers.get(name).copied().ok_or_else(unknown)
    }

    pub fn row_named(&mut self, name: &str) -> Result<&mut PendingRow> {
        self.row_number(name).map(|index| &mut self.rows[index])
    }

    fn column(&mut self, name: &str, pairs: &[&str], remarks: &mut Remarks) -> Result<()> {
        let column = self.draft.variable(name)?;
        if self.in_integer_block {
            self.draft.model.variables.set_integer(column, true);
        }
        self.join_marked_set(column);
        for pair in pairs.chunks(2) {
            let terms = &mut self.row_named(pair[0])?.terms;
            if terms.last().is_some_and(|term| term.0 == column) {
                return Err(Error::input(format!(
                    "the column {} has two values in the row {}",
                    quoted(name),
                    quoted(pair[0])
                )));
            }
            terms.push((column, remarks.number(pair[1])?));
        }
        Ok(())
    }

    pub fn is_first_set(&mut self, set: Option<&str>, remarks: &mut Remarks) -> bool {
        let Some(set) = set else { return true };
        let is_first = self.first_sets.entry(self.section).or_insert_with(|| set.into()) == set;
        if !is_first && self.skipped_sets.insert(set.into()) {
            remarks.warn(format!(
                "the set {} is not read: only the first of a section counts",
                quoted(set)
            ));
        }
        is_first
    }

    fn right_sides(&mut self, fields: &[&str], remarks: &mut Remarks) -> Result<()> {
        let ((set, pairs), is_range) =
            (fields.split_at(fields.len() % 2), self.section == Section::Ranges);
        if !self.is_first_set(set.first().copied(), remarks) {
            return Ok(());
        }
        for pair in pairs.chunks(2) {
            let row = self.row_named(pair[0])?;
            let value = match row.sense {
                Some(_) => Extended::read(pair[1], remarks)?,
                None => Extended::Finite(remarks.number(pair[1])?),
            };
            let place = if is_range { &mut row.range } else { &mut row.rhs };
            if place.replace(value).is_some() {
                return Err(Error::input(format!(
                    "the row {} has two values in this section",
                    quoted(pair[0])
                )));
            }
        }
        Ok(())
    }

    fn objective(&mut self, remarks: &mut Remarks) -> Result<()> {
        let free_rows = self.rows.iter().filter(|row| row.sense.is_none()).collect_vec();
        let row = match &self.objective_name {
            Some(name) => {
                Some(free_rows.iter().find(|row| row.name == *name).ok_or_else(|| {
                    Error::input(format!(
                        "OBJNAME names {}, which is no row of type N",
                        quoted(name)
                    ))
                })?)
            }
            None => free_rows.first(),
        };
        let Some(row) = row else { return Ok(()) };
        if free_rows.len() > 1 {
            let (name, others) = (quoted(&row.name), counted(free_rows.len() - 1, "other row"));
            remarks.note(format_args!("the objective is {name}; ignoring {others} of type N"));
        }
        self.draft.model.objective.terms = collected(row.terms.clone());
        if !row.products.is_empty() {
            self.draft.model.objective.mark_as_quadratic();
        }
        if let Some(Extended::Finite(rhs)) = &row.rhs {
            self.draft.model.objective.constant = -rhs;
        }
        Ok(())
    }

    fn finish(mut self, remarks: &mut Remarks) -> Result<Draft> {
        self.settle_defaults(remarks);
        self.objective(remarks)?;
        for row in self.rows {
            let Some(sense) = row.sense else { continue };
            let added = row.allowed(sense).and_then(|range| {
                let PendingRow { terms, products, only_if, .. } = row;
                self.draft.add_row(Some(&row.name), Statement { terms, products, range, only_if })
            });
            added.map_err(|error| error.at(format_args!("row {}", quoted(&row.name))))?;
        }
        for set in self.sets {
            self.draft.add_ordered_set(set)?;
        }
        Ok(self.draft)
    }
}
