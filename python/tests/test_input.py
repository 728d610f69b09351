"""Numbers, comparisons and tables, as Python, numpy and pandas give them."""

import operator

import facetry
import numpy as np
import pandas as pd
import pytest
from facetry import InputError, InputWarning, Polyhedron


@pytest.mark.parametrize("compare", [operator.eq, operator.le, operator.ge, operator.lt])
@pytest.mark.parametrize("unknown", [None, "1", [1], 1j, object(), np.array([1, 2])])
def test_a_comparison_with_something_unknown_is_an_error(compare, unknown):
    x = facetry.Model().binary("x")
    for sides in (x, unknown), (unknown, x):
        with pytest.raises(InputError):
            compare(*sides)


def test_the_numbers_of_numpy_are_numbers():
    model = facetry.Model()
    x = model.integers("x", np.uint8(2), lower=np.uint8(1), upper=np.int64(2))
    model.add([x[0] == np.True_, np.int8(100) * x[1] * np.int8(100) <= np.array(10_000)])
    assert Polyhedron(model).vertices() == [{"x[0]": 1, "x[1]": 1}]


def test_a_sum_of_keys_gets_a_warning():
    model = facetry.Model()
    x = model.binaries("x", 3)
    for mistake in (
        lambda: model.add(sum(x) <= 3),
        lambda: model.add([np.sum(list(x)) <= 3]),
        lambda: model.maximise(sum(x)),
    ):
        with pytest.warns(InputWarning, match="dict"):
            mistake()


def test_collections_give_their_values_and_never_their_labels():
    model = facetry.Model()
    x = model.reals("x", 2, upper=1.5)
    model.add({"x[0] <= 0": x[0] >= 0})
    polyhedron, rows = Polyhedron(model), [x[0] <= 1, x[1] >= 0]
    for given in (pd.Series(rows, ["x[0] >= 0", "b"]), pd.DataFrame({"a": rows}), map(str, rows)):
        assert polyhedron.check_all(given).verdicts == ["invalid", "facet"]
    assert polyhedron.restrict(integer=x[0]).check(rows[0]).verdict == "facet"


def test_a_series_goes_by_its_labels():
    polyhedron = Polyhedron.from_points([[0, 0], [5, 0], [0, 1]], names=np.array(["x", "y"]))
    assert polyhedron.separate(pd.Series({"y": 0, "x": 5})).inside
    assert polyhedron.separate(pd.Series([5, 0])).inside
    for point in (pd.Series([0, 5], [1, 0]), pd.Series([0, 5], ["x", "x"]), {0, 5}):
        with pytest.raises(InputError):
            polyhedron.separate(point)


def test_a_frame_has_a_point_in_each_row():
    def vertices(points, **options):
        return Polyhedron.from_points(points, **options).vertices()

    frame = pd.DataFrame({"b": [2**60 + 1], "a": [0.5]})
    assert vertices(frame) == vertices(frame, names=["a", "b"]) == [{"a": 0.5, "b": 2**60 + 1}]
    assert vertices(pd.DataFrame([[3, 4]])) == [{"x1": 3, "x2": 4}]
    assert vertices(pd.DataFrame([[3, 4]], columns=[(1, 2), (1, 3)])) == [
        {"x[1,2]": 3, "x[1,3]": 4}
    ]
    turned = [pd.Series({"a": 1, "b": 2}), pd.Series({"b": 2, "a": 1})]
    assert vertices(turned) == [{"a": 1, "b": 2}]
    with pytest.raises(InputError, match="labels"):
        vertices(frame, names=["a", "c"])
    with pytest.raises(InputError, match="point 2.*nan"):
        vertices(pd.DataFrame({"a": [1, None]}))
