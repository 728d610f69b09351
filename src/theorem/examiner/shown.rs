//! The point, the files and the command that show a counterexample.

use super::Examiner;
use crate::formats::cuts::{self, Cut};
use crate::formats::lp;
use crate::model::{Point, Row};
use crate::remarks::Remarks;
use crate::theorem::Counterexample;
use crate::wording::{rendered, shell_word};

impl Examiner {
    pub(super) fn at_point(
        &self,
        mismatch: Counterexample,
        point: Option<&Point>,
    ) -> Counterexample {
        let Some(point) = point else { return mismatch };
        let tables = Some(self.subject().tables(point));
        Counterexample { tables, ..mismatch.with_point(point, self.subject().variables()) }
    }

    pub(super) fn with_cuts(&self, mismatch: Counterexample, cuts: &[Cut]) -> Counterexample {
        mismatch.with_file(
            "case.cuts",
            rendered(|out| cuts::write(out, cuts, self.subject().variables())),
        )
    }

    pub(super) fn shown_by_check(&self, mismatch: Counterexample, row: &Row) -> Counterexample {
        let row = shell_word(&row.text(self.subject().variables()));
        self.shown(mismatch, "check", &format!(" -i {row}"))
    }

    pub(super) fn shown(
        &self,
        mismatch: Counterexample,
        command: &str,
        options: &str,
    ) -> Counterexample {
        if let Some(arguments) = &self.arguments {
            return mismatch.shown_by(format!("facetry {command} {arguments}{options}"));
        }
        let model_file = self.model_file.get_or_init(|| {
            let (model, mut file) =
                (self.subject().stated_model(&self.budget.quiet()).ok()??, Vec::new());
            lp::write(&mut file, model, &mut Remarks::default()).ok()?;
            String::from_utf8(file).ok()
        });
        let Some(content) = model_file else { return mismatch };
        let command = format!("facetry {command} model.lp{options}");
        mismatch.with_file("model.lp", content.clone()).shown_by(command)
    }
}
