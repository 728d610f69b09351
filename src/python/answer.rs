//! An answer of the core, which is put into words only when it is asked for.

use std::path::PathBuf;
use std::sync::Arc;

use pyo3::prelude::*;

use super::running::{TimeLimit, run};
use crate::certificate::Certificate;
use crate::formats::text;
use crate::lss::all_demands::audit_part;
use crate::polyhedra::proofs::joined;
use crate::questions::{self, Found, Outcome, Set};
use crate::remarks::Remarks;
use crate::report::Length;
use crate::report::answers::{Extras, Shown, View, plane_of};
use crate::report::html::Provenance;
use crate::wording::rendered;
use crate::{Budget, Error, Result};

/// The answer to any question, or the finding of a theorem.
pub trait AnyAnswer: Shown + Send + Sync {
    /// The set for the picture on a page.
    fn set(&self) -> Option<&Set>;
    fn certificate(&self, budget: &Budget) -> Result<Certificate>;
}

impl<T: Found> AnyAnswer for questions::Answer<T>
where
    Self: Shown,
{
    fn set(&self) -> Option<&Set> {
        Some(&self.set)
    }

    fn certificate(&self, budget: &Budget) -> Result<Certificate> {
        self.certificate(budget)
    }
}

#[pyclass(frozen, module = "facetry._core")]
pub struct Answer {
    pub inner: Arc<dyn AnyAnswer>,
    #[pyo3(get)]
    pub warnings: Vec<String>,
    /// What has left a part of it undecided.
    #[pyo3(get)]
    pub limit: Option<String>,
    #[pyo3(get)]
    pub is_undecided: bool,
    #[pyo3(get)]
    pub has_proof: bool,
}

impl Answer {
    /// `on_input` has the warnings from reading the question.
    pub fn new<T: Found>(
        answer: impl Into<Arc<questions::Answer<T>>>,
        on_input: Vec<String>,
    ) -> Self
    where
        questions::Answer<T>: Shown,
    {
        let answer = answer.into();
        Self {
            warnings: [on_input, answer.warnings.clone()].concat(),
            limit: answer.limit.as_ref().map(Error::to_string),
            is_undecided: answer.outcome() == Outcome::Undecided,
            has_proof: T::HAS_PROOF,
            inner: answer,
        }
    }

    fn in_form(&self, form: &str, budget: &Budget) -> Result<String> {
        let drawn = self.inner.set().filter(|_| form == "html");
        let plane = drawn.and_then(|set| plane_of(set, budget).ok()?);
        let extras = &Extras { plane, ..Extras::default() };
        let provenance = Provenance { warnings: self.warnings.clone(), ..Provenance::default() };
        Ok(match (form, self.inner.view(extras, budget)?) {
            ("text", view) => rendered(|out| view.report().text(out, Length::Full)),
            ("json", view) => {
                rendered(|out| view.report().json().with("warnings", &self.warnings).write(out))
            }
            ("html", View::Document(it)) => rendered(|out| it.page().write(out, &provenance)),
            ("latex", View::Document(it)) => rendered(|out| it.latex(out)),
            _ => return Err(Error::input(format!("this answer has no {form} form"))),
        })
    }
}

#[pymethods]
impl Answer {
    fn render(&self, py: Python, name: &str) -> PyResult<String> {
        run(py, None, |budget| self.in_form(name, budget))
    }

    /// Gives what is not proved.
    fn write_certificate(
        &self,
        py: Python,
        path: PathBuf,
        time_limit: TimeLimit,
    ) -> PyResult<Vec<String>> {
        run(py, time_limit, move |budget| {
            text::check_writable(&path)?;
            let certificate = joined([self.inner.certificate(budget)?]);
            certificate.save(&path, audit_part, &mut Remarks::default())?;
            Ok(certificate.not_proved)
        })
    }
}
