//! The extension module `facetry._core`. `python/facetry/_core.pyi` gives its types.
//!
//! It only carries models in and answers out. Numbers travel as integers or as text, and answers as the JSON,
//! text and pages that the program prints.

#![expect(clippy::needless_pass_by_value, reason = "PyO3 hands over what it has converted")]

mod answer;
mod input;
mod judged;
mod running;
mod set;
mod team;
mod theorems;

use std::ffi::OsString;

use pyo3::prelude::*;

use crate::Error;

pyo3::import_exception!(facetry._errors, InputError);
pyo3::import_exception!(facetry._errors, Undecided);

impl From<Error> for PyErr {
    fn from(error: Error) -> Self {
        match error {
            Error::Input(cause) => InputError::new_err(cause),
            Error::Limit(limit) => Undecided::new_err(limit),
        }
    }
}

/// The `facetry` program.
#[pyfunction]
fn main(py: Python, arguments: Vec<OsString>) -> u8 {
    py.detach(|| crate::cli::run(arguments))
}

#[pymodule]
#[pyo3(name = "_core")]
fn extension(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add_function(wrap_pyfunction!(main, module)?)?;
    module.add_function(wrap_pyfunction!(input::fraction_behind, module)?)?;
    module.add_function(wrap_pyfunction!(input::row_text, module)?)?;
    module.add_function(wrap_pyfunction!(input::read_text, module)?)?;
    module.add_function(wrap_pyfunction!(input::check_writable, module)?)?;
    module.add_class::<answer::Answer>()?;
    module.add_class::<judged::Judged>()?;
    module.add_class::<set::Set>()?;
    module.add_class::<theorems::Instance>()?;
    module.add_function(wrap_pyfunction!(theorems::finding, module)?)
}
