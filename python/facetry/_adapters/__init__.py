"""Readers of other libraries' models. A library is imported only by a user of it.

Each reader accounts for all that a model holds, and refuses what it does not know.
"""

import importlib

from .._errors import InputError
from .base import BY_A_FILE, Adapter

__all__ = ["Adapter", "adapter_for"]

# By the package that defines the model's class, or a base of it.
_MODULES = {
    "pyomo": "pyomo",
    "pulp": "pulp",
    "gurobipy": "gurobi",
    "pyscipopt": "scip",
    "highspy": "highs",
    "ortools.linear_solver": "linear_solver",
    "ortools.sat": "cp_sat",
}


def adapter_for(model: object, snap: bool) -> Adapter:
    """Reads a model of a known library."""
    for kind in type(model).__mro__:
        for package, module in _MODULES.items():
            if not f"{kind.__module__}.".startswith(f"{package}."):
                continue
            adapter: Adapter = importlib.import_module(f"{__name__}.{module}").Reader(snap)
            if isinstance(model, adapter.model_types):
                adapter.take(model)
                return adapter
    raise InputError(
        f"a {type(model).__name__} is no path, and no model of Pyomo, PuLP, gurobipy, PySCIPOpt, "
        f"highspy, pywraplp or CP-SAT; {BY_A_FILE}"
    )
