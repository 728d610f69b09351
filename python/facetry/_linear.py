"""Linear expressions and rows, with exact coefficients on variables that are known by name."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NoReturn, TypeAlias

from . import _core
from ._errors import InputError
from ._numbers import Exact, Number, exact

PlainRow: TypeAlias = tuple[list[str], list[Exact], str, Exact]


@dataclass(frozen=True, slots=True, repr=False)
class Row:
    """A linear inequality or equation: `terms sense rhs`, where the sense is <=, >= or =.

    A facet from `Polyhedron.facets` also has the name of the model's row that defines it, if any,
    and the number of its orbit.
    """

    terms: Mapping[str, Exact]
    sense: str
    rhs: Exact
    family: str | None = field(default=None, compare=False)
    orbit: int | None = field(default=None, compare=False)

    def violation(self, point: Mapping[str, Exact]) -> Fraction:
        """By how much the point violates the row: positive exactly when it does."""
        excess = Fraction(sum(a * point[name] for name, a in self.terms.items()) - self.rhs)
        return {"<=": excess, ">=": -excess, "=": abs(excess)}[self.sense]

    def _plain(self) -> PlainRow:
        coefficients = [exact(a) for a in self.terms.values()]
        return list(self.terms), coefficients, self.sense, exact(self.rhs)

    def __repr__(self) -> str:
        return _core.row_text(self._plain())

    def __hash__(self) -> int:
        return hash((frozenset(self.terms.items()), self.sense, self.rhs))

    def __bool__(self) -> bool:
        raise InputError(f"the row {self} is neither true nor false; write a range as two rows")


class Expression:
    """A sum of variables with coefficients, and a constant. Comparing two gives a `Row`."""

    __slots__ = ("_snap", "constant", "terms")
    # So that a numpy number on the left leaves the operation to this class.
    __array_priority__ = 100

    def __init__(self, terms: dict[str, Exact], constant: Exact = 0, *, snap: bool = False) -> None:
        self.terms, self.constant, self._snap = terms, constant, snap

    def _plus(self, other: object, sign: int) -> Expression:
        terms = self.terms.copy()
        if not isinstance(other, Expression):
            return Expression(
                terms, self.constant + sign * exact(other, self._snap), snap=self._snap
            )
        for name, a in other.terms.items():
            terms[name] = terms.get(name, 0) + sign * a
        constant = self.constant + sign * other.constant
        return Expression(terms, constant, snap=self._snap or other._snap)

    def _compared(self, other: object, sense: str) -> Row:
        try:
            difference = self._plus(other, -1)
        except InputError as error:
            raise InputError(f"{self} cannot be compared with that: {error}") from None
        terms = {name: a for name, a in difference.terms.items() if a}
        return Row(terms, sense, -difference.constant)

    def __add__(self, other: Expression | Number) -> Expression:
        return self._plus(other, 1)

    __radd__ = __add__

    def __sub__(self, other: Expression | Number) -> Expression:
        return self._plus(other, -1)

    def __rsub__(self, other: Number) -> Expression:
        return -self + other

    def __neg__(self) -> Expression:
        return self * -1

    def __pos__(self) -> Expression:
        return self

    def __mul__(self, other: Expression | Number) -> Expression:
        if isinstance(other, Expression):
            if self.terms and other.terms:
                raise InputError(f"the product of {self} and {other} is not linear")
            return other * self.constant if other.terms else self * other.constant
        factor = exact(other, self._snap)
        terms = {name: factor * a for name, a in self.terms.items()}
        return Expression(terms, factor * self.constant, snap=self._snap)

    __rmul__ = __mul__

    def __truediv__(self, other: Number) -> Expression:
        return self * (1 / Fraction(exact(other, self._snap)))

    def __le__(self, other: Expression | Number) -> Row:
        return self._compared(other, "<=")

    def __ge__(self, other: Expression | Number) -> Row:
        return self._compared(other, ">=")

    def __eq__(self, other: object) -> Row:  # type: ignore[override]
        return self._compared(other, "=")

    def __lt__(self, other: object) -> NoReturn:
        raise InputError("a row cannot be strict; use <= or >=")

    __gt__ = __lt__

    def __ne__(self, other: object) -> bool:
        raise InputError("a row cannot be stated with !=")

    def __repr__(self) -> str:
        parts = [name if a == 1 else f"{a} {name}" for name, a in self.terms.items() if a]
        if self.constant or not parts:
            parts.append(str(self.constant))
        return " + ".join(parts).replace("+ -", "- ")


class Variable(Expression):
    """A variable of a `Model`."""

    __slots__ = ("name",)

    def __init__(self, name: str, *, snap: bool = False) -> None:
        super().__init__({name: 1}, snap=snap)
        self.name = name

    def __hash__(self) -> int:
        return id(self)


def total(summands: Iterable[Expression | Number]) -> Expression:
    """Like `sum`, but quick for long sums, and an expression even for an empty one."""
    result = Expression({})
    for summand in summands:
        if not isinstance(summand, Expression):
            result.constant += exact(summand, result._snap)
            continue
        for name, a in summand.terms.items():
            result.terms[name] = result.terms.get(name, 0) + a
        result.constant += summand.constant
        result._snap |= summand._snap
    return result
