"""What a model holds is read as it is meant, or is named in an error or a warning."""

from fractions import Fraction

import gurobipy as gp
import highspy
import numpy as np
import pulp
import pyomo.environ as pyo
import pyscipopt
import pytest
from facetry import InputError, InputWarning, Polyhedron
from pyomo import gdp, mpec, network


def points(model, *variables):
    return {tuple(point[v] for v in variables) for point in Polyhedron(model).integer_points()}


def assert_only_solve_is_stopped(model, cause):
    polyhedron = Polyhedron(model)
    assert polyhedron.dimension > 0 and polyhedron.compare(model).bounds == (None, None)
    with pytest.raises(InputError, match=cause):
        polyhedron.solve()


def test_another_object_is_told_how_to_come_in():
    for stranger in (object(), pulp.LpProblem, highspy.HighsOptions()):
        with pytest.raises(InputError, match="LP or MPS file"):
            Polyhedron(stranger)


class TestGurobi:
    @pytest.fixture(autouse=True)
    def square(self):
        self.m = gp.Model()
        self.x, self.y = (self.m.addVar(ub=3, vtype="I", name=name) for name in "xy")

    def test_a_nonlinear_row_is_named(self):
        self.m.addConstr(gp.nlfunc.exp(self.x) <= 8, "curved")
        with pytest.raises(InputError, match="'curved'"):
            Polyhedron(self.m)

    def test_a_count_that_the_reader_does_not_know_is_named(self):
        self.m.NumScenarios = 2
        with pytest.raises(InputError, match="NumScenarios = 2"):
            Polyhedron(self.m)

    @pytest.mark.parametrize(
        "state",
        [
            lambda m, x, y: m.setObjective(x * y),
            lambda m, x, y: m.setObjective(x * x * x),
            lambda m, x, y: m.setPWLObj(x, [0, 1, 3], [0, 2, 1]),
            lambda m, x, y: (m.setObjectiveN(x, 0), m.setObjectiveN(y, 1)),
        ],
    )
    def test_another_kind_of_objective(self, state):
        state(self.m, self.x, self.y)
        assert_only_solve_is_stopped(self.m, "objective")

    def test_lazy_rows_and_user_cuts_get_a_warning(self):
        self.m.addConstr(self.x <= 1, "tried").Lazy = -1
        self.m.Params.LazyConstraints = 1
        with pytest.warns(InputWarning) as caught:
            Polyhedron(self.m)
        assert "'tried'" in str(caught[0].message) and "lazy" in str(caught[1].message)

    def test_matrices_ranges_and_later_constraints_are_rows(self):
        z = self.m.addMVar((2, 2), vtype="B", name="z")
        polyhedron = Polyhedron(self.m)
        for rows, verdicts in [
            (z <= np.array([[1, 0], [2, 1]]), ["facet", "invalid", "slack", "facet"]),
            (z.sum(axis=0) >= 0, ["face", "face"]),
            (self.x <= np.array([3, 2]), ["facet", "invalid"]),
            (self.x + 0 == [0, 2], ["facet", "invalid"]),
            (self.m.addConstr(z[0] <= 0), ["invalid", "invalid"]),
            (self.x + 127.2 <= self.y + 130.2, ["face"]),
        ]:
            assert polyhedron.check_all(rows).verdicts == verdicts
        assert polyhedron.project(z[1], self.m.getVarByName("y")).variables == [
            "z[1,0]",
            "z[1,1]",
            "y",
        ]

    def test_a_variable_keeps_its_meaning_when_another_is_removed(self):
        self.y.UB = 1
        polyhedron = Polyhedron(self.m)
        self.m.remove(self.x)
        self.m.update()
        assert polyhedron.check(self.y <= 1).verdict == "facet"

    def test_a_difference_that_the_library_has_taken_in_floats_gets_a_warning(self):
        self.m.addConstr(self.y + 127.2 == 128.2)
        with pytest.warns(InputWarning, match="looks like a float for 1;"):
            Polyhedron(self.m)
        assert Polyhedron(self.m, snap=True).check("y = 1").verdict == "equation"


class TestPyomo:
    @pytest.fixture
    def m(self):
        m = pyo.ConcreteModel()
        m.x, m.y = (pyo.Var(domain=pyo.Integers, bounds=(0, 3)) for _ in range(2))
        m.p, m.zero = pyo.Param(initialize=0.1, mutable=True), pyo.Param(initialize=0, mutable=True)
        return m

    @pytest.mark.parametrize(
        "says_y_is_1",
        [
            lambda m: m.y + 127.2 == 128.2,
            lambda m: pyo.inequality(128.2, m.y + 127.2, 128.2),
            lambda m: 0.1 * m.y + 0.2 * m.y == 0.3,
            lambda m: 3 * m.p * m.y == 0.3,
            lambda m: (m.y + 2) / 3 == 1,
            lambda m: m.p**2 * m.y == abs(-m.p) / 10,
            lambda m: m.y**1 + m.zero * pyo.exp(m.x) == 1,
            lambda m: pyo.Expr_if(m.p + 0.2 <= 0.3, m.y, m.x * m.y) == 1,
        ],
    )
    def test_numbers_are_combined_exactly(self, m, says_y_is_1):
        m.row = pyo.Constraint(expr=says_y_is_1(m))
        assert points(m, m.y) == {(1,)}

    def test_bounds_and_objectives_are_exact_too(self, m):
        m.y.setlb((m.p + 0.2) * 10)
        m.shared = pyo.Expression(expr=3 * m.p * m.y)
        m.cost = pyo.Objective(expr=m.shared + m.p)
        m.idle = pyo.Constraint(expr=m.x <= float("inf"))
        assert Polyhedron(m).solve().objective == 1

    def test_a_row_is_judged_as_written(self, m):
        m.cuts = pyo.Constraint([3, 2], rule=lambda m, k: m.x + m.y <= 3 + k)
        m.cuts.deactivate()
        polyhedron = Polyhedron(m)
        m.y.fix(0)
        assert polyhedron.check_all(m.cuts).verdicts == ["face", "invalid"]
        with pytest.raises(InputError, match="not linear"):
            polyhedron.check(m.x * m.y <= 0)
        assert Polyhedron(m).check(m.x * m.y <= 0).verdict == "equation"
        assert Polyhedron(m).check(m.x + m.y <= 3).row.terms == {"x": 1, "y": 1}
        assert Polyhedron(m).project(m.x).check(m.x + m.y <= 3).verdict == "facet"

    def test_a_boolean_that_is_fixed_after_its_transformation_gets_a_warning(self, m):
        m.a, m.b = pyo.BooleanVar(), pyo.BooleanVar()
        m.either = pyo.LogicalConstraint(expr=pyo.lor(m.a, m.b))
        pyo.TransformationFactory("core.logical_to_linear").apply_to(m)
        m.a.fix(False)
        with pytest.warns(InputWarning, match="a is fixed"):
            Polyhedron(m)

    def test_a_nonlinear_objective_or_a_second_one(self, m):
        m.first = pyo.Objective(expr=m.x * m.y)
        assert_only_solve_is_stopped(m, "not linear")
        m.first.expr, m.second = m.x, pyo.Objective(expr=m.y)
        assert_only_solve_is_stopped(m, "several active objectives")

    @pytest.mark.parametrize(
        ("component", "transformation", "xs"),
        [
            (lambda m: gdp.Disjunction(expr=[[m.x <= 0], [m.x >= 3]]), "gdp.bigm", {0, 3}),
            (lambda m: gdp.Disjunction(expr=[[m.x <= 0], [m.x >= 2]]), "gdp.hull", {0, 2, 3}),
            (
                lambda m: network.Arc(source=m.inlet, destination=m.outlet),
                "network.expand_arcs",
                {1},
            ),
            (lambda m: pyo.LogicalConstraint(expr=m.on), "core.logical_to_linear", {0, 1, 2, 3}),
        ],
    )
    def test_other_components_are_refused_until_they_are_rows(
        self, m, component, transformation, xs
    ):
        m.y.fix(1)
        m.inlet, m.outlet = (network.Port(initialize={"flow": v}) for v in (m.x, m.y))
        m.on = pyo.BooleanVar()
        m.other = component(m)
        with pytest.raises(InputError, match="the constraint 'other"):
            Polyhedron(m)
        pyo.TransformationFactory(transformation).apply_to(m)
        assert points(m, m.x) == {(x,) for x in xs}

    def test_what_else_is_refused(self, m):
        for name, component in {
            "either": mpec.Complementarity(expr=mpec.complements(m.x >= 0, m.y >= 0)),
            "even": pyo.Var(domain=pyo.RangeSet(0, 4, 2)),
        }.items():
            m.add_component(name, component)
            with pytest.raises(InputError, match=name):
                Polyhedron(m)
            m.del_component(name)
        m.sosno = pyo.Suffix(direction=pyo.Suffix.EXPORT)
        m.sosno[m.x] = 1
        with pytest.raises(InputError, match="sosno"):
            Polyhedron(m)
        m.deactivate()
        with pytest.raises(InputError, match="deactivated"):
            Polyhedron(m)

    def test_slices_and_indexed_variables_are_their_members(self, m):
        m.z = pyo.Var([1, 2], ["a", "b"], bounds=(0, 1.5))
        m.caps = pyo.Constraint([1, 2], ["a", "b"], rule=lambda m, i, k: m.z[i, k] <= i)
        polyhedron = Polyhedron(m)
        assert polyhedron.project(m.z[:, "b"]).variables == ["z[1,b]", "z[2,b]"]
        assert polyhedron.check_all(m.caps[:, "a"]).verdicts == ["facet", "slack"]
        assert polyhedron.restrict(integer=m.z).check(m.z[2, "a"] <= 1).verdict == "facet"


class TestPulp:
    def test_ordered_sets_count_and_the_dummy_does_not(self):
        problem = pulp.LpProblem()
        x = [problem.add_variable(f"x{j}", 0, 1, "Integer") for j in range(3)]
        problem += pulp.lpSum(x) >= 2
        weights = {x[0]: 2, x[1]: 1, x[2]: 3}
        if hasattr(problem, "add_sos_group"):
            problem.add_sos_group(pulp._rustcore.SosKind.Sos2, "order", weights)
        else:
            problem.sos2["order"] = weights
        problem.fixObjective()
        assert Polyhedron(problem).variables == ["x0", "x1", "x2"]
        assert points(problem, *x) == {(1, 1, 0), (1, 0, 1)}
        with pytest.raises(InputError, match="no inequality"):
            Polyhedron(problem).check_all(x[0] + x[1])


class TestScip:
    @pytest.fixture(autouse=True)
    def square(self):
        self.m = pyscipopt.Model()
        self.x, self.b = self.m.addVar("x", "I", ub=2), self.m.addVar("b", "B")

    def test_an_indicator_shows_no_slack_unless_the_model_uses_it(self):
        indicator = self.m.addConsIndicator(self.x <= 1, self.b, activeone=False)
        assert Polyhedron(self.m).variables == ["x", "b"]
        assert points(self.m, self.x, self.b) == {(0, 0), (1, 0), (0, 1), (1, 1), (2, 1)}
        self.m.addCons(self.m.getSlackVarIndicator(indicator) <= 0.5)
        assert points(self.m, self.x, self.b) == {(0, 0), (1, 0), (0, 1), (1, 1)}

    def test_a_negated_variable_is_one_minus_it(self, tmp_path):
        (tmp_path / "clause.cnf").write_text("p cnf 2 2\n1 -2 0\n2 0\n")
        self.m.hideOutput()
        self.m.readProblem(str(tmp_path / "clause.cnf"))
        assert points(self.m, *self.m.getVars()) == {(1, 1)}

    def test_other_kinds_of_constraint_are_named(self):
        self.m.addConsXor([self.b], True, name="odd")
        with pytest.raises(InputError, match="'odd'.*xor"):
            Polyhedron(self.m)

    @pytest.mark.parametrize(
        ("add", "words"),
        [
            (lambda m, x: m.includeConshdlr(pyscipopt.Conshdlr(), "tours", ""), "'tours'.*lazy"),
            (lambda m, x: m.includePricer(pyscipopt.Pricer(), "paths", ""), "pricer 'paths'"),
            (lambda m, x: m.addCons(x <= 1, "cut", check=False), "need not enforce 'cut'"),
        ],
    )
    def test_what_may_change_the_set_gets_a_warning(self, add, words):
        add(self.m, self.x)
        with pytest.warns(InputWarning, match=words):
            Polyhedron(self.m)

    def test_matrices_and_implied_integers(self):
        z, w = self.m.addMatrixVar((2, 2), "z", "B"), self.m.addVar("w", "M", ub=1.5)
        polyhedron = Polyhedron(self.m)
        assert polyhedron.check_all(z.sum(axis=0) <= np.array([2, 1])).verdicts == [
            "face",
            "invalid",
        ]
        assert polyhedron.project(z).dimension == 4 and polyhedron.check(w <= 1).is_valid


class TestHighs:
    @pytest.fixture(autouse=True)
    def square(self):
        self.m = highspy.Highs()
        self.m.silent()
        self.x = self.m.addBinaries(3, name_prefix="x", out_array=True)

    def test_a_quadratic_objective(self):
        self.m.passHessian(3, 1, 1, [0, 1, 1, 1], [0], [2.0])
        assert_only_solve_is_stopped(self.m, "not linear")
        assert_only_solve_is_stopped(self.m.getModel(), "not linear")

    def test_a_list_of_objectives(self):
        objective = highspy.HighsLinearObjective()
        objective.coefficients, objective.weight = [1, 1, 1], 1
        self.m.addLinearObjective(objective)
        assert_only_solve_is_stopped(self.m, "list of objectives")

    def test_constraints_arrays_and_numbers_of_columns(self):
        row = self.m.addConstr(self.x[0] + self.x[1] <= 1)
        polyhedron = Polyhedron(self.m)
        assert polyhedron.check_all([row, self.x >= 0]).verdicts == ["facet"] * 4
        assert polyhedron.project(np.array([2, 0])).variables == ["x2", "x0"]

    def test_a_column_of_another_model_or_one_that_has_moved_is_refused(self):
        polyhedron, other = Polyhedron(self.m), highspy.Highs()
        with pytest.raises(InputError, match="no variable of this model"):
            polyhedron.project(other.addBinary())
        self.m.deleteVariable(self.x[0], self.x)
        with pytest.raises(InputError, match="deleted"):
            polyhedron.check(self.x[1] <= 1)


class TestOrTools:
    def test_the_linear_solver_gives_its_rows_exactly(self):
        solver = pytest.importorskip("ortools.linear_solver.pywraplp").Solver.CreateSolver("SAT")
        x, y = solver.BoolVar("x"), solver.BoolVar("y")
        polyhedron = Polyhedron(solver)
        assert polyhedron.check(0.1 * (3 * y) + 127.2 <= 127.5).verdict == "facet"
        assert polyhedron.check(solver.Add(x + y <= 1)).verdict == "invalid"

    def test_clauses_and_assumptions_of_cp_sat_are_rows(self):
        model = pytest.importorskip("ortools.sat.python.cp_model").CpModel()
        a, b, c, d = (model.new_bool_var(name) for name in "abcd")
        clause = model.add_bool_or(a, ~b)
        clause.only_enforce_if(c, d)
        model.add_implication(~a, c)
        model.add_at_most_one(a, ~c, b)
        model.add_assumption(d)
        model.maximize(0.5 * a + 2)
        assert points(model, a, b, c, d) == {(0, 0, 1, 1), (1, 0, 1, 1)}
        assert Polyhedron(model).check(clause).is_valid
        assert Polyhedron(model).solve().objective == Fraction(5, 2)

    @pytest.mark.parametrize(
        ("add", "cause"),
        [
            (lambda m, x, y: m.add_all_different(x, y), "all_diff"),
            (lambda m, x, y: m.add(x != y), "holes"),
            (
                lambda m, x, y: m.add(x <= 1).only_enforce_if([m.new_bool_var(n) for n in "ab"]),
                "several",
            ),
        ],
    )
    def test_the_rest_of_cp_sat_is_named(self, add, cause):
        model = pytest.importorskip("ortools.sat.python.cp_model").CpModel()
        add(model, model.new_int_var(0, 3, "x"), model.new_int_var(0, 3, "y"))
        with pytest.raises(InputError, match=f"'row_1'.*{cause}"):
            Polyhedron(model)
