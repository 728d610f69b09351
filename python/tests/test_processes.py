"""Sets, results and exceptions go from one process to another, and no answer is lost on the way."""

import copy
import multiprocessing
import pickle
import threading
from pathlib import Path

import facetry
import pytest
from facetry import Polyhedron
from test_libraries import in_gurobi, in_highs, in_pulp, in_pyomo, in_scip
from test_polyhedron import LOTS, hard, knapsack


def pickled(value):
    return pickle.loads(pickle.dumps(value))


@facetry.theorem(n=range(1, 3))
def at_most_two(n):
    model = facetry.Model()
    x = model.binaries("x", n)
    yield model
    yield facetry.valid(sum(x.values()) <= 2)


def all_results(_=None):
    polyhedron, x = knapsack()
    rows = [x[0] + x[1] <= 1, x[0] + x[1] + x[2] <= 2, x[0] + x[2] <= 1]
    return [
        polyhedron.affine_hull(),
        polyhedron.check_all(rows),
        polyhedron.check(rows[1]),
        polyhedron.hull(against=rows),
        polyhedron.complete(),
        at_most_two.run(n=range(1, 5)),
        polyhedron.orbits(),
        polyhedron.generators(),
        polyhedron.project(x[1], x[2]).compare(polyhedron),
        polyhedron.separate([1, 1, 0]),
        polyhedron.solve(),
        polyhedron.test_separator(lambda point: rows[2], points=5),
    ]


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_a_pool_that_starts_after_every_question_answers_each(method):
    expected = [result.json() for result in all_results()]
    with multiprocessing.get_context(method).Pool(2) as pool:
        for results in pool.map_async(all_results, range(2)).get(120):
            assert [result.json() for result in results] == expected
        assert pool.apply_async(at_most_two.run).get(120).status == "holds"
        with pytest.raises(facetry.Refuted, match="n=3"):
            pool.apply_async(at_most_two, kwds={"n": [3]}).get(120)


@pytest.mark.parametrize("duplicate", [copy.deepcopy, pickled])
def test_a_result_keeps_its_words_and_its_proof(duplicate):
    results = all_results()
    copies = duplicate(duplicate(results))
    assert list(map(repr, copies)) == list(map(repr, results))
    assert copies[3].latex() == results[3].latex() and copies[3].facets == results[3].facets
    assert repr(copies[1][1]) == repr(results[1][1])
    assert copies[1][2].counterexample["x_2"] == 1 and copies[5].data == {"n": 3}
    copies[4].write_report("page.html")
    assert "not complete" in Path("page.html").read_text()
    for result in copies[:6]:
        result.write_certificate("proof.json")
        assert facetry.audit("proof.json")
    with pytest.raises(facetry.InputError, match="no certificate"):
        copies[-1].write_certificate("proof.json")


def test_a_set_is_what_it_was_when_it_was_read():
    Path("model.lp").write_text(Path(LOTS).read_text())
    model = facetry.Model()
    x = model.binary("x")
    sets = [
        Polyhedron("model.lp").restrict("y2 = 1").relax().project("x*"),
        Polyhedron(model),
        Polyhedron.from_points([[0, 0], [1, 2]], rays=[[1, 0]]),
        Polyhedron.lot_sizing(2, [5, 7]),
    ]
    Path("model.lp").unlink()
    model.add(x <= 0)
    assert [it.facets() for it in pickled(sets)] == [it.facets() for it in sets]


@pytest.mark.parametrize("duplicate", [copy.deepcopy, pickled])
@pytest.mark.parametrize("build", [in_pyomo, in_pulp, in_gurobi, in_scip, in_highs])
def test_a_copy_still_knows_the_variables_of_its_library(build, duplicate):
    model, x, y, _ = build()
    check = duplicate(Polyhedron(model)).check(x + y <= 7)
    assert duplicate(check).counterexample[x] == duplicate(check.counterexample)[x] == 7


def test_an_exception_keeps_its_partial_result():
    with pytest.raises(facetry.Undecided) as caught:
        hard().complete(time_limit=0.3)
    for arrived in (pickled(caught.value), copy.deepcopy(caught.value)):
        assert str(arrived) == str(caught.value) and arrived.partial.complete is None


def test_questions_from_many_threads_and_from_a_separator_wait_for_no_other():
    def occupy():
        with pytest.raises(facetry.Undecided):
            hard().complete(time_limit=3)

    threads = [threading.Thread(target=occupy) for _ in range(multiprocessing.cpu_count())][:4]
    for thread in threads:
        thread.start()
    polyhedron, _ = knapsack()
    assert polyhedron.test_separator(
        lambda point: polyhedron.separate(point).cut, expect="complete"
    )
    for thread in threads:
        thread.join()


def test_a_panic_is_an_ordinary_exception():
    judged = knapsack()[0]._set.result.check(["x[0] <= 1"], False, None)
    for beyond_the_rows in (lambda: judged.evidence(7), lambda: judged.answer(7)):
        with pytest.raises(facetry.Undecided, match="bug"):
            beyond_the_rows()


def test_a_comparison_of_projections_has_the_bounds_of_the_whole_objective():
    polyhedron, x = knapsack()
    for kept in [x[2], x[1], x[0]], [x[1]]:
        assert polyhedron.project(kept).compare(polyhedron).bounds[0] == pytest.approx(8 / 3)


def test_a_path_that_cannot_be_written_is_refused_before_the_work(capsys):
    with pytest.raises(facetry.InputError, match="absent"):
        hard().export("absent/vertices.ext", time_limit=60)
    with pytest.raises(facetry.InputError, match="absent"):
        hard().orbits(save="absent/run.jsonl", time_limit=60)
    with pytest.raises(SystemExit, match="2"):
        at_most_two.main(["--report", "absent/page.html"])
    assert capsys.readouterr().out == ""


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="it needs a full disk")
def test_a_command_whose_file_fails_keeps_its_answer():
    with pytest.raises(facetry.InputError, match="cannot write") as caught:
        facetry.command("dim", plants=2, demand=[5, 7], certificate="/dev/full")
    assert caught.value.partial["dimension"] == 9
