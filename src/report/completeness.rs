//! The answer of `complete`.

use std::io::{self, Write};

use itertools::Itertools;
use serde_json::json;

use super::html::{Page, plane::picture};
use super::json::{Object, extended};
use super::notes::{Note, Notes};
use super::solution::readable;
use super::table::Table;
use super::{Document, Layout, Length, Report};
use crate::exact::Rational;
use crate::model::{NamedPoint, Row, Sense};
use crate::polyhedra::{Argument, Completeness, Description, Gap, GapObjective, InvalidCut, Plane};
use crate::questions::CutNames;
use crate::wording::{counted, grouped, listed, printable};

pub struct Completed<'a> {
    /// Of the projection.
    pub layout: Layout<'a>,
    pub description: Description<'a>,
    pub names: &'a [CutNames],
    pub answer: &'a Completeness,
    pub plane: Option<&'a Plane>,
}

impl<'a> Completed<'a> {
    fn whole(&self) -> Layout<'a> {
        Layout::of(self.description.whole)
    }

    /// What is said to be the hull.
    fn in_words(&self) -> String {
        let families = self.description.families;
        let cuts: usize = families.iter().map(|family| family.rows.len()).sum();
        let separated = families.iter().filter(|family| family.separator.is_some());
        let mut parts =
            separated.map(|family| format!("all of ({})", printable(&family.name))).collect_vec();
        parts.extend((cuts > 0).then(|| counted(cuts, "cut")));
        let words = match (self.description.has_own_rows(), parts.is_empty()) {
            (true, true) => "the relaxation".into(),
            (true, false) => format!("the relaxation with {}", listed(&parts)),
            (false, true) => "the whole space".into(),
            (false, false) => format!("the polyhedron of {}", listed(&parts)),
        };
        match self.layout.variables.len() {
            kept if kept == self.whole().variables.len() => words,
            kept => format!("{words}, projected on {},", counted(kept, "variable")),
        }
    }

    fn headline(&self) -> String {
        let words = self.in_words();
        match self.answer.is_complete {
            Some(true) => format!("complete: {words} is the hull"),
            Some(false) => format!("not complete: {words} is not the hull"),
            None => format!("undecided: {words} may or may not be the hull"),
        }
    }

    fn summary(&self) -> String {
        let answer = self.answer;
        match (answer.is_complete, answer.argument, &answer.gap) {
            (Some(true), ..) if answer.is_empty => "it is empty, and so is the hull".into(),
            (Some(true), Some(Argument::Facets(0)), _) => {
                "the hull has no facet, and its equations hold".into()
            }
            (Some(true), Some(Argument::Facets(count)), _) => {
                format!("it implies the hull's {}", counted(count, "facet"))
            }

            (Some(true), Some(Argument::Vertices), _) => {
                "each of its vertices and rays is in the hull".into()
            }
            (Some(true), ..) => "it implies the model's rows, and no variable is integer".into(),
            (Some(false), _, Some(_)) => "it has a point outside the hull".into(),
            (Some(false), ..) => format!("it has {}", counted(answer.invalid.len(), "invalid cut")),
            (None, ..) if answer.open_cuts > 0 => {
                format!("the validity of {} is open", counted(answer.open_cuts, "cut"))
            }
            (None, ..) => format!(
                "no cut is invalid, and no gap shows under {}; neither its vertices nor the hull's facets are all listed",
                counted(answer.objectives_tried, "random objective")
            ),
        }
    }

    fn name_of(&self, cut: &InvalidCut) -> String {
        let own = self.names.get(cut.family).and_then(|names| names.get(cut.index)?.clone());
        own.unwrap_or_else(|| {
            format!("{}, row {}", self.description.families[cut.family].name, cut.index + 1)
        })
    }

    fn objective_text(&self, objective: &GapObjective) -> String {
        self.layout.linear_form(&objective.terms)
    }

    fn notes_on(&self, gap: &'a Gap) -> Vec<Note<'a>> {
        let mut values = self.layout.variables.iter().zip(gap.point.values());
        let heading =
            match (gap.is_vertex, values.any(|(v, value)| v.integer && !value.is_integer())) {
                (true, true) => "fractional vertex",
                (true, false) => "vertex",
                (false, true) => "fractional point",
                (false, false) => "point",
            };
        let mut notes = vec![Note { point: Some(&gap.point), ..Note::new(heading, self.layout) }];
        notes.push(match (&gap.missing, &self.answer.limit) {
            (Some(row), _) if row.terms().is_empty() => Note::new("the hull is empty", self.layout),
            (Some(row), _) => {
                let kind = if row.sense() == Sense::Equal { "equation" } else { "facet" };
                let heading = format!(
                    "missing {kind}, which it violates by {}",
                    readable(&row.violation(&gap.point))
                );
                Note { row: Some(row), ..Note::new(heading, self.layout) }
            }
            (None, limit) => Note {
                lines: limit.iter().map(ToString::to_string).collect(),
                ..Note::new("no facet is found that cuts it off", self.layout)
            },
        });
        if let Some(objective) = &gap.objective {
            let value = |value: &Option<Rational>, otherwise: &str| {
                value.as_ref().map_or(otherwise.into(), readable)
            };
            let lines = [
                ["minimise".into(), self.objective_text(objective)],
                ["relaxation".into(), value(&objective.on_relaxation, "unbounded")],
                ["hull".into(), value(&objective.on_hull, "more than that")],
            ];
            let note = Note::new("objective that shows the gap", self.layout);
            notes.push(note.with_table(&Table::plain("<", lines.map(Vec::from))));
        }
        notes
    }

    fn notes(&self) -> Notes<'a> {
        let invalid = |cut: &'a InvalidCut| Note {
            row: Some(&cut.row),
            lines: vec![format!(
                "is violated by {} at",
                readable(&cut.row.violation(&cut.counterexample))
            )],
            point: Some(&cut.counterexample),
            ..Note::new(format!("invalid: {}", printable(&self.name_of(cut))), self.whole())
        };
        let mut notes = self.answer.gap.iter().flat_map(|gap| self.notes_on(gap)).collect_vec();
        notes.extend(self.answer.invalid.iter().map(invalid));
        if !self.answer.needed.is_empty() {
            let line = |(family, needed): (&crate::polyhedra::Family, &Option<bool>)| {
                let rows = if family.separator.is_some() {
                    "all".into()
                } else {
                    grouped(family.rows.len())
                };
                let need = needed
                    .map_or("undecided", |needed| if needed { "needed" } else { "not needed" });
                vec![printable(&family.name), rows, need.into()]
            };
            let lines = self.description.families.iter().zip(&self.answer.needed).map(line);
            let table = Table::new(["family", "rows", ""], "<><", lines);
            notes.push(Note::new("families", self.layout).with_table(&table));
        }
        Notes { headline: self.headline(), summary: self.summary(), notes }
    }
}

impl Report for Completed<'_> {
    fn text(&self, out: &mut dyn Write, length: Length) -> io::Result<()> {
        self.notes().write_text(out, length)
    }

    fn verdict(&self) -> Option<String> {
        Some(self.headline())
    }

    fn json(&self) -> Object<'_> {
        let (answer, gap) = (self.answer, self.answer.gap.as_ref());
        let invalid = |cut: &InvalidCut| {
            let counterexample = self.whole().named_point(&cut.counterexample);
            extended(
                self.whole().named_row(&cut.row),
                json!({"name": self.name_of(cut), "counterexample": counterexample}),
            )
        };
        let missing = gap.and_then(|gap| {
            let row: &Row = gap.missing.as_ref()?;
            Some(extended(
                self.layout.named_row(row),
                json!({"violation": row.violation(&gap.point)}),
            ))
        });
        let objective = gap.and_then(|gap| gap.objective.as_ref()).map(|objective| {
            json!({
                "terms": NamedPoint::of_terms(&objective.terms, self.layout.variables),
                "text": self.objective_text(objective),
                "on_relaxation": objective.on_relaxation,
                "on_hull": objective.on_hull,
            })
        });
        let families = self.description.families.iter().enumerate().map(|(place, family)| {
            let rows = family.separator.is_none().then_some(family.rows.len());
            json!({"name": family.name, "rows": rows, "needed": answer.needed.get(place)})
        });
        Object::default()
            .with("complete", answer.is_complete)
            .with_list("invalid", answer.invalid.iter().map(invalid))
            .with("outside_point", gap.map(|gap| self.layout.named_point(&gap.point)))
            .with_list("missing", missing.into_iter())
            .with("objective", objective)
            .with_list("families", families)
            .with("objectives_tried", answer.objectives_tried)
    }
}

impl Document for Completed<'_> {
    fn page(&self) -> Page {
        let figure = self.plane.as_ref().map(|plane| {
            let cuts = self.description.families.iter().flat_map(|family| &family.rows);
            let is_whole =
                self.description.kept.iter().copied().eq(0..self.whole().variables.len());
            let point = self.answer.gap.as_ref().map(|gap| &gap.point);
            picture(plane, self.layout.variables, &cuts.filter(|_| is_whole).collect_vec(), point)
        });
        self.notes().page(figure)
    }

    fn latex(&self, out: &mut dyn Write) -> io::Result<()> {
        self.notes().write_latex(out)
    }

    fn table(&self) -> Table {
        self.notes().table()
    }
}
