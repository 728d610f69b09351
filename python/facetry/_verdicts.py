"""The results of `check` and `check_all`."""

import json
from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property
from typing import Any, overload

from . import _core
from ._calls import Answer, Call
from ._linear import Row
from ._points import Point, Space, number_or_none, row_of
from ._report import Result


class Check(Result):
    """What one row is to the hull.

    `verdict` is "facet", "face", "slack", "equation" or "invalid". With `valid_only` it is "valid"
    or "invalid", and in a partial result it may be "undecided".
    """

    def __init__(self, judged: Call[_core.Judged], place: int, verdict: str, space: Space) -> None:
        self.verdict = verdict
        self._judged, self._place, self._space = judged, place, space

    @cached_property
    def _answer(self) -> Answer:  # type: ignore[override]
        return Answer(_core.Judged.answer, self._judged, self._place)

    @cached_property
    def _evidence(self) -> Any:
        return json.loads(self._judged.result.evidence(self._place))

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_answer": self._answer, "_evidence": self._evidence}

    @property
    def row(self) -> Row:
        """The row as it was read."""
        return row_of(self._evidence["row"])

    @property
    def is_valid(self) -> bool | None:
        """None if that is undecided."""
        return self._evidence["valid"] if self.verdict == "undecided" else self.verdict != "invalid"

    @property
    def counterexample(self) -> Point | None:
        """A feasible point that violates the row, if it is invalid."""
        return self._space.point_or_none(self._evidence["counterexample"])

    @property
    def witnesses(self) -> list[Point]:
        """Affinely independent feasible points at which the row is tight."""
        return [self._space.point(point) for point in self._evidence["witnesses"]]

    @property
    def face_dimension(self) -> int | None:
        """The dimension of the face of a valid row; -1 if it is never tight."""
        dimension: int | None = self._evidence["face_dimension"]
        return dimension

    @property
    def best_rhs(self) -> Fraction | None:
        """The tightest right-hand side that makes an invalid row valid."""
        return number_or_none(self._evidence["best_rhs"])

    @property
    def least_slack(self) -> Fraction | None:
        """How near the set comes to a row that is never tight."""
        return number_or_none(self._evidence["least_slack"])

    @property
    def containing_facet(self) -> Row | None:
        """A facet that contains the smaller face of this row."""
        facet = self._fields["results"][0]["containing_facet"]
        return None if facet is None else row_of(facet)


class Checks(Result):
    """The verdicts on many rows, as a sequence of `Check`. `verdicts` has just their words."""

    def __init__(self, judged: Call[_core.Judged], space: Space) -> None:
        self.verdicts = judged.result.verdicts
        self._judged, self._space = judged, space
        self._answer = Answer(_core.Judged.answer, judged, None)
        # Only a pickle needs it, since there the core no longer has it.
        self._evidence: list[Any] | None = None

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_evidence": [check._evidence for check in self]}

    def __len__(self) -> int:
        return len(self.verdicts)

    @overload
    def __getitem__(self, place: int) -> Check: ...

    @overload
    def __getitem__(self, place: slice) -> list[Check]: ...

    def __getitem__(self, place: int | slice) -> Check | list[Check]:
        if isinstance(place, slice):
            return [self[own] for own in range(len(self))[place]]
        check = Check(self._judged, range(len(self))[place], self.verdicts[place], self._space)
        if self._evidence is not None:
            check._evidence = self._evidence[place]
        return check

    def __iter__(self) -> Iterator[Check]:
        return (self[place] for place in range(len(self)))
