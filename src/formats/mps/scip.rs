//! SCIP's writer drops a constraint that MPS cannot hold, such as an XOR. The one trace is the count in its header.

use std::collections::HashSet;

use super::read::Reader;
use crate::remarks::Remarks;
use crate::wording::counted;

/// The number in the comment `Constraints : N`, below `SCIP STATISTICS`.
fn count_in_header(text: &str) -> Option<usize> {
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let comments = lines.map_while(|line| line.strip_prefix('*')).map(str::trim);
    comments.skip_while(|comment| *comment != "SCIP STATISTICS").find_map(|comment| {
        let (heading, count) = comment.split_once(':')?;
        (heading.trim() == "Constraints").then(|| count.trim().parse().ok())?
    })
}

impl Reader {
    pub fn warn_of_what_scip_dropped(&self, text: &str, remarks: &mut Remarks) {
        let Some(stated) = count_in_header(text) else { return };
        let rows = self.rows.iter().filter(|row| row.sense.is_some());
        let names: HashSet<&str> = rows.clone().map(|row| row.name.as_str()).collect();
        // An AND is written as the rows NAME and NAME_op, and an indicator counts apart from its row.
        let is_a_second_row =
            |name: &&&str| name.strip_suffix("_op").is_some_and(|first| names.contains(first));
        let found = names.len() - names.iter().filter(is_a_second_row).count()
            + rows.filter(|row| row.only_if.is_some()).count()
            + self.sets.len()
            + self.draft.semicontinuous.len();
        if found < stated {
            remarks.warn(format_args!(
                "the header from SCIP counts {}, and the file has {found}: SCIP leaves out what MPS \
                 cannot hold, such as an XOR, so the set may be too large",
                counted(stated, "constraint")
            ));
        }
    }
}
