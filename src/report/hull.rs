//! Dimensions, facets, and how a description compares with them.

use std::collections::HashMap;
use std::io::{self, Write};

use itertools::Itertools;
use rayon::prelude::*;
use serde_json::{Value, json};

use super::json::{Object, extended};
use super::table::Table;
use super::{Document, Layout, Length, Report, html, latex, markup};
use crate::formats::cuts::Cut;
use crate::hull::{Facet, Hull};
use crate::model::{Row, family_of};
use crate::polyhedra::subject::Engine;
use crate::polyhedra::{Comparison, Plane};
use crate::wording::{counted, grouped, printable};

/// Past this many, facets of known families are only counted, and others are shown by orbit.
const FACETS_SHOWN: usize = 100;
const FAMILIES_SHOWN: usize = 20;

pub struct Dimension<'a> {
    pub layout: Layout<'a>,
    pub dimension: isize,
    pub equations: &'a [Row],
    pub engine: Engine,
}

impl<'a> Dimension<'a> {
    /// A dummy variable is left out with the equation that fixes it.
    pub(super) fn shown_equations(&self) -> Vec<&'a Row> {
        self.equations.iter().filter(|row| !self.layout.hides(row)).collect()
    }

    pub(super) fn headline(&self) -> String {
        let equations = self.shown_equations().len();
        let variables = self.layout.variables.len() - (self.equations.len() - equations);
        let (variables, equations) =
            (counted(variables, "variable"), counted(equations, "equation"));
        match self.dimension {
            -1 => "dimension -1: the set is empty".into(),
            dimension => format!("dimension {dimension} in {variables}, {equations}"),
        }
    }

    pub(super) fn write_equations(&self, out: &mut dyn Write, length: Length) -> io::Result<()> {
        length.write(out, &self.shown_equations(), |out, row| {
            writeln!(out, "  {}", self.layout.row(row))
        })
    }

    pub(super) fn added_to(self, object: Object<'static>) -> Object<'static> {
        let equations = self.equations.iter().map(|row| self.layout.named_row(row)).collect_vec();
        object.with("dimension", self.dimension).with_list("equations", equations.into_iter())
    }
}

impl Report for Dimension<'_> {
    fn text(&self, out: &mut dyn Write, length: Length) -> io::Result<()> {
        writeln!(out, "{}", self.headline())?;
        self.write_equations(out, length)?;
        writeln!(out, "engine: {}", self.engine)
    }

    fn json(&self) -> Object<'_> {
        Self { ..*self }.added_to(Object::default()).with("engine", self.engine)
    }
}

/// The answer of `dim` at a limit.
pub struct DimensionBounds {
    pub at_least: isize,
    pub at_most: isize,
    pub engine: Engine,
}

impl Report for DimensionBounds {
    fn text(&self, out: &mut dyn Write, _: Length) -> io::Result<()> {
        writeln!(
            out,
            "dimension undecided: at least {} and at most {}",
            self.at_least, self.at_most
        )?;
        writeln!(out, "engine: {}", self.engine)
    }

    fn json(&self) -> Object<'_> {
        Object::default()
            .with("dimension", None::<isize>)
            .with("dimension_at_least", self.at_least)
            .with("dimension_at_most", self.at_most)
            .with("engine", self.engine)
    }
}

pub struct Facets<'a> {
    pub layout: Layout<'a>,
    pub hull: &'a Hull,
    pub show_all: bool,
    pub conjectures: &'a Conjectures,
    /// The rows of `--against`, and how they compare.
    pub against: Option<(&'a [Cut], &'a Comparison)>,
    pub plane: Option<&'a Plane>,
}

/// Formulas that a model's own module proposes for some orbits.
#[derive(Default)]
pub struct Conjectures {
    /// For the first member of an orbit, by the orbit's number: a line of text, and its JSON.
    pub by_orbit: HashMap<usize, (String, Value)>,
    /// What they were checked on.
    pub footnote: Option<String>,
}

pub fn orbits(facets: &[Facet]) -> impl Iterator<Item = &[Facet]> {
    facets.chunk_by(|a, b| a.orbit == b.orbit)
}

pub fn family_name(facet: &Facet) -> String {
    printable(facet.family.as_deref().unwrap_or("unexplained"))
}

impl Facets<'_> {
    fn dimension(&self) -> Dimension<'_> {
        Dimension {
            layout: self.layout,
            dimension: self.hull.dimension,
            equations: &self.hull.equations,
            engine: Engine::Enumerate,
        }
    }

    pub fn headline(&self) -> String {
        let facets = (self.hull.dimension >= 0)
            .then(|| format!(", {}", counted(self.hull.facets.len(), "facet")));
        self.dimension().headline() + &facets.unwrap_or_default()
    }

    pub(super) fn equations(&self) -> Vec<&Row> {
        self.dimension().shown_equations()
    }

    /// Rows whose names differ only in their indices count as one family.
    pub fn family_counts(&self) -> Table {
        let is_named_by_rows = self.layout.subject.structure().is_none();
        let family = |facet: &Facet| match &facet.family {
            Some(name) if is_named_by_rows => printable(&family_of(name)),
            _ => family_name(facet),
        };
        let runs = self.hull.facets.chunk_by(|a, b| a.family == b.family);
        let runs = runs.map(|run| (family(&run[0]), run)).collect_vec();
        let groups = runs.iter().map(|(name, run)| (name, *run)).into_group_map();
        let counts = runs.iter().map(|(name, _)| name).unique().map(|name| {
            let facets = groups[name].iter().copied().flatten();
            let orbits = facets.clone().map(|facet| facet.orbit).unique();
            vec![name.clone(), grouped(facets.count()), grouped(orbits.count())]
        });
        Table::new(["family", "facets", "orbits"], "<>", counts)
    }

    fn write_facets(&self, out: &mut dyn Write, length: Length) -> io::Result<()> {
        let facets = &self.hull.facets;
        let (known, unexplained) = facets.split_at(facets.partition_point(|f| f.family.is_some()));
        let families = self.family_counts();
        // A table of families is of no use where each is one row of a file.
        let is_tabled =
            self.layout.subject.structure().is_some() || families.rows.len() <= FAMILIES_SHOWN;
        if !known.is_empty() && is_tabled {
            writeln!(out)?;
            families.write_text(out, 2)?;
        }
        if !unexplained.is_empty() {
            let kind = if known.is_empty() { "facets" } else { "unexplained facets" };
            self.write_unexplained(out, kind, unexplained, length)?;
        }
        if known.len() > FACETS_SHOWN && !self.show_all {
            let count = counted(known.len(), "facet");
            writeln!(out, "\n--all lists the {count} of known families too")?;
        } else if !known.is_empty() {
            writeln!(out, "\nfacets of known families")?;
            self.write_labelled(out, known, length)?;
        }
        if !self.equations().is_empty() {
            writeln!(out, "\nequations")?;
        }
        self.dimension().write_equations(out, length)
    }

    fn write_unexplained(
        &self,
        out: &mut dyn Write,
        kind: &str,
        facets: &[Facet],
        length: Length,
    ) -> io::Result<()> {
        let is_of_a_file = self.layout.subject.structure().is_none();
        let shows_all = self.show_all || is_of_a_file && facets.len() <= FACETS_SHOWN;
        let members = if shows_all { usize::MAX } else { 1 };
        let listed = orbits(facets).flat_map(|orbit| orbit.iter().take(members)).collect_vec();
        let is_cut_down = listed.len() < facets.len();
        let which = if is_cut_down { ", one of each orbit" } else { "" };
        writeln!(out, "\n{kind}{which}, simplest first")?;
        let texts: Vec<String> =
            length.of(&listed).par_iter().map(|facet| self.layout.row(&facet.row)).collect();
        let mut sizes = orbits(facets).map(<[Facet]>::len).filter(|_| is_cut_down && is_of_a_file);
        for (facet, text) in listed.iter().zip(texts) {
            match sizes.next() {
                Some(size) => writeln!(out, "  {text}   [{}]", counted(size, "facet"))?,
                None => writeln!(out, "  {text}")?,
            }
            if let Some((conjecture, _)) = self.conjecture(facet) {
                writeln!(out, "    {conjecture}")?;
            }
        }
        length.write_rest(out, &listed)?;
        if is_cut_down && is_of_a_file {
            writeln!(out, "--all lists every facet")?;
        }
        match &self.conjectures.footnote {
            Some(footnote) => writeln!(out, "{footnote}"),
            None => Ok(()),
        }
    }

    fn write_labelled(
        &self,
        out: &mut dyn Write,
        facets: &[Facet],
        length: Length,
    ) -> io::Result<()> {
        let line = |facet: &Facet| vec![family_name(facet), self.layout.row(&facet.row)];
        Table::plain("<", length.of(facets).iter().map(line)).write_text(out, 2)?;
        length.write_rest(out, facets)
    }

    /// A row of the description, as it was typed.
    pub(super) fn given(&self, cut: &Cut) -> String {
        let name = cut.name.as_deref().map(|name| printable(name) + ": ").unwrap_or_default();
        name + &cut.typed.as_deref().map_or_else(|| self.layout.row(&cut.row), printable)
    }

    fn write_comparison(
        &self,
        out: &mut dyn Write,
        cuts: &[Cut],
        found: &Comparison,
        length: Length,
    ) -> io::Result<()> {
        writeln!(out, "{}", verdict_on(cuts, found))?;
        length.write(out, &found.invalid, |out, (index, point)| {
            let row = self.given(&cuts[*index]);
            writeln!(out, "\ninvalid   {row}\n  it cuts off the feasible point")?;
            self.layout.write_point(out, 4, point)
        })?;
        if !found.missing_equations.is_empty() {
            writeln!(out, "\n{} missing", counted(found.missing_equations.len(), "equation"))?;
            length.write(out, &found.missing_equations, |out, row| {
                writeln!(out, "  {}", self.layout.row(row))
            })?;
        }
        if !found.missing_facets.is_empty() {
            writeln!(out, "\n{} missing", counted(found.missing_facets.len(), "facet"))?;
            self.write_labelled(out, &found.missing_facets, length)?;
        }
        if let Some(point) = &found.outside_point {
            writeln!(out, "\nthe description admits this point, which is outside the hull")?;
            self.layout.write_point(out, 2, point)?;
        }
        if !found.redundant.is_empty() {
            let count = counted(found.redundant.len(), "row");
            writeln!(out, "\n{count} that the hull does not need")?;
        }
        length.write(out, &found.redundant, |out, &index| {
            writeln!(out, "  {}", self.given(&cuts[index]))
        })
    }

    pub(super) fn conjecture(&self, facet: &Facet) -> Option<&(String, Value)> {
        let conjecture = self.conjectures.by_orbit.get(&facet.orbit)?;
        let first = self.hull.facets.partition_point(|other| other.orbit < facet.orbit);
        (self.hull.facets[first] == *facet).then_some(conjecture)
    }

    fn facet_json(&self, facet: &Facet) -> Value {
        let conjecture = self.conjecture(facet).map(|(_, json)| json);
        extended(
            self.layout.named_row(&facet.row),
            json!({"family": facet.family, "orbit": facet.orbit, "conjecture": conjecture}),
        )
    }
}

pub(super) fn verdict_on(cuts: &[Cut], found: &Comparison) -> String {
    let rows = counted(cuts.len(), "row");
    match found.is_complete() {
        true => format!("complete: the description, of {rows}, gives exactly the hull"),
        false => format!("not complete: the description, of {rows}, does not give the hull"),
    }
}

impl Report for Facets<'_> {
    fn text(&self, out: &mut dyn Write, length: Length) -> io::Result<()> {
        let length = if self.show_all { Length::Full } else { length };
        writeln!(out, "{}", self.headline())?;
        match self.against {
            Some((cuts, comparison)) => self.write_comparison(out, cuts, comparison, length),
            None => self.write_facets(out, length),
        }
    }

    fn verdict(&self) -> Option<String> {
        Some(self.against.map_or_else(|| self.headline(), |(cuts, found)| verdict_on(cuts, found)))
    }

    fn json(&self) -> Object<'_> {
        let facets = self.hull.facets.iter().map(|facet| self.facet_json(facet));
        let object =
            self.dimension().added_to(self.layout.readable_object()).with_list("facets", facets);
        let Some((cuts, found)) = self.against else { return object };
        let given = move |index: usize| {
            extended(self.layout.named_row(&cuts[index].row), json!({"name": cuts[index].name}))
        };
        let invalid = found.invalid.iter().map(move |(index, point)| {
            extended(given(*index), json!({"counterexample": self.layout.named_point(point)}))
        });
        let equations = found.missing_equations.iter().map(|row| json!(self.layout.named_row(row)));
        object
            .with("complete", found.is_complete())
            .with_list(
                "missing",
                equations.chain(found.missing_facets.iter().map(|f| self.facet_json(f))),
            )
            .with_list("invalid", invalid)
            .with_list("redundant", found.redundant.iter().copied().map(given))
            .with("outside_point", found.outside_point.as_ref().map(|p| self.layout.named_point(p)))
    }
}

impl Document for Facets<'_> {
    fn page(&self) -> html::Page {
        super::hull_page::page(self)
    }

    fn latex(&self, out: &mut dyn Write) -> io::Result<()> {
        write_latex(out, self)
    }

    fn table(&self) -> Table {
        let equations = self
            .hull
            .equations
            .iter()
            .map(|row| vec![String::new(), "equation".into(), self.layout.row(row)]);
        let facets = self.hull.facets.iter().map(|facet| {
            vec![facet.orbit.to_string(), family_name(facet), self.layout.row(&facet.row)]
        });
        Table::new(["orbit", "family", "row"], "><", equations.chain(facets))
    }
}

fn write_latex(out: &mut dyn Write, report: &Facets) -> io::Result<()> {
    let equations = report.equations().into_iter().map(|equation| {
        vec!["equation".into(), String::new(), latex::row(&report.layout.named_row(equation))]
    });
    let facets = report.hull.facets.iter().map(|facet| {
        vec![
            markup::latex(&family_name(facet)),
            facet.orbit.to_string(),
            latex::row(&report.layout.named_row(&facet.row)),
        ]
    });
    latex::write_rows(
        out,
        "lrp{0.65\\linewidth}",
        &["family", "orbit", "row"].map(String::from),
        equations.chain(facets),
    )
}
