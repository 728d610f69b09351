//! Any model file: an instance of lot sizing, or whatever else the core reads.

use std::path::Path;

use serde_json::Value;

use super::{Formulation, Instance, LotSizing, files};
use crate::formats::{Document, Format, json, json_sets, likely_format, text};
use crate::polyhedra::subject::Subject;
use crate::remarks::Remarks;
use crate::{Budget, Error, Result};

#[expect(clippy::large_enum_variant, reason = "there is one for each file that is read")]
pub enum Input {
    Instance(Instance),
    Document(Document),
}

impl Input {
    /// Without a `format`, the content decides, and then the extension.
    pub fn read(path: &Path, format: Option<Format>, remarks: &mut Remarks) -> Result<Self> {
        text::read_with_remarks(path, remarks, |text, remarks| match format {
            Some(format) => Self::parse(text, format, remarks),
            None => Self::detect(path, text, remarks),
        })
    }

    pub fn detect(path: &Path, text: &str, remarks: &mut Remarks) -> Result<Self> {
        match likely_format(path, text) {
            None if files::heads_an_instance(text) => Self::parse(text, Format::Csv, remarks),
            Some(format @ (Format::Csv | Format::Json)) => Self::parse(text, format, remarks),
            _ => Document::detect(path, text, remarks).map(Self::Document),
        }
    }

    pub fn parse(text: &str, format: Format, remarks: &mut Remarks) -> Result<Self> {
        match format {
            Format::Json if !text.trim().is_empty() => Self::parse_json(text, remarks),
            Format::Csv if files::heads_an_instance(text) => {
                files::parse_csv(text, remarks).map(Self::Instance)
            }
            _ => Document::parse(text, format, remarks).map(Self::Document),
        }
    }

    /// An object with a key of an instance is one, however wrong the rest is.
    fn parse_json(text: &str, remarks: &mut Remarks) -> Result<Self> {
        let value: Value = json::parse(text)?;
        let has_such_a_key = |value: &Value| {
            value
                .as_object()
                .is_some_and(|object| object.keys().any(|key| files::names_instance_data(key)))
        };
        let mut columns =
            value["columns"].as_array().into_iter().flatten().filter_map(Value::as_str);
        if has_such_a_key(&value[0]) || columns.any(files::names_instance_data) {
            return Err(Error::input("this is an instance as a table; save that as CSV"));
        }
        if !has_such_a_key(&value)
            && let Some(document) = json_sets::parse(&value, remarks)?
        {
            return Ok(Self::Document(document));
        }
        files::parse_json(text, remarks).map(Self::Instance)
    }

    pub fn warn_of_projection(&self, remarks: &mut Remarks) {
        if let Self::Document(document) = self {
            document.warn_of_projection(remarks);
        }
    }

    /// The model as it stands; lot sizing in its natural formulation.
    pub fn subject(self, remarks: &mut Remarks, budget: &Budget) -> Result<Subject> {
        self.warn_of_projection(remarks);
        match self {
            Self::Instance(instance) => {
                Ok(LotSizing::new(instance, Formulation::Natural)?.subject())
            }
            Self::Document(document) => Subject::of_document(document, budget),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::tests::damage::{damaged, fuzzing};

    const SAMPLES: &[&str] = &[
        include_str!("../../fixtures/instance.csv"),
        include_str!("../../fixtures/instance.json"),
    ];

    proptest::proptest! {
        #![proptest_config(fuzzing())]

        #[test]
        fn no_damage_makes_the_reader_of_instances_panic(text in damaged(SAMPLES)) {
            drop(Input::detect("file".as_ref(), &text, &mut Remarks::default()));
        }
    }
}
