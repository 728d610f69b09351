//! Verdicts on rows. There may be many, so each is a handle, and its evidence is laid out on demand.

use std::sync::Arc;

use pyo3::prelude::*;

use super::answer::Answer;
use super::running::without_panic;
use crate::Error;
use crate::questions::{self, Verdicts};

#[pyclass(frozen, module = "facetry._core")]
pub struct Judged {
    answer: Arc<questions::Answer<Verdicts>>,
    /// The warnings from reading the rows.
    on_input: Vec<String>,
}

impl Judged {
    pub fn new(answer: questions::Answer<Verdicts>, on_input: Vec<String>) -> Self {
        Self { answer: answer.into(), on_input }
    }
}

#[pymethods]
impl Judged {
    #[getter]
    fn verdicts(&self) -> Vec<&'static str> {
        let Verdicts { answers, depth, .. } = &self.answer.found;
        answers.standings.iter().map(|row| row.name_at(*depth).unwrap_or("undecided")).collect()
    }

    #[getter]
    fn warnings(&self) -> Vec<String> {
        [&self.on_input[..], &self.answer.warnings].concat()
    }

    #[getter]
    fn limit(&self) -> Option<String> {
        self.answer.limit.as_ref().map(Error::to_string)
    }

    /// The JSON of one row, without the search for a facet that contains its face.
    fn evidence(&self, place: usize) -> PyResult<String> {
        Ok(without_panic(|| {
            Ok(serde_json::json!(self.answer.entry(place, None, false)).to_string())
        })?)
    }

    /// The answer on the row at this place, or else on all.
    fn answer(&self, place: Option<usize>) -> PyResult<Answer> {
        let (all, on_input) = (&self.answer, self.on_input.clone());
        let Some(place) = place else { return Ok(Answer::new(all.clone(), on_input)) };
        let one = without_panic(|| Ok(questions::Answer::new(&all.set, all.found.only(place))))?;
        let (warnings, limit) = (all.warnings.clone(), all.limit.clone());
        Ok(Answer::new(questions::Answer { warnings, limit, ..one }, on_input))
    }
}
