//! Which of two formulations is tighter, and are their hulls the same?

use super::answer::{Answer, Found, Outcome};
use super::set::Set;
use crate::polyhedra::{Formulations, common_variables, compare_formulations};
use crate::wording::printable;
use crate::{Budget, Error, Result};

pub struct Differences {
    pub formulations: Formulations,
    /// What the two are called.
    pub names: [String; 2],
    /// How many variables each has beside the common ones.
    pub own_variables: [usize; 2],
}

impl Found for Differences {
    fn outcome(&self) -> Outcome {
        let found = &self.formulations;
        Outcome::decided_if(found.relation().is_some() && found.same_hull().is_some())
    }
}

impl Set {
    /// On the `chosen` variables of this set, or else on all that both have. The answer is about that projection.
    pub fn compare(
        &self,
        second: &Self,
        chosen: Option<Vec<usize>>,
        names: [String; 2],
        budget: &Budget,
    ) -> Result<Answer<Differences>> {
        let mut common = common_variables(self.variables(), second.variables())?;
        if let Some(chosen) = chosen {
            let twin = |j: &usize| match common[0].iter().position(|own| own == j) {
                Some(place) => Ok(common[1][place]),
                None => {
                    let name = printable(self.variables().name(*j));
                    Err(Error::input(format!("the second model has no variable {name}")))
                }
            };
            let twins = chosen.iter().map(twin).collect::<Result<_>>()?;
            common = [chosen, twins];
        }
        let (shown, sets) = (self.projected(&common[0])?, [self.subject(), second.subject()]);
        let formulations = compare_formulations(sets, common, budget)?;
        let warnings = sets.iter().filter_map(|set| set.warning_of_relaxed_logic()).collect();
        let (limit, own_variables) = (formulations.limit.clone(), formulations.own_variables(sets));
        let found = Differences { formulations, names, own_variables };
        Ok(Answer { warnings, limit, ..Answer::new(&shown, found) })
    }
}
