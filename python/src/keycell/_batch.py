"""Many tables in few messages."""

import itertools
import os
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Iterator, Optional, Sequence

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from . import _arrays, _numbers, _server, _solve
from ._instances import Instance
from ._progress import Progress
from ._server import Head

_CELLS_AT_ONCE = 400_000

# Some tables of one shape: their head, and all their supplies, demands and costs.
_Group = tuple[Head, Sequence[NDArray[Any]]]


@dataclass(frozen=True, eq=False)
class Batch:
    """The certified optima of many tables. Plans and prices are arrays, or lists of arrays if the shapes differ."""

    cost: NDArray[np.float64]
    plan: Any
    source_prices: Any
    destination_prices: Any


def solve_batch(
    costs: Any,
    supply: Any = None,
    demand: Any = None,
    *,
    objective: Optional[str] = None,
    maximize: bool = False,
    partial: bool = False,
    meet_demand: bool = False,
    max_cells: int = _arrays.MAX_CELLS,
    progress: bool = True,
) -> Batch:
    """Solves k tables on all cores, as `solve` would each.

    The costs are k×m×n, or a list of tables or of instances. Amounts are given for each table, or once for all. The
    error of a table that fails names its index.
    """
    if hasattr(costs, "shape") and len(costs.shape) != 3 and getattr(costs, "dtype", None) != object:
        raise ValueError(f"costs has the shape {costs.shape}; give k tables of m x n, or use solve for one")
    if len(getattr(costs, "shape", ())) == 3 and all(map(_is_plain, (supply, demand))):
        _arrays.require_room(costs, max_cells)
        count, shapes = len(costs), [tuple(costs.shape[1:])]
        groups = _stacked(_numbers.read(costs, "costs[{}]"), supply, demand, _arrays.objective_of(objective, maximize))
    else:
        listed = list(_listed(list(costs), supply, demand, objective, maximize, max_cells))
        count, shapes, groups = len(listed), [(head["m"], head["n"]) for head, _ in listed], iter(listed)
    options = _solve.switches(partial=partial, meet_demand=meet_demand)
    bodies, done = [np.empty(0)], 0
    with Progress("solve_batch", progress) as line:
        for some in _bundles(groups):
            heads = [head for head, _ in some]
            arrays = [array for _, body in some for array in body]
            reply, body = _server.call("batch", {"first": done, "groups": heads, "options": options}, arrays)
            if "infeasible" in reply:
                raise _solve.InfeasibleError(reply["infeasible"])
            bodies.append(_server.numbers(body))
            done += sum(head.get("count", 1) for head in heads)
            line.hear({"done": done, "of": count}, b"")
    numbers = np.concatenate(bodies)
    if len(set(shapes)) == 1:
        m, n = shapes[0]
        return Batch(*_parts(numbers.reshape(count, 1 + m + n + m * n), m, n))
    ends = itertools.accumulate(1 + m + n + m * n for m, n in shapes)
    parts = [_parts(own, *shape) for own, shape in zip(np.split(numbers, list(ends)), shapes)]
    return Batch(np.array([own[0] for own in parts]), *([own[k] for own in parts] for k in (1, 2, 3)))


def _parts(numbers: NDArray[np.float64], m: int, n: int) -> tuple[Any, ...]:
    plan = numbers[..., 1 + m + n:].reshape(*numbers.shape[:-1], m, n)
    return numbers[..., 0], plan, numbers[..., 1:1 + m], numbers[..., 1 + m:1 + m + n]


def _is_plain(amounts: Any) -> bool:
    return not isinstance(amounts, (pd.Series, pd.DataFrame, Mapping))


def _stacked(costs: NDArray[Any], supply: Any, demand: Any, objective: str) -> Iterator[_Group]:
    k, m, n = costs.shape
    if supply is None and demand is None:
        supply, demand = np.ones(m, np.int64), np.ones(n, np.int64)
    amounts = []
    for given, what, lines in ((supply, "supply", m), (demand, "demand", n)):
        array = np.empty(0) if given is None else _numbers.read(given, what + "[{}]")
        if array.shape not in ((lines,), (k, lines)):
            raise ValueError(f"{what} has the shape {array.shape}; give {k} x {lines} amounts, or {lines} for all")
        amounts.append(np.broadcast_to(array, (k, lines)))
    step = max(1, _CELLS_AT_ONCE // 4 // max(1, m * n))
    for first in range(0, k, step):
        body = [np.ascontiguousarray(array[first:first + step]) for array in (*amounts, costs)]
        head = _arrays.Arrays(body[0][0], body[1][0], body[2], None, None).head(objective)
        yield {**head, "count": len(body[2])}, body


def _listed(
    tables: list[Any], supply: Any, demand: Any, objective: Optional[str], maximize: bool, max_cells: int
) -> Iterator[_Group]:
    sides = (_each(given, what, len(tables)) for given, what in ((supply, "supply"), (demand, "demand")))
    for index, problem in enumerate(zip(tables, *sides)):
        whole = problem[0]
        if isinstance(whole, (tuple, list)) and len(whole) == 3 and _has_rows(whole[0]):
            problem = (Instance(*whole), *problem[1:]) if supply is not None or demand is not None else tuple(whole)
        try:
            yield _solve.message(problem[0], problem[1], problem[2], objective, maximize, max_cells)[1:]
        except ValueError as error:
            raise ValueError(f"problem {index}: {error}") from None


def _has_rows(given: Any) -> bool:
    """Tells whether something has two dimensions, even if its rows differ in length."""
    if isinstance(given, Mapping):
        return any(isinstance(row, Mapping) for row in given.values())
    if isinstance(given, (list, tuple)):
        return len(given) > 0 and hasattr(given[0], "__len__")
    return len(getattr(given, "shape", ())) == 2


def _each(amounts: Any, what: str, count: int) -> Sequence[Any]:
    if isinstance(amounts, Mapping) or not _has_rows(amounts):
        return [amounts] * count
    if len(amounts) != count:
        raise ValueError(f"{what} has {len(amounts)} rows for {count} tables; give one for each, or one list for all")
    return [amounts.iloc[k] for k in range(count)] if isinstance(amounts, pd.DataFrame) else list(amounts)


def _bundles(groups: Iterator[_Group]) -> Iterator[list[_Group]]:
    """A message keeps all cores busy, and is short enough for progress to show."""
    some: list[_Group] = []
    cells = tables = 0
    for head, body in groups:
        some.append((head, body))
        tables += head.get("count", 1)
        cells += head.get("count", 1) * head["m"] * head["n"]
        if cells >= _CELLS_AT_ONCE and (tables >= 4 * (os.cpu_count() or 1) or cells >= 40 * _CELLS_AT_ONCE):
            yield some
            some, cells, tables = [], 0, 0
    if some:
        yield some
