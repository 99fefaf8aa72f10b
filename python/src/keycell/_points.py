"""Problems between points, whose table of costs is never built."""

import math
import re
from dataclasses import dataclass
from typing import Any, Optional

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from . import _arrays, _numbers, _server
from ._progress import Progress

_AXES = {
    "latitude": ("lat", "latitude"), "longitude": ("lon", "lng", "long", "longitude"),
    "x": ("x",), "y": ("y",), "z": ("z",),
}


@dataclass(frozen=True, eq=False)
class PointSolution:
    """A certified optimum. Places go by their labels if the input has any, and otherwise by their rows from 0."""

    cost: float
    shipments: pd.DataFrame
    source_prices: Any
    destination_prices: Any
    unmet: float


def solve_points(
    x: Any, y: Any, supply: Any = None, demand: Any = None, *, distance: str = "euclidean", progress: bool = True
) -> PointSolution:
    """Ships from the m×d points `x` to the n×d points `y` at the least cost.

    The distance is "euclidean", "squared", "manhattan" or "great-circle", which takes latitudes and longitudes and
    gives km. A side with no amounts has equal shares of the other's total, or of 1.
    """
    x, y = _aligned(_arrays.as_pandas(x), _arrays.as_pandas(y), on_globe=distance.lower().startswith("great"))
    starts, ends = _coordinates(x, "x"), _coordinates(y, "y")
    (m, dimensions), n = starts.shape, len(ends)
    if ends.shape[1] != dimensions:
        raise ValueError(f"x has {dimensions} coordinates and y has {ends.shape[1]}; give both the same")
    labels = [side.index if isinstance(side, (pd.DataFrame, pd.Series)) else None for side in (x, y)]
    # Equal shares are whole numbers of a small unit, so that they add up exactly.
    parts = math.lcm(m, n) if supply is None and demand is None else 1
    given = (np.full(size, parts // size) if own is None else own for own, size in ((supply, m), (demand, n)))
    arrays = _arrays.with_amounts(starts, (m, n), labels, *given)
    if (supply is None) != (demand is None):
        total = math.fsum(_numbers.as_doubles(arrays.demand if supply is None else arrays.supply, "amounts[{}]"))
        shares = np.full(m, total / m) if supply is None else np.full(n, total / n)
        arrays = arrays._replace(supply=shares) if supply is None else arrays._replace(demand=shares)
    body = (arrays.supply, arrays.demand, starts, ends)
    types = "".join(_numbers.TYPES[array.dtype] for array in body)
    with Progress("solve_points", progress) as line:
        call = {"m": m, "n": n, "dimensions": dimensions, "distance": distance, "types": types}
        reply, answer = _server.call("points", call, body, {"progress": lambda head, _: line.tell_gap(head["gap"])})
    u, v, plan = np.split(_server.numbers(answer).copy(), [m, m + n])
    sources, destinations, amounts, costs = plan.reshape(-1, 4).T

    def named(rows: NDArray[np.float64], names: Any) -> Any:
        return rows.astype(np.int64) if names is None else names.to_flat_index().take(rows.astype(np.intp))

    def priced(prices: NDArray[np.float64], names: Any) -> Any:
        return prices if names is None else pd.Series(prices, names, name="price")

    shipments = pd.DataFrame({
        "source": named(sources, arrays.sources), "destination": named(destinations, arrays.destinations),
        "amount": amounts / parts, "unit_cost": costs,
    })
    prices = priced(u, arrays.sources), priced(v, arrays.destinations)
    return PointSolution(float(reply["cost"]) / parts, shipments, *prices, float(reply["unmet"]))


def _aligned(x: Any, y: Any, on_globe: bool) -> tuple[Any, Any]:
    """Columns that have names go by those."""
    x, y = _by_axes(x, "x", on_globe), _by_axes(y, "y", on_globe)
    if not (_is_named(x) and _is_named(y)):
        return x, y
    if set(x.columns) != set(y.columns):
        raise ValueError(
            f"x has the columns {list(x.columns)} and y has {list(y.columns)}; keep only the coordinates and name them"
            " alike, or pair them by position with .to_numpy()"
        )
    return x, y if x.columns.equals(y.columns) else y[x.columns]


def _is_named(side: Any) -> bool:
    return isinstance(side, pd.DataFrame) and any(isinstance(column, str) for column in side.columns)


def _axis(column: object) -> Optional[str]:
    words = re.findall(r"[a-z0-9]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", str(column)).lower())
    return next((axis for axis, names in _AXES.items() if set(names) & set(words)), None)


def _by_axes(side: Any, name: str, on_globe: bool) -> Any:
    """Gives columns such as `plant_lon` the names and the order of their axes, and refuses any others beside them."""
    axes = [_axis(column) for column in side.columns] if _is_named(side) else []
    if on_globe:
        axes = [{"x": "longitude", "y": "latitude"}.get(str(axis), axis) for axis in axes]
    elif {"latitude", "longitude"} <= set(axes):
        raise ValueError(f'{name} holds degrees; give distance="great-circle", or to take them as flat, .to_numpy()')
    wanted = [axis for axis in (["latitude", "longitude"] if on_globe else ["x", "y", "z"]) if axis in axes]
    if wanted and len(wanted) < len(axes):
        raise ValueError(
            f"{name} has the columns {list(side.columns)}; keep only the coordinates, as in"
            f" {name}[{[side.columns[axes.index(axis)] for axis in wanted]}], or if all are such, use .to_numpy()"
        )
    return side.set_axis(axes, axis=1)[wanted] if wanted else side


def _coordinates(given: Any, name: str) -> NDArray[Any]:
    points = _numbers.read(given, name + "[{}]")
    if points.ndim not in (1, 2) or points.size == 0:
        raise ValueError(f"{name} has the shape {points.shape}; give a row of coordinates for each point")
    return points.reshape(len(points), -1)
