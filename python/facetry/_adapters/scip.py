"""Models of PySCIPOpt, as they were stated: presolving plays no part."""

from collections import Counter
from collections.abc import Hashable
from functools import cache
from typing import Any

import pyscipopt

from .._errors import InputError, warn
from .._linear import PlainRow
from .._numbers import Exact, exact
from .base import Adapter

_LINEAR = {"linear", "knapsack", "setppc", "logicor", "varbound"}
_ORDERED_SETS = {"SOS1": 1, "SOS2": 2}
# Each plugin of these kinds brings the parameter KIND/NAME/priority or KIND/NAME/sepafreq.
_PLUGINS = {"constraints": "sepafreq", "pricers": "priority", "benders": "priority"}


def _plugins(model: Any) -> set[tuple[str, str]]:
    """The kind and the name of each plugin that can change the set."""
    found = set()
    for parameter in model.getParams():
        kind, _, rest = parameter.partition("/")
        if kind in _PLUGINS and rest.endswith(f"/{_PLUGINS[kind]}"):
            found.add((kind, rest.rpartition("/")[0]))
    return found


@cache
def _default_plugins() -> set[tuple[str, str]]:
    return _plugins(pyscipopt.Model())


def _is_integer(variable: Any) -> bool:
    is_implied = hasattr(variable, "isImpliedIntegral") and variable.isImpliedIntegral()
    return bool(variable.vtype() != "CONTINUOUS" or is_implied)


class Reader(Adapter):
    """The adapter for PySCIPOpt."""

    library = "PySCIPOpt"
    model_types = (pyscipopt.Model,)
    variable_types = (pyscipopt.Variable,)
    infinity = 1e20

    def label(self, variable: Any) -> Hashable:
        """Its name."""
        return str(variable.name)

    def key(self, variable: Any) -> Hashable:
        """Its address in SCIP, and its name, since a deleted variable's address is used again."""
        return variable.ptr(), variable.name

    def read(self, model: Any) -> None:
        """SCIP keeps an indicator as a row with a slack, which no answer shows."""
        if model.getStage() == pyscipopt.SCIP_STAGE.INIT:
            raise InputError("this model of PySCIPOpt holds no problem")
        self._warn_of_plugins(model)
        constraints = model.getConss(transformed=False)
        indicators = [c for c in constraints if c.getConshdlrName() == "indicator"]
        slacks = self._plain_slacks(indicators, constraints)
        variables = sorted(model.getVars(transformed=False), key=lambda v: v.getIndex())
        variables = [v for v in variables if v.ptr() not in slacks]
        for v in variables:
            self.add_variable(v, v.name, v.getLbOriginal(), v.getUbOriginal(), _is_integer(v))
        with_slack = set(slacks.values())
        for number, constraint in enumerate(constraints):
            kind = constraint.getConshdlrName()
            name = constraint.name or f"{kind}_{number}"
            if kind in _ORDERED_SETS:
                members = model.getConsVars(constraint)
                self.add_ordered_set(
                    name, _ORDERED_SETS[kind], zip(members, range(len(members)), strict=True)
                )
                continue
            with self.constraint(name):
                if kind == "indicator":
                    self._add_indicator(name, constraint, slacks)
                elif constraint.ptr() not in with_slack:
                    self.add_rows(name, self._rows_of(constraint))
        self.warn_of_optional_rows([c.name for c in constraints if not c.isChecked()])
        costs = [(v, v.getObj()) for v in variables]
        self.set_objective(costs, model.getObjoffset(), model.getObjectiveSense() == "maximize")

    def _warn_of_plugins(self, model: Any) -> None:
        for kind, name in sorted(_plugins(model) - _default_plugins()):
            if kind == "constraints":
                self.warn_of_lazy_rows(f"the model has the constraint handler {name!r}")
            elif kind == "pricers":
                warn([f"the model has the pricer {name!r}, and its variables cannot be seen"])
        if model.getParams().get("constraints/benders/active"):
            self.warn_of_lazy_rows("the model has a Benders decomposition")

    def _plain_slacks(self, indicators: list[Any], constraints: list[Any]) -> dict[int, int]:
        """The row of each slack that serves only to switch that row off, by their addresses."""
        if not indicators:
            return {}
        model = self.model
        listed = [c for c in constraints if c.getConshdlrName() in _LINEAR | set(_ORDERED_SETS)]
        uses = Counter(v.ptr() for constraint in listed for v in model.getConsVars(constraint))
        uses.update(model.getSlackVarIndicator(indicator).ptr() for indicator in indicators)
        slacks = {}
        for indicator in indicators:
            slack, row = (
                model.getSlackVarIndicator(indicator),
                model.getLinearConsIndicator(indicator),
            )
            signs = [a > 0 for v, a in self._terms_of(row) if v.ptr() == slack.ptr()]
            ends = self.end(model.getLhs(row), -1), self.end(model.getRhs(row), 1)
            only_loosens = len(signs) == 1 and ends[signs[0]] is None
            is_free = slack.getLbOriginal() == 0 and self.end(slack.getUbOriginal(), 1) is None
            if only_loosens and is_free and uses[slack.ptr()] == 2 and slack.getObj() == 0:
                slacks[slack.ptr()] = row.ptr()
        return slacks

    def _add_indicator(self, name: str, constraint: Any, slacks: dict[int, int]) -> None:
        switch, slack = (
            self.model.getConsVars(constraint)[0],
            self.model.getSlackVarIndicator(constraint),
        )
        if switch.ptr() == slack.ptr():
            raise InputError("it has no binary variable")
        if slack.ptr() in slacks:
            rows = self._rows_of(self.model.getLinearConsIndicator(constraint), without=slack)
        else:
            rows = self.between(None, [(slack, 1)], 0, 0)
        original = self._negated_by(switch)
        self.add_indicator(name, switch if original is None else original, original is None, rows)

    def _negated_by(self, variable: Any) -> Any:
        """The binary x, if this is SCIP's 1 - x. PySCIPOpt shows that only in the name `x_neg`."""
        if variable.getStatus() != "NEGATED":
            return None
        named = [
            v for v in self.model.getVars(transformed=False) if f"{v.name}_neg" == variable.name
        ]
        if len(named) != 1 or named[0].vtype() != "BINARY":
            raise InputError(f"it is not clear which binary variable {variable.name} negates")
        return named[0]

    def _terms_of(self, row: Any) -> list[tuple[Any, float]]:
        return list(zip(self.model.getConsVars(row), self.model.getConsVals(row), strict=True))

    def _rows_of(self, constraint: Any, without: Any = None) -> list[PlainRow]:
        if constraint.getConshdlrName() not in _LINEAR:
            raise InputError(f"it is of SCIP's kind {constraint.getConshdlrName()}")
        terms: list[tuple[Any, float]] = []
        constant: Exact = 0
        for variable, a in self._terms_of(constraint):
            if (original := self._negated_by(variable)) is not None:
                terms.append((original, -a))
                constant += exact(a, self.snap)
            elif without is None or variable.ptr() != without.ptr():
                terms.append((variable, a))
        return self.between(
            self.model.getLhs(constraint), terms, constant, self.model.getRhs(constraint)
        )

    def rows(self, given: Any) -> list[PlainRow] | None:
        """A constraint of the model, or a comparison of expressions."""
        if isinstance(given, pyscipopt.Constraint):
            self.own_model()
            return self._rows_of(given)
        if not isinstance(given, pyscipopt.ExprCons):
            return None
        terms = getattr(given.expr, "terms", None)
        if terms is None or any(len(term) > 1 and a != 0 for term, a in terms.items()):
            raise InputError(f"{given} is not linear")
        linear = [(term[0], a) for term, a in terms.items() if len(term) == 1]
        constant = sum(a for term, a in terms.items() if len(term) == 0)
        return self.between(given._lhs, linear, constant, given._rhs)
