//! Why a certificate is rejected, and where.

use std::fmt::{self, Display};

use crate::wording::quoted;

pub type Checked<T = ()> = Result<T, Rejection>;

/// A part of a certificate. Numbers are places in their lists, from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Part {
    Model(usize),
    Hull,
    /// With its label.
    Statement(String),
    Description(usize),
    DescriptionByRows(usize),
    Refutation(usize),
    Witness(usize),
    Equation(usize),
    Node(usize),
    Generator(usize),
    Step(usize),
    Implication(usize),
    Combination(usize),
}

impl Display for Part {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (what, place) = match self {
            Self::Model(place) => return write!(f, "model {}", place + 1),
            Self::Hull => return write!(f, "the hull"),
            Self::Statement(label) => return write!(f, "{}", quoted(label)),
            Self::Description(place) => ("a description", place),
            Self::DescriptionByRows(place) => ("a description by rows", place),
            Self::Refutation(place) => ("a refutation", place),
            Self::Witness(place) => ("the witness", place),
            Self::Equation(place) => ("the equation", place),
            Self::Node(place) => ("the node", place),
            Self::Generator(place) => ("the generator", place),
            Self::Step(place) => ("the step", place),
            Self::Implication(place) => ("the implication", place),
            Self::Combination(place) => ("the combination", place),
        };
        write!(f, "{what} at place {place}")
    }
}

/// The tests have a certificate for each, which only that check stops.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Rejection {
    #[error("{0}: {1}")]
    At(Part, Box<Rejection>),

    // The whole certificate.
    #[error("it is malformed: {0}")]
    Malformed(String),
    #[error("it does not hold as many statements as it says")]
    StatementCount,
    #[error("it has parts of a later version")]
    LaterVersion,
    #[error("it is empty")]
    Empty,
    #[error("it is not about the given model alone, whose fingerprint is {0}")]
    OtherModel(String),
    /// From the auditor of a family of models, which has rejections of its own.
    #[error("{0}")]
    OfFamily(String),

    // Names and points.
    #[error("two variables have one name")]
    RepeatedName,
    #[error("{0}")]
    UnknownName(String),
    #[error("a point is not feasible")]
    InfeasiblePoint,
    #[error("a row has a variable that is projected out")]
    HiddenVariable,

    // Verdicts and dimensions.
    #[error("the point does not violate the row")]
    NoViolation,
    #[error("the proof shows the verdict {0}")]
    OtherVerdict(&'static str),
    #[error("a face needs the dimension of the hull")]
    FaceWithoutHull,
    #[error("a witness is not on the face")]
    WitnessOffTheFace,
    #[error("the witnesses are not affinely independent")]
    DependentWitnesses,
    #[error("the witnesses are not one more than the dimension")]
    WitnessCount,
    #[error("an equation is an inequality")]
    NoEquation,
    #[error("the equations allow a larger dimension")]
    LargerDimension,

    // Trees and multipliers.
    #[error("a row does not have one tree for each of its sides")]
    TreeCount,
    #[error("a branch must split an integer variable at an integer")]
    FractionalBranch,
    #[error("a split must be of an integer combination, at an integer")]
    FractionalSplit,
    #[error("the multipliers of a leaf do not imply the row")]
    LeafDoesNotImply,
    #[error("the multipliers of a leaf give no contradiction")]
    NoContradiction,
    #[error("a tree leaves a branch without a proof")]
    OpenBranch,
    #[error("nodes follow the end of a tree")]
    NodesAfterTheEnd,
    #[error("a multiplier belongs to no row")]
    NoSuchRow,
    #[error("a multiplier has the wrong sign")]
    WrongSign,
    #[error("the multipliers leave a term with no bound")]
    UnboundedTerm,

    // Descriptions.
    #[error("it cites no statement")]
    NoSuchStatement,
    #[error("it has a row that is not proved valid")]
    InvalidRow,
    #[error("a description needs the dimension of the hull")]
    DescriptionWithoutHull,
    #[error("a raisable variable is not 0 or 1")]
    FractionalRaisable,
    #[error("a raising of a point is infeasible")]
    InfeasibleRaising,
    #[error("a ray leaves the model")]
    RayLeavesTheModel,
    #[error("a ray moves a raisable variable")]
    RayMovesARaisable,
    #[error("a raised variable is not raisable")]
    NotRaisable,
    #[error("a generator leaves the affine hull")]
    OutsideTheAffineHull,
    #[error("the first forms are not one more than the dimension")]
    FirstFormCount,
    #[error("a first form is not in the variables of the hull")]
    HiddenFirstForm,
    #[error("the implications are not one for each final form")]
    ImplicationCount,
    #[error("the rows do not imply a facet of the hull")]
    NotImplied,

    // Eliminations.
    #[error("the steps are not one for each later generator")]
    StepCount,
    #[error("a first form is not positive on its own generator alone")]
    NoDualBasis,
    #[error("a step does not list neighbours for each violated form")]
    NeighbourCount,
    #[error("a neighbour is no form")]
    NoSuchNeighbour,
    #[error("a neighbour is zero wherever its form is")]
    NeighbourCoversItsForm,
    #[error("a pair of forms is left out with no reason")]
    SkippedEdge,

    // Descriptions by rows.
    #[error("the model has an integer variable")]
    IntegerVariable,
    #[error("its order has a place that is no row's")]
    NoSuchSide,
    #[error("one of its lines is no line of the rows")]
    NoLine,
    #[error("its lines are not independent")]
    DependentLines,
    #[error("its lines and first rays are no basis")]
    NoBasis,
    #[error("the combinations are not one for each generator")]
    CombinationCount,
    #[error("a weight is not positive")]
    WeightNotPositive,
    #[error("a combination has a raising")]
    RaisingInACombination,
    #[error("a vertex or a ray of the rows is not in the hull")]
    OutsideTheHull,

    // Refutations.
    #[error("the invalid row is none of its rows")]
    RowOfAnotherList,
    #[error("its row is not proved invalid")]
    NotInvalid,
    #[error("the point violates one of its rows")]
    NotAdmitted,
    #[error("the point is not in the relaxation")]
    OutsideTheRelaxation,
    #[error("no valid row cuts the point off")]
    NotCutOff,
}

impl Rejection {
    pub fn at(self, part: Part) -> Self {
        Self::At(part, self.into())
    }

    pub(super) fn unknown_name(error: &crate::Error) -> Self {
        Self::UnknownName(error.to_string())
    }
}

pub fn require(condition: bool, otherwise: impl Into<Rejection>) -> Checked {
    if condition {
        return Ok(());
    }
    let rejection = otherwise.into();
    #[cfg(test)]
    if super::tests::is_waived(&rejection) {
        return Ok(());
    }
    Err(rejection)
}

/// Checks each member of a list. A rejection gets the member's place.
pub fn each<T, U>(
    members: impl IntoIterator<Item = T>,
    part: fn(usize) -> Part,
    mut check: impl FnMut(T) -> Checked<U>,
) -> Checked<Vec<U>> {
    let placed = |(place, member)| check(member).map_err(|rejection| rejection.at(part(place)));
    members.into_iter().enumerate().map(placed).collect()
}
