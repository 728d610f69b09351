"""The linear part of CP-SAT: rows, clauses, and rows that one literal enforces.

A variable with no name is called v0, v1 and so on, by its index.
"""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any

from google.protobuf import text_format
from ortools.sat import cp_model_pb2
from ortools.sat.python import cp_model

from .._errors import InputError
from .._linear import PlainRow
from .._numbers import exact
from .base import Adapter, Terms, refuse_other_fields

# Those of the model that are read, or that only guide the search.
_KNOWN_FIELDS = {
    "assumptions", "constraints", "floating_point_objective", "name", "objective",
    "search_strategy", "solution_hint", "symmetry", "variables",
}  # fmt: skip
# The least and the greatest number of true literals.
_COUNTS = {"bool_or": (1, None), "at_most_one": (None, 1), "exactly_one": (1, 1)}


def _message(proto: Any, kind: Any) -> Any:
    """A message of protobuf's own, which can list its fields, as CP-SAT's wrappers cannot."""
    return text_format.Parse(str(proto), kind())


def _negated(literal: int) -> int:
    return -literal - 1


def _ends(domain: Sequence[int]) -> tuple[int, int]:
    if len(domain) > 2:
        raise InputError("its domain has holes, as from != or a list of values")
    return (domain[0], domain[1]) if domain else (1, 0)


class Reader(Adapter):
    """The adapter for CP-SAT."""

    library = "CP-SAT"
    model_types = (cp_model.CpModel,)
    variable_types = (cp_model.IntVar,)
    infinity = 2**63 - 1

    def label(self, variable: Any) -> Hashable:
        """Its index."""
        return int(variable.index)

    def key(self, variable: Any) -> Hashable:
        """The same, unless it is of another model."""
        return variable.index if variable.model_proto is self.model.proto else None

    def _at(self, index: int) -> Any:
        return self.model.get_int_var_from_proto_index(index)

    def read(self, model: Any) -> None:
        """Assumptions count as rows, since every solve heeds them."""
        proto = _message(model.proto, cp_model_pb2.CpModelProto)
        refuse_other_fields(proto, _KNOWN_FIELDS)
        for index, variable in enumerate(proto.variables):
            name = variable.name or f"v{index}"
            with self.constraint(name):
                self.add_variable(self._at(index), name, *_ends(variable.domain), True)
        for number, constraint in enumerate(proto.constraints, 1):
            name = constraint.name or f"row_{number}"
            with self.constraint(name):
                self._add(name, constraint)
        for literal in proto.assumptions:
            self.add_rows("assumption", self._counting([literal], 1, None))
        self._read_objective(proto)

    def _add(self, name: str, constraint: Any) -> None:
        match constraint.WhichOneof("constraint"), list(constraint.enforcement_literal):
            case ("bool_or" | "bool_and", _) | (_, []):
                self.add_rows(name, self._rows_of(constraint))
            case _, [literal]:
                switch = self._at(max(literal, _negated(literal)))
                self.add_indicator(name, switch, literal >= 0, self._unconditional(constraint))
            case _:
                raise InputError("several literals enforce it; let one new literal stand for them")

    def _rows_of(self, constraint: Any) -> list[PlainRow]:
        """A clause takes in the literals that enforce it."""
        unless = [_negated(literal) for literal in constraint.enforcement_literal]
        match constraint.WhichOneof("constraint"):
            case "bool_or":
                return self._counting([*constraint.bool_or.literals, *unless], 1, None)
            case "bool_and":
                clauses = ([literal, *unless] for literal in constraint.bool_and.literals)
                return [row for clause in clauses for row in self._counting(clause, 1, None)]
        if unless:
            raise InputError("a constraint that a literal enforces is no row")
        return self._unconditional(constraint)

    def _unconditional(self, constraint: Any) -> list[PlainRow]:
        kind = constraint.WhichOneof("constraint")
        if kind in _COUNTS:
            return self._counting(getattr(constraint, kind).literals, *_COUNTS[kind])
        if kind != "linear":
            raise InputError(f"it is of CP-SAT's kind {kind}, which is not linear")
        lower, upper = _ends(constraint.linear.domain)
        return self.between(lower, self._terms(constraint.linear), 0, upper)

    def _terms(self, linear: Any) -> Terms:
        """Here a negative index stands for minus the variable."""
        return [
            (self._at(index), a) if index >= 0 else (self._at(_negated(index)), -a)
            for index, a in zip(linear.vars, linear.coeffs, strict=True)
        ]

    def _counting(
        self, literals: Iterable[int], least: int | None, most: int | None
    ) -> list[PlainRow]:
        """Here a negative index stands for 1 minus the variable."""
        terms = [(self._at(j), 1) if j >= 0 else (self._at(_negated(j)), -1) for j in literals]
        return self.between(least, terms, sum(a < 0 for _, a in terms), most)

    def _read_objective(self, proto: Any) -> None:
        if proto.HasField("floating_point_objective"):
            objective = proto.floating_point_objective
            self.set_objective(self._terms(objective), objective.offset, objective.maximize)
            return
        # The sum is minimised, and shown times a scale, which is negative for a maximum.
        objective = proto.objective
        scale, terms = exact(objective.scaling_factor or 1, self.snap), self._terms(objective)
        costs = [(variable, scale * a) for variable, a in terms]
        self.set_objective(costs, scale * exact(objective.offset, self.snap), scale < 0)
        if objective.domain:
            with self.constraint("objective"):
                lower, upper = _ends(objective.domain)
                self.add_rows("objective", self.between(lower, terms, 0, upper))

    def rows(self, given: Any) -> list[PlainRow] | None:
        """A constraint of the model, or a comparison of expressions."""
        if isinstance(given, cp_model.Constraint):
            if given.model_proto is not self.own_model().proto:
                raise InputError(f"{given} is no constraint of this model")
            return self._rows_of(_message(given.proto, cp_model_pb2.ConstraintProto))
        if not isinstance(given, cp_model.BoundedLinearExpression):
            return None
        lower, upper = _ends(given.bounds.flattened_intervals())
        return self.between(lower, zip(given.vars, given.coeffs, strict=True), given.offset, upper)
