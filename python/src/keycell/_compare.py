"""Methods against each other on many instances."""

import html
import textwrap
from dataclasses import dataclass
from typing import Any, Iterable, Mapping, Sequence, Union

import pandas as pd
from numpy.typing import NDArray

from . import _arrays, _chart, _frames, _server
from ._functions import Function, Functions, Method
from ._instances import Instance
from ._progress import Progress
from ._server import Head

_BYTES_AT_ONCE = 16 << 20


@dataclass(frozen=True, eq=False, repr=False)
class Comparison:
    """What `compare` found. The tables have the columns that a study stores."""

    runs: pd.DataFrame
    summary: pd.DataFrame
    comparisons: pd.DataFrame
    verdict: str
    _ranking: list[_chart.Bar]
    _focus: str

    @property
    def arpd(self) -> pd.Series:
        """Each method's ARPD over all instances, the least first. It is NaN unless every feasible one has an RPD."""
        rows = self.summary[self.summary["scenario"].isna()].set_index("method")
        return rows["arpd"].where(rows["failed"] + rows["forbidden_starts"] + rows["rpd_undefined"] == 0).sort_values()

    def __repr__(self) -> str:
        table = pd.DataFrame(self._ranking, columns=["method", "ARPD", "95% low", "95% high"], dtype=object)
        lines = table.infer_objects().to_string(index=False, float_format="{:.2f}".format) if self._ranking else ""
        return f"{textwrap.fill(self.verdict, 100, break_on_hyphens=False)}\n\n{lines}"

    def _repr_html_(self) -> str:
        return f"<p>{html.escape(self.verdict)}</p>{_chart.bars(self._ranking, self._focus)}"


def compare(
    methods: Union[Method, Iterable[Method]],
    instances: Union[Instance, Iterable[Union[Instance, Sequence[Any]]]],
    *,
    errors: str = "rows",
    pivot: str = "dantzig",
    focus: Union[str, Function, None] = None,
    progress: bool = True,
    max_cells: int = _arrays.MAX_CELLS,
) -> Comparison:
    """Runs each method, and then MODI, on each instance.

    A method is a name such as "vam" or "all", a function `plan(costs, supply, demand)`, or a dict of names and
    functions. An instance may be given as `(costs, supply, demand)`. A function that fails gives rows with the status
    `failed`, unless `errors` is "raise". The runs of built-in methods are kept for the next call.
    """
    if errors not in ("rows", "raise"):
        raise ValueError(f"errors is {errors!r}; write 'rows' or 'raise'")
    listed = [methods] if isinstance(methods, (str, Mapping)) or not isinstance(methods, Iterable) else methods
    functions = Functions(listed, raises=errors == "raise")
    by_id = _by_id([instances] if isinstance(instances, Instance) else instances, max_cells)
    if not functions.methods or not by_id:
        raise ValueError("compare needs at least one method and one instance")
    keyed = {f"{instance._digest} {name}": (name, instance) for name, instance in by_id.items()}
    frames: dict[str, pd.DataFrame] = {}

    def take(head: Head, body: bytes) -> None:
        frames[head["name"]] = _frames.decode(head, body)

    focus = functions.name_of(focus)
    call = {"keys": list(keyed), "methods": functions.methods, "pivot": pivot, "focus": focus}
    with _server.lock, functions, Progress("compare", progress) as line:
        _send([(key, *keyed[key]) for key in _server.call("lacking", {"keys": list(keyed)})[0]["keys"]])
        handlers: dict[str, _server.Handler] = {"plan": functions.plan, "progress": line.hear, "table": take}
        reply, _ = _server.call("compare", {**call, "raise": errors == "raise"}, handlers=handlers)
    tables = (frames[name] for name in ("runs", "summary", "comparisons"))
    return Comparison(next(tables), next(tables), next(tables), reply["verdict"], reply["ranking"], reply["focus"])


def _by_id(instances: Iterable[Union[Instance, Sequence[Any]]], max_cells: int) -> dict[str, Instance]:
    by_id: dict[str, Instance] = {}
    for number, each in enumerate(instances):
        if not isinstance(each, Instance):
            if not isinstance(each, (tuple, list)) or len(each) != 3:
                raise ValueError(f"instance {number} is {each!r:.40}; give an Instance, or (costs, supply, demand)")
            _arrays.require_room(each[0], max_cells)
            each = Instance(*each)
        _arrays.require_room(each.costs, max_cells)
        name = str(number if each.id is None else each.id)
        if name in by_id:
            raise ValueError(f"two instances have the id {name!r}; give each its own")
        by_id[name] = each
    return by_id


def _send(instances: list[tuple[str, str, Instance]]) -> None:
    heads: list[Head] = []
    body: list[NDArray[Any]] = []
    size = 0
    for count, (key, name, instance) in enumerate(instances, 1):
        head, arrays = instance._message()
        heads.append({**head, "key": key, "id": name})
        body += arrays
        size += instance.costs.nbytes
        if size >= _BYTES_AT_ONCE or count == len(instances):
            _server.call("hold", {"instances": heads}, body)
            heads, body, size = [], [], 0
