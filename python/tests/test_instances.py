"""No instance of a theorem is skipped, and the call to see one again works."""

import itertools
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import facetry
import numpy as np
import pytest
from hypothesis import strategies as st


class Opaque:
    """All print alike, and none can be copied."""

    def __init__(self, top):
        self.top, self.generator = top, (top for _ in range(1))

    def __repr__(self):
        return "Opaque()"


def false_above_five(values, top):
    @facetry.theorem(value=values)
    def small(value):
        model = facetry.Model()
        x = model.integer("x", upper=top(value))
        yield model
        yield facetry.valid(x <= 5)

    return small


def shown_again(finding, theorem):
    return eval(finding.code, {"small": theorem}).status


def test_values_that_print_alike_are_all_tried():
    listed = false_above_five([Opaque(1), Opaque(2), Opaque(9)], lambda value: value.top)
    finding = listed.run()
    assert (finding.status, finding.instances) == ("refuted", 3)
    assert finding.code == "small.at(value=small.parameters['value'][2])"
    assert shown_again(finding, listed) == "refuted"
    finding = false_above_five(st.integers(0, 99).map(Opaque), lambda value: value.top).run()
    assert (finding.data["value"].top, finding.code) == (6, None)
    assert "to see it" not in str(finding)


def test_data_that_is_drawn_inside_the_function_is_shrunk_and_kept():
    small = false_above_five(st.data(), lambda data: data.draw(st.integers(0, 99)))
    finding = small.run()
    assert "value=<draws of 6>" in str(finding) and finding.code is None
    assert small.at(**finding.data).status == "refuted"
    nested = false_above_five(st.tuples(st.randoms()), lambda value: value[0].randint(0, 99))
    assert nested.run().status == "refuted"


@pytest.mark.parametrize("values", [[0] * 9, st.booleans()])
def test_a_function_with_a_memory_is_refuted_and_gets_no_call(values):
    tops = itertools.chain([1, 9], itertools.repeat(1))
    finding = false_above_five(values, lambda value: next(tops)).run()
    assert (finding.status, finding.code) == ("refuted", None)


@pytest.mark.parametrize(
    "value",
    [
        (Fraction(1, 3),),
        {"a": [Decimal("0.5"), float("inf")], (1, 2): {None}},
        [set(), frozenset({1}), range(3), b"\n", np.int64(3), np.float32(0.5)],
    ],
)
def test_the_call_for_plain_data_needs_no_import(value):
    small = false_above_five(st.just(value), lambda given: 9 if given == value else 1)
    assert shown_again(small.run(), small) == "refuted"


def test_nothing_is_skipped_for_an_iterator_that_has_run_out():
    @facetry.theorem(n=range(1, 4), top=[1])
    def small(n, top):
        yield from false_above_five([], lambda value: value).function(n * top)

    assert small.run(top=iter([2])).data == {"n": 3, "top": 2}
    with pytest.raises(facetry.InputError, match="only once"):
        false_above_five([(top for top in [1, 9])], max).run()


def test_a_prediction_that_would_not_be_tried_is_an_error():
    def mistaken(ending):
        model = facetry.Model()
        x = model.binaries("x", 2)
        yield model
        rows = (x[j] <= 2 for j in x)
        yield facetry.valid(rows)
        if ending == "returns":
            return facetry.valid(x[0] <= 0)
        yield facetry.facet(rows)

    for ending in ("returns", "used up"):
        with pytest.raises(facetry.InputError, match=ending):
            facetry.theorem(ending=[ending])(mistaken).run()


def test_equal_plain_data_is_counted_once():
    finding = false_above_five([1, 2, 1], lambda value: value).run(seed=np.int64(1))
    assert (finding.status, finding.instances) == ("holds", 2)


def test_a_no_that_rests_on_an_invalid_cut_gets_a_warning():
    @facetry.theorem(cut=["x <= 2"])
    def not_enough(cut):
        model = facetry.Model()
        model.add(2 * model.integer("x") <= 3)
        yield model
        yield facetry.complete(cut, iff=False)

    assert not_enough.run()
    with pytest.warns(facetry.InputWarning, match="one is invalid"):
        not_enough.run(cut=["x <= 0"])


MARKED = """
import os, unittest.mock
import facetry, pytest

@pytest.fixture
def generous(monkeypatch):
    monkeypatch.setenv("MOST", "2")
"""
THEOREM = """
{}
@facetry.theorem(n=[2])
{}
def theorem_{}(n):
    model = facetry.Model()
    x = model.binaries("x", n)
    yield model
    yield facetry.valid(sum(x.values()) <= int(os.environ.get("MOST", 1)))
"""


def test_marks_work_on_either_side_of_the_decorator():
    marks = ["slow", "skip", "skipif('os.name')", "xfail", "usefixtures('generous')"]
    sides = [
        pair for mark in marks for pair in itertools.permutations([f"@pytest.mark.{mark}", ""])
    ]
    sides.append(("@unittest.mock.patch.dict(os.environ, MOST='2')", ""))
    theorems = (THEOREM.format(*pair, number) for number, pair in enumerate(sides))
    Path("test_marked.py").write_text(MARKED + "".join(theorems))

    def summary(*options):
        call = [sys.executable, "-m", "pytest", "-q", "-o", "markers=slow", *options]
        run = subprocess.run([*call, "test_marked.py"], capture_output=True, text=True)
        return run.stdout.splitlines()[-1]

    assert summary().startswith("2 failed, 3 passed, 4 skipped, 2 xfailed")
    assert summary("-m", "slow").startswith("2 failed, 9 deselected")
