//! One point: a JSON object of values by name, or `name value` lines as solvers write them.

use super::json;
use super::text::numbered_lines;
use crate::exact::Rational;
use crate::model::{NamedPoint, Point, Variables};
use crate::wording::quoted;
use crate::{Error, Result};

/// How the lines of a solution file that hold no value start: HiGHS, SCIP, CBC and MIPLIB.
const HEADINGS: [&str; 9] = [
    "model status",
    "optimal",
    "feasible",
    "objective",
    "solution status",
    "=obj=",
    "stopped",
    "time limit reached",
    "unknown",
];
/// In a file from HiGHS, the values of the variables end here.
const ENDINGS: [&str; 2] = ["# Rows", "# Dual solution"];

pub fn parse(text: &str, variables: &Variables) -> Result<Point> {
    if text.trim_start().starts_with(['{', '[']) {
        // The answer of `solve --json` holds its point under this key.
        #[derive(serde::Deserialize)]
        struct Solved {
            solution: NamedPoint,
        }
        return json::parse(text)
            .map(|solved: Solved| solved.solution)
            .or_else(|_| json::parse(text))?
            .point(variables);
    }
    let mut values: Vec<Option<Rational>> = vec![None; variables.len()];
    for (number, line) in numbered_lines(text)
        .take_while(|(_, line)| !ENDINGS.iter().any(|end| line.starts_with(end)))
    {
        let Some((variable, value)) =
            entry(line.trim(), variables).map_err(|error| error.at_line(number))?
        else {
            continue;
        };
        if values[variable].replace(value).is_some() {
            return Err(Error::input(format!(
                "{} is given twice",
                quoted(variables.name(variable))
            ))
            .at_line(number));
        }
    }
    if values.iter().all(Option::is_none) {
        return Err(Error::input(
            "there is no value in it; write `name value` lines, or {} for the origin",
        ));
    }
    Ok(values.into_iter().map(Option::unwrap_or_default).collect())
}

fn entry(line: &str, variables: &Variables) -> Result<Option<(usize, Rational)>> {
    let line =
        line.split(" #").next().and_then(|line| line.split("(obj:").next()).unwrap_or(line).trim();
    let separates = |c: char| c.is_whitespace() || "=:;,".contains(c);
    let unquoted = |word: &str| word.trim_matches(|c| separates(c) || c == '"').to_owned();
    // CBC puts an index before the name, and a reduced cost after the value.
    let words: Vec<&str> = line.split_whitespace().collect();
    let pair = match words[..] {
        [index, name, value, _] if index.parse::<usize>().is_ok() => Some((name, value)),
        _ if line.contains(';') => line.split_once(';'),
        _ => line.trim_end_matches(separates).rsplit_once(separates),
    };
    let (name, value) = pair.map_or((line.to_owned(), String::new()), |(name, value)| {
        (unquoted(name), unquoted(value))
    });
    let lowercase = line.to_lowercase();
    let is_header = ["name", "variable"].contains(&name.to_lowercase().as_str())
        && value.eq_ignore_ascii_case("value");
    match variables.find(&name) {
        Some(variable) if pair.is_some() => Ok(Some((variable, value.replace(',', ".").parse()?))),
        _ if line.trim_matches(separates).is_empty() || line.starts_with('#') || is_header => {
            Ok(None)
        }
        _ if HEADINGS.iter().any(|heading| lowercase.starts_with(heading)) => Ok(None),
        None if pair.is_some() && !name.contains(separates) => {
            Err(Error::input(variables.no_such_name(&name)))
        }
        _ => Err(Error::input(format!(
            "expected a name and a value such as 0.5, not {}",
            quoted(line)
        ))),
    }
}
