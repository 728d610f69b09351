"""A question has one answer, whether Python asks it, or the command line, or a theorem."""

import json
import random
import time
from pathlib import Path

import facetry
import pytest
from facetry import Polyhedron

MODEL = "examples/knapsack/model.lp"
ROWS = ["b + c + d <= 2", "a + b + c + d <= 2", "c + d + e <= 2"]
POINT = {"a": 0.5, "b": 1, "c": 1}

# The command with its further arguments, and the same question in Python.
QUESTIONS = {
    "dim": ([], {}, lambda p: p.affine_hull()),
    "check": ([], {"cuts": "rows.cuts"}, lambda p: p.check_all(ROWS)),
    "check for validity": (
        [],
        {"cuts": "rows.cuts", "valid_only": True},
        lambda p: p.check_all(ROWS, valid_only=True),
    ),
    "enumerate": ([], {}, lambda p: p.generators()),
    "hull": ([], {}, lambda p: p.hull()),
    "hull against rows": ([], {"against": "rows.cuts"}, lambda p: p.hull(against=ROWS)),
    "hull by orbit": ([], {"orbits": True}, lambda p: p.orbits()),
    "complete": ([], {}, lambda p: p.complete()),
    "compare": ([MODEL], {}, lambda p: p.compare(p)),
    "separate": ([], {"point": "point.json"}, lambda p: p.separate(POINT)),
    "solve": ([], {"method": "exact"}, lambda p: p.solve()),
}


def comparable(answer):
    """Without the time, and without the paper's instance, which only the program names."""
    return {name: value for name, value in answer.items() if name not in ("seconds", "lot_sizing")}


@pytest.mark.parametrize("question", QUESTIONS)
def test_python_and_the_program_give_the_same_json(question):
    Path("rows.cuts").write_text("\n".join(ROWS))
    Path("point.json").write_text(json.dumps(POINT))
    arguments, options, ask = QUESTIONS[question]
    printed = facetry.command(question.split()[0], MODEL, *arguments, **options)
    assert comparable(ask(Polyhedron(MODEL)).json()) == comparable(printed)


def market_split():
    """With z = 1, a problem of Cornuéjols and Dawande that no tree solves. With z = 0, x is 0."""
    model, draw = facetry.Model(), random.Random(1)
    x, z, w = model.binaries("x", 70), model.binary("z"), model.binary("w")
    for _ in range(9):
        weights = [draw.randrange(100) for _ in x]
        model.add(facetry.total(weights[j] * x[j] for j in x) == sum(weights) // 2 * z)
    return model, z, w


def test_a_dimension_at_a_limit_has_its_bounds_in_both():
    hard = Polyhedron(market_split()[0])
    hard.export("hard.lp")
    with pytest.raises(facetry.Undecided) as in_python:
        hard.affine_hull(time_limit=1)
    with pytest.raises(facetry.Undecided) as in_the_program:
        facetry.command("dim", "hard.lp", time_limit=1)
    partial, printed = in_python.value.partial, in_the_program.value.partial
    assert partial.json().keys() == printed.keys()
    assert partial.dimension is None and printed["dimension"] is None
    assert partial.dimension_at_least <= 1 < partial.dimension_at_most
    assert "--time-limit" in str(in_the_program.value)
    assert "--time-limit" not in str(in_python.value)


def test_a_false_row_is_refuted_where_the_dimension_is_hard():
    @facetry.theorem(n=[1], time_limit=5)
    def stays_off(n):
        model, z, w = market_split()
        yield model
        yield facetry.dimension(1)
        yield facetry.valid(w <= 0)

    assert stays_off.run().status == "refuted"


def test_a_hard_row_is_not_said_to_hold():
    @facetry.theorem(n=[1], time_limit=3)
    def stays_off(n):
        model, z, w = market_split()
        yield model
        yield facetry.valid([w <= 1, z <= 0])

    assert stays_off.run().status == "undecided"


def test_a_theorem_names_the_whole_time_limit():
    @facetry.theorem(n=range(1, 100), time_limit=0.5)
    def slow(n):
        time.sleep(0.2)
        model = facetry.Model()
        x = model.binary("x")
        yield model
        yield facetry.facet(x <= 1)

    assert "limit of 0.5 s" in str(slow.run())


@pytest.mark.parametrize(
    "ask",
    [lambda p: p.check("x <= 0"), lambda p: p.hull(against=["x <= 0"]), lambda p: p.complete()],
)
def test_each_question_on_rows_warns_of_an_empty_set(ask):
    Path("empty.lp").write_text("min\nst\n 2 x = 1\nbinary\n x\nend\n")
    with pytest.warns(facetry.InputWarning, match="empty"):
        ask(Polyhedron("empty.lp"))
