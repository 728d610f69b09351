"""Random models in each library, against that library's own solver.

Its optimum must be ours, and it must accept just our integer points, each tried by fixing it. The
numbers are quarters, so floats hold them exactly and no tolerance of a solver plays a part.
"""

import itertools
import random
from dataclasses import dataclass, replace

import facetry
import pytest

SEEDS = range(30)
BINARY = 0


@dataclass(frozen=True)
class Plan:
    """Variables (lower, upper, integer), rows (left, sense, right), and sums (terms, constant)."""

    variables: list
    rows: list
    objective: tuple
    maximise: bool
    ordered_set: tuple | None
    indicator: tuple | None


def drawn(seed, *, whole=False, sets=False, indicators=False):
    draws = random.Random(seed)

    def number(size):
        return draws.randint(-size, size) if whole else draws.randint(-4 * size, 4 * size) / 4

    def a_sum(count):
        return [(draws.randrange(4), number(3) or 1) for _ in range(count)], number(2)

    def a_row(senses):
        return a_sum(3), draws.choice(senses), a_sum(draws.randint(0, 1))

    lowers = [draws.randint(-1, 0) for _ in range(3)]
    variables = [(0, 1, True)] + [(low, low + 2, whole or draws.random() < 0.7) for low in lowers]
    rows = [a_row(["<=", ">=", "<=", ">=", "=="]) for _ in range(draws.randint(1, 2))]
    # Every variable is used, since PuLP 3 has no others.
    objective = [(j, number(3) or 1) for j in range(4)], number(5)
    ordered_set = draws.randint(1, 2), draws.sample([1, 2, 3], 3)
    indicator = draws.randint(0, 1), a_row(["<=", ">="])
    has_set, has_indicator = sets and seed % 2, indicators and seed % 3
    logic = ordered_set if has_set else None, indicator if has_indicator else None
    return Plan(variables, rows, objective, draws.random() < 0.5, *logic)


def summed(x, given):
    terms, constant = given
    return sum((a * x[j] for j, a in terms), constant)


def compared(x, row):
    left, sense, right = summed(x, row[0]), row[1], summed(x, row[2])
    return left <= right if sense == "<=" else left >= right if sense == ">=" else left == right


def in_gurobi(plan):
    gp = pytest.importorskip("gurobipy")
    m = gp.Model()
    m.Params.OutputFlag = 0
    x = [m.addVar(low, up, vtype="I" if whole else "C") for low, up, whole in plan.variables]
    x[BINARY].VType = "B"
    m.addConstrs(compared(x, plan.rows[i]) for i in range(len(plan.rows)))
    if plan.ordered_set:
        m.addSOS(plan.ordered_set[0], x[1:], plan.ordered_set[1])
    if plan.indicator:
        m.addConstr((x[BINARY] == plan.indicator[0]) >> compared(x, plan.indicator[1]))
    m.setObjective(summed(x, plan.objective), -1 if plan.maximise else 1)
    m.optimize()
    return m, x, m.ObjVal if m.SolCount else None


def in_scip(plan):
    m = pytest.importorskip("pyscipopt").Model()
    m.hideOutput()
    kinds = ["B"] + ["I" if whole else "C" for *_, whole in plan.variables[1:]]
    x = [m.addVar(f"x{j}", kinds[j], low, up) for j, (low, up, _) in enumerate(plan.variables)]
    m.addConss([compared(x, row) for row in plan.rows])
    if plan.ordered_set:
        add = m.addConsSOS1 if plan.ordered_set[0] == 1 else m.addConsSOS2
        add(x[1:], plan.ordered_set[1])
    if plan.indicator:
        m.addConsIndicator(compared(x, plan.indicator[1]), x[BINARY], bool(plan.indicator[0]))
    m.setObjective(summed(x, plan.objective), "maximize" if plan.maximise else "minimize")
    m.optimize()
    return m, x, m.getObjVal() if m.getNSols() else None


def in_highs(plan):
    highspy = pytest.importorskip("highspy")
    m = highspy.Highs()
    m.silent()
    x = [(m.addIntegral if whole else m.addVariable)(low, up) for low, up, whole in plan.variables]
    m.addConstrs([compared(x, row) for row in plan.rows])
    (m.maximize if plan.maximise else m.minimize)(summed(x, plan.objective))
    is_solved = m.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return m, x, m.getObjectiveValue() if is_solved else None


def in_pulp(plan):
    pulp, highspy = pytest.importorskip("pulp"), pytest.importorskip("highspy")
    m = pulp.LpProblem("random", pulp.LpMaximize if plan.maximise else pulp.LpMinimize)
    x = [
        m.add_variable(f"x{j}", low, up, "Integer" if whole else "Continuous")
        for j, (low, up, whole) in enumerate(plan.variables)
    ]
    m += summed(x, plan.objective)
    for row in plan.rows:
        m += compared(x, row)
    m.solve(pulp.HiGHS(msg=False))
    is_solved = m.solverModel.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return m, x, pulp.value(m.objective) if is_solved else None


def in_pyomo(plan):
    pyo = pytest.importorskip("pyomo.environ")
    pytest.importorskip("gurobipy")
    m = pyo.ConcreteModel()
    m.x, m.rows = pyo.Var(range(4)), pyo.ConstraintList()
    for j, (low, up, whole) in enumerate(plan.variables):
        m.x[j].domain, m.x[j].bounds = pyo.Integers if whole else pyo.Reals, (low, up)
    for row in plan.rows:
        m.rows.add(compared(m.x, row))
    m.cost = pyo.Objective(expr=summed(m.x, plan.objective), sense=-1 if plan.maximise else 1)
    result = pyo.SolverFactory("gurobi_direct").solve(m, load_solutions=False)
    if not pyo.check_optimal_termination(result):
        return m, list(m.x.values()), None
    m.solutions.load_from(result)
    return m, list(m.x.values()), pyo.value(m.cost)


def in_pywraplp(plan):
    m = pytest.importorskip("ortools.linear_solver.pywraplp").Solver.CreateSolver("SCIP")
    x = [m.Var(low, up, whole, "") for low, up, whole in plan.variables]
    for row in plan.rows:
        m.Add(compared(x, row))
    (m.Maximize if plan.maximise else m.Minimize)(summed(x, plan.objective))
    return m, x, m.Objective().Value() if m.Solve() == m.OPTIMAL else None


def in_cp_sat(plan):
    cp_model = pytest.importorskip("ortools.sat.python.cp_model")
    m, solver = cp_model.CpModel(), cp_model.CpSolver()
    x = [m.new_int_var(low, up, "") for low, up, _ in plan.variables]
    for row in plan.rows:
        m.add(compared(x, row))
    if plan.indicator:
        literal = x[BINARY] if plan.indicator[0] else ~x[BINARY]
        m.add(compared(x, plan.indicator[1])).only_enforce_if(literal)
    (m.maximize if plan.maximise else m.minimize)(summed(x, plan.objective))
    solver.parameters.num_workers = 1
    return m, x, solver.objective_value if solver.solve(m) == cp_model.OPTIMAL else None


LIBRARIES = {
    in_gurobi: {"sets": True, "indicators": True},
    in_scip: {"sets": True, "indicators": True},
    in_highs: {},
    in_pulp: {},
    in_pyomo: {},
    in_pywraplp: {},
    in_cp_sat: {"whole": True, "indicators": True},
}


def fixed_at(plan, point):
    rows = [(([(j, 1)], 0), "==", ([], value)) for j, value in enumerate(point)]
    return replace(plan, rows=plan.rows + rows)


@pytest.mark.parametrize("build", LIBRARIES, ids=lambda build: build.__name__)
def test_the_optimum_and_the_integer_points_are_those_of_the_library(build):
    optima, counts = set(), set()
    for seed in SEEDS:
        plan = drawn(seed, **LIBRARIES[build])
        model, x, optimum = build(plan)
        polyhedron = facetry.Polyhedron(model)
        ours = polyhedron.solve().objective
        assert ours == (None if optimum is None else pytest.approx(optimum, abs=1e-5)), plan
        optima.add(ours)
        if seed < 6:
            box = itertools.product(*(range(low, up + 1) for low, up, _ in plan.variables))
            accepted = {point for point in box if build(fixed_at(plan, point))[2] is not None}
            points = {tuple(point[v] for v in x) for point in polyhedron.integer_points()}
            assert points == accepted, plan
            counts.add(len(points))
        # The same rows, handed to us in the library's own expressions.
        if optimum is not None:
            rows = [compared(x, row) for row in plan.rows]
            assert set(polyhedron.check_all(rows, valid_only=True).verdicts) <= {"valid"}, plan
    assert len(optima) > 10 and len(counts) > 2
