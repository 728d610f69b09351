//! What a model optimises.

use super::{Point, Terms};
use crate::exact::Rational;
use crate::{Error, Result};

/// `terms + constant`, minimised unless it says otherwise.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Objective {
    pub terms: Terms,
    pub constant: Rational,
    pub maximise: bool,
    /// Why these terms are not the model's whole objective. The set does not depend on that, so it
    /// stops only the questions that do.
    pub obstacle: Option<String>,
}

impl Objective {
    pub fn mark_as_quadratic(&mut self) {
        self.obstacle = Some("the objective is quadratic, and so not linear".into());
    }

    pub fn mark_as_nonlinear(&mut self) {
        self.obstacle = Some("the model has a nonlinear objective".into());
    }

    /// For a question whose answer depends on the objective.
    pub fn require_whole(&self) -> Result<()> {
        match &self.obstacle {
            Some(obstacle) => Err(Error::input(format!(
                "{obstacle}; solve needs one linear objective, and the other questions do without it"
            ))),
            None => Ok(()),
        }
    }

    pub fn value(&self, point: &Point) -> Rational {
        self.terms.iter().map(|(j, cost)| cost * &point[*j]).sum::<Rational>() + &self.constant
    }

    /// The constant that goes with [`Self::minimised`].
    pub fn minimised_constant(&self) -> Rational {
        if self.maximise { -&self.constant } else { self.constant.clone() }
    }

    /// The linear form whose least value is at an optimum.
    pub fn minimised(&self) -> Terms {
        self.terms
            .iter()
            .map(|(j, cost)| (*j, if self.maximise { -cost } else { cost.clone() }))
            .collect()
    }
}
