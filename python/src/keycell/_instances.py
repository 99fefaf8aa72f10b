"""Instances, and the two ways to get them."""

import hashlib
import json
import os
import warnings
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Optional, Sequence, Union

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from . import _arrays, _server
from ._progress import Progress
from ._server import Head


@dataclass(frozen=True, eq=False, repr=False)
class Instance:
    """A table with its amounts. Its arrays are copies that cannot be changed, and NaN is a forbidden route."""

    costs: NDArray[Any]
    supply: NDArray[Any]
    demand: NDArray[Any]
    id: Optional[str] = None
    objective: str = "min"
    scenario: str = "files"
    sources: Optional[tuple[Any, ...]] = None
    destinations: Optional[tuple[Any, ...]] = None
    _text: Optional[str] = field(default=None, init=False)

    def __post_init__(self) -> None:
        arrays = _arrays.of(self.costs, self.supply, self.demand)
        for name in ("costs", "supply", "demand"):
            copy = getattr(arrays, name).copy()
            copy.flags.writeable = False
            object.__setattr__(self, name, copy)
        for name, amounts in (("sources", arrays.supply), ("destinations", arrays.demand)):
            labels = getattr(arrays, name) if getattr(self, name) is None else getattr(self, name)
            if labels is not None and len(labels) != len(amounts):
                raise ValueError(f"there are {len(labels)} {name} for {len(amounts)} amounts; give one name for each")
            object.__setattr__(self, name, None if labels is None else tuple(labels))

    def __repr__(self) -> str:
        return f"<Instance {self.id or ''} {len(self.supply)}x{len(self.demand)}>"

    def _arrays(self) -> _arrays.Arrays:
        sources, destinations = (pd.Index(names) if names else None for names in (self.sources, self.destinations))
        return _arrays.Arrays(self.supply, self.demand, self.costs, sources, destinations)

    def _message(self) -> tuple[Head, Sequence[NDArray[Any]]]:
        """Numbers with more digits than a float holds go back as the text that Java gave."""
        arrays = self._arrays()
        head = {**arrays.head(self.objective), "scenario": self.scenario}
        return ({**head, "text": self._text}, ()) if self._text else (head, arrays[:3])

    @cached_property
    def _digest(self) -> str:
        head, arrays = self._message()
        digest = hashlib.blake2b(json.dumps(head).encode(), digest_size=16)
        for array in arrays:
            digest.update(array.data)
        return digest.hexdigest()


def read(*files: Union[str, "os.PathLike[str]"], progress: bool = True, **options: Any) -> list[Instance]:
    """Returns the tables in some files, in any form that `keycell solve` reads.

    The options are that command's flags, as in `range="B2:F9"`, `maximize=True` or `columns={"cost": "Tariff"}`.
    """
    names = [os.path.expanduser(file) for file in files]
    keyed = {key: os.path.expanduser(each) if isinstance(each, os.PathLike) else each for key, each in options.items()}
    return _collect("read", {"folder": os.getcwd(), "files": names, "options": keyed}, progress)


def generate(*, seed: int = 1, objective: str = "min", progress: bool = True, **keys: Any) -> list[Instance]:
    """Returns the instances that a study with this seed has for these keys of `generate`. Lists are crossed."""
    block = {key: np.asarray(value, object).tolist() for key, value in keys.items()}
    study = {"seed": seed, "suites": [{"name": "python", "objective": objective, "generate": block}]}
    return _collect("generate", {"study": json.dumps(study, default=str)}, progress)


def _collect(kind: str, call: Head, wants_progress: bool) -> list[Instance]:
    instances: list[Instance] = []

    def take(head: Head, body: bytes) -> None:
        m, n = head["m"], head["n"]
        supply, demand, costs = map(_plain, np.split(_server.numbers(body), [m, m + n]))
        names = (tuple(head[side]) or None for side in ("sources", "destinations"))
        about = (head[key] for key in ("id", "objective", "scenario"))
        instance = Instance(costs.reshape(m, n), supply, demand, *about, *names)
        object.__setattr__(instance, "_text", head.get("text"))
        instances.append(instance)
        progress.show(len(instances))

    with Progress(kind, wants_progress) as progress:
        reply, _ = _server.call(kind, call, handlers={"instance": take, "progress": progress.hear})
    for warning in reply["warnings"]:
        warnings.warn(warning, stacklevel=3)
    return instances


def _plain(numbers: NDArray[np.float64]) -> NDArray[Any]:
    whole = (numbers == np.floor(numbers)).all() and np.abs(numbers).max() < 2.0**53
    return numbers.astype(np.int64) if whole else numbers
