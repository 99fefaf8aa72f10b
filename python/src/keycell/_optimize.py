"""Problems that are given as pandas tables of lanes."""

import warnings
from dataclasses import dataclass
from typing import Any, Mapping, Optional, Sequence, Union

import pandas as pd

from . import _arrays, _frames, _server
from ._progress import Progress
from ._server import Head

Names = Union[str, Sequence[str]]


@dataclass(frozen=True, eq=False, repr=False)
class Plans:
    """The tables that `keycell optimize` writes."""

    instances: pd.DataFrame
    shipments: pd.DataFrame
    prices: pd.DataFrame
    rejects: pd.DataFrame
    warnings: pd.DataFrame
    _reduced_costs: Optional[pd.DataFrame]

    @property
    def reduced_costs(self) -> pd.DataFrame:
        if self._reduced_costs is None:
            raise RuntimeError("reduced costs are kept only if asked for; give sensitivity=True")
        return self._reduced_costs

    def __repr__(self) -> str:
        return self.instances[["instance_id", "status", "optimal_cost", "shipped", "unmet"]].to_string(max_rows=20)

    def close(self) -> None:
        """Does nothing, so that code for `keycell.spark.optimize` runs as it is."""

    def __enter__(self) -> "Plans":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


def optimize(
    lanes: pd.DataFrame,
    supply: Optional[pd.DataFrame] = None,
    demand: Optional[pd.DataFrame] = None,
    *,
    nodes: Optional[pd.DataFrame] = None,
    by: Names = (),
    keep: Names = (),
    columns: Optional[Mapping[str, Names]] = None,
    ignore: Names = (),
    allow_missing: Names = (),
    decimal: Optional[str] = None,
    objective: Optional[str] = None,
    maximize: bool = False,
    transship: bool = False,
    no_transship: bool = False,
    partial: bool = False,
    meet_demand: bool = False,
    sensitivity: bool = False,
    strict: bool = False,
    max_cells: Optional[int] = None,
    max_rejects: int = 0,
    max_infeasible: Optional[int] = None,
    progress: bool = True,
) -> Plans:
    """Finds the optimum of every problem in some lanes, on all cores. The options are the flags of `keycell optimize`.

    Input that is unusable as a whole raises `ValueError`, and a problem with no optimum `RuntimeError`.
    """
    options = dict(locals())
    given = {name: options.pop(name) for name in ("lanes", "supply", "demand", "nodes", "progress")}
    require_tables(supply, demand, nodes)
    tables = {name: _frame(table, name) for name, table in list(given.items())[:4] if table is not None}
    encoded = {name: [_frames.encode(*column) for column in table.items()] for name, table in tables.items()}
    heads = [
        {"name": name, "rows": len(tables[name]), "columns": [head for head, _ in own]} for name, own in encoded.items()
    ]
    call = {"tables": heads, "options": {**keyed(options), **({} if nodes is None else {"transship": True})}}
    results: dict[str, tuple[Head, bytes]] = {}
    with Progress("optimize", progress) as line:
        handlers: dict[str, _server.Handler] = {
            "progress": line.hear, "table": lambda head, body: results.update({head["name"]: (head, body)})
        }
        reply, _ = _server.call("optimize", call, [array for own in encoded.values() for _, array in own], handlers)
    # The columns of the input that each column of the results has its values from.
    origins = {name: [tables[table].iloc[:, k] for table, k in own] for name, own in reply["origins"].items()}
    frames = {name: _frames.decode(*result, origins) for name, result in results.items()}
    for warning in reply["warnings"]:
        warnings.warn(warning, stacklevel=2)
    made = [frames[name] for name in ("instances", "shipments", "prices", "rejects", "warnings")]
    return Plans(made[0], made[1], made[2], made[3], made[4], frames.get("reduced_costs"))


def _frame(table: Any, name: str) -> pd.DataFrame:
    """An index that has a name is a column. So is one of a table of places, unless it only counts the rows."""
    table = _arrays.as_pandas(table)
    if name != "lanes" and isinstance(table, (Mapping, pd.Series)):
        table = pd.Series(table).rename(name if name != "nodes" else getattr(table, "name", None)).to_frame()
        table = table if any(table.index.names) else table.rename_axis("name")
    if not isinstance(table, pd.DataFrame):
        raise ValueError(
            f"{name} is no pandas table; for a graph, use nx.to_pandas_edgelist,"
            " and for Spark's DataFrames, keycell.spark.optimize"
        )
    if any(level is not None and level not in table.columns for level in table.index.names):
        return table.reset_index()
    has_names = name != "lanes" and table.index.name is None and not pd.api.types.is_integer_dtype(table.index)
    return table.rename_axis("Unnamed: 0").reset_index() if has_names and table.index.nlevels == 1 else table


def require_tables(supply: Any, demand: Any, nodes: Any) -> None:
    if (supply is None) != (demand is None) or (nodes is not None and supply is not None):
        raise ValueError("give both supply and demand, or nodes, or none of them if each lane repeats its amounts")


def keyed(options: Mapping[str, Any]) -> Head:
    """Returns keyword arguments as Java takes options."""
    lists = options.keys() & {"by", "keep", "ignore", "allow_missing"}
    values = {key: names(value) if key in lists else value for key, value in options.items()}
    values["columns"] = {role: names(own) for role, own in (options["columns"] or {}).items()}
    return {key: value for key, value in values.items() if value is not False}


def names(texts: Names) -> list[str]:
    listed = [texts] if isinstance(texts, str) else list(texts)
    for odd in (text for text in listed if not isinstance(text, str)):
        remedy = "; executors cannot call a function, so put it in a file for plugins=" if callable(odd) else ""
        raise ValueError(f"{odd!r:.40} is no name{remedy}")
    return listed
