//! What stands before `begin` and after `end`: options, among free text.

use itertools::Itertools;

use crate::exact::Rational;
use crate::model::{Objective, collected, is_near};
use crate::remarks::Remarks;
use crate::wording::{counted, quoted};
use crate::{Error, Result};

/// They choose the algorithm or the output of cdd or lrs, and leave the set as it is.
const HARMLESS: &str = "adjacency algebraic allbases cache countonly criss-cross debug digits \
    dual-simplex dualperturb dynout_off estimates facet_listing find_interior geometric incidence \
    initbasis_at_bottom input_adjacency input_incidence lexmax lexmin lineshelling logfile_on \
    lponly maxcobases maxcutoff maxdepth maxindex maxoutput mincutoff mindepth minindex minrep \
    mixcutoff nondegenerate output_digits printcobasis printslack random redund redund_list restart \
    round_output_off seed startingcobasis stdout_off testlin threads tope_listing truncate verbose \
    verify_input vertex_listing volume zero_tolerance";
const HEEDED: [&str; 10] = [
    "linearity",
    "equality",
    "partial_enum",
    "nonnegative",
    "maximize",
    "minimize",
    "project",
    "eliminate",
    "h-representation",
    "v-representation",
];
/// They change the set, in ways that we do not follow.
const NOT_FOLLOWED: [&str; 5] =
    ["bound", "extract", "preprojection", "strict_inequality", "voronoi"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Representation {
    Rows,
    Points,
}

#[derive(Default)]
pub struct Options {
    pub representation: Option<Representation>,
    pub nonnegative: bool,
    /// Rows by their place from 0.
    pub linearities: Vec<usize>,
    pub objective: Option<Objective>,
    pub projection: Option<Vec<usize>>,
}

/// Free text may stand before the matrix, so only after it is an unknown word an option.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Before,
    After,
}

/// The size of the matrix that the options speak of.
#[derive(Clone, Copy)]
pub struct Size {
    pub rows: usize,
    pub variables: usize,
}

fn is_number(word: &str) -> bool {
    word.parse::<Rational>().is_ok()
}

impl Options {
    pub fn read(
        &mut self,
        lines: &[(usize, &str)],
        place: Place,
        size: Size,
        remarks: &mut Remarks,
    ) -> Result<()> {
        let mut lines = lines.iter().peekable();
        while let Some(&(number, line)) = lines.next() {
            let mut words =
                line.split_whitespace().take_while(|word| !word.starts_with(['*', '#']));
            let word = words.next().unwrap_or_default().to_lowercase();
            let mut rest = words.collect_vec();
            // The numbers of an option may go on in the next lines.
            while let Some((_, more)) =
                lines.next_if(|(_, next)| next.split_whitespace().all(is_number))
            {
                rest.extend(more.split_whitespace());
            }
            remarks.at_line(number, |remarks| self.option(&word, &rest, place, size, remarks))?;
        }
        Ok(())
    }

    fn option(
        &mut self,
        word: &str,
        rest: &[&str],
        place: Place,
        size: Size,
        remarks: &mut Remarks,
    ) -> Result<()> {
        let numbers = rest.iter().copied().take_while(|word| is_number(word)).collect_vec();
        let is_prose = numbers.is_empty() && !rest.is_empty();
        let heading =
            if rest.first().is_some_and(|next| next.eq_ignore_ascii_case("representation")) {
                format!("{word}-representation")
            } else {
                word.trim_end_matches(':').into()
            };
        match heading.as_str() {
            "h-representation" => self.representation = Some(Representation::Rows),
            "v-representation" => self.representation = Some(Representation::Points),
            _ if is_prose && place == Place::Before => {}
            "hull" => self.representation = self.representation.or(Some(Representation::Points)),
            "nonnegative" => self.nonnegative = true,
            "linearity" | "equality" | "partial_enum" => {
                self.linearities.extend(counted_places(word, &numbers, "row", size.rows)?);
            }
            "maximize" | "minimize" | "maximise" | "minimise" => {
                if self.objective.replace(objective(word, &numbers, size, remarks)?).is_some() {
                    return Err(Error::input("this is a second objective"));
                }
            }
            "project" | "eliminate" => {
                match counted_places(word, &numbers, "variable", size.variables) {
                    Ok(listed) if word == "project" => self.projection = Some(listed),
                    Ok(listed) => {
                        self.projection =
                            Some((0..size.variables).filter(|j| !listed.contains(j)).collect())
                    }
                    // A title such as `Project 2`.
                    Err(_) if place == Place::Before => {}
                    Err(error) => return Err(error),
                }
            }
            _ if HARMLESS.split_whitespace().contains(&word) => {}
            _ if NOT_FOLLOWED.contains(&word) && !is_prose => {
                remarks.warn(format_args!(
                    "the option {word} is not followed: the set is that of the matrix alone"
                ));
            }
            _ => match HEEDED.into_iter().find(|option| is_near(word, option)) {
                Some(option) => {
                    remarks.warn(format_args!("{} is not read; is it {option}?", quoted(word)))
                }
                None if place == Place::After && !is_prose => {
                    remarks.warn(format_args!(
                        "{} is no option that facetry knows, so it is not read",
                        quoted(word)
                    ));
                }
                None => {}
            },
        }
        Ok(())
    }
}

/// A count, and then that many numbers from 1 to `most`.
fn counted_places(option: &str, numbers: &[&str], noun: &str, most: usize) -> Result<Vec<usize>> {
    let numbers: Option<Vec<usize>> = numbers.iter().map(|word| word.parse().ok()).collect();
    let listed = numbers
        .as_deref()
        .and_then(<[usize]>::split_first)
        .filter(|(count, places)| **count == places.len());
    let Some((_, places)) = listed else {
        return Err(Error::input(format!(
            "after {option}, write a count and then that many {noun} numbers"
        )));
    };
    match places.iter().find(|place| !(1..=most).contains(place)) {
        Some(place) => {
            Err(Error::input(format!("there is no {noun} {place} among {}", counted(most, noun))))
        }
        None => Ok(places.iter().map(|place| place - 1).collect()),
    }
}

/// The constant comes first, as in a row.
fn objective(
    option: &str,
    numbers: &[&str],
    size: Size,
    remarks: &mut Remarks,
) -> Result<Objective> {
    if numbers.len() != size.variables + 1 {
        let costs = counted(size.variables, "coefficient");
        return Err(Error::input(format!("after {option}, write a constant and {costs}")));
    }
    let mut values: Vec<Rational> =
        numbers.iter().map(|word| remarks.number(word)).try_collect()?;
    Ok(Objective {
        constant: values.remove(0),
        terms: collected(values.into_iter().enumerate()),
        maximise: option.starts_with("max"),
        obstacle: None,
    })
}
