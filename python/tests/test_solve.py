import pickle
from decimal import Decimal
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest
from scipy.optimize import linprog

import keycell

COSTS = pd.DataFrame([[4, 6.5], [np.inf, 3]], index=["Kiel", "<b>Lyon</b>"], columns=["Oslo", "Bern"])


@pytest.mark.parametrize("seed", range(40))
def test_the_optimum_is_that_of_scipy_and_the_prices_prove_it(seed: int) -> None:
    random = np.random.default_rng(seed)
    m, n = random.integers(1, 9, 2)
    costs = (random.random((n, m)).T * 100).round(seed % 4 * 5)
    supply, demand = random.integers(0, 20, m), random.integers(0, 20, n)
    sums = np.vstack([np.kron(np.eye(m), np.ones(n)), np.kron(np.ones(m), np.eye(n))])
    shipped = min(supply.sum(), demand.sum())
    expected = linprog(costs.ravel(), sums, np.r_[supply, demand], np.ones((1, m * n)), [shipped]).fun

    best = keycell.solve(costs, supply, demand, method=[None, "vam", "kcm"][seed % 3])

    assert best.cost == pytest.approx(expected)
    assert (best.plan * costs).sum() == pytest.approx(expected)
    assert (sums @ best.plan.ravel() <= np.r_[supply, demand]).all()
    assert supply @ best.source_prices + demand @ best.destination_prices == pytest.approx(expected)


def test_labels_are_kept_and_amounts_are_matched_to_them() -> None:
    best = keycell.solve(COSTS, {"<b>Lyon</b>": 10, "Kiel": 30}, [25, 15])
    assert best.plan.to_dict() == {"Oslo": {"Kiel": 25, "<b>Lyon</b>": 0}, "Bern": {"Kiel": 5, "<b>Lyon</b>": 10}}
    assert list(best.destination_prices.index) == ["Oslo", "Bern"]
    assert "&lt;b&gt;Lyon" in best._repr_html_()
    assert repr(pickle.loads(pickle.dumps(best))).endswith("Optimal cost: 162.5")


@pytest.mark.parametrize("costs, amount, cost", [
    (np.array([[0.1]], np.float32), 3, "0.3"),
    ([[Decimal("0.1")]], np.float32(0.7), "0.07"),
    ([[2**40 + 1]], 2**60 + 1, str((2**40 + 1) * (2**60 + 1))),
    (np.ma.masked_equal([[7]], 0), np.uint8(2), "14"),
    (pd.DataFrame([[7]], dtype="Int64"), 2, "14"),
])
def test_each_type_of_number_is_read_exactly(costs: Any, amount: Any, cost: str) -> None:
    assert keycell.solve(costs, [amount], [amount]).cost_text == cost


@pytest.mark.parametrize("costs, supply, options, message", [
    (COSTS, {"Kiel": 1, "Lion": 1}, {}, "no amount for the row '<b>Lyon</b>'"),
    (COSTS, [1, 2, 3], {}, "supply has 3 values but costs has 2 rows"),
    (COSTS, [1, -2], {}, "the supply of row 2 is -2"),
    (COSTS, [1, np.nan], {}, "give a finite number"),
    (COSTS, [0, 9], {}, "the demand of Oslo is 1, but only Kiel"),
    (COSTS, [1, 1], {"method": "vom"}, "did you mean"),
    (COSTS, [1, 1], {"method": "all"}, "use compare"),
    (COSTS, [1, 1], {"pivot": "fats"}, "did you mean 'fast'"),
    (COSTS, [1, 1], {"objective": "time", "maximize": True}, "drop one"),
    (-COSTS, [1, 1], {}, "only among profits"),
    ([[1, "M"], [2, 3]], [1, 1], {}, r"costs\[0, 1\] is 'M'"),
    ([[1], [2, 3]], [1, 1], {}, "differ in length"),
    ([1, 2], [1, 1], {}, "a row of costs for each source"),
])
def test_bad_input_is_a_value_error_with_no_trace(costs: Any, supply: Any, options: Any, message: str) -> None:
    with pytest.raises(ValueError, match=message) as error:
        keycell.solve(costs, supply, [1, 1], **options)
    assert "\n" not in str(error.value)


def test_profits_and_times() -> None:
    assert keycell.solve(-COSTS, [1, 1], [1, 1], maximize=True).cost == -7
    fastest = keycell.solve(COSTS, [1, 1], [1, 1], objective="time")
    assert (fastest.cost, fastest.source_prices, fastest.pivots) == (4, None, None)


def test_the_steps_are_those_of_the_arrays_as_they_were() -> None:
    def corner(costs: Any, supply: Any, demand: Any, because: Any) -> Any:
        because(0, 0, "it comes first")
        return [[1, 0], [0, 1]]

    costs = np.array([[917, 1], [1, 5]])
    run = keycell.solve(costs, [1, 1], [1, 1], method=corner)
    costs[0, 0] = 0
    assert (run.method, run.initial_cost, run.cost, run.initial_plan.trace()) == ("corner", 922, 2, 2)
    assert run.steps and "917" in run.steps and "it comes first" in run.steps


def test_files_are_read_from_the_present_folder_with_the_flags_as_options(
    project: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.chdir(project / "data/examples")
    lanes = keycell.read(lanes="lanes/routes.csv", supply=Path("lanes/supply.csv"), demand="lanes/demand.csv")
    instances = keycell.read("plants.xlsx", "plants.parquet", "plants-b*.txt") + lanes
    assert [keycell.solve(instance).cost for instance in instances] == [422.5] * 5
    assert instances[0].sources == ("Leeds", "Derby", "Bath") and np.isnan(instances[0].costs[0, 3])
    with pytest.raises(ValueError, match="'rnage'; did you mean 'range'"):
        keycell.read("plants.csv", rnage="A1:B2")


def test_a_bad_record_raises_and_a_doubt_warns(tmp_path: Path) -> None:
    file = tmp_path / "in.jsonl"
    file.write_text('{"costs": [[1]], "supply": [9007199254740993.5], "demand": [9007199254740993.5]}\n{"costs": 1}\n')
    with pytest.raises(ValueError, match="line 2.*max_rejects=1"):
        keycell.read(file)
    with pytest.warns(UserWarning, match="line 2"):
        (instance,) = keycell.read(file, max_rejects=1)
    assert keycell.solve(instance).cost_text == "9007199254740993.5"


def test_rows_keep_their_labels_and_masks() -> None:
    rows = [pd.Series({"x": 4, "y": 6}), pd.Series({"y": 3, "x": 5})]
    assert keycell.solve(rows, [30, 20], [25, 15]).cost == 145
    masked = np.ma.array([[4, 6], [5, 3]], mask=[[1, 0], [0, 0]])
    assert keycell.solve(list(masked), [30, 20], [15, 15]).cost == 150


def test_a_float32_among_other_numbers_is_the_decimal_that_it_prints_as() -> None:
    for costs in ([[np.float32(0.1), 0.2]], pd.DataFrame({"x": [0.1], "y": [0.2]}, dtype="Float32")):
        assert keycell.solve(costs, [3], [3, 0]).cost_text == "0.3"


@pytest.mark.parametrize(
    "problem, said",
    [
        (([[1, 9], [9, 1]], {1: 10, 0: 30}, [30, 10]), "numbers out of order"),
        ((pd.DataFrame({"x": [2**53 + 1], "y": [0.0]}), [1], [1, 0]), "more digits than a float"),
        (([[10**400]], [1], [1]), "more digits than a float"),
    ],
)
def test_what_could_be_misread_is_refused(problem: Any, said: str) -> None:
    with pytest.raises(ValueError, match=said):
        keycell.solve(*problem)
