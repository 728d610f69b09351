//! The syntax of option values.

use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PathBufValueParser, TypedValueParser};

use crate::exact::Rational;
use crate::formats::text;
use crate::remarks::Remarks;

type Parsed<T> = Result<T, String>;

/// A file that the command is to write. One that cannot be written is refused before any work.
pub fn output_path() -> impl TypedValueParser<Value = PathBuf> {
    PathBufValueParser::new().try_map(|path| text::check_writable(&path).map(|()| path))
}

/// Numbers with commas between them, in brackets or not, as they were typed.
#[derive(Clone, Debug)]
pub struct Numbers(Vec<String>);

pub fn numbers(text: &str) -> Parsed<Numbers> {
    let text = text.trim().trim_start_matches(['(', '[']).trim_end_matches([')', ']']);
    let number = |(position, part): (usize, &str)| match part.trim().parse::<Rational>() {
        Ok(_) => Ok(part.trim().to_owned()),
        Err(error) => Err(format!("value {position}: {error}")),
    };
    (1..).zip(text.split(',')).map(number).collect::<Parsed<_>>().map(Numbers)
}

impl Numbers {
    pub fn read(&self, option: &str, remarks: &mut Remarks) -> crate::Result<Vec<Rational>> {
        remarks.in_file(option, |remarks| self.0.iter().map(|text| remarks.number(text)).collect())
    }
}

/// `2..4`, with both ends included, or one number.
pub fn range(text: &str) -> Parsed<RangeInclusive<usize>> {
    let (first, last) = text.split_once("..=").or(text.split_once("..")).unwrap_or((text, text));
    match (first.trim().parse(), last.trim().parse()) {
        (Ok(first), Ok(last)) if first <= last => Ok(first..=last),
        (Ok(first), Ok(last)) => Err(format!("the range is empty; write {last}..{first}")),
        _ => Err("write a whole number or a range, such as 2 or 1..3".into()),
    }
}

pub fn seconds(text: &str) -> Parsed<Duration> {
    let seconds = text.trim().trim_end_matches('s').parse().ok();
    let limit = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    limit.ok_or_else(|| "write a number of seconds, such as 60 or 0.5".into())
}

/// MiB, or a number with the unit K, M, G or T.
pub fn bytes(text: &str) -> Parsed<usize> {
    let text = text.trim().to_uppercase();
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let shift = match unit.trim_end_matches('B').trim_end_matches('I') {
        "K" => Some(10),
        "" if unit.is_empty() => Some(20),
        "M" => Some(20),
        "G" => Some(30),
        "T" => Some(40),
        _ => None,
    };
    match (number.trim().parse::<f64>(), shift) {
        (Ok(number), Some(shift)) if number > 0.0 => Ok((number * 2f64.powi(shift)) as usize),
        _ => Err("write a size, such as 500M or 2G".into()),
    }
}

/// A fraction, or a percentage with its sign.
pub fn fraction(text: &str) -> Parsed<f64> {
    let (number, scale) =
        text.trim().strip_suffix('%').map_or((text, 1.0), |number| (number, 0.01));
    let value = number.trim().parse::<Rational>().ok().filter(|value| !value.is_negative());
    value
        .map(|value| value.to_f64() * scale)
        .ok_or_else(|| "write a fraction, such as 0.001 or 0.1%".into())
}
