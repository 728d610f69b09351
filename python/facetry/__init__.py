"""Exact checks of valid inequalities, facets and convex hulls.

Floating point may propose; only exact arithmetic decides. Ask a `Polyhedron` about one model, or
state a `theorem` about many.

>>> import facetry
>>> model = facetry.Model()
>>> x = model.binaries("x", 3)
>>> model.add(3 * x[0] + 3 * x[1] + 2 * x[2] <= 5)
>>> facetry.Polyhedron(model).check(x[0] + x[1] <= 1).verdict
'facet'
"""

from ._commands import Output, audit, command, verify
from ._core import VERSION as __version__
from ._errors import InputError, InputWarning, Refuted, Undecided
from ._finding import Finding
from ._linear import Expression, Row, Variable, total
from ._model import Model
from ._points import Point
from ._polyhedron import Polyhedron
from ._predictions import (
    Prediction,
    complete,
    describes,
    dimension,
    equation,
    face,
    facet,
    same_hull,
    tighter,
    valid,
)
from ._results import (
    AffineHull,
    Comparison,
    Completeness,
    Failure,
    Generators,
    Hull,
    Orbit,
    Orbits,
    Separation,
    SeparatorTest,
    Solution,
)
from ._theorem import Theorem, theorem
from ._verdicts import Check, Checks

__all__ = [
    "AffineHull",
    "Check",
    "Checks",
    "Comparison",
    "Completeness",
    "Expression",
    "Failure",
    "Finding",
    "Generators",
    "Hull",
    "InputError",
    "InputWarning",
    "Model",
    "Orbit",
    "Orbits",
    "Output",
    "Point",
    "Polyhedron",
    "Prediction",
    "Refuted",
    "Row",
    "Separation",
    "SeparatorTest",
    "Solution",
    "Theorem",
    "Undecided",
    "Variable",
    "__version__",
    "audit",
    "command",
    "complete",
    "describes",
    "dimension",
    "equation",
    "face",
    "facet",
    "same_hull",
    "theorem",
    "tighter",
    "total",
    "valid",
    "verify",
]
