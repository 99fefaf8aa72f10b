"""The user's functions as methods, which Java calls back in this interpreter."""

import bdb
import functools
import inspect
import os
import re
import traceback
from typing import Any, Callable, Iterable, Mapping, Optional, Union

from . import _wire
from ._server import Head

Function = Callable[..., Any]
Method = Union[str, Function, Mapping[str, Function]]


class Functions:
    """Used with `with`, it raises there what has made it give up a call."""

    def __init__(self, methods: Iterable[Method], raises: bool) -> None:
        self.raises = raises
        self.raised: Optional[BaseException] = None
        self.functions: list[tuple[Function, bool]] = []
        self.methods: list[Head] = []
        for method in methods:
            if isinstance(method, str):
                self.methods.append({"name": method})
                continue
            for name, function in method.items() if isinstance(method, Mapping) else [(_name(method), method)]:
                self._add(name, function)

    def _add(self, name: str, function: Function) -> None:
        if not callable(function):
            raise ValueError(f"{function!r:.40} is no function; a built-in method goes in the list by its name alone")
        signature = inspect.signature(function)
        explains = "because" in signature.parameters
        try:
            signature.bind([], [], [], **({"because": print} if explains else {}))
        except TypeError as error:
            raise ValueError(f"{name}{signature} does not fit the call (costs, supply, demand): {error}") from None
        policy = getattr(getattr(function, "func", function), "__globals__", {}).get("DEFAULT_POLICY")
        name = name if policy is None or "@" in name else f"{name}@{policy}"
        self.methods.append({"name": name, "function": len(self.functions)})
        self.functions.append((function, explains))

    def name_of(self, method: Union[str, Function, None]) -> Optional[str]:
        """Returns the name under which a function was added, and a name as it is."""
        if method is None or isinstance(method, str):
            return method
        own = (each for each in self.methods if "function" in each and self.functions[each["function"]][0] is method)
        return str(next(own, {"name": _name(method)})["name"])

    def plan(self, head: Head, body: bytes) -> _wire.Message:
        call = _wire.PlanCall(body)
        try:
            return call.answer(*self.functions[call.flags // _wire.VARIANT])
        except BaseException as error:
            if self.raises or isinstance(error, bdb.BdbQuit) or not isinstance(error, Exception):
                self.raised = error
                return "abort", "", ()
            return "failure", "the method threw " + _describe(error), ()

    def __enter__(self) -> "Functions":
        return self

    def __exit__(self, *exception: object) -> None:
        raised, self.raised = self.raised, None
        if raised is not None:
            raise raised


def _name(function: Any) -> str:
    """A partial function has its keywords in its name, as a plug-in has its parameters."""
    keywords = function.keywords if isinstance(function, functools.partial) else {}
    function = function.func if isinstance(function, functools.partial) else function
    name = re.sub(r"[\W_]+", "-", getattr(function, "__name__", type(function).__name__)).strip("-")
    pairs = [f"{key}={value}" for key, value in keywords.items() if re.fullmatch(r"[-+.\w]{1,60}", str(value), re.A)]
    return f"{name}({','.join(pairs)})" if pairs else name


def _describe(error: Exception) -> str:
    """Says what was raised, and at which line of the function's own file."""
    frames = traceback.extract_tb(error.__traceback__)[2:]
    own = [frame for frame in frames if frame.filename == frames[0].filename]
    place = "".join(f" at {os.path.basename(frame.filename)}:{frame.lineno}" for frame in own[-1:])
    return f"{type(error).__name__}{': ' if str(error) else ''}{error!s:.2000}{place}"
