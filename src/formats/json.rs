//! What all our JSON files share: errors that name a line, and a version.

use serde::Deserialize;
use serde_json::Value;

use crate::wording::{printable, quoted};
use crate::{Error, Result};

pub fn parse<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T> {
    serde_json::from_str(text).map_err(|error| {
        let message = error.to_string();
        let cause =
            printable(message.rsplit_once(" at line ").map_or(&message, |(cause, _)| cause));
        let kind = if error.is_data() { "" } else { "not valid JSON: " };
        Error::input(format!(
            "line {}, column {}: {kind}{cause:.300}",
            error.line(),
            error.column()
        ))
    })
}

/// Refuses a file from a later release. `kind` names the format.
pub fn check_version(kind: &str, version: &Value, latest: u64) -> Result<()> {
    let number = version.as_u64().or_else(|| version.as_str()?.trim().parse().ok());
    if number.is_some_and(|number| (1..=latest).contains(&number)) {
        return Ok(());
    }
    let version = quoted(&version.to_string());
    Err(Error::input(format!(
        "this {kind} has version {version}, and this facetry reads versions up to {latest}"
    )))
}
