//! Certificates written by hand, in the variables x, y and h.

use itertools::Itertools;
use serde_json::{Map, Value, json};

use super::Forgery;
use crate::certificate::{Certificate, Rejection};
use crate::model::{Model, NamedRow, Variable};

/// `x=1 y=1/2`
pub fn point(text: &str) -> Value {
    let entries = text.split_whitespace().map(|entry| entry.split_once('=').unwrap());
    entries.map(|(name, value)| (name.into(), value.into())).collect::<Map<_, _>>().into()
}

/// `1 -1, 0 1`
pub fn vectors(text: &str) -> Value {
    text.split_terminator(',')
        .map(|vector| json!(vector.split_whitespace().collect_vec()))
        .collect()
}

/// `0:1 2:-1`, which is the weight 1 on row 0 and -1 on row 2.
pub fn weights(text: &str) -> Value {
    let entries = text.split_whitespace().map(|entry| entry.split_once(':').unwrap());
    entries.map(|(row, weight)| json!([row.parse::<usize>().unwrap(), weight])).collect()
}

pub fn implications(each: &[&str]) -> Value {
    each.iter().copied().map(weights).collect()
}

pub fn row(text: &str) -> Value {
    let variables = ["x", "y", "h"].map(Variable::free).into_iter().collect();
    let model = Model { variables, ..Model::default() };
    let NamedRow { terms, sense, rhs, .. } =
        NamedRow::new(&model.parse_row(text).unwrap(), &model.variables);
    json!({"terms": terms, "sense": sense, "rhs": rhs})
}

/// A row that is said to follow from the bounds alone.
pub fn by_bounds(text: &str) -> Value {
    let sides = if text.contains(['<', '>']) { 1 } else { 2 };
    json!({"row": row(text), "trees": vec![json!([{"implied": []}]); sides]})
}

pub fn dimension(dimension: isize, witnesses: &[&str], equations: &[&str]) -> Value {
    json!({
        "dimension": dimension,
        "witnesses": witnesses.iter().copied().map(point).collect_vec(),
        "equations": equations.iter().copied().map(by_bounds).collect_vec(),
    })
}

/// The fields of `given`, and otherwise those of `usual`.
pub fn changed(mut usual: Value, given: &Value) -> Value {
    usual.as_object_mut().unwrap().extend(given.as_object().unwrap().clone());
    usual
}

/// A model, with what is stated about it.
#[derive(Clone)]
pub struct Set(pub Value);

impl Set {
    /// `x integer 0..3, y 0..`
    pub fn of(variables: &str) -> Self {
        let declared = |text: &str| {
            let words = text.split_whitespace().collect_vec();
            let (lower, upper) = words[words.len() - 1].split_once("..").unwrap();
            let [lower, upper] = [lower, upper].map(|end| Some(end).filter(|end| !end.is_empty()));
            json!({"name": words[0], "lower": lower, "upper": upper, "integer": words.len() == 3})
        };
        Self(json!({
            "variables": variables.split(',').map(declared).collect_vec(),
            "rows": [], "projection": null, "hull": null, "statements": [], "descriptions": [],
            "descriptions_by_rows": [], "refutations": [],
        }))
    }

    pub fn with(mut self, list: &str, member: Value) -> Self {
        self.0[list].as_array_mut().unwrap().push(member);
        self
    }

    pub fn subject_to(self, text: &str) -> Self {
        self.with("rows", row(text))
    }

    pub fn projected_on_x(mut self) -> Self {
        self.0["projection"] = json!(["x"]);
        self
    }

    pub fn hull(mut self, size: isize, witnesses: &[&str], equations: &[&str]) -> Self {
        self.0["hull"] = dimension(size, witnesses, equations);
        self
    }

    pub fn stating(self, verdict: &str, proof: Value) -> Self {
        let mut statement = json!({"label": "row", "verdict": verdict});
        statement["proof"] = proof;
        self.with("statements", statement)
    }

    pub fn valid(self, rows: &[&str]) -> Self {
        let proof = |text| json!({"valid": {"validity": by_bounds(text), "face": null}});
        rows.iter().fold(self, |set, text| set.stating("valid", proof(text)))
    }

    pub fn invalid(self, text: &str, at: &str) -> Self {
        self.stating("invalid", json!({"violated": {"row": row(text), "point": point(at)}}))
    }

    pub fn certificate(&self) -> Value {
        let mut whole = json!({
            "version": 2, "statement_count": 0, "models": [self.0], "all_demands": [], "not_proved": [],
        });
        let read: Certificate = serde_json::from_str(&whole.to_string()).unwrap();
        whole["statement_count"] = read.count_statements().into();
        whole
    }

    pub fn stopped_only_by(self, rejection: Rejection) -> Forgery {
        Forgery { certificate: self.certificate(), rejection, can_be_waived: true }
    }

    /// For a flaw past which no audit could go on.
    pub fn breaks_off_at(self, rejection: Rejection) -> Forgery {
        Forgery { can_be_waived: false, ..self.stopped_only_by(rejection) }
    }
}
