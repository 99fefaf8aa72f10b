"""Turns what users hold into the arrays that Java takes."""

import math
from collections.abc import Mapping, Sized
from typing import Any, NamedTuple, Optional, Sequence

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from . import _numbers
from ._server import Head

MAX_CELLS = 50_000_000


class Arrays(NamedTuple):
    supply: NDArray[Any]
    demand: NDArray[Any]
    costs: NDArray[Any]
    sources: Optional[pd.Index]
    destinations: Optional[pd.Index]
    # The matrix whose stored cells the costs are.
    sparse: Any = None

    def body(self) -> Sequence[NDArray[Any]]:
        routes = () if self.sparse is None else (self.sparse.indptr, self.sparse.indices)
        return (*self[:3], *(np.asarray(part, np.int32) for part in routes))

    def head(self, objective: str) -> Head:
        m, n = len(self.supply), len(self.demand)
        types = "".join(_numbers.TYPES[array.dtype] for array in self[:3])
        head = {"m": m, "n": n, "objective": objective, "types": types}
        if self.sparse is not None:
            head["routes"] = len(self.costs)
        for key, labels in (("sources", self.sources), ("destinations", self.destinations)):
            if labels is not None:
                head[key] = [str(label) for label in labels]
        return head


def objective_of(objective: Optional[str], maximize: bool, usual: str = "min") -> str:
    if isinstance(maximize, str):
        raise ValueError(f"maximize is the text {maximize!r}; give True or False")
    if maximize and objective not in (None, "max"):
        raise ValueError(f"the objective is {objective}, so it does not go with maximize; drop one")
    return "max" if maximize else objective or usual


def require_room(costs: Any, max_cells: int) -> None:
    """Refuses a table by its shape, before anything is copied."""
    shape = getattr(costs, "shape", None) or ()
    if isinstance(costs, (list, tuple)) and costs and isinstance(costs[0], Sized):
        shape = len(costs), len(costs[0])
    _require_shape(shape[-2:], max_cells)


def _require_shape(shape: Sequence[int], max_cells: int) -> None:
    if math.prod(shape) > max_cells:
        raise ValueError(
            f"a table of {' x '.join(map(str, shape))} is past the limit of {max_cells:,} cells; to lift it, if the"
            f" heap allows, give max_cells={math.prod(shape)}"
        )


def of(costs: Any, supply: Any, demand: Any, max_cells: int = 1 << 31) -> Arrays:
    """Amounts that have labels are put in the order of the labels of the costs. With none, all are 1."""
    if type(costs) is not np.ndarray:
        costs = as_pandas(costs)
        if isinstance(costs, Mapping):
            costs = _nested(costs, max_cells)
        elif isinstance(costs, (list, tuple)) and any(isinstance(row, (pd.Series, Mapping)) for row in costs):
            costs = _labelled_rows(costs)
    require_room(costs, max_cells)
    table = _numbers.read(costs, "costs[{}]")
    if table.ndim != 2 or table.size == 0:
        raise ValueError(f"costs has the shape {table.shape}; give a row of costs for each source")
    labels = (costs.index, costs.columns) if isinstance(costs, pd.DataFrame) else (None, None)
    return with_amounts(table, table.shape, labels, supply, demand)


def with_amounts(costs: NDArray[Any], shape: Sequence[int], labels: Sequence[Any], supply: Any, demand: Any) -> Arrays:
    if supply is None and demand is None:
        supply, demand = (np.ones(count, np.int64) for count in shape)
    supply, sources = _side(supply, "supply", labels[0], shape[0], "row")
    demand, destinations = _side(demand, "demand", labels[1], shape[1], "column")
    return Arrays(supply, demand, costs, sources, destinations)


def of_sparse(costs: Any, supply: Any, demand: Any) -> Arrays:
    """Takes a matrix of SciPy's, whose stored cells are the routes."""
    if costs.format in ("bsr", "dia"):
        raise ValueError(f"the format {costs.format} does not tell a free route from none; give a csr or coo matrix")
    if len(costs.shape) != 2 or 0 in costs.shape:
        raise ValueError(f"costs has the shape {costs.shape}; give a row of costs for each source")
    matrix = costs.tocsr(copy=True)
    matrix.sum_duplicates()
    if matrix.nnz != costs.nnz:
        raise ValueError("costs has a cell twice, which may be two routes or a sum; keep one, or call sum_duplicates()")
    values = _numbers.read(matrix.data, "costs.data[{}]")
    return with_amounts(values, matrix.shape, (None, None), supply, demand)._replace(sparse=matrix)


def as_table(arrays: Arrays, max_cells: int) -> Arrays:
    """Returns sparse costs with NaN for each absent route."""
    require_room(arrays.sparse, max_cells)
    table = np.full(arrays.sparse.shape, np.nan)
    table[arrays.sparse.tocoo().row, arrays.sparse.indices] = _numbers.as_doubles(arrays.costs, "costs.data[{}]")
    return arrays._replace(costs=table, sparse=None)


def _nested(costs: Mapping[Any, Any], max_cells: int) -> pd.DataFrame:
    """The outer keys are the sources."""
    if not costs or not all(isinstance(row, (pd.Series, Mapping)) for row in costs.values()):
        raise ValueError("a dict of costs needs a dict for each source, as in {'Leeds': {'York': 2}}")
    ends = list(dict.fromkeys(end for row in costs.values() for end in row.keys()))
    _require_shape((len(costs), len(ends)), max_cells)
    table = _numbers.read([[row.get(end) for end in ends] for row in costs.values()], "costs[{}]")
    return pd.DataFrame(table, pd.Index(list(costs)), pd.Index(ends))


def as_pandas(given: Any) -> Any:
    """Tables of other libraries keep their labels, and Arrow's keep their types."""
    if not hasattr(given, "to_pandas"):
        return given
    is_arrow = type(given).__module__.startswith("pyarrow")
    made = given.to_pandas(types_mapper=getattr(pd, "ArrowDtype", None)) if is_arrow else given.to_pandas()
    return made.array if isinstance(made, pd.Series) and _is_default(made.index) else made


def _labelled(given: Any, place: str) -> tuple[NDArray[Any], pd.Index]:
    """A dict's values do not go through pandas, which would give them all one type."""
    if isinstance(given, pd.Series):
        return _numbers.read(given, place), given.index
    return _numbers.read(list(given.values()), place), pd.Index(list(given))


def _labelled_rows(rows: Sequence[Any]) -> pd.DataFrame:
    if not all(isinstance(row, (pd.Series, Mapping)) for row in rows):
        raise ValueError("some rows of costs have labels, and others have none; give them all alike")
    places = [f"costs[{k}, {{}}]" for k in range(len(rows))]
    parts, labels = zip(*map(_labelled, rows, places))
    if len({part.dtype for part in parts}) > 1 or any(set(own) != set(labels[0]) for own in labels):
        parts = tuple(map(_numbers.as_doubles, parts, places))
    names = [getattr(row, "name", None) for row in rows]
    return pd.DataFrame([pd.Series(part, own, name=name) for part, own, name in zip(parts, labels, names)])


def _side(
    given: Any, what: str, labels: Optional[pd.Index], count: int, line: str
) -> tuple[NDArray[Any], Optional[pd.Index]]:
    if given is None:
        raise ValueError(f"{what} is missing; give an amount for each {line} of the costs")
    given = as_pandas(given)
    if isinstance(given, np.ndarray) or not isinstance(given, (pd.Series, Mapping)):
        amounts = _numbers.read(given, what + "[{}]")
    else:
        amounts, own = _labelled(given, what + "[{}]")
        if labels is None or (_is_default(labels) and set(own) != set(labels)):
            _require_one_order(own, what, line)
            labels = own
        elif not own.equals(labels):
            amounts = amounts[_positions(own, labels, what, line)]
    if amounts.shape != (count,):
        size = f"{len(amounts)} values" if amounts.ndim == 1 else f"the shape {amounts.shape}"
        raise ValueError(f"{what} has {size} but costs has {count} {line}s; give one for each {line}")
    return amounts, labels


def _is_default(labels: pd.Index) -> bool:
    """Tells whether pandas made up these labels."""
    return isinstance(labels, pd.RangeIndex) and labels.name is None and labels.equals(pd.RangeIndex(len(labels)))


def _unpaired(cause: str, what: str, line: str) -> ValueError:
    return ValueError(f"{cause}; label both alike, or give {what} as a list in the order of the {line}s")


def _require_one_order(labels: pd.Index, what: str, line: str) -> None:
    """Labels that count from 0 or 1, but out of order, may or may not be the numbers of the other side's lines."""
    texts = [str(label).removesuffix(".0") for label in labels]
    for first in (0, 1):
        counted = [str(first + k) for k in range(len(texts))]
        if texts != counted and set(texts) == set(counted):
            cause = f"the labels of {what} or of the {line}s are numbers out of order"
            raise _unpaired(f"{cause}, so it is not clear which amount is whose", what, line)


def _positions(own: pd.Index, labels: pd.Index, what: str, line: str) -> list[int]:
    """Returns where each label is among those of the amounts. The header "2" of a CSV file is the key 2."""
    for keys, wanted in ((list(own), list(labels)), (list(map(str, own)), list(map(str, labels)))):
        positions = {key: position for position, key in enumerate(keys)}
        if len(positions) == len(keys) == len(wanted) and positions.keys() == set(wanted):
            if _is_default(own) and set(own) != set(labels):
                _require_one_order(labels, what, line)
            return [positions[key] for key in wanted]
    if _is_default(own):
        raise _unpaired(f"the {line}s of the costs have labels, but {what} has the default index", what, line)
    lacking = [label for label in labels if str(label) not in positions]
    extra = [label for label in own if str(label) not in wanted]
    cause = (
        f"has no amount for the {line} {lacking[0]!r}" if lacking
        else f"has {extra[0]!r}, which is no {line} of the costs (one with no route needs a cost of None)" if extra
        else "or the costs repeat a label"
    )
    raise _unpaired(f"{what} {cause}", what, line)
