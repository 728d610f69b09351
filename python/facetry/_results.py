"""The results of the questions about a whole set."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ._calls import Answer
from ._linear import Row
from ._points import Point, Space, number_or_none, row_of
from ._report import Result


def _invalid(fields: Any, space: Space) -> list[tuple[Row, Point]]:
    return [(row_of(cut), space.point(cut["counterexample"])) for cut in fields.get("invalid", [])]


class AffineHull(Result):
    """The `dimension` of a set, which is -1 if it is empty, and its independent `equations`.

    A partial result has only `dimension_at_least` and `dimension_at_most`.
    """

    def __init__(self, answer: Answer) -> None:
        self._answer = answer
        fields = self._fields
        self.dimension: int = fields["dimension"]
        self.dimension_at_least: int = fields.get("dimension_at_least", self.dimension)
        self.dimension_at_most: int = fields.get("dimension_at_most", self.dimension)
        self.equations = [row_of(row) for row in fields.get("equations", [])]


class Hull(AffineHull):
    """An affine hull with its `facets`.

    Against a description it also has `complete`, the `missing` and `redundant` rows, the `invalid`
    ones each with a counterexample, and an `outside_point`.
    """

    def __init__(self, answer: Answer, space: Space) -> None:
        super().__init__(answer)
        fields = self._fields
        self.facets = [row_of(row) for row in fields["facets"]]
        self.complete: bool | None = fields.get("complete")
        self.missing = [row_of(row) for row in fields.get("missing", [])]
        self.redundant = [row_of(row) for row in fields.get("redundant", [])]
        self.invalid = _invalid(fields, space)
        self.outside_point = space.point_or_none(fields.get("outside_point"))
        self._settle()


@dataclass(frozen=True)
class Orbit:
    """`size` facets that are images of `row`, whose `family` is that of a known row, if any."""

    row: Row
    size: int
    family: str | None


class Orbits(AffineHull):
    """An affine hull with the `orbits` of its facets, under `group_order` symmetries.

    `whole_group` tells whether those are shown to be all. `facet_count` is None unless the list of
    orbits is `complete`.
    """

    def __init__(self, answer: Answer) -> None:
        super().__init__(answer)
        fields = self._fields
        self.orbits = [Orbit(row_of(it), int(it["size"]), it["family"]) for it in fields["orbits"]]
        self.group_order = int(fields["group_order"])
        self.whole_group: bool = fields["whole_group"]
        self.complete: bool = fields["complete"]
        self.facet_count = int(fields["facet_count"]) if self.complete else None
        self._settle()


class Generators(Result):
    """The `vertices`, extreme `rays` and `lines`. With lines, a vertex stands for a face."""

    def __init__(self, answer: Answer, space: Space) -> None:
        self._answer = answer
        self.vertices = [space.point(point) for point in self._fields["vertices"]]
        self.rays = [space.point(ray) for ray in self._fields["rays"]]
        self.lines = [space.point(line) for line in self._fields["lines"]]


class Completeness(Result):
    """Whether a relaxation with some cuts is the hull. It is true exactly if `complete` is.

    A no has `invalid` cuts, each with a counterexample, or an `outside_point` with a `missing`
    facet that cuts it off. A yes says in `needed` whether each family is.
    """

    def __init__(self, answer: Answer, space: Space, whole: Space) -> None:
        self._answer = answer
        fields = self._fields
        self.complete: bool | None = fields["complete"]
        self.invalid = _invalid(fields, whole)
        self.outside_point = space.point_or_none(fields["outside_point"])
        self.missing = [row_of(row) for row in fields["missing"]]
        self.needed: dict[str, bool | None] = {f["name"]: f["needed"] for f in fields["families"]}
        self._settle()

    def __bool__(self) -> bool:
        return self.complete is True


class Comparison(Result):
    """Two formulations, on the variables that both have.

    `relation` is "equal", "first-tighter", "second-tighter" or "incomparable". `only_in_first` and
    `only_in_second` are points of the relaxations. Unless `same_hull`, `only_in_first_hull` or
    `only_in_second_hull` is a feasible point. `bounds` has the two LP bounds of the first's
    objective, each None if there is no finite one.
    """

    def __init__(self, answer: Answer, space: Space) -> None:
        self._answer = answer
        fields = self._fields

        def point(key: str) -> Point | None:
            if fields[key] is None:
                return None
            return Point(
                {name: Fraction(fields[key].get(name, 0)) for name in fields["variables"]}, space
            )

        def bound(side: str) -> Fraction | None:
            text = (fields["bounds"] or {}).get(side)
            return None if text in ("infeasible", "unbounded") else number_or_none(text)

        self.relation: str | None = fields["relation"]
        self.same_hull: bool | None = fields["same_hull"]
        self.only_in_first, self.only_in_second = point("only_in_first"), point("only_in_second")
        self.only_in_first_hull = point("only_in_first_hull")
        self.only_in_second_hull = point("only_in_second_hull")
        self.bounds = bound("first"), bound("second")
        self._settle()


class Separation(Result):
    """Whether a point is `inside` the hull.

    If so, `combination` and `rays` give it, as pairs of a weight and a point or a direction. If
    not, `cut` is a facet or an equation that it violates.
    """

    def __init__(self, answer: Answer, space: Space) -> None:
        self._answer = answer
        fields = self._fields
        self.inside: bool = fields["inside"]
        self.cut = None if self.inside else row_of(fields["cuts"][0])
        self.combination = [
            (Fraction(part["weight"]), space.point(part["point"]))
            for part in fields.get("combination", [])
        ]
        self.rays = [
            (Fraction(part["weight"]), space.point(part["ray"])) for part in fields.get("rays", [])
        ]


class Solution(Result):
    """The `status` of an exact solve, with any optimal `point` and its `objective`."""

    def __init__(self, answer: Answer, space: Space) -> None:
        self._answer = answer
        self.status: str = self._fields["status"]
        self.objective = number_or_none(self._fields["objective"])
        self.point = space.point_or_none(self._fields["solution"])
        self._settle()


@dataclass(frozen=True)
class Failure:
    """A point at which a separator is wrong.

    `kind` is "invalid", "not-violated", "missed", "crashed" or "unreadable". `row` is the cut, or
    for a miss a facet that the point violates. An invalid cut has a `counterexample`.
    """

    kind: str
    point: Point
    row: Row | None
    counterexample: Point | None
    message: str


class SeparatorTest(Result):
    """How many `points` and `cuts` were tried, and the `failures`. It is true if there are none."""

    def __init__(self, answer: Answer, space: Space) -> None:
        self._answer = answer
        self.points: int = self._fields["points"]
        self.cuts: int = self._fields["cuts"]
        self.failures = [
            Failure(
                found["kind"],
                space.point(found["point"]),
                None if found["row"] is None else row_of(found["row"]),
                space.point_or_none(found["counterexample"]),
                found["message"],
            )
            for found in self._fields["failures"]
        ]
        self._settle()

    def __bool__(self) -> bool:
        return not self.failures
