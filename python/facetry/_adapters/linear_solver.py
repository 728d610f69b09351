"""Models of OR-Tools' linear solver, `pywraplp`. They are read from its own export."""

from collections.abc import Hashable
from typing import Any

from ortools.linear_solver import linear_solver_pb2, pywraplp

from .._errors import InputError
from .._linear import PlainRow
from .._numbers import Exact, exact
from .base import Adapter, Terms, refuse_other_fields

# Those of the export that are read, or that play no part in the set.
_KNOWN_FIELDS = {
    "annotation", "constraint", "general_constraint", "maximize", "name", "objective_offset",
    "quadratic_objective", "solution_hint", "variable",
}  # fmt: skip


def _parts(node: Any) -> dict[str, Any]:
    """The fields of an expression. They are not public, so any surprise in them is an error."""
    return {name.rpartition("__")[2]: value for name, value in vars(node).items()}


class Reader(Adapter):
    """The adapter for pywraplp."""

    library = "pywraplp"
    model_types = (pywraplp.Solver,)
    variable_types = (pywraplp.Variable,)

    def label(self, variable: Any) -> Hashable:
        """Its name."""
        return str(variable.name())

    def key(self, variable: Any) -> Hashable:
        """Its address in the solver, and its name, since `Clear` lets addresses be used again."""
        return int(variable.this), variable.name()

    def read(self, model: Any) -> None:
        """Constraints that are marked as lazy count as all others do."""
        export, variables = linear_solver_pb2.MPModelProto(), model.variables()
        model.ExportModelToProto(export)
        refuse_other_fields(export, _KNOWN_FIELDS)
        for variable, v in zip(variables, export.variable, strict=True):
            self.add_variable(variable, variable.name(), v.lower_bound, v.upper_bound, v.is_integer)

        def rows_of(row: Any) -> list[PlainRow]:
            terms = zip((variables[j] for j in row.var_index), row.coefficient, strict=True)
            return self.between(row.lower_bound, terms, 0, row.upper_bound)

        for row in export.constraint:
            with self.constraint(row.name):
                self.add_rows(row.name, rows_of(row))
        for general in export.general_constraint:
            if (kind := general.WhichOneof("general_constraint")) != "indicator_constraint":
                self.refuse(general.name, f"it is a {kind}")
            indicator = general.indicator_constraint
            switch, value = variables[indicator.var_index], bool(indicator.var_value)
            self.add_indicator(general.name, switch, value, rows_of(indicator.constraint))
        if export.HasField("quadratic_objective"):
            self.leave_objective("the objective is not linear")
        else:
            costs = zip(variables, (v.objective_coefficient for v in export.variable), strict=True)
            self.set_objective(costs, export.objective_offset, export.maximize)

    def rows(self, given: Any) -> list[PlainRow] | None:
        """A constraint of the model, or a comparison of expressions."""
        if isinstance(given, pywraplp.Constraint):
            model, index = self.own_model(), given.index()
            if index >= model.NumConstraints() or int(model.constraint(index).this) != int(
                given.this
            ):
                raise InputError(f"{given.name()} is no constraint of this model")
            terms = [(v, a) for v in model.variables() if (a := given.GetCoefficient(v))]
            return self.between(given.lb(), terms, 0, given.ub())
        if not isinstance(given, pywraplp.LinearConstraint):
            return None
        parts = _parts(given)
        return self.between(parts["lb"], *self._summed(parts["expr"]), parts["ub"])

    def _summed(self, expression: Any) -> tuple[Terms, Exact]:
        """The terms and the constant. The library's own `GetCoeffs` works in floats."""
        terms: list[tuple[Any, Exact]] = []
        constant: Exact = 0
        pending: list[tuple[Any, Exact]] = [(expression, 1)]
        while pending:
            node, factor = pending.pop()
            if isinstance(node, pywraplp.Variable):
                terms.append((node, factor))
                continue
            match type(node).__name__, _parts(node):
                case "VariableExpr", {"var": variable}:
                    terms.append((variable, factor))
                case "Constant", {"val": value}:
                    constant += factor * exact(value, self.snap)
                case "ProductCst", {"expr": inner, "coef": value}:
                    pending.append((inner, factor * exact(value, self.snap)))
                case "SumArray", {"array": summands}:
                    pending += [(summand, factor) for summand in reversed(summands)]
                case _:
                    raise InputError(f"{node} is no linear expression of pywraplp")
        return terms, constant
