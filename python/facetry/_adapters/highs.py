"""Models of highspy. A column with no name is called c0, c1 and so on, as HiGHS writes it."""

import numbers
from collections.abc import Hashable
from typing import Any

import highspy
from highspy.highs import highs_cons, highs_linear_expression, highs_var

from .._errors import InputError
from .._linear import PlainRow
from .base import Adapter

# Whether a column of each type is integer, and whether it may be 0 beside its range.
_TYPES = {
    "kContinuous": (False, False),
    "kInteger": (True, False),
    "kImplicitInteger": (True, False),
    "kSemiContinuous": (False, True),
    "kSemiInteger": (True, True),
}


def _terms_by_row(lp: Any) -> list[list[tuple[int, float]]]:
    rows: list[list[tuple[int, float]]] = [[] for _ in range(lp.num_row_)]
    starts, indices, values = lp.a_matrix_.start_, lp.a_matrix_.index_, lp.a_matrix_.value_
    by_column = lp.a_matrix_.format_ == highspy.MatrixFormat.kColwise
    for outer in range(len(starts) - 1):
        for k in range(starts[outer], starts[outer + 1]):
            row, column = (indices[k], outer) if by_column else (outer, indices[k])
            rows[row].append((int(column), values[k]))
    return rows


class Reader(Adapter):
    """The adapter for highspy, whose expressions know their variables only by number."""

    library = "highspy"
    model_types = (highspy.Highs, highspy._core._Highs, highspy.HighsModel, highspy.HighsLp)
    variable_types = (highs_var, numbers.Integral)
    infinity = 1e20

    def label(self, variable: Any) -> Hashable:
        """The number of its column."""
        return int(variable)

    def key(self, variable: Any) -> Hashable:
        """The same, unless it is of another model, or has moved since."""
        column = int(variable)
        if not isinstance(self.model, highspy.Highs) or not 0 <= column < len(self._given_names):
            return column
        if isinstance(variable, highs_var) and not self._owns(variable):
            return None
        name = self._given_names[column]
        has_lost_columns = self.model.getNumCol() < len(self._given_names)
        if has_lost_columns or name and self.model.getColName(column)[1] != name:
            raise InputError("columns have been deleted or renamed since the model was read")
        return column

    def _owns(self, handle: Any) -> bool:
        # A handle has only a weak proxy of its model, but a method of that has the model itself.
        try:
            return handle.highs.getNumCol.__self__ is self.model
        except ReferenceError:
            return False

    def read(self, model: Any) -> None:
        """A `Highs`, or its `HighsModel` or `HighsLp`."""
        whole = model.getModel() if hasattr(model, "getModel") else model
        lp = getattr(whole, "lp_", whole)
        self._given_names = list(lp.col_names_) or [""] * lp.num_col_
        kinds = [kind.name for kind in lp.integrality_] or ["kContinuous"] * lp.num_col_
        columns = zip(self._given_names, kinds, lp.col_lower_, lp.col_upper_, strict=True)
        for j, (name, kind, lower, upper) in enumerate(columns):
            is_integer, may_be_zero = _TYPES[kind]
            name = self.add_variable(j, name or f"c{j}", lower, upper, is_integer)
            if may_be_zero:
                self.draft.semicontinuous.append(name)
        names = list(lp.row_names_) or [""] * lp.num_row_
        rows = zip(names, lp.row_lower_, _terms_by_row(lp), lp.row_upper_, strict=True)
        for i, (name, lower, terms, upper) in enumerate(rows):
            with self.constraint(name or f"r{i}"):
                self.add_rows(name or f"r{i}", self.between(lower, terms, 0, upper))
        if hasattr(model, "getNumLinearObjectives") and model.getNumLinearObjectives():
            self.leave_objective("the model has a list of objectives, from addLinearObjective")
        elif whole is not lp and any(whole.hessian_.value_):
            self.leave_objective("the objective is not linear")
        else:
            maximise = lp.sense_ == highspy.ObjSense.kMaximize
            self.set_objective(enumerate(lp.col_cost_), lp.offset_, maximise)
        if getattr(getattr(model, "cbMipDefineLazyConstraints", None), "callbacks", None):
            self.warn_of_lazy_rows("cbMipDefineLazyConstraints has a subscriber")

    def rows(self, given: Any) -> list[PlainRow] | None:
        """A constraint of the model, or a comparison of expressions."""
        if isinstance(given, highs_cons):
            if self.own_model() and not self._owns(given):
                raise InputError(f"{given} is no constraint of this model")
            given = given.expr()
        if not isinstance(given, highs_linear_expression) or given.bounds is None:
            return None
        terms = zip(given.idxs, given.vals, strict=True)
        return self.between(given.bounds[0], terms, given.constant or 0, given.bounds[1])
