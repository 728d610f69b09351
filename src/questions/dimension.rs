//! What is the dimension of the hull, and what are its equations?

use super::answer::{Answer, Found, Outcome};
use super::set::Set;
use crate::certificate::Certificate;
use crate::hull::equation_rows;
use crate::model::Row;
use crate::polyhedra::proofs::Prover;
use crate::polyhedra::subject::Engine;
use crate::polyhedra::{Answers, Inquiry};
use crate::{Budget, Result};

pub struct HullDimension {
    pub answers: Answers,
    /// None are given unless the dimension is decided.
    pub equations: Vec<Row>,
}

impl Set {
    /// With no `engine`, they compete.
    pub fn dimension(
        &self,
        engine: Option<Engine>,
        budget: &Budget,
    ) -> Result<Answer<HullDimension>> {
        let mut answers = match self.known_so_far().filter(|_| engine.is_none()) {
            Some(known) => Answers::on(known, Vec::new(), None),
            None => {
                let inquiry = Inquiry::of_dimension(self.subject(), engine);
                Inquiry { later_rows: self.later_rows(), ..inquiry }.run(budget)?
            }
        };
        self.keep(answers.known());
        let equations = match answers.affine_hull() {
            Some(hull) => equation_rows(hull, &self.subject().own_rows(budget)?),
            None => Vec::new(),
        };
        let limit = answers.limit.take().filter(|_| answers.known().is_none());
        Ok(Answer { limit, ..Answer::new(self, HullDimension { answers, equations }) })
    }
}

impl Found for HullDimension {
    const HAS_PROOF: bool = true;

    fn outcome(&self) -> Outcome {
        Outcome::decided_if(self.answers.known().is_some())
    }

    fn certificate(&self, set: &Set, budget: &Budget) -> Result<Certificate> {
        match self.answers.affine_hull() {
            Some(hull) => Ok(Prover::new(set.subject(), Some(hull), budget)?.finish()),
            None => Ok(Certificate::lacking("the dimension: it is undecided")),
        }
    }
}
