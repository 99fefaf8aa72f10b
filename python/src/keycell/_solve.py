"""One problem to its optimum."""

import dataclasses
import html
from functools import cached_property
from typing import Any, Callable, Optional, Sequence

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from . import _arrays, _server
from ._functions import Functions, Method
from ._instances import Instance
from ._server import Head

_MOST_SHOWN = 30
_LABELS = {"min": "Optimal cost", "max": "Optimal profit", "time": "Least time"}


class InfeasibleError(ValueError):
    """The forbidden routes leave no plan."""


@dataclasses.dataclass(eq=False, repr=False)
class Solution:
    """A certified optimum. Plans and prices are pandas objects if the problem has labels, and otherwise arrays."""

    cost: float
    cost_text: str
    exact: bool
    plan: Any
    source_prices: Any
    destination_prices: Any
    pivots: Optional[int]
    method: Optional[str]
    initial_cost: Optional[float]
    initial_plan: Any
    unmet: float
    cost_low: Any
    cost_high: Any
    _objective: str
    _explain: Optional[Callable[[], str]]

    @cached_property
    def steps(self) -> Optional[str]:
        """Each allocation of the method and each iteration of MODI, as `--steps` prints them."""
        return self._explain() if self._explain else None

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_explain": None}

    def _sentence(self) -> str:
        sentence = f"{_LABELS[self._objective]}: {self.cost_text}"
        sentence += f". Unmet demand: {self.unmet:.15g}" if self.unmet else ""
        if self.method is None:
            return sentence
        start = "on a forbidden route" if self.initial_cost is None else f"at {self.initial_cost:.15g}"
        return f"{sentence}. {self.method} starts {start}" + (f"; pivots: {self.pivots}" if self.pivots else "")

    def _shown(self) -> pd.DataFrame:
        """Returns the plan as a table of texts, or as a list of routes where that would be too large."""
        plan = self.plan
        labelled = isinstance(plan, pd.DataFrame)
        sources = plan.index if labelled else pd.Index([f"S{k + 1}" for k in range(plan.shape[0])])
        destinations = plan.columns if labelled else pd.Index([f"D{k + 1}" for k in range(plan.shape[1])])
        amounts = plan.to_numpy() if labelled else plan
        if max(amounts.shape) <= _MOST_SHOWN and isinstance(amounts, np.ndarray):
            texts = [[f"{amount:.15g}" if amount else "." for amount in row] for row in amounts]
            return pd.DataFrame(texts, sources, destinations)
        rows, columns = amounts.nonzero()
        texts = [[f"{amount:.15g}"] for amount in np.ravel(amounts[rows, columns] if len(rows) else [])]
        routes = list(zip(sources[rows], destinations[columns]))
        return pd.DataFrame(texts, pd.MultiIndex.from_tuples(routes, names=["source", "destination"]), ["amount"])

    def __repr__(self) -> str:
        return f"{self._shown().to_string(max_rows=_MOST_SHOWN)}\n{self._sentence()}"

    def _repr_html_(self) -> str:
        return f"{self._shown().to_html(max_rows=_MOST_SHOWN)}<p>{html.escape(self._sentence())}</p>"


def solve(
    costs: Any,
    supply: Any = None,
    demand: Any = None,
    *,
    method: Optional[Method] = None,
    pivot: Optional[str] = None,
    objective: Optional[str] = None,
    maximize: bool = False,
    partial: bool = False,
    meet_demand: bool = False,
    sensitivity: bool = False,
    max_cells: int = _arrays.MAX_CELLS,
) -> Solution:
    """Returns the optimum of costs with their supply and demand, or of an `Instance`. With no amounts, all are 1.

    NaN or infinity is a forbidden route, and so is a cell that a sparse matrix or a dict of dicts lacks. With unequal
    totals, the smaller side is met in full. With a `method`, which is a name or a function, the way to the optimum
    starts from its plan. Bad input raises `ValueError`.
    """
    if isinstance(costs, list) and costs and isinstance(costs[0], Instance):
        raise ValueError("solve takes one instance, and this is a list; take the first with [0], or use solve_batch")
    if hasattr(costs, "tocoo"):
        objective = _arrays.objective_of(objective, maximize)
        arrays = _arrays.of_sparse(costs, supply, demand)
        needs_table = method is not None or pivot == "dantzig" or objective == "time"
        sent = _arrays.as_table(arrays, max_cells) if needs_table else arrays
        head, body = sent.head(objective), sent.body()
    else:
        arrays, head, body = message(costs, supply, demand, objective, maximize, max_cells)
    head.update(pivot=pivot, options=switches(partial=partial, meet_demand=meet_demand, sensitivity=sensitivity))
    if method is None:
        return _solution(*_server.call("solve", head, body), arrays, head["objective"], None)
    # The steps are asked for later, when the caller may have changed the arrays.
    kept = [array.copy() for array in body]

    def run(steps: bool) -> tuple[Head, bytes]:
        with Functions([method], raises=True) as functions:
            call = {**head, "methods": functions.methods, "steps": steps}
            return _server.call("solve", call, kept, {"plan": functions.plan})

    return _solution(*run(False), arrays, head["objective"], lambda: str(run(True)[0]["steps"]))


def switches(**given: Any) -> Head:
    return {key: value for key, value in given.items() if value is not False}


def message(
    costs: Any, supply: Any, demand: Any, objective: Optional[str], maximize: bool, max_cells: int
) -> tuple[_arrays.Arrays, Head, Sequence[NDArray[Any]]]:
    if not isinstance(costs, Instance):
        arrays = _arrays.of(costs, supply, demand, max_cells)
        return arrays, arrays.head(_arrays.objective_of(objective, maximize)), arrays[:3]
    if supply is not None or demand is not None:
        raise ValueError("an Instance has its own supply and demand; to change them, pass its costs")
    _arrays.require_room(costs.costs, max_cells)
    objective = _arrays.objective_of(objective, maximize, costs.objective)
    instance = costs if objective == costs.objective else dataclasses.replace(costs, objective=objective)
    return (instance._arrays(), *instance._message())


def _solution(
    reply: Head, body: bytes, arrays: _arrays.Arrays, objective: str, explain: Optional[Callable[[], str]]
) -> Solution:
    if "infeasible" in reply:
        raise InfeasibleError(reply["infeasible"])
    m, n = len(arrays.supply), len(arrays.demand)
    numbers = _server.numbers(body)
    start, ranges = reply["starts"]
    labelled = arrays.sources is not None or arrays.destinations is not None

    def table(cells: NDArray[np.float64], values: NDArray[np.float64], blank: float = 0) -> Any:
        if arrays.sparse is not None:
            return type(arrays.sparse)((values.copy(), np.divmod(cells.astype(np.int64), n)), (m, n))
        filled = np.full((m, n), blank) if blank else np.zeros((m, n))
        filled.put(cells.astype(np.intp), values)
        return pd.DataFrame(filled, arrays.sources, arrays.destinations, copy=False) if labelled else filled

    def side(values: NDArray[np.float64], labels: Optional[pd.Index]) -> Any:
        prices = pd.Series(values.copy(), labels, name="price") if labelled else values.copy()
        return None if objective == "time" else prices

    def limit(end: int) -> Any:
        return table(numbers[ranges::3], numbers[ranges + end::3], np.nan) if reply.get("ranges") else None

    return Solution(
        float(reply["cost"]),
        reply["cost"],
        reply["exact"],
        table(numbers[1 + m + n:start:2], numbers[2 + m + n:start:2]),
        side(numbers[1:1 + m], arrays.sources),
        side(numbers[1 + m:1 + m + n], arrays.destinations),
        reply.get("pivots"),
        reply.get("method"),
        float(reply["initial_cost"]) if "initial_cost" in reply else None,
        table(numbers[start:ranges:2], numbers[start + 1:ranges:2]) if "method" in reply else None,
        float(reply["unmet"]),
        limit(1),
        limit(2),
        objective,
        explain,
    )
