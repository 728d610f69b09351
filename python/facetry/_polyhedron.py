"""The convex hull of a model's mixed-integer points, and the questions about it."""

from __future__ import annotations

import json
import os
import traceback
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any, Literal

from . import _core
from ._adapters import Adapter, adapter_for
from ._calls import Answer, Call
from ._errors import InputError, Undecided, warn
from ._linear import PlainRow, Row
from ._model import Model
from ._numbers import Exact, Number, exact
from ._points import Point, Space
from ._results import (
    AffineHull,
    Comparison,
    Completeness,
    Generators,
    Hull,
    Orbits,
    Separation,
    SeparatorTest,
    Solution,
)
from ._tables import labelled_or_listed, table_of
from ._verdicts import Check, Checks


class Polyhedron:
    """The convex hull of the mixed-integer points of a model.

    The model is a path, a `Model`, or a model of Pyomo, PuLP, gurobipy, PySCIPOpt, highspy or
    OR-Tools. It is read once, and left unchanged. With `snap`, a float such as 0.3333333333333333
    is taken as the simple fraction beside it. `time_limit` is in seconds, for each question that
    names no other.

    A *row* is a text as on the command line, a `Row`, or an inequality of the model's own library.
    *Rows* are any collection of those, or the path of a cut file.
    """

    def __init__(self, model: Any, *, snap: bool = False, time_limit: float | None = None) -> None:
        adapter = None
        if isinstance(model, str | os.PathLike):
            core = Call(_core.Set.of_text, os.fspath(model), _core.read_text(model), snap)
        elif isinstance(model, Model):
            if snap and not model._snap:
                raise InputError(
                    "a facetry.Model reads its floats as it is built: use Model(snap=True)"
                )
            core, snap = Call(_core.Set.of_draft, model._draft.snapshot(), model._snap), model._snap
        else:
            adapter = adapter_for(model, snap)
            core = Call(_core.Set.of_draft, adapter.draft, snap)
        self._start(core, adapter, snap, time_limit)
        if isinstance(model, str | os.PathLike):
            self._name = os.fspath(model)

    def _start(
        self, core: Call[_core.Set], adapter: Adapter | None, snap: bool, time_limit: float | None
    ) -> Polyhedron:
        self.time_limit = time_limit
        self._set, self._snap, self._name = core, snap, "a model"
        self._dimension: int | None = None
        self._space = self._whole = Space(core, adapter)
        warn(core.result.warnings)
        return self

    def _derived(self, change: Callable[..., _core.Set], *arguments: Any) -> Polyhedron:
        core = Call(change, self._set, *arguments)
        derived = Polyhedron.__new__(Polyhedron)._start(
            core, self._space.adapter, self._snap, self.time_limit
        )
        derived._whole, derived._name = self._whole, self._name
        return derived

    def _limit(self, time_limit: float | None) -> float | None:
        return self.time_limit if time_limit is None else time_limit

    def _answer(
        self, question: Callable[..., _core.Answer], *arguments: Any, time_limit: float | None
    ) -> Answer:
        return Answer(question, self._set, *arguments, self._limit(time_limit))

    def _judged(self, rows: Any, valid_only: bool, time_limit: float | None) -> Call[_core.Judged]:
        plain = self._space.rows(rows)
        return Call(_core.Set.check, self._set, plain, bool(valid_only), self._limit(time_limit))

    @staticmethod
    def from_points(
        points: Any,
        *,
        rays: Any = (),
        names: Iterable[str] | None = None,
        snap: bool = False,
        time_limit: float | None = None,
    ) -> Polyhedron:
        """The hull of some rows of numbers, or of mappings from names to numbers.

        They may be an array, or a frame of pandas, whose labels are then the names. Without names,
        the variables are x1, x2 and so on.
        """
        table = table_of(points, rays, names, snap)
        core = Call(_core.Set.of_points, table.width, table.names, table.points, table.rays, snap)
        return Polyhedron.__new__(Polyhedron)._start(core, None, snap, time_limit)

    @staticmethod
    def lot_sizing(
        plants: int, demand: Iterable[Number], *, time_limit: float | None = None
    ) -> Polyhedron:
        """System (27) of Arslan, Richard and Guan, in the variables x_p_t, v_p_t and y_p_t."""
        if plants < 1:
            raise InputError("there must be a plant")
        core = Call(_core.Set.of_lot_sizing, plants, [exact(value) for value in demand])
        return Polyhedron.__new__(Polyhedron)._start(core, None, False, time_limit)

    @property
    def variables(self) -> list[str]:
        """The names of the variables."""
        return list(self._space.origin)

    @property
    def dimension(self) -> int:
        """The dimension; -1 if the model has no point."""
        if self._dimension is None:
            self._dimension = self.affine_hull().dimension
        return self._dimension

    def project(self, *variables: Any) -> Polyhedron:
        """The projection on variables, collections of them, or names in which * is any text."""
        if not (names := self._space.own_names(variables)):
            raise InputError("a projection needs a variable")
        return self._derived(_core.Set.projected, names)

    def relax(self) -> Polyhedron:
        """The polyhedron of the linear relaxation."""
        return self._derived(_core.Set.relaxed)

    def restrict(self, rows: Any = (), *, integer: Any = ()) -> Polyhedron:
        """The hull with further rows, or with further variables integer; "*" names all."""
        names = self._space.own_names(integer)
        return self._derived(_core.Set.restricted, names, self._space.rows(rows))

    def affine_hull(self, *, time_limit: float | None = None) -> AffineHull:
        """The dimension, with the equations."""
        hull = AffineHull(self._answer(_core.Set.affine_hull, time_limit=time_limit))
        hull._settle()
        return hull

    def check(
        self, row: Any, *, valid_only: bool = False, time_limit: float | None = None
    ) -> Check:
        """Whether a row is valid, and on how large a face it is tight."""
        judged = self._judged(row, valid_only, time_limit)
        verdicts = judged.result.verdicts
        if len(verdicts) != 1:
            raise InputError(f"this is {len(verdicts)} rows, and not one; check_all takes many")
        warn(judged.result.warnings)
        check = Check(judged, 0, verdicts[0], self._space)
        if check.verdict == "undecided":
            raise Undecided(judged.result.limit or "a limit is reached", check)
        return check

    def check_all(
        self, rows: Any, *, valid_only: bool = False, time_limit: float | None = None
    ) -> Checks:
        """The verdicts on many rows, which run side by side and share their work."""
        checks = Checks(self._judged(rows, valid_only, time_limit), self._space)
        checks._settle("undecided" in checks.verdicts)
        return checks

    def hull(self, against: Any = None, *, time_limit: float | None = None) -> Hull:
        """All equations and facets, and how any given rows differ from them."""
        rows = None if against is None else self._space.rows(against)
        return Hull(self._answer(_core.Set.hull, rows, time_limit=time_limit), self._space)

    def facets(self, *, time_limit: float | None = None) -> list[Row]:
        """All facets: those that are rows of the model, and then the others, simplest first."""
        return self.hull(time_limit=time_limit).facets

    def orbits(
        self, *, save: str | os.PathLike[str] | None = None, time_limit: float | None = None
    ) -> Orbits:
        """One facet of each orbit under the affine symmetries, which a search finds.

        `save` names a file that keeps the progress, from which a later call goes on. At a limit,
        the exception holds the orbits found so far.
        """
        return Orbits(self._answer(_core.Set.orbits, save, time_limit=time_limit))

    def generators(self, *, time_limit: float | None = None) -> Generators:
        """The vertices, extreme rays and lines."""
        return Generators(self._answer(_core.Set.points, False, time_limit=time_limit), self._space)

    def vertices(self, *, time_limit: float | None = None) -> list[Point]:
        """The vertices."""
        return self.generators(time_limit=time_limit).vertices

    def integer_points(self, *, time_limit: float | None = None) -> list[Point]:
        """The points whose coordinates are all integers."""
        answer = self._answer(_core.Set.points, True, time_limit=time_limit)
        return [self._space.point(point) for point in json.loads(answer.render("json"))["points"]]

    def complete(
        self,
        cuts: Any = (),
        *,
        cuts_only: bool = False,
        paper_families: Iterable[int] = (),
        time_limit: float | None = None,
    ) -> Completeness:
        """Whether the relaxation, with these cuts, is the hull. With none: whether it is ideal.

        The cuts are rows, or a dict from the name of each family to its rows. `cuts_only` leaves
        out the model's own rows. For lot sizing, `paper_families` may be 28 and 29.
        """
        is_named = isinstance(cuts, Mapping) and all(isinstance(name, str) for name in cuts)
        families = [
            (name, self._space.rows(rows))
            for name, rows in (cuts if is_named else {"cuts": cuts}).items()
        ]
        question = families, [str(number) for number in paper_families], cuts_only
        return Completeness(
            self._answer(_core.Set.complete, question, time_limit=time_limit),
            self._space,
            self._whole,
        )

    def compare(self, second: Any, *, time_limit: float | None = None) -> Comparison:
        """Which formulation is tighter, and whether the hulls are the same, on common variables."""
        other = polyhedron_of(second)
        answer = self._answer(
            _core.Set.compare, other._set, [self._name, other._name], time_limit=time_limit
        )
        return Comparison(answer, self._space)

    def separate(
        self,
        point: Mapping[Any, Any] | Sequence[Any] | str | os.PathLike[str],
        *,
        time_limit: float | None = None,
    ) -> Separation:
        """A convex combination that gives the point, or a facet that cuts it off.

        The point is a mapping or a labelled series, which may leave out zeros, a sequence of all
        values, or the path of a solver's solution file.
        """
        values: list[Exact]
        point = labelled_or_listed(point, "the point")
        if isinstance(point, str | os.PathLike):
            texts, warnings = self._set.result.read_point(point)
            warn(warnings)
            values = [Fraction(text) for text in texts]
        elif isinstance(point, Mapping):
            given = {
                self._whole.name_of(key): exact(value, self._snap) for key, value in point.items()
            }
            if len(given) < len(point):
                raise InputError("the point gives some variable twice")
            values = [given.get(name, 0) for name in self.variables]
        else:
            values = [exact(value, self._snap) for value in point]
        return Separation(
            self._answer(_core.Set.separate, values, time_limit=time_limit), self._space
        )

    def test_separator(
        self,
        separator: Callable[[Point], Any],
        *,
        expect: Literal["valid", "complete"] = "valid",
        tolerance: Number = 0,
        points: int | None = None,
        seed: int = 0,
        time_limit: float | None = None,
    ) -> SeparatorTest:
        """Tests a function from a point to its cuts, or to None.

        Each cut must be valid, and violated by its point. If "complete" is expected, each point
        outside the hull must get one. Violations up to `tolerance` are overlooked.
        """
        if expect not in ("valid", "complete"):
            raise InputError(f'expect must be "valid" or "complete", and is {expect!r}')
        if points is not None and points < 1 or not 0 <= seed < 2**64:
            raise InputError("the number of points must be positive, and the seed not negative")
        names, space = self.variables, self._space

        def answer(values: list[str]) -> tuple[bool, str] | list[str | PlainRow]:
            try:
                cuts = separator(space.point(dict(zip(names, values, strict=True))))
                return [] if cuts is None else space.rows(cuts)
            except InputError as error:
                return False, str(error)
            except Exception as error:
                last = traceback.extract_tb(error.__traceback__)[-1]
                return (
                    True,
                    f"it raised {error!r} at {os.path.basename(last.filename)}, line {last.lineno}",
                )

        options = expect == "complete", exact(tolerance), points, seed
        return SeparatorTest(
            self._answer(_core.Set.test_separator, answer, options, time_limit=time_limit), space
        )

    def solve(self, *, time_limit: float | None = None) -> Solution:
        """An optimum of the model's objective, proved in exact arithmetic."""
        return Solution(self._answer(_core.Set.solve, time_limit=time_limit), self._space)

    def export(self, path: str | os.PathLike[str], *, time_limit: float | None = None) -> None:
        """Writes the rows as .lp, .mps, .ine or .ieq, or the vertices as .ext or .poi."""
        warn(self._set.result.export(path, self._limit(time_limit)))

    def __repr__(self) -> str:
        return f"<facetry.Polyhedron of {self._name}, in {len(self.variables)} variables>"


def polyhedron_of(model: Any) -> Polyhedron:
    """A polyhedron as it is, or that of a model."""
    return model if isinstance(model, Polyhedron) else Polyhedron(model)
