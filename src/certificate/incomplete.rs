//! That rows do not describe the hull: one of them is invalid, or they admit a point outside it.

use super::audit::{Context, Judged};
use super::{Checked, Flaw, Refutation, Rejection, require};

impl Context {
    /// Returns what is proved, in words.
    pub(super) fn check_refutation(
        &self,
        proof: &Refutation,
        judged: &[Judged],
    ) -> Checked<String> {
        let statement = |place: usize| judged.get(place).ok_or(Rejection::NoSuchStatement);
        let listed = proof
            .statements
            .iter()
            .map(|&place| statement(place))
            .collect::<Result<Vec<_>, _>>()?;
        let reason = match &proof.flaw {
            Flaw::Invalid(place) => {
                require(proof.statements.contains(place), Rejection::RowOfAnotherList)?;
                require(!statement(*place)?.is_valid, Rejection::NotInvalid)?;
                self.require_kept(&statement(*place)?.row)?;
                format!("the row of statement {} is invalid", self.number_of(*place))
            }
            Flaw::Admits { point, cut_off_by } => {
                let (values, valid) = (self.point(point)?, statement(*cut_off_by)?);
                let violates = |judged: &Judged| judged.row.violation(&values).is_positive();
                require(!listed.into_iter().any(violates), Rejection::NotAdmitted)?;
                require(valid.is_valid && violates(valid), Rejection::NotCutOff)?;
                self.require_kept(&valid.row)?;
                let in_relaxation =
                    self.sides.iter().all(|side| !side.violation(&values).is_positive());
                require(in_relaxation || !proof.with_relaxation, Rejection::OutsideTheRelaxation)?;
                let entries: Vec<_> =
                    point.0.iter().map(|(name, value)| format!("{name} = {value}")).collect();
                let point = if entries.is_empty() {
                    "the origin".into()
                } else {
                    format!("({}, and 0 elsewhere)", entries.join(", "))
                };
                format!(
                    "they admit {point}, which the row of statement {} cuts off",
                    self.number_of(*cut_off_by)
                )
            }
        };
        Ok(format!(
            "the hull is not described by {}; {reason}",
            self.cited(&proof.statements, proof.with_relaxation)
        ))
    }
}
