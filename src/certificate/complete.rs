//! That valid rows describe the whole hull, from its points.
//!
//! The certificate lists feasible points and rays, and replays Fourier-Motzkin elimination on them.
//! That leaves forms which generate every inequality valid for the list. If the rows imply each
//! form, whatever meets the rows lies in the hull of the list.

use itertools::Itertools;

use super::audit::Context;
use super::validity::{margin, sides};
use super::{
    Checked, Description, Elimination, Generator, Multipliers, Part, Rejection, each, require,
};
use crate::exact::{Integer, Interval, Rational, Vector};
use crate::model::{Row, Sense};

/// What the rows must imply, each as `terms >= rhs`.
pub fn targets(forms: &[Vector], raisable: &[usize], equations: &[Row]) -> Vec<Row> {
    let at_most_one =
        raisable.iter().map(|&j| Row::new([(j, Rational::ONE)], Sense::AtMost, Rational::ONE));
    let rows =
        forms.iter().map(Row::from_slack_form).chain(at_most_one).chain(equations.iter().cloned());
    rows.flat_map(|row| sides(&row)).collect()
}

impl Context {
    /// `rows` are valid, and `equations` give the affine hull.
    pub(super) fn check_description(
        &self,
        proof: &Description,
        rows: &[Row],
        equations: &[Row],
        rank: usize,
    ) -> Checked {
        let variables = self.model.variables.len();
        let raisable: Vec<usize> =
            proof.raisable.iter().map(|name| self.variable(name)).try_collect()?;
        let generators = each(&proof.generators, Part::Generator, |generator| {
            let image = self.image(&self.generator(generator, &raisable)?);
            let is_inside =
                equations.iter().all(|row| row.slack_form(variables).dot(&image).is_zero());
            require(is_inside, Rejection::OutsideTheAffineHull).map(|()| image)
        })?;
        // The first generators then span the affine hull, so unless that is empty, one of them is a point.
        require(proof.first_forms.len() == rank, Rejection::FirstFormCount)?;
        let is_kept =
            |form: &Vec<Rational>| self.image(&Vector::along(form)) == Vector::along(form);
        require(proof.first_forms.iter().all(is_kept), Rejection::HiddenFirstForm)?;
        let forms = Elimination::replay(&proof.first_forms, &generators, &proof.neighbours)?;
        self.check_implications(&targets(&forms, &raisable, equations), &proof.implications, rows)
    }

    pub(super) fn check_implications(
        &self,
        targets: &[Row],
        implications: &[Multipliers],
        rows: &[Row],
    ) -> Checked {
        require(targets.len() == implications.len(), Rejection::ImplicationCount)?;
        let free = vec![Interval::default(); self.model.variables.len()];
        each(targets.iter().zip(implications), Part::Implication, |(target, multipliers)| {
            require(
                !margin(target, multipliers, &[rows], &free)?.is_negative(),
                Rejection::NotImplied,
            )
        })
        .map(drop)
    }

    /// The vector with 0 for each variable that is projected out.
    pub(super) fn image(&self, vector: &Vector) -> Vector {
        let is_shown =
            |position: usize| position == 0 || self.kept.binary_search(&(position - 1)).is_ok();
        let entries = vector
            .iter()
            .enumerate()
            .map(|(at, entry)| if is_shown(at) { entry } else { Integer::ZERO });
        entries.collect::<Vector>().primitive()
    }

    pub(super) fn generator(&self, generator: &Generator, raisable: &[usize]) -> Checked<Vector> {
        match generator {
            Generator::Point(named) => {
                let point = self.feasible_point(named)?;
                require(
                    raisable.iter().all(|&j| point[j].is_zero() || point[j] == Rational::ONE),
                    Rejection::FractionalRaisable,
                )?;
                // The worst raising for a row raises just the variables that lower it.
                let survives = |side: &Row| {
                    let lost = side.terms().iter().filter(|(j, a)| {
                        a.is_negative() && point[*j].is_zero() && raisable.contains(j)
                    });
                    side.violation(&point) <= lost.map(|term| &term.1).sum()
                };
                require(self.sides.iter().all(survives), Rejection::InfeasibleRaising)?;
                Ok(point.homogeneous())
            }
            Generator::Ray(named) => {
                let ray = self.point(named)?;
                require(self.model.has_ray(&ray), Rejection::RayLeavesTheModel)?;
                require(raisable.iter().all(|&j| ray[j].is_zero()), Rejection::RayMovesARaisable)?;
                Ok(ray.as_direction())
            }
            Generator::Raise(name) => {
                let j = self.variable(name)?;
                require(raisable.contains(&j), Rejection::NotRaisable)
                    .map(|()| Vector::unit(self.model.variables.len() + 1, j + 1))
            }
        }
    }
}
