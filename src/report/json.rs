//! JSON objects whose long lists are written as they are produced, one item a line.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::{Value, json};

enum Field<'a> {
    One(Value),
    List(Box<dyn Iterator<Item = Value> + 'a>),
}

#[derive(Default)]
pub struct Object<'a>(Vec<(&'static str, Field<'a>)>);

impl<'a> Object<'a> {
    pub fn with(mut self, key: &'static str, value: impl Serialize) -> Self {
        self.0.push((key, Field::One(json!(value))));
        self
    }

    pub fn with_list(
        mut self,
        key: &'static str,
        items: impl Iterator<Item: Serialize> + 'a,
    ) -> Self {
        self.0.push((key, Field::List(Box::new(items.map(|item| json!(item))))));
        self
    }

    pub fn write(self, out: &mut dyn Write) -> io::Result<()> {
        write!(out, "{{")?;
        for (position, (key, field)) in self.0.into_iter().enumerate() {
            write!(out, "{}\n  \"{key}\": ", if position == 0 { "" } else { "," })?;
            match field {
                Field::One(value) => write!(out, "{value}")?,
                Field::List(items) => {
                    let mut empty = true;
                    for item in items {
                        write!(out, "{}\n    {item}", if empty { '[' } else { ',' })?;
                        empty = false;
                    }
                    write!(out, "{}", if empty { "[]" } else { "\n  ]" })?;
                }
            }
        }
        writeln!(out, "\n}}")
    }
}

/// An object with the fields of `base`, then those of `more`.
pub fn extended(base: impl Serialize, more: Value) -> Value {
    match (json!(base), more) {
        (Value::Object(mut base), Value::Object(more)) => {
            base.extend(more);
            base.into()
        }
        (base, _) => base,
    }
}
