//! An answer of the core, which is put into words only when it is asked for.

use std::path::PathBuf;
use std::sync::Arc;

use pyo3::prelude::*;

use super::running::{TimeLimit, run};
use crate::certificate::Certificate;
use crate::formats::text;
use crate::lss::all_demands::audit_part;
use crate::polyhedra::proofs::joined;
use crate::remarks::Remarks;
use crate::report::html::Provenance;
use crate::report::{Document, Length, Report};
use crate::wording::rendered;
use crate::{Budget, Error, Result};

/// One form of output, and the warnings that go with it.
pub struct Form<'a> {
    name: &'a str,
    warnings: &'a [String],
}

impl Form<'_> {
    pub fn is_a_page(&self) -> bool {
        self.name == "html"
    }

    pub fn of_report(&self, report: &dyn Report) -> Result<String> {
        match self.name {
            "text" => Ok(rendered(|out| report.text(out, Length::Full))),
            "json" => Ok(rendered(|out| report.json().with("warnings", self.warnings).write(out))),
            other => Err(Error::input(format!("this answer has no {other} form"))),
        }
    }

    pub fn of(&self, document: &dyn Document) -> Result<String> {
        let provenance = Provenance { warnings: self.warnings.to_vec(), ..Provenance::default() };
        match self.name {
            "html" => Ok(rendered(|out| document.page().write(out, &provenance))),
            "latex" => Ok(rendered(|out| document.latex(out))),
            "csv" => Ok(rendered(|out| document.table().write_csv(out))),
            _ => self.of_report(document),
        }
    }
}

type Show = dyn Fn(&Form, &Budget) -> Result<String> + Send + Sync;
type Prove = dyn Fn(&Budget) -> Result<Certificate> + Send + Sync;

#[pyclass(frozen, module = "facetry._core")]
pub struct Answer {
    show: Box<Show>,
    prove: Option<Box<Prove>>,
    #[pyo3(get)]
    warnings: Vec<String>,
    /// What has left a part of it undecided.
    #[pyo3(get)]
    limit: Option<String>,
}

impl Answer {
    pub fn new(show: impl Fn(&Form, &Budget) -> Result<String> + Send + Sync + 'static) -> Self {
        Self { show: Box::new(show), prove: None, warnings: Vec::new(), limit: None }
    }

    /// Both the words and the proof are made from `found`.
    pub fn with_proof<T: Send + Sync + 'static>(
        found: T,
        show: impl Fn(&T, &Form, &Budget) -> Result<String> + Send + Sync + 'static,
        prove: impl Fn(&T, &Budget) -> Result<Certificate> + Send + Sync + 'static,
    ) -> Self {
        let shown = Arc::new(found);
        let proved = shown.clone();
        let prove = Box::new(move |budget: &Budget| prove(&proved, budget));
        Self { prove: Some(prove), ..Self::new(move |form, budget| show(&shown, form, budget)) }
    }

    pub fn noting(self, warnings: Vec<String>, limit: Option<&Error>) -> Self {
        Self { warnings, limit: limit.map(Error::to_string), ..self }
    }
}

#[pymethods]
impl Answer {
    #[getter]
    fn has_proof(&self) -> bool {
        self.prove.is_some()
    }

    fn render(&self, py: Python, name: &str) -> PyResult<String> {
        run(py, None, |budget| (self.show)(&Form { name, warnings: &self.warnings }, budget))
    }

    /// Gives what is not proved.
    fn write_certificate(
        &self,
        py: Python,
        path: PathBuf,
        time_limit: TimeLimit,
    ) -> PyResult<Vec<String>> {
        run(py, time_limit, move |budget| {
            let prove = self
                .prove
                .as_ref()
                .ok_or_else(|| Error::input("this answer has no certificate"))?;
            text::check_writable(&path)?;
            let certificate = joined([prove(budget)?]);
            certificate.save(&path, audit_part, &mut Remarks::default())?;
            Ok(certificate.not_proved)
        })
    }
}
