"""The plugin by which pytest runs each theorem in a test file, whatever its name."""

import inspect
from collections.abc import Callable
from typing import Any

import pytest

from ._errors import Refuted, Undecided
from ._theorem import Theorem


class TheoremItem(pytest.Function):
    """One theorem as one test. An undecided one fails."""

    theorem: Theorem

    def runtest(self) -> None:
        """Runs it at its own sizes."""
        if self.get_closest_marker("parametrize"):
            message = "a theorem takes no parametrize mark; list the values in facetry.theorem"
            pytest.fail(message, pytrace=False)
        self.add_report_section("call", "finding", str(self.obj()))

    def repr_failure(self, excinfo: pytest.ExceptionInfo[BaseException]) -> Any:  # type: ignore[override]
        """A counterexample needs no traceback."""
        if isinstance(excinfo.value, Refuted | Undecided):
            return str(excinfo.value)
        return super().repr_failure(excinfo)

    def reportinfo(self) -> tuple[Any, int, str]:
        """Where its function stands."""
        line = inspect.unwrap(self.theorem.function).__code__.co_firstlineno
        return self.path, line - 1, self.name


def _marks(marked: object) -> list[Any]:
    marks = getattr(marked, "pytestmark", [])
    return marks if isinstance(marks, list) else [marks]


def _as_a_test(outermost: Callable[[], Any], theorem: Theorem) -> Callable[[], Any]:
    """A function with no parameter, and with the marks from both sides of the decorator."""

    def test() -> Any:
        __tracebackhide__ = True
        return outermost()

    test.pytestmark = _marks(theorem.function) + _marks(outermost)  # type: ignore[attr-defined]
    return test


@pytest.hookimpl(tryfirst=True)
def pytest_pycollect_makeitem(
    collector: pytest.Collector, name: str, obj: Any
) -> TheoremItem | None:
    """Collects a theorem, also if other decorators have wrapped it."""
    theorem = inspect.unwrap(obj) if inspect.isfunction(obj) else obj
    if not isinstance(theorem, Theorem):
        return None
    item = TheoremItem.from_parent(collector, name=name, callobj=_as_a_test(obj, theorem))
    item.theorem = theorem
    return item
