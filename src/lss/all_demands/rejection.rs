//! Why a proof for all demands is rejected.

use crate::certificate::Rejection;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Fault {
    #[error("the network is empty or too large")]
    NetworkSize,
    #[error("the network has too many tree flows")]
    TooManyFlows,
    #[error("the dimension of the hull is left open")]
    OpenDimension,
    #[error("a monomial is not in the demands")]
    NoSuchDemand,
    #[error("a term is on no variable")]
    NoSuchPosition,
    #[error("a plan does not have one route for each demand")]
    RouteCount,
    #[error("a raised variable is no setup")]
    NoSetup,
    #[error("a route is not in the network")]
    NoSuchRoute,
    #[error("the coefficient of a setup has no plain sign")]
    SetupWithoutSign,
    #[error("a witness is not shown to be independent")]
    WitnessNotShownNew,
    #[error("an equation is not shown to be independent")]
    EquationNotShownNew,
    #[error("an equation does not hold on the face")]
    FalseEquation,
    #[error("the plan does not violate the row for all demands")]
    NoViolationForAll,
    #[error("an invalid row has no face")]
    FaceOfAnInvalidRow,
    #[error("the slack of a tree flow has a negative coefficient")]
    NegativeSlack,
}

impl From<Fault> for Rejection {
    fn from(fault: Fault) -> Self {
        Self::OfFamily(fault.to_string())
    }
}
