"""Each number and each label means what it did in the user's container, or is refused with a remedy."""

from decimal import Decimal
from fractions import Fraction
from typing import Any, Callable

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
from scipy import sparse
from scipy.optimize import linprog

import keycell

Holder = Callable[[list[Any], str], Any]
ODD = 2**53 + 1


def arrow(values: list[Any], kind: str) -> Any:
    return pa.array(np.array([value or 0 for value in values], kind), mask=np.array([v is None for v in values]))


def masked(values: list[Any], kind: str) -> Any:
    return np.ma.array([value or 0 for value in values], kind, mask=[value is None for value in values])


def nullable(values: list[Any], kind: str) -> Any:
    return pd.array(values, kind.capitalize().replace("Ui", "UI"))


# Each holds one row of costs, in which None is missing.
HOLDERS: dict[str, Holder] = {
    "masked": lambda values, kind: masked(values, kind)[None],
    "masked rows": lambda values, kind: [masked(values, kind)],
    "masked cells": lambda values, kind: [list(masked(values, kind))],
    "masked big-endian": lambda values, kind: masked(values, kind).astype(np.dtype(kind).newbyteorder(">"))[None],
    "nullable rows": lambda values, kind: [pd.Series(nullable(values, kind))],
    "nullable frame": lambda values, kind: pd.DataFrame({k: nullable([v], kind) for k, v in enumerate(values)}),
    "categorical rows": lambda values, kind: [pd.Series(nullable(values, kind)).astype("category")],
    "Arrow rows": lambda values, kind: [pd.arrays.ArrowExtensionArray(arrow(values, kind))],
    "Arrow frame": lambda values, kind: pd.DataFrame(
        {k: pd.arrays.ArrowExtensionArray(arrow([value], kind)) for k, value in enumerate(values)}
    ),
    "Arrow table": lambda values, kind: pa.table({str(k): arrow([value], kind) for k, value in enumerate(values)}),
    "dict rows": lambda values, kind: [dict(enumerate(masked(values, kind)))],
}


@pytest.mark.parametrize("holder", HOLDERS)
@pytest.mark.parametrize("kind, value", [("float32", 0.1), ("float64", 0.1), ("int64", ODD), ("uint64", ODD)])
def test_a_container_changes_no_number(holder: str, kind: str, value: Any) -> None:
    assert keycell.solve(HOLDERS[holder]([value, 7], kind), [1], [1, 0]).cost_text == str(value)


@pytest.mark.parametrize("holder", HOLDERS)
def test_a_missing_cost_is_forbidden_and_changes_no_other(holder: str) -> None:
    assert keycell.solve(HOLDERS[holder]([0.1, None], "float32"), [1], [1, 1]).cost_text == "0.1"
    assert keycell.solve(HOLDERS[holder]([5, None], "int64"), [1], [1, 1]).cost_text == "5"
    with pytest.raises(ValueError, match=r"costs\[0, 0\] has more digits than a float"):
        keycell.solve(HOLDERS[holder]([ODD, None], "int64"), [1], [1, 1])


@pytest.mark.parametrize("row, cost", [
    (np.array([0.1, 0], ">f4"), "0.1"),
    (np.array([0.1, 0], ">f8"), "0.1"),
    (np.array([0.1, 0], np.float16), "0.1"),
    (np.array([32768, 0], np.float16), "32768"),
    (np.array([0.1, 0], np.longdouble), "0.1"),
    (np.array([ODD, 0], ">i8"), str(ODD)),
    (np.array([ODD, 0], object), str(ODD)),
    (np.array([10**19, 0], ">u8"), str(10**19)),
    ([np.float16(0.1), np.float32(0)], "0.1"),
    ([np.array(0.1, np.float32), 0.0], "0.1"),
    ([np.uint64(ODD), np.int64(0)], str(ODD)),
    ([2 * 10**23, 0.0], str(2 * 10**23)),
    ([Fraction(1, 4), Decimal(0)], "0.25"),
    (pd.arrays.ArrowExtensionArray(pa.array([Decimal("0.1"), Decimal(0)])), "0.1"),
    (pd.arrays.ArrowExtensionArray(arrow([0.1, 0], "float16")), "0.1"),
])
def test_each_type_is_read_alike_as_a_cost_and_as_an_amount(row: Any, cost: str) -> None:
    assert keycell.solve([row], [1], [1, 0]).cost_text == cost
    assert keycell.solve([[1, 9], [9, 0]], row, row).cost_text == cost


def test_rows_and_columns_of_different_types_keep_their_numbers() -> None:
    rows = [np.array([0.1], np.float32), np.array([0.2]), np.array([0.3], np.float16), np.array([4])]
    assert keycell.solve(rows, [1] * 4, [4]).cost_text == "4.6"
    assert keycell.solve(pd.DataFrame(dict(enumerate(rows))), [4], [1] * 4).cost_text == "4.6"
    assert keycell.solve([[1], [1]], {"a": np.float32(0.1), "b": 0.2}, [9]).cost_text == "0.3"


@pytest.mark.parametrize("costs, said", [
    (np.array([[2**64 - 1]], ">u8"), "more digits than a float holds; give it with 15 at most, or NaN"),
    (np.array([[2**64 - 1]], "<u8"), "more digits than a float"),
    ([[Fraction(ODD)]], "more digits than a float"),
    (np.array([[5]], "timedelta64[ns]"), "give a number"),
    (pd.DataFrame([[pd.Timedelta(5)]]), "give a number"),
    (np.array([[5]], "datetime64[ns]"), "give a number"),
    (np.array([[1 + 2j]], np.complex64), "give a number"),
    (np.array([["5"]]), "is '5'; give a number"),
    (pd.DataFrame([["5"]], dtype="string"), "is '5'; give a number"),
    (sparse.dia_array([[1]]), "give a csr or coo matrix"),
])
def test_what_no_number_stands_for_is_refused(costs: Any, said: str) -> None:
    with pytest.raises(ValueError, match=said):
        keycell.solve(costs, [1], [1])


def test_the_absent_cells_of_a_sparse_frame_are_not_taken_to_be_free() -> None:
    costs = pd.DataFrame.sparse.from_spmatrix(sparse.csr_matrix([[4, 0], [0, 3]]))
    with pytest.raises(ValueError, match=r"free or forbidden.*to_dense"):
        keycell.solve(costs, [1, 1], [1, 1])
    dense = costs.sparse.to_dense()
    assert keycell.solve(dense, [1, 1], [1, 1]).cost == 0
    assert keycell.solve(dense.replace(0, np.nan), [1, 1], [1, 1]).cost == 7
    assert keycell.solve(dense.replace(0, np.nan).astype("Sparse[float]"), [1, 1], [1, 1]).cost == 7
    assert keycell.solve([[4, 9], [9, 3]], pd.arrays.SparseArray([0, 1]), [1, 1]).cost == 3


def test_a_series_without_labels_is_not_paired_with_the_sorted_labels_of_a_pivot() -> None:
    lanes = pd.DataFrame({"plant": ["York", "Bath"], "store": "Ely", "cost": [1, 9]})
    plants = pd.DataFrame({"plant": ["York", "Bath"], "supply": [30, 10]})
    costs = lanes.pivot(index="plant", columns="store", values="cost")
    with pytest.raises(ValueError, match="supply has the default index; label both alike, or give supply as a list"):
        keycell.solve(costs, plants.supply, [40])
    assert keycell.solve(costs, plants.set_index("plant").supply, [40]).cost == 120
    assert keycell.solve(costs, [10, 30], [40]).cost == 120


@pytest.mark.parametrize("headers, demand", [
    (["2", "0", "1"], {0: 1, 1: 0, 2: 0}),
    (["2", "0", "1"], pd.Series([1, 0, 0], [0, 1, 2])),
    ([2, 0, 1], {"0": 1, "1": 0, "2": 0}),
    ([2, 0, 1], pd.Series([1, 0, 0])),
    (["0", "1", "2"], pd.Series([0, 1, 0])),
    (None, {1: 1, 0: 0, 2: 0}),
    (None, {"x": 0, "y": 1, "z": 0}),
    (["x", "y", "z"], pa.array([0, 1, 0])),
])
def test_an_amount_goes_to_the_column_that_it_names(headers: Any, demand: Any) -> None:
    assert keycell.solve(pd.DataFrame([[5, 6, 7]], columns=headers), [1], demand).cost == 6


@pytest.mark.parametrize("headers, demand, said", [
    (["2", "0", "1"], pd.Series([1, 0, 0]), "numbers out of order"),
    (None, {"2": 1, "0": 0, "1": 0}, "numbers out of order"),
    ([1, 2, 3], pd.Series([1, 0, 0]), "default index"),
    (["x", "y", "z"], {0: 1, 1: 0, 2: 0}, "no amount for the column 'x'"),
    (pd.Index([0, 1, 2], name="store"), {1: 1, 2: 0, 3: 0}, "no amount for the column 0"),
    (["x", "x", "y"], {"x": 1, "y": 0}, "repeat a label"),
])
def test_labels_that_leave_a_doubt_are_refused(headers: Any, demand: Any, said: str) -> None:
    with pytest.raises(ValueError, match=said):
        keycell.solve(pd.DataFrame([[5, 6, 7]], columns=headers), [1], demand)


@pytest.mark.parametrize("kind, tolerance", [(np.float64, 1e-9), (np.float32, 1e-6)])
@pytest.mark.parametrize("closed", [np.nan, 1e9])
def test_shares_of_a_total_have_the_optimum_of_their_counts(kind: Any, tolerance: float, closed: float) -> None:
    for seed in range(40):
        random = np.random.default_rng(seed)
        plan = random.integers(1, 30, (6, 6)) * (random.random((6, 6)) < 0.25) + np.eye(6)
        supply, demand, costs = plan.sum(1), plan.sum(0), random.random((6, 6))
        sums = np.vstack([np.kron(np.eye(6), np.ones(6)), np.kron(np.ones(6), np.eye(6))])
        bounds = [(0, None if amount else 0) for amount in plan.flat]
        expected = linprog(costs.ravel(), A_eq=sums, b_eq=np.r_[supply, demand], bounds=bounds).fun / plan.sum()
        a, b = supply.astype(kind), demand.astype(kind)

        best = keycell.solve(np.where(plan, costs * 1e-9, closed), a / a.sum(), b / b.sum())

        assert best.cost == pytest.approx(expected * 1e-9, rel=tolerance, abs=0)
