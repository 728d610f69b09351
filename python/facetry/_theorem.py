"""A theorem as one function, and the search for its smallest counterexample."""

from __future__ import annotations

import argparse
import contextlib
import importlib
import inspect
import operator
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, NoReturn, SupportsIndex

from . import _core
from ._errors import InputError, Refuted, Undecided
from ._finding import Finding
from ._instances import Values, plans, try_all
from ._search import Function, OutOfTime, Search, in_words
from ._spelling import spelt


@dataclass(repr=False)
class Theorem:
    """A function under `theorem`. Calling it runs it, and raises unless it holds."""

    function: Function
    parameters: Mapping[str, Any]
    examples: int
    seed: int
    time_limit: float | None

    def __post_init__(self) -> None:
        # Decorators, such as the marks of pytest, know a function by its name.
        self.__name__ = self.name

    @property
    def name(self) -> str:
        """That of the function."""
        return self.function.__name__

    def run(
        self,
        *,
        examples: int | None = None,
        seed: int | None = None,
        time_limit: float | None = None,
        **parameters: Any,
    ) -> Finding:
        """Sweeps the sizes up to the first counterexample. Arguments replace the defaults."""
        self._require_known(parameters)
        draws = operator.index(examples or self.examples)
        seed = operator.index(self.seed if seed is None else seed)
        limit = self.time_limit if time_limit is None else time_limit
        search = Search(self.function, list(self.parameters), limit)
        with contextlib.suppress(OutOfTime):
            for plan in plans({**self.parameters, **_reusable(parameters)}):
                search.size = in_words(plan.sizes) or "all"
                try_all(plan, search.fails, draws, seed)
                if search.failure:
                    break
        code = self._call_that_refutes(search.failure.values, search) if search.failure else None
        topic = (inspect.getdoc(self.function) or "").partition("\n")[0].rstrip(".")
        return Finding(self.name, topic, search, code)

    def at(self, **values: Any) -> Finding:
        """Tries the one instance with these values."""
        self._require_known(values)
        if lacking := [name for name in self.parameters if name not in values]:
            raise InputError(f"{self.name} needs a value for {lacking[0]}")
        return replace(self, parameters={name: [values[name]] for name in self.parameters}).run()

    def __call__(self, **arguments: Any) -> Finding:
        """As `run`, but raises `Refuted` or `Undecided`."""
        __tracebackhide__ = True
        finding = self.run(**arguments)
        if finding.status == "refuted":
            raise Refuted(f"{self.name} is false\n{finding}")
        if not finding:
            raise Undecided(str(finding), finding)
        return finding

    def main(self, arguments: list[str] | None = None) -> NoReturn:
        """Runs as a program, with facetry's exit codes. `n=2..7` changes a size."""
        parser = argparse.ArgumentParser(description=inspect.getdoc(self.function))
        parser.add_argument(
            "sizes", nargs="*", type=_size, metavar="NAME=A..B", help="another range for a size"
        )
        parser.add_argument("--examples", type=int, metavar="N", help="draws of data at each size")
        parser.add_argument("--seed", type=int, metavar="N", help="the seed of the draws")
        parser.add_argument(
            "--time-limit", type=float, metavar="S", help="stop after this many seconds"
        )
        parser.add_argument("--report", metavar="FILE.html", help="also write one HTML page")
        parser.add_argument(
            "--certificate", metavar="FILE", help="write the proofs, for `facetry audit`"
        )
        given = parser.parse_args(arguments)
        try:
            for path in filter(None, (given.report, given.certificate)):
                _core.check_writable(path)
            finding = self.run(
                examples=given.examples,
                seed=given.seed,
                time_limit=given.time_limit,
                **dict(given.sizes),
            )
            print(finding)
            if given.report:
                finding.write_report(given.report)
            if given.certificate:
                finding.write_certificate(given.certificate)
        except InputError as error:
            parser.exit(2, f"error: {error}\n")
        except Undecided as limit:
            parser.exit(3, f"undecided: {limit}\n")
        sys.exit({"holds": 0, "refuted": 1}.get(finding.status, 3))

    def _require_known(self, names: Iterable[str]) -> None:
        if unknown := [name for name in names if name not in self.parameters]:
            raise InputError(f"{self.name} has no parameter {unknown[0]}")

    def _call_that_refutes(self, values: Values, search: Search) -> str | None:
        """Code that shows a counterexample again. It is tried before it is given."""
        name = self._name_in_code()
        spellings = {
            key: spelt(value) or self._as_listed(key, value) for key, value in values.items()
        }
        if name is None or None in spellings.values():
            return None
        arguments = ", ".join(f"{key}={code}" for key, code in spellings.items())
        try:
            again = eval(f"(lambda **values: values)({arguments})", {name: self})
            is_refuted = search.trial(again).instance.result.is_refuted
        except Exception:
            return None
        return f"{name}.at({arguments})" if is_refuted else None

    def _as_listed(self, parameter: str, value: object) -> str | None:
        """Code for a value that stands in a list of the decorator."""
        source = self.parameters[parameter]
        for place, entry in enumerate(source if isinstance(source, list | tuple) else ()):
            if entry is value:
                return f"{self._name_in_code()}.parameters[{parameter!r}][{place}]"
        return None

    def _name_in_code(self) -> str | None:
        """The name that the user's code has for this theorem."""
        is_nested = getattr(self.function, "__qualname__", self.name) != self.name
        if is_nested and self.name.isidentifier():
            return self.name
        module = getattr(inspect.unwrap(self.function), "__globals__", {})
        for name in [self.name, *module]:
            found = module.get(name)
            if isinstance(found, Theorem) and found.function is self.function:
                return name
        return None

    def __reduce_ex__(self, protocol: SupportsIndex) -> str | tuple[Any, ...]:
        # Pickle would seek the function under its name, and find the theorem there.
        module = self.function.__module__
        if getattr(sys.modules.get(module), self.name, None) is self:
            return _imported, (module, self.name)
        return super().__reduce_ex__(protocol)

    def __repr__(self) -> str:
        return f"<facetry.Theorem {self.name}({', '.join(self.parameters)})>"


def _reusable(sources: Mapping[str, Any]) -> dict[str, Any]:
    """An iterator would be empty at the second size, and in a second run."""
    return {name: list(it) if isinstance(it, Iterator) else it for name, it in sources.items()}


def _imported(module: str, name: str) -> Any:
    return getattr(importlib.import_module(module), name)


def _size(text: str) -> tuple[str, range]:
    name, ends = text.split("=")
    first, _, last = ends.partition("..")
    return name, range(int(first), int(last or first) + 1)


def theorem(
    *, examples: int = 25, seed: int = 0, time_limit: float | None = None, **parameters: Any
) -> Callable[[Function], Theorem]:
    """Makes a function a theorem. The function yields a model, and then its predictions about it.

    Each keyword gives the values of the function's parameter of that name:

    - a `range` is a size, and sizes are swept smallest first;
    - a list is data, and each entry is tried;
    - a Hypothesis strategy is data that is drawn `examples` times at each size, and shrunk;
    - a function of earlier parameters gives any of these.

    Where its hypotheses fail, the function just returns. `time_limit` is for the whole run.
    """

    def decorate(function: Function) -> Theorem:
        signature = inspect.signature(function)
        try:
            signature.bind(**parameters)
        except TypeError as error:
            raise InputError(
                f"the parameters do not fit {function.__name__}{signature}: {error}"
            ) from None
        return Theorem(function, _reusable(parameters), examples, seed, time_limit)

    return decorate
